"""Set aside the markup of an earlier run, and keep what the editor has checked since."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeVar

from tei_scansion.tei.document import Document, Edit, Element, decoded
from tei_scansion.tei.reading.parts import linked
from tei_scansion.tei.reading.reader import LineMarkup, select
from tei_scansion.tei.writing import harm, notes, ordinary, ownership, patterns, strip
from tei_scansion.tei.writing.indentation import Judge

T = TypeVar("T")


class Scope(NamedTuple):
    """What a run is to write anew."""

    lines: LineMarkup
    xpath: str | None
    feet: bool
    #: In place of *xpath*, the lines that get a new verdict: their places among all ``l`` and ``lb``.
    reopened: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Refresh:
    """``bare`` is the document without our header, and without our markup on the lines to be scanned.

    A checked ``l`` keeps its attributes and loses only its feet. A checked ``lb`` has its pattern in its
    feet, so it keeps those too, as long as feet are wanted.
    """

    given: Document  #: line for line the file, but perhaps without the markup of its ordinary lines
    bare: Document
    selected: set[Element] | None
    #: The editor's pattern for each checked line, as it is written; ``None`` if it is to have none.
    checked: dict[Element, str | None] = field(default_factory=dict)
    #: For a checked line, the digest of the text on which the editor has insisted.
    insisted: dict[Element, str] = field(default_factory=dict)
    #: What the other lines and their feet said.
    earlier: dict[Element, set[str]] = field(default_factory=dict)
    #: The lines that stay as they are until a mistyped token is mended.
    held: set[Element] = field(default_factory=set)
    notices: list[str] = field(default_factory=list)
    reopened: bool = False  #: whether the selected lines are being settled

    @cached_property
    def _in_given(self) -> dict[Element, Element]:
        return _counterparts(self.bare, self.given)

    def without_unselected(self) -> Iterator[Edit]:
        """Take from ``bare`` the earlier markup of the lines outside the selection too."""
        if self.selected is None:
            return
        yield from (notes.removal(self.bare, note) for note, _ in notes.of_document(self.bare))
        for line, elements in ownership.our_elements(self.bare).items():
            if line not in self.selected:
                yield from (*strip.without_flags(self.bare, line), *strip.without_tags(self.bare, elements))

    def line_number(self, element: Element) -> int:
        """Where an element of ``bare`` stands in the file as it was given."""
        given = self._in_given.get(element)
        return self.bare.line_number(element) if given is None else self.given.line_number(given)


def set_aside(data: bytes, name: str, scope: Scope, judge: Judge) -> Refresh:
    source, encoding = decoded(data, name)
    if scope.lines == "l" and not (scope.xpath or scope.reopened):
        given, earlier = ordinary.without_ordinary(source, name, encoding)
    else:
        given, earlier = Document(source, name, encoding), {}
    selected, ours = _selected(given, scope), ownership.our_elements(given)
    harmed = harm.find(given, ours, judge)
    held = {line for line in harmed.slips if line in ours or ownership.our_attribute(line)}
    anew = {line for line in ours if given.local_name(line) == scope.lines and (selected is None or line in selected)}
    anew -= held
    edits = [*strip.without_declarations(given), *harmed.repairs]
    noted = {}
    for note, line in notes.of_document(given):
        if line in anew or line not in ours:
            noted[line] = note
            edits.append(notes.removal(given, note))
    checked, is_break = {}, scope.lines == "lb"
    for line in anew:
        is_checked = "checked" in ownership.tokens(line) and not scope.reopened
        edits += strip.without_flags(given, line, keep_checked=is_checked)
        if is_checked:
            checked[line] = patterns.of_checked(line, ours[line], noted.get(line), is_break=is_break)
        else:
            earlier[line] = patterns.unchecked(line, ours[line])
        if not (is_checked and is_break and scope.feet):
            edits += strip.without_tags(given, ours[line])
    insisted = {line: noted[line].get("text", "") for line in checked if line in noted}
    bare = Document(given.edited(edits), given.name, given.encoding) if edits else given
    in_bare = _counterparts(given, bare) if ours or earlier or selected or held else {}

    def moved(values: dict[Element, T]) -> dict[Element, T]:
        return {in_bare[line]: value for line, value in values.items()}

    return Refresh(
        given,
        bare,
        None if selected is None else {in_bare[line] for line in selected},
        moved(checked),
        moved(insisted),
        moved(earlier),
        {in_bare[line] for line in held},
        list(harmed.notices(given)),
        bool(scope.reopened),
    )


def _counterparts(one: Document, other: Document) -> dict[Element, Element]:
    return dict(zip(one.iter("l", "lb"), other.iter("l", "lb"), strict=True))


def _selected(document: Document, scope: Scope) -> set[Element] | None:
    """To select one part of a split verse is to select the verse."""
    if scope.reopened:
        return {line for place, line in enumerate(document.iter("l", "lb")) if place in scope.reopened}
    if not scope.xpath:
        return None
    selected = select(document, scope.xpath)
    return selected.union(*(group for group in linked(document.iter("l")) if not selected.isdisjoint(group)))
