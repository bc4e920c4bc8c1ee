"""Fit a pattern that the editor has chosen to the syllables of a verse, so that its feet can be marked."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby, pairwise, product
from typing import NamedTuple

from tei_scansion.base.flags import MISFIT
from tei_scansion.base.gaps import Gap
from tei_scansion.base.signs import ANCEPS, FOOT_BREAK, OPEN
from tei_scansion.lexicon.costs import NEVER
from tei_scansion.metre import recovery
from tei_scansion.metre.division import Division
from tei_scansion.metre.notation import metre_of_pattern
from tei_scansion.metre.patterns import PATTERNS, Pattern
from tei_scansion.metre.search import Reading
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.scanning.typed_gaps import find_gaps
from tei_scansion.verse import layout
from tei_scansion.verse.scansion import Fragment, Scansion
from tei_scansion.verse.trace import Trace

#: The two ways in which a pattern does not fit. An editor may insist against the second.
MISCOUNTED = "the syllables cannot be counted to fit it"
CONTRADICTS = "it contradicts the quantities of the text"

#: The cost of a quantity that no licence allows, in tenths of a nat. No other choice is charged more, so that the
#: editor's pattern always has a cheapest division. It was set by hand, above the cost of every licence.
_OVERRULED = 150
#: An editor may overrule the rules twice in a verse. A pattern that needs more may belong to another text.
_MOST_OVERRULED = 2
#: A synizesis or diaeresis that costs more, in tenths of a nat, counts as overruling two rules. It was set by hand.
_COSTLY_REDIVISION = 60


def fit(scanner: Scanner, text: str, met: str | None, gaps: Sequence[Gap] = ()) -> Scansion:
    """Return the verse as ``checked``, with the division of its syllables that suits *met* best."""
    gaps = tuple(gap for gap in find_gaps(as_unicode(text), gaps)[1] if not gap.optional)
    return (Scansion(text, "checked") if met is None else _fitted(scanner, text, met, gaps))._replace(gaps=gaps)


def _fitted(scanner: Scanner, text: str, met: str, gaps: Sequence[Gap]) -> Scansion:
    trace = scanner.scan(text, metre_of_pattern(met)).trace
    if trace and OPEN in met:
        if laid := min(_fittings(trace, met, gaps), key=lambda each: each.cost, default=None):
            fragment = _fragment(trace, met, laid, len(text))
            return Scansion(text, "checked", *_objection(laid.division, laid.costs), trace=trace, fragment=fragment)
    elif trace and (best := _best_reading(trace.division, PATTERNS[met])):
        objection = _objection(best.division, best.pattern.pick(best.division.costs))
        return Scansion(text, "checked", *objection, best, replace(trace, readings=[best]))
    return Scansion(text, "checked", MISFIT, MISCOUNTED, kept=met)


def _objection(division: Division, costs: Sequence[int]) -> tuple[str, str]:
    """Return a reason and its detail if the pattern overrules too many quantities, and otherwise empty strings."""
    overruled = costs.count(NEVER) + 2 * sum(
        redivision.cost > _COSTLY_REDIVISION for redivision in division.redivisions
    )
    return (MISFIT, CONTRADICTS) if overruled > _MOST_OVERRULED else ("", "")


def _best_reading(likeliest: Division, pattern: Pattern) -> Reading | None:
    """Find the cheapest division that has as many syllables as *pattern*."""
    found: list[Reading] = []

    def consider(division: Division, spent: int) -> None:
        cost = spent + sum(min(cost, _OVERRULED) for cost in pattern.pick(division.costs))
        if not found or cost < found[0].cost:
            found[:] = [Reading(cost, pattern, division)]

    missing = len(pattern.quantities) - len(likeliest.symbols)
    if not missing:
        consider(likeliest, 0)
    if abs(missing) <= recovery.MOST_REDIVISIONS:
        redivisions = recovery.possible_redivisions(likeliest, NEVER)
        for chosen, spent in recovery.combinations(redivisions, lambda: found[0].cost if found else NEVER):
            if sum(-1 if redivision.merges else 1 for redivision in chosen) == missing:
                consider(likeliest.redivided(chosen), spent)
    return found[0] if found else None


class _Fitting(NamedTuple):
    """One way to assign the syllables of a verse to a pattern that has ``?`` feet."""

    cost: int
    costs: list[int]  #: of each syllable in a settled foot
    division: Division
    firsts: list[int]  #: for each sign of the pattern, its first syllable
    quantities: str  #: of each syllable; ``x`` in an open foot


class _Sign(NamedTuple):
    """One sign of a pattern that has ``?`` feet."""

    sign: str
    role: int | None  #: by which the cost of its syllable is looked up
    sizes: Sequence[int]  #: how many syllables it can stand for


def _signs(met: str) -> Iterator[_Sign]:
    """Yield the signs of *met*. Of several ``?`` in a row, the first takes the syllables of them all."""
    feet, forms = met.split(FOOT_BREAK), metre_of_pattern(met).forms
    # The roles of the settled feet are those of any whole pattern that has these feet.
    whole = PATTERNS[FOOT_BREAK.join(next(iter(forms[n])) if foot == OPEN else foot for n, foot in enumerate(feet))]
    for is_open, group in groupby(range(len(feet)), lambda number: feet[number] == OPEN):
        numbers = list(group)
        if is_open:
            most = sum(max(map(len, forms[number])) for number in numbers)
            yield from (_Sign(OPEN, None, range(most + 1) if number == numbers[0] else [0]) for number in numbers)
        else:
            for number in numbers:
                roles = whole.roles[whole.foot_starts[number] :]
                yield from (_Sign(sign, role, [1]) for sign, role in zip(feet[number], roles, strict=False))


def _fittings(trace: Trace, met: str, gaps: Sequence[Gap]) -> Iterator[_Fitting]:
    """List the ways to fit *met*. A ``?`` foot takes any syllables that it can hold, and holds every gap.

    The search in :mod:`tei_scansion.metre.placements` cannot do this, since it obeys every quantity. Here the syllables
    of a ``?`` foot need not scan, and the editor may overrule the others.
    """
    signs, likeliest = list(_signs(met)), trace.division
    for redivisions in ((), *((redivision,) for redivision in recovery.possible_redivisions(likeliest, NEVER))):
        division = likeliest.redivided(redivisions)
        vowels = layout.between_vowels(division, trace.starts)
        after_gap = {n for n, (end, start) in enumerate(vowels, 1) if any(end <= gap.at <= start for gap in gaps)}
        for counts in product(*(each.sizes for each in signs)):
            *firsts, total = accumulate(counts, initial=0)
            neighbours = zip(pairwise(signs), firsts[1:], strict=True)
            has_gap_in_foot = (first in after_gap and OPEN not in (a.sign, b.sign) for (a, b), first in neighbours)
            if total != len(division.symbols) or any(has_gap_in_foot):
                continue
            settled = {first: each for first, each in zip(firsts, signs, strict=True) if each.sign != OPEN}
            costs = [division.cost(first, each.role) for first, each in settled.items() if each.role is not None]
            cost = sum(redivision.cost for redivision in redivisions) + sum(min(each, _OVERRULED) for each in costs)
            quantities = "".join(settled[n].sign if n in settled else ANCEPS for n in range(total))
            yield _Fitting(cost, costs, division, firsts, quantities)


def _fragment(trace: Trace, met: str, laid: _Fitting, length: int) -> Fragment:
    _, _, division, firsts, quantities = laid
    inner = layout.cuts(division, trace.starts, quantities, range(1, len(quantities)))
    starts, rules = [0, *inner, length], [*layout.rules(division, trace.verse, trace.starts, quantities), ()]
    cut_ranges = dict(zip(inner, layout.between_vowels(division, trace.starts), strict=True))
    cuts = [starts[first] for first in firsts[1:]]
    return Fragment(metre_of_pattern(met).name, met, cuts, cut_ranges, [rules[first] for first in firsts])
