"""The rows of an export as bytes. An epic has three million cells but few values, so each is spelled once."""

import json
import re
from collections.abc import Iterable, Sequence
from functools import partial
from operator import getitem

from tei_scansion.base.memo import Memo
from tei_scansion.output.tables import COLUMNS, Cell, TableFormat

_FORMULA = ("=", "+", "-", "@", "\t", "\r")
_NEEDS_QUOTES = re.compile('[",\r\n]')


def encoded(table: str, rows: Iterable[Sequence[Cell]], table_format: TableFormat) -> bytes:
    # A memo for each column, since a dictionary takes True for 1.
    spell = _for_csv if table_format == "csv" else _for_json
    columns: list[Memo[Cell, bytes]] = [Memo(partial(spell, column.name)) for column in COLUMNS[table]]
    if table_format == "csv":
        return b"".join([b",".join(map(getitem, columns, row)) + b"\r\n" for row in rows])
    return b"".join([b"{%b}\n" % b", ".join(map(getitem, columns, row)) for row in rows])


def _for_json(name: str, cell: Cell) -> bytes:
    return f'"{name}": {json.dumps(None if cell == "" else cell, ensure_ascii=False)}'.encode()


def _for_csv(_: str, cell: Cell) -> bytes:
    if not isinstance(cell, str):
        return b"" if cell is None else str(cell).upper().encode()
    text = "'" * cell.startswith(_FORMULA) + cell  # which keeps a spreadsheet from running it
    return ('"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text).encode()
