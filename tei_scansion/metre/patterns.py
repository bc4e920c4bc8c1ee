"""The metres as data, and the 32 variants of the hexameter."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, combinations, product
from operator import itemgetter
from typing import Any

from tei_scansion.notation import FOOT_BREAK, SHORT

DACTYL, SPONDEE = "+--", "++"
_EITHER = (DACTYL, SPONDEE)

#: The places a syllable can fill; also the order of its three costs.
PRINCEPS, BICEPS, BREVE = range(3)


@dataclass(frozen=True, eq=False)
class Metre:
    name: str
    feet: tuple[tuple[str, ...], ...]  #: the forms that each foot may take
    #: Word ends that a verse should have one of, as (foot, syllables of it before the break).
    main_breaks: tuple[tuple[int, int], ...]
    other_breaks: tuple[tuple[int, int], ...]


HEXAMETER = Metre("hexameter", (*[_EITHER] * 5, ("+x",)), ((3, 1), (3, 2)), ((4, 1),))
PENTAMETER = Metre("pentameter", (_EITHER, _EITHER, ("+",), (DACTYL,), (DACTYL,), ("x",)), ((3, 1),), ())
METRES = {metre.name: metre for metre in (HEXAMETER, PENTAMETER)}

MIN_SYLLABLES, MAX_SYLLABLES = 12, 17


@dataclass(frozen=True, eq=False)
class Pattern:
    """One way to fill a metre. In the masks, bit *n* is a word end after *n* syllables."""

    met: str
    metre: Metre
    feet: tuple[str, ...]
    quantities: str
    foot_starts: tuple[int, ...]
    roles: tuple[int, ...]
    main_breaks: int
    other_breaks: int
    #: Picks from three costs a syllable the one for its role; the last syllable has none.
    pick: Callable[[Sequence[int]], Any]


def _pattern(metre: Metre, feet: tuple[str, ...]) -> Pattern:
    starts = (0, *accumulate(map(len, feet[:-1])))
    roles = tuple(
        BREVE if sign == SHORT else BICEPS if place else PRINCEPS for foot in feet for place, sign in enumerate(foot)
    )

    def mask(breaks: tuple[tuple[int, int], ...]) -> int:
        return sum(1 << starts[foot - 1] + n for foot, n in breaks if n == 1 or feet[foot - 1] == DACTYL)

    pick = itemgetter(*(3 * index + role for index, role in enumerate(roles[:-1])))
    main, other = mask(metre.main_breaks), mask(metre.other_breaks)
    return Pattern(FOOT_BREAK.join(feet), metre, feet, "".join(feet), starts, roles, main, other, pick)


PATTERNS = {FOOT_BREAK.join(feet): _pattern(metre, feet) for metre in METRES.values() for feet in product(*metre.feet)}


@cache
def patterns_of(metre: Metre) -> tuple[Pattern, ...]:
    return tuple(pattern for pattern in PATTERNS.values() if pattern.metre is metre)


def hexameter_with(spondees: Sequence[int]) -> Pattern:
    """The hexameter that has spondees in these feet (1 to 5) and dactyls in the rest."""
    return PATTERNS["".join((SPONDEE if foot in spondees else DACTYL) + FOOT_BREAK for foot in range(1, 6)) + "+x"]


@dataclass(frozen=True)
class Variant:
    """One of the 32 forms of the hexameter."""

    index: str  #: the number of spondees, then a rank in which earlier spondees come first
    letters: str  #: D or S for each of the first five feet


VARIANTS = {
    hexameter_with(spondees).met: Variant(
        f"{count}{rank}", "".join("S" if foot in spondees else "D" for foot in range(1, 6))
    )
    for count in range(6)
    for rank, spondees in enumerate(combinations(range(1, 6), count))
}
