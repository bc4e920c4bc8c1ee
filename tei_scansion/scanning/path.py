"""Find the cheapest path through a text. This one algorithm joins lines, chooses metres and detects styles.

The nodes of the path are the places where a verse may end. An edge is the stretch of text between two nodes. The path
is in one *state* on each edge, such as "the hexameter of a couplet". It pays what the edge costs in that state, and
what it costs to move from one state to the next. This is the Viterbi algorithm, with edges of any length.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from math import inf
from operator import add
from typing import Any, NamedTuple

#: A cost for each state. A state that is impossible costs ``inf``.
Costs = tuple[float, ...]


class Moves:
    """The cost of moving between states: ``into[target][source]``. It is compared by identity."""

    def __init__(self, into: Sequence[Sequence[float]]) -> None:
        self.into = into


@cache
def stay(states: int) -> Moves:
    """Return the moves that allow no change of state."""
    return Moves([[0 if source == target else inf for source in range(states)] for target in range(states)])


class Edge(NamedTuple):
    start: int
    end: int
    costs: Costs
    moves: Moves  #: from the state of the edge before this one
    content: Any = None  #: whatever the caller needs to know of the edge


class _Arrival(NamedTuple):
    """The cheapest ways to a node that end with one edge. Each state has the total ``least + above[state]``."""

    edge: Edge
    least: float
    above: Costs
    sources: list[int]  #: for each state, the state on the edge before


def cheapest_path(edges: Sequence[Edge], first: Costs, last: Costs) -> list[tuple[Edge, int]]:
    """Return the edges of the cheapest path from node 0 to the last node, each with its state.

    *edges* are in the order of their starts. *first* and *last* are the costs of starting and ending in each state.
    """
    arrivals: dict[int, list[_Arrival]] = {}
    for edge in edges:
        if edge.start in arrivals or not edge.start:
            least, above = _totals(arrivals[edge.start]) if edge.start else (0, first)
            more, above, sources = _step(above, edge.moves if edge.start else stay(len(first)), edge.costs)
            if more < inf:
                arrivals.setdefault(edge.end, []).append(_Arrival(edge, least + more, above, sources))
    if not arrivals:
        return []
    node = max(arrivals)
    ends = list(map(add, _totals(arrivals[node])[1], last))
    state, path = ends.index(min(ends)), []
    while node:
        best = min(arrivals[node], key=lambda arrival: arrival.least + arrival.above[state])
        path.append((best.edge, state))
        node, state = best.edge.start, best.sources[state]
    return path[::-1]


def _totals(arrivals: list[_Arrival]) -> tuple[float, Costs]:
    """Return the least total at a node, and by how much the total of each state is above it."""
    if len(arrivals) == 1:
        return arrivals[0].least, arrivals[0].above
    least = min(arrival.least for arrival in arrivals)
    totals = ([arrival.least - least + cost for cost in arrival.above] for arrival in arrivals)
    return least, tuple(map(min, *totals))


@lru_cache(maxsize=1_000)  # In a long poem the same step comes up at nearly every line.
def _step(totals: Costs, moves: Moves, costs: Costs) -> tuple[float, Costs, list[int]]:
    """Go over one edge. Return the least new total, how much each state is above it, and the source of each state."""
    entries, sources = _entries(totals, moves)
    after = list(map(add, entries, costs))
    least = min(after)
    return least, tuple([total - least for total in after]), sources


@lru_cache(maxsize=100)  # All edges from one node start with the same totals.
def _entries(totals: Costs, moves: Moves) -> tuple[list[float], list[int]]:
    """For each state, return the least total with which it can be entered, and the state from which that is done."""
    ways = [list(map(add, totals, into)) for into in moves.into]
    least = list(map(min, ways))
    return least, list(map(list.index, ways, least))
