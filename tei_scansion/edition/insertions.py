"""Decide what markup each scanned verse of an edition gets, and have ``tei.writing`` make the edits for it."""

from collections.abc import Iterator

from tei_scansion.base.signs import OPEN
from tei_scansion.edition.corrections import INSISTED
from tei_scansion.edition.edition import Edition
from tei_scansion.edition.options import Options
from tei_scansion.edition.overrides import digest, digest_of_words
from tei_scansion.edition.recall import Result, in_full
from tei_scansion.edition.source import Source
from tei_scansion.edition.verses import VerseResult
from tei_scansion.metre.metres import HEXAMETER, PENTAMETER
from tei_scansion.metre.notation import exact_pattern, metre_of_pattern, written
from tei_scansion.proofreading.boundaries import parts_words
from tei_scansion.tei.document import Edit, Element
from tei_scansion.tei.reading.parts import is_stated
from tei_scansion.tei.reading.slices import without
from tei_scansion.tei.writing import notes, ownership, patterns, spaces, writer
from tei_scansion.tei.writing.pieces import Piece
from tei_scansion.tei.writing.refresh import Digests

#: The statuses that are followed by a token for their reason.
_WITH_REASON = ("doubtful", "failed", "partial")


def _to_be_marked(edition: Edition) -> Iterator[VerseResult]:
    """Yield all verses but those that are skipped or have a mistyped token."""
    held = edition.source.refresh.held
    for each in edition.results:
        if each.result.status != "skipped" and not (held and any(line.element in held for line in each.verse.lines)):
            yield each


def obstacles(edition: Edition) -> dict[Element, str]:
    """Return the first line of each verse that cannot have all its feet, with the reason."""
    document, options, checked = edition.source.document, edition.source.options, edition.source.refresh.checked
    with_feet = edition.source.with_feet
    found = {}
    for verse, result in _to_be_marked(edition):
        first = verse.lines[0].element
        if document.local_name(first) != options.lines:
            found[first] = "no <lb/> stands before the verse to carry its flags"
        elif not options.feet or (first in checked and options.lines == "lb" and first in with_feet):
            continue
        elif result.met and any(line.element in with_feet for line in verse.lines):
            found[first] = "the line has feet of the editor's"
        elif any(run.whole for line in verse.lines for run in line.runs) and result.has_feet:
            feet = _feet(result, result.met or "", options)
            if cause := writer.obstacle(document, verse, feet):
                found[first] = cause
    return found


def insertions(edition: Edition, without_feet: dict[Element, str]) -> list[Edit]:
    """Return the edits that mark up all verses. *without_feet* is the result of :func:`obstacles`."""
    source = edition.source
    edits: list[Edit] = []
    wrapped: list[Piece] = []
    lone_spaces: list[spaces.LoneSpace] = []
    for each in _to_be_marked(edition):
        first = each.verse.lines[0].element
        if source.document.local_name(first) == source.options.lines:
            markup = _of_verse(source, each, has_obstacle=first in without_feet)
            edits += markup.edits
            wrapped += markup.wrapped
            lone_spaces += markup.lone_spaces
    return spaces.protected(source.document, edits, wrapped, lone_spaces, parts_words)


def kept_markup(edition: Edition) -> list[Edit]:
    """Return the edits that give their earlier markup back to the verses in a metre that this run does not mark."""
    source, metre = edition.source, edition.source.options.metre
    refresh, spans = source.refresh, source.document.spans
    marked = {HEXAMETER.name, PENTAMETER.name} if metre == "auto" else {metre}
    edits = []
    for verse, result in edition.results if refresh.earlier and metre != "all" else ():
        if result.reason != "other-metre":
            continue
        earlier = [exact_pattern(met) for line in verse.lines for met in refresh.earlier.get(line.element, ())]
        if marked.isdisjoint(metre_of_pattern(met).name for met in earlier if met):
            for line in verse.lines:
                start, _, _, end = spans[line.element]
                if line.element in refresh.earlier:
                    edits.append(refresh.restoring(start, max([end, *(run.end for run in line.runs)])))
    return edits


