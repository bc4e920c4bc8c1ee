"""Go through a file a stretch of poems at a time, in one process or in several."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, Generic, TypeVar

from tei_scansion.base import pool, progress
from tei_scansion.edition.edition import Account, Edition, scan_source
from tei_scansion.edition.options import Options
from tei_scansion.edition.source import Source, read_source
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.tei.reading.reader import Verse

T = TypeVar("T")

_STRETCH = 400  #: verses, at the least
_STRETCHES_FOR_A_PROCESS = 2
_MOST_PROCESSES = 4  # each must meet the common words for itself


class _Task(Generic[T]):
    """A forked worker inherits the source. A spawned one is sent the bytes, and reads them itself."""

    def __init__(self, data: bytes, options: Options, name: str, work: Callable[[Edition], T]) -> None:
        self.file, self.work = (data, options, name), work

    def __reduce__(self) -> tuple[Any, ...]:
        return _Task, (*self.file, self.work)

    @cached_property
    def source(self) -> Source:
        return read_source(*self.file)

    def do(self, start: int, stop: int) -> tuple[T, Account]:
        edition = scan_source(self.source, self.source.verses[start:stop])
        return self.work(edition), edition.account


def in_stretches(
    data: bytes, options: Options, name: str, work: Callable[[Edition], T], jobs: int
) -> tuple[Source, list[T], Account]:
    """The file, what *work* gives for each stretch of it, and the account of them all.

    The stretches are the same for any number of *jobs*. It must be possible to pickle *work* and its values.
    """
    task = _Task(data, options, name, work)
    stretches = list(pairwise(_bounds(task.source.verses)))
    count = min(jobs, len(stretches) // _STRETCHES_FOR_A_PROCESS, _MOST_PROCESSES)
    if count < 2:
        return _gathered(task.source, stretches, (task.do(*stretch) for stretch in stretches))
    scanner_for(options.model)  # once, for all that are forked
    with pool.workers(count, task) as workers:
        started = [workers.submit(_Task.do, *stretch) for stretch in stretches]
        return _gathered(task.source, stretches, (job.result() for job in started))


def _gathered(
    source: Source, stretches: list[tuple[int, int]], outcomes: Iterable[tuple[T, Account]]
) -> tuple[Source, list[T], Account]:
    values, accounts = [], []
    for (_, stop), (value, account) in zip(stretches, outcomes, strict=True):
        values.append(value)
        accounts.append(account)
        progress.LISTENER.get()(stop / len(source.verses) if stop else 1)
    return source, values, Account.of_all(accounts)


def _bounds(verses: Sequence[Verse]) -> Iterator[int]:
    """A stretch ends where no poem is open; one poem may stand inside another."""
    poems = [verse.setting.poem if verse.setting.in_text else index for index, verse in enumerate(verses)]
    ends = {poem: index for index, poem in enumerate(poems, 1)}
    yield (start := 0)
    reach = 0
    for index, poem in enumerate(poems):
        if index >= reach and index >= start + _STRETCH:
            yield (start := index)
        reach = max(reach, ends[poem])
    yield len(verses)
