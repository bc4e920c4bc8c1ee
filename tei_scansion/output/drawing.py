"""Draw a verse as plain text, with the signs of its pattern above its syllables."""

from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise

import unicodedata2

from tei_scansion.base.gaps import Gap
from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.greek.words import has_letters
from tei_scansion.metre.notation import to_unicode
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible


def shown(piece: str) -> str:
    """Return a piece of a verse as it is displayed: in composed Unicode, and with one space if it ends a word."""
    return unicodedata2.normalize("NFC", legible(piece)) + (" " if piece[-1:].isspace() else "")


def shown_syllables(result: Scansion) -> list[str]:
    """Return the text under each sign of the pattern, in Greek letters. A verse without feet comes in one piece.

    Each gap is shown where it stands, and supplied letters have their brackets.
    """
    pieces = result.greek_syllables()
    if result.gaps or result.supplements:
        pieces = _with_brackets(result, pieces)
    return [shown(piece) for piece in pieces]


def _with_brackets(result: Scansion, pieces: list[str]) -> list[str]:
    verse = "".join(pieces)
    characters = list(verse)
    for start, end, brackets in result.supplements:
        opening, closing = brackets[0], brackets[-1]
        letters = [at for at in range(start, end) if unicodedata2.category(verse[at])[0] in "LM" or verse[at] == "’"]
        if letters and opening not in result.text[max(0, start - 1) : end]:
            characters[letters[0]] = opening + characters[letters[0]]
            characters[letters[-1]] += closing
    for gap in result.gaps:
        characters[gap.at : gap.end(verse)] = [""] * (gap.end(verse) - gap.at)
    spans = list(pairwise(accumulate(map(len, pieces), initial=0)))
    signs = (result.met or "").replace(FOOT_BREAK, "") if result.has_feet else OPEN
    rows = [[(at, characters[at]) for at in range(start, end)] for start, end in spans]
    for gap in reversed(result.gaps):
        # A gap between two pieces goes with a foot that is not settled.
        around = [number for number, (start, end) in enumerate(spans) if start <= gap.at <= end]
        row = rows[min(around, key=lambda number: (signs[number] != OPEN, -number))]
        row.insert(sum(at < gap.at for at, _ in row), (gap.at, _shown_gap(gap, result.text, characters)))
    return ["".join(text for _, text in row).replace("][", "") for row in rows]


def _shown_gap(gap: Gap, text: str, characters: list[str]) -> str:
    """Return what is shown for a gap of the verse *text*, of which *characters* are shown beside it."""
    if gap.optional and gap.quotation:
        return "… " if gap.at == 0 else " …"
    typed = text[gap.at : gap.at + gap.length]
    if typed and not gap.shape:
        return typed
    # A gap shares the brackets of a supplement that it stands in.
    before, after = "".join(characters[: gap.at]), "".join(characters[gap.at :])
    is_opened, is_closed = before.rfind("[") > before.rfind("]"), "]" in after.partition("[")[0]
    opening = "" if is_opened and (is_closed or "]" in typed or not has_letters(after)) else "["
    closing = "" if is_closed and (is_opened or "[" in typed or not has_letters(before)) else "]"
    is_apart = gap.at > 0 and not (typed or gap.cuts_before)
    return f"{' ' * is_apart}{opening}{to_unicode(gap.shape) or '…'}{closing}"


def width(text: str) -> int:
    """Return the number of columns that *text* fills in a font of fixed width."""
    return sum(not unicodedata2.combining(character) for character in text)


def marked(result: Scansion, columns: int) -> Iterator[str]:
    """Yield a line of signs and then a line of text. A verse wider than *columns* is broken between two feet."""
    signs = line = ""
    for foot in _feet(result):
        if line and width(line + "".join(text for _, text in foot)) >= columns:
            yield from (signs, line)
            signs = line = ""
        for sign, text in foot:
            signs += sign.center(width(text.rstrip())).ljust(width(text))
            line += text
        signs, line = signs + FOOT_BREAK, line + FOOT_BREAK
    yield from (signs[:-1].rstrip(), line[:-1].rstrip())


def _feet(result: Scansion) -> Iterator[list[tuple[str, str]]]:
    """Yield each foot as its signs, each with its text. Neighbouring ``?`` feet are one, as their ends are unknown."""
    syllables = iter(shown_syllables(result))
    for is_open, feet in groupby(to_unicode(result.met or "").split(FOOT_BREAK), lambda foot: foot == OPEN):
        if is_open:
            yield [(OPEN, "".join(next(syllables) for _ in feet) or " ")]
        else:
            yield from ([(sign, next(syllables) or " ") for sign in foot] for foot in feet)
