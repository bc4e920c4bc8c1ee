"""The costs of a model that come from counting: variations, caesurae, variants, and licences in the biceps."""

from collections import Counter
from math import log

from tei_scansion.greek.rules import LICENCE_COSTS
from tei_scansion.lexicon.costs import BICEPS, PRINCEPS
from tei_scansion.lexicon.weights import biceps_key
from tei_scansion.metre.metres import Metre
from tei_scansion.metre.patterns import VARIANTS
from tei_scansion.metre.search import Reading
from tei_scansion.training import tuning
from tei_scansion.training.examples import Quantity


def _odds(usual: float, unusual: float) -> int:
    """Return the cost of the unusual case, from the counts of both."""
    return max(0, round(10 * log((usual + 0.5) / (unusual + 0.5))))


def variation_costs(metre: Metre, readings: list[Reading]) -> list[int]:
    """Return the cost of each variation of a metre, such as a spondee in the first foot."""
    counts = (sum(reading.pattern.variations[n] for reading in readings) for n in range(len(metre.variations)))
    return [_odds(len(readings) - count, count) for count in counts]


def break_costs(readings: list[Reading]) -> list[int]:
    """Return the cost of having only a lesser caesura, and of having none."""
    lacking = [reading for reading in readings if not reading.has_caesura]
    lesser = sum(bool(r.division.word_ends & r.pattern.other_breaks) for r in lacking)
    usual = len(readings) - len(lacking)
    return [_odds(usual, lesser), _odds(usual, len(lacking) - lesser)]


def variant_costs(readings: list[Reading], avoided: int) -> dict[str, int]:
    """Return the cost of each of the 32 hexameters. One that the poet avoids costs at least *avoided*."""
    counts = Counter(reading.pattern.met for reading in readings if reading.pattern.met in VARIANTS)
    total = counts.total()
    return {
        met: max(_odds(total, counts[met]), avoided * (counts[met] < tuning.AVOIDED_SHARE * total)) for met in VARIANTS
    }


def biceps_costs(seen: Counter[Quantity]) -> dict[str, int]:
    """Return for each licence how much rarer it is in the biceps than long syllables are there at large."""
    counts: Counter[tuple[str, int]] = Counter()
    for (_, _, context, _, role), count in seen.items():
        licence = context.if_long != context.vowel and context.if_long in LICENCE_COSTS
        counts[biceps_key(context) if licence else "", role] += count
    usual = (counts["", PRINCEPS] + 1) / (counts["", BICEPS] + 1)
    keys = sorted({key for key, _ in counts if key})
    return {
        key: round(tuning.WARINESS_OF_BICEPS * _odds(counts[key, PRINCEPS] / usual, counts[key, BICEPS]))
        for key in keys
    }
