"""A verse with its signs above it, for the terminal and the report."""

import unicodedata
from collections.abc import Iterator

from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import FOOT_BREAK
from tei_scansion.greek.words import is_greek
from tei_scansion.metre.notation import to_unicode
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible

#: A piece of a verse for display: composed, and with one space after a word.
SHOWN: Memo[str, str] = Memo(lambda piece: unicodedata.normalize("NFC", legible(piece)) + " " * piece[-1:].isspace())


def shown_syllables(result: Scansion) -> list[str]:
    """In Greek letters; one for each sign of a pattern that is laid on the text, and else the verse in one piece."""
    if result.fragment and is_greek(result.text):  # the scanner has blanked out any typed lacuna
        result = result._replace(trace=None)
    return [SHOWN[piece] for piece in result.greek_syllables()]


def width(text: str) -> int:
    return sum(not unicodedata.combining(character) for character in text)


def marked(result: Scansion, columns: int) -> Iterator[str]:
    """A line of signs over a line of text. What is wider than *columns* is broken between two feet."""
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
