"""The first step through an edition: from its bytes to its verses."""

from dataclasses import dataclass
from functools import cached_property

from tei_scansion.base.errors import InputError
from tei_scansion.edition.options import Options
from tei_scansion.lexicon.boundaries import parts_words
from tei_scansion.tei.document import Document, Element
from tei_scansion.tei.reading import references
from tei_scansion.tei.reading.elements import Choices
from tei_scansion.tei.reading.reader import Reader, Verse, known_witnesses
from tei_scansion.tei.writing.refresh import Refresh, Scope, set_aside


@dataclass(frozen=True)
class Source:
    """An edition that is read but not scanned. An earlier run's markup is set aside, but for what is checked."""

    options: Options
    refresh: Refresh
    reader: Reader
    verses: list[Verse]

    @property
    def document(self) -> Document:
        return self.refresh.bare

    @property
    def name(self) -> str:
        return self.document.name

    @cached_property
    def references(self) -> dict[Element, str]:
        in_text = [line.element for verse in self.verses if verse.setting.in_text for line in verse.lines]
        aside = [line.element for verse in self.verses if not verse.setting.in_text for line in verse.lines]
        found = dict(zip(in_text, references.references(self.document, in_text), strict=True))
        return found | {element: f"aside-{number}" for number, element in enumerate(aside, 1)}


def read_source(data: bytes, options: Options, name: str, reopened: frozenset[int] = frozenset()) -> Source:
    scope = Scope(options.lines, options.select, options.feet, reopened)
    refresh = set_aside(Document.from_bytes(data, name), scope, parts_words)
    reader = Reader(refresh.bare, Choices(options.reading, _siglum(refresh.bare, options.witness)), options.lines)
    return Source(options, refresh, reader, reader.verses())


def _siglum(document: Document, witness: str | None) -> str | None:
    if not witness:
        return None
    siglum, known = witness.removeprefix("#"), known_witnesses(document)
    if known and siglum not in known:
        raise InputError(f"{document.name}: no witness {siglum!r}; it has {', '.join(known[:30])}")
    return siglum
