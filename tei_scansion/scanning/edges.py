"""List the edges of the path through a passage: every way to read a stretch of its lines, with what it costs."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from tei_scansion.metre.labels import NONE
from tei_scansion.metre.metres import HEXAMETER, METRES, PENTAMETER, TETRAMETER, TRIMETER
from tei_scansion.scanning import exclamations, odds
from tei_scansion.scanning.causes import misplaced_breaks
from tei_scansion.scanning.lines import InputLine, Stretch
from tei_scansion.scanning.path import Costs, Edge, stay
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.verse.scansion import Scansion

_JOINING = {"stated": 0, "hinted": odds.HINTED_JOIN, "possible": odds.POSSIBLE_JOIN}
_SPOKEN = [metre for metre in METRES if metre not in odds.DACTYLIC]
_STEADY = 3  #: after so many sure hexameters in a row, the passage is taken to be epic
_EPIC = [HEXAMETER.name] * _STEADY
_UNTRIED = dict.fromkeys(METRES, odds.WORST)
_NEARBY = 3  #: the number of lines on each side whose metre is tried where a line break may be misplaced
# These are numbers of syllables.
_HEAVY = 13  #: in epic, only a hexameter with no more than this, and so full of spondees, may be something else
_WHOLE_VERSE = range(10, 25)  #: a verse of any metre, perhaps with an exclamation
_BROKEN_VERSE = range(7, 16)  #: a trimeter that has lost or gained a word
_SHORT_LINE = range(exclamations.MOST_SYLLABLES + 1, 12)  #: too short for any known metre, too long for an exclamation
_ALIKE = 2  #: the greatest difference between two short lines that look like the same metre

_ByMetre = dict[str, int]


class Content(NamedTuple):
    """What an edge makes of its lines."""

    verses: Sequence[Stretch]
    exclamations: Sequence[Stretch] = ()  #: the lines that stand outside the metre
    misplaced_break: str = ""  #: what is wrong with the line breaks, if that is why the verses do not scan


class Edges:
    """The edges of one passage. *choice* is a value of ``--metre``."""

    def __init__(self, scanner: Scanner, lines: Sequence[InputLine], genre: odds.Genre, choice: str) -> None:
        self.scanner, self.lines, self.genre, self.choice = scanner, lines, genre, choice
        self.alone = [Stretch(scanner, genre, lines, [index]) for index in range(len(lines))]
        self._sure: list[str] = []  # the metre of each sure verse so far
        self._in_sure_verse: dict[int, str] = {}  # the metre of each line of those verses

    def all(self) -> list[Edge]:
        """Return the edges in the order of their starts."""
        edges = [edge for start in range(len(self.lines)) for edge in self._verses_from(start)]
        open_lines = [index for index in range(len(self.lines)) if index not in self._in_sure_verse]
        near_open = sorted({index - back for index in open_lines for back in (0, 1) if index >= back})
        edges += [edge for index in near_open for edge in self._misplaced_breaks(index)]
        shared = {index for edge in edges if edge.end - edge.start > 1 for index in range(edge.start, edge.end)}
        short = {index for index in open_lines if index not in shared and self._is_short(index)}
        edges += [edge for index in open_lines for edge in self._no_verse(index, short)]
        return sorted(edges, key=lambda edge: edge.start)

    def _verses_from(self, start: int) -> Iterator[Edge]:
        """Yield an edge for each stretch that starts with this line and may be one verse."""
        alone = self.alone[start]
        if not (costs := self._costs(alone)):  # The line is empty or not Greek, so the path passes over it.
            self._in_sure_verse[start] = NONE
            yield self._edge(start, start + 1, dict.fromkeys([*METRES, NONE], 0), Content([alone]), is_line=False)
        else:
            yield self._edge(start, start + 1, costs | {NONE: 0}, Content([alone]))
        stated = [start]  # all the lines that @part joins, if this is the first of them
        while not self._is_stated(start) and self._is_stated(stated[-1] + 1):
            stated.append(stated[-1] + 1)
        if len(stated) > 1:
            stretch = Stretch(self.scanner, self.genre, self.lines, stated)
            costs = self._costs(stretch) or dict.fromkeys(METRES, 0)
            yield self._edge(start, stated[-1] + 1, costs | {NONE: 0}, Content([stretch]))
        for indexes, joining in self._joins([start], 0):
            stretch, end = Stretch(self.scanner, self.genre, self.lines, indexes), indexes[-1] + 1
            if indexes != stated and (costs := self._costs_of_guess(stretch, joining)):
                left_out = [self.alone[index] for index in range(start, end) if index not in indexes]
                yield self._edge(start, end, costs, Content([stretch], left_out))

    def _joins(self, indexes: list[int], cost: int) -> Iterator[tuple[list[int], int]]:
        """Yield each way in which more lines may continue the verse that starts with *indexes*, with its cost."""
        lines, after = self.lines, indexes[-1] + 1
        if after == len(lines) or not lines[after].link:
            return
        ways = [(after, _JOINING[lines[after].link])]
        if after + 1 < len(lines) and after - indexes[0] == len(indexes) and self._is_exclamation(after):
            overruled = odds.OVERRULED_PART * (self._is_stated(after) or self._is_stated(after + 1))
            ways.append((after + 1, _JOINING[lines[after].link] + odds.EXCLAMATION + overruled))
        for index, more in ways:
            longer = [*indexes, index]
            syllables = sum(max(1, self.alone[each].syllables) for each in longer)
            if syllables < _WHOLE_VERSE.stop and lines[index].is_selected == lines[indexes[0]].is_selected:
                yield longer, cost + more
                yield from self._joins(longer, cost + more)

    def _costs_of_guess(self, stretch: Stretch, joining: int) -> _ByMetre:
        """Lines that ``@part`` does not join must scan as a whole verse. In drama they may also be a broken one."""
        may_be_broken = self.genre is odds.DRAMA and stretch.syllables in _BROKEN_VERSE
        if not may_be_broken and stretch.syllables not in _WHOLE_VERSE:
            return {}
        return {
            metre: min(cost + joining, odds.WORST)
            for metre, cost in self._costs(stretch).items()
            if (may_be_broken and metre in _SPOKEN and cost > 0)
            or (metre in stretch.tried and _is_sound(stretch.tried[metre], cost))
        }

    def _costs(self, stretch: Stretch) -> _ByMetre:
        """Return the cost of a stretch in each metre, or nothing if it is no Greek text.

        The likeliest metre is tried first: that of the last sure verse but one, since couplets alternate. If the
        stretch is sure to be in a metre, the others are not tried.
        """
        if self._sure[-_STEADY:] == _EPIC and self.choice in ("auto", "all", HEXAMETER.name):
            reading = stretch.result(HEXAMETER.name).reading
            if reading and len(reading.pattern.roles) > _HEAVY:
                return self._as_sure(stretch, HEXAMETER.name, odds.BEST)
        expected = [self.choice] if self.choice in METRES else self._sure[-2:]
        costs = {}
        likely = [*expected, self.genre.usual, *[PENTAMETER.name] * (self.genre is not odds.DRAMA)]
        for metre in dict.fromkeys([*likely, *METRES]):
            if metre not in likely and not stretch.may_fit(metre):
                continue
            result = stretch.result(metre)
            if result.trace is None:
                return {} if result.status == "skipped" else dict.fromkeys(METRES, 0)
            costs[metre] = stretch.cost(metre)
            if odds.is_sure(result, costs[metre]):
                return self._as_sure(stretch, metre, costs[metre])
            if not result.met and metre == self.choice:
                break
        return _UNTRIED | costs

    def _as_sure(self, stretch: Stretch, metre: str, cost: int) -> _ByMetre:
        """Note that a stretch is surely a verse of *metre*, and return its cost in each metre."""
        self._sure.append(metre)
        for index in stretch.indexes:
            self._in_sure_verse[index] = metre
        if metre == PENTAMETER.name:  # It may also be a hexameter that has lost a word.
            return _UNTRIED | {HEXAMETER.name: 0, metre: cost}
        return _UNTRIED | {metre: cost}

    def _misplaced_breaks(self, start: int) -> Iterator[Edge]:
        """Yield edges for two or three lines that would be sound verses if the line breaks were elsewhere.

        The metres that are tried are those of the sure verses nearby and, outside drama, those of the couplet.
        If ``--metre`` names one metre, no other is tried.
        """
        nearby = [self._in_sure_verse.get(index, NONE) for index in range(start - _NEARBY, start + _NEARBY + 2)]
        likely = [*odds.DACTYLIC * (self.genre is not odds.DRAMA), *(metre for metre in nearby if metre != NONE)]
        likely = [metre for metre in likely if metre == self.choice or self.choice not in METRES]
        for end in range(start + 2, min(start + 3, len(self.lines)) + 1):
            stretches = self.alone[start:end]
            # What is left of a hexameter may be a pentameter, and a trimeter with more words a tetrameter.
            sure = {self._in_sure_verse[index] for index in range(start, end) if index in self._in_sure_verse}
            if not likely or sure - {PENTAMETER.name, TETRAMETER.name}:
                return
            if any(each.line.gaps or not each.syllables for each in stretches):
                return
            for metres, detail in misplaced_breaks(self.scanner, [each.line.text for each in stretches], likely):
                # Of two verses, the first has an edge of its own, so that a couplet can move on between them.
                bounds = [start, end] if len(metres) == 1 else [start, start + 1, end]
                cost = odds.NEEDLESS_BREAK if len(metres) == 1 else odds.MISPLACED_BREAK
                for metre, first, last in zip(metres, bounds, bounds[1:], strict=False):
                    if len(metres) > 1 or not all(line.link for line in self.lines[start + 1 : end]):
                        yield self._edge(first, last, {metre: cost}, Content(self.alone[first:last], (), detail))

    def _no_verse(self, index: int, short: set[int]) -> Iterator[Edge]:
        """Yield the edges on which a line is an exclamation, or one of several *short* lines in an unknown metre."""
        alone = self.alone[index]
        if self._is_exclamation(index):
            costs = dict.fromkeys(_SPOKEN, odds.EXCLAMATION)
            yield self._edge(index, index + 1, costs, Content([], [alone]), is_line=False)
        if index in short:
            near = short & {index - 2, index - 1, index + 1, index + 2}
            alike = sum(abs(self.alone[other].syllables - alone.syllables) <= _ALIKE for other in near)
            yield self._edge(index, index + 1, {NONE: self.genre.like_lines * min(alike, 2)}, Content([alone]))

    def _edge(self, start: int, end: int, costs: _ByMetre, content: Content, is_line: bool = True) -> Edge:
        """Add what the markup says to *costs*. A stretch that is no line of the poem leaves the state as it is."""
        first = self.lines[start]
        if self.choice in METRES and is_line:
            only = self.choice if self.choice in (first.label or METRES) else NONE
            costs = {only: costs[only]} if only in costs else {}
        moves = odds.moves(self.genre, first.starts_group) if is_line else stay(len(odds.STATES))
        overruled, label = odds.OVERRULED_PART * self._is_stated(end), first.label
        if NONE in label and self._in_sure_verse.get(start) == TRIMETER.name:  # Songs have trimeters too.
            label |= {TRIMETER.name}
        return Edge(start, end, _by_state(tuple(costs.items()), label, end - start, overruled), moves, content)

    def _is_stated(self, index: int) -> bool:
        """Whether ``@part`` joins a line to the one before it."""
        return index < len(self.lines) and self.lines[index].link == "stated"

    def _is_short(self, index: int) -> bool:
        """Whether a line is too short for any known metre, and neither a gap nor a label speaks for one."""
        alone = self.alone[index]
        is_fragment = any(result.fragment for result in alone.tried.values())
        return alone.syllables in _SHORT_LINE and not is_fragment and NONE in (alone.line.label or {NONE})

    def _is_exclamation(self, index: int) -> bool:
        """In drama any line of a few syllables may stand outside the metre, and elsewhere only interjections."""
        stretch = self.alone[index]
        is_short = self.genre is odds.DRAMA and 0 < stretch.syllables <= exclamations.MOST_SYLLABLES
        return is_short or exclamations.is_interjection(stretch.line.text)


def _is_sound(result: Scansion, cost: int) -> bool:
    """Whether a stretch scans as a whole verse without force. It may owe a low *cost* to another style."""
    return not result.fragment and (cost < 0 or bool(result.reading and result.reason != "rare-licence"))


@lru_cache(maxsize=1_000)
def _by_state(costs: tuple[tuple[str, int], ...], label: frozenset[str], lines: int, more: int) -> Costs:
    """Return the costs of an edge of so many *lines* by state, with what its *label* says and with *more* added."""
    hints = {NONE: -odds.LABEL} | dict.fromkeys(label, odds.LABEL) if label else {}
    return odds.by_state({metre: cost + more + lines * hints.get(metre, 0) for metre, cost in costs})
