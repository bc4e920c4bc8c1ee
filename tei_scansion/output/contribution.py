"""One edition's share of an export, validated."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import PurePath

from tei_scansion.edition.edition import Edition
from tei_scansion.edition.insertions import insertions, obstacles
from tei_scansion.output import tables
from tei_scansion.output.tables import Row, TableFormat
from tei_scansion.tei.reading import references
from tei_scansion.tei.validation.schema import check_schema
from tei_scansion.tei.writing import corpus
from tei_scansion.verse.scansion import Scansion


@dataclass(frozen=True)
class Contribution:
    source: dict[str, str]  #: for datapackage.json
    tei: str
    verses: list[Row]
    letters: list[str]  #: for each row, what a repetition of its verse would share with it
    words: bytes
    syllables: bytes
    counts: Counter[str]
    was_valid: bool  #: under the full schema, if one is given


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


def contribution(edition: Edition, data: bytes, name: str, table_format: TableFormat, sure_only: bool) -> Contribution:
    """*data* is the file that *edition* was read from."""
    options = edition.source.options
    document, notation = edition.source.document, tables.notation_of(table_format)
    annotated = document.edited(
        [*insertions(edition, obstacles(edition)), *edition.source.refresh.without_unselected()]
    )
    unsure = (v for v, result in edition.scanned if sure_only and not _is_sure(result))
    dropped = {line.element for verse in unsure for line in verse.lines}
    lines = [line for line in edition.lines if not sure_only or _is_sure(line.scansion)]
    several = any(line.work > 1 for line in edition.lines)
    verses = [tables.verse_row(f"{name}.{line.work}" if several else name, line, notation) for line in lines]
    firsts = [(row[:3], line.scansion) for row, line in zip(verses, lines, strict=True) if not line.part]
    words = (row for place, result in firsts for row in tables.word_rows(place, result, notation))
    syllables = (row for place, result in firsts for row in tables.syllable_rows(place, result, notation))
    source = {
        "title": references.title_of(document, document.root) or name,
        "work": name,
        "file": PurePath(edition.source.name).name,
        "hash": "sha256:" + hashlib.sha256(data).hexdigest(),
        "urn": references.urn_of(document, document.root),
        "licence": references.licence_of(document),
    }
    return Contribution(
        {key: value for key, value in source.items() if value},
        corpus.member(document, annotated, name, dropped),
        verses,
        [_letters(line.scansion) for line in lines],
        tables.encoded("words", words, table_format),
        tables.encoded("syllables", syllables, table_format),
        Counter(line.scansion.status for line in lines),
        bool(options.schema) and not check_schema(document, [document.source], options.schema or "")[0],
    )
