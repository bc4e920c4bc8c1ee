"""Find the lacunae that an open square bracket shows at the edge of a line: ``]ς τραπεζοποιὸν`` or ``ὀσμ[αῖσι``."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tei_scansion.base.gaps import Gap
from tei_scansion.greek.words import has_letters
from tei_scansion.scanning.lacunae import find_gaps

#: With a digit after it, the sign is another kind of bracket in Beta Code, or part of a number or a colour code.
_BRACKET = re.compile(r"[\[\]](?!\d)")


class _Loose(NamedTuple):
    """A bracket whose fellow is not in its line."""

    line: int
    is_empty: bool  #: no text stands on its inner side
    is_whole: bool  #: all the text of the line stands on its inner side


def edge_gaps(texts: Sequence[str]) -> list[tuple[Gap, ...]]:
    """Return, for each line of a passage, the gaps at its start and its end that a bracket without a fellow shows.

    Two brackets are fellows if both enclose text and they stand in neighbouring lines, or if they enclose whole lines.
    """
    gaps: list[tuple[Gap, ...]] = [() for _ in texts]
    opened: list[_Loose] = []
    for line, text in enumerate(texts):
        closing, opening = _loose_brackets(line, text) if "[" in text or "]" in text else (None, None)
        if closing and opened and _are_fellows(opened[-1], closing):
            opened.pop()
        elif closing:
            gaps[line] = (Gap(0, cuts_after=not (closing.is_empty and text.partition("]")[2][:1].isspace())),)
        if opening:
            opened.append(opening)
    for line, is_empty, _ in opened:
        is_apart = is_empty and texts[line].rpartition("[")[0][-1:].isspace()
        gaps[line] += (Gap(len(texts[line]), cuts_before=not is_apart),)
    return gaps


def _loose_brackets(line: int, text: str) -> tuple[_Loose | None, _Loose | None]:
    """Return the bracket that closes without having opened in *text*, and the one that opens and does not close."""
    text, _ = find_gaps(text, ())  # a bracket beside dots is a gap already
    closing = None
    open_at: list[int] = []
    for bracket in _BRACKET.finditer(text):
        at = bracket.start()
        if bracket[0] == "[":
            open_at.append(at)
        elif open_at:
            open_at.pop()
        else:
            closing = _Loose(line, not has_letters(text[:at]), not has_letters(text[at:]))
    if not open_at:
        return closing, None
    return closing, _Loose(line, not has_letters(text[open_at[0] :]), not has_letters(text[: open_at[0]]))


def _are_fellows(opening: _Loose, closing: _Loose) -> bool:
    if opening.is_empty or closing.is_empty:
        return False
    return closing.line == opening.line + 1 or opening.is_whole or closing.is_whole
