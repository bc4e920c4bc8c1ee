"""Find a stretch of a verse in the file as the user has it, and turn new text for the stretch into edits of that file.

A verse is read from a copy of the file that lacks our markup, and its text leaves out the editor's tags and resolves
references. The functions here go the other way.
"""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from html import escape
from itertools import groupby, pairwise
from typing import NamedTuple

from tei_scansion.base.errors import InputError
from tei_scansion.base.ranges import Range, TextEdit
from tei_scansion.base.signs import FILLER
from tei_scansion.edition.source import Source
from tei_scansion.tei.document import Element, decoded, line_starts
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.tei.reading.text import Run

#: The editor's brackets and cruces say which letters are lost or doubtful, so no edit may drop or move one.
_CRITICAL_SIGNS = frozenset("[]<>{}⟨⟩⟦⟧⌊⌋⸢⸣⸤⸥†")


class _SourceCharacter(NamedTuple):
    """One character of a verse, with its offsets in the source that lacks our markup."""

    text: str
    start: int
    end: int
    #: The element whose own text it is. It is None if the character cannot be changed where it stands.
    holder: Element | None


#: The start and the end of a stretch of some text, and the text that replaces the stretch.
_Replacement = tuple[int, int, str]


class Places:
    """Finds the verses of one edition in its file. An offset in a verse is an offset in its ``text``."""

    def __init__(self, source: Source) -> None:
        self._refresh, self._document = source.refresh, source.document

    def range(self, verse: Verse, start: int = 0, end: int | None = None) -> Range:
        """Return the range of ``verse.text[start:end]``, without the white space at its ends.

        If that leaves nothing, as at a gap, the range is empty. A verse without text, and text that the line takes from
        elsewhere, have the range of the line's element.
        """
        characters = self._characters(verse)
        shown = [each for each in characters[start:end] if each.text.strip().strip(FILLER)]
        if shown and shown[0].start < shown[-1].end:
            return self._range(*self._in_file(shown[0].start, shown[-1].end))
        if shown or not verse.text.strip():
            return self.range_of_element(verse.lines[0].element)
        at = characters[start].start if start < len(characters) else characters[-1].end
        return self._range(*self._in_file(at, at))

    def range_of_element(self, element: Element) -> Range:
        """Return the range of an element, with its tags."""
        start, _, _, end = self._document.spans[element]
        return self._range(*self._in_file(start, end))

    def offset(self, verse: Verse, line: int, column: int) -> int | None:
        """Return the offset in the verse of the character at a place in the file, or None if it has none there."""
        if not 0 < line <= len(self._refresh.line_starts):
            return None
        at = self._refresh.line_starts[line - 1] + column - 1
        spans = (self._in_file(each.start, each.end) for each in self._characters(verse))
        return next((index for index, (start, end) in enumerate(spans) if start <= at < end), None)

    def edits(self, verse: Verse, start: int, end: int, new_text: str) -> tuple[TextEdit, ...]:
        """Return the smallest edits after which ``verse.text[start:end]`` reads as *new_text*, in the file's order.

        Any white space counts as one space, and no tag is touched. There are no edits if the change cannot be
        written safely: if it would change text that comes from elsewhere, leave an element of the editor's empty,
        move a critical sign, or move words across the editor's tags.
        """
        characters = [each for each in self._characters(verse)[start:end] if each.text != FILLER]
        first, last, words = _changed_words("".join(each.text for each in characters), new_text)
        edits = self._edits_of_words(characters[first:last], words)
        return tuple(TextEdit(self._range(at, to), text) for at, to, text in _merged(edits))

    def _edits_of_words(self, old: Sequence[_SourceCharacter], new: str) -> list[_Replacement]:
        """Return the edits that make *new* of the characters *old*, by offsets in the file, or none if unsafe."""
        old_text = "".join(each.text for each in old)
        if not old or (re.search(r"\s", old_text + new) and not self._is_plain_text(old)):
            return []
        edits, dropped = [], []
        for first, last, text in _changed_characters(old_text, new):
            # New letters go behind the letter before them, or at the start of a word in front of the next.
            at_start = first == last and (first == 0 or old[first - 1].text.isspace()) and first < len(old)
            touched = old[first:last] or [old[first] if at_start else old[first - 1]]
            if not all(map(self._can_edit, touched)) or _CRITICAL_SIGNS.intersection(old_text[first:last] + text):
                return []
            if first == last:
                start, end = self._in_file(touched[0].start, touched[0].end)
                at = start if at_start else end
                edits.append((at, at, self._written(text, touched[0])))
                continue
            # Each old character gives way to one new one, so that tags keep their places. The last takes the rest.
            pieces = [text[n : n + 1] for n in range(len(touched) - 1)] + [text[len(touched) - 1 :]]
            for character, piece in zip(touched, pieces, strict=True):
                edits.append((*self._in_file(character.start, character.end), self._written(piece, character)))
                dropped += [character] * (not piece)
        return [] if _empties_an_element(dropped) else edits

    def _is_plain_text(self, characters: Sequence[_SourceCharacter]) -> bool:
        """Tell whether whole words may change here: no tag of the editor's stands between them, and none is a ``w``."""
        holder = characters[0].holder
        is_unbroken = all(one.end == other.start for one, other in pairwise(characters))
        return is_unbroken and holder is not None and holder.tag != self._document.ns + "w"

    def _can_edit(self, character: _SourceCharacter) -> bool:
        """Tell whether the file has *character* as it was read. It may not, if a formatter has indented our feet."""
        start, end = self._in_file(character.start, character.end)
        is_as_read = self._refresh.original[start:end] == self._document.source[character.start : character.end]
        return character.holder is not None and is_as_read

    def _written(self, text: str, beside: _SourceCharacter) -> str:
        """Return *text* as XML. It has character references if its neighbour is one, or if the encoding needs them."""
        text, neighbour = escape(text, quote=False), self._document.source[beside.start : beside.end]
        if neighbour.startswith("&#"):
            pattern = "&#{:d};" if neighbour[2].isdigit() else "&#x{:x};" if neighbour[3:].islower() else "&#x{:X};"
            return "".join(each if each.isascii() else pattern.format(ord(each)) for each in text)
        return self._document.encoding.escaped(text)

    def _characters(self, verse: Verse) -> list[_SourceCharacter]:
        """Return one item for each character of ``verse.text``."""
        characters: list[_SourceCharacter] = []
        for number, line in enumerate(verse.lines):
            if number:  # A space joins the lines of a verse.
                at = self._document.spans[line.element][0]
                characters.append(_SourceCharacter(" ", at, at, None))
            for run in line.runs:
                characters += self._characters_of_run(run)
        return characters

    def _characters_of_run(self, run: Run) -> Iterator[_SourceCharacter]:
        source, spans = self._document.source, self._document.spans
        start, end, holder = run.start, run.end, run.parent
        if run.whole and not run.borrowed:
            if len(run.text) == 1 and source.startswith("&", start):
                return iter([_SourceCharacter(run.text, start, end, holder)])
            # An element that feet do not enter, such as unclear, can be mended if it holds nothing but its text.
            for child in run.parent:
                opens, content, closes, _ = spans.get(child, (0, 0, 0, 0))
                if opens == start and source[content:closes] == run.text:
                    return (_SourceCharacter(each, at, at + 1, child) for at, each in enumerate(run.text, content))
        if run.whole or run.borrowed or start == end:
            return (_SourceCharacter(each, start, end, None) for each in run.text)
        return (_SourceCharacter(each, at, at + 1, holder) for at, each in enumerate(run.text, start))

    def _in_file(self, start: int, end: int) -> tuple[int, int]:
        """Turn offsets in the source that lacks our markup into offsets in the user's file."""
        first = self._refresh.original_offset(start)
        return first, self._refresh.original_offset(end - 1) + 1 if end > start else first

    def _range(self, start: int, end: int) -> Range:
        starts = self._refresh.line_starts
        line, end_line = bisect_right(starts, start), bisect_right(starts, end)
        return Range(line, start - starts[line - 1] + 1, end_line, end - starts[end_line - 1] + 1)


