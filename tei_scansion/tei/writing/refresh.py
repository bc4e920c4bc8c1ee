"""Prepare a file for scanning: take out the markup of an earlier run, and remember the editor's verdicts.

The scanner must see the same text whether or not a file is annotated. So :func:`set_aside` strips the file and parses
it again, which gives the *bare* document. All new markup is inserted into that. Of the two lines

    <l met="++|…" ana="#scansion.scanned"><seg type="foot" n="1" met="++">ἡρώ</seg>…</l>
    <l met="+--|…" ana="#scansion.checked"><seg type="foot" n="1" met="+--">μῆνιν ἄ</seg>…</l>

the bare document has

    <l>ἡρώων…</l>
    <l met="+--|…" ana="#scansion.checked">μῆνιν ἄειδε…</l>

The first pattern is in ``Refresh.earlier``, so that a notice can say if it changes. The second is in
``Refresh.checked``, so that the new feet follow it.
"""

from array import array
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from tei_scansion.tei.document import Document, Edit, Element, decoded, line_starts
from tei_scansion.tei.reading.parts import linked
from tei_scansion.tei.reading.reader import select
from tei_scansion.tei.writing import header, markup_damage, notes, ownership, patterns, strip, unedited
from tei_scansion.tei.writing.spaces import WordEndTest


class Scope(NamedTuple):
    """The lines that a run writes anew. All other lines keep the markup that they have."""

    line_element: str  #: the name of the element that carries the flags of a verse
    xpath: str | None  #: the value of ``--select``
    feet: bool  #: whether the run writes feet
    #: The lines that ``settle`` gives a new verdict, as indexes in ``ownership.possible_lines``. This replaces *xpath*.
    reopened: frozenset[int] = frozenset()


class Digests(NamedTuple):
    """Checksums of the text that a verse had when the editor gave a verdict on it. Either may be empty."""

    words: str = ""  #: of the words with their accents; once these change, the verse is proofread again
    insisted: str = ""  #: of the letters, if the editor insisted on a pattern that contradicts them


class _Shifts:
    """Maps the offsets in a text after some edits back to the offsets before them."""

    def __init__(self, edits: list[Edit]) -> None:
        # From each offset in *_starts* on, the old offset is greater by the number in *_shifts*.
        self._starts, self._shifts = array("q", [0]), array("q", [0])
        for start, end, text in sorted(edits):
            shift = self._shifts[-1] + end - start - len(text)
            self._starts.append(end - shift)
            self._shifts.append(shift)

    def old_offset(self, at: int) -> int:
        return at + self._shifts[bisect_right(self._starts, at) - 1]


class Given(NamedTuple):
    """What is remembered of the file as it was given. Its tree is not kept, to save memory."""

    is_bare: bool  #: there was nothing to take out
    has_declarations: bool  #: our declarations are in its header
    is_declared_elsewhere: bool  #: its header says that they are in a file that includes this one
    dropped: list[unedited.Dropped]  #: the lines whose markup was taken out first, by the shortcut
    shifts: _Shifts  #: the effect of taking out the rest


@dataclass(frozen=True)
class Refresh:
    """The bare document, and what the file said about its lines. All elements here belong to ``bare``.

    A checked ``l`` keeps its attributes and loses only its feet. A checked ``lb`` has its pattern in its
    feet, so it keeps those too, as long as feet are wanted and none is missing.
    """

    original: str  #: the text of the file as it was given
    given: Given
    bare: Document
    selected: set[Element] | None  #: ``None`` if the scope is the whole file
    #: The editor's pattern for each checked line, as it is written; ``None`` if it is to have none.
    checked: dict[Element, str | None]
    #: For a checked line, the digests of the text that it had when it was settled, if its note has them.
    digests: dict[Element, Digests]
    #: The patterns that each other line had; see :func:`patterns.of_unchecked`.
    earlier: dict[Element, set[str]]
    #: The lines with a mistyped token. They stay as they are until it is corrected.
    mistyped: set[Element]
    notices: list[str]
    reopened: bool  #: whether the selected lines are being settled

    def without_unselected(self) -> Iterator[Edit]:
        """Yield the edits that also take our markup off the lines outside the selection."""
        if self.selected is None:
            return
        yield from (notes.removal(self.bare, note) for note, _ in notes.of_document(self.bare))
        for line, elements in ownership.our_elements(self.bare).items():
            if line not in self.selected:
                yield from (*strip.without_line_markup(self.bare, line), *strip.without_tags(self.bare, elements))

    def original_offset(self, at: int) -> int:
        """Return the offset in ``original`` of the character at offset *at* in the source of ``bare``."""
        return unedited.old_offset(self.original, self.given.dropped, self.given.shifts.old_offset(at))

    def restoring(self, start: int, end: int) -> Edit:
        """Return the edit that gives a stretch of ``bare`` the markup that it has in the file."""
        return start, end, self.original[self.original_offset(start) : self.original_offset(end)]

    def restoring_unselected(self) -> list[Edit]:
        """Return the edits that restore the lines outside the selection from which the shortcut took the markup."""
        lines = self.earlier.keys() - self.selected if self.selected is not None else ()
        return [self.restoring(start, end) for start, _, _, end in map(self.bare.spans.__getitem__, lines)]

    def line_number(self, element: Element) -> int:
        """Return the number of the line on which an element of ``bare`` stands in the file as it was given."""
        return bisect_right(self.line_starts, self.original_offset(self.bare.spans[element][0]))

    @cached_property
    def line_starts(self) -> list[int]:
        """The offset in ``original`` at which each line starts."""
        return line_starts(self.original)


