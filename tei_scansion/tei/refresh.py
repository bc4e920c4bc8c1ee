"""Set aside the markup of an earlier run, and keep what the editor has checked since."""

from collections.abc import Iterator
from functools import cached_property

from tei_scansion.notation import FOOT_BREAK, read_pattern
from tei_scansion.tei import markup, strip
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.reader import LineMarkup, part_of, select


class Refresh:
    """``bare`` is the document without our header, and without our markup on the lines to be scanned.

    A checked ``l`` keeps its attributes and loses only its feet. A checked ``lb`` has its pattern nowhere
    but in its feet, so it keeps those too.
    """

    def __init__(self, given: Document, lines: LineMarkup, xpath: str | None) -> None:
        self.given = given
        selected = _with_all_parts(given, select(given, xpath)) if xpath else None
        edits = list(strip.without_declarations(given))
        checked: dict[Element, str | None] = {}
        for line, elements in markup.our_elements(given).items():
            if given.local_name(line) != lines or (selected is not None and line not in selected):
                continue
            is_checked = "checked" in markup.tokens(line)
            edits += strip.without_flags(given, line, keep_checked=is_checked)
            if is_checked:
                checked[line] = _pattern_of_feet(elements) if lines == "lb" else _pattern_of_line(line, elements)
            if not (is_checked and lines == "lb"):
                edits += strip.without_tags(given, elements)
        self.bare = Document(given.edited(edits), given.name, given.encoding) if edits else given
        #: The editor's pattern for each checked line, as it is written; ``None`` if it is to have none.
        self.checked = {self._in_bare[line]: value for line, value in checked.items()}
        self.selected = None if selected is None else {self._in_bare[line] for line in selected}

    @cached_property
    def _in_bare(self) -> dict[Element, Element]:
        return dict(zip(self.given.iter("l", "lb"), self.bare.iter("l", "lb"), strict=True))

    @cached_property
    def _in_given(self) -> dict[Element, Element]:
        return {bare: given for given, bare in self._in_bare.items()}

    def without_unselected(self) -> Iterator[Edit]:
        """Take from ``bare`` the earlier markup of the lines outside the selection too."""
        for line, elements in markup.our_elements(self.bare).items() if self.selected is not None else ():
            if line not in (self.selected or ()):
                yield from (*strip.without_flags(self.bare, line), *strip.without_tags(self.bare, elements))

    def line_number(self, element: Element) -> int:
        """Where an element of ``bare`` stands in the file as it was given."""
        given = self._in_given.get(element)
        return self.bare.line_number(element) if given is None else self.given.line_number(given)


def _with_all_parts(document: Document, selected: set[Element]) -> set[Element]:
    """To select one part of a split verse is to select the verse."""
    parts: list[Element] = []
    for line in document.iter("l"):
        parts = [*parts, line] if part_of(line) in ("M", "F", "Y") and parts else [line] * (part_of(line) in ("I", "Y"))
        if not selected.isdisjoint(parts):
            selected.update(parts)
    return selected


def _pattern_of_line(line: Element, elements: list[Element]) -> str | None:
    if name := markup.our_attribute(line):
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
