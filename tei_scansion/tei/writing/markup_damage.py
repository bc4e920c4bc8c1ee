"""Find what has damaged our markup since it was written: a mistyped token, or an XML formatter.

A formatter takes a line that holds nothing but ``seg`` elements for element content, and indents them. That puts
white space into the words:

    <seg type="foot" n="1" met="+--">μῆνιν ἄ</seg>
    <seg type="foot" n="2" met="+--">ειδε θε</seg>

This can be undone, because a ``seg`` takes in the space that follows its text. A line break directly after a
``seg`` is therefore the formatter's. After a tag of the editor's, a line break may have replaced a real space, and
there only the spelling can tell whether a word ends. A formatter may also drop a space; see ``spaces``.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from html import unescape
from itertools import pairwise
from typing import NamedTuple

from tei_scansion.base.decoding import LINE_END
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.reading.elements import ROLES, Role, joins
from tei_scansion.tei.writing import ownership, spaces
from tei_scansion.tei.writing.spaces import WordEndTest

_LINE_BREAK_AFTER_SEG = re.compile(r"</(?:[\w.-]+:)?seg>[ \t]*[\r\n]\s*<")
_MARK_WITHOUT_SPACE = f"<?{spaces.MARK}?><"


class MarkupDamage(NamedTuple):
    """The damage in one document."""

    indented: list[Element]  #: the lines whose feet a formatter has indented
    repairs: list[Edit]  #: the edits that join their words again
    typos: dict[Element, ownership.Typo]

    def _typo_messages(self, document: Document) -> Iterator[tuple[int, str]]:
        for line, (typed, meant) in self.typos.items():
            question = f"{typed} in @ana points nowhere; did you mean {ownership.pointer(meant, document.is_p4)}?"
            yield document.line_number(line), question

    def problems(self, document: Document) -> Iterator[tuple[int, str]]:
        """Yield a line number and a message for each damaged line, as ``validate`` reports them."""
        yield from self._typo_messages(document)
        for line in self.indented:
            message = "a formatter has put white space between the feet, which breaks the words; annotate mends that"
            yield document.line_number(line), message

    def notices(self, document: Document) -> Iterator[str]:
        """Yield the messages of the other commands: one for each typo, and one for all indented lines."""
        yield from (f"{document.name}:{number}: {message}" for number, message in self._typo_messages(document))
        if count := len(self.indented):
            yield (
                f"{document.name}:{document.line_number(self.indented[0])}: a formatter has indented the feet of "
                f"{count} line{'s' * (count > 1)}; the words were joined again. "
                'To keep formatters out, put xml:space="preserve" on <text>, or annotate with --no-feet'
            )


def find(document: Document, ours: dict[Element, list[Element]], ends_word: WordEndTest) -> MarkupDamage:
    """Return the damage in *document*. *ours* is the result of :func:`ownership.our_elements`."""
    repairs = _repairs(document, ours, ends_word) if may_be_indented(document) else {}
    for line, elements in ours.items() if _MARK_WITHOUT_SPACE in document.source else ():
        for start, _, _, end in (document.spans[element] for element in elements):
            if document.source.startswith(_MARK_WITHOUT_SPACE, start):
                repairs.setdefault(line, []).append((end, end, " "))
    edits = [edit for of_line in repairs.values() for edit in of_line]
    return MarkupDamage(list(repairs), edits, ownership.typos(document))


def may_be_indented(document: Document) -> bool:
    """Return false if a quick search shows that no formatter has changed the white space among our feet."""
    return _MARK_WITHOUT_SPACE in document.source or bool(_LINE_BREAK_AFTER_SEG.search(document.source))


class _Tag(NamedTuple):
    """A start tag, an end tag, or the one tag of an empty element."""

    start: int
    end: int
    element: Element
    opens: bool  #: true for a start tag only


class _Indent(NamedTuple):
    """White space that contains a line break and is all that stands between two tags."""

    left: _Tag
    right: _Tag


class _Text(NamedTuple):
    """A text node of the verse, with the indents that stand between it and the text node before."""

    indents: list[_Indent]
    text: str
    foot: int  #: the number of the foot that holds it, or 0 if none does


def _repairs(
    document: Document, ours: dict[Element, list[Element]], ends_word: WordEndTest
) -> dict[Element, list[Edit]]:
    """Return, for each line that was indented, the edits that make its words whole."""
    spans, source = document.spans, document.source
    suspects = [
        line
        for line, elements in ours.items()
        if elements and _LINE_BREAK_AFTER_SEG.search(source, spans[elements[0]][0], spans[elements[-1]][1])
    ]
    tags = sorted(_tags(document), key=lambda tag: tag.start) if suspects else []
    starts = [tag.start for tag in tags]
    found = {}
    for line in suspects:
        end = max(spans[element][2] for element in (line, *ours[line]))
        inside = tags[bisect_left(starts, spans[line][0]) : bisect_left(starts, end) + 1]
        if edits := _IndentedVerse(document, ours[line], ends_word).repair(inside):
            found[line] = edits
    return found


def _tags(document: Document) -> Iterator[_Tag]:
    for element, (start, content, content_end, end) in document.spans.items():
        yield _Tag(start, content, element, opens=content < end)
        if content < end:
            yield _Tag(content_end, end, element, opens=False)


class _IndentedVerse:
    """Decides, for each indent in one verse, whether it becomes a space or is removed."""

    def __init__(self, document: Document, elements: list[Element], ends_word: WordEndTest) -> None:
        self.document, self.ends_word, self.ours = document, ends_word, set(elements)
        self.around_feet = self.ours.union(*(element.iterancestors() for element in elements))

    def repair(self, tags: list[_Tag]) -> list[Edit]:
        """Return the edits for the verse that has these *tags*, or none if the white space may be the editor's.

        Of the indents between two text nodes, at most one becomes a space.
        """
        texts = list(self._texts(tags))
        candidates = [self._candidate_for_space(each.indents) for each in texts]
        edits: list[Edit] = []
        before, last_foot, is_damaged = "", 0, False
        for index, (indents, text, foot) in enumerate(texts):
            space = candidates[index]
            if indents and 0 < foot < last_foot:  # The feet start again, so the editor has joined two lines.
                space = indents[0]
            elif space:
                next_candidate = next((n for n in range(index + 1, len(texts)) if candidates[n]), len(texts))
                after = "".join(each.text for each in texts[index:next_candidate])
                space = space if self._parts_words(space, before, after) else None
            is_damaged = is_damaged or (0 < last_foot <= foot and self._shows_damage(indents, before))
            edits += ((indent.left.end, indent.right.start, " " if indent is space else "") for indent in indents)
            before, last_foot = before + (" " if space else "") + text, foot
        return edits if is_damaged else []

    def _texts(self, tags: list[_Tag]) -> Iterator[_Text]:
        """Yield the text nodes of the verse, and then an empty one with the indents that follow the last."""
        indents: list[_Indent] = []
        for left, right in pairwise(tags):
            text = self.document.source[left.end : right.start]
            if not text or any(map(self._is_outside_verse, around := self._around(left))):
                continue
            if text.isspace() and LINE_END.search(text):
                indents.append(_Indent(left, right))
            else:
                yield _Text(indents, unescape(text.removeprefix("<![CDATA[").removesuffix("]]>")), self._foot(around))
                indents = []
        yield _Text(indents, "", 0)

    def _role(self, element: Element | None) -> Role | None:
        return None if element is None else ROLES.get(self.document.local_name(element))

    def _around(self, tag: _Tag) -> list[Element]:
        """Return the elements that hold the text after a tag, the innermost first."""
        ancestors = list(tag.element.iterancestors())
        return [tag.element, *ancestors] if tag.opens else ancestors

    def _is_outside_verse(self, element: Element) -> bool:
        """Return whether an element is a note, a deletion, or a side of a choice that was not scanned."""
        if element in self.around_feet:
            return False
        parent = element.getparent()
        is_rejected = parent in self.around_feet and self._role(parent) is Role.CHOICE
        return is_rejected or self._role(element) in (Role.LEFT_OUT, Role.DIVIDER, Role.DELETED)

    def _foot(self, around: list[Element]) -> int:
        numbers = (element.get("n", "") for element in around if element in self.ours)
        return next((int(number) for number in numbers if number.isdecimal()), 0)

    def _breaks(self, indents: list[_Indent]) -> list[Element]:
        """Return the editor's ``lb``, ``pb`` and the like that stand beside these indents."""
        beside = (tag.element for indent in indents for tag in indent if tag.element not in self.ours)
        return [element for element in beside if self._role(element) is Role.BREAK]

    def _shows_damage(self, indents: list[_Indent], before: str) -> bool:
        """Return whether an indent follows a ``seg`` of ours in a place where ``annotate`` leaves no white space."""
        after_seg = (right for left, right in indents if left.element in self.ours and not left.opens)
        return not self._breaks(indents) and any(tag.element in self.ours or before[-1:].strip() for tag in after_seg)

    def _candidate_for_space(self, indents: list[_Indent]) -> _Indent | None:
        """Return the outermost of *indents* that could have replaced a space of the editor's."""
        possible = [] if any(map(joins, self._breaks(indents))) else filter(self._may_be_space, indents)
        return min(possible, key=lambda indent: len(self._around(indent.left)), default=None)

    def _may_be_space(self, indent: _Indent) -> bool:
        """Return false after a tag of ours, inside a word, and between the sides of a choice."""
        left = indent.left
        if left.element in self.ours and not spaces.is_mark(left.element):
            return False
        around = self._around(left)
        return self._role(around[0]) is not Role.CHOICE and Role.WORD not in map(self._role, around)

    def _parts_words(self, indent: _Indent, before: str, after: str) -> bool:
        """Return whether a space is missing between the texts *before* and *after* an indent."""
        if not (before[-1:].strip() and after[:1].strip()):
            return False
        are_words = all(self._role(tag.element) is Role.WORD and not tag.element.get("part") for tag in indent)
        return are_words or any(spaces.is_mark(tag.element) for tag in indent) or self.ends_word(before, after)
