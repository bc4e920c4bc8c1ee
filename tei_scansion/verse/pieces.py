"""The words and syllables of a verse as plain tuples, which an export makes by the hundred thousand."""

from itertools import pairwise

from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.greek.words import WORD
from tei_scansion.metre.search import Reading
from tei_scansion.verse.trace import Trace, legible

SyllableFields = tuple[str, int, str, int, tuple[str, ...]]
WordFields = tuple[str, float, str]


def _signs_and_feet(met: str) -> tuple[str, list[int]]:
    return met.replace(FOOT_BREAK, ""), [number for number, foot in enumerate(met.split(FOOT_BREAK), 1) for _ in foot]


_SIGNS_AND_FEET = Memo(_signs_and_feet)
_WORD_SPANS: Memo[str, list[tuple[int, int]]] = Memo(lambda text: [word.span() for word in WORD.finditer(text)])
LEGIBLE = Memo(legible)


def syllables(text: str, met: str, cuts: list[int], rules: list[tuple[str, ...]]) -> list[SyllableFields]:
    """Those of the settled feet."""
    starts, (signs, feet) = [0, *cuts], _SIGNS_AND_FEET[met]
    texts = [text[start:end] for start, end in pairwise([*starts, len(text)])]
    rows = zip(texts, starts, signs, feet, rules, strict=True)
    return [row for row in rows if row[2] != OPEN] if OPEN in met else list(rows)


def words(text: str, reading: Reading, trace: Trace) -> list[WordFields]:
    _, pattern, division = reading
    found = []
    first = 0
    spans = pairwise([*trace.starts, len(text)])
    for index, (token, form, (at, end)) in enumerate(zip(division.tokens, division.forms, spans, strict=True)):
        for start, stop in _WORD_SPANS[trace.verse[at:end]]:
            shape = pattern.quantities[first : first + form.size] if start == token.shift else ""
            found.append((LEGIBLE[text[at + start : at + stop]], pattern.sedes[first], shape))
        first += form.size - (index in division.merged)
    return found