def set_aside(data: bytes, name: str, scope: Scope, ends_word: WordEndTest) -> Refresh:
    """Parse the file *data*, and take out our declarations and our markup on the lines in *scope*."""
    original, encoding = decoded(data, name)
    if scope.line_element == "l" and not scope.xpath:  # An XPath may ask for our markup.
        given, dropped = unedited.parse_without_markup(original, name, encoding)
    else:
        given, dropped = Document(original, name, encoding), {}
    selected, ours = _selected(given, scope), ownership.our_elements(given)
    damage = markup_damage.find(given, ours, ends_word)
    mistyped = {line for line in damage.typos if line in ours or ownership.our_attribute(line)}
    anew = {
        line for line in ours if given.local_name(line) == scope.line_element and (selected is None or line in selected)
    }
    anew -= mistyped

    edits = [*strip.without_declarations(given), *damage.repairs]
    noted = {}
    for note, line in notes.of_document(given):
        if line in anew or line not in ours:
            noted[line] = note
            edits.append(notes.removal(given, note))
    checked, is_break = {}, scope.line_element != "l"
    earlier = {line: {each.met} for line, each in dropped.items()}
    for line in anew:
        is_checked = "checked" in ownership.tokens(line) and not scope.reopened
        edits += strip.without_flags(given, line, keep_checked=is_checked)
        if is_checked:
            checked[line] = patterns.of_checked(line, ours[line], noted.get(line), is_break=is_break)
        else:
            earlier[line] = patterns.of_unchecked(line, ours[line])
        if not (is_checked and is_break and scope.feet) or patterns.lacks_feet(line, ours[line], noted.get(line)):
            edits += strip.without_tags(given, ours[line])

    bare = Document(given.edited(edits), name, encoding) if edits else given
    # No line was taken out, so the nth of one document is the nth of the other.
    in_bare = dict(zip(ownership.possible_lines(given), ownership.possible_lines(bare), strict=True))
    return Refresh(
        original=original,
        given=Given(
            is_bare=not edits,
            has_declarations=bool(ownership.our_declarations(given)),
            is_declared_elsewhere=header.is_declared_elsewhere(given),
            dropped=list(dropped.values()),
            shifts=_Shifts(edits),
        ),
        bare=bare,
        selected=None if selected is None else {in_bare[line] for line in selected},
        checked={in_bare[line]: pattern for line, pattern in checked.items()},
        digests={
            in_bare[line]: Digests(noted[line].get("words", ""), noted[line].get("text", ""))
            for line in checked
            if line in noted
        },
        earlier={in_bare[line]: found for line, found in earlier.items()},
        mistyped={in_bare[line] for line in mistyped},
        notices=list(damage.notices(given)),
        reopened=bool(scope.reopened),
    )


def _selected(document: Document, scope: Scope) -> set[Element] | None:
    """Return the selected lines. If one part of a split verse is selected, all its parts are."""
    if scope.reopened:
        return {line for index, line in enumerate(ownership.possible_lines(document)) if index in scope.reopened}
    if not scope.xpath:
        return None
    selected = select(document, scope.xpath).intersection(ownership.possible_lines(document))
    return selected.union(*(group for group in linked(document.iter("l")) if not selected.isdisjoint(group)))
