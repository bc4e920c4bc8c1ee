"""Read and write patterns, in the signs ``+ - x`` (the notation named ``epidoc``) or in the printed ``– ⏑ ×``."""

import re
from functools import cache, lru_cache
from typing import Literal

from tei_scansion.base.signs import ANCEPS, FOOT_BREAK, LONG, LONG_OR_TWO_SHORTS, OPEN, SHORT
from tei_scansion.metre.metres import METRES, Metre

Notation = Literal["epidoc", "unicode"]

_TO_UNICODE = str.maketrans("+-x=", "–⏑×⏕")
_TO_EPIDOC = str.maketrans("–⏑×", "+-x")
_LETTERS = re.compile("[DS]{5}[STX]?")


def to_unicode(pattern: str) -> str:
    return pattern.translate(_TO_UNICODE)


def written(pattern: str, notation: Notation) -> str:
    return to_unicode(pattern) if notation == "unicode" else pattern


@cache
def _expression(metre: Metre, between_feet: str, open_feet: bool = False) -> re.Pattern[str]:
    """Build an expression that matches the patterns of a metre, with a group for each foot."""
    feet = ("|".join(map(re.escape, [*forms, *OPEN * open_feet])) for forms in metre.written_forms)
    return re.compile(re.escape(between_feet).join(f"({foot})" for foot in feet))


@lru_cache(maxsize=5_000)
def _metres_with(pattern: str) -> list[Metre]:
    return [metre for metre in METRES.values() if _expression(metre, FOOT_BREAK, True).fullmatch(pattern)]


def metre_of_pattern(pattern: str) -> Metre:
    """Return the metre of a pattern. Several metres may share a pattern with ``?`` feet; the first is then taken."""
    return _metres_with(pattern)[0]


def exact_pattern(value: str) -> str | None:
    """Return *value* in ``+ - x`` if it is a pattern exactly as ``annotate`` writes them, and otherwise ``None``."""
    pattern = value.translate(_TO_EPIDOC)
    return pattern if _metres_with(pattern) else None


def read_shape(value: str) -> str:
    """Return the quantities that an editor means by *value*, or nothing if it has other signs.

    In EpiDoc ``+`` is long and ``-`` is short. Beside any other sign for a short, a dash is long.
    """
    signs = re.sub(r"[\s|/‖]", "", value)
    if re.search("[u∪˘⏑◡⏒⏓⏔⏕⏖×–]", signs) and LONG not in signs:
        signs = re.sub("[-‐‒–—―−_¯]", LONG, signs)
    signs = re.sub("[⏔⏕⏖]", LONG_OR_TWO_SHORTS, re.sub("[X×±⏒⏓]", ANCEPS, re.sub("[u∪˘⏑◡]", SHORT, signs)))
    return signs if set(signs) <= {LONG, SHORT, ANCEPS, LONG_OR_TWO_SHORTS} else ""


def has_shape(quantities: str, shape: str) -> bool:
    """Whether some syllables have the shape of a gap. An anceps in either agrees with any syllable."""
    signs = {LONG: "[+x]", SHORT: "[-x]", ANCEPS: ".", LONG_OR_TWO_SHORTS: "(?:[+x]|--)"}
    return bool(re.fullmatch("".join(map(signs.__getitem__, shape)), quantities))


def read_pattern(value: str) -> str | None:
    """Return the pattern that a person means by *value*, or ``None`` if it is no pattern.

    It may have spaces, any usual signs for long and short, or letters as in ``DDSDD``. Foot breaks are needed only in
    a pattern with ``?`` feet.
    """
    signs = "".join(value.split())
    if _LETTERS.fullmatch(signs.upper()):
        return signs.upper()[:5].replace("D", "+--|").replace("S", "++|") + "+x"
    if "+" not in signs:  # a dash is then the long, as in -uu
        signs = re.sub("[u∪˘⏑]", "⏑", re.sub("[-—−_¯]", "–", signs))
    signs = re.sub("[X±⏓⏒]", ANCEPS, signs.translate(_TO_EPIDOC))
    if signs[-1:] not in (LONG, SHORT, ANCEPS, OPEN):
        return None
    signs = signs if signs.endswith(OPEN) else signs[:-1] + ANCEPS
    matches = (_expression(metre, "").fullmatch(re.sub("[|/‖]", "", signs)) for metre in METRES.values())
    return exact_pattern(signs) or next((FOOT_BREAK.join(match.groups()) for match in matches if match), None)
