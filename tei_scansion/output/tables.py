"""The rows and columns of an export, as CSV or JSON Lines."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from tei_scansion.edition.edition import Line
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
        Column("status", "string", "scanned, doubtful, failed, checked or skipped."),
        Column("reason", "string", "Why the verse is doubtful, failed or skipped."),
        Column("metre", "string", "hexameter or pentameter."),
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


def notation_of(table_format: TableFormat) -> Notation:
    """A spreadsheet would take a pattern that starts with + for a formula."""
    return "unicode" if table_format == "csv" else "epidoc"


def verse_row(work: str, line: Line, notation: Notation) -> Row:
    """The row of a line, but for its group, which only the whole corpus can tell."""
    result, variant = line.scansion, line.scansion.variant
    features = [result.bucolic_diaeresis, result.spondaic_fifth, result.breaches_hermann]
    return [
        *(f"{work}:{line.reference}", work, line.reference, line.urn, line.text),
        *(result.status, result.reason, result.metre, written(result.met or "", notation)),
        *((variant.letters, variant.index) if variant else (None, None)),
        " ".join(result.caesurae),
        *(features if result.reading else [None] * len(features)),
        *(" ".join(result.licences), line.part + 1),
    ]


def word_rows(place: Row, result: Scansion, notation: Notation) -> Iterator[Row]:
    for n, word in enumerate(result.words, 1):
        yield [*place, n, word.text, word.sedes, written(word.shape, notation)]


def syllable_rows(place: Row, result: Scansion, notation: Notation) -> Iterator[Row]:
    for n, each in enumerate(result.syllables, 1):
        yield [
            *place,
            n,
            legible(each.text),
            each.foot,
            written(each.quantity, notation),
            " ".join(each.rules),
        ]


def heading(table: str, table_format: TableFormat) -> bytes:
    """Excel reads a CSV as UTF-8 only after a byte-order mark."""
    names = ",".join(column.name for column in COLUMNS[table])
    return f"{names}\r\n".encode("utf-8-sig") if table_format == "csv" else b""


def encoded(table: str, rows: Iterable[Sequence[Cell]], table_format: TableFormat) -> bytes:
    if table_format == "jsonl":
        names = [column.name for column in COLUMNS[table]]
        records = ({n: None if cell == "" else cell for n, cell in zip(names, row, strict=True)} for row in rows)
        return "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records).encode()
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue().encode()


def _inert(cell: Cell) -> Cell:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    if isinstance(cell, str):
        return "'" + cell if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell
    return str(cell).upper() if isinstance(cell, bool) else cell
