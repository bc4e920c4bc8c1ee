"""Set aside the markup of an earlier run, and keep what the editor has checked since."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Set
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple, TypeVar

from tei_scansion.tei.document import Document, Edit, Element, decoded, line_starts
from tei_scansion.tei.reading.parts import linked
from tei_scansion.tei.reading.reader import LineMarkup, select
from tei_scansion.tei.writing import header, markup_damage, notes, ordinary, ownership, patterns, strip
from tei_scansion.tei.writing.indentation import Judge

T = TypeVar("T")


class Scope(NamedTuple):
    """What a run is to write anew."""

    lines: LineMarkup
    xpath: str | None
    feet: bool
    #: In place of *xpath*, the lines that get a new verdict: their places among all ``l`` and ``lb``.
    reopened: frozenset[int] = frozenset()


class Given(NamedTuple):
    """What is kept of the file as it was given. Its tree would take as much memory as that of ``bare``."""

    text: str  #: line for line the file, but perhaps without the markup of its ordinary lines
    starts: list[int]  #: where each ``l`` and ``lb`` stands in it, unless it is bare
    is_bare: bool
    has_declarations: bool
    is_declared_elsewhere: bool


@dataclass(frozen=True)
class Refresh:
    """``bare`` is the document without our header, and without our markup on the lines to be scanned.

    A checked ``l`` keeps its attributes and loses only its feet. A checked ``lb`` has its pattern in its
    feet, so it keeps those too, as long as feet are wanted.
    """

    given: Given
    bare: Document
    selected: set[Element] | None
    #: The editor's pattern for each checked line, as it is written; ``None`` if it is to have none.
    checked: dict[Element, str | None] = field(default_factory=dict)
    #: For a checked line, the digest of the text on which the editor has insisted.
    insisted: dict[Element, str] = field(default_factory=dict)
    #: What the other lines and their feet said.
    earlier: dict[Element, Set[str]] = field(default_factory=dict)
    #: The lines that stay as they are until a mistyped token is mended.
    held: set[Element] = field(default_factory=set)
    notices: list[str] = field(default_factory=list)
    reopened: bool = False  #: whether the selected lines are being settled

    @cached_property
    def _places(self) -> tuple[list[int], dict[Element, int]]:
        return line_starts(self.given.text), dict(zip(self.bare.iter("l", "lb"), self.given.starts, strict=False))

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
        lines, starts = ([], {}) if self.given.is_bare else self._places
        return bisect_right(lines, starts[element]) if element in starts else self.bare.line_number(element)


class _Plan(NamedTuple):
    """The fields of a :class:`Refresh`, with each line as its place among all ``l`` and ``lb``."""

    given: Given
    bare: Callable[[], Document]
    selected: set[int] | None
    checked: dict[int, str | None]
    insisted: dict[int, str]
    earlier: dict[int, Set[str]]
    held: set[int]
    notices: list[str]


def set_aside(data: bytes, name: str, scope: Scope, judge: Judge) -> Refresh:
    plan = _plan(*_read(data, name, scope), scope, judge)
    bare = plan.bare()
    lines = list(bare.iter("l", "lb"))

    def moved(values: dict[int, T]) -> dict[Element, T]:
        return {lines[place]: value for place, value in values.items()}

    return Refresh(
        plan.given,
        bare,
        None if plan.selected is None else {lines[place] for place in plan.selected},
        moved(plan.checked),
        moved(plan.insisted),
        moved(plan.earlier),
        {lines[place] for place in plan.held},
        plan.notices,
        bool(scope.reopened),
    )


def _read(data: bytes, name: str, scope: Scope) -> tuple[Document, dict[Element, Set[str]]]:
    """An XPath may ask for our markup."""
    source, encoding = decoded(data, name)
    if scope.lines == "l" and not (scope.xpath or scope.reopened):
        return ordinary.without_ordinary(source, name, encoding)
    return Document(source, name, encoding), {}


def _plan(given: Document, earlier: dict[Element, Set[str]], scope: Scope, judge: Judge) -> _Plan:
    selected, ours = _selected(given, scope), ownership.our_elements(given)
    damage = markup_damage.find(given, ours, judge)
    held = {line for line in damage.slips if line in ours or ownership.our_attribute(line)}
    anew = {line for line in ours if given.local_name(line) == scope.lines and (selected is None or line in selected)}
    anew -= held
    edits = [*strip.without_declarations(given), *damage.repairs]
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
    places = {line: place for place, line in enumerate(given.iter("l", "lb"))}

    def placed(values: dict[Element, T]) -> dict[int, T]:
        return {places[line]: value for line, value in values.items()}

    starts = [given.spans[line][0] for line in places if edits]
    declared = bool(ownership.our_declarations(given)), header.is_declared_elsewhere(given)
    return _Plan(
        Given(given.source, starts, not edits, *declared),
        partial(Document, given.edited(edits), given.name, given.encoding) if edits else lambda: given,
        None if selected is None else {places[line] for line in selected},
        placed(checked),
        placed(insisted),
        placed(earlier),
        {places[line] for line in held},
        list(damage.notices(given)),
    )


def _selected(document: Document, scope: Scope) -> set[Element] | None:
    """To select one part of a split verse is to select the verse."""
    if scope.reopened:
        return {line for place, line in enumerate(document.iter("l", "lb")) if place in scope.reopened}
    if not scope.xpath:
        return None
    selected = select(document, scope.xpath)
    return selected.union(*(group for group in linked(document.iter("l")) if not selected.isdisjoint(group)))
