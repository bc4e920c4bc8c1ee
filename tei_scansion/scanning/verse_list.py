"""Read a list of verses in plain text. Each line holds one verse, and may have an id."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import count

from tei_scansion.base.decoding import LINE_END
from tei_scansion.base.errors import InputError
from tei_scansion.greek.words import is_greek
from tei_scansion.scanning.preprocessing import as_unicode

_REFERENCE = r"\d+(?:[.,:]\d+)*[a-z]?"  # 5, 1.23 or 24a
#: A reference at the start of a row. It is followed by a stop or a bracket, by a space, or directly by Greek.
_NUMBER_BEFORE = re.compile(rf"[(\[]?({_REFERENCE})(?:[)\].:]+\s*|\s+|(?=[^\x00-\x7f]))")
#: A reference at the end of a row, bare or in brackets.
_NUMBER_AFTER = re.compile(rf"\s({_REFERENCE}|\(\d+[a-z]?\)|\[\d+[a-z]?\])\Z")
#: Two Greek words with a digit are an id such as "Ἰλιάς Α 5" up to this many characters. It was set by hand.
_LONGEST_ID = 20
#: Word and PDF readers also end a line with a vertical tab, a form feed or one of Unicode's separators.
_ROW_END = re.compile(LINE_END.pattern + "|[\v\f\x85\u2028\u2029]")
_XML = re.compile(r"\s*<(?:\?xml|!DOCTYPE|(?:\w+:)?(?:TEI|teiCorpus))")


def _is_verse(field: str) -> bool:
    """Whether what stands before a tab is Greek words rather than an id."""
    may_be_id = len(field) <= _LONGEST_ID and re.search(r"\d", field)
    return len(field.split()) > 1 and is_greek(as_unicode(field)) and not may_be_id


def _id_and_verse(row: str) -> tuple[str, str]:
    """Split a row into its id, which may be empty, and its verse."""
    identifier, tab, verse = row.partition("\t")
    if tab and identifier.strip() and not _is_verse(identifier):
        return identifier.strip(), verse
    row = row.strip()
    if number := _NUMBER_BEFORE.match(row):
        return number[1], row[number.end() :]
    if number := _NUMBER_AFTER.search(row):
        return number[1].strip("()[]"), row[: number.start()]
    return "", row


def _unique(ids: list[str]) -> Iterator[str]:
    """Yield a distinct id for each of *ids*.

    An empty one becomes its place in the list, or the next number that is free. A second 5 becomes 5~2.
    """
    taken, counted = set(ids), 0
    seen: Counter[str] = Counter()
    for place, given in enumerate(ids, 1):
        if given:
            seen[given] += 1
            yield given if seen[given] == 1 else f"{given}~{seen[given]}"
        else:
            counted = next(number for number in count(max(place, counted + 1)) if str(number) not in taken)
            yield str(counted)


def read_verses(text: str, name: str) -> list[tuple[str, str]]:
    """Return the id and the verse of each line that is not blank. No two have the same id."""
    if _XML.match(text):
        raise InputError(f"{name}:1: this is XML; use annotate or check for an edition")
    # Files joined with cat bring their byte-order marks along.
    rows = (row.lstrip("\N{ZERO WIDTH NO-BREAK SPACE}") for row in _ROW_END.split(text))
    found = [_id_and_verse(row) for row in rows if row.strip()]
    if not found:
        raise InputError(f"{name}: there is no verse in it")
    ids = _unique([identifier for identifier, _ in found])
    return [(identifier, " ".join(verse.split())) for identifier, (_, verse) in zip(ids, found, strict=True)]
