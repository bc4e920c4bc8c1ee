"""One edition's share of an export, validated."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from itertools import starmap
from operator import attrgetter
from pathlib import PurePath
from typing import NamedTuple

from tei_scansion.edition.edition import Edition, Line
from tei_scansion.edition.insertions import insertions, obstacles
from tei_scansion.edition.options import Options
from tei_scansion.edition.sharing import in_stretches
from tei_scansion.output.export import tables
from tei_scansion.output.export.tables import Row, TableFormat
from tei_scansion.tei.document import Edit
from tei_scansion.tei.reading import references
from tei_scansion.tei.validation.schema import check_schema
from tei_scansion.tei.writing import corpus
from tei_scansion.verse.scansion import Scansion


class Request(NamedTuple):
    """What is asked of every edition of an export."""

    options: Options
    table_format: TableFormat
    sure_only: bool
    works: dict[str, str]  #: the name of each file in the corpus, by its real path


class Rows(NamedTuple):
    verses: list[Row]
    letters: list[str]  #: for each row, what a repetition of its verse would share with it
    words: bytes
    syllables: bytes


@dataclass(frozen=True)
class Contribution:
    source: dict[str, str]  #: for datapackage.json
    member: corpus.Member
    rows: list[Rows]
    counts: Counter[str]
    was_valid: bool  #: under the full schema, if one is given
    notices: list[str]
    used_overrides: set[str]


def work_names(paths: Iterable[str]) -> list[str]:
    """A name for each file that is unlike the others and can start an ``xml:id``."""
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
    tokens = result.trace.division.tokens if result.trace else ()
    return "".join([token.proclitic + token.entry.word.letters for token in tokens])


class _Stretch(NamedTuple):
    edits: list[Edit]
    dropped: list[int]  #: the offsets of the lines that are left out
    counts: Counter[str]  #: of the others
    rows: Rows


def contribution(data: bytes, file: str, name: str, request: Request, jobs: int = 1) -> Contribution:
    """The share of the work called *name*, whose *file* holds *data*."""
    options = replace(request.options, cache=False)  # the tables need more than it keeps
    source, stretches, summary = in_stretches(data, options, file, partial(_stretch, name, request), jobs)
    document, schema = source.document, options.schema
    edits = [edit for each in stretches for edit in each.edits]
    annotated = document.edited([*edits, *source.refresh.without_unselected()])
    offsets = {offset for each in stretches for offset in each.dropped}
    dropped = {line for line, span in document.spans.items() if span[0] in offsets}
    described = {
        "title": references.title_of(document, document.root) or name,
        "work": name,
        "file": PurePath(file).name,
        "hash": "sha256:" + hashlib.sha256(data).hexdigest(),
        "urn": references.urn_of(document, document.root),
        "licence": references.licence_of(document),
    }
    return Contribution(
        {key: value for key, value in described.items() if value},
        corpus.member(document, annotated, name, request.works, dropped),
        [each.rows for each in stretches],
        sum((each.counts for each in stretches), Counter()),
        bool(schema) and not check_schema(document, [document.source], schema or "")[0],
        summary.notices(source),
        summary.used_overrides,
    )


def _stretch(name: str, request: Request, edition: Edition) -> _Stretch:
    lines = [line for line in edition.lines if not request.sure_only or _is_sure(line.scansion)]
    unsure = (verse for verse, result in edition.scanned if request.sure_only and not _is_sure(result))
    several = any(work.ordinal > 1 for work in edition.source.works.values())
    return _Stretch(
        insertions(edition, obstacles(edition)),
        [edition.source.document.spans[line.element][0] for verse in unsure for line in verse.lines],
        Counter(line.scansion.status for line in lines),
        _rows(lines, name, several, request.table_format),
    )


def _rows(lines: list[Line], name: str, several: bool, table_format: TableFormat) -> Rows:
    notation = tables.notation_of(table_format)
    for dear in (attrgetter("licences"), attrgetter("word_ends")):  # each in a pass of its own, as in ``base.stages``
        for line in lines:
            dear(line.scansion)
    verses = [tables.verse_row(f"{name}.{line.work}" if several else name, line, notation) for line in lines]
    pieces = tables.PIECE_ROWS[table_format]
    firsts = [(pieces.place(row), line.scansion) for row, line in zip(verses, lines, strict=True) if not line.part]
    return Rows(
        verses,
        [_letters(line.scansion) for line in lines],
        "".join(starmap(pieces.words, firsts)).encode(),
        "".join(starmap(pieces.syllables, firsts)).encode(),
    )
