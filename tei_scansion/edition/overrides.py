"""Read and write the rows of an overrides file, in which the editor keeps verdicts outside the edition.

Each row has a key, a pattern, and perhaps the words of the verse. The key is a reference, perhaps after the end of a
file's path. A row that accepts a mend has the word ``mend`` for a pattern, and the mended verse in a fourth column:

    1.1;DDSDD;μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος
    il/text.xml:1.4;mend;ἡρώων, αὐτοὺς δὲ ἑλώρια τεῦχεν κύνεσσιν;ἡρώων, αὐτοὺς δὲ ἑλώρια τεῦχε κύνεσσιν
"""

import csv
import os
import re
import zlib
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, partial
from os import PathLike
from pathlib import PurePosixPath
from typing import NamedTuple

from unicodedata2 import normalize

from tei_scansion.base.decoding import LINE_END, decode_text
from tei_scansion.base.errors import InputError
from tei_scansion.base.files import display_name, printable, read_bytes
from tei_scansion.greek.letters import APOSTROPHES, read_word
from tei_scansion.greek.words import WORD, is_greek
from tei_scansion.metre.notation import read_pattern
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.tei.writing.patterns import NO_PATTERN

PATTERN_FORMS = "+--|+--|++|+--|+--|+x or DDSDD"
MEND = "mend"
_HEADINGS = ("pattern", "met")
_QUOTED = r'"(?:[^"]|"")*"'
#: A row. Before a tab, a key in quotes is taken as it stands, so it may start with # or hold a line break.
_ROW = re.compile(rf"(?:(?P<key>{_QUOTED})(?=\t[^\t\r\n]))?(?P<rest>[^\r\n]*)(?:\r\n?|\n|\Z)")
_QUOTED_OR_COMMENT = re.compile(rf"({_QUOTED})|\s#.*")
#: All but letters, digits, spaces and the accents, breathings, diaeresis and iota subscript of decomposed Greek.
_NOT_SPELLING = re.compile(f"[^\\w\\s\u0300\u0301\u0308\u0313\u0314\u0342\u0345]|[{APOSTROPHES}]")


class Overrides(dict[str, str | None]):
    """Patterns by key. Where ``texts`` has a verse's own text, the editor insists on the pattern.

    ``mends`` has, by key, the mended text of each verse for which the editor has accepted a mend.
    """

    def __init__(self, patterns: Mapping[str, str | None] | None = None, texts: Mapping[str, str] | None = None):
        super().__init__(patterns or {})
        self.texts = dict(texts or {})
        self.mends: dict[str, str] = {}

    def quoted_verse(self, key: str) -> str:
        """Return the verse that a row quotes, or "" if it quotes none. A third column that is not Greek is a remark."""
        text = self.texts.get(key, "")
        return text if is_greek(as_unicode(text)) else ""

    def is_for_another(self, reference: str, text: str) -> bool:
        """Return whether the row with this key quotes other letters than *text* has."""
        quoted = self.quoted_verse(reference)
        return bool(quoted) and digest(quoted) != digest(text)


def digest(text: str) -> str:
    """Return a checksum of the letters of *text*, ignoring accents, spaces and punctuation; "" if it has none."""
    return _checksum("".join(read_word(word).letters for word in WORD.findall(as_unicode(text))))


def digest_of_words(text: str) -> str:
    """Return a checksum of the words of *text* with their accents, ignoring capitals and punctuation."""
    spelling = _NOT_SPELLING.sub("", normalize("NFD", as_unicode(text)).lower())
    return _checksum(" ".join(spelling.split()))


def _checksum(text: str) -> str:
    return text and f"{zlib.crc32(text.encode('utf-8', 'surrogatepass')):08x}"


def keys_by_reference(keys: Iterable[str], file: str) -> dict[str, list[str]]:
    """Return the *keys* that may be meant for *file*, by the reference or id that they name, the most exact first."""
    found: dict[str, list[str]] = {}
    is_this_file = cache(partial(_names_file, file))
    for key in sorted(keys, key=len, reverse=True):
        # A path and a reference may both hold colons, so each colon is tried.
        references = [key[at + 1 :] for at, sign in enumerate(key) if sign == ":" and is_this_file(key[:at])]
        for reference in (*references, key):
            found.setdefault(reference, []).append(key)
    return found


