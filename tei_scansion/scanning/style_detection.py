"""Detect the style of a poet from the patterns of the verses.

Where the hexameters have the patterns that Nonnus prefers, or the trimeters those of comedy, the poet is taken to
have the same licences too, and the verses are scanned again in that style.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise

from tei_scansion.base.memo import Memo
from tei_scansion.greek.styles import ATTIC, COMIC, EPIC, STRICT
from tei_scansion.metre.model import Model
from tei_scansion.metre.patterns import Pattern
from tei_scansion.scanning.path import Edge, Moves, cheapest_path
from tei_scansion.verse.scansion import Scansion

_BLOCK = 8  #: lines that are judged together
# These costs are in tenths of a nat, and were set by hand.
_CHANGE = 120  #: of changing the style between two blocks
_MOVES = Moves(((0, _CHANGE), (_CHANGE, 0)))
#: The cost of starting a passage in the usual style of the metre, and of starting it in this one.
_START = {STRICT: (0, _CHANGE), COMIC: (0, 30)}
#: A reading that costs no more than this, and has no rival, would be the same in either style.
_PLAIN = 45


def to_rescan(model: Model, results: Sequence[Scansion]) -> Iterator[tuple[int, str]]:
    """Yield the index and the style of each verse of a passage that should be scanned again in another style.

    A block of lines costs, in each style, the surprise at its patterns. The cheapest path through the blocks decides.
    """
    patterns = [result.reading.pattern if result.reading else None for result in results]
    styles = {pattern.metre.style for pattern in set(patterns) if pattern}
    bounds = [*range(0, len(results), _BLOCK), len(results)]
    for usual, style in ((EPIC, STRICT), (ATTIC, COMIC)):
        if usual not in styles or not model.knows(style):
            continue
        tables = [Memo(partial(model.surprise, each)) for each in (usual, style)]
        surprises = [[table[pattern] if pattern else 0 for pattern in patterns] for table in tables]
        blocks = [Edge(at, end, tuple(sum(each[at:end]) for each in surprises), _MOVES) for at, end in pairwise(bounds)]
        for block, is_style in cheapest_path(blocks, _START[style], (0, 0)):
            for index in range(block.start, block.end) if is_style else ():
                result = results[index]
                if result.trace and result.trace.metre.style == usual and not _is_plain(result, tables[1]):
                    yield index, style


def _is_plain(result: Scansion, surprise: Mapping[Pattern, int]) -> bool:
    """Whether the other style could make no difference to a verse. *surprise* is that style's cost of each pattern."""
    if not (result.reading and result.trace):
        return result.status != "failed"
    has_rival = any(other.cost <= 2 * _PLAIN for other in result.trace.readings[1:])
    return max(result.reading.cost, surprise[result.reading.pattern]) <= _PLAIN and not has_rival
