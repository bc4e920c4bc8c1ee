"""Undo what an XML formatter does to a verse: it takes feet for element content, and indents them.

A ``seg`` takes in all white space that follows its text, and a later part of one all that comes before. So white
space in those places is the formatter's. Between two tags of the editor's, only the spelling can tell.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from html import unescape
from itertools import pairwise
from typing import NamedTuple

from tei_scansion.base.decoding import LINE_END
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.reading.elements import ROLES, Role
from tei_scansion.tei.reading.text import joins

#: Whether a word ends between two stretches of text.
Judge = Callable[[str, str], bool]

_INDENTED = re.compile(r"</(?:[\w.-]+:)?seg>[ \t]*[\r\n]\s*<")


class _Tag(NamedTuple):
    start: int
    end: int
    element: Element
    opens: bool  #: an empty element has one tag, which does not


#: The two tags on either side of some white space.
_Blank = tuple[_Tag, _Tag]


class _Stretch(NamedTuple):
    """Some text of the verse, or at its end none."""

    blanks: list[_Blank]  #: the white space with a line break in it, since the stretch before
    text: str
    foot: int  #: 0 outside the feet


def is_possible(document: Document) -> bool:
    """A quick look, which clears most files."""
    return bool(_INDENTED.search(document.source))


def repairs(document: Document, ours: dict[Element, list[Element]], judge: Judge) -> dict[Element, list[Edit]]:
    """For each line that was indented, the edits that make its words whole."""
    spans, source = document.spans, document.source
    suspects = [
        line
        for line, elements in (ours.items() if is_possible(document) else ())
        if elements and _INDENTED.search(source, spans[elements[0]][0], spans[elements[-1]][1])
    ]
    tags = sorted(_tags(document), key=lambda tag: tag.start) if suspects else []
    starts = [tag.start for tag in tags]
    found = {}
    for line in suspects:
        end = max(spans[element][2] for element in (line, *ours[line]))
        inside = tags[bisect_left(starts, spans[line][0]) : bisect_left(starts, end) + 1]
        if edits := _Verse(document, ours[line], judge).repair(inside):
            found[line] = edits
    return found


def _tags(document: Document) -> Iterator[_Tag]:
    for element, (start, content, content_end, end) in document.spans.items():
        yield _Tag(start, content, element, content < end)
        if content < end:
            yield _Tag(content_end, end, element, False)


def _goes_on(seg: Element) -> bool:
    return seg.get("part") in ("M", "F")


class _Verse:
    def __init__(self, document: Document, elements: list[Element], judge: Judge) -> None:
        self.document, self.judge, self.ours = document, judge, set(elements)
        self.with_feet = self.ours.union(*(element.iterancestors() for element in elements))

    def repair(self, tags: list[_Tag]) -> list[Edit]:
        """Nothing unless there is white space where ``annotate`` leaves none."""
        stretches = list(self._stretches(tags))
        places = [self._place_for_space(stretch.blanks) for stretch in stretches]
        edits: list[Edit] = []
        before, last_foot, is_damaged = "", 0, False
        for index, (blanks, text, foot) in enumerate(stretches):
            space = places[index]
            if blanks and 0 < foot < last_foot:  # the editor has joined two lines
                space = blanks[0]
            elif space:
                end = next((n for n in range(index + 1, len(places)) if places[n]), len(places))
                after = "".join(stretch.text for stretch in stretches[index:end])
                space = space if self._parts_words(space, before, after) else None
            is_damaged = is_damaged or (0 < last_foot <= foot and self._shows_damage(blanks, before))
            edits += ((blank[0].end, blank[1].start, " " * (blank is space)) for blank in blanks)
            before, last_foot = before + " " * bool(space) + text, foot
        return edits if is_damaged else []

    def _stretches(self, tags: list[_Tag]) -> Iterator[_Stretch]:
        blanks: list[_Blank] = []
        for left, right in pairwise(tags):
            text = self.document.source[left.end : right.start]
            if not text or any(map(self._is_aside, around := self._around(left))):
                continue
            if text.isspace() and LINE_END.search(text):
                blanks.append((left, right))
            else:
                yield _Stretch(blanks, unescape(text.removeprefix("<![CDATA[").removesuffix("]]>")), self._foot(around))
                blanks = []
        yield _Stretch(blanks, "", 0)

    def _role(self, element: Element | None) -> Role | None:
        return None if element is None else ROLES.get(self.document.local_name(element))

    def _around(self, tag: _Tag) -> list[Element]:
        """The elements that hold the text after a tag."""
        return [tag.element] * tag.opens + list(tag.element.iterancestors())

    def _is_aside(self, element: Element) -> bool:
        if element in self.with_feet:
            return False
        parent = element.getparent()
        is_rejected = parent in self.with_feet and self._role(parent) is Role.CHOICE
        return is_rejected or self._role(element) in (Role.LEFT_OUT, Role.DELETED)

    def _foot(self, around: list[Element]) -> int:
        numbers = (element.get("n", "") for element in around if element in self.ours)
        return next((int(number) for number in numbers if number.isdecimal()), 0)

    def _breaks(self, blanks: list[_Blank]) -> list[Element]:
        beside = (tag.element for blank in blanks for tag in blank if tag.element not in self.ours)
        return [element for element in beside if self._role(element) is Role.BREAK]

    def _shows_damage(self, blanks: list[_Blank], before: str) -> bool:
        after_seg = (right for left, right in blanks if left.element in self.ours and not left.opens)
        return not self._breaks(blanks) and any(tag.element in self.ours or before[-1:].strip() for tag in after_seg)

    def _place_for_space(self, blanks: list[_Blank]) -> _Blank | None:
        """The outermost of *blanks* that could stand for a space of the editor's."""
        possible = [] if any(map(joins, self._breaks(blanks))) else filter(self._may_be_space, blanks)
        return min(possible, key=lambda blank: len(self._around(blank[0])), default=None)

    def _parts_words(self, blank: _Blank, before: str, after: str) -> bool:
        if not (before[-1:].strip() and after[:1].strip()):
            return False
        are_words = all(self._role(tag.element) is Role.WORD and not tag.element.get("part") for tag in blank)
        return are_words or self.judge(before, after)

    def _may_be_space(self, blank: _Blank) -> bool:
        left, right = blank
        if left.element in self.ours and not (left.opens and _goes_on(left.element)):
            return False
        if right.element in self.ours and right.opens and _goes_on(right.element):
            return False
        around = self._around(left)
        return self._role(around[0]) is not Role.CHOICE and Role.WORD not in map(self._role, around)
