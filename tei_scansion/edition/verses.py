"""The second step through an edition: scan its verses, with what their markup says of them."""

from collections.abc import Sequence
from typing import NamedTuple

from tei_scansion.edition import damage
from tei_scansion.edition.source import Source
from tei_scansion.metre import labels
from tei_scansion.metre.metres import HEXAMETER, METRES, Metre
from tei_scansion.scanning import poem
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.verse.scansion import Scansion


class ScannedVerse(NamedTuple):
    verse: Verse
    result: Scansion


def scan_verses(source: Source, verses: Sequence[Verse]) -> list[ScannedVerse]:
    """*verses* are whole poems of *source*."""
    verses = [damage.athetised(source.reader, verse) if verse.lines[0].deleted else verse for verse in verses]
    unscanned = list(map(_unscanned, verses))
    results = poem.scan_poems(scanner_for(source.options.model), unscanned, source.options.metre)
    scanned = _with_deleted_text(source, list(map(ScannedVerse, verses, results)))
    results = [result for _, result in scanned]
    if source.options.metre == "auto":
        results = poem.skip_other_metres(unscanned, results)
    greek_poems = {each.poem for each, result in zip(unscanned, results, strict=True) if result.status != "skipped"}
    return [
        ScannedVerse(verse, _final(verse, result, each.damaged and each.poem in greek_poems, each.label))
        for (verse, _), each, result in zip(scanned, unscanned, results, strict=True)
    ]


def _is_read(verse: Verse) -> bool:
    return verse.setting.in_text and not verse.is_foreign


def _unscanned(verse: Verse) -> poem.Unscanned:
    setting = verse.setting
    label = labels.metre_of(verse.label, setting.kinds)
    text = verse.text if _is_read(verse) else ""
    return poem.Unscanned(text, label, setting.poem, setting.speech, verse.has_gap, setting.stanza)


def _with_deleted_text(source: Source, scanned: list[ScannedVerse]) -> list[ScannedVerse]:
    scanner, found = scanner_for(source.options.model), list(scanned)
    for index, (verse, result) in enumerate(scanned):
        if result.status in ("failed", "doubtful") and verse.deleted:
            metres = _metres_near(verse, found[max(0, index - 2) : index + 3], source.options.metre)
            found[index] = ScannedVerse(*damage.with_deleted_text(source.reader, scanner, metres, verse, result))
    return found


def _metres_near(verse: Verse, around: list[ScannedVerse], choice: str) -> list[Metre]:
    if choice != "auto":
        return [METRES[choice]]
    nearby = {result.metre for other, result in around if other.setting.poem is verse.setting.poem}
    return [metre for name, metre in METRES.items() if name in (*nearby, verse.label) or metre is HEXAMETER]


def _final(verse: Verse, result: Scansion, is_damaged: bool, label: str) -> Scansion:
    if not _is_read(verse):
        return Scansion(verse.text, "skipped", "not-greek" if verse.setting.in_text else "not-in-text")
    return damage.beside_gap(verse, result) if is_damaged and label != labels.OTHER else result
