"""Poets differ in the licences that they take. A style lists only the costs in which it differs from its parent."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

EPIC, STRICT, DORIC, ATTIC, COMIC = "epic", "strict", "doric", "attic", "comic"


class Style(NamedTuple):
    """Costs are in tenths of a nat. Those in this module were set by hand, and training adds its weights to them."""

    #: The costs of licences, where they are not those of :mod:`tei_scansion.greek.rules`. ``None`` forbids a licence.
    licences: Mapping[str, int | None] = {}
    parent: str = EPIC  #: The style to whose learned weights this one adds its own.
    inherits: tuple[str, ...] | None = None  #: The tables of weights that it takes from its parent. ``None`` is all.
    departs: tuple[str, ...] | None = None  #: The tables in which it has weights of its own. ``None`` is all.
    style_cost: int = 0  #: This is added to the cost of each verse that is read in the style.
    #: The most that a long α for η costs, or a short syllable before a stop with a liquid. ``None`` is no cap.
    dialect_cap: int | None = None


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
    # Nonnus and his school use few patterns and hardly any licence. For them the υ of χρύσεος can be short.
    STRICT: Style(departs=("context", "length", "synizesis")),
    # Bucolic poetry and epigram have long α for η, and a stop with a liquid often makes no position in them.
    DORIC: Style(departs=(), style_cost=25, dialect_cap=15),
    # Iambus and tragedy share with epic only the lengths of their vowels.
    ATTIC: Style(_SPOKEN, inherits=("length",)),
    # Comedy has many anapaests and little synizesis, and a stop with a liquid hardly ever makes position in it.
    COMIC: Style(_SPOKEN, ATTIC, departs=("context", "synizesis")),
}


def table_of(style: str, table: str) -> str:
    """Return the name under which a model keeps what *style* adds to a *table* of weights."""
    return table if style == EPIC else f"{style} {table}"


@cache
def tables_of(style: str, table: str) -> tuple[str, ...]:
    """Return the names of the model's tables whose weights add up to this *table* of a style, the parent's first."""
    own = STYLES[style]
    is_inherited = style != EPIC and (own.inherits is None or table in own.inherits)
    inherited = tables_of(own.parent, table) if is_inherited else ()
    return (*inherited, table_of(style, table)) if own.departs is None or table in own.departs else inherited
