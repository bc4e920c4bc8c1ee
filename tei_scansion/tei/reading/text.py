"""The text of a line, with the place of every character in the source, and functions that take a part of it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from tei_scansion.base.gaps import Gap, Supplement
from tei_scansion.tei.document import Element

#: The end of the doubt about a numeral between the words of a line.
UNWRITTEN_NUMERAL = "stands for words that are not written out"


class Run(NamedTuple):
    """A stretch of a verse that stands in one piece in the source.

    Where *start* equals *end*, the text has no place of its own. It is then a break between words that only the markup
    shows, or it is borrowed.
    """

    text: str
    start: int
    end: int
    parent: Element
    whole: bool = False  #: it is a reference or an element that no tag may be put into
    borrowed: bool = False  #: its text stands elsewhere, as in a glyph's mapping, and must not be mended here


@dataclass(slots=True)
class LineText:
    """The text of an ``l``, of what follows an ``lb``, or of a block."""

    element: Element
    runs: list[Run] = field(default_factory=list)
    gaps: tuple[Gap, ...] = ()
    gap_elements: tuple[Element | None, ...] = ()  #: for each gap, the element of this line that marks it, if any
    deleted: tuple[Element, ...] = ()  #: what was left out, but is read if the verse scans only with it
    added: tuple[Element, ...] = ()  #: what was read, but is left out if the verse scans only without it
    apps: tuple[Element, ...] = ()
    supplied: tuple[Supplement, ...] = ()
    doubts: tuple[str, ...] = ()  #: a sentence for each thing that should give text and cannot
    doubt_places: tuple[tuple[int, str], ...] = ()  #: each offset in the text at which one of those was met

    @property
    def text(self) -> str:
        return "".join([run.text for run in self.runs])


class Language(NamedTuple):
    """The questions about words that the reader asks, since it knows no Greek itself."""

    #: Whether a word ends between two texts; ``None`` if their spelling does not show it.
    word_ends_between: Callable[[str, str], bool | None]
    #: Whether a text is a numeral or the mark of a footnote, and no word.
    is_mark: Callable[[str], bool]
    #: Whether a text has letters of the ordinary Greek alphabet.
    is_greek: Callable[[str], bool]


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
