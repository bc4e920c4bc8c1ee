"""Say why a verse does not scan, in words that help to mend it."""

from itertools import islice

from tei_scansion.base.signs import ANCEPS, LONG, SHORT
from tei_scansion.verse.layout import places
from tei_scansion.verse.trace import Trace

MOST_LETTERS = 400  #: A line with more letters, about ten verses' worth, fails without being scanned.
NUMBERS = ("", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
#: The length of each kind of syllable in morae. A short syllable has one.
_MORAE = {SHORT: 1, ANCEPS: 1.5, LONG: 2}


def is_endless(text: str) -> bool:
    """Tell whether a line is far too long to be a verse."""
    return len(text) > MOST_LETTERS and any(islice((c for c in text if c.isalpha()), MOST_LETTERS, None))


def diagnose(trace: Trace) -> tuple[str, str]:
    """Return the reason for which a verse failed, and the same in words."""
    division, metre, reach = trace.division, trace.metre, trace.reach[0]
    count, fewest, most = len(division.symbols), metre.syllables[0], metre.syllables[-1]
    # Compare the morae of the text with those of the metre, leaving out the last syllable, which is anceps.
    plain = "".join(next(iter(forms)) for forms in metre.forms)[:-1]
    excess = sum(2 if division.prefers_long(n) else 1 for n in range(count - 1)) - sum(map(_MORAE.__getitem__, plain))
    slack = 2 + plain.count(ANCEPS) / 2
    where = f"breaks at {trace.spelling(places(division)[reach][0])}" if reach < count else ""
    if count < fewest or (excess <= -slack and count <= most):
        size = f"{_about(max(fewest - count, round(-excess / 1.5)))} too few"
        return "too-short", f"{size}; {where}" if where and reach < count - 1 else size
    if count > most or excess >= slack:
        size = f"{_about(max(count - most, round(excess / 1.5)))} too many"
        return "too-long", f"{size}; {where}" if where else size
    return "unmetrical", where or "needs too many licences at once"


def _about(syllables: int) -> str:
    number = NUMBERS[syllables] if syllables < len(NUMBERS) else syllables
    return f"about {number} syllable{'s' * (syllables > 1)}"
