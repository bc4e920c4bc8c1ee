"""Caesurae, the bucolic diaeresis and Hermann's bridge."""

from tei_scansion.greek.clitics import leans_back, leans_forward
from tei_scansion.metre.patterns import DACTYL, HEXAMETER, PENTAMETER
from tei_scansion.metre.search import Reading

#: Each caesura as (foot, syllables of that foot before it), in the order of the verse.
_PLACES = {"trithemimeral": (2, 1), "penthemimeral": (3, 1), "trochaic": (3, 2), "hephthemimeral": (4, 1)}
_BY_RANK = ("penthemimeral", "trochaic", "hephthemimeral")


def _word_end(reading: Reading, foot: int, syllables: int) -> int:
    """The number of syllables before this place if a word ends there, else 0."""
    pattern = reading.pattern
    if syllables > 1 and pattern.feet[foot - 1] != DACTYL:
        return 0
    before = pattern.foot_starts[foot - 1] + syllables
    return before if reading.division.word_ends >> before & 1 else 0


def _is_bound(reading: Reading, before: int) -> bool:
    """Whether the words on either side of a word end are spoken as one."""
    division = reading.division
    count = 0
    for index, form in enumerate(division.forms[:-1]):
        count += form.size - (index in division.merged)
        if count == before:
            following = division.tokens[index + 1]
            return leans_forward(form.word) or (not following.proclitic and leans_back(following.entry.word))
    return False


def caesurae(reading: Reading) -> dict[str, int]:
    """The caesurae of a verse, each with the number of syllables before it."""
    names = ("penthemimeral",) if reading.pattern.metre is PENTAMETER else _PLACES
    return {name: before for name in names if (before := _word_end(reading, *_PLACES[name]))}


def main_caesura(reading: Reading) -> tuple[str, int] | None:
    """The first by rank that does not part a word from its clitic; failing that, the first by rank."""
    found = caesurae(reading)
    ranked = [(name, found[name]) for name in _BY_RANK if name in found]
    return min(ranked, key=lambda caesura: _is_bound(reading, caesura[1]), default=None)


def has_bucolic_diaeresis(reading: Reading) -> bool:
    return reading.pattern.metre is HEXAMETER and bool(_word_end(reading, 4, 3))


def breaches_hermann(reading: Reading) -> bool:
    before = _word_end(reading, 4, 2) if reading.pattern.metre is HEXAMETER else 0
    return bool(before) and not _is_bound(reading, before)
