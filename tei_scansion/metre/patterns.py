"""A pattern is one way to fill a metre with long and short syllables. Those of the hexameter are its 32 variants."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate, combinations
from typing import Any

from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import ANCEPS, FOOT_BREAK, LONG, SHORT
from tei_scansion.lexicon.costs import BICEPS, BREVE, PRINCEPS, picker
from tei_scansion.metre import word_ends
from tei_scansion.metre.metres import Metre
from tei_scansion.metre.notation import metre_of_pattern
from tei_scansion.metre.word_ends import WordEnds

DACTYL, SPONDEE, ANAPAEST = "+--", "++", "--+"


@dataclass(frozen=True, eq=False)
class Pattern:
    """A pattern with all that follows from it. ``PATTERNS[met]`` gives the one object for each."""

    met: str  #: the pattern as it is written, such as ``+--|+--|++|+--|+--|+x``
    metre: Metre
    feet: tuple[str, ...]  #: the signs of each foot
    quantities: str  #: the sign of each syllable
    foot_starts: tuple[int, ...]  #: the number of syllables before each foot
    sedes: tuple[float, ...]  #: the position of each syllable, from 1; the second of two shorts is at .5
    roles: tuple[int | None, ...]  #: whether each syllable is a princeps, a long biceps or a short; ``None`` if anceps
    main_breaks: WordEnds  #: the places at which a word end makes a main caesura
    other_breaks: WordEnds  #: the places at which it makes a lesser one
    #: Given the costs of a division, this returns the cost of each syllable but the last in its role.
    pick: Callable[[Sequence[int]], Any]

    @cached_property
    def ancipitia(self) -> tuple[bool, ...]:
        """For each syllable, whether it alone fills a position that may have either weight."""
        positions = [position for foot in self.metre.feet for position in foot]
        return tuple(ANCEPS in positions[int(at) - 1] and int(at) + 0.5 not in self.sedes for at in self.sedes)

    @cached_property
    def variations(self) -> tuple[bool, ...]:
        """For each variation of the metre, whether this pattern has it."""
        forms = self.metre.written_forms
        return tuple(forms[foot][self.feet[foot]][place] == filling for foot, place, filling in self.metre.variations)

    def syllables_before(self, sedes: float) -> int:
        """Count the syllables before a sedes. The result is 0 if no syllable starts there."""
        return self.sedes.index(sedes) if sedes in self.sedes else 0


def _pattern(met: str) -> Pattern:
    metre, feet = metre_of_pattern(met), tuple(met.split(FOOT_BREAK))
    positions = [position for foot in metre.feet for position in foot]
    fillings = [filling for forms, foot in zip(metre.written_forms, feet, strict=True) for filling in forms[foot]]
    sedes = tuple(number + place / 2 for number, filling in enumerate(fillings, 1) for place in range(len(filling)))
    roles = tuple(
        {SHORT: BREVE, LONG: PRINCEPS if next(iter(position)) == LONG else BICEPS}.get(sign)
        for position, filling in zip(positions, fillings, strict=True)
        for sign in filling
    )

    def breaks(names: tuple[str, ...]) -> WordEnds:
        places = (metre.caesurae[name] for name in names)
        return word_ends.after_each(sedes.index(place) for place in places if place in sedes)

    main, other = breaks(metre.main_caesurae), breaks(metre.lesser_caesurae)
    starts = (0, *accumulate(map(len, feet[:-1])))
    return Pattern(met, metre, feet, "".join(feet), starts, sedes, roles, main, other, picker(roles[:-1]))


PATTERNS: Memo[str, Pattern] = Memo(_pattern)


def _hexameter(spondees: Sequence[int]) -> str:
    return FOOT_BREAK.join([*(SPONDEE if foot in spondees else DACTYL for foot in range(1, 6)), LONG + ANCEPS])


@cache
def hexameter_with(spondees: tuple[int, ...]) -> Pattern:
    """Return the hexameter that has spondees in these feet (1 to 5) and dactyls in the rest."""
    return PATTERNS[_hexameter(spondees)]


@dataclass(frozen=True)
class Variant:
    """One of the 32 forms of the hexameter."""

    index: str  #: the number of spondees, then a rank in which earlier spondees come first
    letters: str  #: D or S for each of the first five feet


VARIANTS = {
    _hexameter(spondees): Variant(f"{count}{rank}", "".join("S" if foot in spondees else "D" for foot in range(1, 6)))
    for count in range(6)
    for rank, spondees in enumerate(combinations(range(1, 6), count))
}
