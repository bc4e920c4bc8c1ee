"""The metre of each line of a passage, as the cheapest path through the metres.

A line has a cost in each metre, measured against its being in none of them. Each change of metre costs
something too, so that one broken line keeps the metre of its neighbours.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import groupby
from operator import add
from typing import NamedTuple

from tei_scansion.metre.metres import CHOLIAMB, HEXAMETER, METRES, PENTAMETER

NONE = "none"  #: lyric, or whatever else the scanner does not know
_COUPLET = "couplet"  #: the hexameter of a couplet; the state after it is the pentameter's
_STATES = (*METRES, _COUPLET, NONE)
_METRE_OF = tuple(HEXAMETER.name if state == _COUPLET else state for state in _STATES)
_ELEGIAC = {_COUPLET, PENTAMETER.name}
_DACTYLIC = {HEXAMETER.name, *_ELEGIAC}
_MISSING_LINE = 30
_SELDOM = 40  #: or a trimeter with one false quantity, or a hexameter of spondees, would pass for a choliamb
_STEADY = 12  #: like lines in a row, after which more of them tell nothing new


class Genre(NamedTuple):
    """What the surroundings of a passage lead one to expect."""

    hexameter: int  #: the cost of starting in each of these
    pentameter: int
    spoken: int
    none: int
    change: int  #: of changing the metre; half as much where a speech or stanza starts
    change_of_dactyls: int  #: the same between dactyls and anything else
    open_couplet: int  #: of ending on the hexameter of a couplet
    broken: int  #: the least that a line costs in a metre in which it does not scan


POEM = Genre(
    hexameter=0, pentameter=90, spoken=30, none=100, change=100, change_of_dactyls=160, open_couplet=70, broken=-5
)
DRAMA = Genre(hexameter=20, pentameter=60, spoken=0, none=15, change=35, change_of_dactyls=50, open_couplet=0, broken=5)
QUOTATION = Genre(
    hexameter=0, pentameter=15, spoken=5, none=15, change=40, change_of_dactyls=50, open_couplet=0, broken=0
)


class Step(NamedTuple):
    """One line on the way."""

    costs: Mapping[str, int]  #: by the name of the metre, and for ``none``
    starts_group: bool


def cheapest_path(
    start: Sequence[int], costs: Sequence[Sequence[int]], moves: Callable[[int], Sequence[Sequence[int]]]
) -> list[int]:
    """The state at each step. ``moves(step)[state]`` lists the cost of coming to that state from each other."""
    totals = list(map(add, start, costs[0]))
    origins = []
    for step in range(1, len(costs)):
        ways = [list(map(add, totals, into)) for into in moves(step)]
        least = list(map(min, ways))
        origins.append(list(map(list.index, ways, least)))
        totals = list(map(add, least, costs[step]))
    path = [totals.index(min(totals))]
    for origin in reversed(origins):
        path.append(origin[path[-1]])
    return path[::-1]


def metres_of(steps: Sequence[Step], genre: Genre) -> list[str]:
    """For each line the name of its metre, or ``none``."""
    runs = [(step, len(list(like))) for step, like in groupby(steps)]
    kept = [step for step, length in runs for _ in range(min(length, _STEADY))]
    costs = [[step.costs[metre] for metre in _METRE_OF] for step in kept]
    costs[-1][_STATES.index(_COUPLET)] += genre.open_couplet
    start = [_start(state, genre) for state in _STATES]
    path = iter(cheapest_path(start, costs, lambda step: _moves(genre, kept[step].starts_group)))
    found: list[str] = []
    for _, length in runs:
        names = [_METRE_OF[next(path)] for _ in range(min(length, _STEADY))]
        found += names[: _STEADY // 2] + names[1:2] * (length - _STEADY) + names[_STEADY // 2 :]
    return found


def _start(state: str, genre: Genre) -> int:
    costs = {HEXAMETER.name: genre.hexameter, _COUPLET: genre.hexameter + 10, PENTAMETER.name: genre.pentameter}
    return (costs | {NONE: genre.none}).get(state, genre.spoken + _SELDOM * (state == CHOLIAMB.name))


@cache
def _moves(genre: Genre, starts_group: bool) -> list[list[int]]:
    def cost(source: str, target: str) -> int:
        if {source, target} <= _ELEGIAC:
            return _MISSING_LINE if source == target else 0
        if source == target:
            return 0
        change = genre.change_of_dactyls if len(_DACTYLIC & {source, target}) == 1 else genre.change
        change = change // (1 + starts_group) + _SELDOM * (target == CHOLIAMB.name)
        return change + _MISSING_LINE * (target == PENTAMETER.name or source == _COUPLET)

    return [[cost(source, target) for source in _STATES] for target in _STATES]
