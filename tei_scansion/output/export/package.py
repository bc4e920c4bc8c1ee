"""Join the contributions of all editions into an export. The folder appears only when all of it is valid."""

import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from tei_scansion.base.decoding import Encoding
from tei_scansion.base.errors import InvalidResultError
from tei_scansion.base.flags import STATUSES
from tei_scansion.base.version import __version__
from tei_scansion.edition.options import Options
from tei_scansion.metre.model import Model, load_model
from tei_scansion.output.export import corpus, tables
from tei_scansion.output.export.contribution import Contribution
from tei_scansion.output.export.folder import CORPUS, PACKAGE, checksum, draft_of
from tei_scansion.output.export.pointers import RequiredIds
from tei_scansion.output.export.tables import Row, TableFormat
from tei_scansion.tei.document import Document
from tei_scansion.tei.validation.schema import forbidden_declarations, schema_of
from tei_scansion.tei.validation.validate import check_markup
from tei_scansion.tei.writing import header

SourceRecord = dict[str, Any]

FORMAT_VERSION = 1
_POINTERS_SHOWN = 20
_OUR_FILES = {
    CORPUS,
    PACKAGE,
    *(f"{table}.{ending}" for table in tables.COLUMNS for ending in ("csv", "jsonl")),
}


def export(parts: Iterable[Contribution], folder: Path, options: Options, table_format: TableFormat) -> list[str]:
    """Write the export to *folder*, and return the notices for the user.

    An earlier export in *folder* is replaced. Any other file there is left alone.
    """
    with draft_of(folder, _OUR_FILES) as draft:
        sources = _write(parts, draft, options, table_format)
    return [_notice(source["file"], source["unresolved"]) for source in sources if "unresolved" in source]


def _notice(file: str, pointers: list[str]) -> str:
    more = len(pointers) - _POINTERS_SHOWN
    listed = ", ".join(pointers[:_POINTERS_SHOWN]) + f", and {more} more, which {PACKAGE} lists" * (more > 0)
    return f"{file}: these pointers may not resolve in {CORPUS}: {listed}"


def _write(
    parts: Iterable[Contribution], folder: Path, options: Options, table_format: TableFormat
) -> list[SourceRecord]:
    """Validate the corpus, write all files to *folder*, and return the description of each edition in them."""
    model = load_model(options.model)
    frame = Document(corpus.opening() + corpus.CLOSING, CORPUS, Encoding("utf-8"))
    forbidden = forbidden_declarations(frame, options.schema)
    opening = frame.edited(header.declarations(frame, options.notation, model.name, model.credit, forbidden))
    opening = opening.removesuffix(corpus.CLOSING)
    paths = {table: folder / f"{table}.{table_format}" for table in tables.COLUMNS}
    verses: list[Row] = []
    letters: list[str] = []
    needs = []
    ids: set[str] = set()
    counts: Counter[str] = Counter()
    with (
        (folder / CORPUS).open("wb") as tei,
        paths["words"].open("wb") as words,
        paths["syllables"].open("wb") as syllables,
    ):
        tei.write(opening.encode())
        words.write(tables.heading("words", table_format))
        syllables.write(tables.heading("syllables", table_format))
        for part in parts:
            _validate(part, frame, opening + part.member.tei + corpus.CLOSING, options)
            tei.write(part.member.tei.encode())
            for share in part.rows:
                words.write(share.words)
                syllables.write(share.syllables)
                verses += share.verses
                letters += share.letters
            needs.append((part.source, part.member.required_ids))
            ids.update(part.member.ids)
            counts += part.counts
        tei.write(corpus.CLOSING.encode())
    sources = [_with_unresolved(source, needed, ids) for source, needed in needs]
    if not sources:
        return []
    rows = (tables.with_group(row, group) for row, group in zip(verses, _groups(verses, letters), strict=True))
    paths["verses"].write_bytes(tables.heading("verses", table_format) + tables.encoded("verses", rows, table_format))
    package = _package(folder, table_format, sources, counts, model)
    (folder / PACKAGE).write_bytes(json.dumps(package, ensure_ascii=False, indent=2).encode() + b"\n")
    return sources


def _validate(part: Contribution, frame: Document, text: str, options: Options) -> None:
    """Raise ``InvalidResultError`` unless *text*, the corpus *frame* with *part* as its only member, is valid."""
    if part.refusal:
        raise part.refusal
    refusal = f"{part.source['file']}: nothing exported"
    if problems := check_markup(frame, text):
        raise InvalidResultError(f"{refusal}: {problems[0].message}; validate gives the line")
    schema = schema_of(frame, options.schema)
    if schema and part.was_valid and (errors := schema.violations(frame, text)):
        cause = f"{CORPUS} would not be valid under {schema.name}: {errors[0].message}"
        raise InvalidResultError(f"{refusal}: {cause}; --schema none exports it nevertheless")


def _with_unresolved(source: SourceRecord, needs: RequiredIds, ids: set[str]) -> SourceRecord:
    """Add to the description of an edition those of its pointers whose targets are not among the corpus's *ids*."""
    unresolved = [pointer for pointer, needed in needs.items() if needed is None or not ids.issuperset(needed)]
    return source | {"unresolved": unresolved} if unresolved else source


def _groups(verses: list[Row], letters: list[str]) -> list[int | None]:
    """Return for each row the number that it shares with the repetitions of its verse, or None if there is none.

    Groups are numbered in the order in which they first occur. The parts of a split verse count as one occurrence.
    """
    times = Counter(key for row, key in zip(verses, letters, strict=True) if key and tables.is_first_part(row))
    numbers = {key: number for number, key in enumerate((key for key in times if times[key] > 1), 1)}
    return [numbers.get(key) for key in letters]


def _package(
    folder: Path, table_format: TableFormat, sources: list[SourceRecord], counts: Counter[str], model: Model
) -> dict[str, Any]:
    """Return the content of datapackage.json, which describes the files in *folder* as a Frictionless data package."""

    def resource(name: str, file: str, **more: Any) -> dict[str, Any]:
        data = (folder / file).read_bytes()
        return {
            "name": name,
            "path": file,
            **more,
            "bytes": len(data),
            "hash": checksum(data),
        }

    resources = [resource("corpus", CORPUS, format="xml", mediatype="application/tei+xml", encoding="utf-8")]
    for table, columns in tables.COLUMNS.items():
        schema: dict[str, Any] = {"fields": [column._asdict() for column in columns]}
        if table == "verses":
            schema["primaryKey"] = ["id"]
        else:
            schema["foreignKeys"] = [{"fields": ["verse"], "reference": {"resource": "verses", "fields": ["id"]}}]
        dialect: dict[str, Any] = {"encoding": "utf-8"}
        if table_format == "csv":
            dialect |= {"mediatype": "text/csv", "dialect": {"delimiter": ",", "quoteChar": '"', "doubleQuote": True}}
        resources.append(
            resource(table, f"{table}.{table_format}", type="table", format=table_format, **dialect, schema=schema)
        )
    return {
        "name": "scanned-greek-verse",
        "description": f"Greek verse scanned by tei-scansion. {model.credit}".strip(),
        "tei-scansion": {
            "format": FORMAT_VERSION,
            "version": __version__,
            "model": model.name,
            "counts": {status: counts[status] for status in STATUSES},
        },
        "sources": sources,
        "resources": resources,
    }
