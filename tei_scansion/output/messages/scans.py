"""Write what ``scan`` prints, as text, TSV or JSON. Each verse comes with the identifier that it is listed under."""

import json
from collections.abc import Iterator, Sequence

from tei_scansion.metre.notation import Notation, to_unicode, written
from tei_scansion.verse.scansion import Scansion, close_rival

_COLUMNS = (
    "id",
    "status",
    "met",
    "reason",
    "detail",
    "metre",
    "variant",
    "index",
    "caesurae",
    "rival",
    "text",
)


def _row(identifier: str, result: Scansion, notation: Notation) -> dict[str, str]:
    """Return the cells that TSV and JSON both give for one verse, by the names of their columns."""
    variant = result.variant
    values = (
        identifier,
        result.status,
        written(result.met or "", notation),
        result.reason,
        result.detail,
        result.metre or "",
        variant.letters if variant else "",
        variant.index if variant else "",
        " ".join(result.caesurae),
        written(close_rival(result) or "", notation),
        result.text,
    )
    return dict(zip(_COLUMNS, values, strict=True))


def as_tsv(verses: Sequence[tuple[str, Scansion]], notation: Notation) -> Iterator[str]:
    yield "\t".join(_COLUMNS)
    for identifier, result in verses:
        yield "\t".join(_row(identifier, result, notation).values())


def as_json(verses: Sequence[tuple[str, Scansion]], notation: Notation) -> Iterator[str]:
    yield "["
    for number, (identifier, result) in enumerate(verses, 1):
        record = {name: value or None for name, value in _row(identifier, result, notation).items()} | {
            "cost": result.cost,
            "caesurae": result.caesurae,
            "bucolic_diaeresis": result.bucolic_diaeresis,
            "spondaic_fifth": result.spondaic_fifth,
            "breaches_hermann": result.breaches_hermann,
            "main_caesura": result.main_caesura[0] if result.main_caesura else None,
            "word_ends": result.word_ends,
            "breaches": result.breaches,
            "licences": result.licences,
            "feet": result.feet,
            "syllables": [vars(s) | {"quantity": written(s.quantity, notation)} for s in result.syllables],
            "words": [vars(word) | {"shape": written(word.shape, notation)} for word in result.words],
        }
        yield json.dumps(record, ensure_ascii=False) + "," * (number < len(verses))
    yield "]"


def as_text(verses: Sequence[tuple[str, Scansion]], notation: Notation) -> Iterator[str]:
    width = max(len(identifier) for identifier, _ in verses)
    for identifier, result in verses:
        met = written(result.met or "", notation)
        yield f"{identifier:>{width}}  {result.status:8}  {met:22}  {'|'.join(result.feet) or result.text}"
        if result.reason and result.status != "skipped":
            rival = close_rival(result)
            yield f"{'':{width}}  {result.reason}: {result.detail}" + (f"; rival {to_unicode(rival)}" if rival else "")


FORMATS = {"text": as_text, "tsv": as_tsv, "json": as_json}
