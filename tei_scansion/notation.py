"""How a pattern is written: EpiDoc's ``+ - x`` or the printed ``– ⏑ ×``."""

import re
from typing import Literal

Notation = Literal["epidoc", "unicode"]

LONG, SHORT, ANCEPS = "+", "-", "x"
FOOT_BREAK = "|"

_TO_UNICODE = str.maketrans("+-x", "–⏑×")
_TO_EPIDOC = str.maketrans("–⏑×", "+-x")
_PATTERN = re.compile(r"(?:(?:\+--|\+\+)\|){5}\+x|(?:(?:\+--|\+\+)\|){2}\+\|\+--\|\+--\|x")
_LETTERS = re.compile("[DS]{5}[STX]?")


def to_unicode(pattern: str) -> str:
    return pattern.translate(_TO_UNICODE)


def written(pattern: str, notation: Notation) -> str:
    return to_unicode(pattern) if notation == "unicode" else pattern


def exact_pattern(value: str) -> str | None:
    """The pattern in EpiDoc's notation, if *value* is one just as ``annotate`` writes them."""
    pattern = value.translate(_TO_EPIDOC)
    return pattern if _PATTERN.fullmatch(pattern) else None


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
    feet = re.findall(r"\+--|\+\+|.", quantities[:-2])
    hexameter = FOOT_BREAK.join([*feet, quantities[-2:-1] + ANCEPS])
    first_half = re.findall(r"\+--|\+\+|.", quantities[:-7])
    pentameter = FOOT_BREAK.join([*first_half, quantities[-7:-4], quantities[-4:-1], ANCEPS])
    return exact_pattern(hexameter) or exact_pattern(pentameter)
