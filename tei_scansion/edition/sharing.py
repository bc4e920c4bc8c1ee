"""Go through a file a stretch of poems at a time, in one process or in several."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise, starmap
from typing import Any, Generic, TypeVar

from tei_scansion.base import pool, progress
from tei_scansion.edition.edition import Account, Edition, scan_source
from tei_scansion.edition.options import Options
from tei_scansion.edition.source import Source, read_source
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

    def do(self, stretches: list[range], tell: Callable[[float], None] = lambda share: None) -> list[tuple[T, Account]]:
        """*tell* hears after each stretch how much of them all is done."""
        found = []
        for stretch in stretches:
            edition = scan_source(self.source, self.source.verses[stretch.start : stretch.stop])
            found.append((self.work(edition), edition.account))
            tell(stretch.stop / (stretches[-1].stop or 1))
        return found


def in_stretches(
    data: bytes, options: Options, name: str, work: Callable[[Edition], T], jobs: int
) -> tuple[Source, list[T], Account]:
    """The file, what *work* gives for each stretch of it, and the account of them all.

    The stretches are the same for any number of *jobs*. It must be possible to pickle *work* and its values.
    """
    task = _Task(data, options, name, work)
    stretches, tell = list(starmap(range, pairwise(_bounds(task.source.verses)))), progress.LISTENER.get()
    count = min(jobs, len(stretches) // _STRETCHES_FOR_A_PROCESS, _MOST_PROCESSES)
    if count < 2:
        found = task.do(stretches, tell)
    else:
        found = task.do(stretches[:1])  # so that forked workers inherit the tables and the commonest words
        own, *others = _shares(stretches[1:], count)
        with pool.workers(len(others), task) as workers:
            started = [workers.submit(_Task.do, share) for share in others]
            found += task.do(own, tell)
            found += [each for job in started for each in job.result()]
    return task.source, [value for value, _ in found], Account.of_all([account for _, account in found])


def _shares(stretches: list[range], count: int) -> list[list[range]]:
    """At most *count* runs of them, of about the same size."""
    start, size = stretches[0].start, sum(map(len, stretches))
    return [list(run) for _, run in groupby(stretches, lambda each: (each[len(each) // 2] - start) * count // size)]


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
