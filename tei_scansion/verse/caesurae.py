"""Where a verse is broken: caesurae, the bucolic diaeresis, and the ends of groups."""

from typing import NamedTuple

from tei_scansion.base.memo import Memo
from tei_scansion.metre.metres import HEXAMETER
from tei_scansion.metre.patterns import DACTYL, Pattern
from tei_scansion.metre.search import Reading
from tei_scansion.verse import groups, laws
from tei_scansion.verse.trace import Trace

_BUCOLIC = 9


class Breaks(NamedTuple):
    """All that depends on the appositive groups, so that they are worked out once."""

    word_ends: tuple[float, ...] = ()
    main_caesura: tuple[str, int] | None = None
    breaches: tuple[str, ...] = ()


def breaks(reading: Reading, trace: Trace) -> Breaks:
    ends = groups.word_ends(reading, trace)
    of_groups = tuple([sedes for sedes, end in ends.items() if end.is_break])
    return Breaks(of_groups, _main_caesura(reading, ends), laws.breaches(ends, reading.pattern))


def _word_starts_at(reading: Reading, sedes: float) -> bool:
    before = reading.pattern.syllables_before(sedes)
    return bool(before) and reading.division.word_ends_after(before)


def _places(pattern: Pattern) -> list[tuple[str, int]]:
    places = ((name, pattern.syllables_before(sedes)) for name, sedes in pattern.metre.caesurae.items())
    return [(name, before) for name, before in places if before]


_PLACES = Memo(_places)


def caesurae(reading: Reading) -> tuple[str, ...]:
    return tuple([name for name, before in _PLACES[reading.pattern] if reading.division.word_ends_after(before)])


def _main_caesura(reading: Reading, ends: laws.Ends) -> tuple[str, int] | None:
    """The first by rank that does not part a word from its appositive; failing that, the first by rank."""
    metre, first = reading.pattern.metre, None
    for name in metre.main_caesurae + metre.lesser_caesurae:
        if end := ends.get(metre.caesurae[name]):
            if end.is_break:
                return name, end.syllables
            first = first or (name, end.syllables)
    return first


def has_bucolic_diaeresis(reading: Reading) -> bool:
    pattern = reading.pattern
    return pattern.metre is HEXAMETER and pattern.feet[3] == DACTYL and _word_starts_at(reading, _BUCOLIC)