def _of_verse(source: Source, scanned: VerseResult, has_obstacle: bool) -> writer.Segments:
    """Return the edits for the attributes of a verse, for its feet, and for the note of a verdict."""
    document, options, checked = source.document, source.options, source.refresh.checked
    verse, result = scanned
    if result.outside:
        verse = without(verse, *result.outside)
    lines = [line.element for line in verse.lines]
    met = result.met and written(result.met, options.notation)
    tokens: list[str] = [result.status, result.reason] if result.status in _WITH_REASON else [result.status]
    if len(lines) > 1 and not is_stated(lines):
        tokens.append("joined")
    attributes = []
    for line in lines:
        if line not in checked:  # A checked line has kept its attributes.
            attributes += writer.flags(document, line, tokens, met, own_feet=line in source.with_feet)

    has_old_feet = not source.with_feet.isdisjoint(lines)
    gets_feet = options.feet and result.has_feet and not has_old_feet
    segments = writer.segments(document, verse, _feet(result, met, options)) if met and gets_feet else writer.Segments()
    content = list(segments.edits)
    if result.status == "checked":
        keeps_our_feet = has_old_feet and lines[0] in checked and "editors-feet" not in ownership.tokens(lines[0])
        note = _note(source, scanned, met, has_feet=keeps_our_feet or (gets_feet and not has_obstacle))
        content = notes.placed(document, lines[0], note, content)
    elif result.status == "partial" and met and OPEN not in met and options.lines == "l":
        # Without feet, a whole pattern on a partial line would be taken for one that the editor has added.
        for line in lines if not content or len(lines) > 1 else ():
            content = notes.placed(document, line, notes.written(met=met), content)
    if result.status == "partial" and options.feet:
        content = [*_gap_notes(source, scanned), *content]
    return writer.Segments(attributes + content, segments.wrapped, segments.lone_spaces)


def _gap_notes(source: Source, scanned: VerseResult) -> Iterator[Edit]:
    """Yield a note after each ``gap`` whose shape the metre settles. A stylesheet could not work that out."""
    verse, spans = scanned.verse, source.document.spans
    shapes = {gap.at: gap.shape for gap in in_full(scanned.result, source.options).gaps}
    for gap, element in zip(verse.gaps, verse.gap_elements, strict=True):
        if not gap.shape and element is not None and element in spans:
            end = spans[element][3]
            yield end, end, notes.written(gap=shapes.get(gap.at, ""))


def _feet(result: Result, met: str, options: Options) -> writer.Feet:
    """Return what the writer needs of a result. The syllables are worked out only if they are needed."""

    def cut_ranges() -> dict[int, tuple[int, int]]:  # needed only where a foot ends inside the editor's markup
        return in_full(result, options).cut_ranges()

    if not (options.syllables or options.caesura):
        return writer.Feet(met, result.cuts(), cut_ranges)
    main = result.main_caesura
    caesura = (options.caesura, *main) if options.caesura and main else None
    return writer.Feet(met, result.cuts(), cut_ranges, result.cuts(by_syllable=True), options.syllables, caesura)


def _note(source: Source, scanned: VerseResult, met: str | None, has_feet: bool) -> str:
    """Return the note that holds what the attributes and feet of a checked verse cannot; "" if there is nothing."""
    verse, result = scanned
    line, refresh = verse.lines[0].element, source.refresh
    is_new, is_break = line not in refresh.checked, source.options.lines != "l"
    earlier = refresh.digests.get(line, Digests())
    words = digest_of_words(verse.text) if is_new and not result.reason else earlier.words
    text = digest(verse.text) if result.detail == INSISTED else earlier.insisted
    noted = patterns.for_note(
        line,
        met or refresh.checked.get(line),
        is_break=is_break,
        is_new=is_new,
        # The feet after an lb may be retyped, so where there is a note anyway, it holds the pattern too.
        has_feet=has_feet and not (is_break and words),
    )
    return notes.written(met=noted, words=words, text=text)
