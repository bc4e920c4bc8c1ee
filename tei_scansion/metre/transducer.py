"""Global analysis: the weighted transducer that lists the legal readings of a row of quantities.

It reads ``+`` (long by rule), ``-`` (short by rule) and ``?`` (open), and writes a pattern. Its states are
the beginnings of the forms of each foot. hfst runs it, or the walker where hfst is missing.
"""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache

from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import ANCEPS, FOOT_BREAK, LONG, OPEN, SHORT
from tei_scansion.metre.metres import Metre
from tei_scansion.metre.patterns import PATTERNS, Pattern
from tei_scansion.metre.walker import Arc, Graph, Walker

_ACCEPTS = {LONG: (LONG, OPEN), SHORT: (SHORT, OPEN), ANCEPS: (LONG, SHORT, OPEN)}


@cache
def engine_in_use() -> str:
    """Return ``hfst`` if it can be loaded and ``TEI_SCANSION_ENGINE=walker`` is not set, and otherwise ``walker``."""
    if os.environ.get("TEI_SCANSION_ENGINE") == "walker":
        return "walker"
    try:
        import hfst  # noqa: F401
    except ImportError:
        return "walker"
    return "hfst"


def graph_of(metre: Metre, variation_costs: Sequence[int]) -> Graph:
    """Build the transducer of a metre. The cost of each form of a foot lies on the last arc of that form."""
    costs = dict(zip(metre.variations, variation_costs, strict=True))
    states = {(0, ""): 0}
    arcs: dict[Arc, None] = {}
    for foot, forms in enumerate(metre.forms):
        for form, fillings in forms.items():
            weight = sum(costs.get((foot, place, filling), 0) for place, filling in enumerate(fillings))
            for done, sign in enumerate(form, 1):
                closes = done == len(form)
                source = states[foot, form[: done - 1]]
                target = states.setdefault((foot + 1, "") if closes else (foot, form[:done]), len(states))
                output = sign + FOOT_BREAK * (closes and foot + 1 < len(metre.feet))
                arcs.update((Arc(source, target, symbol, output, weight * closes), None) for symbol in _ACCEPTS[sign])
    return Graph(tuple(arcs), frozenset({states[len(metre.feet), ""]}))


def _lightest(metre: Metre, variation_costs: Sequence[int]) -> dict[int, int]:
    """For each number of syllables, give a lower bound on the weight of the patterns that have so many."""
    plain = sum(len(next(iter(forms))) for forms in metre.forms)
    return {count: sum(sorted(variation_costs)[: abs(count - plain)]) for count in metre.syllables}


def _hfst_lookup(graph: Graph) -> Callable[[str], Iterable[tuple[str, float]]]:
    import hfst

    basic = hfst.HfstBasicTransducer()
    for arc in graph.arcs:
        basic.add_transition(*arc)
    for state in graph.finals:
        basic.set_final_weight(state, 0)
    transducer = hfst.HfstTransducer(basic)
    transducer.lookup_optimize()
    return transducer.lookup  # type: ignore[no-any-return]


class Transducer:
    """``readings[symbols]`` lists the patterns that fit *symbols*, each after its weight, the cheapest first."""

    def __init__(
        self,
        metre: Metre,
        variation_costs: Sequence[int],
        engine: str | None = None,
        whole: Mapping[str, int] | None = None,
    ) -> None:
        """A pattern that *whole* lists has the weight given there, in place of the sum of the weights of its feet."""
        self._whole = whole or {}
        self.graph = graph_of(metre, variation_costs)
        uses_hfst = (engine or engine_in_use()) == "hfst"
        self._lookup = _hfst_lookup(self.graph) if uses_hfst else Walker(self.graph).lookup
        self.readings = Memo(self._readings, 20_000)
        self._walks = Memo(self._walk)
        self.lightest = dict.fromkeys(metre.syllables, 0) if whole else _lightest(metre, variation_costs)

    def _readings(self, symbols: str) -> list[tuple[int, Pattern]]:
        paths = sorted((self._whole.get(met, round(weight)), met) for met, weight in self._lookup(symbols))
        return [(weight, PATTERNS[met]) for weight, met in paths]

    def reach(self, symbols: str) -> tuple[int, int]:
        """Count how many of *symbols* fit the metre from its start, and how many fit backward from its end."""

        def steps(states: frozenset[int], row: str, backward: bool) -> int:
            for count, symbol in enumerate(row):
                if not (states := self._walks[states, symbol, backward]):
                    return count
            return len(row)

        return steps(frozenset({0}), symbols, False), steps(self.graph.finals, symbols[::-1], True)

    def _walk(self, key: tuple[frozenset[int], str, bool]) -> frozenset[int]:
        states, symbol, backward = key
        arcs = ((arc.source, arc.target)[:: -1 if backward else 1] for arc in self.graph.arcs if arc.input == symbol)
        return frozenset(target for source, target in arcs if source in states)
