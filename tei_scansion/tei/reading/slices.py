"""Take a part of the text of a line, with the places of its characters in the source."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tei_scansion.tei.reading.text import LineText, Run


def sliced(runs: Sequence[Run], start: int, end: int) -> Iterator[Run]:
    """Yield the runs that spell the text of *runs* from offset *start* to *end*."""
    after = 0
    for run in runs:
        before, after = after, after + len(run.text)
        first, last = max(start, before) - before, min(end, after) - before
        if first < last and (run.whole or run.start == run.end):
            yield run._replace(text=run.text[first:last])
        elif first < last:
            yield run._replace(text=run.text[first:last], start=run.start + first, end=run.start + last)


def in_source_range(runs: Sequence[Run], start: int, end: int) -> Iterator[Run]:
    """Yield what there is of *runs* between two offsets in the source."""
    for run in runs:
        if start <= run.start and run.end <= end:
            yield run
        elif run.start < end and start < run.end:
            yield from sliced([run], start - run.start, end - run.start)


def without(verse: Sequence[LineText], start: int, end: int) -> list[LineText]:
    """Return the lines of a verse with spaces from offset *start* to *end*, which have no place in the source."""
    lines = []
    for line in verse:
        length = len(line.text)
        left_out = [Run(" " * len(run.text), run.start, run.start, run.parent) for run in sliced(line.runs, start, end)]
        lines.append(replace(line, runs=[*sliced(line.runs, 0, start), *left_out, *sliced(line.runs, end, length)]))
        start, end = start - length - 1, end - length - 1
    return lines
