"""The rows and columns of an export, as CSV or JSON Lines."""

import json
import re
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import islice
from typing import Literal, NamedTuple, get_args

from tei_scansion.base.flags import STATUSES
from tei_scansion.base.memo import Memo
from tei_scansion.edition.edition import Line
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.notation import Notation, written
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible

TableFormat = Literal["csv", "jsonl"]
Cell = str | int | float | bool | None
Row = list[Cell]


class Column(NamedTuple):
    name: str
    type: str  #: as Frictionless names it
    description: str


_PLACE = (
    Column("work", "string", "The source, named after its file."),
    Column("reference", "string", "The citation of the line, such as 1.23. Read it as text."),
)
_VERSE = Column("verse", "string", "The id of the verse's row, or of its first part's.")
COLUMNS = {
    "verses": (
        Column("id", "string", "Work and reference; the key of this table."),
        *_PLACE,
        Column("urn", "string", "The CTS URN of the line, where the edition has one."),
        Column("text", "string", "The line as it was read, without notes and rejected readings."),
        Column("status", "string", f"One of {', '.join(STATUSES)}."),
        Column("reason", "string", "Why the verse is doubtful, failed, partial or skipped."),
        Column("metre", "string", f"One of {', '.join(METRES)}."),
        Column("met", "string", "The pattern of the whole verse."),
        Column("variant", "string", "Dactyl or spondee in feet 1 to 5 of a hexameter, such as DDSDD."),
        Column("variant_index", "string", "The variant's number; its first digit counts the spondees."),
        Column("caesurae", "string", "The caesurae, parted by spaces."),
        Column("bucolic_diaeresis", "boolean", "A word ends with a dactylic fourth foot."),
        Column("spondaic_fifth", "boolean", "The fifth foot is a spondee."),
        Column("breaches_hermann", "boolean", "Hermann's bridge is not kept."),
        Column("licences", "string", "The licences that the reading uses, parted by spaces."),
        Column("part", "integer", "1, or for a later part of a split verse its number."),
        Column("group", "integer", "Shared by verses that have the same letters; empty for one that stands once."),
        Column("main_caesura", "string", "The first caesura by rank that parts no word from its appositive."),
        Column("word_ends", "string", "The sedes at which each appositive group but the first starts."),
        Column("breaches", "string", "The laws that the verse breaks, parted by spaces."),
    ),
    "words": (
        _VERSE,
        *_PLACE,
        Column("n", "integer", "The number of the word in the verse."),
        Column("text", "string", "The word as it is printed."),
        Column("sedes", "number", "Where it starts: 1 is the first princeps, 2 its biceps, 2.5 the second short."),
        Column("shape", "string", "Its quantities; empty for a word without a vowel."),
    ),
    "syllables": (
        _VERSE,
        *_PLACE,
        Column("n", "integer", "The number of the syllable in the verse."),
        Column("text", "string", "The syllable, with the punctuation after it."),
        Column("foot", "integer", "The number of its foot."),
        Column("quantity", "string", "Long, short or anceps."),
        Column("rules", "string", "The rule behind the quantity, then any other that bears on the syllable."),
    ),
}
#: A verse's row is made with these cells at its end, and ``encoded`` moves them to their columns.
_MADE_LAST = ("part", "group")
_SIGNS = {each: Memo(partial(written, notation=each)) for each in get_args(Notation)}
#: What starts a row, parts its cells and ends it.
_FRAMES = {"csv": ("", ",", "\r\n"), "jsonl": ("{", ", ", "}\n")}
_ROWS_AT_ONCE = 5_000
_SEDES: Memo[float, str] = Memo("{:g}".format)
_NEEDS_QUOTES = re.compile('[,"\r\n]')


def notation_of(table_format: TableFormat) -> Notation:
    """A spreadsheet would take a pattern that starts with + for a formula."""
    return "unicode" if table_format == "csv" else "epidoc"


