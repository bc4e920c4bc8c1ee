"""The packed costs of syllables: a flat row with three for each, one for each role. Only this file indexes it."""

from collections.abc import Callable, Sequence
from operator import itemgetter
from typing import Any

from tei_scansion.base.signs import LONG, OPEN, SHORT

NEVER = 10_000

#: What a syllable can be: long where the metre wants a long, long where it also allows shorts, or short.
PRINCEPS, BICEPS, BREVE = range(3)
_ROLES = 3

#: A syllable's symbol for the transducer, and its cost in each role.
Price = tuple[str, tuple[int, ...]]
SURELY_LONG: Price = (LONG, (0, 0, NEVER))
SURELY_SHORT: Price = (SHORT, (NEVER, NEVER, 0))
FREE: Price = (OPEN, (0, 0, 0))


def cost_of(costs: Sequence[int], syllable: int, role: int) -> int:
    return costs[_ROLES * syllable + role]


def set_cost(costs: list[int], syllable: int, role: int, cost: int) -> None:
    costs[_ROLES * syllable + role] = cost


def of_syllable(syllable: int) -> slice:
    return slice(_ROLES * syllable, _ROLES * (syllable + 1))


def picker(roles: Sequence[int | None]) -> Callable[[Sequence[int]], Any]:
    """A function that takes from a row the cost of each syllable in its role.

    An anceps has no role and costs nothing, like the last syllable of the row.
    """
    return itemgetter(*(-1 if role is None else _ROLES * syllable + role for syllable, role in enumerate(roles)))
