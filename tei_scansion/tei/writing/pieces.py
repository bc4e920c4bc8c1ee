"""Find the stretches of source that hold each foot or syllable of a verse."""

import re
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from tei_scansion.tei.document import Document, Element
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.tei.reading.text import FILLER, Run

#: Gives for each cut the earliest and latest offset to which it may be moved.
CutRanges = Callable[[], dict[int, tuple[int, int]]]

BLANK = " \t\r\n" + FILLER
_BREAK_FOLLOWS = re.compile(r"(?:</[^>]*>|\s)*<(?:[\w.-]+:)?(?:[lpcg]b|milestone)\b")


class Piece(NamedTuple):
    start: int
    end: int
    parent: Element


def has_no_place(verse: Verse) -> bool:
    """Whether part of the verse is in an entity that holds elements."""
    return any(run.whole and run.start == run.end and run.text.strip(BLANK) for ln in verse.lines for run in ln.runs)


def runs_of(verse: Verse) -> list[Run]:
    """The runs of all parts, with the space that joins them. White space round a line is given no place."""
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


def before_lone_spaces(runs: list[Run], cuts: Sequence[int]) -> list[int]:
    """Move each cut that would leave a space alone between two tags, so that the space goes with the text after it."""
    moved = {}
    for run, start in zip(runs, accumulate((len(run.text) for run in runs), initial=0), strict=False):
        if not run.whole and (rest := run.text.lstrip(BLANK)):
            moved[start + len(run.text) - len(rest)] = start
    return [moved.get(cut, cut) for cut in cuts]


def placed(runs: list[Run], cuts: Sequence[int], cut_ranges: CutRanges) -> list[int | Run]:
    """Each cut, moved out of any unbreakable run; or that run, where the cut cannot leave it without a vowel."""
    bounds = pairwise(accumulate((len(run.text) for run in runs), initial=0))
    unbreakable = [(run, start, end) for run, (start, end) in zip(runs, bounds, strict=True) if run.whole]

    def place(at: int) -> int | Run:
        for run, start, end in unbreakable:
            if start < at < end:
                earliest, latest = cut_ranges().get(at, (at, at))
                edges = [edge for edge in (start, end) if earliest <= edge <= latest]
                return min(edges, key=lambda edge: abs(edge - at)) if edges else run
        return at

    return list(map(place, cuts))


def between(document: Document, runs: list[Run], cuts: Sequence[int], cut_ranges: CutRanges) -> list[list[Piece]]:
    """For the text between each two cuts, its pieces; none if one of the two cannot be written."""
    offsets = [0, *placed(runs, cuts, cut_ranges), sum(len(run.text) for run in runs)]
    return [
        _pieces(document, runs, left, right) if isinstance(left, int) and isinstance(right, int) else []
        for left, right in pairwise(offsets)
    ]


def _pieces(document: Document, runs: list[Run], left: int, right: int) -> list[Piece]:
    pieces: list[Piece] = []
    texts: list[str] = []
    end = 0
    for run in runs:
        start, end = end, end + len(run.text)
        first, last = max(left, start) - start, min(right, end) - start
        if first >= last or run.start == run.end:
            continue
        piece = Piece(*((run.start, run.end) if run.whole else (run.start + first, run.start + last)), run.parent)
        if pieces and pieces[-1].end == piece.start:
            pieces[-1] = pieces[-1]._replace(end=piece.end)
            texts[-1] += run.text[first:last]
        else:
            pieces.append(piece)
            texts.append(run.text[first:last])
    return [
        _before_break(document.source, piece) if text.endswith(FILLER) else piece
        for piece, text in zip(pieces, texts, strict=True)
        if text.replace(FILLER, "").strip()
    ]


def _before_break(source: str, piece: Piece) -> Piece:
    """EpiDoc's stylesheets drop the white space before a break inside a word, but not out of a ``seg``."""
    if not _BREAK_FOLLOWS.match(source, piece.end):
        return piece
    return piece._replace(end=piece.start + len(source[piece.start : piece.end].rstrip(BLANK)))
