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
    """The cost of moving between states: ``into[target][source]``."""

    def __init__(self, into: Sequence[Sequence[float]]) -> None:
        self.into = into
        # In a long poem the same totals come up at nearly every line.
        self.cheapest = lru_cache(maxsize=100)(self._cheapest)

    def _cheapest(self, totals: Costs) -> tuple[Costs, list[int]]:
        """For each state, the least total with which it can be entered, and the state from which that is done."""
        ways = [list(map(add, totals, costs)) for costs in self.into]
        least = tuple(map(min, ways))
        return least, list(map(list.index, ways, least))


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


def cheapest_path(edges: Sequence[Edge], first: Costs, last: Costs) -> list[tuple[Edge, int]]:
    """Return the edges of the cheapest path from node 0 to the last node, each with its state.

    *edges* are in the order of their starts. *first* and *last* are the costs of starting and ending in each state.
    """
    totals: dict[int, Costs] = {0: first}  # of the cheapest way to each node, for each state
    arrivals: dict[int, list[tuple[Edge, Costs, list[int]]]] = {}
    for edge in edges:
        if edge.start not in totals:
            continue
        before = totals[edge.start]
        least = min(before)
        if least == inf:
            continue
        relative = tuple([total - least for total in before])
        entered, sources = (edge.moves if edge.start else stay(len(first))).cheapest(relative)
        after = tuple([least + entry + cost for entry, cost in zip(entered, edge.costs, strict=True)])
        totals[edge.end] = tuple(map(min, after, totals[edge.end])) if edge.end in totals else after
        arrivals.setdefault(edge.end, []).append((edge, after, sources))
    node = max(totals)
    ends = list(map(add, totals[node], last))
    state, path = ends.index(min(ends)), []
    while node:
        edge, _, sources = next(way for way in arrivals[node] if way[1][state] == totals[node][state])
        path.append((edge, state))
        node, state = edge.start, sources[state]
    return path[::-1]