def _names_file(file: str, path: str) -> bool:
    """Return whether *path* leads to *file* or is the end of its whole path. The extension may be left out."""

    def parts(name: str) -> tuple[str, ...]:
        return PurePosixPath(normalize("NFC", os.path.normcase(printable(name))).replace("\\", "/")).parts

    whole, given = parts(os.path.abspath(file)), parts(path)  # noqa: PTH100
    forms = whole, (*whole[:-1], PurePosixPath(*whole).stem)
    return bool(given) and any(given == form[-len(given) :] or parts(os.path.abspath(path)) == form for form in forms)  # noqa: PTH100


def row(*cells: str) -> str:
    """Return a row of an overrides file. A cell is quoted if it could otherwise be misread."""
    quoted = (
        '"' + cell.replace('"', '""') + '"' if re.search(r'["#\t\r\n]|^\s|\s$|^sep=', cell) else cell for cell in cells
    )
    return "\t".join(quoted).rstrip("\t")


def read_overrides(path: str | PathLike[str]) -> Overrides:
    """Read an overrides file.

    Columns may be parted by a tab, semicolon, comma or space. A header row and ``#`` comments are passed over.
    """
    name = display_name(path)
    found = Overrides()
    for number, splits in _rows(decode_text(read_bytes(path), name)):
        key, value, text, mended = next((each for each in splits if _is_verdict(each.value)), splits[0])
        if not (found or found.mends) and any(each.value.lower() in _HEADINGS for each in splits):
            continue
        if not (key and _is_verdict(value)):
            fault = f"{value!r} is no pattern" if key else "the reference is missing"
            raise InputError(f"{name}:{number}: {fault}; after the reference write {PATTERN_FORMS}, or {NO_PATTERN}")
        if value.lower() == MEND:
            if not mended:
                raise InputError(f"{name}:{number}: after {MEND} write the verse as it is, and then as it should be")
            is_second = found.mends.setdefault(key, mended) != mended or key in found
        else:
            is_second = found.setdefault(key, read_pattern(value)) != read_pattern(value) or key in found.mends
        if is_second:
            raise InputError(f"{name}:{number}: {key} already has another pattern or mend")
        if text:
            found.texts[key] = text
    return found


class _Columns(NamedTuple):
    key: str
    value: str
    text: str = ""
    mended: str = ""


def _is_verdict(value: str) -> bool:
    return value.lower() in (NO_PATTERN, MEND) or read_pattern(value) is not None


def _rows(content: str) -> Iterator[tuple[int, list[_Columns]]]:
    """Yield the line number of each row that is neither empty nor a comment, and the ways to split it into columns."""
    number = 1
    for match in _ROW.finditer(content):
        # The key takes no part in the splitting, so a letter stands in for it.
        splits = list(_splits("k" + match["rest"])) if match["key"] else []
        if splits and _is_verdict(splits[0].value):
            yield number, [splits[0]._replace(key=match["key"][1:-1].replace('""', '"'))]
        elif re.sub(r'[\s,;"]', "", match[0]) and not match[0].lstrip().lstrip('"').startswith(("#", "sep=")):
            yield number, list(_splits(LINE_END.sub(" ", match[0])))
        number += len(LINE_END.findall(match[0]))


def _splits(line: str) -> Iterator[_Columns]:
    """Yield the columns under each delimiter in turn, since a reference such as 1,3 may hold one of them."""
    line = _QUOTED_OR_COMMENT.sub(r"\1", line).replace("\0", "").strip()
    for delimiter in "\t;,":
        key, *rest = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) or [""]
        if rest := [cell.strip() for cell in rest if cell.strip()]:
            value = re.split("[\t;,]", rest[0])[0].strip().removeprefix("'")  # Spreadsheets put ' before a +.
            yield _Columns(key.strip(), value, *rest[1:3])
    key, *rest = line.split(maxsplit=1) or [""]
    yield _Columns(key, "".join(rest))
