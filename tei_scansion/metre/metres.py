"""Each metre in one definition. Patterns, transducers, notation and the layout of feet follow from it.

The costs are in tenths of a nat and were set by hand. A trained model replaces those of the variations and of the
caesurae with counts, for each metre of which it has seen enough verses.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from tei_scansion.base.signs import ANCEPS, LONG, SHORT

#: The ways to fill one position, the plain one first, each with its cost where a model gives none.
Position = Mapping[str, int]
Foot = tuple[Position, ...]

_TWO_SHORTS = SHORT * 2


def long(resolved: int | None = None) -> Position:
    """A position for one long syllable, or for two shorts at the cost *resolved*."""
    return _position(LONG, _TWO_SHORTS, resolved)


def biceps(contracted: int | None = None) -> Position:
    """A position for two short syllables, or for one long at the cost *contracted*."""
    return _position(_TWO_SHORTS, LONG, contracted)


def short(doubled: int | None = None) -> Position:
    """A position for one short syllable, or for two at the cost *doubled*, which makes the comic anapaest."""
    return _position(SHORT, _TWO_SHORTS, doubled)


def anceps(doubled: int | None = None) -> Position:
    """A position for one syllable of either weight, or for two shorts at the cost *doubled*."""
    return _position(ANCEPS, _TWO_SHORTS, doubled)


def _position(plain: str, other: str, cost: int | None) -> Position:
    return {plain: 0} if cost is None else {plain: 0, other: cost}


LAST: Position = {ANCEPS: 0}


@dataclass(frozen=True, eq=False)
class Metre:
    name: str
    feet: tuple[Foot, ...]
    #: Each caesura with the sedes at which the next word starts: positions count from 1, and .5 is a second short.
    caesurae: Mapping[str, float]
    main_caesurae: tuple[str, ...]  #: A verse should have one of these. The first has the highest rank.
    lesser_caesurae: tuple[str, ...] = ()  #: A verse without a main caesura should have one of these.
    style: str = "epic"  #: The usual style of its poets, as :mod:`tei_scansion.greek.styles` names it.
    rarity: int = 15  #: The cost of taking a line for a verse in this metre at all.
    caesura_costs: tuple[int, int] = (25, 40)  #: The costs of having only a lesser caesura, and of having none.

    @cached_property
    def forms(self) -> tuple[dict[str, tuple[str, ...]], ...]:
        """For each foot, its forms, such as ``+--``. Each form maps to the fillings of its positions."""
        return tuple({"".join(filling): filling for filling in product(*foot)} for foot in self.feet)

    @cached_property
    def written_forms(self) -> tuple[dict[str, tuple[str, ...]], ...]:
        """The forms as they may be written, where an anceps inside the verse may show its weight."""

        def spellings(position: Position) -> list[str]:
            return [*position, *[LONG, SHORT] * (ANCEPS in position and position is not LAST)]

        return tuple({"".join(filling): filling for filling in product(*map(spellings, foot))} for foot in self.feet)

    @cached_property
    def variations(self) -> tuple[tuple[int, int, str], ...]:
        """The foot, position and filling of each departure from the plain verse. A model lists costs in this order."""
        return tuple(
            (number, place, filling)
            for number, foot in enumerate(self.feet)
            for place, position in enumerate(foot)
            for filling in list(position)[1:]
        )

    @cached_property
    def prescribed(self) -> float:
        """The share of its positions that are not ancipitia."""
        positions = [position for foot in self.feet for position in foot]
        return sum(ANCEPS not in position for position in positions) / len(positions)

    @cached_property
    def has_ancipitia(self) -> bool:
        return self.forms != self.written_forms

    @cached_property
    def syllables(self) -> range:
        """How many syllables a verse can have."""
        fewest, most = (sum(extreme(map(len, forms)) for forms in self.forms) for extreme in (min, max))
        return range(fewest, most + 1)


HEXAMETER = Metre(
    "hexameter",
    (*((long(), biceps(contracted=cost)) for cost in (2, 1, 4, 3, 10)), (long(), LAST)),
    {"trithemimeral": 4, "penthemimeral": 6, "trochaic": 6.5, "hephthemimeral": 8},
    ("penthemimeral", "trochaic"),
    ("hephthemimeral",),
)
PENTAMETER = Metre(
    "pentameter",
    (*((long(), biceps(contracted=cost)) for cost in (2, 1)), (long(),), *[(long(), biceps())] * 2, (LAST,)),
    {"penthemimeral": 6},
    ("penthemimeral",),
)
TRIMETER = Metre(
    "trimeter",
    (
        (anceps(doubled=25), long(resolved=25)),
        (short(doubled=35), long(resolved=25)),
        (anceps(doubled=40), long(resolved=15)),
        (short(doubled=35), long(resolved=25)),
        (anceps(doubled=38), long(resolved=42)),
        (short(), LAST),
    ),
    {"penthemimeral": 6, "medial": 7, "hephthemimeral": 8},
    ("penthemimeral", "hephthemimeral"),
    ("medial",),
    style="attic",
    rarity=10,
)
CHOLIAMB = Metre(
    "choliamb",
    (*TRIMETER.feet[:4], (anceps(), long()), (long(), LAST)),
    TRIMETER.caesurae,
    TRIMETER.main_caesurae,
    TRIMETER.lesser_caesurae,
    style="attic",
    rarity=25,
)
TETRAMETER = Metre(
    "tetrameter",
    (
        *[(long(resolved=28), short()), (long(resolved=32), anceps(doubled=60))] * 3,
        (long(resolved=45), short()),
        (LAST,),
    ),
    {"medial": 9},
    ("medial",),
    style="attic",
    rarity=20,
    caesura_costs=(25, 25),
)

METRES = {metre.name: metre for metre in (HEXAMETER, PENTAMETER, TRIMETER, CHOLIAMB, TETRAMETER)}
METRE_CHOICES = ("auto", "all", *METRES)
