"""Define the columns of the three tables of an export, and write their rows as CSV or JSON Lines."""

import json
import re
from collections.abc import Iterable, Sequence
from functools import partial
from operator import getitem
from typing import Literal, NamedTuple

import unicodedata2

from tei_scansion.base.flags import STATUSES
from tei_scansion.base.memo import Memo
from tei_scansion.edition.edition import Line
from tei_scansion.greek import betacode
from tei_scansion.greek.letters import ELIDED, Mark, read_word
from tei_scansion.greek.words import is_greek
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.notation import Notation, written
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible

TableFormat = Literal["csv", "jsonl"]
Cell = str | int | float | bool | None
Row = list[Cell]


class Column(NamedTuple):
    name: str
    type: str  #: This is the name of the type in a Frictionless table schema.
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
        Column("form", "string", "The word for matching: in Greek letters, without signs, with an acute for a grave."),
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
_VERSE_COLUMNS = [column.name for column in COLUMNS["verses"]]
_PART, _GROUP = _VERSE_COLUMNS.index("part"), _VERSE_COLUMNS.index("group")
#: For each format, these are the strings that start a row, separate its cells and end it.
_FRAMES = {"csv": ("", ",", "\r\n"), "jsonl": ("{", ", ", "}\n")}
#: These are the diacritics that the column ``form`` keeps, in the order in which Unicode composes them.
_DIACRITICS = {
    Mark.SMOOTH: "\N{COMBINING COMMA ABOVE}",
    Mark.ROUGH: "\N{COMBINING REVERSED COMMA ABOVE}",
    Mark.DIAERESIS: "\N{COMBINING DIAERESIS}",
    Mark.ACUTE: "\N{COMBINING ACUTE ACCENT}",
    Mark.CIRCUMFLEX: "\N{COMBINING GREEK PERISPOMENI}",
}
_NEEDS_QUOTES = re.compile('[,"\r\n]')


def notation_of(table_format: TableFormat) -> Notation:
    """Return the notation of patterns. CSV has Unicode signs, because a spreadsheet takes a leading + for a formula."""
    return "unicode" if table_format == "csv" else "epidoc"


def verse_row(work: str, line: Line, notation: Notation) -> Row:
    """Return the row of a line. Its group is left empty, because that depends on the whole corpus."""
    result, variant = line.scansion, line.scansion.variant
    features = [result.bucolic_diaeresis, result.spondaic_fifth, result.breaches_hermann]
    return [
        *(f"{work}:{line.reference}", work, line.reference, line.urn, line.text),
        *(result.status, result.reason, result.metre, written(result.met or "", notation)),
        *((variant.letters, variant.index) if variant else (None, None)),
        " ".join(result.caesurae),
        *(features if result.reading else [None] * len(features)),
        " ".join(result.licences),
        line.part + 1,
        None,
        result.main_caesura[0] if result.main_caesura else None,
        " ".join(f"{sedes:g}" for sedes in result.word_ends),
        " ".join(result.breaches),
    ]


def is_first_part(verse: Row) -> bool:
    """Say whether this row of the table of verses is a whole verse, or the first part of a split one."""
    return verse[_PART] == 1


def with_group(verse: Row, group: int | None) -> Row:
    """Return this row of the table of verses with its group filled in."""
    return [*verse[:_GROUP], group, *verse[_GROUP + 1 :]]


def word_rows(verse: Row, result: Scansion, notation: Notation) -> list[Row]:
    """Return a row for each word of *result*. Each starts with the id, work and reference of the row *verse*."""
    is_beta_code = not is_greek(result.text)
    return [
        [*verse[:3], n, legible(text), sedes, written(shape, notation), _FORMS[text, is_beta_code]]
        for n, (text, sedes, shape) in enumerate(result.word_fields(), 1)
    ]


def _form(word: tuple[str, bool]) -> str:
    """Return a word without what depends on its neighbours or on the printer, so that its occurrences are equal.

    The argument is the word as it is printed, and whether that is Beta Code. Capitals stay, and so does elision.
    """
    text, is_beta_code = word
    read = read_word(greek := betacode.to_unicode(text) if is_beta_code else text)
    letters, has_accent = [], False
    for letter, marks, offset in zip(read.letters, read.marks, read.offsets, strict=True):
        if has_accent:  # A second accent comes from an enclitic: ἄλγεά τε.
            marks &= ~Mark.ACCENT
        has_accent = has_accent or bool(marks & Mark.ACCENT)
        if marks & Mark.SUBSCRIPT:
            letters.append("\N{COMBINING GREEK YPOGEGRAMMENI}")
        else:
            diacritics = "".join(sign for mark, sign in _DIACRITICS.items() if marks & mark)
            letters.append((letter if greek[offset].islower() else letter.upper()) + diacritics)
    form = unicodedata2.normalize("NFC", "".join(letters))
    return form + ELIDED if read.elided else re.sub("σ$", "ς", form)


_FORMS = Memo(_form)


def syllable_rows(verse: Row, result: Scansion, notation: Notation) -> list[Row]:
    """Return a row for each syllable of *result*. Each starts with the id, work and reference of the row *verse*."""
    return [
        [*verse[:3], n, legible(text), foot, written(quantity, notation), " ".join(rules)]
        for n, (text, _, quantity, foot, rules) in enumerate(result.syllable_fields(), 1)
    ]


def heading(table: str, table_format: TableFormat) -> bytes:
    """Return what stands before the rows. CSV starts with a byte-order mark, without which Excel misreads UTF-8."""
    names = ",".join(column.name for column in COLUMNS[table])
    return f"{names}\r\n".encode("utf-8-sig") if table_format == "csv" else b""


def encoded(table: str, rows: Iterable[Sequence[Cell]], table_format: TableFormat) -> bytes:
    """Return the *rows* of this *table* as they stand in its file."""
    # The cells of a column repeat very often, so each different cell is encoded only once.
    columns = [Memo(csv_cell if table_format == "csv" else partial(_json_cell, each.name)) for each in COLUMNS[table]]
    start, comma, end = _FRAMES[table_format]
    return "".join(start + comma.join(map(getitem, columns, row)) + end for row in rows).encode()


def _json_cell(name: str, cell: Cell) -> str:
    return f'"{name}": {json.dumps(None if cell == "" else cell, ensure_ascii=False)}'


def csv_cell(cell: Cell) -> str:
    """Return a cell as CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    if not isinstance(cell, str):
        return "" if cell is None else str(cell).upper()
    text = "'" + cell if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
