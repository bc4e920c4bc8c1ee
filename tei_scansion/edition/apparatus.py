"""The readings of an apparatus with which a verse would not scan."""

from collections.abc import Iterator
from typing import NamedTuple

from tei_scansion.edition.edition import Edition, Line
from tei_scansion.metre.metres import METRES
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.tei.reading.elements import readings_of, witnesses
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible


class BrokenVariant(NamedTuple):
    line: Line
    reading: str
    witnesses: tuple[str, ...]
    scansion: Scansion


def broken_variants(edition: Edition) -> Iterator[BrokenVariant]:
    """Try each reading by itself, in each verse that scans."""
    source = edition.source
    scanner = scanner_for(source.options.model)
    for each in edition.scanned:
        verse, result = each
        for app in (app for line in verse.lines for app in line.apps) if result.met else ():
            for reading in readings_of(source.document, app):
                text = source.reader.again(verse, verse.forced | {reading}).text
                other = scanner.scan(text, METRES[result.metre or ""])
                if text != verse.text and not other.met:
                    words = legible("".join(reading.itertext()))
                    yield BrokenVariant(edition.line(each), words, tuple(witnesses(reading)), other)
