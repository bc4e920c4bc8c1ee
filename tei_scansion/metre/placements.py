"""Find where the syllables of a verse with gaps can stand in their metre.

The places between the syllables of a metre are named by their sedes: the hexameter runs from 1 to 13. A syllable is a
move from one sedes to the next, and a gap is a move to any later sedes. A *placement* is a path of such moves through
the whole verse. A few gaps allow thousands of placements, so they are never listed. One pass forward and one pass
backward give, for each move, the cost of the cheapest placement that uses it.
"""

from collections import defaultdict
from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

from tei_scansion.base.gaps import Gap
from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import ANCEPS, LONG, LONG_OR_TWO_SHORTS, SHORT
from tei_scansion.lexicon.costs import BICEPS, BREVE, NEVER, PRINCEPS
from tei_scansion.metre.division import Division
from tei_scansion.metre.metres import Metre
from tei_scansion.metre.model import Model

# These costs are in tenths of a nat, and were set by hand.
QUOTATION_CUT = 35  #: for each end of a verse that a quotation leaves out
_EMPTY_AT_EDGE, _EMPTY_INSIDE = 40, 80  #: for a gap between whole words in which no syllable is lost
_WRONG_EXTENT = 60  #: the most that is charged for disagreeing with the extent that the editor states
#: The mean and the variance of the number of positions that one unit of text fills, rounded from hexameters.
POSITIONS = {"letter": (0.35, 0.04), "syllable": (0.78, 0.05), "word": (1.9, 0.9)}
#: This is added to the variance, since even an exact count of letters says little about half a position.
_LEAST_VARIANCE = 0.15


class Move(NamedTuple):
    """The place that one syllable or one gap takes in the metre."""

    start: float  #: the sedes at which it starts
    end: float  #: the sedes at which the next syllable starts
    sign: str  #: the quantity that the metre wants of a syllable; empty for a gap
    role: int | None  #: the role of a syllable, by which its cost is looked up; ``None`` for an anceps or a gap
    cost: int  #: what the metre charges for it, as for a spondee or a resolution
    caesura: int  #: what the verse pays for its caesura, if its only word end is the one that this move can have


class Placements(NamedTuple):
    """The placements of one division of a verse."""

    cost: int  #: of the cheapest; ``NEVER`` if there is none
    #: For each syllable or gap, its possible moves, each with the cost of the cheapest placement that uses it.
    moves: list[dict[Move, int]]


#: A path has reached a sedes, and would pay so much for its caesura if no better one came.
_State = tuple[float, int]


