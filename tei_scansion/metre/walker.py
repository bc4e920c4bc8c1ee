"""A weighted transducer as a list of arcs, and a walker that runs it where hfst is not installed."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple


class Arc(NamedTuple):
    """A move from one state to another, which reads one symbol and writes some text."""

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
    """Runs a transducer in plain Python, by following all its paths at once."""

    def __init__(self, graph: Graph) -> None:
        self._finals = graph.finals
        self._moves: dict[tuple[int, str], list[Arc]] = defaultdict(list)
        for arc in graph.arcs:
            self._moves[arc.source, arc.input].append(arc)

    def lookup(self, symbols: str) -> list[tuple[str, float]]:
        """List every output for *symbols*, each with the weight of its path."""
        paths = [(0, "", 0)]
        for symbol in symbols:
            paths = [
                (arc.target, output + arc.output, weight + arc.weight)
                for state, output, weight in paths
                for arc in self._moves.get((state, symbol), ())
            ]
        return [(output, weight) for state, output, weight in paths if state in self._finals]
