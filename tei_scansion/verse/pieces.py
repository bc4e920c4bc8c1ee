"""List the words and syllables of a verse. They are plain tuples, since an export makes a great many of them."""

from itertools import pairwise

from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.greek.words import WORD
from tei_scansion.metre.search import Reading
from tei_scansion.verse.trace import Trace, legible

#: The fields of ``Syllable`` and of ``MetricalWord``, in their order.
SyllableFields = tuple[str, int, str, int, tuple[str, ...]]
WordFields = tuple[str, float, str]


def _signs_and_feet(met: str) -> tuple[str, list[int]]:
    return met.replace(FOOT_BREAK, ""), [number for number, foot in enumerate(met.split(FOOT_BREAK), 1) for _ in foot]


def _words_of(piece: tuple[str, str, int]) -> list[tuple[str, bool]]:
    """List the words in a token's text, each with whether it is the one that has the vowels."""
    text, in_greek, shift = piece
    return [(legible(text[word.start() : word.end()]), word.start() == shift) for word in WORD.finditer(in_greek)]


_SIGNS_AND_FEET = Memo(_signs_and_feet)
_WORDS = Memo(_words_of)


def syllables(text: str, met: str, cuts: list[int], rules: list[tuple[str, ...]]) -> list[SyllableFields]:
    """List the syllables of a verse, leaving out the ``?`` feet. *cuts* says where each but the first starts."""
    starts, (signs, feet) = [0, *cuts], _SIGNS_AND_FEET[met]
    texts = [text[start:end] for start, end in pairwise([*starts, len(text)])]
    rows = zip(texts, starts, signs, feet, rules, strict=True)
    return [row for row in rows if row[2] != OPEN] if OPEN in met else list(rows)


def words(text: str, reading: Reading, trace: Trace) -> list[WordFields]:
    """List the words of a verse, each with the sedes at which it starts and its quantities."""
    _, pattern, division = reading
    verse, quantities, sedes, merged = trace.verse, pattern.quantities, pattern.sedes, division.merged
    found = []
    first = 0
    spans = zip(division.tokens, division.forms, trace.starts, [*trace.starts[1:], len(text)], strict=True)
    for index, (token, form, at, end) in enumerate(spans):
        for word, has_vowels in _WORDS[text[at:end], verse[at:end], token.shift]:
            found.append((word, sedes[first], quantities[first : first + form.size] if has_vowels else ""))
        first += form.size - (index in merged)
    return found
