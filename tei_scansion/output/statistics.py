"""Count the metrical features of verses, and write what ``stats`` prints. The report charts the same numbers."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby, zip_longest
from pathlib import PurePath
from textwrap import wrap
from typing import NamedTuple

from tei_scansion.base.signs import LONG
from tei_scansion.edition.edition import Edition, Line
from tei_scansion.greek.rules import LICENCE_COSTS
from tei_scansion.metre.metres import HEXAMETER, METRES
from tei_scansion.metre.patterns import PATTERNS, VARIANTS
from tei_scansion.output.export.tables import csv_cell
from tei_scansion.verse.laws import LAWS
from tei_scansion.verse.scansion import Scansion

#: A feature is something that a verse can have. It is given as the name of a table and the name of a row in it.
Feature = tuple[str, str]
BUCOLIC = "bucolic-diaeresis"
#: The text format shows this many works side by side. The widths are in characters.
_SIDE_BY_SIDE, _NAME_WIDTH, _CELL_WIDTH = 3, 26, 18


class Tally(NamedTuple):
    """How many verses of one metre a work or a book has, and how many of them have each feature."""

    file: str
    work: str
    book: str
    metre: str
    verses: int
    counts: Counter[Feature]


def _variation(foot: int, filling: str) -> Feature:
    """Return the feature of a foot, counted from 0, that has a spondee or a resolution. *filling* tells which."""
    return "spondees" if filling == LONG else "resolutions", f"foot {foot + 1}"


@cache
def features_of_metre(name: str) -> tuple[Feature, ...]:
    """Return every feature that is counted in the metre called *name*, in the order of the tables."""
    metre = METRES[name]
    return (
        *(("variants", variant.letters) for variant in VARIANTS.values() if metre is HEXAMETER),
        *dict.fromkeys(_variation(foot, filling) for foot, _, filling in metre.variations),
        *(("caesurae", caesura) for caesura in [*metre.caesurae, *[BUCOLIC] * (metre is HEXAMETER)]),
        *(("main caesura", caesura) for caesura in metre.main_caesurae + metre.lesser_caesurae),
        *(("licences", licence) for licence in LICENCE_COSTS),
        *(("laws", law.name) for law in LAWS.values() if name in law.sedes),
    )


@cache
def _features_of_pattern(met: str) -> list[Feature]:
    """Return the features that follow from the pattern alone: its variant, its spondees and its resolutions."""
    pattern = PATTERNS[met]
    metre = pattern.metre
    fillings = [forms[foot] for forms, foot in zip(metre.written_forms, pattern.feet, strict=True)]
    varied = (
        _variation(foot, filling) for foot, place, filling in metre.variations if fillings[foot][place] == filling
    )
    return [*([("variants", VARIANTS[met].letters)] if met in VARIANTS else []), *dict.fromkeys(varied)]


def is_counted(result: Scansion) -> bool:
    """Say whether the verse counts in the statistics. It does if it is whole and has a pattern that fits it."""
    return bool(result.reading) and not (result.status == "checked" and result.reason)


def features(result: Scansion) -> list[Feature]:
    """Return the features of a verse for which ``is_counted`` holds."""
    return [
        *_features_of_pattern(result.met or ""),
        *[("caesurae", name) for name in result.caesurae + (BUCOLIC,) * result.bucolic_diaeresis],
        *([("main caesura", result.main_caesura[0])] if result.main_caesura else []),
        *[("licences", name) for name in result.licences],
        *[("laws", name) for name in result.breaches],
    ]


def works(edition: Edition) -> Iterator[tuple[str, list[Line]]]:
    """Yield the name of each work in a file, together with the first line of each of its verses."""
    for (_, title), lines in groupby(edition.first_lines(), key=lambda line: (line.work, line.title)):
        yield title or PurePath(edition.source.name).name, list(lines)


def tally(file: str, work: str, lines: Iterable[Line], *, by_book: bool) -> list[Tally]:
    """Count the features of *lines* for each metre, and with *by_book* also for each book.

    The book of a line is the part of its reference before the first full stop.
    """
    verses: Counter[tuple[str, str]] = Counter()
    counts: dict[tuple[str, str], Counter[Feature]] = defaultdict(Counter)
    for line in lines:
        if is_counted(result := line.scansion):
            book = line.reference.partition(".")[0] if by_book and "." in line.reference else ""
            key = book, result.metre or ""
            verses[key] += 1
            counts[key].update(features(result))
    return [Tally(file, work, *key, verses[key], counts[key]) for key in verses]


def _records(tallies: Sequence[Tally]) -> Iterator[tuple[str | int | float, ...]]:
    for each in tallies:
        for feature in features_of_metre(each.metre):
            count = each.counts[feature]
            yield (*each[:4], *feature, count, each.verses, round(100 * count / each.verses, 2))


_COLUMNS = ("file", "work", "book", "metre", "table", "name", "count", "verses", "percent")


def as_csv(tallies: Sequence[Tally]) -> Iterator[str]:
    return (",".join(map(csv_cell, record)) for record in [_COLUMNS, *_records(tallies)])


def as_json(tallies: Sequence[Tally]) -> Iterator[str]:
    records = (dict(zip(_COLUMNS, record, strict=True)) for record in _records(tallies))
    yield "[\n" + ",\n".join(json.dumps(r | {"book": r["book"] or None}, ensure_ascii=False) for r in records) + "\n]"


def as_text(tallies: Sequence[Tally]) -> Iterator[str]:
    """Yield the tables of each metre, with a few works or books side by side. Licences that none uses are left out."""
    namesakes = Counter(work for _, work in {(each.file, each.work) for each in tallies})
    for metre in METRES:
        of_metre = [each for each in tallies if each.metre == metre]
        for first in range(0, len(of_metre), _SIDE_BY_SIDE):
            shown = of_metre[first : first + _SIDE_BY_SIDE]
            names = (f"{each.file if namesakes[each.work] > 1 else each.work} {each.book}" for each in shown)
            headings = zip_longest(*(wrap(name, _CELL_WIDTH - 2) for name in names), fillvalue="")
            yield from (_line("", heading) for heading in headings)
            yield _line(f"{metre}s", [f"{each.verses:,}" for each in shown])
            for table, rows in groupby(features_of_metre(metre), key=lambda feature: feature[0]):
                yield f"\n{table}"
                for row in rows:
                    if table != "licences" or any(each.counts[row] for each in shown):
                        shares = [(each.counts[row], 100 * each.counts[row] / each.verses) for each in shown]
                        yield _line(f"  {row[1]}", [f"{count:,} {share:6.2f} %" for count, share in shares])
            yield ""


def _line(name: str, cells: Iterable[str]) -> str:
    return (name.ljust(_NAME_WIDTH) + "".join(cell.rjust(_CELL_WIDTH) for cell in cells)).rstrip()


FORMATS = {"text": as_text, "csv": as_csv, "json": as_json}
