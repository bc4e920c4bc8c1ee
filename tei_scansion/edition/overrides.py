"""Read a file of the editor's own patterns: reference, then pattern, one verse a line."""

import re
from os import PathLike

from tei_scansion.base.decoding import LINE_END, decode_text
from tei_scansion.base.errors import InputError
from tei_scansion.base.files import display_name, read_bytes
from tei_scansion.metre.notation import read_pattern

NO_PATTERN = "none"

_ROW = re.compile(r"""\s*"?([^\t,;"]+?)"?\s*[\t,;]\s*"?'?([^\t,;"]*).*|\s*(\S+)\s+(.*)""")


def read_overrides(path: str | PathLike[str]) -> dict[str, str | None]:
    """Columns may be parted by a tab, comma, semicolon or space. A header row and ``#`` comments are passed over."""
    name = display_name(path)
    found: dict[str, str | None] = {}
    for number, row in enumerate(LINE_END.split(decode_text(read_bytes(path), name)), 1):
        if not row.strip(' \t,;"') or row.lstrip().startswith(("#", "sep=")):
            continue
        match = _ROW.fullmatch(re.sub(r"\s#.*", "", row))
        reference, value = (match[1] or match[3], match[2] or match[4] or "") if match else (row.strip(), "")
        value = value.strip()
        if not found and value.lower() in ("pattern", "met"):
            continue
        pattern = read_pattern(value)
        if pattern is None and value.lower() != NO_PATTERN:
            raise InputError(
                f"{name}:{number}: {value!r} is no pattern; after the reference write "
                f"+--|+--|++|+--|+--|+x, DDSDD or {NO_PATTERN}"
            )
        if found.setdefault(reference, pattern) != pattern:
            raise InputError(f"{name}:{number}: {reference} already has another pattern")
    return found
