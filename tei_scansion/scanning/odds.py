"""All costs of the path that finds the verses of a passage and their metres.

A cost is in tenths of a nat. It says how much less likely a stretch of text is as a verse of some metre than as text in
no known metre, so a sound verse costs less than 0. All were set by hand. They were tried on plays, epigrams and
quotations from the Perseus library, whole and with a word taken out of some lines.
"""

from collections.abc import Mapping
from functools import cache, lru_cache
from math import inf
from typing import NamedTuple

from tei_scansion.metre.labels import NONE
from tei_scansion.metre.metres import CHOLIAMB, HEXAMETER, METRES, PENTAMETER, TRIMETER, Metre
from tei_scansion.scanning.path import Costs, Moves
from tei_scansion.verse.scansion import Scansion

DACTYLIC = (HEXAMETER.name, PENTAMETER.name)

# A stretch that scans.
_GAIN = 7  #: for each syllable whose quantity the metre prescribes, since by chance it would fit half the time
_RIGHT_LENGTH = 15  #: the gain of a whole spoken verse, whose free syllables would otherwise count for nothing
_PLACING = {"lacuna": 10, "quotation": -25}  #: of a fragment's place in its verse; a quotation has paid for it already
_FORCED = 12  #: the most by which a reading costs more than the mildest fault
BEST = -70  #: no verse costs less, so that one line cannot outweigh all its neighbours
_SURE, _SURE_FRAGMENT = -25, -35  #: at this cost no other metre is tried; a fragment fits more metres by chance

# A stretch that does not scan.
_FAULT, _STRAY = 75, 10  #: of a fault in a verse, and of each syllable that the fault leaves out of place
_LOOSE = 15  #: added to the mildest fault where any line comes near: in spoken metres, and in a short quotation
WORST = 40  #: no line costs more, so that one broken verse keeps the metre of its neighbours
NEEDLESS_BREAK = 10  #: of lines that would be one sound verse without the line breaks between them
MISPLACED_BREAK = -20  #: of each of two verses that would be sound if the line break between them were moved

# What the markup and the punctuation say.
LABEL = (
    -20
)  #: for a line in a metre that its label names; as much is added in no known metre if it names only known ones
OVERRULED_PART = 25  #: of ending a verse between two lines that ``@part`` joins
HINTED_JOIN = 5  #: of joining two lines where one has a ``@part`` without its fellow, or where their number is the same
POSSIBLE_JOIN = 10  #: of joining two lines where the speaker changes, or in a quotation
EXCLAMATION = 20  #: of leaving an exclamation out of the metre
OUTDONE = 40  #: a verse fails if it costs so much less in a metre of the other kind, dactylic or spoken
OTHER_STYLE = 10  #: of reading a spoken verse with the licences of comedy

# Running text, where nothing marks the ends of the verses.
ENDS_AT_PAUSE = -5  #: for a verse that ends with a line, a block or a punctuation mark
_SPOKEN_IN_PROSE = 10  #: added to a spoken verse, since prose falls into iambics by chance
_FORCED_SHARE = 4  #: a cost above 0 is divided by this, so that a forced verse stays in its poem and is flagged
_MISCOUNT = 3  #: for each syllable by which a verse that does not scan differs from the usual length

# The moves between metres.
_MISSING_LINE = 30  #: of breaking the alternation of a couplet or an epode
_COUPLET, _EPODE = 10, 55  #: added where such a poem starts
_UNSURE_IN_EPODE = 30  #: added to an unsure verse there, since only sure ones show that it is an epode
_OPEN_EPODE = 70  #: of ending an epode on its first line


class Genre(NamedTuple):
    """The costs that depend on the surroundings of a passage."""

    usual: str  #: the metre that is tried first
    hexameter: int  #: of starting the passage in hexameters
    pentameter: int  #: of starting it with the second line of a couplet
    spoken: int  #: of starting it in trimeters, choliambs or tetrameters
    none: int  #: of starting it in no known metre
    change: int  #: of changing the metre
    change_of_dactyls: int  #: the same between dactyls and anything else
    at_group: float  #: the share of either that is paid where a speech or a stanza starts
    choliamb: int  #: added where choliambs start, or a trimeter with one false quantity would pass for one
    open_couplet: int  #: of ending the passage on the hexameter of a couplet
    last_in_none: int  #: of ending the passage in no known metre
    broken: int  #: the least that a line costs in a metre in which it does not scan
    like_lines: int  #: in no known metre, for each short line nearby that is about as long as this one


# In a poem, *none* and *last_in_none* are about equal, so that broken verses count the same at either end.
POEM = Genre(
    HEXAMETER.name, hexameter=0, pentameter=90, spoken=30, none=45, change=100, change_of_dactyls=130,
    at_group=1 / 2, choliamb=40, open_couplet=70, last_in_none=40, broken=-5, like_lines=-30,
)  # fmt: skip
DRAMA = Genre(
    TRIMETER.name, hexameter=20, pentameter=60, spoken=0, none=18, change=36, change_of_dactyls=50,
    at_group=2 / 3, choliamb=110, open_couplet=0, last_in_none=18, broken=5, like_lines=-5,
)  # fmt: skip
QUOTATION = Genre(
    HEXAMETER.name, hexameter=0, pentameter=15, spoken=5, none=10, change=40, change_of_dactyls=50,
    at_group=1 / 2, choliamb=40, open_couplet=0, last_in_none=0, broken=5, like_lines=0,
)  # fmt: skip
RUNNING_TEXT = Genre(
    HEXAMETER.name, hexameter=0, pentameter=30, spoken=10, none=0, change=90, change_of_dactyls=48,
    at_group=2 / 5, choliamb=0, open_couplet=0, last_in_none=0, broken=0, like_lines=0,
)  # fmt: skip


