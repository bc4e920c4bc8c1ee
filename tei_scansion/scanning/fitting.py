"""Lay an editor's pattern over a verse."""

from tei_scansion.base.flags import MISFIT
from tei_scansion.lexicon.costs import NEVER
from tei_scansion.metre import recovery
from tei_scansion.metre.division import Division, divide
from tei_scansion.metre.patterns import PATTERNS, Pattern
from tei_scansion.metre.search import Reading
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.verse.scansion import Scansion

#: What the editor pays for a quantity that no licence allows, and the most for any one choice.
_OVERRULED = 150
#: An editor may overrule the rules twice in a verse. A pattern that needs more belongs to another text.
_MOST_OVERRULED = 2
_COSTLY_TURN = 60


def fit(scanner: Scanner, text: str, met: str | None) -> Scansion:
    """The verse as ``checked``, with the division of its syllables that suits *met* best."""
    if met is None:
        return Scansion(text, "checked")
    pattern = PATTERNS[met]
    trace = scanner.scan(text, pattern.metre).trace
    best = _best_reading(scanner, trace.division, pattern) if trace else None
    if trace is None or best is None:
        return Scansion(text, "checked", MISFIT, "the syllables cannot be counted to fit it", kept=met)
    trace = trace._replace(readings=[best])
    overruled = pattern.pick(best.division.costs).count(NEVER)
    overruled += 2 * sum(turn.cost > _COSTLY_TURN for turn in best.division.turns)
    if overruled > _MOST_OVERRULED:
        return Scansion(text, "checked", MISFIT, "it contradicts the quantities of the text", best, trace)
    return Scansion(text, "checked", "", "", best, trace)


def _best_reading(scanner: Scanner, likeliest: Division, pattern: Pattern) -> Reading | None:
    found: list[Reading] = []

    def consider(division: Division, spent: int) -> None:
        cost = spent + sum(min(cost, _OVERRULED) for cost in pattern.pick(division.costs))
        if not found or cost < found[0].cost:
            found[:] = [Reading(cost, pattern, division)]

    missing = len(pattern.quantities) - len(likeliest.symbols)
    if not missing:
        consider(likeliest, 0)
    if abs(missing) <= recovery.MOST_TURNS:
        turns = recovery.possible_turns(likeliest, NEVER)
        for chosen, spent in recovery.combinations(turns, lambda: found[0].cost if found else NEVER):
            if sum(-1 if turn.merges else 1 for turn in chosen) == missing:
                consider(divide(likeliest.tokens, scanner.prices, chosen), spent)
    return found[0] if found else None
