"""The result for a verse with gaps: the feet on which all its likely placements agree."""

from collections.abc import Mapping
from typing import cast

from tei_scansion.base.gaps import Gap
from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.greek.letters import VOWELS
from tei_scansion.metre.ancipitia import weighed
from tei_scansion.metre.placements import Placement
from tei_scansion.metre.search import Reading
from tei_scansion.verse import layout
from tei_scansion.verse.scansion import Fragment
from tei_scansion.verse.trace import Trace

_MARGIN = 30  #: wider than for a whole verse, since nobody is asked to look
CUT = 35  #: of each end that a quotation leaves out
_EMPTY_AT_EDGE, _EMPTY_INSIDE = 40, 80  #: a gap in which no syllable is lost
#: How many positions of a verse one unit fills: the mean and the variance.
_POSITIONS = {"letter": (0.35, 0.04), "syllable": (0.78, 0.05), "word": (1.9, 0.9)}
_WRONG_EXTENT = 60

#: A foot's number and form, and the offset at which each of its syllables starts and the last one ends.
_Foot = tuple[int, str, tuple[int, ...]]


def ranked(readings: list[Reading], gaps: Mapping[int, Gap]) -> list[Reading]:
    """The placements in which something is lost, with what each gap says of its extent, cheapest first."""
    found = []
    is_cut = any(gap.cuts_before or gap.cuts_after for gap in gaps.values())
    for reading in readings:
        lost, edges = cast(Placement, reading.pattern).lost, (0, len(reading.division.tokens) - 1)
        if is_cut or any(lost):
            costs = (_cost(gap, size, token in edges) for (token, gap), size in zip(gaps.items(), lost, strict=True))
            found.append(reading._replace(cost=reading.cost + sum(costs)))
    return sorted(found, key=lambda reading: reading.cost)


def _cost(gap: Gap, positions: float, at_edge: bool) -> int:
    if gap.optional:
        return CUT if positions else 0
    if gap.extent and gap.unit in _POSITIONS:
        (least, most), (mean, variance) = gap.extent, _POSITIONS[gap.unit]
        miss = max(0, least * mean - positions, positions - most * mean)
        return min(_WRONG_EXTENT, round(5 * miss**2 / (variance * least + 0.15)))
    if positions or gap.cuts_before or gap.cuts_after:
        return 0
    return _EMPTY_AT_EDGE if at_edge else _EMPTY_INSIDE


def fragment(trace: Trace, gaps: Mapping[int, Gap]) -> Fragment:
    best = trace.readings[0]
    settled = _feet(trace, best, gaps)
    for other in trace.readings[1:]:
        if not settled or other.cost >= best.cost + _MARGIN:
            break
        settled &= _feet(trace, other, gaps)
    if not settled:
        return Fragment(trace.metre.name, "", [], {}, [])
    pattern, division, all_rules = cast(Placement, best.pattern), best.division, trace.rules(best)
    by_number = {number: (form, offsets) for number, form, offsets in settled}
    feet, starts, rules = [], [], []
    end = 0
    for number in range(len(pattern.feet)):
        form, offsets = by_number.get(number, (OPEN, (end, end)))
        syllables = pattern.whole_feet[number] if number in by_number else ()
        is_last = number == len(pattern.feet) - 1
        feet.append(weighed(division, form, syllables) if syllables and not is_last else form)
        rules += [all_rules[syllable] for syllable in syllables] or [()]
        *own, end = offsets
        starts += own
    cut_ranges = dict(zip(_offsets(trace, best)[1:], layout.between_vowels(division, trace.starts), strict=False))
    cuts = starts[1:]
    return Fragment(trace.metre.name, FOOT_BREAK.join(feet), cuts, {at: (at, at) for at in cuts} | cut_ranges, rules)


def _offsets(trace: Trace, reading: Reading) -> list[int]:
    quantities = reading.pattern.quantities
    return [0, *layout.cuts(reading.division, trace.starts, quantities, range(1, len(quantities))), len(trace.verse)]


def _feet(trace: Trace, reading: Reading, gaps: Mapping[int, Gap]) -> set[_Foot]:
    """The feet of a placement that are wholly there. A syllable that a gap has cut into is not."""
    pattern, tokens, offsets = cast(Placement, reading.pattern), reading.division.tokens, _offsets(trace, reading)
    cut = set()
    for syllable, (token, _) in enumerate(layout.places(reading.division)):
        if gap := gaps.get(token):
            cut |= {syllable - 1} if gap.cuts_before else set()
            cut |= {syllable + 1} if gap.cuts_after and tokens[token + 1].entry.word.letters[0] in VOWELS else set()
    return {
        (number, pattern.feet[number], tuple(offsets[syllables.start : syllables.stop + 1]))
        for number, syllables in pattern.whole_feet.items()
        if cut.isdisjoint(syllables)
    }
