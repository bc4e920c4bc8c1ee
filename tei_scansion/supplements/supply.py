"""Suggest supplements for the gaps of an edition, with parallels from that edition and from others."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

from tei_scansion.base.decoding import decode_text
from tei_scansion.base.errors import InputError
from tei_scansion.base.files import is_edition
from tei_scansion.base.gaps import Gap
from tei_scansion.base.ranges import Range, TextEdit
from tei_scansion.edition.edition import Edition, Line, read_edition
from tei_scansion.edition.options import Options
from tei_scansion.edition.places import Places
from tei_scansion.edition.source import Source
from tei_scansion.scanning.plain import scan_lines
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.scanning.verse_list import read_verses
from tei_scansion.supplements.candidates import Candidate, Restorer, Suggestions
from tei_scansion.supplements.concordance import Concordance
from tei_scansion.tei.document import XML_ID, Element
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.training.rows import table_rows
from tei_scansion.verse.scansion import Scansion

#: A verse of the edition itself counts as this many from another, since poets repeat themselves. It was set by hand.
OWN_WEIGHT = 4


@dataclass(frozen=True)
class GapOfVerse:
    """One gap of an edition, with what can stand in it."""

    line: Line  #: the first line of its verse
    number: int  #: which gap of its verse it is, from 1
    suggestions: Suggestions


def add_edition(concordance: Concordance, edition: Edition, weight: int = 1) -> None:
    concordance.add(edition.source.name, ((line.reference, line.scansion) for line in edition.first_lines()), weight)


def add_file(concordance: Concordance, data: bytes, name: str, options: Options) -> bool:
    """Take in an edition, a table of scanned verses or a list in plain text. Return whether any verse of it scans."""
    size = concordance.size
    if is_edition(data):
        # The options that say how to read the edition with the gaps do not apply to this one.
        add_edition(concordance, read_edition(data, Options(metre="all", model=options.model), name))
        if concordance.size == size:
            add_edition(concordance, read_edition(data, Options(metre="all", model=options.model, lines="lb"), name))
    else:
        text = decode_text(data, name)
        try:
            verses = [(row.id, row.text) for row in table_rows(text, name)]
        except InputError:
            verses = read_verses(text, name)
        results = scan_lines((verse for _, verse in verses), metre="all", model=options.model)
        concordance.add(name, zip((reference for reference, _ in verses), results, strict=True))
    return concordance.size > size


def supply(edition: Edition, concordance: Concordance, references: Sequence[str] = ()) -> Iterator[GapOfVerse]:
    """Yield each gap of the verses that *references* name, or of all verses. *concordance* has the evidence."""
    restorer = Restorer(scanner_for(edition.source.options.model), concordance)
    named = {id(each): each for reference in references for each, _ in edition.named(reference)}
    for each in named.values() if references else edition.scanned:
        found = zip(each.result.gaps, restorer.suggest(each.result), strict=True)
        lacunae = [suggestions for gap, suggestions in found if not gap.optional]
        yield from (GapOfVerse(edition.line(each), *numbered) for numbered in enumerate(lacunae, 1))


def range_of_gap(source: Source, verse: Verse, gaps: Sequence[Gap], number: int) -> Range:
    """Return the range of the element that marks one of the *gaps* of a result, or of its typed signs."""
    gap, element, places = gaps[number], _element_of(verse, gaps, number), Places(source)
    return places.range(verse, gap.at, gap.at + gap.length) if element is None else places.range_of_element(element)


def edits(source: Source, verse: Verse, result: Scansion, candidate: Candidate) -> list[TextEdit]:
    """Return the edits that write *candidate* into its gaps as ``supplied``, or none if that cannot be done safely."""
    found = []
    for number, lost in candidate.supplied:
        gap, element = result.gaps[number], _element_of(verse, result.gaps, number)
        place = range_of_gap(source, verse, result.gaps, number)
        holder = element if _is_bare_gap(element, source) else _holder_of_typed_gap(verse, gap, place)
        if holder is None:
            return []
        letters = escape(lost.strip(), quote=False)
        if "supplied" not in map(source.document.local_name, (holder, *holder.iterancestors())):
            tag = f"{holder.prefix}:supplied" if holder.prefix else "supplied"
            is_omitted = holder.get("reason") == "omitted" or (gap.length and verse.text[gap.at] in "⟨<")
            letters = f'<{tag} reason="{"omitted" if is_omitted else "lost"}">{letters}</{tag}>'
        text = " " * lost.startswith(" ") + letters + " " * lost.endswith(" ")
        found.append(TextEdit(place, source.document.encoding.escaped(text)))
    return found


def _element_of(verse: Verse, gaps: Sequence[Gap], number: int) -> Element | None:
    """Return the element that marks one of the *gaps* of a result. Several elements may stand at one offset."""
    at = gaps[number].at
    elements = [element for gap, element in zip(verse.gaps, verse.gap_elements, strict=True) if gap.at == at]
    earlier = sum(gap.at == at and not gap.length for gap in gaps[:number])
    return elements[earlier] if earlier < len(elements) and not gaps[number].length else None


def _is_bare_gap(element: Element | None, source: Source) -> bool:
    """Say whether *element* is a ``gap`` that can be replaced without losing a description or an identifier."""
    if element is None or source.document.local_name(element) != "gap":
        return False
    return len(element) == 0 and XML_ID not in element.attrib and "id" not in element.attrib


def _holder_of_typed_gap(verse: Verse, gap: Gap, place: Range) -> Element | None:
    """Return the element in which a typed gap stands, or ``None`` if ``supplied`` cannot take the place of that gap.

    It cannot if a tag stands inside the gap, if the element allows only text, or if a bracket would be left unpaired.
    """
    typed = verse.text[gap.at : gap.at + gap.length]
    has_no_tag = place.line == place.end_line and place.end_column - place.column == len(typed.strip())
    if not (typed and has_no_tag and (typed.count("[") == typed.count("]") or len(typed) == 1)):
        return None
    run = verse.run_at(gap.at)
    return None if run.whole else run.parent