def verse_row(work: str, line: Line, notation: Notation) -> Row:
    """The cells of a line (see ``_MADE_LAST``), but for its group, which only the whole corpus can tell."""
    result, variant = line.scansion, line.scansion.variant
    features = [result.bucolic_diaeresis, result.spondaic_fifth, result.breaches_hermann]
    return [
        *(f"{work}:{line.reference}", work, line.reference, line.urn, line.text),
        *(result.status, result.reason, result.metre, _SIGNS[notation][result.met or ""]),
        *((variant.letters, variant.index) if variant else (None, None)),
        " ".join(result.caesurae),
        *(features if result.reading else [None] * len(features)),
        " ".join(result.licences),
        result.main_caesura[0] if result.main_caesura else None,
        " ".join(map(_SEDES.__getitem__, result.word_ends)),
        " ".join(result.breaches),
        line.part + 1,
    ]


class PieceRows:
    """Writes the rows of words and syllables. They are many and much alike, so each run of cells is spelt once."""

    def __init__(self, table_format: TableFormat) -> None:
        self._format, signs = table_format, _SIGNS[notation_of(table_format)]
        self._start, self._comma, end = _FRAMES[table_format]
        spelt = self._spelt
        self._numbers: Memo[int, str] = Memo(lambda n: spelt(n=n))
        self._texts: Memo[str, str] = Memo(lambda text: spelt(text=legible(text)))
        self._of_word: Memo[tuple[float, str], str] = Memo(lambda key: spelt(sedes=key[0], shape=signs[key[1]]) + end)
        self._of_syllable: Memo[tuple[int, str, tuple[str, ...]], str] = Memo(
            lambda key: spelt(foot=key[0], quantity=signs[key[1]], rules=" ".join(key[2])) + end
        )

    def _spelt(self, **cells: Cell) -> str:
        is_csv = self._format == "csv"
        return "".join([self._comma + (csv_cell(c) if is_csv else _json_cell(name, c)) for name, c in cells.items()])

    def place(self, row: Row) -> str:
        """How each row starts that belongs to the verse with this *row*."""
        return self._start + self._spelt(verse=row[0], work=row[1], reference=row[2]).removeprefix(self._comma)

    def words(self, place: str, result: Scansion) -> str:
        numbers, texts, rest = self._numbers, self._texts, self._of_word
        words = enumerate(result.word_fields(), 1)
        return "".join([f"{place}{numbers[n]}{texts[text]}{rest[sedes, shape]}" for n, (text, sedes, shape) in words])

    def syllables(self, place: str, result: Scansion) -> str:
        numbers, texts, rest = self._numbers, self._texts, self._of_syllable
        rows = [
            f"{place}{numbers[n]}{texts[text]}{rest[foot, quantity, rules]}"
            for n, (text, _, quantity, foot, rules) in enumerate(result.syllable_fields(), 1)
        ]
        return "".join(rows)


PIECE_ROWS = Memo(PieceRows)


def heading(table: str, table_format: TableFormat) -> bytes:
    """Excel reads a CSV as UTF-8 only after a byte-order mark."""
    names = ",".join(column.name for column in COLUMNS[table])
    return f"{names}\r\n".encode("utf-8-sig") if table_format == "csv" else b""


def encoded(table: str, rows: Iterable[Sequence[Cell]], table_format: TableFormat) -> bytes:
    """The cells of a column repeat, so each is spelt only once, which the csv module cannot do."""
    names = [column.name for column in COLUMNS[table]]
    made = sorted(names, key=_MADE_LAST.__contains__)
    is_csv = table_format == "csv"
    spellings = [Memo(csv_cell if is_csv else partial(_json_cell, name)) for name in names]
    start, comma, end = _FRAMES[table_format]
    pieces, rest = [], iter(rows)
    while batch := list(islice(rest, _ROWS_AT_ONCE)):
        columns = dict(zip(made, zip(*batch, strict=True), strict=True))
        cells = (map(spelt.__getitem__, columns[name]) for name, spelt in zip(names, spellings, strict=True))
        pieces.append("".join([start + comma.join(row) + end for row in zip(*cells, strict=True)]).encode())
    return b"".join(pieces)


def _json_cell(name: str, cell: Cell) -> str:
    return f'"{name}": {json.dumps(None if cell == "" else cell, ensure_ascii=False)}'


def csv_cell(cell: Cell) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    if not isinstance(cell, str):
        return "" if cell is None else str(cell).upper()
    text = "'" + cell if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
