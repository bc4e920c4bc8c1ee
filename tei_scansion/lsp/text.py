"""The text of an open document, and the positions by which the protocol points into it.

pygls has a class for this, but it also ends a line at U+2028, U+0085 and the form feed, as no editor does. It also
copies the whole text for each change, and annotating an epic makes thousands of changes at once.
"""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from lsprotocol import types

_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)")
#: For each way in which a client may count columns, these are Python's codec and the number of bytes in one unit.
_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Span(NamedTuple):
    """A stretch of a text, as two offsets in characters. The character at ``end`` is not part of it."""

    start: int
    end: int

    def touches(self, other: "Span") -> bool:
        return self.start <= other.end and other.start <= self.end


def _split(string: str) -> list[str]:
    """Return the lines of *string* with their line ends. The last has no line end, and may be empty."""
    last = max(string.rfind("\n"), string.rfind("\r")) + 1
    return [*_LINE.findall(string, 0, last), string[last:]]


class Text:
    """One version of a document. It never changes, so one thread can read it while another receives the next."""

    def __init__(self, string: str | list[str], version: int, encoding: str = "utf-16") -> None:
        self._lines = _split(string) if isinstance(string, str) else string
        self.version, self._encoding = version, encoding

    @cached_property
    def string(self) -> str:
        return "".join(self._lines)

    @cached_property
    def _line_starts(self) -> list[int]:
        return list(accumulate(map(len, self._lines[:-1]), initial=0))

    def changed(self, changes: Iterable[types.TextDocumentContentChangeEvent], version: int) -> "Text":
        """Return the text after *changes*. The positions of each refer to the result of the one before."""
        lines = self._lines.copy()
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                (first, start), (last, end) = (self._find(lines, at) for at in (change.range.start, change.range.end))
                new = _split(lines[first][:start] + change.text + lines[last][end:])
                lines[first : last + 1] = new if last == len(lines) - 1 else new[:-1]
            else:
                lines = _split(change.text)
        return Text(lines, version, self._encoding)

    def _find(self, lines: list[str], position: types.Position) -> tuple[int, int]:
        """Return the index of a line and of a character in it. A position beyond an end means that end."""
        if position.line >= len(lines):
            return len(lines) - 1, len(lines[-1])
        codec, size = _UNITS[self._encoding]
        before = lines[position.line].rstrip("\r\n").encode(codec, "replace")[: position.character * size]
        return position.line, len(before.decode(codec, "ignore"))

    def offset(self, position: types.Position) -> int:
        line, column = self._find(self._lines, position)
        return self._line_starts[line] + column

    def span(self, place: types.Range) -> Span:
        return Span(self.offset(place.start), self.offset(place.end))

    def position(self, offset: int) -> types.Position:
        line = bisect_right(self._line_starts, offset) - 1
        codec, size = _UNITS[self._encoding]
        before = self._lines[line][: offset - self._line_starts[line]]
        return types.Position(line, len(before.encode(codec, "replace")) // size)

    def range(self, span: Span) -> types.Range:
        return types.Range(self.position(span.start), self.position(span.end))

    def line_at(self, offset: int) -> Span:
        """Return the line in which *offset* stands, without its line end."""
        return self.line(bisect_right(self._line_starts, offset) - 1)

    def line(self, index: int) -> Span:
        """Return the line with this index, counted from 0, without its line end."""
        index = max(0, min(index, len(self._lines) - 1))
        start = self._line_starts[index]
        return Span(start, start + len(self._lines[index].rstrip("\r\n")))

    def edits_to(self, string: str) -> list[types.TextEdit]:
        """Return the edits that turn this text into *string*. They are small, so that the cursor keeps its place."""
        edits = []
        for index, old, new in _paired(self._lines, _split(string)):
            if old != new:
                same_start = _same_start(old.rstrip("\r\n"), new)
                same_end = _same_start(old[same_start:][::-1], new[same_start:][::-1])
                if old[: len(old) - same_end].endswith("\r"):  # No position lies between CR and LF.
                    same_end = 0
                start = self._line_starts[index]
                replaced = Span(start + same_start, start + len(old) - same_end)
                edits.append(types.TextEdit(self.range(replaced), new[same_start : len(new) - same_end]))
        return edits


def _same_start(old: Sequence[str], new: Sequence[str]) -> int:
    """Return the number of characters or lines at the start of *old* that *new* has too."""
    shorter = min(len(old), len(new))
    return next((index for index in range(shorter) if old[index] != new[index]), shorter)


def _paired(old: list[str], new: list[str]) -> Iterator[tuple[int, str, str]]:
    """Yield the index of a line of *old*, the text from there on that is replaced, and what replaces it.

    Lines are paired from the end. Any surplus goes with the first line that differs, because the commands add and
    remove whole lines only in the header. The result is right in any case; it is only larger if that does not hold.
    """
    shorter = min(len(old), len(new))
    first = min(_same_start(old, new), shorter - 1)
    rest = shorter - first - 1
    old_end, new_end = len(old) - rest, len(new) - rest
    yield first, "".join(old[first:old_end]), "".join(new[first:new_end])
    yield from zip(range(old_end, len(old)), old[old_end:], new[new_end:], strict=True)
