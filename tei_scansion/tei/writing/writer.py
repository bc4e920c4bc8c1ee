"""Turn the result for a verse into insertions: attributes on its lines, ``seg`` round its text."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from tei_scansion.base.signs import FOOT_BREAK
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.offsets import end_of_attributes
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.tei.reading.text import FILLER, Run
from tei_scansion.tei.writing.ownership import pointer

CaesuraMarkup = Literal["element", "milestone"]
#: Gives for each cut the earliest and latest offset to which it may be moved.
Leeway = Callable[[], dict[int, tuple[int, int]]]

_BLANK = " \t\r\n" + FILLER
# The order of tags that fall on one offset.
_CLOSE_SYLLABLE, _CAESURA, _CLOSE_FOOT, _OPEN_FOOT, _OPEN_SYLLABLE = range(5)


class _NoFeetError(Exception):
    """The text cannot be wrapped; the message says why."""


class Feet(NamedTuple):
    met: str  #: in the notation to be written
    cuts: Sequence[int]  #: offsets in the verse, between feet
    leeway: Leeway
    syllable_cuts: Sequence[int] = ()  #: between syllables, if they or the caesura are wanted
    syllables: bool = False
    caesura: tuple[CaesuraMarkup, str, int] | None = None  #: its markup, its name, and the syllables before it


class _Piece(NamedTuple):
    start: int
    end: int
    parent: Element


def flags(document: Document, element: Element, tokens: Sequence[str], met: str | None, own_feet: bool) -> list[Edit]:
    """The pattern and the ``@ana`` tokens of a line. No attribute of the editor's is overwritten."""
    own_met, own_real = element.get("met"), element.get("real")
    added = ""
    if met and element.tag != document.ns + "lb" and (own_met is None or own_real is None):
        added = f' {"met" if own_met is None else "real"}="{met}"'
    if own_met and FOOT_BREAK in own_met:
        tokens = [*tokens, "editors-met"]
    if own_real is not None:
        tokens = [*tokens, "editors-real"]
    if own_feet:
        tokens = [*tokens, "editors-feet"]
    pointers = _pointers(tuple(tokens), document.is_p4)
    at = end_of_attributes(document.source, document.spans[element])
    if element.get("ana") is not None and (ana := document.attributes(element).get("ana")):
        return [(ana[2], ana[2], " " + pointers), (at, at, added)]
    return [(at, at, f'{added} ana="{pointers}"')]


@lru_cache(maxsize=200)
def _pointers(tokens: tuple[str, ...], is_p4: bool) -> str:
    return " ".join(pointer(token, is_p4) for token in tokens)


def obstacle(document: Document, verse: Verse, cuts: Callable[[], Sequence[int]], leeway: Leeway) -> str:
    """Why the verse cannot be wrapped in feet; empty if it can."""
    if any(run.whole for line in verse.lines for run in line.runs):
        try:
            _pieces(document, _runs(document, verse), cuts(), leeway)
        except _NoFeetError as cause:
            return str(cause)
    return ""


def segments(document: Document, verse: Verse, feet: Feet) -> list[Edit]:
    """The ``seg`` elements of a verse. They wrap text, so each element of the editor's keeps its parent."""
    if len(verse.lines) == 1 and not feet.syllable_cuts and (plain := _plain_line(document, verse.lines[0].runs, feet)):
        return [plain]
    runs = _runs(document, verse)
    foot_pieces = _pieces(document, runs, feet.cuts, feet.leeway)
    tags = list(_tags(document, foot_pieces, _foot_attributes(feet.met), _OPEN_FOOT, _CLOSE_FOOT))
    if feet.syllables:
        try:
            syllable_pieces = _pieces(document, runs, feet.syllable_cuts, feet.leeway)
        except _NoFeetError:
            pass  # two syllables share an element that cannot be entered, but the feet do not
        else:
            attributes = [f' type="syll" met="{sign}"' for sign in feet.met.replace(FOOT_BREAK, "")]
            tags += _tags(document, syllable_pieces, attributes, _OPEN_SYLLABLE, _CLOSE_SYLLABLE)
    if feet.caesura:
        tags += _caesura(document, runs, feet, *feet.caesura)
    return [(at, at, tag) for at, _, tag in sorted(tags)]


@lru_cache(maxsize=200)
def _foot_attributes(met: str) -> list[str]:
    return [f' type="foot" n="{n}" met="{foot}"' for n, foot in enumerate(met.split(FOOT_BREAK), 1)]


@lru_cache(maxsize=1_000)
def _template(met: str, name: str, declaration: str) -> str:
    return "".join(f"<{name}{declaration}{attributes}>%s</{name}>" for attributes in _foot_attributes(met))


