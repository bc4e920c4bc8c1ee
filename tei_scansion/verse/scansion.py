"""The result for one verse, and what an editor can ask of it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, chain, pairwise, starmap
from typing import Any, NamedTuple

from tei_scansion.base.flags import Status
from tei_scansion.base.gaps import Gap, Supplement
from tei_scansion.base.signs import FOOT_BREAK
from tei_scansion.greek.rules import LICENCE_COSTS
from tei_scansion.metre.notation import metre_of_pattern
from tei_scansion.metre.patterns import SPONDEE, VARIANTS, Variant
from tei_scansion.metre.search import Reading
from tei_scansion.verse import caesurae, layout, pieces
from tei_scansion.verse.caesurae import Breaks
from tei_scansion.verse.trace import Trace

#: A rival is shown if it costs less than this many nats more than the best pattern. The value was set by hand.
_CLOSE_RIVAL_MARGIN = 5.0


@dataclass(frozen=True)
class Syllable:
    text: str  #: with the space and punctuation after it
    start: int  #: offset in the verse
    quantity: str  #: ``+``, ``-`` or ``x``
    foot: int
    rules: tuple[str, ...]  #: the rule behind the quantity, then any other that bears on the syllable


@dataclass(frozen=True)
class MetricalWord:
    text: str
    sedes: float  #: where it starts: 1 is the first princeps, 2 its biceps, 2.5 the second short, and so on
    shape: str  #: its quantities; empty for a word without a vowel


@dataclass(frozen=True)
class Rival:
    met: str
    cost: float


#: A stretch of a text: the offsets of its start and its end.
Span = tuple[int, int]


def blanked(text: str, span: Span | None) -> str:
    """Return *text* with spaces in place of *span*, so that the other words keep their offsets."""
    return text[: span[0]] + " " * (span[1] - span[0]) + text[span[1] :] if span else text


class Fragment(NamedTuple):
    """Where the words of an incomplete verse stand in their metre."""

    metre: str
    met: str  #: with ``?`` for each foot that is not wholly there and settled; empty if no foot is
    #: Where each sign of *met* but the first starts in the text. A ``?`` counts as one, and may have no text.
    cuts: list[int]
    cut_ranges: dict[int, tuple[int, int]]
    rules: list[tuple[str, ...]]  #: for each sign
    cost: int = 0  #: of the likeliest placement of the words in the metre
    prescribed: int = 0  #: the number of syllables whose quantity the metre prescribes in that placement


class _Fields(NamedTuple):
    text: str
    status: Status
    reason: str = ""  #: a token from :mod:`tei_scansion.base.flags`; empty if there is nothing to say
    detail: str = ""  #: the reason in words
    reading: Reading | None = None
    trace: Trace | None = None
    kept: str = ""  #: an editor's pattern that the text does not fit
    fragment: Fragment | None = None  #: in place of a reading, for a ``partial`` verse and after pickling
    word: str = ""  #: the word that the reason is about, if it is about one
    outside: Span | None = None  #: the place in *text* of an exclamation that stands outside the metre
    gaps: tuple[Gap, ...] = ()  #: the places where text is lost
    supplements: tuple[Supplement, ...] = ()  #: the letters that the edition marks as supplied
    fault: tuple[int, int] | None = None  #: where *word* starts and ends, if the fault is known to lie in it alone


#: The attributes of a :class:`Scansion` that only its reading and trace can give. A pickle holds their values.
_FROM_THE_TRACE = (
    "cost", "rivals", "states", "words", "caesurae", "bucolic_diaeresis", "spondaic_fifth", "_breaks", "_in_greek",
)  # fmt: skip


class Scansion(_Fields):
    """A verse with its status and, unless it failed or was skipped, its pattern."""

    def __repr__(self) -> str:
        return f"Scansion({self.text!r}, status={self.status!r}, met={self.met!r}, reason={self.reason!r})"

    def __eq__(self, other: object) -> bool:
        """Compare the answers and not the working, so that a result from another process equals one from this."""
        return isinstance(other, Scansion) and self._answers() == other._answers()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self.text, self.status))

    def _answers(self) -> tuple[object, ...]:
        cuts = self.has_feet and self.cuts(by_syllable=True)
        return *self._replace(reading=None, trace=None, fragment=None), self.met, self.cost, cuts

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the answers and not the working, since the reading and the trace refer to the whole model."""
        laid_out = self.fragment
        if self.reading:
            cuts = self.cuts(by_syllable=True)
            laid_out = Fragment(self.metre or "", self.met or "", cuts, self.cut_ranges(), self._rules)
        fields = self._replace(reading=None, trace=None, fragment=laid_out)
        return Scansion, tuple(fields), {name: getattr(self, name) for name in _FROM_THE_TRACE}

    @property
    def met(self) -> str | None:
        """The pattern, such as ``+--|+--|++|+--|+--|+x``."""
        return self.reading.pattern.met if self.reading else (self.fragment.met if self.fragment else self.kept) or None

    @property
    def metre(self) -> str | None:
        if self.fragment:
            return self.fragment.metre
        return metre_of_pattern(self.met).name if self.met else None

    @property
    def variant(self) -> Variant | None:
        """Which of the 32 forms of the hexameter this is."""
        return VARIANTS.get(self.met or "")

    @cached_property
    def cost(self) -> float | None:
        """How unlikely the reading is, in nats; 0 is a verse of dactyls with nothing unusual."""
        return self.reading.cost / 10 if self.reading and self.status != "checked" else None

    @cached_property
    def rivals(self) -> tuple[Rival, ...]:
        """The other patterns that the search met, cheapest first."""
        costs: dict[str, float] = {}
        for reading in self.trace.readings if self.trace and self.reading else ():
            costs.setdefault(reading.pattern.met, reading.cost / 10)
        return tuple(Rival(met, cost) for met, cost in costs.items() if met != self.met)

    @cached_property
    def states(self) -> tuple[str, ...]:
        """The states that the automaton went through."""
        return self.trace.states if self.trace else ()

    def cuts(self, *, by_syllable: bool = False) -> list[int]:
        """Where each foot but the first starts in the text, or each syllable but the first."""
        if self.fragment:
            feet = self.fragment.met.split(FOOT_BREAK)[:-1]
            cuts = self.fragment.cuts
            return cuts if by_syllable else [cuts[signs - 1] for signs in accumulate(map(len, feet))]
        if not (self.reading and self.trace):
            return []
        _, pattern, division = self.reading
        wanted = range(1, len(pattern.quantities)) if by_syllable else pattern.foot_starts[1:]
        return layout.cuts(division, self.trace.starts, pattern.quantities, wanted)

    def cut_ranges(self) -> dict[int, tuple[int, int]]:
        """For each cut, the earliest and latest offset to which markup may move it without passing a vowel."""
        if self.fragment:
            return self.fragment.cut_ranges
        if not (self.reading and self.trace):
            return {}
        between = layout.between_vowels(self.reading.division, self.trace.starts)
        return dict(zip(self.cuts(by_syllable=True), between, strict=True))

    @property
    def has_feet(self) -> bool:
        """Whether the pattern is laid on the text, so that it can be cut."""
        return bool(self.reading or (self.fragment and self.fragment.met))

    def _spans(self, by_syllable: bool) -> list[tuple[int, int]]:
        return list(pairwise([0, *self.cuts(by_syllable=by_syllable), len(self.text)]))

    def greek_syllables(self) -> list[str]:
        """The syllables in Greek letters, even of Beta Code; without a reading, the verse in one piece."""
        return [self._in_greek[start:end] for start, end in self._spans(by_syllable=True)]

    @cached_property
    def _in_greek(self) -> str:
        return self.trace.verse if self.trace else self.text

    @property
    def feet(self) -> tuple[str, ...]:
        """The text of each foot. Together they are the verse, with spaces for what is ``outside`` the metre."""
        text = blanked(self.text, self.outside)
        return tuple(text[start:end] for start, end in self._spans(by_syllable=False)) if self.has_feet else ()

    @property
    def syllables(self) -> tuple[Syllable, ...]:
        """Of an incomplete verse, those of its settled feet."""
        return tuple(starmap(Syllable, self.syllable_fields()))

    def syllable_fields(self) -> list[pieces.SyllableFields]:
        if not self.has_feet:
            return []
        text = blanked(self.text, self.outside)
        return pieces.syllables(text, self.met or "", self.cuts(by_syllable=True), self._rules)

    @cached_property
    def _rules(self) -> list[tuple[str, ...]]:
        if self.reading and self.trace:
            return self.trace.rules(self.reading)
        return self.fragment.rules if self.fragment else []

    @cached_property
    def licences(self) -> tuple[str, ...]:
        """The licences that the reading uses, in the order of the verse."""
        return tuple(filter(LICENCE_COSTS.__contains__, dict.fromkeys(chain.from_iterable(self._rules))))

    @cached_property
    def words(self) -> tuple[MetricalWord, ...]:
        return tuple(starmap(MetricalWord, self.word_fields()))

    def word_fields(self) -> list[pieces.WordFields]:
        return pieces.words(self.text, self.reading, self.trace) if self.reading and self.trace else []

    @cached_property
    def caesurae(self) -> tuple[str, ...]:
        """Of the caesurae of its metre, those at which a word ends."""
        return caesurae.caesurae(self.reading) if self.reading else ()

    @cached_property
    def _breaks(self) -> Breaks:
        return caesurae.breaks(self.reading, self.trace) if self.reading and self.trace else Breaks()

    @property
    def word_ends(self) -> tuple[float, ...]:
        """Where words end inside the verse, appositives aside: each as the sedes at which the next word starts."""
        return self._breaks.word_ends

    @property
    def breaches(self) -> tuple[str, ...]:
        """The laws that the verse breaks."""
        return self._breaks.breaches

    @property
    def main_caesura(self) -> tuple[str, int] | None:
        """The name of the chief caesura, and the number of syllables before it."""
        return self._breaks.main_caesura

    @cached_property
    def bucolic_diaeresis(self) -> bool:
        """Whether a word ends with a dactylic fourth foot."""
        return bool(self.reading and caesurae.has_bucolic_diaeresis(self.reading))

    @cached_property
    def spondaic_fifth(self) -> bool:
        return bool(self.reading and self.met in VARIANTS and self.reading.pattern.feet[4] == SPONDEE)

    @property
    def breaches_hermann(self) -> bool:
        return "hermann" in self.breaches


def close_rival(result: Scansion) -> str | None:
    """Return the second-best pattern of a doubtful verse, or None if it costs much more than the best."""
    rival = next(iter(result.rivals), None) if result.status == "doubtful" else None
    return rival.met if rival and rival.cost - (result.cost or 0) < _CLOSE_RIVAL_MARGIN else None
