"""One edition's share of an export, validated."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import NamedTuple

from tei_scansion.base import pool
from tei_scansion.edition.edition import Edition, Line, read_edition
from tei_scansion.edition.insertions import insertions, obstacles
from tei_scansion.edition.options import Options
from tei_scansion.output import tables
from tei_scansion.output.tables import Row, TableFormat
from tei_scansion.tei.reading import references
from tei_scansion.tei.validation.schema import check_schema
from tei_scansion.tei.writing import corpus
from tei_scansion.verse.scansion import Scansion

#: Bytes of TEI that make it worth starting a second process, which must scan the whole file again.
_LARGE = 400_000
#: The share of the rows that the first process then makes; it also has the TEI to write.
_FIRST_SHARE = 0.3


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
    return "".join(token.proclitic + token.entry.word.letters for token in tokens)


def _lines(edition: Edition, request: Request) -> list[Line]:
    return [line for line in edition.lines if not request.sure_only or _is_sure(line.scansion)]


def contribution(data: bytes, file: str, name: str, request: Request, jobs: int = 1) -> Contribution:
    """The share of the work called *name*, whose *file* holds *data*."""
    if jobs < 2 or len(data) < _LARGE:
        return _contribution(data, file, name, request, 1)
    with pool.workers(1) as workers:
        rest = workers.submit(_later_rows, data, file, name, request)
        first = _contribution(data, file, name, request, _FIRST_SHARE)
        return replace(first, rows=[*first.rows, rest.result()])


def _later_rows(data: bytes, file: str, name: str, request: Request) -> Rows:
    return _rows(read_edition(data, request.options, file), name, request, _FIRST_SHARE, 1)


def _contribution(data: bytes, file: str, name: str, request: Request, share: float) -> Contribution:
    edition = read_edition(data, request.options, file)
    document, schema = edition.source.document, request.options.schema
    annotated = document.edited(
        [*insertions(edition, obstacles(edition)), *edition.source.refresh.without_unselected()]
    )
    unsure = (verse for verse, result in edition.scanned if request.sure_only and not _is_sure(result))
    dropped = {line.element for verse in unsure for line in verse.lines}
    source = {
        "title": references.title_of(document, document.root) or name,
        "work": name,
        "file": PurePath(file).name,
        "hash": "sha256:" + hashlib.sha256(data).hexdigest(),
        "urn": references.urn_of(document, document.root),
        "licence": references.licence_of(document),
    }
    return Contribution(
        {key: value for key, value in source.items() if value},
        corpus.member(document, annotated, name, request.works, dropped),
        [_rows(edition, name, request, 0, share)],
        Counter(line.scansion.status for line in _lines(edition, request)),
        bool(schema) and not check_schema(document, [document.source], schema or "")[0],
        edition.notices,
        edition.used_overrides,
    )


def _rows(edition: Edition, name: str, request: Request, start: float, stop: float) -> Rows:
    """Those of the lines between two shares of the edition."""
    lines, notation = _lines(edition, request), tables.notation_of(request.table_format)
    lines = lines[int(start * len(lines)) : int(stop * len(lines))]
    several = any(line.work > 1 for line in edition.lines)
    verses = [tables.verse_row(f"{name}.{line.work}" if several else name, line, notation) for line in lines]
    firsts = [(row[:3], line.scansion) for row, line in zip(verses, lines, strict=True) if not line.part]
    words = (row for place, result in firsts for row in tables.word_rows(place, result, notation))
    syllables = (row for place, result in firsts for row in tables.syllable_rows(place, result, notation))
    return Rows(
        verses,
        [_letters(line.scansion) for line in lines],
        tables.encoded("words", words, request.table_format),
        tables.encoded("syllables", syllables, request.table_format),
    )
