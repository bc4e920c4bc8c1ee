"""How a pattern is written: EpiDoc's ``+ - x`` or the printed ``– ⏑ ×``."""

import re
from functools import cache
from typing import Literal

from tei_scansion.base.signs import ANCEPS, FOOT_BREAK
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
def _expression(metre: Metre, between_feet: str) -> re.Pattern[str]:
    """Matches the patterns of a metre, with a group for each foot."""
    return re.compile(re.escape(between_feet).join(f"({'|'.join(map(re.escape, forms))})" for forms in metre.forms))


def _metres_with(pattern: str) -> list[Metre]:
    return [metre for metre in METRES.values() if _expression(metre, FOOT_BREAK).fullmatch(pattern)]


def metre_of_pattern(pattern: str) -> Metre:
    """No two metres share a pattern."""
    return _metres_with(pattern)[0]


def exact_pattern(value: str) -> str | None:
    """The pattern in EpiDoc's notation, if *value* is one just as ``annotate`` writes them."""
    pattern = value.translate(_TO_EPIDOC)
    return pattern if _metres_with(pattern) else None


def read_pattern(value: str) -> str | None:
    """The pattern that a person means by *value*: spaced or not, in signs or as ``DDSDD``."""
    signs = "".join(value.split())
    if _LETTERS.fullmatch(signs.upper()):
        return signs.upper()[:5].replace("D", "+--|").replace("S", "++|") + "+x"
    if "+" not in signs:  # a dash is then the long, as in -uu
        signs = re.sub("[u∪˘⏑]", "⏑", re.sub("[-—−_¯]", "–", signs))
    quantities = re.sub(r"[|/‖]", "", signs.translate(_TO_EPIDOC))
    if not quantities or quantities[-1] not in "+-xX⏓⏒":
        return None
    matches = (_expression(metre, "").fullmatch(quantities[:-1] + ANCEPS) for metre in METRES.values())
    return next((FOOT_BREAK.join(match.groups()) for match in matches if match), None)
