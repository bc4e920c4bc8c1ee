"""Read an overrides file, in which the editor keeps verdicts outside the edition.

Each row has a reference, a pattern, and perhaps the words of the verse:

    iliad.xml:1.1;DDSDD;μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος
"""

import csv
import re
import zlib
from collections.abc import Iterator, Mapping
from os import PathLike

from tei_scansion.base.decoding import LINE_END, decode_text
from tei_scansion.base.errors import InputError
from tei_scansion.base.files import display_name, read_bytes
from tei_scansion.greek.letters import read_word
from tei_scansion.greek.words import WORD, is_greek
from tei_scansion.metre.notation import read_pattern
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.tei.writing.patterns import NO_PATTERN

PATTERN_FORMS = "+--|+--|++|+--|+--|+x or DDSDD"
_HEADINGS = ("pattern", "met")


class Overrides(dict[str, str | None]):
    """Patterns by reference. Where ``texts`` has a verse's own text, the editor insists on the pattern."""

    def __init__(self, patterns: Mapping[str, str | None] | None = None, texts: Mapping[str, str] | None = None):
        super().__init__(patterns or {})
        self.texts = dict(texts or {})

    def is_for_another(self, reference: str, text: str) -> bool:
        """Return whether the verdict quotes other words than *text*. A third column that is not Greek is a remark."""
        seen = self.texts.get(reference, "")
        return is_greek(as_unicode(seen)) and digest(seen) != digest(text)


def digest(text: str) -> str:
    """Return a checksum of the letters of *text*, ignoring accents, spaces and punctuation; "" if it has none."""
    letters = "".join(read_word(word).letters for word in WORD.findall(as_unicode(text)))
    return letters and f"{zlib.crc32(letters.encode()):08x}"


def read_overrides(path: str | PathLike[str]) -> Overrides:
    """Read an overrides file.

    Columns may be parted by a tab, semicolon, comma or space. A header row and ``#`` comments are passed over.
    """
    name = display_name(path)
    found = Overrides()
    for number, row in enumerate(LINE_END.split(decode_text(read_bytes(path), name)), 1):
        if not re.sub(r'[\s,;"]', "", row) or row.lstrip().lstrip('"').startswith(("#", "sep=")):
            continue
        splits = list(_splits(re.sub(r"\s#.*", "", row).strip()))
        reference, value, text = next((each for each in splits if _is_verdict(each[1])), splits[0])
        if not found and any(each[1].lower() in _HEADINGS for each in splits):
            continue
        if not (reference and _is_verdict(value)):
            fault = f"{value!r} is no pattern" if reference else "the reference is missing"
            raise InputError(f"{name}:{number}: {fault}; after the reference write {PATTERN_FORMS}, or {NO_PATTERN}")
        if found.setdefault(reference, read_pattern(value)) != read_pattern(value):
            raise InputError(f"{name}:{number}: {reference} already has another pattern")
        if text:
            found.texts[reference] = text
    return found


def _is_verdict(value: str) -> bool:
    return value.lower() == NO_PATTERN or read_pattern(value) is not None


def _splits(row: str) -> Iterator[tuple[str, str, str]]:
    """Yield the three columns under each delimiter in turn, since a reference such as 1,3 may hold one of them."""
    for delimiter in "\t;,":
        reference, *rest = next(csv.reader([row.replace("\0", "")], delimiter=delimiter, skipinitialspace=True))
        if rest := [cell.strip() for cell in rest if cell.strip()]:
            value = re.split("[\t;,]", rest[0])[0].strip().removeprefix("'")  # Spreadsheets put ' before a +.
            yield reference.strip(), value, rest[1] if rest[1:] else ""
    reference, *rest = row.split(maxsplit=1)
    yield reference, "".join(rest), ""
