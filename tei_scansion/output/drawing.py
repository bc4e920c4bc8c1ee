"""Draw a verse as plain text, with the signs of its pattern above its syllables."""

from collections.abc import Iterator

import unicodedata2

from tei_scansion.base.signs import FOOT_BREAK
from tei_scansion.greek.words import is_greek
from tei_scansion.metre.notation import to_unicode
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible


def shown(piece: str) -> str:
    """Return a piece of a verse as it is displayed: in composed Unicode, and with one space if it ends a word."""
    return unicodedata2.normalize("NFC", legible(piece)) + (" " if piece[-1:].isspace() else "")


def shown_syllables(result: Scansion) -> list[str]:
    """Return the text under each sign of the pattern, in Greek letters. A verse without feet comes in one piece."""
    if result.fragment and is_greek(result.text):  # the scanner has blanked out any typed lacuna
        result = result._replace(trace=None)
    return [shown(piece) for piece in result.greek_syllables()]


def width(text: str) -> int:
    """Return the number of columns that *text* fills in a font of fixed width."""
    return sum(not unicodedata2.combining(character) for character in text)


def marked(result: Scansion, columns: int) -> Iterator[str]:
    """Yield a line of signs and then a line of text. A verse wider than *columns* is broken between two feet."""
    syllables = iter(shown_syllables(result))
    signs = line = ""
    for foot in to_unicode(result.met or "").split(FOOT_BREAK):
        pieces = [next(syllables) or " " for _ in foot]
        if line and width(line + "".join(pieces)) >= columns:
            yield from (signs, line)
            signs = line = ""
        for sign, text in zip(foot, pieces, strict=True):
            signs += sign.center(width(text.rstrip())).ljust(width(text))
            line += text
        signs, line = signs + FOOT_BREAK, line + FOOT_BREAK
    yield from (signs[:-1].rstrip(), line[:-1].rstrip())
