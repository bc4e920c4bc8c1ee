"""The costs of syllables, in tenths of a nat.

A row of costs is a flat sequence with three numbers for each syllable, one for each role. Only this file indexes it.
"""

from collections.abc import Callable, Sequence
from operator import itemgetter
from typing import Any

from tei_scansion.base.signs import LONG, OPEN, SHORT

NEVER = 10_000  #: The cost of what is not allowed.

#: The roles of a syllable: long where the metre wants a long, long where it also allows two shorts, or short.
PRINCEPS, BICEPS, BREVE = range(3)
_ROLES = 3

#: A syllable's symbol for the transducer, and its cost in each role.
SyllableCosts = tuple[str, tuple[int, ...]]
SURELY_LONG: SyllableCosts = (LONG, (0, 0, NEVER))
SURELY_SHORT: SyllableCosts = (SHORT, (NEVER, NEVER, 0))
FREE: SyllableCosts = (OPEN, (0, 0, 0))


def cost_of(costs: Sequence[int], syllable: int, role: int) -> int:
    return costs[_ROLES * syllable + role]


def set_cost(costs: list[int], syllable: int, role: int, cost: int) -> None:
    costs[_ROLES * syllable + role] = cost


def of_syllable(syllable: int) -> slice:
    """Return the part of a row that holds the three costs of a syllable."""
    return slice(_ROLES * syllable, _ROLES * (syllable + 1))


def picker(roles: Sequence[int | None]) -> Callable[[Sequence[int]], Any]:
    """Return a function that takes from a row the cost of each syllable in its role.

    An anceps has no role. It takes the last number of the row, which is 0 because the last syllable is free.
    """
    return itemgetter(*(-1 if role is None else _ROLES * syllable + role for syllable, role in enumerate(roles)))
