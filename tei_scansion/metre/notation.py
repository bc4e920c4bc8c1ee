"""How a pattern is written: EpiDoc's ``+ - x`` or the printed ``– ⏑ ×``."""

import re
from functools import cache, lru_cache
from typing import Literal

from tei_scansion.base.signs import ANCEPS, FOOT_BREAK, LONG, OPEN, SHORT
from tei_scansion.metre.metres import METRES, Metre

Notation = Literal["epidoc", "unicode"]

_TO_UNICODE = str.maketrans("+-x", "–⏑×")
_TO_EPIDOC = str.maketrans("–⏑×", "+-x")
_LETTERS = re.compile("[DS]{5}[STX]?")


def to_unicode(pattern: str) -> str:
    return pattern.translate(_TO_UNICODE)


def written(pattern: str, notation: Notation) -> str:
    return to_unicode(pattern) if notation == "unicode" else pattern


@cache
def _expression(metre: Metre, between_feet: str, open_feet: bool = False) -> re.Pattern[str]:
    """Matches the patterns of a metre, with a group for each foot."""
    feet = ("|".join(map(re.escape, [*forms, *OPEN * open_feet])) for forms in metre.written_forms)
    return re.compile(re.escape(between_feet).join(f"({foot})" for foot in feet))


@lru_cache(maxsize=5_000)
def _metres_with(pattern: str) -> list[Metre]:
    return [metre for metre in METRES.values() if _expression(metre, FOOT_BREAK, True).fullmatch(pattern)]


def metre_of_pattern(pattern: str) -> Metre:
    """No two metres share a whole pattern. Of those that share one with open feet, this is the first."""
    return _metres_with(pattern)[0]


def exact_pattern(value: str) -> str | None:
    """The pattern in EpiDoc's notation, if *value* is one just as ``annotate`` writes them, perhaps with open feet."""
    pattern = value.translate(_TO_EPIDOC)
    return pattern if _metres_with(pattern) else None


def read_pattern(value: str) -> str | None:
    """The pattern that a person means by *value*: spaced or not, in signs or as ``DDSDD``.

    Open feet are read only between foot breaks.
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
