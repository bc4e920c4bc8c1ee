"""Poets differ in the licences that they take. Each style is told, or learned, as its departures from another."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

EPIC, STRICT, DORIC, ATTIC, COMIC = "epic", "strict", "doric", "attic", "comic"


class Style(NamedTuple):
    #: What its licences cost before training, where not as in epic. ``None``: it is not allowed.
    licences: Mapping[str, int | None] = {}
    base: str = EPIC  #: the style whose evidence it builds on
    inherits: tuple[str, ...] | None = None  #: the tables of that evidence; ``None`` for all
    departs: tuple[str, ...] | None = None  #: the tables in which it has weights of its own; ``None`` for all
    style_cost: int = 0  #: the cost of reading a verse so
    freedom: int | None = None  #: the most that a long α costs, or a short before a stop with a liquid


_SPOKEN: dict[str, int | None] = {
    **dict.fromkeys(["correption", "digamma", "lengthening", "headless", "short-before-cluster", "contraction"]),
    "stop-liquid-short": 0,
    "stop-liquid-long": 15,
    "liquid-lengthening": 60,
    "internal-correption": 35,
    "synizesis": 50,
    "synizesis-across-words": 30,
    "unwritten-elision": 60,
    "diaeresis": 60,
}
STYLES = {
    EPIC: Style(),
    # Nonnus and his school: few patterns and hardly a licence.
    STRICT: Style(departs=("context",)),
    # Bucolic and epigram: long α for η, and a stop with a liquid often makes no position.
    DORIC: Style(departs=(), style_cost=25, freedom=15),
    # Iambus and tragedy share with epic only the lengths of their vowels.
    ATTIC: Style(_SPOKEN, inherits=("length",)),
    # Many anapaests, little synizesis, and a stop with a liquid hardly ever makes position.
    COMIC: Style(_SPOKEN, ATTIC, departs=("context", "synizesis")),
}


def table_of(style: str, table: str) -> str:
    """The name under which a model keeps what a style adds to a table."""
    return table if style == EPIC else f"{style} {table}"


@cache
def tables_of(style: str, table: str) -> tuple[str, ...]:
    """The tables whose weights add up to those of a style."""
    _, base, inherits, departs, *_ = STYLES[style]
    inherited = tables_of(base, table) if style != EPIC and (inherits is None or table in inherits) else ()
    return (*inherited, table_of(style, table)) if departs is None or table in departs else inherited
