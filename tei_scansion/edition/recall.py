"""Scan only the passages that no earlier run has scanned."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from hashlib import sha256
from itertools import repeat
from typing import Any, NamedTuple

from tei_scansion.base import cache
from tei_scansion.base.memo import Memo
from tei_scansion.edition.options import Options
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.model import BUILT_IN, Model, load_model
from tei_scansion.scanning.passages import InputLine, Passage, scan_passages
from tei_scansion.scanning.scanner import Scanner, scanner_for
from tei_scansion.verse.scansion import Scansion

#: What the markup says of a line. A set has no order of its own.
_SPELT: Memo[tuple[Any, ...], str] = Memo(
    lambda fields: repr([sorted(each) if isinstance(each, frozenset) else each for each in fields]), 1_000
)


class _Record(NamedTuple):
    """What is kept of a verse beside its cuts. Most verses share theirs with others."""

    status: Any
    reason: str
    detail: str
    word: str
    met: str | None
    metre: str  #: in which it was tried; empty if it was not
    style: str


class Recalled(Scansion):
    """A result that answers from what was kept, and scans its verse again if it is asked for more."""

    record: _Record
    foot_cuts: list[int]
    by_syllable: Sequence[Any] | None  #: the cuts and the main caesura, if the options ask for them
    line: InputLine
    scanner: Scanner

    @cached_property
    def whole(self) -> Scansion:
        line, metre, style = self.line, METRES[self.record.metre], self.record.style
        again = self.scanner.scan(line.text, metre, style=style, gaps=line.gaps, on_stone=line.on_stone)
        again = again._replace(status=self.status, reason=self.reason, detail=self.detail, word=self.word)
        return again if self.met else again._replace(reading=None)

    @property
    def question(self) -> str:
        """All that the whole result follows from."""
        return f"{_spelt(self.line)}\0{self.record}"

    reading = property(lambda self: self.whole.reading)
    trace = property(lambda self: self.whole.trace)
    fragment = property(lambda self: self.whole.fragment)

    def _replace(self, **changes: Any) -> Any:
        return self.whole._replace(**changes)

    @property
    def met(self) -> str | None:
        return self.record.met

    @property
    def has_feet(self) -> bool:
        return bool(self.record.met)

    def cuts(self, *, by_syllable: bool = False) -> list[int]:
        if not by_syllable:
            return self.foot_cuts
        return self.by_syllable[0] if self.by_syllable else self.whole.cuts(by_syllable=True)

    @property
    def main_caesura(self) -> Any:
        return self.by_syllable[1] if self.by_syllable else self.whole.main_caesura


def topic(options: Options, what: str) -> str:
    """For :func:`cache.answers`. A built-in model is part of the program."""
    return f"{what} {options.model if options.model in BUILT_IN else _digest(load_model(options.model))}"


@lru_cache(maxsize=4)
def _digest(model: Model) -> str:
    return sha256(model.to_bytes()).hexdigest()


def scanned(passages: Sequence[Passage], options: Options) -> list[list[Scansion]]:
    """Like :func:`scan_passages`, with the cache if *options* allow it."""
    scanner = scanner_for(options.model)
    if not options.cache:
        return scan_passages(scanner, passages, options.metre)
    by_syllable = bool(options.syllables or options.caesura)
    fresh: dict[int, list[Scansion]] = {}

    def work_out(places: list[int]) -> list[Any]:
        fresh.update(zip(places, scan_passages(scanner, [passages[n] for n in places], options.metre), strict=True))
        return [_to_keep(fresh[place], by_syllable) for place in places]

    questions = ["\0".join([repr(passage[1:]), *map(_spelt, passage.lines)]) for passage in passages]
    kept = cache.answers(topic(options, f"passage {options.metre} {by_syllable}"), questions, work_out)
    return [_recalled(scanner, passage.lines, kept[place], fresh.get(place)) for place, passage in enumerate(passages)]


def _spelt(line: InputLine) -> str:
    return f"{line.text}\0{_SPELT[line[1:]]}"


def _to_keep(results: list[Scansion], by_syllable: bool) -> list[Any]:
    """As much as ``annotate`` writes: the records, and three columns that have a row for each verse."""
    records: dict[tuple[Any, ...], int] = {}
    numbers = [records.setdefault(_record(result), len(records)) for result in results]
    syllables = [(each.cuts(by_syllable=True), each.main_caesura) if by_syllable else None for each in results]
    return [list(records), numbers, [result.cuts() for result in results], syllables]


def _record(result: Scansion) -> tuple[Any, ...]:
    trace = result.trace
    metre, style = (trace.metre.name, trace.style) if trace else (result.metre or "", "")
    return result.status, result.reason, result.detail, result.word, result.met, metre, style


def _recalled(
    scanner: Scanner, lines: list[InputLine], kept: list[Any], wholes: list[Scansion] | None
) -> list[Scansion]:
    records = list(map(_Record._make, kept[0]))
    found = []
    for line, number, cuts, by_syllable, whole in zip(lines, *kept[1:], wholes or repeat(None), strict=False):
        record = records[number]
        kind = Recalled if record.metre else Scansion
        result = kind(line.text, record.status, record.reason, record.detail, word=record.word)
        if isinstance(result, Recalled):
            result.record, result.foot_cuts, result.by_syllable = record, cuts, by_syllable
            result.line, result.scanner = line, scanner
            if whole:
                result.whole = whole
        found.append(result)
    return found
