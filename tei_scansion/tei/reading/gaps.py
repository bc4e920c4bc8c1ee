"""Read what a ``gap`` element says about the text that is missing."""

import re

from tei_scansion.base.gaps import Unit
from tei_scansion.tei.document import Element

_UNITS: dict[str, Unit] = {"char": "letter", "lett": "letter", "syll": "syllable", "word": "word", "line": "line"}
_NUMBER = re.compile(r"\d{1,4}")
_BOUNDS = (("atLeast", "min"), ("atMost", "max"))
#: The upper bound of a gap for which only a lower bound is given. It is more than any verse holds.
_OPEN_ENDED = 999


def unit_of(gap: Element) -> Unit:
    """Return the unit of a gap's extent, from ``@unit`` or from an ``@extent`` such as "3 letters"."""
    said = f"{gap.get('unit', '')} {gap.get('extent', '')}".lower()
    return next((unit for stem, unit in _UNITS.items() if stem in said), "")


def extent_of(gap: Element) -> tuple[int, int] | None:
    """Return the fewest and the most units that are missing, or ``None`` if the gap does not say."""
    least, most = (_NUMBER.match(gap.get(one) or gap.get(other, "")) for one, other in _BOUNDS)
    if least or most:
        return int(least[0]) if least else 0, int(most[0]) if most else _OPEN_ENDED
    numbers = list(map(int, _NUMBER.findall(gap.get("quantity") or gap.get("extent", ""))))
    if not numbers:
        return None
    # A rough estimate may be wrong by a third. That share was set by hand.
    slack = max(numbers) // 3 + 1 if gap.get("precision") == "low" else 0
    return max(0, min(numbers) - slack), max(numbers) + slack
