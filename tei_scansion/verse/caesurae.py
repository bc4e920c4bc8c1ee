"""Caesurae, the bucolic diaeresis and Hermann's bridge."""

from tei_scansion.greek.clitics import leans_back, leans_forward
from tei_scansion.metre.metres import HEXAMETER
from tei_scansion.metre.patterns import DACTYL
from tei_scansion.metre.search import Reading

_HERMANN, _BUCOLIC = 8.5, 9


def _word_end(reading: Reading, sedes: float) -> int:
    """The number of syllables before this sedes if a word starts there, else 0."""
    before = reading.pattern.syllables_before(sedes)
    return before if reading.division.word_ends_after(before) else 0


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
    places = reading.pattern.metre.caesurae
    return {name: before for name, sedes in places.items() if (before := _word_end(reading, sedes))}


def main_caesura(reading: Reading) -> tuple[str, int] | None:
    """The first by rank that does not part a word from its clitic; failing that, the first by rank."""
    found, metre = caesurae(reading), reading.pattern.metre
    ranked = [(name, found[name]) for name in metre.main_caesurae + metre.lesser_caesurae if name in found]
    return min(ranked, key=lambda caesura: _is_bound(reading, caesura[1]), default=None)


def has_bucolic_diaeresis(reading: Reading) -> bool:
    pattern = reading.pattern
    return pattern.metre is HEXAMETER and pattern.feet[3] == DACTYL and bool(_word_end(reading, _BUCOLIC))


def breaches_hermann(reading: Reading) -> bool:
    before = _word_end(reading, _HERMANN) if reading.pattern.metre is HEXAMETER else 0
    return bool(before) and not _is_bound(reading, before)
