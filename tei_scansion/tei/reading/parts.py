"""Which lines the markup ties into one verse."""

from collections.abc import Iterable

from tei_scansion.tei.document import Element

_LINKS = frozenset({"part", "prev", "next"})


def part_of(line: Element) -> str | None:
    """``@part``. Like ``part="Y"``, ``@prev`` and ``@next`` say only that the line may be part of a verse."""
    if _LINKS.isdisjoint(line.keys()):
        return None
    part = line.get("part", "").strip().upper()
    if part in ("", "N"):  # TEI's default: no part
        return "Y" if line.get("prev") or line.get("next") else None
    return part


def is_stated(lines: list[Element]) -> bool:
    """Whether the markup says that these lines are one verse."""
    return linked(lines) == [lines] and part_of(lines[-1]) in ("F", "Y")


def linked(lines: Iterable[Element]) -> list[list[Element]]:
    """The lines that have a part, in groups: from an I to its F, or a run of Y, which may hold several verses."""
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
