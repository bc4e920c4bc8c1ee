"""Scan the lines of a passage, each in the metre that its label and its neighbours call for."""

from collections.abc import Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple, cast

from tei_scansion.base.gaps import Gap
from tei_scansion.greek.styles import STRICT
from tei_scansion.metre.metres import CHOLIAMB, HEXAMETER, METRES, PENTAMETER
from tei_scansion.metre.passage import NONE, POEM, QUOTATION, Genre, Step, metres_of
from tei_scansion.scanning import style_detection
from tei_scansion.scanning.brackets import edge_gaps
from tei_scansion.scanning.causes import with_cause
from tei_scansion.scanning.odds import WORST, is_sure, odds
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import Trace

_DACTYLIC = (HEXAMETER.name, PENTAMETER.name)
_STEADY = 3  #: lines of one metre in a row
_UNLIKE_HIM = "a reading that this poet would not allow"
_BATCH = 25_000  #: lines, whose words fit into the lexicon at once
_SURE_COST = -70
_HINT = 20  #: what a label gains for its metres
_OUTDONE = 40


class InputLine(NamedTuple):
    """A line, with all that its markup says to the scanner."""

    text: str
    gaps: tuple[Gap, ...] = ()
    label: frozenset[str] = frozenset()  #: as :func:`labels.metres_named` gives it
    is_own_label: bool = False
    starts_group: bool = False  #: it is the first line of a speech or stanza
    on_stone: bool = False


class Passage(NamedTuple):
    """A poem, book, scene or quotation. Nothing outside it bears on how it is scanned."""

    lines: list[InputLine]
    genre: Genre = POEM


#: One line in each metre in which it has been tried.
_Trials = dict[str, Scansion]


def scan_passages(scanner: Scanner, passages: Sequence[Passage], choice: str) -> list[list[Scansion]]:
    """*choice* is a value of ``--metre``."""
    # To look up all new words together saves over a tenth of a first run, and changes no result.
    verses = (line.text for passage in passages if passage.genre is POEM for line in passage.lines)
    scanner.lexicons[HEXAMETER.style].prepare(islice(verses, _BATCH))
    return [scan_passage(scanner, passage, choice) for passage in passages]


def scan_passage(scanner: Scanner, passage: Passage, choice: str) -> list[Scansion]:
    lines, genre = passage
    at_edges = edge_gaps([line.text for line in lines])
    lines = [
        line._replace(gaps=(*line.gaps, *gaps)) if gaps else line for line, gaps in zip(lines, at_edges, strict=True)
    ]
    if choice == "all" and len(lines) == 1 and genre is POEM:  # nothing speaks for the hexameter
        genre = QUOTATION._replace(none=POEM.none)
    trials = _try_metres(scanner, lines, genre, choice)
    results = [next(iter(tried.values())) for tried in trials]
    greek = [index for index, result in enumerate(results) if result.status != "skipped"]
    if not any(results[index].trace or results[index].status == "failed" for index in greek):
        return [Scansion(r.text, "skipped", "empty") if r.status == "partial" else r for r in results]
    if choice in METRES:
        chosen = [choice if choice in (lines[index].label or METRES) else NONE for index in greek]
    else:
        steps = [_step(lines[index], trials[index], results[index], genre) for index in greek]
        path = zip(greek, steps, metres_of(steps, genre), strict=True)
        chosen = [_as_labelled(lines[n], step, metre) if lines[n].is_own_label else metre for n, step, metre in path]
    for index, metre in zip(greek, chosen, strict=True):
        is_settled = len(trials[index]) == 1 and metre in trials[index] and results[index].status != "failed"
        if not is_settled or (choice == "auto" and metre not in _DACTYLIC):
            results[index] = _result(scanner, lines[index], trials[index], metre, genre, choice)
    for index, style in list(style_detection.to_rescan(scanner.model, results)):
        metre = cast(Trace, results[index].trace).metre.name
        again = _scan(scanner, lines[index], metre, style)
        if (
            again.reading
            and (results[index].reading or again.status == "scanned")
            and results[index].reason != "editor-disagrees"
        ):
            results[index] = again
        elif style == STRICT and results[index].status == "scanned":
            results[index] = results[index]._replace(status="doubtful", reason="rare-licence", detail=_UNLIKE_HIM)
    return results