def cost_of(result: Scansion, genre: Genre) -> int:
    """Return what a stretch costs in the metre in which it was scanned."""
    trace = result.trace
    if trace is None:
        return 0
    metre = trace.metre
    if result.status == "failed":
        count = len(trace.division.symbols)
        in_place = min(count, sum(trace.reach))
        gain = _GAIN * metre.prescribed * min(in_place, metre.syllables[-1])
        is_no_part = result.reason == "too-short" and any(gap.quotation for gap in result.gaps)
        mildest = genre.broken + _LOOSE * (metre.has_ancipitia or is_no_part)
        return max(mildest, min(WORST, round(_FAULT + _STRAY * (count - in_place) - gain)))
    return max(BEST, min(max(genre.broken, 0) + _FORCED, cost_of_reading(result)))


def cost_of_reading(result: Scansion) -> int:
    """Return the cost of a stretch that scans, without the bounds that :func:`cost_of` sets."""
    metre = METRES[result.metre or ""]
    if result.fragment:
        return metre.rarity + result.fragment.cost + _PLACING.get(result.reason, 0) - _GAIN * result.fragment.prescribed
    assert result.reading
    cost, pattern, _ = result.reading
    prescribed = len(pattern.roles) - pattern.roles.count(None)
    cost += EXCLAMATION if result.outside else 0
    return metre.rarity + cost - _GAIN * prescribed - _RIGHT_LENGTH * metre.has_ancipitia


def cost_in_running_text(result: Scansion) -> int | None:
    """Return what a stretch of running text costs as a verse, or ``None`` if it is to be left alone."""
    if not (result.reading or (result.fragment and result.trace)):
        return None
    cost = cost_of_reading(result) + _SPOKEN_IN_PROSE * (result.metre not in DACTYLIC)
    return cost if cost < 0 else cost // _FORCED_SHARE if result.reading else None


def cost_of_broken_verse(syllables: int, metre: Metre) -> int:
    """Return what a stretch of running text costs as a verse that does not scan."""
    return WORST + _MISCOUNT * abs(syllables - (metre.syllables.start + metre.syllables.stop) // 2)


def is_sure(result: Scansion, cost: int) -> bool:
    """Whether a stretch scans so well that no other metre need be tried."""
    return result.status != "failed" and cost <= (_SURE_FRAGMENT if result.fragment else _SURE)


class State(NamedTuple):
    """A place in a form of poem. A form is one metre, or two that alternate."""

    form: tuple[str, ...]
    place: int

    @property
    def metre(self) -> str:
        return self.form[self.place]


_EPODES = [
    (HEXAMETER.name, NONE), (HEXAMETER.name, TRIMETER.name), (TRIMETER.name, NONE),
    (NONE, PENTAMETER.name), (NONE, TRIMETER.name),
]  # fmt: skip
_FORMS = [*((metre,) for metre in (*METRES, NONE) if metre != PENTAMETER.name), DACTYLIC, *_EPODES]
STATES = [State(form, place) for form in _FORMS for place in range(len(form))]


def by_state(costs: Mapping[str, float]) -> Costs:
    """Turn costs by metre into costs by state. A metre that *costs* lacks is impossible."""

    def cost(state: State) -> float:
        own = costs.get(state.metre, inf)
        return own + _UNSURE_IN_EPODE * (state.form in _EPODES and state.metre != NONE and own > _SURE)

    return tuple(map(cost, STATES))


@lru_cache(maxsize=2_000)
def in_running_text(metre: str, cost: int) -> Costs:
    """Return the costs by state of a stretch in one metre. No epode is looked for in running text."""
    return tuple(cost if state.metre == metre and state.form not in _EPODES else inf for state in STATES)


def _rarity(state: State, genre: Genre) -> int:
    """What is added wherever the path enters a form."""
    if state.form in _EPODES:
        return _EPODE + _MISSING_LINE * state.place
    return genre.choliamb if state.metre == CHOLIAMB.name else 0


@cache
def first_costs(genre: Genre) -> Costs:
    """Return the cost of starting a passage in each state."""

    def cost(state: State) -> int:
        if state.form == DACTYLIC:
            return genre.pentameter if state.place else genre.hexameter + _COUPLET
        if state.form == (NONE,):
            return genre.none
        return _rarity(state, genre) + (genre.hexameter if set(state.form) & set(DACTYLIC) else genre.spoken)

    return tuple(map(cost, STATES))


@cache
def last_costs(genre: Genre) -> Costs:
    """Return the cost of ending a passage in each state."""
    costs = {State(DACTYLIC, 0): genre.open_couplet, State((NONE,), 0): genre.last_in_none}
    costs |= {State(form, 0): _OPEN_EPODE for form in _EPODES}
    return tuple(costs.get(state, 0) for state in STATES)


@cache
def moves(genre: Genre, starts_group: bool) -> Moves:
    """Return the costs of moving from one verse to the next. *starts_group*: the next starts a speech or a stanza."""

    def cost(source: State, target: State) -> int:
        if source.form == target.form:
            return _MISSING_LINE if len(source.form) > 1 and source == target else 0
        kinds = {not set(state.form).isdisjoint(DACTYLIC) for state in (source, target)}
        change = genre.change_of_dactyls if len(kinds) > 1 else genre.change
        is_out_of_turn = source.place < len(source.form) - 1 or target == State(DACTYLIC, 1)
        return (
            (round(change * genre.at_group) if starts_group else change)
            + _rarity(target, genre)
            + _MISSING_LINE * is_out_of_turn
        )

    return Moves([[cost(source, target) for source in STATES] for target in STATES])
