"""Scan verses that come as plain text."""

import re
from collections.abc import Iterable
from os import PathLike
from typing import get_args

from tei_scansion.base.decoding import LINE_END
from tei_scansion.base.errors import InputError
from tei_scansion.greek.words import is_greek
from tei_scansion.scanning import poem
from tei_scansion.scanning.poem import MetreChoice
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.verse.scansion import Scansion

_NUMBER = re.compile(r"[(\[]?(\d+(?:[.,:]\d+)*[a-z]?)(?:[)\].:]+\s*|\s+|(?=[^\x00-\x7f]))")
_XML = re.compile(r"\s*<(?:\?xml|!DOCTYPE|(?:\w+:)?(?:TEI|teiCorpus))")


def scan(verse: str, *, metre: MetreChoice = "auto", model: str | PathLike[str] = "default") -> Scansion:
    """Scan one verse. With no neighbours to go by, ``auto`` reads it as a hexameter."""
    return scan_lines([verse], metre=metre, model=model)[0]


def scan_lines(
    verses: Iterable[str], *, metre: MetreChoice = "auto", model: str | PathLike[str] = "default"
) -> list[Scansion]:
    """Scan the verses of a poem in order, so that ``auto`` can tell where it is elegiac."""
    if metre not in get_args(MetreChoice):
        raise InputError(f"metre must be one of {', '.join(get_args(MetreChoice))}, not {metre!r}")
    return poem.scan_poems(scanner_for(model), [poem.Unscanned(verse) for verse in verses], metre)


def _is_verse(field: str) -> bool:
    """Whether what stands before a tab is Greek words rather than an id."""
    return len(field.split()) > 1 and is_greek(field) and (len(field) > 20 or not re.search(r"\d", field))


def read_verses(text: str, name: str) -> list[tuple[str, str]]:
    """The id and verse of each line that is not blank. A line with no id of its own is counted."""
    if _XML.match(text):
        raise InputError(f"{name}:1: this is XML; use annotate or check for an edition")
    verses: list[tuple[str, str]] = []
    for row in LINE_END.split(text):
        row = row.lstrip("\N{ZERO WIDTH NO-BREAK SPACE}")  # files joined with cat bring their marks along
        if not row.strip():
            continue
        identifier, tab, verse = row.partition("\t")
        if not tab or not identifier.strip() or _is_verse(identifier):
            number = _NUMBER.match(row.strip())
            identifier, verse = (number[1], row.strip()[number.end() :]) if number else ("", row)
        verses.append((identifier.strip() or str(len(verses) + 1), " ".join(verse.split())))
    if not verses:
        raise InputError(f"{name}: there is no verse in it")
    return verses
