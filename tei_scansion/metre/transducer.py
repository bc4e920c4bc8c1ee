"""Global analysis: the weighted transducer that lists the legal readings of a row of quantities.

It reads ``+`` (long by rule), ``-`` (short by rule) and ``?`` (open), and writes a pattern. Its states are
the beginnings of the forms of each foot. hfst runs it, or the walker where hfst is missing.
"""

import os
from collections.abc import Callable, Iterable, Sequence
from functools import cache

from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import ANCEPS, FOOT_BREAK, LONG, OPEN, SHORT
from tei_scansion.metre.metres import Metre
from tei_scansion.metre.patterns import PATTERNS, Pattern
from tei_scansion.metre.walker import Arc, Graph, Walker

_ACCEPTS = {LONG: (LONG, OPEN), SHORT: (SHORT, OPEN), ANCEPS: (LONG, SHORT, OPEN)}


@cache
def engine_in_use() -> str:
    """``hfst`` where it can be loaded, unless ``TEI_SCANSION_ENGINE=walker`` is set; else ``walker``."""
    if os.environ.get("TEI_SCANSION_ENGINE") == "walker":
        return "walker"
    try:
        import hfst  # noqa: F401
    except ImportError:
        return "walker"
    return "hfst"


def graph_of(metre: Metre, variation_costs: Sequence[int]) -> Graph:
    """The cost of a foot's form lies on the arc that closes it."""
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
    """``readings[symbols]`` lists (weight, pattern), cheapest first; it is empty for what is no verse."""

    def __init__(self, metre: Metre, variation_costs: Sequence[int], engine: str | None = None) -> None:
        self.graph = graph_of(metre, variation_costs)
        self._lookup = _hfst_lookup(self.graph) if (engine or engine_in_use()) == "hfst" else Walker(self.graph).lookup
        self.readings = Memo(self._readings, 20_000)

    def _readings(self, symbols: str) -> list[tuple[int, Pattern]]:
        paths = sorted((round(weight), met) for met, weight in self._lookup(symbols))
        return [(weight, PATTERNS[met]) for weight, met in paths]
