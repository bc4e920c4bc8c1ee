"""Caesurae and the bucolic diaeresis."""

from tei_scansion.metre.metres import HEXAMETER
from tei_scansion.metre.patterns import DACTYL
from tei_scansion.metre.search import Reading
from tei_scansion.verse.laws import Ends

_BUCOLIC = 9


def _word_starts_at(reading: Reading, sedes: float) -> bool:
    before = reading.pattern.syllables_before(sedes)
    return bool(before) and reading.division.word_ends_after(before)


def caesurae(reading: Reading) -> tuple[str, ...]:
    return tuple(name for name, sedes in reading.pattern.metre.caesurae.items() if _word_starts_at(reading, sedes))


def main_caesura(reading: Reading, ends: Ends) -> tuple[str, int] | None:
    """The first by rank that does not part a word from its appositive; failing that, the first by rank."""
    metre = reading.pattern.metre
    ranked = [(name, ends.get(metre.caesurae[name])) for name in metre.main_caesurae + metre.lesser_caesurae]
    found = [(not end.is_break, rank, name, end.syllables) for rank, (name, end) in enumerate(ranked) if end]
    return min(found)[2:] if found else None


def has_bucolic_diaeresis(reading: Reading) -> bool:
    pattern = reading.pattern
    return pattern.metre is HEXAMETER and pattern.feet[3] == DACTYL and _word_starts_at(reading, _BUCOLIC)
