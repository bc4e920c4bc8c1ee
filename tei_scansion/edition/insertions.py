"""What is to go into an edition for its scanned verses."""

from collections.abc import Iterator

from tei_scansion.edition.corrections import INSISTED
from tei_scansion.edition.edition import Edition
from tei_scansion.edition.options import Options
from tei_scansion.edition.overrides import digest
from tei_scansion.edition.source import Source
from tei_scansion.edition.verses import ScannedVerse
from tei_scansion.metre.notation import read_pattern, written
from tei_scansion.tei.document import Edit, Element
from tei_scansion.tei.reading.parts import is_stated
from tei_scansion.tei.writing import notes, ownership, patterns, writer
from tei_scansion.verse.scansion import Scansion

_WITH_REASON = ("doubtful", "failed", "partial")


def _to_be_marked(edition: Edition) -> Iterator[ScannedVerse]:
    held = edition.source.refresh.held
    for each in edition.scanned:
        if each.result.status != "skipped" and not (held and any(line.element in held for line in each.verse.lines)):
            yield each


def obstacles(edition: Edition) -> dict[Element, str]:
    """For the first line of each verse that cannot have its feet, or not all of them, why not."""
    document, options, checked = edition.source.document, edition.source.options, edition.source.refresh.checked
    with_feet = edition.source.with_feet
    carrier = document.ns + options.lines
    found = {}
    for verse, result in _to_be_marked(edition):
        first = verse.lines[0].element
        if first.tag != carrier:
            found[first] = "no <lb/> stands before the verse to carry its flags"
        elif not options.feet or (first in checked and options.lines == "lb" and first in with_feet):
            continue
        elif with_feet and result.met and any(line.element in with_feet for line in verse.lines):
            found[first] = "the line has feet of the editor's"
        elif any([run.whole for line in verse.lines for run in line.runs]) and result.has_feet:  # noqa: C419
            feet = writer.Feet(result.met or "", result.cuts(), result.cut_ranges)
            if cause := writer.obstacle(document, verse, feet):
                found[first] = cause
    return found


def insertions(edition: Edition, without_feet: dict[Element, str]) -> list[Edit]:
    """*without_feet* is what :func:`obstacles` has found."""
    document, options, checked = edition.source.document, edition.source.options, edition.source.refresh.checked
    edits: list[Edit] = []
    is_plain_form = options.lines == "l" and options.feet and not (options.syllables or options.caesura)
    with_feet = edition.source.with_feet
    carrier = document.ns + options.lines
    for each in _to_be_marked(edition):
        verse, result = each
        first = verse.lines[0].element
        if first.tag != carrier:
            continue
        met = result.met
        met = met and written(met, options.notation)
        is_usual = result.status == "scanned" and len(verse.lines) == 1 and first not in with_feet
        if (
            is_usual
            and met
            and is_plain_form
            and (edit := writer.usual_line(document, verse.lines[0], met, result.cuts()))
        ):
            edits.append(edit)
            continue
        tokens: tuple[str, ...] = (result.status, result.reason) if result.status in _WITH_REASON else (result.status,)
        if len(verse.lines) > 1 and not is_stated([line.element for line in verse.lines]):
            tokens += ("joined",)
        for line in verse.lines:
            if line.element not in checked:
                edits += writer.flags(document, line.element, tokens, met, line.element in with_feet)
        has_feet_already = bool(with_feet) and any(line.element in with_feet for line in verse.lines)
        is_wrapped = options.feet and result.has_feet and not has_feet_already
        segments = writer.segments(document, verse, _feet(result, met, options)) if met and is_wrapped else []
        if result.status == "checked":
            are_kept = has_feet_already and first in checked and "editors-feet" not in ownership.tokens(first)
            note = _note(edition.source, each, met, are_kept or (is_wrapped and first not in without_feet))
            segments = notes.placed(document, first, note, segments)
        edits += segments
    return edits


def _feet(result: Scansion, met: str, options: Options) -> writer.Feet:
    if not (options.syllables or options.caesura):
        return writer.Feet(met, result.cuts(), result.cut_ranges)
    main = result.main_caesura
    caesura = (options.caesura, *main) if options.caesura and main else None
    return writer.Feet(met, result.cuts(), result.cut_ranges, result.cuts(by_syllable=True), options.syllables, caesura)


def _note(source: Source, scanned: ScannedVerse, met: str | None, is_in_feet: bool) -> str:
    """What the next run could not otherwise know of a verdict."""
    verse, result = scanned
    line, refresh = verse.lines[0].element, source.refresh
    text = digest(verse.text) if result.detail == INSISTED else refresh.insisted.get(line, "")
    met = met or refresh.checked.get(line)
    is_free = line not in refresh.checked and (line.get("met") is None or line.get("real") is None)
    if source.options.lines == "lb":
        is_told = is_in_feet or not met
    elif ownership.our_attribute(line) or (met and is_free):
        is_told = True
    elif own := patterns.of_editors_attributes(line):
        is_told = bool(met) and read_pattern(own) == read_pattern(met or "")
    else:
        is_told = not met or (is_in_feet and bool(line.get("met") and line.get("real")))
    return notes.written(met="" if is_told else met or patterns.NO_PATTERN, text=text)
