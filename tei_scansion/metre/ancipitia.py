"""Give each anceps of a pattern its quantity, where a rule or the word decides it. The transducer writes ``x``."""

from collections.abc import Iterable

from tei_scansion.base.signs import ANCEPS, FOOT_BREAK, LONG, SHORT
from tei_scansion.lexicon.costs import BREVE, PRINCEPS
from tei_scansion.metre.division import Division
from tei_scansion.metre.patterns import PATTERNS
from tei_scansion.metre.search import Reading

#: A syllable counts as long or as short when the log-odds for that are this high, in tenths of a nat: 12 to 1. It was
#: set by hand.
_DECIDED = 25
#: No command shows more readings of a verse than this.
_MOST_READINGS = 8


def weighed(division: Division, signs: str, syllables: Iterable[int]) -> str:
    """Return *signs*, which are those of *syllables*, with each ``x`` replaced by its quantity if that is known."""

    def weight(syllable: int) -> str:
        log_odds = division.cost(syllable, BREVE) - division.cost(syllable, PRINCEPS)
        return ANCEPS if abs(log_odds) < _DECIDED else LONG if log_odds > 0 else SHORT

    return "".join(weight(n) if sign == ANCEPS else sign for sign, n in zip(signs, syllables, strict=True))


def with_weights(readings: list[Reading]) -> list[Reading]:
    """Return the cheapest reading of each pattern, with its ancipitia weighed. No rival differs in an anceps alone."""
    best = {reading.pattern: reading for reading in reversed(readings)}
    found = []
    for cost, pattern, division in [each for each in readings if best[each.pattern] is each][:_MOST_READINGS]:
        feet = zip(pattern.feet, pattern.foot_starts, strict=True)
        met = FOOT_BREAK.join(weighed(division, foot, range(start, start + len(foot))) for foot, start in feet)
        found.append(Reading(cost, PATTERNS[met], division))
    return found