def _scan(scanner: Scanner, line: InputLine, metre: str, style: str = "") -> Scansion:
    return scanner.scan(line.text, METRES[metre], style=style, gaps=line.gaps, on_stone=line.on_stone)


def _try_metres(scanner: Scanner, lines: list[InputLine], genre: Genre, choice: str) -> list[_Trials]:
    """Try the likeliest metre first, and the others only where it is dear. Couplets repeat every two lines."""
    found: list[_Trials] = []
    recent = [choice if choice in METRES else HEXAMETER.name] * 2
    order = (*recent, *METRES)
    last, steady = recent[1], 0  # the metre of the last sure line, and how many in a row had it
    for line in lines:
        tried: _Trials = {}
        for metre in order:
            if metre not in tried:
                result = tried[metre] = _scan(scanner, line, metre)
                if result.trace is None or (metre == choice and not result.met):
                    break
                if is_sure(result, genre, in_epic=steady >= _STEADY and metre == last == HEXAMETER.name):
                    tried = {metre: result} if len(tried) > 1 else tried
                    if choice not in METRES and not recent[0] == recent[1] == metre:
                        recent = [recent[1], metre]
                        order = (*recent, *METRES)
                    last, steady = metre, steady + 1 if metre == last else 1
                    break
        found.append(tried)
    return found


@cache
def _sure_of(metre: str, starts_group: bool) -> Step:
    """A hexameter that has lost a word is often a pentameter."""
    near = {HEXAMETER.name: 0} if metre == PENTAMETER.name else {}
    return Step(dict.fromkeys(METRES, WORST) | near | {metre: _SURE_COST, NONE: 0}, starts_group)


def _step(line: InputLine, tried: _Trials, first: Scansion, genre: Genre) -> Step:
    if len(tried) > 1:
        step = Step({metre: odds(result, genre) for metre, result in tried.items()} | {NONE: 0}, line.starts_group)
    elif first.trace:
        step = _sure_of(first.trace.metre.name, line.starts_group)
    else:
        step = Step(dict.fromkeys([*METRES, NONE], 0), line.starts_group)
    if line.label:
        return step._replace(costs={metre: cost - _HINT * (metre in line.label) for metre, cost in step.costs.items()})
    return step


def _as_labelled(line: InputLine, step: Step, metre: str) -> str:
    """A line's own label binds that line. To its neighbours it is a hint like any other."""
    return metre if metre in line.label else min(sorted(line.label), key=step.costs.__getitem__)


def _result(scanner: Scanner, line: InputLine, tried: _Trials, metre: str, genre: Genre, choice: str) -> Scansion:
    if metre == NONE:
        return Scansion(line.text, "skipped", "other-metre")
    result = tried.get(metre) or _scan(scanner, line, metre)
    if choice == "auto" and metre not in _DACTYLIC:
        return Scansion(line.text, "skipped", "other-metre", f"a {metre}" if result.met else f"among {metre}s")
    others = [other for name, other in tried.items() if name != metre and other.status == "scanned"]
    unlike = (
        other for other in others if (other.metre in _DACTYLIC) != (metre in _DACTYLIC) and other.metre != CHOLIAMB.name
    )
    if result.reading and any(odds(other, genre) + _OUTDONE <= odds(result, genre) for other in unlike):
        result = Scansion(line.text, "failed", "unmetrical", f"a {metre} only by force", trace=result.trace)
    if result.status != "failed":
        return result
    if line.is_own_label and choice not in METRES and others and others[0].metre in _DACTYLIC:
        return others[0]._replace(status="doubtful", reason="editor-disagrees", detail=f"it is labelled a {metre}")
    return with_cause(scanner, result, others)
