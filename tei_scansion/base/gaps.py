"""A place where text is missing from a verse, as the markup tells the scanner of it."""

from typing import Literal, NamedTuple

Unit = Literal["", "letter", "syllable", "word", "line"]


class Gap(NamedTuple):
    at: int  #: offset in the verse
    unit: Unit = ""
    extent: tuple[int, int] | None = None  #: the fewest and the most of that unit
    cuts_before: bool = False  #: the word before it may have lost its end
    cuts_after: bool = False  #: the word after it may have lost its start
    quotation: bool = False  #: prose begins or ends its quotation here
    optional: bool = False  #: nothing need be missing
