"""Cut a file into chunks of whole poems, and work through them in one process or in several."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import cached_property
from itertools import pairwise, starmap
from typing import Any, Generic, TypeVar

from tei_scansion.base import pool
from tei_scansion.edition.edition import Edition, Summary, scan_source
from tei_scansion.edition.options import Options
from tei_scansion.edition.source import Source, read_source
from tei_scansion.tei.reading.reader import Verse

T = TypeVar("T")

# These were set by hand, and change only the time.
_CHUNK_SIZE = 400  #: the fewest verses in a chunk, unless it is the last
_CHUNKS_FOR_A_PROCESS = 2  #: with fewer, a process costs more to start than it saves
_MOST_PROCESSES = 4  #: more gain little, since each must analyse the common words for itself


class _Task(Generic[T]):
    """The work on one file. A forked worker inherits the parsed source; a spawned one is sent the bytes to parse."""

    def __init__(self, data: bytes, options: Options, name: str, work: Callable[[Edition], T]) -> None:
        self.file, self.work = (data, options, name), work

    def __reduce__(self) -> tuple[Any, ...]:
        return _Task, (*self.file, self.work)

    @cached_property
    def source(self) -> Source:
        return read_source(*self.file)

    def do(self, chunk: range) -> tuple[T, Summary]:
        edition = scan_source(self.source, self.source.verses[chunk.start : chunk.stop])
        return self.work(edition), edition.summary


def in_chunks(
    data: bytes, options: Options, name: str, work: Callable[[Edition], T], jobs: int
) -> tuple[Source, list[T], Summary]:
    """Scan a file, and return its source, what *work* gives for each chunk of it, and the summary of them all.

    The chunks are the same for any number of *jobs*. It must be possible to pickle *work* and its values.
    """
    task = _Task(data, options, name, work)
    chunks = list(starmap(range, pairwise(_bounds(task.source.verses))))
    count = min(jobs, len(chunks) // _CHUNKS_FOR_A_PROCESS, _MOST_PROCESSES)
    found, verses_done = {}, 0
    with closing(pool.run_tasks(task.do, chunks, count)) as results:
        for number, result in results:
            if isinstance(result, Exception):
                raise result
            found[number] = result
            verses_done += len(chunks[number])
            pool.PROGRESS.get()(verses_done / (chunks[-1].stop or 1))
    values, summaries = zip(*(found[number] for number in range(len(chunks))), strict=True)
    return task.source, list(values), Summary.of_all(summaries)


def _bounds(verses: Sequence[Verse]) -> Iterator[int]:
    """Yield the index of the first verse of each chunk, and then the number of verses.

    No poem is cut, even if another poem stands inside it.
    """
    poems = [verse.setting.poem if verse.setting.in_text else index for index, verse in enumerate(verses)]
    ends = {poem: index for index, poem in enumerate(poems, 1)}
    yield (start := 0)
    reach = 0
    for index, poem in enumerate(poems):
        if index >= reach and index >= start + _CHUNK_SIZE:
            yield (start := index)
        reach = max(reach, ends[poem])
    yield len(verses)
