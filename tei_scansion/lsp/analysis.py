"""Have the library read the text of an open document, and give its results their places in that text."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from tei_scansion.base.decoding import decode_xml
from tei_scansion.base.errors import InputError
from tei_scansion.base.ranges import Range
from tei_scansion.edition import caching
from tei_scansion.edition.edition import scan_source
from tei_scansion.edition.findings import Finding, findings
from tei_scansion.edition.form import in_form_of_file
from tei_scansion.edition.options import Options
from tei_scansion.edition.places import Places
from tei_scansion.edition.source import read_source
from tei_scansion.edition.validation import validate
from tei_scansion.edition.verses import VerseResult
from tei_scansion.lsp.excerpts import Excerpt, excerpts, whole
from tei_scansion.lsp.text import Span, Text
from tei_scansion.tei.document import Document, line_starts
from tei_scansion.verse.scansion import Scansion

BYTE_ORDER_MARK = "\ufeff"


class Settings(NamedTuple):
    """The tei-scansion.toml that applies to a document, and the fields of :class:`Options` that it sets."""

    file: Path | None
    values: Mapping[str, Any]
    like: tuple[Path, ...] = ()  #: the other editions in which supplements look for parallels

    def options(self, data: bytes, name: str) -> Options:
        """Return the options for the edition *data*. What the settings leave open is taken from its annotation."""
        defaults = Options(metre="auto" if self.file else "all")
        return replace(in_form_of_file(data, defaults, name), **{**self.values, "cache": True})


def as_bytes(string: str) -> bytes:
    """Return the text of a buffer as the bytes of a file.

    They are in the encoding that the text declares, so that the library writes no sign which that encoding lacks.
    If the text does not fit that encoding itself, they are in UTF-8 with a byte-order mark.
    """
    string = string.removeprefix(BYTE_ORDER_MARK)
    with suppress(InputError, UnicodeError, LookupError):
        declaration = string[: string.find(">") + 1].encode("ascii")
        return string.encode(decode_xml(declaration, "")[1].name)
    return string.encode("utf-8-sig", "replace")


def is_tei(document: Document) -> bool:
    return bool(document.ns) or document.is_p4 or document.local_name(document.root) in ("TEI", "teiCorpus")


class CheckedExcerpt:
    """The findings and the verses of one excerpt. Its spans count from the start of the excerpt."""

    def __init__(self, string: str, name: str, settings: Settings) -> None:
        self._line_starts = [int(string.startswith(BYTE_ORDER_MARK)), *line_starts(string)[1:]]
        data = as_bytes(string)
        self.options = settings.options(data, name)
        # Whether feet are wanted matters only for writing. They are read as ``check`` reads them.
        source = read_source(data, replace(self.options, feet=True), name)
        self.edition = scan_source(source, source.verses if is_tei(source.document) else [])
        self.findings = findings(self.edition)
        problems = validate(data, "none", name=name) if is_tei(source.document) else []
        #: Each error in our own markup, with the start of its line.
        self.problems = [(self.span(Range(line, 1, line, 1)), message) for line, message in problems]

    def span(self, place: Range) -> Span:
        starts = self._line_starts
        return Span(starts[place.line - 1] + place.column - 1, starts[place.end_line - 1] + place.end_column - 1)

    @cached_property
    def verses(self) -> list[tuple[Span, VerseResult]]:
        """The verses that were not skipped. Their places are found only when hints, a hover or a fix need them."""
        places = Places(self.edition.source)
        scanned = (each for each in self.edition.results if each.result.status != "skipped")
        return [(self.span(places.range(each.verse)), each) for each in scanned]


class Part(NamedTuple):
    """An excerpt of the present text, and what was found in it, perhaps in an earlier version of the text."""

    excerpt: Excerpt
    checked: CheckedExcerpt

    def span(self, place: Range) -> Span:
        """Return the place in the whole text of a range that the library gave for the excerpt."""
        return self.excerpt.in_whole(self.checked.span(place))


class PlacedVerse(NamedTuple):
    span: Span
    scanned: VerseResult
    part: Part

    def in_full(self) -> Scansion:
        return caching.in_full(self.scanned.result, self.part.checked.options)


class PlacedFinding(NamedTuple):
    span: Span
    finding: Finding
    part: Part


class DocumentAnalysis(NamedTuple):
    """All that is known of one version of a document. What stands in several excerpts is given once."""

    text: Text
    parts: list[Part]

    def findings(self) -> list[PlacedFinding]:
        found = {
            (span := part.span(finding.range), finding.reason): PlacedFinding(span, finding, part)
            for part in self.parts
            for finding in part.checked.findings
        }
        return [found[key] for key in sorted(found)]

    def problems(self) -> list[tuple[Span, str]]:
        """Return each error in our own markup, with the line on which it stands."""
        found = {
            (self.text.line_at(part.excerpt.in_whole(span).start), message)
            for part in self.parts
            for span, message in part.checked.problems
        }
        return sorted(found)

    def verses(self, span: Span) -> list[PlacedVerse]:
        """Return the verses that touch *span*, in the order of the text."""
        found = {verse.span: verse for verse in self._verses_near(span) if verse.span.touches(span)}
        return [found[key] for key in sorted(found)]

    def _verses_near(self, span: Span) -> Iterator[PlacedVerse]:
        for part in self.parts:
            # What lies outside all sections is in every excerpt, so the first one is enough for that.
            if part is self.parts[0] or part.excerpt.section.touches(span):
                for place, scanned in part.checked.verses:
                    yield PlacedVerse(part.excerpt.in_whole(place), scanned, part)

    def verse_at(self, offset: int) -> PlacedVerse | None:
        """Return the verse at *offset*, or else the nearest one on the same line."""

        def distance(verse: PlacedVerse) -> tuple[int, int]:
            # A verse in parts may have another between them, so of two that hold the offset the shorter wins.
            return max(verse.span.start - offset, offset - verse.span.end, 0), verse.span.end - verse.span.start

        return min(self.verses(self.text.line_at(offset)), key=distance, default=None)


class Analyser:
    """Analyses one version of a document after another, and keeps the results of the excerpts that stay the same."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._settings: Settings | None = None
        self._checked: dict[str, CheckedExcerpt] = {}

    def analyse(self, text: Text, settings: Settings) -> DocumentAnalysis:
        """Raise :class:`InputError` if the text cannot be read, as when it is not well-formed."""
        if settings != self._settings:
            self._settings, self._checked = settings, {}
        # An XPath and the references of overrides name lines by their place in the whole file.
        needs_whole = settings.values.get("select") or settings.values.get("overrides")
        wanted = [whole(text.string)] if needs_whole else excerpts(text.string)
        try:
            parts = [self._part(excerpt, settings) for excerpt in wanted]
        except InputError:  # Only the whole text tells whether the error is real, and on which line it is.
            parts = [self._part(whole(text.string), settings)]
        self._checked = {part.excerpt.string: part.checked for part in parts}
        return DocumentAnalysis(text, parts)

    def _part(self, excerpt: Excerpt, settings: Settings) -> Part:
        return Part(excerpt, self._checked.get(excerpt.string) or CheckedExcerpt(excerpt.string, self._name, settings))
