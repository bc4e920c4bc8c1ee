"""The scanner: the paper's stages, run on the data of a model."""

from functools import lru_cache
from os import PathLike

from tei_scansion.base.memo import Memo
from tei_scansion.greek.words import has_letters, is_greek
from tei_scansion.lexicon.entries import Lexicon
from tei_scansion.lexicon.prices import Prices
from tei_scansion.metre import automata
from tei_scansion.metre.division import divide
from tei_scansion.metre.metres import HEXAMETER, Metre
from tei_scansion.metre.model import Model, load_model
from tei_scansion.metre.search import Reading, Search
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.scanning.proofreading import proofread
from tei_scansion.verse.diagnosis import diagnose, is_endless
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import Trace

_EXPLAINED_MARGIN = 120


class Scanner:
    """Scans single verses with one model. *thorough* also seeks distant rivals, for ``explain``."""

    def __init__(self, model: Model, *, engine: str | None = None, thorough: bool = False) -> None:
        self.model = model
        self.prices = Prices(model.knowledge)
        self.lexicon = Lexicon(self.prices)
        margin = _EXPLAINED_MARGIN if thorough else model.limits.margin
        self.searches: Memo[Metre, Search] = Memo(lambda metre: Search(metre, model, self.prices, margin, engine))

    def scan(self, text: str, metre: Metre = HEXAMETER, *, on_stone: bool = False) -> Scansion:
        # Preprocessing
        if is_endless(text):
            return Scansion(text, "failed", "too-long", "far more than a verse")
        verse = as_unicode(text)
        tokens, starts, suspect = self.lexicon.tokens(verse)
        if not tokens or (suspect and not is_greek(verse)):
            return _without_syllables(text, verse)
        # Syllabification
        division = divide(tokens, self.prices)
        # Local search
        automaton, states, local = automata.local_search(division.symbols, metre is HEXAMETER)
        # Plausibility check, global analysis, error handling: as far as the automaton leads
        stages = self.searches[metre].stages
        readings: list[Reading] = []
        while stage := stages.get(states[-1]):
            readings, event = stage(division, local, readings)
            states += (automata.step(automaton, states[-1], event),)
        trace = Trace(verse, starts, division, automaton, states, readings, metre)
        # Success or failure
        if states[-1] == automata.FAILURE:
            return Scansion(text, "failed", *diagnose(trace, metre), trace=trace)
        return proofread(self._judge(text, trace), suspect, on_stone)

    def _judge(self, text: str, trace: Trace) -> Scansion:
        """The cost of the best reading and its lead set the status."""
        limits = self.model.limits
        best = trace.readings[0]
        for other in trace.readings[1:]:
            if other.cost - best.cost >= (limits.margin or 1):
                break
            if other.pattern is not best.pattern:
                return Scansion(text, "doubtful", "close-rival", "another reading is almost as likely", best, trace)
        if best.cost > limits.rare:
            return Scansion(text, "doubtful", "rare-licence", trace.strain(best), best, trace)
        return Scansion(text, "scanned", "", "", best, trace)


def _without_syllables(text: str, verse: str) -> Scansion:
    if is_greek(verse):
        return Scansion(text, "failed", "too-short", "no vowel")
    return Scansion(text, "skipped", "not-greek" if has_letters(verse) else "empty")


@lru_cache(maxsize=4)
def _scanner(model: Model) -> Scanner:
    return Scanner(model)


def scanner_for(model: str | PathLike[str] = "default") -> Scanner:
    """The scanner of a model, with what it has already worked out of each word."""
    return _scanner(load_model(model))
