"""Describe a place where text is missing from a verse. The TEI reader finds gaps, and the scanner uses them."""

import re
from typing import Literal, NamedTuple

from tei_scansion.base.signs import FILLER

#: The unit in which the editor gives the length of a gap. It is empty if none is given.
Unit = Literal["", "letter", "syllable", "word", "line"]


class Gap(NamedTuple):
    at: int  #: The offset of the gap in the text of the verse.
    unit: Unit = ""
    extent: tuple[int, int] | None = None  #: The fewest and the most units that are missing, if that is known.
    cuts_before: bool = False  #: The word before the gap may have lost its end.
    cuts_after: bool = False  #: The word after the gap may have lost its start.
    quotation: bool = False  #: Nothing is lost here, but a quotation in prose begins or ends inside the verse.
    optional: bool = False  #: It is possible that nothing is missing.
    shape: str = ""  #: The quantities of the lost text, if the editor gives them or the metre settles them.
    length: int = 0  #: The number of characters in which it is typed, as in ``[---]``. It is 0 for a ``gap`` element.

    def end(self, verse: str) -> int:
        """Return the offset at which *verse* goes on. The reader puts a space after an element that cuts a word."""
        space = re.match(f"{FILLER}* ", verse[self.at :]) if self.cuts_after else None
        return self.at + (self.length or (space.end() if space else 0))


def roughly(least: int, most: int) -> tuple[int, int]:
    """Widen an extent that is only an estimate. It may be wrong by a third, a share that was set by hand."""
    slack = most // 3 + 1
    return max(0, least - slack), most + slack


class Supplement(NamedTuple):
    """Letters of a verse that the editor has supplied."""

    start: int  #: Their offset in the text of the verse.
    end: int
    brackets: str = "[]"  #: The brackets in which they are printed.
