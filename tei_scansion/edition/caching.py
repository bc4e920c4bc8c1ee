"""Scan only the passages that no earlier run has scanned.

For each verse the cache holds a :class:`Record`, which is enough for ``annotate`` to mark up the verse and for
``check`` to pass over it. A caller who needs more asks :func:`in_full`, which scans that one verse again.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from hashlib import sha256
from typing import Any, NamedTuple

from tei_scansion.base import cache
from tei_scansion.base.flags import Status
from tei_scansion.base.gaps import Gap
from tei_scansion.edition.options import Options
from tei_scansion.metre.model import BUILT_IN, Model, load_model
from tei_scansion.scanning.flow import FlowVerse, RunningText, find_verses
from tei_scansion.scanning.lines import InputLine, as_one, scan_line, with_edge_gaps
from tei_scansion.scanning.passages import FoundVerse, Passage, scan_passages
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.verse.scansion import Scansion, Span


class Record(NamedTuple):
    """What the cache holds of the scansion of one verse. Fields named as in :class:`Scansion` mean the same."""

    line: InputLine  #: the lines of the verse, as one
    status: Status
    reason: str
    detail: str
    word: str
    met: str | None
    tried_as: str  #: the name of the metre in which the verse was scanned, or empty if it was not scanned
    style: str
    outside: Span | None
    foot_cuts: list[int]
    syllable_cuts: list[int]  #: empty unless the options ask for syllables or the caesura
    main_caesura: tuple[str, int] | None  #: ``None`` unless the options ask for syllables or the caesura

    @property
    def has_feet(self) -> bool:
        return bool(self.met)

    def cuts(self, *, by_syllable: bool = False) -> list[int]:
        return self.syllable_cuts if by_syllable else self.foot_cuts


#: What is known of a verse: its scansion if it was scanned in this run, and otherwise its record.
Result = Scansion | Record


def scanned(passages: Sequence[Passage], options: Options) -> list[Sequence[tuple[Sequence[int], Result]]]:
    """Return the verses of each passage, from the cache if *options* allow it and it has them.

    Each verse comes as the indexes of its lines and its result.
    """
    scanner = scanner_for(options.model)
    if not options.cache:
        return list(scan_passages(scanner, passages, options.metre))
    by_syllable = bool(options.syllables or options.caesura)
    new: dict[int, list[FoundVerse]] = {}

    def scan(places: list[int]) -> list[Any]:
        new.update(zip(places, scan_passages(scanner, [passages[n] for n in places], options.metre), strict=True))
        return [[(indexes, *_row(result, by_syllable)) for indexes, result in new[place]] for place in places]

    tables = cache.answers(_topic(options, f"passage {options.metre} {by_syllable}"), list(map(_key, passages)), scan)
    return [new.get(place) or _records(passage, tables[place]) for place, passage in enumerate(passages)]


def _records(passage: Passage, table: list[Any]) -> list[tuple[Sequence[int], Record]]:
    lines = with_edge_gaps(passage.lines)
    return [(indexes, Record(as_one([lines[index] for index in indexes]), *row)) for indexes, *row in table]


def in_running_text(text: RunningText, options: Options) -> list[FlowVerse]:
    """Return the verses of a running text, from the cache if *options* allow it and it has them."""

    def find(_: object = None) -> list[list[FlowVerse]]:
        return [find_verses(scanner_for(options.model), text, options.metre)]

    [rows] = cache.answers(_topic(options, f"flow {options.metre}"), [repr(text)], find) if options.cache else find()
    return [FlowVerse(start, end, metre, *(gap and Gap(*gap) for gap in lost)) for start, end, metre, *lost in rows]


def in_full(result: Result, options: Options) -> Scansion:
    """Return the whole scansion. For a record, that means scanning its verse again in the recorded metre and style."""
    if isinstance(result, Scansion):
        return result
    line, status, reason, detail, word, met, tried_as, style, outside, *_ = result
    if not tried_as:
        return Scansion(line.text, status, reason, detail, word=word)
    again = scan_line(scanner_for(options.model), line, tried_as, style, outside and (outside[0], outside[1]))
    return again._replace(
        status=status, reason=reason, detail=detail, word=word, reading=again.reading if met else None
    )


def about_verse(topic: str, result: Scansion, options: Options, work_out: Callable[[], Any]) -> Any:
    """Return what *work_out* says of a scanned verse, from the cache if *options* allow it and it has the answer.

    The answer must be plain data, and comes back from the cache with lists in place of tuples. *topic* must name the
    question, and all that bears on it apart from *result* and the model.
    """
    if not options.cache:
        return work_out()
    symbols = result.trace.division.symbols if result.trace else ""  # they show where the verse has gaps
    key = repr((result.text, symbols, result.cost, _row(result, by_syllable=False)))
    return cache.answers(_topic(options, topic), [key], lambda _: [work_out()])[0]


def _row(result: Scansion, by_syllable: bool) -> tuple[Any, ...]:
    """Return the fields of the :class:`Record` of a result, without its line."""
    trace = result.trace
    tried_as, style = (trace.metre.name, trace.style) if trace else (result.metre or "", "")
    syllables = (result.cuts(by_syllable=True), result.main_caesura) if by_syllable else ([], None)
    outcome = result.status, result.reason, result.detail, result.word, result.met
    return *outcome, tried_as, style, result.outside, result.cuts(), *syllables


def _key(passage: Passage) -> str:
    """Return a string that differs for any two passages that differ."""
    lines = (f"{line.text}\0{_markup_key(line[1:])}" for line in passage.lines)
    return "\0".join([repr(passage[1:]), *lines])


@lru_cache(maxsize=1_000)
def _markup_key(fields: tuple[Any, ...]) -> str:
    """Return the fields of a line as a string. Sets are sorted, since their order differs from run to run."""
    return repr([sorted(field) if isinstance(field, frozenset) else field for field in fields])


def _topic(options: Options, name: str) -> str:
    """Add the model to the name of a topic. A built-in model is part of the program, so its name is enough."""
    return f"{name} {options.model if options.model in BUILT_IN else _digest(load_model(options.model))}"


@lru_cache(maxsize=4)
def _digest(model: Model) -> str:
    return sha256(model.to_bytes()).hexdigest()
