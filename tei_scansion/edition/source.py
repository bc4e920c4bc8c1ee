"""Parse the bytes of an edition and find its lines. This is the first of the three steps through an edition."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from tei_scansion.base.errors import InputError
from tei_scansion.edition import running_text
from tei_scansion.edition.options import Options
from tei_scansion.greek import asides, word_division, words
from tei_scansion.proofreading.boundaries import parts_words
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.reading import references
from tei_scansion.tei.reading.reader import Reader, Verse
from tei_scansion.tei.reading.text import Language
from tei_scansion.tei.reading.variants import TextChoice, Witness, known_witnesses, witness_named
from tei_scansion.tei.writing.ownership import is_adopted_verse_start, lines_with_feet
from tei_scansion.tei.writing.refresh import Refresh, Scope, set_aside
from tei_scansion.tei.writing.strip import without_tags

_GREEK = Language(word_division.word_ends_between, asides.is_mark, words.has_ordinary_letters)


class Work(NamedTuple):
    """One text of a file, which may hold several."""

    ordinal: int  #: which text of a ``teiCorpus`` it is, from 1
    title: str
    urn: str


@dataclass(frozen=True)
class Source:
    """An edition that is parsed but not yet scanned. An earlier run's markup is set aside, except in checked lines."""

    options: Options
    refresh: Refresh
    reader: Reader
    verses: list[Verse]
    #: In running text, the milestones that are yet to be written, and those of an earlier run that start no verse.
    new_milestones: Collection[Element] = ()
    stale_milestones: Collection[Element] = ()

    def without_stale_milestones(self) -> Iterator[Edit]:
        """Yield the edits that remove the stale milestones, except those that keep their flags or were edited."""
        stale = (each for each in self.stale_milestones if each in self.refresh.earlier)
        return without_tags(self.document, (each for each in stale if not is_adopted_verse_start(each)))

    @property
    def why_no_lines(self) -> str:
        """The end of a message that says that the file has no lines."""
        return "no verse was found in it" if self.options.lines == "flow" else f"it has no <{self.options.lines}>"

    @property
    def document(self) -> Document:
        return self.refresh.bare

    @property
    def name(self) -> str:
        return self.document.name

    def location(self, element: Element) -> str:
        """Return the name of the file and the line number of *element*, with which a message starts."""
        return f"{self.name}:{self.refresh.line_number(element)}"

    def citation(self, line: Element) -> str:
        """Return the location of a line followed by its reference, as in ``iliad.xml:120: 1.23``."""
        return f"{self.location(line)}: {self.references[line]}"

    @cached_property
    def references(self) -> dict[Element, str]:
        """The reference of each line. Lines outside the text, as in notes, are numbered apart."""
        in_text = [line.element for verse in self.verses if verse.setting.in_text for line in verse.lines]
        aside = [line.element for verse in self.verses if not verse.setting.in_text for line in verse.lines]
        lines = (line for verse in self.verses for line in verse.lines)
        parents = {line.element: line.runs[0].parent for line in lines if line.element in self.new_milestones}
        found = dict(zip(in_text, references.references(self.document, in_text, parents), strict=True))
        return found | {element: f"aside-{number}" for number, element in enumerate(aside, 1)}

    @cached_property
    def with_feet(self) -> set[Element]:
        """The lines whose feet are already marked and must be kept."""
        if self.options.lines != "flow":
            return lines_with_feet(self.document)
        in_feet = {each for seg in self.document.iter("seg") if seg.get("type") == "foot" for each in seg.iter()}
        lines = (line for verse in self.verses for line in verse.lines)
        return {line.element for line in lines if any(run.parent in in_feet for run in line.runs)}

    @cached_property
    def works(self) -> dict[Element, Work]:
        """For each poem, the text that it belongs to."""
        document, found = self.document, {}
        works: dict[Element, Work] = {}
        for poem in dict.fromkeys([verse.setting.poem for verse in self.verses]):
            if (work := references.work_of(document, poem)) not in works:
                title, urn = references.title_of(document, work), references.urn_of(document, work)
                works[work] = Work(len(works) + 1, title, urn)
            found[poem] = works[work]
        return found


def read_source(data: bytes, options: Options, name: str, reopened: frozenset[int] = frozenset()) -> Source:
    """Parse the edition in *data* and find its verses. *reopened* is passed on to :class:`Scope`."""
    scope = Scope(options.line_element, options.select, options.feet, reopened)
    refresh = set_aside(data, name, scope, parts_words)
    choice = TextChoice(options.reading, _witness(refresh.bare, options.witness))
    reader = Reader(refresh.bare, choice, options.lines, _GREEK)
    if options.lines != "flow":
        return Source(options, refresh, reader, reader.verses())
    found = running_text.find_verses(refresh, reader, options)
    if refresh.selected is not None:
        refresh.selected.update(running_text.selected_among_new(found, refresh, options, reopened))
    return Source(options, refresh, reader, found.verses, dict.fromkeys(found.new), found.stale)


def _witness(document: Document, witness: str | None) -> Witness | None:
    """Return the witness that ``--witness`` names. It is an error if the file has others but not this one."""
    if not witness:
        return None
    siglum, known = witness.removeprefix("#"), known_witnesses(document)
    if known and siglum not in known:
        raise InputError(f"{document.name}: no witness {siglum!r}; it has {', '.join(known[:30])}")
    return witness_named(document, siglum)