class Lattice:
    """The moves that one metre allows, with the costs that a model gives them."""

    def __init__(self, metre: Metre, style: str, model: Model) -> None:
        self.metre = metre
        #: The sedes at which each foot starts, and then the end of the verse.
        self.foot_bounds = list(accumulate(map(len, metre.feet), initial=1))
        self.end = self.foot_bounds[-1]
        lesser, self._no_caesura = model.breaks.get(metre.name, metre.caesura_costs)
        self._caesurae = {metre.caesurae[name]: lesser for name in metre.lesser_caesurae}
        self._caesurae |= {metre.caesurae[name]: 0 for name in metre.main_caesurae}
        self._positions = [position for foot in metre.feet for position in foot]
        costs = {
            (self.foot_bounds[foot] + place, filling): cost
            for (foot, place, filling), cost in zip(metre.variations, model.variation_costs(metre, style), strict=True)
        }
        #: The moves that a syllable can make from each sedes, in the order of the verse.
        self.syllables: dict[float, list[Move]] = {}
        for sedes, position in enumerate(self._positions, 1):
            for filling in position:
                self._add_filling(sedes, filling, next(iter(position)), costs.get((sedes, filling), 0))
        self.syllables = dict(sorted(self.syllables.items())) | {self.end: []}
        self._gap_moves = Memo(self._moves_of_gap, 200)

    def _add_filling(self, sedes: int, filling: str, plain: str, cost: int) -> None:
        """Add the moves for one way to fill a position, which is one syllable or two shorts."""
        bounds = [(sedes, sedes + 1.0)] if len(filling) == 1 else [(sedes, sedes + 0.5), (sedes + 0.5, sedes + 1.0)]
        role = {SHORT: BREVE, LONG: PRINCEPS if plain == LONG else BICEPS}.get(filling[0])
        for (start, end), own_cost in zip(bounds, (cost, 0), strict=False):
            move = Move(start, end, filling[0], role, own_cost, self._caesurae.get(end, self._no_caesura))
            self.syllables.setdefault(start, []).append(move)

    def place(self, division: Division, gaps: Mapping[int, Gap], limit: int) -> Placements:
        """Find the placements that cost at most *limit*. *gaps* has each gap under the number of its syllable."""
        count = len(division.symbols)
        reached: list[dict[_State, int]] = [{(1, self._no_caesura): 0}]
        steps: list[list[tuple[_State, Move, int, _State]]] = []
        costs: dict[int | None, int]
        for number in range(count):
            if number in gaps:
                moves = self._gap_moves[gaps[number]._replace(at=0, length=0), number in (0, count - 1)]
                costs, may_end_word = {None: 0}, True
            else:
                moves, may_end_word = self.syllables, division.word_ends_after(number + 1)
                costs = {None: 0} | {role: division.cost(number, role) for role in (PRINCEPS, BICEPS, BREVE)}
            steps.append([])
            reached.append({})
            for state, spent in reached[number].items():
                sedes, caesura = state
                for move in moves[sedes]:
                    if spent + (cost := move.cost + costs[move.role]) <= limit:
                        target = move.end, move.caesura if may_end_word and move.caesura < caesura else caesura
                        steps[-1].append((state, move, cost, target))
                        if spent + cost < reached[-1].get(target, NEVER):
                            reached[-1][target] = spent + cost

        # The pass backward finds the least cost from each state to the end of the verse.
        remaining = {state: state[1] for state in reached[-1] if state[0] == self.end}
        found: list[dict[Move, int]] = [{} for _ in steps]
        for number in reversed(range(count)):
            later, remaining = remaining, {}
            for state, move, cost, target in steps[number]:
                if target in later and (total := reached[number][state] + cost + later[target]) <= limit:
                    remaining[state] = min(cost + later[target], remaining.get(state, NEVER))
                    found[number][move] = min(total, found[number].get(move, NEVER))
        return Placements(min(remaining.values(), default=NEVER), found)

    def _moves_of_gap(self, key: tuple[Gap, bool]) -> dict[float, list[Move]]:
        """List the moves of a gap from each sedes. A word may end anywhere in a gap, so any caesura may be there."""
        gap, is_at_edge = key
        moves = defaultdict(list)
        for start in self.syllables:
            for end, cost in (self.ends_of(gap.shape, start) if gap.shape else self._ends_from(start)).items():
                caesurae = [cost for sedes, cost in self._caesurae.items() if start <= sedes <= end]
                cost += 0 if gap.shape else _cost_of_size(gap, end - start, is_at_edge)
                moves[start].append(Move(start, end, "", None, cost, min(caesurae, default=self._no_caesura)))
        return moves

    def _ends_from(self, start: float) -> dict[float, int]:
        """Return *start* and each later sedes, with the cost of the cheapest syllables that lead there."""
        costs = {start: 0}
        for sedes, moves in self.syllables.items():
            for move in moves if sedes in costs else ():
                costs[move.end] = min(costs[sedes] + move.cost, costs.get(move.end, NEVER))
        return costs

    def ends_of(self, shape: str, start: float) -> dict[float, int]:
        """Return each sedes at which syllables of this shape can end if they begin at *start*, with their cost."""
        costs = {start: 0}
        for sign in shape:
            before, costs = costs, {}
            for sedes, spent in before.items():
                if sign == LONG_OR_TWO_SHORTS:
                    ends = self.ends_of(LONG, sedes) | self.ends_of(SHORT * 2, sedes)
                else:
                    ends = {
                        move.end: move.cost
                        for move in self.syllables[sedes]
                        if move.sign == sign or ANCEPS in (move.sign, sign)
                    }
                for end, cost in ends.items():
                    costs[end] = min(spent + cost, costs.get(end, NEVER))
        return costs

    def fillings(self, start: float, end: float, most: int) -> dict[str, int]:
        """Return the *most* cheapest rows of quantities that fill the metre from *start* to *end*, with their costs."""
        rows: dict[float, list[tuple[int, str]]] = defaultdict(list, {start: [(0, "")]})
        for sedes, moves in self.syllables.items():
            for move in moves:
                rows[move.end] += [(cost + move.cost, signs + move.sign) for cost, signs in sorted(rows[sedes])[:most]]
        return {signs: cost for cost, signs in sorted(rows[end])[:most]}

    def scheme(self, start: float, end: float) -> str:
        """Return the metre from *start* to *end* as handbooks print it, with one sign for a biceps that may be long."""
        signs = ""
        for sedes, position in enumerate(self._positions, 1):
            if start <= sedes and sedes + 1 <= end:
                plain = next(iter(position))
                signs += LONG_OR_TWO_SHORTS if plain == SHORT * 2 and LONG in position else plain
            elif sedes + 0.5 in (start, end) and start < end:
                signs += SHORT
        return signs


def _cost_of_size(gap: Gap, positions: float, is_at_edge: bool) -> int:
    """Return what it costs for a gap to fill so many positions, given what the edition says of its extent."""
    if gap.optional:
        return QUOTATION_CUT if positions else 0
    if gap.extent and gap.unit in POSITIONS:
        (least, most), (mean, variance) = gap.extent, POSITIONS[gap.unit]
        miss = max(0, least * mean - positions, positions - most * mean)
        # This is the cost under a normal distribution, in tenths of a nat.
        return min(_WRONG_EXTENT, round(10 * miss**2 / (2 * (variance * least + _LEAST_VARIANCE))))
    if positions or gap.cuts_before or gap.cuts_after:
        return 0
    return _EMPTY_AT_EDGE if is_at_edge else _EMPTY_INSIDE
