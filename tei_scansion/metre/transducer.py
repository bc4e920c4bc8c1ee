"""Global analysis: the weighted transducer that lists the legal readings of a row of quantities.

It reads ``+`` (long by rule), ``-`` (short by rule) and ``?`` (open), and writes a pattern. hfst
compiles it from the feet of a metre. ``python -m tei_scansion.metre.transducer`` writes the compiled
form to ``data/``, from where the walker takes it when hfst is missing.
"""

import os
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path

from tei_scansion.cache import Cache
from tei_scansion.metre.model import DATA, load_model
from tei_scansion.metre.patterns import METRES, PATTERNS, SPONDEE, Metre, Pattern
from tei_scansion.metre.walker import Arc, Graph, Walker
from tei_scansion.notation import ANCEPS, FOOT_BREAK, LONG, SHORT

OPEN = "?"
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


def source(metre: Metre) -> str:
    """The metre as an hfst regular expression. A foot's last syllable also writes the foot break."""

    def syllable(sign: str, ending: str) -> str:
        return "[" + " | ".join(f'"{symbol}":"{sign}{ending}"' for symbol in _ACCEPTS[sign]) + "]"

    def foot(form: str) -> str:
        ending = "" if form[-1] == ANCEPS else FOOT_BREAK
        return " ".join([*(syllable(sign, "") for sign in form[:-1]), syllable(form[-1], ending)])

    return " ".join("[" + " | ".join(map(foot, forms)) + "]" for forms in metre.feet)


def compile_with_hfst(metre: Metre) -> Graph:
    import hfst

    compiled = hfst.regex(source(metre))
    compiled.minimize()
    basic = hfst.HfstBasicTransducer(compiled)
    # States are numbered afresh, breadth first, so that the result is the same with any hfst.
    order, arcs = [0], []
    for number, state in enumerate(order):
        moves = basic.transitions(state)
        labelled = ((move.get_output_symbol(), move.get_input_symbol(), move.get_target_state()) for move in moves)
        for output, symbol, target in sorted(labelled):
            if target not in order:
                order.append(target)
            arcs.append(Arc(number, order.index(target), symbol, output, 0))
    return Graph(tuple(arcs), frozenset(n for n, state in enumerate(order) if basic.is_final_state(state)))


def shipped_path(metre: Metre) -> Path:
    return DATA / f"{metre.name}.att"


def weighted(graph: Graph, spondee_costs: Sequence[int]) -> Graph:
    """Put a model's cost for a spondee in each foot on the arcs that close one."""
    feet_closed = {0: 0}
    arcs = []
    for arc in graph.arcs:
        foot = feet_closed[arc.source]
        feet_closed[arc.target] = foot + arc.output.endswith(FOOT_BREAK)
        closes_spondee = arc.output == SPONDEE[-1] + FOOT_BREAK and foot < len(spondee_costs)
        arcs.append(arc._replace(weight=spondee_costs[foot] if closes_spondee else 0))
    return Graph(tuple(arcs), graph.finals)


def _optimised_lookup(graph: Graph) -> Callable[[str], Iterable[tuple[str, float]]]:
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

    def __init__(self, metre: Metre, spondee_costs: Sequence[int], engine: str | None = None) -> None:
        if (engine or engine_in_use()) == "hfst":
            self.graph = weighted(compile_with_hfst(metre), spondee_costs)
            self._lookup = _optimised_lookup(self.graph)
        else:
            self.graph = weighted(Graph.from_att(shipped_path(metre).read_text("ascii")), spondee_costs)
            self._lookup = Walker(self.graph).lookup
        self.readings = Cache(self._readings, 20_000)

    def _readings(self, symbols: str) -> list[tuple[int, Pattern]]:
        paths = sorted((round(weight), met) for met, weight in self._lookup(symbols))
        return [(weight, PATTERNS[met]) for weight, met in paths]


def att_text(metre: Metre) -> str:
    """The transducer as it is shipped: compiled by hfst, with the weights of the paper model."""
    return weighted(compile_with_hfst(metre), load_model("paper").spondees[metre.name]).to_att()


if __name__ == "__main__":
    for each in METRES.values():
        shipped_path(each).write_bytes(att_text(each).encode("ascii"))
