"""Find the caesurae of a verse, its bucolic diaeresis, and the laws of word end that it breaks."""

from typing import NamedTuple

from tei_scansion.metre.metres import HEXAMETER
from tei_scansion.metre.patterns import DACTYL
from tei_scansion.metre.search import Reading
from tei_scansion.verse import groups, laws
from tei_scansion.verse.trace import Trace

_BUCOLIC = 9  #: the sedes of the fifth princeps


class Breaks(NamedTuple):
    """The facts about a verse that depend on its appositive groups."""

    word_ends: tuple[float, ...] = ()  #: the sedes at which each group but the first starts
    main_caesura: tuple[str, int] | None = None  #: its name, and the number of syllables before it
    breaches: tuple[str, ...] = ()  #: the names of the laws that the verse breaks


def breaks(reading: Reading, trace: Trace) -> Breaks:
    ends = groups.word_ends(reading, trace)
    of_groups = tuple([sedes for sedes, end in ends.items() if end.is_break])
    return Breaks(of_groups, _main_caesura(reading, ends), laws.breaches(ends, reading.pattern))


def _word_starts_at(reading: Reading, sedes: float) -> bool:
    before = reading.pattern.syllables_before(sedes)
    return bool(before) and reading.division.word_ends_after(before)


def caesurae(reading: Reading) -> tuple[str, ...]:
    """Name the caesurae of the metre at which a word ends, whether or not it is an appositive."""
    return tuple(name for name, sedes in reading.pattern.metre.caesurae.items() if _word_starts_at(reading, sedes))


def _main_caesura(reading: Reading, ends: laws.Ends) -> tuple[str, int] | None:
    """Choose the caesura of highest rank, preferring those that do not part a word from its appositive."""
    metre, first = reading.pattern.metre, None
    for name in metre.main_caesurae + metre.lesser_caesurae:
        if end := ends.get(metre.caesurae[name]):
            if end.is_break:
                return name, end.syllables
            first = first or (name, end.syllables)
    return first


def has_bucolic_diaeresis(reading: Reading) -> bool:
    """Tell whether a word ends with a dactylic fourth foot of a hexameter."""
    pattern = reading.pattern
    return pattern.metre is HEXAMETER and pattern.feet[3] == DACTYL and _word_starts_at(reading, _BUCOLIC)
