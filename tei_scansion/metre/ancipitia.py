"""The transducer writes every anceps as ``x``. Where rule or word decides its weight, the pattern shows it."""

from collections.abc import Iterable

from tei_scansion.base.signs import ANCEPS, FOOT_BREAK, LONG, SHORT
from tei_scansion.lexicon.costs import BREVE, PRINCEPS
from tei_scansion.metre.division import Division
from tei_scansion.metre.patterns import PATTERNS
from tei_scansion.metre.search import Reading

_DECIDED = 25
_MOST_READINGS = 8


def weighed(division: Division, signs: str, syllables: Iterable[int]) -> str:
    """*signs*, which are those of *syllables*, with the weight of each anceps. The last syllable has none."""

    def weight(syllable: int) -> str:
        log_odds = division.cost(syllable, BREVE) - division.cost(syllable, PRINCEPS)
        return ANCEPS if abs(log_odds) < _DECIDED else LONG if log_odds > 0 else SHORT

    return "".join(weight(n) if sign == ANCEPS else sign for sign, n in zip(signs, syllables, strict=True))


def with_weights(readings: list[Reading]) -> list[Reading]:
    """The best readings, one for each pattern, so that no rival differs only in an anceps."""
    best = {reading.pattern: reading for reading in reversed(readings)}
    found = []
    for cost, pattern, division in [each for each in readings if best[each.pattern] is each][:_MOST_READINGS]:
        feet = zip(pattern.feet, pattern.foot_starts, strict=True)
        met = FOOT_BREAK.join(weighed(division, foot, range(start, start + len(foot))) for foot, start in feet)
        found.append(Reading(cost, PATTERNS[met], division))
    return found
