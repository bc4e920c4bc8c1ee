"""Read a list of verses in plain text: one a line, perhaps with an id."""

import re

from tei_scansion.base.decoding import LINE_END
from tei_scansion.base.errors import InputError
from tei_scansion.greek.words import is_greek

_NUMBER = re.compile(r"[(\[]?(\d+(?:[.,:]\d+)*[a-z]?)(?:[)\].:]+\s*|\s+|(?=[^\x00-\x7f]))")
_XML = re.compile(r"\s*<(?:\?xml|!DOCTYPE|(?:\w+:)?(?:TEI|teiCorpus))")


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
