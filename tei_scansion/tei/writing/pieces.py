"""Find the stretches of source that a foot or syllable must wrap.

The scanner gives *cuts*: offsets in the plain text of the verse, at which one foot ends and the next begins. In the
source, that text is broken up by the editor's tags. The reader gives it as *runs*, each of which knows its offsets in
the source. A *piece* is what lies between two cuts and in one stretch of the source, and each piece gets one ``seg``:

    source    μῆνιν <hi>ἄειδε</hi> θεὰ
    runs      "μῆνιν ", "ἄειδε", " θεὰ"
    cuts      μῆνιν ἄ|ειδε θε|ὰ
    pieces    foot 1: "μῆνιν ", "ἄ"    foot 2: "ειδε", "θε"

No tag can go into a ``whole`` run, such as a character reference or an ``unclear``. A cut that falls inside one is
moved to its edge, if that passes only consonants.
"""

import re
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from tei_scansion.base.signs import FILLER
from tei_scansion.tei.document import Document, Element
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.tei.reading.text import Run

#: Returns for each cut the earliest and latest offset to which it can move without passing a vowel. It is a
#: function because few verses need the answer.
CutRanges = Callable[[], dict[int, tuple[int, int]]]

BLANK = " \t\r\n" + FILLER
_BREAK_FOLLOWS = re.compile(r"(?:</[^>]*>|\s)*<(?:[\w.-]+:)?(?:[lpcg]b|milestone)\b")


class Piece(NamedTuple):
    """A stretch of source that one ``seg`` wraps, and the element in which it stands."""

    start: int
    end: int
    parent: Element


def runs_from_elsewhere(verse: Verse) -> list[Run]:
    """Return the runs whose text has no place in the line: it is in an entity with elements, or behind ``@copyOf``."""
    return [run for line in verse.lines for run in line.runs if _is_from_elsewhere(run)]


def _is_from_elsewhere(run: Run) -> bool:
    return run.whole and run.start == run.end and bool(run.text.strip(BLANK))


def runs_of(verse: Verse) -> list[Run]:
    """Return runs that spell the text of the verse, with a space after each of its lines.

    The white space at both ends of a line becomes a run whose start is its end, so that no ``seg`` takes it in.
    """
    runs = []
    for line in verse.lines:
        filled = [index for index, run in enumerate(line.runs) if run.text.strip(BLANK)]
        for index, run in enumerate(line.runs):
            text = run.text
            lead = len(text) - len(text.lstrip(BLANK)) if [index] == filled[:1] and not run.whole else 0
            trail = len(text) - len(text.rstrip(BLANK)) if [index] == filled[-1:] and not run.whole else 0
            runs.append(Run(text[:lead], run.start, run.start, run.parent))
            runs.append(run._replace(text=text[lead : len(text) - trail], start=run.start + lead, end=run.end - trail))
            runs.append(Run(text[len(text) - trail :], run.end, run.end, run.parent))
        runs.append(Run(" ", 0, 0, line.element))
    return [run for run in runs if run.text]


def placed(runs: list[Run], cuts: Sequence[int], cut_ranges: CutRanges) -> list[int | Run]:
    """Return each cut, moved out of any ``whole`` run. For a cut that cannot leave such a run, return the run."""
    bounds = list(zip(runs, pairwise(accumulate((len(run.text) for run in runs), initial=0)), strict=True))
    unbreakable = [(run, start, end) for run, (start, end) in bounds if run.whole]
    # A space goes with the text before it, so a cut that has moved to a space moves past it.
    past_space = {start: end - len(run.text.lstrip(BLANK)) for run, (start, end) in bounds if not run.whole}

    def place(at: int) -> int | Run:
        for run, start, end in unbreakable:
            if start < at < end:
                earliest, latest = cut_ranges().get(at, (at, at))
                edges = [edge for edge in (start, end) if earliest <= edge <= latest]
                if not edges:
                    return run
                edge = min(edges, key=lambda edge: abs(edge - at))
                return past_space.get(edge, edge)
        return at

    return list(map(place, cuts))


def between(document: Document, runs: list[Run], cuts: Sequence[int], cut_ranges: CutRanges) -> list[list[Piece]]:
    """Return the pieces of each foot or syllable. One that starts or ends at a cut that cannot be placed has none."""
    offsets = [0, *placed(runs, cuts, cut_ranges), sum(len(run.text) for run in runs)]
    return [
        _pieces(document, runs, left, right) if isinstance(left, int) and isinstance(right, int) else []
        for left, right in pairwise(offsets)
    ]


def _pieces(document: Document, runs: list[Run], left: int, right: int) -> list[Piece]:
    """Return the pieces of the text from offset *left* to *right*. No piece starts with white space.

    If some of that text is from elsewhere, there are no pieces.
    """
    pieces: list[Piece] = []
    texts: list[str] = []
    end = 0
    for run in runs:
        start, end = end, end + len(run.text)
        first, last = max(left, start) - start, min(right, end) - start
        if first < last and _is_from_elsewhere(run):
            return []
        if first >= last or run.start == run.end:
            continue
        if run.whole:
            piece = Piece(run.start, run.end, run.parent)
        else:
            piece = Piece(run.start + first, run.start + last, run.parent)
        if pieces and pieces[-1].end == piece.start:
            pieces[-1] = pieces[-1]._replace(end=piece.end)
            texts[-1] += run.text[first:last]
        elif text := run.text[first:last].lstrip(BLANK):
            pieces.append(piece if run.whole else piece._replace(start=piece.end - len(text)))
            texts.append(text)
    return [
        _before_break(document.source, piece) if text.endswith(FILLER) else piece
        for piece, text in zip(pieces, texts, strict=True)
        if text.replace(FILLER, "").strip()
    ]


def _before_break(source: str, piece: Piece) -> Piece:
    """Leave the white space before a break inside a word out of the piece.

    EpiDoc's stylesheets drop that white space, but they do not look for it inside a ``seg``.
    """
    if not _BREAK_FOLLOWS.match(source, piece.end):
        return piece
    return piece._replace(end=piece.start + len(source[piece.start : piece.end].rstrip(BLANK)))