def _plain_line(document: Document, runs: list[Run], feet: Feet) -> Edit | None:
    """The usual case, a verse that stands in one piece of text, in one step."""
    text, at, _, parent, whole = runs[-1]
    if len(runs) > 1:
        before = "".join([run.text for run in runs[:-1]])
        if before.strip(_BLANK):
            return None
        text, at = before + text, at - len(before)
    if whole or FILLER in text:
        return None
    start, end = len(text) - len(text.lstrip(_BLANK)), len(text.rstrip(_BLANK))
    a, b, c, d, e = feet.cuts
    pieces = text[start:a], text[a:b], text[b:c], text[c:d], text[d:e], text[e:end]
    return (at + start, at + end, _template(feet.met, *document.tag_within(parent, "seg")) % pieces)


def _runs(document: Document, verse: Verse) -> list[Run]:
    """The runs of all parts, with the space that joins them. White space round a line is given no place."""
    runs = []
    for line in verse.lines:
        filled = [index for index, run in enumerate(line.runs) if run.text.strip(_BLANK)]
        for index, run in enumerate(line.runs):
            text = run.text
            lead = len(text) - len(text.lstrip(_BLANK)) if [index] == filled[:1] and not run.whole else 0
            trail = len(text) - len(text.rstrip(_BLANK)) if [index] == filled[-1:] and not run.whole else 0
            if run.whole and run.start == run.end and text.strip(_BLANK):
                raise _NoFeetError("part of the verse is in an entity that holds elements")
            runs.append(Run(text[:lead], run.start, run.start, run.parent))
            runs.append(run._replace(text=text[lead : len(text) - trail], start=run.start + lead, end=run.end - trail))
            runs.append(Run(text[len(text) - trail :], run.end, run.end, run.parent))
        runs.append(Run(" ", 0, 0, line.element))
    return [run for run in runs if run.text]


def _moved(document: Document, runs: list[Run], starts: list[int], at: int, leeway: Leeway) -> int:
    """The cut, or the nearest edge of the unbreakable run that it falls into."""
    for run, (start, end) in zip(runs, pairwise(starts), strict=True):
        if run.whole and start < at < end:
            earliest, latest = leeway()[at]
            edges = [edge for edge in (start, end) if earliest <= edge <= latest]
            if not edges:
                holder = document.source[run.start : run.end].replace(">", " ").split()[0][:30]
                holder += ">" * holder.startswith("<")
                raise _NoFeetError(f"a foot ends between two vowels inside {holder}, where no seg may stand")
            return min(edges, key=lambda edge: abs(edge - at))
    return at


def _pieces(document: Document, runs: list[Run], cuts: Sequence[int], leeway: Leeway) -> list[list[_Piece]]:
    """For the text between each two cuts, the stretches of source that hold it."""
    starts = list(accumulate((len(run.text) for run in runs), initial=0))
    offsets = [0, *(_moved(document, runs, starts, cut, leeway) for cut in cuts), starts[-1]]
    units = []
    for left, right in pairwise(offsets):
        pieces: list[_Piece] = []
        texts: list[str] = []
        for run, (start, end) in zip(runs, pairwise(starts), strict=True):
            first, last = max(left, start) - start, min(right, end) - start
            if first >= last or run.start == run.end:
                continue
            piece = _Piece(*((run.start, run.end) if run.whole else (run.start + first, run.start + last)), run.parent)
            if pieces and pieces[-1].end == piece.start:
                pieces[-1] = pieces[-1]._replace(end=piece.end)
                texts[-1] += run.text[first:last]
            else:
                pieces.append(piece)
                texts.append(run.text[first:last])
        units.append([piece for piece, text in zip(pieces, texts, strict=True) if text.replace(FILLER, "").strip()])
    return units


def _tags(
    document: Document, units: list[list[_Piece]], attributes: list[str], opening: int, closing: int
) -> Iterator[tuple[int, int, str]]:
    for pieces, common in zip(units, attributes, strict=True):
        parts = [""] if len(pieces) == 1 else [f' part="{part}"' for part in "I" + "M" * (len(pieces) - 2) + "F"]
        for piece, part in zip(pieces, parts, strict=True):
            name, declaration = document.tag_within(piece.parent, "seg")
            yield piece.start, opening, f"<{name}{declaration}{common}{part}>"
            yield piece.end, closing, f"</{name}>"


def _caesura(
    document: Document, runs: list[Run], feet: Feet, kind: CaesuraMarkup, caesura: str, before: int
) -> list[tuple[int, int, str]]:
    """The caesura goes after the last text before it, and so inside a foot."""
    try:
        piece = _pieces(document, runs, [feet.syllable_cuts[before - 1]], feet.leeway)[0][-1]
    except _NoFeetError:
        return []
    name, declaration = document.tag_within(piece.parent, "caesura" if kind == "element" else "milestone")
    unit = ' unit="caesura"' if kind == "milestone" else ""
    return [(piece.end, _CAESURA, f'<{name}{declaration}{unit} ana="{pointer(caesura, document.is_p4)}"/>')]
