"""What a line costs in a metre, against its being in none. Below 0 the metre explains it better than chance."""

from tei_scansion.metre.passage import Genre
from tei_scansion.verse.scansion import Scansion

#: What each syllable gains whose weight the metre prescribes: by chance it would fit half the time.
_GAIN = 7
_PLACING = {"lacuna": 10, "quotation": -25}  #: where a fragment stands; a quotation has paid for that already
_BREAK, _STRAY = 75, 10  #: of a fault in a verse, and of each syllable that it leaves out of place
_FORCED = 12  #: the most that a reading costs beyond the mildest fault
_LOOSE = 15  #: a metre with ancipitia is near to any line
_HEAVY = 13  #: syllables
_SCRAP = 4  #: syllables; in drama so short a line is a cry outside the metre
#: No line costs more than this, so that one alone cannot outweigh its neighbours.
WORST = 40
#: At this cost no other metre is tried. A fragment must be surer, since it fits more of them.
_SURE, _SURE_FRAGMENT = -15, -35


def odds(result: Scansion, genre: Genre) -> int:
    trace = result.trace
    if trace is None:
        return 0
    if result.status != "failed":
        if result.fragment:
            cost, prescribed = result.fragment.cost, result.fragment.prescribed
        else:
            cost, pattern, _ = trace.readings[0]
            prescribed = len(pattern.roles) - pattern.roles.count(None)
        cost += trace.metre.rarity + _PLACING.get(result.reason, 0)
        return min(max(genre.broken, 0) + _FORCED, cost - _GAIN * prescribed)
    count = len(trace.division.symbols)
    if count <= _SCRAP and genre.broken > 0:
        return WORST * 2
    in_place = min(count, sum(trace.reach))
    gain = _GAIN * trace.metre.prescribed * min(in_place, trace.metre.syllables[-1])
    return max(
        genre.broken + _LOOSE * trace.metre.has_ancipitia,
        min(WORST, round(_BREAK + _STRAY * (count - in_place) - gain)),
    )


def is_sure(result: Scansion, genre: Genre, in_epic: bool) -> bool:
    """Whether no other metre need be tried. Amid hexameters, only one heavy with spondees may be something else."""
    if in_epic and (reading := result.reading) and len(reading.pattern.roles) > _HEAVY:
        return True
    return result.status != "failed" and odds(result, genre) <= (_SURE_FRAGMENT if result.fragment else _SURE)
