"""Find the lines that ``@part``, ``@prev`` or ``@next`` tie into one verse."""

from collections.abc import Iterable

from tei_scansion.tei.document import Element


def part_of(line: Element) -> str | None:
    """Return the ``@part`` of *line*, or ``None`` if it is a whole verse.

    A line with only ``@prev`` or ``@next`` counts as ``part="Y"``: it may be part of a verse.
    """
    part = line.get("part", "").strip().upper()
    if part in ("", "N"):  # TEI's default: no part
        return "Y" if line.get("prev") or line.get("next") else None
    return part


def is_stated(lines: list[Element]) -> bool:
    """Whether the markup says that these lines are one verse."""
    return linked(lines) == [lines] and part_of(lines[-1]) in ("F", "Y")


def linked(lines: Iterable[Element]) -> list[list[Element]]:
    """Group the lines that have a part. A group runs from an I to its F, or is a series of Y of one or more verses."""
    groups: list[list[Element]] = []
    before = None
    for line in lines:
        part = part_of(line)
        if (part in ("M", "F") and before == "I") or part == before == "Y":
            groups[-1].append(line)
        elif part:
            groups.append([line])
        before = before if part == "M" and before == "I" else part
    return groups
