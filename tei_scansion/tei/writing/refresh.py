"""Set aside the markup of an earlier run, and keep what the editor has checked since."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from tei_scansion.base.signs import FOOT_BREAK
from tei_scansion.metre.notation import read_pattern
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.reading.parts import linked
from tei_scansion.tei.reading.reader import LineMarkup, select
from tei_scansion.tei.writing import ownership, strip


@dataclass(frozen=True)
class Refresh:
    """``bare`` is the document without our header, and without our markup on the lines to be scanned.

    A checked ``l`` keeps its attributes and loses only its feet. A checked ``lb`` has its pattern nowhere
    but in its feet, so it keeps those too.
    """

    given: Document
    bare: Document
    #: The editor's pattern for each checked line, as it is written; ``None`` if it is to have none.
    checked: dict[Element, str | None]
    selected: set[Element] | None

    @cached_property
    def _in_given(self) -> dict[Element, Element]:
        return _counterparts(self.bare, self.given)

    def without_unselected(self) -> Iterator[Edit]:
        """Take from ``bare`` the earlier markup of the lines outside the selection too."""
        for line, elements in ownership.our_elements(self.bare).items() if self.selected is not None else ():
            if line not in (self.selected or ()):
                yield from (*strip.without_flags(self.bare, line), *strip.without_tags(self.bare, elements))

    def line_number(self, element: Element) -> int:
        """Where an element of ``bare`` stands in the file as it was given."""
        given = self._in_given.get(element)
        return self.bare.line_number(element) if given is None else self.given.line_number(given)


def set_aside(given: Document, lines: LineMarkup, xpath: str | None) -> Refresh:
    selected = _with_all_parts(given, select(given, xpath)) if xpath else None
    edits = list(strip.without_declarations(given))
    checked: dict[Element, str | None] = {}
    for line, elements in ownership.our_elements(given).items():
        if given.local_name(line) != lines or (selected is not None and line not in selected):
            continue
        is_checked = "checked" in ownership.tokens(line)
        edits += strip.without_flags(given, line, keep_checked=is_checked)
        if is_checked:
            checked[line] = _pattern_of_feet(elements) if lines == "lb" else _pattern_of_line(line, elements)
        if not (is_checked and lines == "lb"):
            edits += strip.without_tags(given, elements)
    bare = Document(given.edited(edits), given.name, given.encoding) if edits else given
    in_bare = _counterparts(given, bare) if checked or selected else {}
    checked = {in_bare[line]: value for line, value in checked.items()}
    return Refresh(given, bare, checked, None if selected is None else {in_bare[line] for line in selected})


def _counterparts(one: Document, other: Document) -> dict[Element, Element]:
    return dict(zip(one.iter("l", "lb"), other.iter("l", "lb"), strict=True))


def _with_all_parts(document: Document, selected: set[Element]) -> set[Element]:
    """To select one part of a split verse is to select the verse."""
    return selected.union(*(group for group in linked(document.iter("l")) if not selected.isdisjoint(group)))


def _pattern_of_line(line: Element, elements: list[Element]) -> str | None:
    if name := ownership.our_attribute(line):
        return line.get(name)
    values = [line.get("real", ""), line.get("met", "")]
    meant = [value for value in values if read_pattern(value)] + [value for value in values if FOOT_BREAK in value]
    if meant:
        return meant[0]
    # Where both attributes are the editor's and neither is a pattern, only the feet hold it.
    return read_pattern(_pattern_of_feet(elements) or "") if all(values) else None


def _pattern_of_feet(elements: list[Element]) -> str | None:
    feet = {element.get("n"): element.get("met", "") for element in elements if element.get("type") == "foot"}
    return FOOT_BREAK.join(feet.values()) or None
