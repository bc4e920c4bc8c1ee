"""Find the variants of an apparatus with which a verse would not scan."""

from collections.abc import Iterator
from typing import NamedTuple

from tei_scansion.edition.edition import Edition, Line
from tei_scansion.metre.notation import metre_of_pattern
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.tei.document import Element
from tei_scansion.tei.reading.variants import says_where_text_is_lost, variants_of, witnesses
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible


class BrokenVariant(NamedTuple):
    """A ``lem`` or ``rdg`` that breaks the metre of its line."""

    line: Line
    words: str
    witnesses: tuple[str, ...]
    scansion: Scansion
    element: Element


def broken_variants(edition: Edition) -> Iterator[BrokenVariant]:
    """Put each variant by itself into each verse that scans, and yield those with which it no longer does."""
    source = edition.source
    scanner = scanner_for(source.options.model)
    for each in edition.results:
        verse, result = each
        for app in (app for line in verse.lines for app in line.apps) if result.met else ():
            for variant in variants_of(source.document, app):
                changed = source.reader.again(verse, verse.forced | {variant})
                if changed.text == verse.text or says_where_text_is_lost(variant):
                    continue
                other = scanner.scan(changed.text, metre_of_pattern(result.met or ""))
                if not other.met:
                    words = legible("".join(variant.itertext()))
                    yield BrokenVariant(edition.line(each), words, tuple(witnesses(variant)), other, variant)
