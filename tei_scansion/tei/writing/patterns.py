"""Read back the pattern of an annotated line."""

from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.notation import exact_pattern, read_pattern
from tei_scansion.tei.document import Element
from tei_scansion.tei.writing import ownership

NO_PATTERN = "none"


def of_feet(elements: list[Element]) -> str | None:
    """With ``?`` for each foot that is not there, if that makes a pattern."""
    feet = {element.get("n"): element.get("met", "") for element in elements if element.get("type") == "foot"}
    written = FOOT_BREAK.join(feet.values())
    if not feet or exact_pattern(written):
        return written or None
    numbers = ([str(n) for n in range(1, len(metre.feet) + 1)] for metre in METRES.values())
    filled = (FOOT_BREAK.join(feet.get(n, OPEN) for n in each) for each in numbers if feet.keys() <= set(each))
    return next(filter(exact_pattern, filled), written)


def of_editors_attributes(line: Element) -> str | None:
    values = [line.get("real", ""), line.get("met", "")]
    meant = [value for value in values if read_pattern(value)] + [value for value in values if FOOT_BREAK in value]
    return meant[0] if meant else None


def of_checked(line: Element, elements: list[Element], note: Element | None, *, is_break: bool) -> str | None:
    """The editor's pattern as it is written; ``None`` if the verse is to have none."""
    if name := ownership.our_attribute(line):
        return line.get(name)
    if note is not None and (noted := note.get("met")):
        return None if noted == NO_PATTERN else noted
    if is_break:
        return of_feet(elements)
    # Where both attributes are the editor's and neither is a pattern, only the feet hold it.
    in_feet = read_pattern(of_feet(elements) or "") if line.get("met") and line.get("real") else None
    return of_editors_attributes(line) or in_feet


def unchecked(line: Element, elements: list[Element]) -> set[str]:
    """What the line and its feet say. These are two patterns where a hand has changed one of them."""
    name = ownership.our_attribute(line)
    in_line = line.get(name, "") if name else ""
    if in_line and in_line == FOOT_BREAK.join([element.get("met", "") for element in elements]):  # as most are
        return {in_line}
    feet = {element.get("n"): element.get("met", "") for element in elements if element.get("type") == "foot"}
    if not (in_line and feet):
        return {in_line or of_feet(elements) or ""} - {""}
    return {in_line, FOOT_BREAK.join(feet.get(str(n), foot) for n, foot in enumerate(in_line.split(FOOT_BREAK), 1))}
