"""Find the verses of a passage and their metres, as the cheapest path through its lines.

:mod:`.edges` lists the ways to read each stretch of lines, :mod:`.odds` has their costs, and :mod:`.path` finds the
cheapest way through them all. This module turns that path into a result for each verse.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple, cast

from tei_scansion.base.flags import FAILURES
from tei_scansion.greek.styles import STRICT
from tei_scansion.metre.labels import NONE
from tei_scansion.metre.metres import CHOLIAMB, HEXAMETER, METRES
from tei_scansion.scanning import odds, style_detection
from tei_scansion.scanning.causes import with_cause
from tei_scansion.scanning.edges import Content, Edges
from tei_scansion.scanning.lines import InputLine, Stretch, with_edge_gaps
from tei_scansion.scanning.odds import DACTYLIC, POEM, QUOTATION, Genre
from tei_scansion.scanning.path import cheapest_path
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import Trace

_UNSOUND = (*FAILURES, "rare-licence")
_BATCH = 25_000  #: lines, whose words fit into the lexicon at once
_UNLIKE_THE_POET = "a reading that this poet would not allow"
#: The details of a verse that is skipped only because ``--metre all`` was not given.
SPOKEN_VERSE = frozenset(detail for metre in METRES for detail in (f"a {metre}", f"among {metre}s"))


class Passage(NamedTuple):
    """A poem, book, scene or quotation. Nothing outside it bears on how it is scanned."""

    lines: list[InputLine]
    genre: Genre = POEM


class FoundVerse(NamedTuple):
    """A verse of a passage, or a line that is none."""

    indexes: Sequence[int]  #: of its lines
    result: Scansion


def scan_passages(scanner: Scanner, passages: Sequence[Passage], choice: str) -> list[list[FoundVerse]]:
    """Return the verses of each passage. *choice* is a value of ``--metre``."""
    # To look up all new words together saves over a tenth of a first run, and changes no result.
    verses = (line.text for passage in passages if passage.genre is POEM for line in passage.lines)
    scanner.lexicons[HEXAMETER.style].prepare(islice(verses, _BATCH))
    return [scan_passage(scanner, passage, choice) for passage in passages]


def scan_passage(scanner: Scanner, passage: Passage, choice: str) -> list[FoundVerse]:
    """Return the verses in the order of their first lines. A line that has no link to a neighbour is one of them."""
    lines, genre = with_edge_gaps(passage.lines), passage.genre
    if choice == "all" and len(lines) == 1 and genre is POEM:  # Nothing speaks for the hexameter.
        genre = QUOTATION._replace(none=POEM.none, last_in_none=POEM.last_in_none)
    edges = Edges(scanner, lines, genre, choice)
    stretches, results = [], []
    for edge, state in cheapest_path(edges.all(), odds.first_costs(genre), odds.last_costs(genre)):
        for stretch, result in _results(edge.content, odds.STATES[state].metre, choice):
            stretches.append(stretch)
            results.append(result)
    for index, style in list(style_detection.to_rescan(scanner.model, results)):
        results[index] = _in_style(stretches[index], results[index], style)
    for index, (stretch, result) in enumerate(zip(stretches, results, strict=True)):
        if _is_sung(stretch.line, result):
            results[index] = Scansion(result.text, "skipped", "other-metre", _why_no_verse(stretch, choice))
    if not any(each.trace or each.status == "failed" for stretch in stretches for each in stretch.tried.values()):
        # Without any Greek, a line that has only a gap is no verse.
        results = [Scansion(each.text, "skipped", "empty") if each.status == "partial" else each for each in results]
    return [FoundVerse(stretch.indexes, result) for stretch, result in zip(stretches, results, strict=True)]


def _results(content: Content, metre: str, choice: str) -> Iterator[tuple[Stretch, Scansion]]:
    """Yield the results for the lines of an edge on which the path is in *metre*."""
    for stretch in content.verses:
        result = _result(stretch, metre, choice)
        if content.misplaced_break and result.status != "skipped":
            reason = result.reason if result.status == "failed" else "unmetrical"
            result = Scansion(result.text, "failed", reason, content.misplaced_break, trace=result.trace)
        yield stretch, result
    for stretch in content.exclamations:
        yield stretch, Scansion(stretch.line.text, "skipped", "other-metre", "an exclamation outside the metre")


def _result(stretch: Stretch, metre: str, choice: str) -> Scansion:
    """Return the result for a stretch that the path reads in *metre*."""
    line, first = stretch.line, next(iter(stretch.tried.values()))
    if first.status == "skipped":
        return first
    if line.is_own_label and choice not in METRES and metre not in line.label:
        # A line's own label binds that line. To its neighbours it is a hint like any other.
        metre = min(sorted(line.label), key=lambda each: 0 if each == NONE else stretch.cost(each))
    if metre == NONE:
        return Scansion(line.text, "skipped", "other-metre", _why_no_verse(stretch, choice))
    result = stretch.result(metre)
    if choice == "auto" and metre not in DACTYLIC:
        return Scansion(line.text, "skipped", "other-metre", f"a {metre}" if result.met else f"among {metre}s")
    if len(stretch.tried) == 1 and result.status == "scanned":
        return result
    others = [other for name, other in stretch.tried.items() if name != metre and other.status == "scanned"]
    if result.reading and any(_outdoes(other, result, stretch.genre) for other in others):
        result = Scansion(line.text, "failed", "unmetrical", f"a {metre} only by force", trace=result.trace)
    if result.status != "failed":
        return result
    if line.is_own_label and choice not in METRES and others and others[0].metre in DACTYLIC:
        return others[0]._replace(status="doubtful", reason="editor-disagrees", detail=f"it is labelled a {metre}")
    return with_cause(stretch.scanner, result, others)


def _outdoes(other: Scansion, result: Scansion, genre: Genre) -> bool:
    """Whether a verse is so much better in a metre of the other kind, dactylic or spoken, that *result* is forced."""
    is_other_kind = (other.metre in DACTYLIC) != (result.metre in DACTYLIC) and other.metre != CHOLIAMB.name
    return is_other_kind and odds.cost_of(other, genre) + odds.OUTDONE <= odds.cost_of(result, genre)


def _is_sung(line: InputLine, result: Scansion) -> bool:
    """Whether a line is labelled as song, and is no sound spoken verse even in the style of its poet."""
    is_spoken = result.trace is not None and result.trace.metre.name not in DACTYLIC
    return line.label == {NONE} and is_spoken and result.reason in _UNSOUND


def _why_no_verse(stretch: Stretch, choice: str) -> str:
    """Say why the path reads a stretch in no known metre."""
    label, fitting = stretch.line.label, [metre for metre, result in stretch.tried.items() if result.reading]
    if label == {NONE}:
        return "its label names a metre that the tool does not know"
    if choice in METRES:
        return "its label names another metre"
    if fitting:
        return f"alone it could be a {min(fitting, key=stretch.cost)}, but the lines around it are in no known metre"
    return "it fits no known metre, and is not taken for a broken verse"


def _in_style(stretch: Stretch, result: Scansion, style: str) -> Scansion:
    """Scan a verse again in the style of its poet, and return whichever result should stand."""
    again = stretch.scan(cast(Trace, result.trace).metre.name, style)
    if again.reading and (result.reading or again.reason != "rare-licence") and result.reason != "editor-disagrees":
        return again
    if style == STRICT and result.status == "scanned":
        return result._replace(status="doubtful", reason="rare-licence", detail=_UNLIKE_THE_POET)
    return result
