"""Places in a text file, as a text editor counts them, and changes at such places."""

from typing import NamedTuple


class Range(NamedTuple):
    """A stretch of a file. Lines and columns count from 1, a column is one character, and the end is not included."""

    line: int
    column: int
    end_line: int
    end_column: int


class TextEdit(NamedTuple):
    """New text for a stretch of a file. It is written as it stands, so anything that XML must escape is escaped."""

    range: Range
    text: str
