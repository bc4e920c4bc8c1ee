"""Read back the pattern of an annotated line.

Usually the pattern is in our attribute, and the feet repeat it. But an ``lb`` takes no ``@met``, and on an ``l`` the
editor may use both ``@met`` and ``@real``. The pattern of a checked line must survive in every case, so
:func:`of_checked` looks in several places, and :func:`for_note` says when only a note can hold it.
"""

from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.notation import exact_pattern, read_pattern
from tei_scansion.tei.document import Element
from tei_scansion.tei.writing import ownership

#: The verdict that a verse has no pattern, as it is written in a note and in an overrides file.
NO_PATTERN = "none"


def _feet_by_number(elements: list[Element]) -> dict[str | None, str]:
    return {element.get("n"): element.get("met", "") for element in elements if element.get("type") == "foot"}


def of_feet(elements: list[Element]) -> str | None:
    """Return the pattern that the feet among *elements* spell, with ``?`` for missing feet if that makes it one."""
    feet = _feet_by_number(elements)
    written = FOOT_BREAK.join(feet.values())
    if not feet or exact_pattern(written):
        return written or None
    numbers = ([str(n) for n in range(1, len(metre.feet) + 1)] for metre in METRES.values())
    filled = (FOOT_BREAK.join(feet.get(n, OPEN) for n in each) for each in numbers if feet.keys() <= set(each))
    return next(filter(exact_pattern, filled), written)


def of_editors_attributes(line: Element) -> str | None:
    """Return the line's own ``@real`` or ``@met`` if it is a pattern, or failing that if it has a ``|``."""
    values = [line.get("real", ""), line.get("met", "")]
    meant = [value for value in values if read_pattern(value)] + [value for value in values if FOOT_BREAK in value]
    return meant[0] if meant else None


def of_checked(line: Element, elements: list[Element], note: Element | None, *, is_break: bool) -> str | None:
    """Return the pattern of a checked line as it is written, or ``None`` if the verse is to have none."""
    if name := ownership.our_attribute(line):
        return line.get(name)
    noted = note.get("met") if note is not None else None
    if noted == NO_PATTERN:
        return None
    if is_break:
        return _with_feet(noted, elements) if noted else of_feet(elements)
    if noted:
        return noted
    # Where both attributes are the editor's and neither is a pattern, only the feet hold it.
    in_feet = read_pattern(of_feet(elements) or "") if line.get("met") and line.get("real") else None
    return of_editors_attributes(line) or in_feet


def for_note(line: Element, met: str | None, *, is_break: bool, is_new: bool, has_feet: bool) -> str:
    """Return what a note must say for :func:`of_checked` to find the verdict *met*; "" if it needs no note.

    *line* is the line before it is written. *is_new* says that its attributes are being written in this run, and
    *has_feet* that its feet can be relied on to hold the pattern.
    """
    if is_break:
        is_found = has_feet or not met
    elif ownership.our_attribute(line) or (met and is_new and None in (line.get("met"), line.get("real"))):
        is_found = True
    elif own := of_editors_attributes(line):
        is_found = bool(met) and read_pattern(own) == read_pattern(met or "")
    else:
        is_found = not met or (has_feet and bool(line.get("met") and line.get("real")))
    return "" if is_found else met or NO_PATTERN


def lacks_feet(line: Element, elements: list[Element], note: Element | None) -> bool:
    """Return whether a checked ``lb`` may have lost a foot, as it does when the editor retypes one."""
    if "joined" in ownership.tokens(line):  # The other feet are on the other lines of the verse.
        return False
    in_feet = of_feet(elements) or ""
    noted = note.get("met") if note is not None else None
    return in_feet != _with_feet(noted, elements) if noted else OPEN in in_feet


def of_unchecked(line: Element, elements: list[Element]) -> set[str]:
    """Return the patterns of a line's attribute and of its feet. They are two if the editor has changed only one."""
    name = ownership.our_attribute(line)
    in_line = line.get(name, "") if name else ""
    return {in_line, _with_feet(in_line, elements)} if in_line else {of_feet(elements) or ""} - {""}


def _with_feet(met: str, elements: list[Element]) -> str:
    """Return the pattern *met* with the ``@met`` of each foot among *elements* in the place of that foot."""
    feet = _feet_by_number(elements)
    return FOOT_BREAK.join(feet.get(str(n), foot) for n, foot in enumerate(met.split(FOOT_BREAK), 1))
