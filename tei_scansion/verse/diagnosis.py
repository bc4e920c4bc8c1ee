"""Why a verse does not scan, in words that help to mend it."""

import re
from itertools import islice

from tei_scansion.base.signs import SHORT
from tei_scansion.lexicon.costs import BREVE, PRINCEPS
from tei_scansion.metre.division import Division
from tei_scansion.metre.metres import Metre
from tei_scansion.metre.patterns import patterns_of
from tei_scansion.verse.layout import places
from tei_scansion.verse.trace import Trace

MOST_LETTERS = 400  #: about ten verses
#: A choice that costs more than this is a false quantity rather than a licence.
FAULT = 45
GAP = "a gap leaves the verse incomplete"
_NUMBERS = ("", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_LACUNA = re.compile(r"\[\s*[.\-–—…·][\s.\-–—…·]{0,200}\]|\.\s?\.\s?\.|…|\*\s?\*\s?\*")
_TRIMETER = "x+-+x+-+x+-x"


def is_endless(text: str) -> bool:
    return len(text) > MOST_LETTERS and any(islice((c for c in text if c.isalpha()), MOST_LETTERS, None))


def diagnose(trace: Trace, metre: Metre) -> tuple[str, str]:
    """The reason token and its explanation."""
    division = trace.division
    patterns = list(patterns_of(metre))
    count, fewest, most = len(division.symbols), metre.syllables[0], metre.syllables[-1]
    # Time is counted in shorts, and the last syllable, which may be either, is left out.
    full = sum(1 if sign == SHORT else 2 for sign in patterns[0].quantities[:-1])
    excess = sum(2 if division.cost(n, BREVE) else 1 for n in range(count - 1)) - full
    reach = max(_reach(division, pattern.roles) for pattern in patterns)
    where = f"breaks at {trace.spelling(places(division)[reach][0])}" if reach < count else ""
    if excess < 0 and _LACUNA.search(trace.verse):
        return "lacuna", GAP
    if count < fewest or (excess <= -2 and count <= most):
        size = f"{_about(max(fewest - count, round(-excess / 1.5)))} too few"
        return "too-short", f"{size}; {where}" if where and reach < count - 1 else size
    if count > most or excess >= 2:
        size = f"{_about(max(count - most, round(excess / 1.5)))} too many"
        return "too-long", f"{size}; {where}" if where else size
    return "unmetrical", where or "needs too many licences at once"


def _about(syllables: int) -> str:
    number = _NUMBERS[syllables] if syllables < len(_NUMBERS) else syllables
    return f"about {number} syllable{'s' * (syllables > 1)}"


def _reach(division: Division, roles: tuple[int | None, ...]) -> int:
    """How many syllables from the start fill these roles without a false quantity."""
    count = min(len(division.symbols), len(roles))
    return next((n for n in range(count) if (role := roles[n]) is not None and division.cost(n, role) > FAULT), count)


def is_near(division: Division, metre: Metre) -> bool:
    """Whether one false quantity is all that keeps a verse from the metre."""
    return any(
        sum(cost > FAULT for cost in pattern.pick(division.costs)) <= 1
        for pattern in patterns_of(metre)
        if len(pattern.roles) == len(division.symbols)
    )


def is_trimeter(division: Division) -> bool:
    """Whether a line runs as an iambic trimeter without resolution, give or take one syllable's length."""
    roles = [(n, BREVE if sign == SHORT else PRINCEPS) for n, sign in enumerate(_TRIMETER) if sign != "x"]
    return len(division.symbols) == len(_TRIMETER) and sum(division.cost(n, r) > FAULT for n, r in roles) <= 1
