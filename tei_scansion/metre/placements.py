"""A placement is the pattern of a verse with gaps: ``(+--|+--|+)+|++|+--|+x``.

In brackets stands the plainest way to fill each gap. A gap counts as one syllable of the division.
"""

import re
from dataclasses import dataclass

from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.lexicon.costs import picker
from tei_scansion.metre.patterns import PATTERNS, Pattern
from tei_scansion.metre.word_ends import AFTER, ANYWHERE, WordEnds

MOST_GAPS = 3  #: more would make too many placements

_PIECE = re.compile(r"\(([^)]*)\)|[^|]")


@dataclass(frozen=True, eq=False)
class Placement(Pattern):
    lost: tuple[float, ...]  #: how many positions each gap stands for
    whole_feet: dict[int, range]  #: the feet, from 0, that no gap touches, with their syllables


def _placement(met: str) -> Placement:
    full = PATTERNS[met.replace("(", "").replace(")", "")]
    sedes = (*full.sedes, full.sedes[-1] + 1)
    places: list[int | None] = []  # of each syllable of the division in the full pattern; None for a gap
    lost = []
    at = 0
    for piece in _PIECE.finditer(met):
        length = 1 if piece[1] is None else len(piece[1].replace(FOOT_BREAK, ""))
        places.append(at if piece[1] is None else None)
        lost += [sedes[at + length] - sedes[at]] * (piece[1] is not None)
        at += length

    def span(start: int, length: int) -> range:
        first = places.index(start) if start in places else 0
        return range(first, first + length * (places[first : first + length] == [*range(start, start + length)]))

    def breaks(names: tuple[str, ...]) -> WordEnds:
        ends = 0
        for before in filter(None, (full.syllables_before(full.metre.caesurae[name]) for name in names)):
            ends |= AFTER[both.start + 1] if (both := span(before - 1, 2)) else ANYWHERE
        return ends

    spans = (span(start, len(foot)) for start, foot in zip(full.foot_starts, full.feet, strict=True))
    roles = tuple(None if place is None else full.roles[place] for place in places)
    return Placement(
        met=met,
        metre=full.metre,
        feet=full.feet,
        quantities="".join(OPEN if place is None else full.quantities[place] for place in places),
        foot_starts=(),
        sedes=(),
        roles=roles,
        main_breaks=breaks(full.metre.main_caesurae),
        other_breaks=breaks(full.metre.lesser_caesurae),
        pick=picker((*roles[:-1], None)),
        lost=tuple(lost),
        whole_feet={foot: syllables for foot, syllables in enumerate(spans) if syllables},
    )


PLACEMENTS: Memo[str, Placement] = Memo(_placement, 50_000)
