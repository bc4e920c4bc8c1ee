"""Keep the spaces between words safe from the tools that an edition goes through.

A space that follows a tag of the editor's has two possible places, and each has a danger:

    <hi>…</hi><seg> κύ</seg>    The TEI's stylesheets drop white space at the start of an element.
    <hi>…</hi> <seg>κύ</seg>    ``xmllint --format`` drops a *lone* space, one that is all that stands between two
                                tags, unless there is text before it in the same element.

The writer chooses the second. Where xmllint drops that space it usually indents the feet as well, and
``markup_damage`` then finds the words again by their spelling. But it indents nothing inside an element that has text
of its own, such as a paragraph of prose or a line with unsettled feet. There the loss would go unnoticed, so this
module moves the space into the ``seg``.

Two cases remain: another tag of the editor's follows the space, or the spelling would mislead, as τὴν δ’ looks like
τήνδ’. There a mark is put before the space, from which it can be restored:

    <hi>τὴν</hi><?tei-scansion-space?> <seg>δ’
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from operator import itemgetter
from typing import NamedTuple

from tei_scansion.base.signs import FILLER
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.reading.text import Run
from tei_scansion.tei.writing.pieces import BLANK, Piece

#: The target of the processing instruction that says that a space follows.
MARK = "tei-scansion-space"
_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


#: Takes the text before and after a place, and says whether a word ends there. The caller supplies it, because
#: this package knows no Greek.
WordEndTest = Callable[[str, str], bool]


class LoneSpace(NamedTuple):
    """A space between two words that will be all that stands between two tags."""

    start: int
    end: int
    parent: Element
    before: str  #: the text of the verse up to it
    after: str  #: the text from there to the next tag of the editor's


def is_mark(node: Element) -> bool:
    """Return whether a node is our mark before a space."""
    return getattr(node, "target", "") == MARK


def lone_spaces(source: str, runs: list[Run], wrapped: list[Piece]) -> Iterator[LoneSpace]:
    """Yield the spaces between the words of a verse that will be lone once the pieces *wrapped* have their tags."""
    edges = {offset for piece in wrapped for offset in (piece.start, piece.end)}
    before = ""
    for index, run in enumerate(runs):
        space = run.text[: len(run.text) - len(run.text.lstrip(BLANK))]
        end = run.start + len(space)
        follows_tag = run.start < run.end and not run.whole and source[run.start - 1] == ">"
        if space and follows_tag and FILLER not in space and (end in edges or source[end] == "<"):
            after = next((text for later in runs[index:] if (text := later.text.strip(BLANK))), "")
            if before[-1:].strip(BLANK) and after:
                yield LoneSpace(run.start, end, run.parent, before, after)
        if run.start < run.end:
            before += run.text


def protected(
    document: Document, edits: list[Edit], wrapped: list[Piece], lone: list[LoneSpace], ends_word: WordEndTest
) -> list[Edit]:
    """Return *edits*, changed so that none of the *lone* spaces can be lost for good.

    *wrapped* has the pieces that get a ``seg``. It must cover whole poems, since one verse can bear on another.
    """
    if not lone:
        return edits
    result = _Result(document, wrapped)
    moved, marks = {}, []
    for space in lone:
        text_follows = document.source[space.end] != "<"
        is_lost_in_plain_file = not (text_follows or result.had_text_before(space))
        if is_lost_in_plain_file or result.keeps(space):
            continue
        is_indented = result.is_indented(space)
        if text_follows and not is_indented:
            moved[space.end] = space.start  # Our tags go before the space, which joins it to that text.
        elif not (is_indented and ends_word(space.before, space.after)):
            marks.append((space.start, space.start, f"<?{MARK}?>"))
    edits = [(moved[at], moved[at], text) if at == end and at in moved else (at, end, text) for at, end, text in edits]
    return edits + marks


class _Result:
    """Says where the annotated document will have text, without parsing it."""

    def __init__(self, document: Document, wrapped: list[Piece]) -> None:
        self.document, self.wrapped = document, sorted(wrapped, key=itemgetter(0))
        self._first_texts: dict[Element, int | None] = {}

    def keeps(self, space: LoneSpace) -> bool:
        """Return whether ``xmllint --format`` leaves a lone space alone."""
        settings = (element.get(_XML_SPACE) for element in (space.parent, *space.parent.iterancestors()))
        first = self._first_text_beside(space)
        return next(filter(None, settings), "") == "preserve" or (first is not None and first < space.start)

    def is_indented(self, space: LoneSpace) -> bool:
        """Return whether ``xmllint --format`` puts a line break in the place of a lone space."""
        around = (space.parent, *space.parent.iterancestors())
        return self._first_text_beside(space) is None and all(self._first_bare_text(each) is None for each in around)

    def had_text_before(self, space: LoneSpace) -> bool:
        """Return whether text stands before a space in the same element of the plain file."""
        return any(self.document.source[start:end].strip() for start, end in self._texts(space.parent, 0, space.start))

    def _first_text_beside(self, space: LoneSpace) -> int | None:
        """Return the offset of the first text in the element that will hold a space."""
        if seg := self._piece_at(space.start):  # The space follows an element that a seg wraps whole.
            texts = self._texts(space.parent, seg.start, seg.end)
            return next((start for start, end in texts if self.document.source[start:end].strip()), None)
        return self._first_bare_text(space.parent)

    def _piece_at(self, at: int) -> Piece | None:
        index = bisect_right(self.wrapped, at, key=itemgetter(0)) - 1
        return self.wrapped[index] if index >= 0 and at < self.wrapped[index].end else None

    def _texts(self, element: Element, left: int, right: int) -> Iterator[tuple[int, int]]:
        """Yield the offsets of the text that stands directly in *element*, between *left* and *right*."""
        spans = self.document.spans
        children = (offset for child in element if child in spans for offset in (spans[child][0], spans[child][3]))
        bounds = [spans[element][1], *children, spans[element][2]]
        for start, end in zip(bounds[::2], bounds[1::2], strict=True):
            if max(start, left) < min(end, right):
                yield max(start, left), min(end, right)

    def _first_bare_text(self, element: Element) -> int | None:
        """Return the offset of the first text directly in *element* that no ``seg`` will wrap."""
        if element not in self._first_texts:
            texts = self._texts(element, 0, len(self.document.source))
            self._first_texts[element] = next((at for start, end in texts for at in self._bare(start, end)), None)
        return self._first_texts[element]

    def _bare(self, at: int, end: int) -> Iterator[int]:
        """Yield the offsets from *at* to *end* that are neither white space nor inside a ``seg``."""
        while at < end:
            if seg := self._piece_at(at):
                at = seg.end
                continue
            if self.document.source[at] not in " \t\r\n":
                yield at
            at += 1
