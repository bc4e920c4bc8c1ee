"""What a model charges for each choice, given the rule behind it and the cues of the word."""

from collections.abc import Callable
from functools import cached_property, partial
from itertools import repeat
from typing import NamedTuple

from tei_scansion.base.memo import Memo
from tei_scansion.greek import quantity
from tei_scansion.greek.letters import Word
from tei_scansion.greek.quantity import Context
from tei_scansion.greek.rules import LICENCE_COSTS
from tei_scansion.greek.syllables import Junction, Nucleus
from tei_scansion.lexicon import digest
from tei_scansion.lexicon.costs import NEVER, SURELY_LONG, SURELY_SHORT, Price
from tei_scansion.lexicon.cues import Cues, hears_next_word, of_context

_ZEROS = repeat(0)


class Knowledge(NamedTuple):
    """The part of a model that is about words."""

    licences: dict[str, int]  #: a licence that is not listed is not allowed
    biceps: dict[str, int]  #: what a licence costs extra outside the princeps
    evidence: Callable[[str], dict[str, int]]  #: gives for a kind of choice the weight of each cue
    freedom: int | None = None  #: see :class:`tei_scansion.greek.styles.Style`


class Prices:
    """A *lean* is the log-odds, in tenths, for long over short or for one syllable over two."""

    def __init__(self, knowledge: Knowledge) -> None:
        self._licences, self._biceps, evidence, self._freedom = knowledge
        self._evidence = Memo(evidence)
        self.has_digamma = "digamma" in self._licences
        self.has_contraction = "contraction" in self._licences
        self.headless = self.cost("headless")
        self.prior, self.junction_prior = Memo(self._prior), Memo(self._junction_prior)
        self.inside, self.at_word_end = Memo(self._inside), Memo(self._at_word_end)
        #: For a context, the costs of a syllable by its lean.
        self.by_log_odds: Memo[Context, Memo[int, tuple[int, int, int]]] = Memo(
            lambda each: Memo(partial(self._costs, each))
        )

    @cached_property
    def without_evidence(self) -> "Prices":
        """The same rules, for letters that are no word."""
        return Prices(
            Knowledge(self._licences, self._biceps, lambda table: self._evidence[table] if table == "context" else {})
        )

    def cost(self, rule: str | None) -> int:
        if rule is None:
            return NEVER
        return self._licences.get(rule, NEVER) if rule in LICENCE_COSTS else 0

    def weigh(self, cues: Cues) -> int:
        return sum(map(self._evidence[cues[0]].get, cues[1], _ZEROS))

    def log_odds(self, prior: int, cues: Cues, word: Word, nucleus: Nucleus) -> int:
        """Of a syllable, by what its own word says."""
        log_odds = prior + self.weigh(cues)
        if self._freedom and cues[0] == "length" and _may_stand_for_eta(word, nucleus):
            return max(log_odds, -self._freedom)
        return log_odds

    def next_word_bias(self, cues: Cues) -> int:
        """What the next word adds to that. It takes no freedom away."""
        return max(0, self.weigh(cues)) if self._freedom else self.weigh(cues)

    def _junction_prior(self, junction: Junction) -> int | None:
        """The lean before any word evidence; ``None`` if the model leaves no choice."""
        cost = self.cost(junction.licence)
        if junction.printed or cost == NEVER:
            return None
        return cost if junction.joined else -cost

    def _prior(self, context: Context) -> int | Price:
        """The lean before the word is heard, or the price itself if the model leaves no choice."""
        long = 0 if context.if_long == context.vowel else self.cost(context.if_long)
        short = self.cost(context.if_short)
        if short == NEVER:
            return SURELY_LONG
        return SURELY_SHORT if long == NEVER else short - long + self.weigh(of_context(context))

    def _inside(self, key: tuple[str, str]) -> tuple[Context, int | Price]:
        """The context and the prior of a kind of vowel before these consonants of its own word."""
        context = quantity.context(key[0], quantity.sequel_inside(key[1]))
        return context, self.prior[context]

    def _at_word_end(self, key: tuple[str, str, bool, str]) -> tuple[Context, int | Price, bool]:
        """The same for a last vowel, by its coda, any elision and the next onset; and whether that word has a say."""
        vowel, coda, elided, onset = key
        context = quantity.context(vowel, quantity.sequel_across(coda, elided, onset))
        return context, self.prior[context], hears_next_word(context, onset)

    def _costs(self, context: Context, log_odds: int) -> tuple[int, int, int]:
        extra = self._biceps.get(biceps_key(context), 0)
        if self._freedom and context.if_long == "stop-liquid-long":
            log_odds = min(log_odds, self._freedom)
        if context.if_long in ("long-dichronon", "stop-liquid-long"):  # these vary with dialect and poet
            log_odds = tempered(log_odds, knee=60, slope=2)
        log_odds = tempered(log_odds)
        return max(0, -log_odds), max(0, extra - log_odds), max(0, log_odds)


def tempered(log_odds: int, knee: int = 80, slope: int = 4) -> int:
    """Cues that agree add up to more certainty than any poet deserves, so large leans count for less."""
    if log_odds < 0:
        return -tempered(-log_odds, knee, slope)
    return log_odds if log_odds <= knee else knee + (log_odds - knee) // slope


def biceps_key(context: Context) -> str:
    return f"{context.if_long} {context.sequel}"


def _may_stand_for_eta(word: Word, nucleus: Nucleus) -> bool:
    """An α may, in a word that is known with η in its place, or is not known at all."""
    (start, end), letters = nucleus, word.with_apostrophe
    if letters[start:end] != "α":
        return False
    return digest.has(f"{letters[:start]}η{letters[end:]}") or not digest.has(letters)
