"""A weighted transducer as a list of arcs, and a walker that runs it where hfst is not installed."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple


class Arc(NamedTuple):
    source: int
    target: int
    input: str
    output: str
    weight: int


@dataclass(frozen=True)
class Graph:
    """A transducer that starts in state 0 and reads one symbol with each arc."""

    arcs: tuple[Arc, ...]
    finals: frozenset[int]


class Walker:
    def __init__(self, graph: Graph) -> None:
        self._finals = graph.finals
        self._moves: dict[tuple[int, str], list[Arc]] = defaultdict(list)
        for arc in graph.arcs:
            self._moves[arc.source, arc.input].append(arc)

    def lookup(self, symbols: str) -> list[tuple[str, float]]:
        """Every output for *symbols*, with its weight."""
        paths = [(0, "", 0)]
        for symbol in symbols:
            paths = [
                (arc.target, output + arc.output, weight + arc.weight)
                for state, output, weight in paths
                for arc in self._moves.get((state, symbol), ())
            ]
        return [(output, weight) for state, output, weight in paths if state in self._finals]