def _changed_words(old: str, new: str) -> _Replacement:
    """Return the stretch of whole words outside which *old* and *new* agree, and the words that replace it."""
    spans, old_words, new_words = [word.span() for word in re.finditer(r"\S+", old)], old.split(), new.split()
    first, last = 0, len(old_words)
    while new_words and first < last and old_words[first] == new_words[0]:
        first += 1
        del new_words[0]
    while new_words and first < last and old_words[last - 1] == new_words[-1]:
        last -= 1
        del new_words[-1]
    if not old_words or (first == last and not new_words):
        return 0, 0, ""
    if first == last:  # Words are added, beside one that stays.
        at, words = (first - 1, [old_words[first - 1], *new_words]) if first else (0, [*new_words, old_words[0]])
        return *spans[at], " ".join(words)
    if not new_words and first:  # Words are dropped, with the space before them.
        return spans[first - 1][1], spans[last - 1][1], ""
    if not new_words and last < len(spans):
        return spans[0][0], spans[last][0], ""
    return spans[first][0], spans[last - 1][1], " ".join(new_words)


def _changed_characters(old: str, new: str) -> Iterator[_Replacement]:
    """Yield the replacements that make *new* of *old*. Any white space in *old* counts as one space."""
    units = list(re.finditer(r"\s+|.", old))
    starts = [*(unit.start() for unit in units), len(old)]
    matcher = SequenceMatcher(None, "".join(unit[0].strip() or " " for unit in units), new, autojunk=False)
    for kind, first, last, new_first, new_last in matcher.get_opcodes():
        if kind != "equal":
            yield starts[first], starts[last], new[new_first:new_last]


def _empties_an_element(dropped: Iterable[_SourceCharacter]) -> bool:
    """Tell whether some element has no more text than the characters that it would lose."""
    for holder, characters in groupby(dropped, key=lambda each: each.holder):
        lost = "".join(each.text for each in characters).strip()
        if holder is not None and len(lost) >= len("".join(holder.itertext()).strip()):
            return True
    return False


def _merged(edits: Iterable[_Replacement]) -> list[_Replacement]:
    """Join the edits that touch each other."""
    merged: list[_Replacement] = []
    for start, end, text in sorted(edits, key=lambda edit: edit[:2]):
        if merged and merged[-1][1] == start:
            merged[-1] = merged[-1][0], end, merged[-1][2] + text
        else:
            merged.append((start, end, text))
    return merged


def apply_edits(data: bytes, edits: Iterable[TextEdit], *, name: str = "<bytes>") -> bytes:
    """Return the file *data* after *edits*, which must not overlap. Its encoding and its line ends stay as they are."""
    text, encoding = decoded(data, name)
    starts = [*line_starts(text), len(text) + 1]

    def offset(line: int, column: int) -> int:
        if not (0 < line < len(starts) and 0 < column <= starts[line] - starts[line - 1]):
            raise InputError(f"{name}: an edit names line {line}, column {column}, which the file does not have")
        return starts[line - 1] + column - 1

    pieces, done = [], 0
    for (line, column, end_line, end_column), new in sorted(edits):
        start, end = offset(line, column), offset(end_line, end_column)
        if not done <= start <= end:
            raise InputError(f"{name}:{line}: two edits overlap, or one ends before it starts")
        pieces += [text[done:start], new]
        done = end
    return encoding.encode("".join([*pieces, text[done:]]))
