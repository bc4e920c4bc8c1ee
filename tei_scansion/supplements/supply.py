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


def range_of_gap(source: Source, verse: Verse, gap: Gap) -> Range:
    """Return the range of the element that marks a gap, or of the characters in which it is typed."""
    element = _element_of(gap, verse)
    places = Places(source)
    return places.range(verse, gap.at, gap.at + gap.length) if element is None else places.range_of_element(element)


def edits(source: Source, verse: Verse, result: Scansion, candidate: Candidate) -> list[TextEdit]:
    """Return the edits that write *candidate* into its gaps as ``supplied``, or none if that cannot be done safely."""
    found = []
    for number, lost in candidate.supplied:
        gap = result.gaps[number]
        element, place = _element_of(gap, verse), range_of_gap(source, verse, gap)
        if not (_is_bare_gap(element, source) or _is_plainly_typed(gap, verse, place)):
            return []
        holder = verse.lines[0].element if element is None else element
        tag = f"{holder.prefix}:supplied" if holder.prefix else "supplied"
        is_omitted = element is not None and element.get("reason") == "omitted"
        letters = escape(lost.strip(), quote=False)
        if not any(each.start <= gap.at < each.end for each in result.supplements):
            letters = f'<{tag} reason="{"omitted" if is_omitted else "lost"}">{letters}</{tag}>'
        text = " " * lost.startswith(" ") + letters + " " * lost.endswith(" ")
        encoding = source.document.encoding.name
        found.append(TextEdit(place, text.encode(encoding, "xmlcharrefreplace").decode(encoding)))
    return found


def _element_of(gap: Gap, verse: Verse) -> Element | None:
    marked = zip(verse.gaps, verse.gap_elements, strict=True)
    return next((element for each, element in marked if each.at == gap.at and not gap.length), None)


def _is_bare_gap(element: Element | None, source: Source) -> bool:
    """A ``gap`` with a description or an identifier is not replaced, since those would be lost."""
    if element is None or source.document.local_name(element) != "gap":
        return False
    return len(element) == 0 and XML_ID not in element.attrib and "id" not in element.attrib


def _is_plainly_typed(gap: Gap, verse: Verse, place: Range) -> bool:
    """A typed gap is replaced only if no tag stands inside it, and no bracket of it has its fellow outside it."""
    typed = verse.text[gap.at : gap.at + gap.length]
    has_no_tag = place.line == place.end_line and place.end_column - place.column == len(typed.strip())
    return bool(typed) and has_no_tag and typed.count("[") == typed.count("]")
