"""Read what a ``gap`` element says about the text that is missing."""

import re

from tei_scansion.base.gaps import Gap, Unit, roughly
from tei_scansion.tei.document import Element
from tei_scansion.tei.reading.elements import bare_name, gives_nothing

_UNITS: dict[str, Unit] = {"char": "letter", "lett": "letter", "syll": "syllable", "word": "word", "line": "line"}
_NUMBER = re.compile(r"\d{1,4}")
_BOUNDS = (("atLeast", "min"), ("atMost", "max"))
#: The upper bound of a gap for which only a lower bound is given. It is more than any verse holds.
_OPEN_ENDED = 999


def read_gap(element: Element) -> Gap:
    """Return what *element* says about the missing text. The place of the gap is still to be filled in."""
    return Gap(0, _unit_of(element), _extent_of(element), shape=_shape_of(element))


def _shape_of(gap: Element) -> str:
    """Return the metre that the editor notes on the gap, or on a ``seg`` or ``supplied`` that holds only it."""
    if shape := gap.get("real") or gap.get("met"):
        return shape
    parent = gap.getparent()
    if parent is not None and bare_name(parent) in ("seg", "supplied") and gives_nothing(parent, but=gap):
        return _shape_of(parent)
    return ""


def _unit_of(gap: Element) -> Unit:
    """Return the unit of a gap's extent, from ``@unit`` or from an ``@extent`` such as "3 letters"."""
    said = f"{gap.get('unit', '')} {gap.get('extent', '')}".lower()
    return next((unit for stem, unit in _UNITS.items() if stem in said), "")


def _extent_of(gap: Element) -> tuple[int, int] | None:
    """Return the fewest and the most units that are missing, or ``None`` if the gap does not say."""
    least, most = (_NUMBER.match(gap.get(one) or gap.get(other, "")) for one, other in _BOUNDS)
    if least or most:
        return int(least[0]) if least else 0, int(most[0]) if most else _OPEN_ENDED
    numbers = list(map(int, _NUMBER.findall(gap.get("quantity") or gap.get("extent", ""))))
    if not numbers:
        return None
    extent = min(numbers), max(numbers)
    return roughly(*extent) if gap.get("precision") == "low" else extent
