"""Decide what markup each scanned verse of an edition gets, and have ``tei.writing`` make the edits for it."""

from collections.abc import Iterator
from dataclasses import replace

from tei_scansion.base.signs import OPEN
from tei_scansion.edition.caching import Result, in_full
from tei_scansion.edition.corrections import INSISTED, earlier_patterns, is_marked_by_run
from tei_scansion.edition.edition import Edition
from tei_scansion.edition.options import Options
from tei_scansion.edition.overrides import digest, digest_of_words
from tei_scansion.edition.source import Source
from tei_scansion.edition.verses import VerseResult
from tei_scansion.metre.notation import metre_of_pattern, written
from tei_scansion.proofreading.boundaries import parts_words
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.tei.document import Edit, Element
from tei_scansion.tei.reading.parts import is_stated
from tei_scansion.tei.reading.text import without
from tei_scansion.tei.writing import notes, ownership, patterns, spaces, writer
from tei_scansion.tei.writing.pieces import Piece
from tei_scansion.tei.writing.refresh import Digests

#: Why a verse before the first ``lb`` of its block cannot be marked up.
NO_LB = "no <lb/> stands before the verse to carry its flags"
#: The statuses that are followed by a token for their reason.
_WITH_REASON = ("doubtful", "failed", "partial")


def _to_be_marked(edition: Edition) -> Iterator[VerseResult]:
    """Yield all verses but those that are skipped or have a mistyped token."""
    mistyped = edition.source.refresh.mistyped
    for each in edition.results:
        has_typo = mistyped and any(line.element in mistyped for line in each.verse.lines)
        if each.result.status != "skipped" and not has_typo:
            yield each


def obstacles(edition: Edition) -> dict[Element, str]:
    """Return the first line of each verse that cannot have all its feet, with the reason."""
    document, options, checked = edition.source.document, edition.source.options, edition.source.refresh.checked
    with_feet = edition.source.with_feet
    found = {}
    for verse, result in _to_be_marked(edition):
        first = verse.lines[0].element
        if document.local_name(first) != options.line_element:
            found[first] = NO_LB
        elif not options.feet or (first in checked and options.lines != "l" and first in with_feet):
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
        if source.document.local_name(first) == source.options.line_element:
            markup = _of_verse(source, each, has_obstacle=first in without_feet)
            edits += markup.edits
            wrapped += markup.wrapped
            lone_spaces += markup.lone_spaces
    return spaces.protected(source.document, edits, wrapped, lone_spaces, parts_words)


def kept_markup(edition: Edition) -> list[Edit]:
    """Return the edits that give their earlier markup back to the verses in a metre that this run does not mark."""
    source = edition.source
    refresh, spans = source.refresh, source.document.spans
    edits = []
    for verse, result in edition.results if refresh.earlier and source.options.metre != "all" else ():
        if result.reason != "other-metre":
            continue
        if not any(is_marked_by_run(source, pattern) for pattern in earlier_patterns(source, verse)):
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
        verse = replace(verse, lines=without(verse.lines, *result.outside))
    lines = [line.element for line in verse.lines]
    met = result.met and written(result.met, options.notation)
    tokens: list[str] = [result.status, result.reason] if result.status in _WITH_REASON else [result.status]
    if len(lines) > 1 and not is_stated(lines):
        tokens.append("joined")
    attributes = []
    for line in lines:
        if line in source.new_milestones:
            attributes.append(writer.milestone(document, verse.lines[0], tokens, own_feet=line in source.with_feet))
        elif line not in checked:  # A checked line has kept its attributes.
            attributes += writer.flags(document, line, tokens, met, own_feet=line in source.with_feet)

    has_old_feet = not source.with_feet.isdisjoint(lines)
    gets_feet = options.feet and result.has_feet and not has_old_feet
    segments = writer.segments(document, verse, _feet(result, met, options)) if met and gets_feet else writer.Segments()
    content = list(segments.edits)
    if result.status == "checked":
        keeps_our_feet = has_old_feet and lines[0] in checked and "editors-feet" not in ownership.tokens(lines[0])
        note = _note(source, scanned, met, has_feet=keeps_our_feet or (gets_feet and not has_obstacle))
        content = notes.placed(document, lines[0], note, content)
    elif result.status == "partial" and met and options.lines == "l":
        # A pattern that lacks the feet which one expects would be taken for one that the editor has added.
        needs_note = options.feet and not content if OPEN in met else not content or len(lines) > 1
        for line in lines if needs_note else ():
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
    # The feet after an lb may be retyped. So the note holds the pattern too, if there is a note anyway or if the
    # scanner would fill in other feet.
    if has_feet and is_break and (words or _overrules_scanner(source, scanned)):
        has_feet = False
    pattern = met or refresh.checked.get(line)
    noted = patterns.for_note(line, pattern, is_break=is_break, is_new=is_new, has_feet=has_feet)
    return notes.written(met=noted, words=words, text=text)


def _overrules_scanner(source: Source, scanned: VerseResult) -> bool:
    """Return whether a checked verse has a whole pattern that the scanner does not give it."""
    verse, met = scanned.verse, scanned.result.met
    if not met or OPEN in met:
        return False
    return scanner_for(source.options.model).scan(verse.text, metre_of_pattern(met)).met != met
