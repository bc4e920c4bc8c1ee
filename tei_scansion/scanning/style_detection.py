"""The poet's own styles. Where the patterns of a stretch are those of Nonnus or of comedy, so are its licences."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from tei_scansion.base.memo import Memo
from tei_scansion.greek.styles import ATTIC, COMIC, EPIC, STRICT
from tei_scansion.metre.model import Model
from tei_scansion.metre.passage import cheapest_path
from tei_scansion.metre.patterns import Pattern
from tei_scansion.verse.scansion import Scansion

_BLOCK = 8  #: lines that are judged together
_CHANGE = 120
_MOVES = ((0, _CHANGE), (_CHANGE, 0))
_START = {STRICT: (0, _CHANGE), COMIC: (0, 30)}
#: A reading that costs no more than this, and has no rival, would be the same in either style.
_PLAIN = 45


def to_rescan(model: Model, results: Sequence[Scansion]) -> Iterator[tuple[int, str]]:
    """The verses of a passage that are in another style than their metre's, where that could make a difference."""
    patterns = [result.reading.pattern if result.reading else None for result in results]
    styles = {pattern.metre.style for pattern in set(patterns) if pattern}
    starts = range(0, len(results), _BLOCK)
    for usual, style in ((EPIC, STRICT), (ATTIC, COMIC)):
        if usual not in styles or not model.knows(style):
            continue
        tables = [Memo(partial(model.surprise, each)) for each in (usual, style)]
        surprises = [[table[pattern] if pattern else 0 for pattern in patterns] for table in tables]
        costs = [[sum(each[at : at + _BLOCK]) for each in surprises] for at in starts]
        for at, is_style in zip(starts, cheapest_path(_START[style], costs, lambda _: _MOVES), strict=True):
            for index in range(at, min(len(results), at + _BLOCK * is_style)):
                result = results[index]
                if result.trace and result.trace.metre.style == usual and not _is_plain(result, tables[1]):
                    yield index, style


def _is_plain(result: Scansion, surprise: Mapping[Pattern, int]) -> bool:
    if not (result.reading and result.trace):
        return result.status != "failed"
    has_rival = any(other.cost <= 2 * _PLAIN for other in result.trace.readings[1:])
    return max(result.reading.cost, surprise[result.reading.pattern]) <= _PLAIN and not has_rival
