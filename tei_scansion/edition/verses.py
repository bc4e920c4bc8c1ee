"""The second step through an edition: scan its verses, with what their markup says of them."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from tei_scansion.base.gaps import Gap
from tei_scansion.edition import damage, recall
from tei_scansion.edition.source import Source
from tei_scansion.metre.labels import metres_named
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.passage import DRAMA, POEM, QUOTATION, Genre
from tei_scansion.scanning.passages import InputLine, Passage
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.tei.document import Element
from tei_scansion.tei.reading.parts import part_of
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.verse.scansion import Scansion


class ScannedVerse(NamedTuple):
    verse: Verse
    result: Scansion


class VerseResult(NamedTuple):
    """A verse with its scansion, or with only the record of it that the cache holds."""

    verse: Verse
    result: recall.Result


def scan_verses(source: Source, verses: Sequence[Verse]) -> list[VerseResult]:
    """Return a result for each of *verses*, which must be whole poems of *source*."""
    poems: dict[Element, list[Verse]] = defaultdict(list)
    for verse in verses:
        if verse.setting.in_text and not verse.is_foreign:
            poems[verse.setting.poem].append(
                damage.athetised(source.reader, verse) if verse.lines[0].deleted else verse
            )
    whole = list(poems.values())
    results = recall.scanned(list(map(_passage, whole)), source.options)
    scanned = {
        verse.lines[0].element: _with_deleted_text(source, verse, of_poem, index)
        for poem, of_poem in zip(whole, results, strict=True)
        for index, verse in enumerate(poem)
    }
    return [
        scanned.get(verse.lines[0].element) or _unread(verse)
        for verse in verses
        if verse.lines[0].element in scanned or not verse.setting.in_text or verse.is_foreign
    ]


def _unread(verse: Verse) -> VerseResult:
    return VerseResult(verse, Scansion(verse.text, "skipped", "not-greek" if verse.setting.in_text else "not-in-text"))


def _genre(poem: list[Verse]) -> Genre:
    if poem[0].setting.in_prose:
        return QUOTATION
    return DRAMA if any(verse.setting.speech is not None for verse in poem) else POEM


def _passage(poem: list[Verse]) -> Passage:
    setting = poem[0].setting
    lines = []
    for verse in poem:
        before, setting = setting, verse.setting
        starts_group = before.speech is not setting.speech or before.stanza is not setting.stanza
        gaps = _gaps(verse, setting.in_prose and verse is poem[0], setting.in_prose and verse is poem[-1])
        label = metres_named(verse.label, setting.kinds)
        is_own = bool(label and verse.lines[0].element.get("met"))
        lines.append(InputLine(verse.text, gaps, label, is_own, starts_group, setting.on_stone))
    return Passage(lines, _genre(poem))


def _gaps(verse: Verse, opens_quotation: bool, closes_quotation: bool) -> tuple[Gap, ...]:
    """Beside its ``gap`` elements, a verse may lack the fellows of its ``@part``, or what prose does not quote."""
    first, last = part_of(verse.lines[0].element), part_of(verse.lines[-1].element)
    if not (first or opens_quotation or closes_quotation or verse.has_gap):
        return ()
    gaps = verse.gaps
    is_alone = len(verse.lines) == 1
    for at, lacks_part, is_quoted in (
        (0, first in ("M", "F") or (first == "Y" and is_alone), opens_quotation),
        (len(verse.text), last in ("I", "M") or (last == "Y" and is_alone), closes_quotation),
    ):
        if lacks_part or is_quoted:
            gaps.append(Gap(at, quotation=is_quoted, optional=is_quoted or first == "Y"))
    return tuple(gaps)


def _with_deleted_text(source: Source, verse: Verse, results: Sequence[recall.Result], index: int) -> VerseResult:
    result = results[index]
    if not (result.reason and verse.deleted) or result.status == "skipped" or result.reason == "lacuna":
        return VerseResult(verse, result)
    nearby = [recall.in_full(each, source.options) for each in (result, *results[max(0, index - 2) : index + 3])]
    metres = list(dict.fromkeys(each.trace.metre for each in nearby if each.trace)) or [METRES["hexameter"]]
    return VerseResult(
        *damage.with_deleted_text(source.reader, scanner_for(source.options.model), metres, verse, nearby[0])
    )
