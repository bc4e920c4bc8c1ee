"""Scan one edition, and make the part of the corpus and the rows of the tables that it adds to an export."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import PurePath
from typing import NamedTuple

from tei_scansion.base.errors import InvalidResultError
from tei_scansion.base.files import printable
from tei_scansion.edition.annotate import spliced
from tei_scansion.edition.chunks import in_chunks
from tei_scansion.edition.edition import Edition, Line
from tei_scansion.edition.insertions import insertions, obstacles
from tei_scansion.edition.options import Options
from tei_scansion.edition.source import Source
from tei_scansion.edition.validation import check_under_tei_schema, missing_schema
from tei_scansion.output.export import corpus, tables
from tei_scansion.output.export.folder import checksum
from tei_scansion.output.export.tables import Row, TableFormat
from tei_scansion.tei.document import Document, Edit
from tei_scansion.tei.reading import references
from tei_scansion.tei.validation.schema import given_schema, tei_all
from tei_scansion.verse.scansion import Scansion


class Request(NamedTuple):
    """The settings that all editions of one export share."""

    options: Options
    table_format: TableFormat
    sure_only: bool
    works: dict[str, str]  #: This maps the real path of each edition to its name in the corpus.


class Rows(NamedTuple):
    """The rows of some lines. Words and syllables are already encoded, but verses still lack their group."""

    verses: list[Row]
    letters: list[str]  #: Each row of ``verses`` has the bare letters of its verse, by which repetitions are found.
    words: bytes
    syllables: bytes


@dataclass(frozen=True)
class Contribution:
    """Everything that one edition adds to an export."""

    source: dict[str, str]  #: This is the entry of the edition in datapackage.json.
    member: corpus.Member
    rows: list[Rows]
    counts: Counter[str]
    was_valid: bool  #: Whether the edition was valid under the schema of the corpus.
    missing_schema: str | None  #: The address of its own TEI schema, if that is not on this machine.
    refusal: InvalidResultError | None  #: Why the markup would break that schema. It stops the whole export.
    notices: list[str]
    used_overrides: set[str]


def work_names(paths: Iterable[str]) -> list[str]:
    """Return a name for each file. The names differ from one another, and each can start an ``xml:id``."""
    names: list[str] = []
    for path in paths:
        stem = re.sub(r"[^A-Za-z0-9_]+", "-", PurePath(path).stem).strip("-") or "work"
        name = stem = stem if stem[0].isalpha() and stem != "scansion" else f"work-{stem}"
        copy = 1
        while name in names:
            copy += 1
            name = f"{stem}-{copy}"
        names.append(name)
    return names


def _is_sure(result: Scansion) -> bool:
    return result.status in ("scanned", "checked") and bool(result.met) and not result.reason


def _letters(result: Scansion) -> str:
    """Return the letters of the verse without accents, spaces or punctuation."""
    tokens = result.trace.division.tokens if result.trace else ()
    return "".join([token.proclitic + token.word.letters for token in tokens])


class _Chunk(NamedTuple):
    """What one process returns for one chunk of an edition."""

    edits: list[Edit]
    dropped: list[int]  #: These are the offsets of the lines that ``--only scanned`` leaves out.
    counts: Counter[str]  #: This counts the statuses of the lines that are kept.
    rows: Rows


def contribution(data: bytes, file: str, name: str, request: Request, jobs: int = 1) -> Contribution:
    """Return the contribution of the edition *data*, which was read from *file* and is called *name* in the corpus."""
    options = replace(request.options, cache=False)  # The tables need more than the cache keeps.
    source, chunks, summary = in_chunks(data, options, file, partial(_chunk, name, request), jobs)
    document = source.document
    edits = [edit for each in chunks for edit in each.edits]
    notices, refusal = _under_own_schema(source, edits)
    annotated = document.edited([*edits, *source.without_stale_milestones(), *source.refresh.without_unselected()])
    offsets = {offset for each in chunks for offset in each.dropped}
    dropped = {line for line, span in document.spans.items() if span[0] in offsets}
    described = {
        "title": references.title_of(document, document.root) or name,
        "work": name,
        "file": printable(PurePath(file).name),
        "hash": checksum(data),
        "urn": references.urn_of(document, document.root),
        "licence": references.licence_of(document),
    }
    return Contribution(
        {key: value for key, value in described.items() if value},
        corpus.member(document, annotated, name, request.works, dropped),
        [each.rows for each in chunks],
        sum((each.counts for each in chunks), Counter()),
        _is_valid_for_corpus(document, options),
        missing_schema(document, options.schema),
        refusal,
        [*summary.notices(source), *notices],
        summary.used_overrides,
    )


def _under_own_schema(source: Source, edits: list[Edit]) -> tuple[list[str], InvalidResultError | None]:
    """Validate the edition as ``annotate`` would write it. Return the notices, and the error if it is refused."""
    result, was_annotated = spliced(source, edits)[0], source.refresh.given.has_declarations
    try:
        return check_under_tei_schema(source.document, result, source.options, was_annotated=was_annotated), None
    except InvalidResultError as error:
        return [], error


def _is_valid_for_corpus(document: Document, options: Options) -> bool:
    """Tell whether a whole edition is valid under the schema of the corpus, which is the given one or ``tei_all``."""
    schema = given_schema(options.schema) if options.schema else tei_all()
    return schema is not None and not schema.violations(document, document.source)


def _chunk(name: str, request: Request, edition: Edition) -> _Chunk:
    lines = [line for line in edition.lines if not request.sure_only or _is_sure(line.scansion)]
    unsure = (verse for verse, result in edition.scanned if request.sure_only and not _is_sure(result))
    several = any(work.ordinal > 1 for work in edition.source.works.values())
    return _Chunk(
        insertions(edition, obstacles(edition)),
        [edition.source.document.spans[line.element][0] for verse in unsure for line in verse.lines],
        Counter(line.scansion.status for line in lines),
        _rows(lines, name, several, request.table_format),
    )


def _rows(lines: list[Line], name: str, several: bool, table_format: TableFormat) -> Rows:
    """Return the rows of *lines*. If the file holds *several* works, the number of the work follows its *name*."""
    notation = tables.notation_of(table_format)
    verses = [tables.verse_row(f"{name}.{line.work}" if several else name, line, notation) for line in lines]
    firsts = [(row, line.scansion) for row, line in zip(verses, lines, strict=True) if not line.part]
    words = (word for row, result in firsts for word in tables.word_rows(row, result, notation))
    syllables = (syllable for row, result in firsts for syllable in tables.syllable_rows(row, result, notation))
    return Rows(
        verses,
        [_letters(line.scansion) for line in lines],
        tables.encoded("words", words, table_format),
        tables.encoded("syllables", syllables, table_format),
    )
