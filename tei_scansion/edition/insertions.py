"""What is to go into an edition for its scanned verses."""

from tei_scansion.edition.edition import Edition
from tei_scansion.edition.options import Options
from tei_scansion.metre.notation import written
from tei_scansion.tei.document import Edit, Element
from tei_scansion.tei.writing import ownership, writer
from tei_scansion.verse.scansion import Scansion

_WITH_REASON = ("doubtful", "failed", "partial")


def obstacles(edition: Edition) -> dict[Element, str]:
    """For the first line of each verse that cannot have its feet, or not all of them, why not."""
    document, options, checked = edition.source.document, edition.source.options, edition.source.refresh.checked
    with_feet = ownership.lines_with_feet(document)
    carrier = document.ns + options.lines
    found = {}
    for verse, result in edition.scanned:
        first = verse.lines[0].element
        if result.status == "skipped" or (first in checked and options.lines == "lb"):
            continue
        if first.tag != carrier:
            found[first] = "no <lb/> stands before the verse to carry its flags"
        elif with_feet and result.met and any(line.element in with_feet for line in verse.lines):
            found[first] = "the line has feet of the editor's"
        elif result.has_feet and any(run.whole for line in verse.lines for run in line.runs):
            feet = writer.Feet(result.met or "", result.cuts(), result.leeway)
            if cause := writer.obstacle(document, verse, feet):
                found[first] = cause
    return found


def insertions(edition: Edition, without_feet: dict[Element, str]) -> list[Edit]:
    document, options, checked = edition.source.document, edition.source.options, edition.source.refresh.checked
    edits: list[Edit] = []
    with_feet = ownership.lines_with_feet(document)
    carrier = document.ns + options.lines
    for verse, result in edition.scanned:
        first = verse.lines[0].element
        if result.status == "skipped" or (first in checked and options.lines == "lb") or first.tag != carrier:
            continue
        met = result.met
        met = met and written(met, options.notation)
        tokens = (result.status, result.reason) if result.status in _WITH_REASON else (result.status,)
        for line in verse.lines:
            if line.element not in checked:
                edits += writer.flags(document, line.element, tokens, met, line.element in with_feet)
        has_own_feet = first in without_feet and any(line.element in with_feet for line in verse.lines)
        if met and result.has_feet and not has_own_feet:
            edits += writer.segments(document, verse, _feet(result, met, options))
    return edits


def _feet(result: Scansion, met: str, options: Options) -> writer.Feet:
    if not (options.syllables or options.caesura):
        return writer.Feet(met, result.cuts(), result.leeway)
    main = result.main_caesura
    caesura = (options.caesura, *main) if options.caesura and main else None
    return writer.Feet(met, result.cuts(), result.leeway, result.cuts(by_syllable=True), options.syllables, caesura)
