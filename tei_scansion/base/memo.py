"""A bounded memo that costs no more than a dictionary lookup when it hits."""

from collections.abc import Callable, Mapping
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")


class Memo(dict[K, V]):
    """``cache[key]`` is ``compute(key)``. A full cache starts again empty."""

    __slots__ = ("_compute", "_limit")

    def __init__(self, compute: Callable[[K], V], limit: int = 100_000) -> None:
        self._compute = compute
        self._limit = limit

    def keep(self, known: Mapping[K, V]) -> None:
        """Take values that were computed in bulk."""
        if len(self) + len(known) > self._limit:
            self.clear()
        self.update(known)

    def __missing__(self, key: K) -> V:
        if len(self) >= self._limit:
            self.clear()
        value = self[key] = self._compute(key)
        return value
