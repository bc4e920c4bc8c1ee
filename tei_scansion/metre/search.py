"""The paper's stages after the local search. Each adds to the readings of a verse, and gives the automaton an event."""

from collections.abc import Callable
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from tei_scansion.base.signs import LONG, OPEN, SHORT
from tei_scansion.greek.styles import EPIC, STYLES
from tei_scansion.lexicon.costs import BREVE, NEVER, PRINCEPS
from tei_scansion.metre import automata, recovery
from tei_scansion.metre.division import Division, Redivision
from tei_scansion.metre.metres import Metre
from tei_scansion.metre.model import Model
from tei_scansion.metre.patterns import Pattern
from tei_scansion.metre.transducer import Transducer


class Reading(NamedTuple):
    """A candidate scansion: a pattern laid on a division of the verse into syllables."""

    cost: int  #: The sum, in tenths of a nat, for its syllables, redivisions, feet and caesura.
    pattern: Pattern
    division: Division

    @property
    def costs(self) -> tuple[int, ...]:
        """What each syllable but the last costs with the quantity that the pattern gives it."""
        return tuple(self.pattern.pick(self.division.costs))

    @property
    def has_caesura(self) -> bool:
        """Whether a word ends at one of the main caesurae of the metre."""
        return bool(self.division.word_ends & self.pattern.main_breaks)


#: In finding where a verse breaks, a quantity that costs more than this counts as false. Tenths of a nat, set by hand.
_FAULT = 45
_COST = itemgetter(0)
#: A stage returns the readings so far, cheapest first, and the event for the automaton.
StageResult = tuple[list[Reading], str]


class Search:
    """The search for the readings of verses in one metre and style. It never misses a rival within *margin*."""

    def __init__(self, metre: Metre, style: str, model: Model, margin: int | None, engine: str | None) -> None:
        self.metre, self.margin = metre, margin
        self.transducer = Transducer(
            metre, model.variation_costs(metre, style), engine, model.variants.get(style) if style != EPIC else None
        )
        self._style_cost = STYLES[style].style_cost
        # The least that a reading of so many syllables costs.
        self._least = {count: self._style_cost + weight for count, weight in self.transducer.lightest.items()}
        self._ceiling = model.limits.ceiling
        self._lesser_break, self._no_break = model.breaks.get(metre.name, metre.caesura_costs)
        self.stages: dict[str, Callable[[Division, Pattern | None, list[Reading]], StageResult]] = {
            automata.PLAUSIBILITY: self._plausibility_check,
            automata.GLOBAL_ANALYSIS: self._global_analysis,
            automata.VOWEL_BY_VOWEL: self._vowel_by_vowel,
            automata.SYNIZESIS: self._synizesis,
        }

    def readings(self, division: Division, spent: int = 0, only: Pattern | None = None) -> list[Reading]:
        """Return the legal readings of one division, cheapest first, or the one with the pattern *only*.

        *spent* is what the redivisions that led to this division have cost.
        """
        found = []
        for weight, pattern in self.transducer.readings[division.symbols]:
            if only is None or pattern is only:
                cost = spent + self._style_cost + weight + sum(pattern.pick(division.costs))
                if not division.word_ends & pattern.main_breaks:
                    cost += self._lesser_break if division.word_ends & pattern.other_breaks else self._no_break
                found.append(Reading(cost, pattern, division))
        if len(found) > 1:
            found.sort(key=_COST)
        return found

    def reach(self, division: Division) -> tuple[int, int]:
        """Return how many syllables fit the metre from its start, and how many up to its end, if none is false."""
        signs = (
            SHORT if division.cost(n, PRINCEPS) > _FAULT else LONG if division.cost(n, BREVE) > _FAULT else OPEN
            for n in range(len(division.symbols))
        )
        return self.transducer.reach("".join(signs))

    def _plausibility_check(self, division: Division, local: Pattern | None, found: list[Reading]) -> StageResult:
        """Accept the pattern that the local search has found, if there is one and it can have no rival."""
        if local is None:
            return found, "implausible"
        found = self.readings(division, only=local)
        return found, self._verdict(found, division.lower_bound)

    def _global_analysis(self, division: Division, local: Pattern | None, found: list[Reading]) -> StageResult:
        """Let the transducer list every pattern that fits the likeliest division."""
        found = found or self.readings(division)
        return found, self._verdict(found, division.lower_bound)

    def _vowel_by_vowel(self, division: Division, local: Pattern | None, found: list[Reading]) -> StageResult:
        """Distrust the syllabification: any vowel of a diphthong may be a syllable of its own."""
        found = found or self.readings(division)
        if self._verdict(found, division.lower_bound) == "settled":
            return found, "settled"
        redivisions = recovery.possible_redivisions(division, self._limit(found))
        merger = next((redivision for redivision in redivisions if redivision.merges), None)
        # The likeliest synizesis often shows that no costly diaeresis is worth trying.
        bound = self._try(division, [merger], found, merging=True) if merger and self.margin and not found else found
        splits = [
            redivision for redivision in redivisions if not redivision.merges and redivision.cost < self._limit(bound)
        ]
        found = self._try(division, splits, found, merging=False) if splits else found
        return found, self._verdict(found, merger.cost if merger else NEVER)

    def _synizesis(self, division: Division, local: Pattern | None, found: list[Reading]) -> StageResult:
        """Try sounding neighbouring vowels as one syllable, also together with diaereses."""
        found = self._try(division, recovery.possible_redivisions(division, self._limit(found)), found, merging=True)
        return found, self._verdict(found, NEVER)

    def _try(
        self, division: Division, redivisions: list[Redivision], found: list[Reading], merging: bool
    ) -> list[Reading]:
        """Return *found* together with the readings that combinations of *redivisions* give.

        If *merging*, only combinations with a synizesis are tried, and otherwise only those without one.
        """
        found = list(found)
        if len(division.symbols) - recovery.MOST_REDIVISIONS > max(self._least):
            return found  # Nothing can make so long a line fit, and it may have very many combinations.
        for chosen, cost in recovery.combinations(redivisions, partial(self._limit, found)):
            merges = sum([redivision.merges for redivision in chosen])
            count = len(division.symbols) + len(chosen) - 2 * merges
            if bool(merges) == merging and cost + self._least.get(count, NEVER) < self._limit(found):
                found.extend(self.readings(division.redivided(chosen), cost))
                found.sort(key=_COST)
        return found

    def _limit(self, found: list[Reading]) -> int:
        """Return the cost at which a division can give neither the best reading nor a close rival."""
        best = min(found[0].cost, self._ceiling + 1) if found else self._ceiling + 1
        return best + (self.margin or 0)

    def _verdict(self, found: list[Reading], untried: int) -> str:
        """Return ``settled`` if the best reading is under the ceiling, and safe from divisions that cost *untried*."""
        if found and found[0].cost <= self._ceiling and (self.margin is None or found[0].cost + self.margin <= untried):
            return "settled"
        return "unsettled"
