"""Turn the result for a verse into insertions: attributes on its lines, and ``seg`` elements round its text.

A ``seg`` wraps only text, so every element of the editor's keeps its parent. A foot that crosses one of their tags
is written in parts. The first foot of ``μῆνιν <hi>ἄειδε</hi>`` becomes

    <seg type="foot" n="1" met="+--" part="I">μῆνιν </seg><hi><seg type="foot" n="1" met="+--" part="F">ἄ</seg>…
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice, pairwise
from typing import Literal, NamedTuple

from tei_scansion.base.signs import FILLER, FOOT_BREAK, OPEN
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.offsets import end_of_attributes
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.tei.reading.running import place_of_milestone
from tei_scansion.tei.reading.text import LineText, Run
from tei_scansion.tei.writing import pieces, spaces
from tei_scansion.tei.writing.ownership import pointer
from tei_scansion.tei.writing.pieces import BLANK, CutRanges, Piece

CaesuraMarkup = Literal["element", "milestone"]

# Tags that fall on the same offset are written in this order.
_CLOSE_SYLLABLE, _CAESURA, _CLOSE_FOOT, _OPEN_FOOT, _OPEN_SYLLABLE = range(5)
_OUR_CAESURA = re.compile(r"<(?:[\w.-]+:)?(?:caesura|milestone)\s[^>]*scansion\.")

#: A tag to be inserted: its offset, its rank among the tags at that offset, and its text.
_NewTag = tuple[int, int, str]


class Feet(NamedTuple):
    """What is to be written inside one verse."""

    met: str  #: in the notation to be written
    cuts: Sequence[int]  #: the offsets in the text of the verse at which feet meet
    cut_ranges: CutRanges
    syllable_cuts: Sequence[int] = ()  #: the same for syllables, if they or the caesura are wanted
    syllables: bool = False  #: whether to write a ``seg`` for each syllable
    caesura: tuple[CaesuraMarkup, str, int] | None = None  #: its markup, its name, and how many syllables precede it


class Segments(NamedTuple):
    """The markup inside one verse, with what :func:`spaces.protected` needs to know about it."""

    edits: Sequence[Edit] = ()
    wrapped: Sequence[Piece] = ()  #: the pieces that get a ``seg`` with no other inside it
    lone_spaces: Sequence[spaces.LoneSpace] = ()


def flags(document: Document, element: Element, tokens: Sequence[str], met: str | None, own_feet: bool) -> list[Edit]:
    """Return the edits that put the pattern *met* and the *tokens* on a line.

    The pattern goes into ``@met``, or into ``@real`` if the editor uses ``@met``. Nothing of theirs is overwritten,
    and further tokens record what is theirs. *own_feet* says that they have marked the feet of this line themselves.
    """
    own_met, own_real = element.get("met"), element.get("real")
    added = ""
    if met and element.tag == document.ns + "l" and (own_met is None or own_real is None):
        added = f' {"met" if own_met is None else "real"}="{met}"'
    if own_met and FOOT_BREAK in own_met:
        tokens = [*tokens, "editors-met"]
    if own_real is not None:
        tokens = [*tokens, "editors-real"]
    if own_feet:
        tokens = [*tokens, "editors-feet"]
    pointers = " ".join([pointer(token, document.is_p4) for token in tokens])
    at = end_of_attributes(document.source, document.spans[element])
    if element.get("ana") is not None and (ana := document.attributes(element).get("ana")):
        return [(ana[2], ana[2], " " + pointers), (at, at, added)]
    return [(at, at, f'{added} ana="{pointers}"')]


def milestone(document: Document, line: LineText, tokens: Sequence[str], own_feet: bool) -> Edit:
    """Return the edit that puts a new milestone with the *tokens* before a verse in running text."""
    at, parent = place_of_milestone(document, line.runs[0])
    name, declaration = document.tag_within(parent, "milestone")
    pointers = " ".join([pointer(token, document.is_p4) for token in [*tokens, *["editors-feet"] * own_feet]])
    return at, at, f'<{name}{declaration} unit="verse" ana="{pointers}"/>'


def obstacle(document: Document, verse: Verse, feet: Feet) -> str:
    """Return the reason why some or all feet of the verse cannot be written, or "" if all can."""
    if _has_unmarked_borrowing(verse):
        return "part of the verse is in an entity that holds elements, or in an apparatus that points to it"
    if pieces.runs_from_elsewhere(verse):
        return "text that @copyOf takes from elsewhere has no place for a seg"
    places = pieces.placed(pieces.runs_of(verse), feet.cuts, feet.cut_ranges)
    for number, (place, both) in enumerate(zip(places, pairwise(feet.met.split(FOOT_BREAK)), strict=True), 1):
        if isinstance(place, Run) and both != (OPEN, OPEN):
            holder = document.source[place.start : place.end].replace(">", " ").split()[0][:30]
            holder += ">" * holder.startswith("<")
            return f"feet {number} and {number + 1} meet between two vowels inside {holder}, where no seg may stand"
    return ""


def _has_unmarked_borrowing(verse: Verse) -> bool:
    """Whether the verse takes text from elsewhere without an attribute that says so.

    Such a verse gets no feet at all, because to a validator it would look as if one had been deleted.
    """
    return any({"copyOf", "sameAs"}.isdisjoint(run.parent.keys()) for run in pieces.runs_from_elsewhere(verse))


def segments(document: Document, verse: Verse, feet: Feet) -> Segments:
    """Return the edits that insert the feet, syllables and caesura of a verse."""
    line = verse.lines[0]
    is_simple = len(verse.lines) == 1 and line.runs and not feet.syllable_cuts
    if is_simple and (plain := _plain_line(document, line.runs, feet)):
        return Segments([plain], [Piece(plain[0], plain[1], line.runs[-1].parent)])
    if _has_unmarked_borrowing(verse):
        return Segments()
    runs, patterns = pieces.runs_of(verse), feet.met.split(FOOT_BREAK)
    found = pieces.between(document, runs, feet.cuts, feet.cut_ranges)
    of_feet = [[] if pattern == OPEN else foot for pattern, foot in zip(patterns, found, strict=True)]
    tags = list(_tags(document, of_feet, _foot_attributes(feet.met), _OPEN_FOOT, _CLOSE_FOOT))
    syllables = iter(pieces.between(document, runs, feet.syllable_cuts, feet.cut_ranges) if feet.syllables else ())
    wrapped: list[Piece] = []
    for pattern, foot in zip(patterns, of_feet, strict=True):
        own = list(islice(syllables, len(pattern)))
        if foot and own and all(own):  # Two syllables may share an element that cannot be entered.
            attributes = [f' type="syll" met="{sign}"' for sign in pattern]
            tags += _tags(document, own, attributes, _OPEN_SYLLABLE, _CLOSE_SYLLABLE)
            wrapped += (piece for syllable in own for piece in syllable)
        else:
            wrapped += foot
    if feet.caesura and not _has_caesura(document, runs):
        tags += _caesura(document, runs, feet, *feet.caesura)
    edits = [(at, at, tag) for at, _, tag in sorted(tags)]
    return Segments(edits, wrapped, list(spaces.lone_spaces(document.source, runs, wrapped)))


@lru_cache(maxsize=200)
def _foot_attributes(met: str) -> list[str]:
    """Return the attributes of each foot of a pattern."""
    return [f' type="foot" n="{n}" met="{foot}"' for n, foot in enumerate(met.split(FOOT_BREAK), 1)]


@lru_cache(maxsize=1_000)
def _template(met: str, name: str, declaration: str) -> str:
    """Return the feet of a pattern as markup, with ``%s`` for the text of each."""
    return "".join(f"<{name}{declaration}{attributes}>%s</{name}>" for attributes in _foot_attributes(met))


def _plain_line(document: Document, runs: list[Run], feet: Feet) -> Edit | None:
    """Return one edit with all the feet of a verse that is a single run of text; ``None`` for any other verse.

    The general code writes the same. This shortcut is kept because it saves 1.1 s of processor time on the Iliad,
    which is more than half of a second ``annotate``.
    """
    text, at, _, parent, whole, _ = runs[-1]
    if len(runs) > 1:
        before = "".join([run.text for run in runs[:-1]])
        if before.strip(BLANK):
            return None
        text, at = before + text, at - len(before)
    if whole or FILLER in text or OPEN in feet.met:
        return None
    start, end = len(text) - len(text.lstrip(BLANK)), len(text.rstrip(BLANK))
    texts = tuple([text[left:right] for left, right in pairwise((start, *feet.cuts, end))])
    return (at + start, at + end, _template(feet.met, *document.tag_within(parent, "seg")) % texts)


def _tags(
    document: Document, units: list[list[Piece]], attributes: list[str], opening: int, closing: int
) -> Iterator[_NewTag]:
    """Yield the start and end tags for the pieces of each foot or syllable, with the ranks *opening* and *closing*."""
    for unit, common in zip(units, attributes, strict=True):
        parts = [f' part="{part}"' for part in "I" + "M" * (len(unit) - 2) + "F"] if unit[1:] else [""] * len(unit)
        for piece, part in zip(unit, parts, strict=True):
            name, declaration = document.tag_within(piece.parent, "seg")
            yield piece.start, opening, f"<{name}{declaration}{common}{part}>"
            yield piece.end, closing, f"</{name}>"


def _has_caesura(document: Document, runs: list[Run]) -> bool:
    """Return whether a verse has kept its caesura from an earlier run, because the editor has added to it."""
    placed = [run for run in runs if run.start < run.end]
    return bool(placed and _OUR_CAESURA.search(document.source, placed[0].start, placed[-1].end))


def _caesura(
    document: Document, runs: list[Run], feet: Feet, kind: CaesuraMarkup, caesura: str, before: int
) -> list[_NewTag]:
    """Return the tag of the caesura. It follows the last text before it directly, and so stands inside a foot."""
    first_half, _ = pieces.between(document, runs, [feet.syllable_cuts[before - 1]], feet.cut_ranges)
    if not first_half:
        return []
    piece = first_half[-1]
    name, declaration = document.tag_within(piece.parent, "caesura" if kind == "element" else "milestone")
    unit = ' unit="caesura"' if kind == "milestone" else ""
    return [(piece.end, _CAESURA, f'<{name}{declaration}{unit} ana="{pointer(caesura, document.is_p4)}"/>')]
