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

    @classmethod
    def from_att(cls, text: str) -> "Graph":
        rows = [line.split("\t") for line in text.splitlines() if line]
        arcs = (Arc(int(r[0]), int(r[1]), r[2], r[3], round(float(r[4]))) for r in rows if len(r) == 5)
        return cls(tuple(arcs), frozenset(int(r[0]) for r in rows if len(r) < 5))

    def to_att(self) -> str:
        lines = ["\t".join(map(str, arc)) for arc in self.arcs] + [str(state) for state in sorted(self.finals)]
        return "\n".join(lines) + "\n"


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
