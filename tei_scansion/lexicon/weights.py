"""Turn the rules, the dictionary and the cues of a word into the costs of its syllables and junctions.

Each choice has log-odds, in tenths of a nat: for long against short, or for one syllable against two. The likelier
side of a choice costs nothing, and the other side costs the log-odds, somewhat tempered.
"""

from collections.abc import Mapping
from functools import cached_property, partial
from itertools import repeat
from typing import NamedTuple

from tei_scansion.base.memo import Memo
from tei_scansion.greek.junctions import Junction
from tei_scansion.greek.letters import Word
from tei_scansion.greek.quantity import Context
from tei_scansion.greek.rules import LICENCE_COSTS
from tei_scansion.greek.syllables import Nucleus
from tei_scansion.lexicon import cues
from tei_scansion.lexicon.costs import NEVER, SURELY_LONG, SURELY_SHORT, SyllableCosts
from tei_scansion.lexicon.cues import Cues
from tei_scansion.lexicon.dictionary import Dictionary


class Tempering(NamedTuple):
    """Cues that agree add up to more certainty than any poet deserves, so large log-odds count for less."""

    knee: int  #: Log-odds up to this count in full.
    divisor: int  #: What they have beyond the knee is divided by this.

    def __call__(self, log_odds: int) -> int:
        if log_odds < 0:
            return -self(-log_odds)
        return log_odds if log_odds <= self.knee else self.knee + (log_odds - self.knee) // self.divisor


# All three were set by hand. Stored models were made for them, so they must not change.
_TEMPERED = Tempering(80, 4)
#: This comes first for the quantities that vary with dialect and poet: α, ι, υ, and a stop with a liquid.
_TEMPERED_FOR_DIALECT = Tempering(60, 2)
#: No poet parts the diphthong of εἵνεκα, so more of that certainty counts than of any other.
_TEMPERED_FOR_DIPHTHONG = Tempering(120, 4)

_ZEROS = repeat(0)


class Weights:
    """What a model knows of words in one style."""

    def __init__(
        self,
        licences: Mapping[str, int],
        biceps: Mapping[str, int],
        tables: Mapping[str, Mapping[str, int]],
        dictionary: Dictionary,
        dialect_cap: int | None = None,
    ) -> None:
        """*licences*, *biceps* and *tables* are described by ``metre.model.Model``, and *dialect_cap* by its style."""
        self._licences, self._biceps, self._tables, self._dialect_cap = licences, biceps, tables, dialect_cap
        self.dictionary = dictionary
        self.has_digamma = "digamma" in licences
        self.has_contraction = "contraction" in licences
        self.headless = self.cost("headless")
        #: For a context, the log-odds before any word is looked at, or the costs if the rules leave no choice.
        self.prior: Memo[Context, int | SyllableCosts] = Memo(self._prior)
        #: For a junction, the log-odds before any word is looked at, or ``None`` if there is no choice.
        self.junction_prior: Memo[Junction, int | None] = Memo(self._junction_prior)
        #: ``costs[context][log_odds]`` is the cost of a syllable in each role.
        self.costs: Memo[Context, Memo[int, tuple[int, int, int]]] = Memo(lambda each: Memo(partial(self._costs, each)))

    @cached_property
    def without_evidence(self) -> "Weights":
        """The same rules without the cues of any word, for letters that are only part of one."""
        tables: Memo[str, Mapping[str, int]] = Memo(lambda name: self._tables[name] if name == "context" else {})
        return Weights(self._licences, self._biceps, tables, self.dictionary)

    def cost(self, rule: str | None) -> int:
        """Return what a rule or licence costs before any evidence."""
        if rule is None:
            return NEVER
        return self._licences.get(rule, NEVER) if rule in LICENCE_COSTS else 0

    def of_syllable(self, prior: int, own: Cues, word: Word, nucleus: Nucleus) -> int:
        """Return the log-odds that a syllable is long, by the cues in its *own* word."""
        log_odds = prior + self._sum(own)
        if self._dialect_cap and own[0] == "length" and self._may_stand_for_eta(word, nucleus):
            return max(log_odds, -self._dialect_cap)
        return log_odds

    def of_next_word(self, word: Word, proclitic: str, onset: str) -> int:
        """Return what a word adds to the log-odds of the syllable before it. It never undoes the cap of a dialect."""
        bias = self._sum(cues.of_next_word(word, proclitic, onset))
        return max(0, bias) if self._dialect_cap else bias

    def of_junction(self, word: Word, junction: Junction, is_disputed: bool) -> tuple[bool, int]:
        """Return whether two vowels are likelier to be one syllable, and the cost of reading them the other way."""
        prior = self.junction_prior[junction]
        if prior is None:
            return junction.joined, NEVER
        log_odds = -self.cost("contraction") if is_disputed else prior + self._sum(cues.of_junction(word, junction))
        is_joined = log_odds > 0 or (log_odds == 0 and junction.joined)
        tempered = _TEMPERED_FOR_DIPHTHONG if junction.joined and is_joined else _TEMPERED
        return is_joined, tempered(abs(log_odds))

    def of_merger(self, word: Word, last: Nucleus, licence: str | None) -> int:
        """Return the cost of sounding the *last* vowel of a word with the next word, by this licence."""
        cost = self.cost(licence)
        if licence is None or cost == NEVER:
            return NEVER
        return max(1, _TEMPERED(cost - self._sum(cues.of_word_end(word, last, licence))))

    def _sum(self, of_choice: Cues) -> int:
        table, keys = of_choice
        return sum(map(self._tables[table].get, keys, _ZEROS))

    def _junction_prior(self, junction: Junction) -> int | None:
        cost = self.cost(junction.licence)
        if junction.printed or cost == NEVER:
            return None
        return cost if junction.joined else -cost

    def _prior(self, context: Context) -> int | SyllableCosts:
        long = 0 if context.if_long == context.vowel else self.cost(context.if_long)
        short = self.cost(context.if_short)
        if short == NEVER:
            return SURELY_LONG
        return SURELY_SHORT if long == NEVER else short - long + self._sum(cues.of_context(context))

    def _costs(self, context: Context, log_odds: int) -> tuple[int, int, int]:
        if self._dialect_cap and context.if_long == "stop-liquid-long":
            log_odds = min(log_odds, self._dialect_cap)
        if context.if_long in ("long-dichronon", "stop-liquid-long"):
            log_odds = _TEMPERED_FOR_DIALECT(log_odds)
        log_odds = _TEMPERED(log_odds)
        in_biceps = self._biceps.get(biceps_key(context), 0)
        return max(0, -log_odds), max(0, in_biceps - log_odds), max(0, log_odds)

    def _may_stand_for_eta(self, word: Word, nucleus: Nucleus) -> bool:
        """Whether the nucleus is an α in a word that the texts have with η in its place, or do not have at all."""
        (start, end), letters = nucleus, word.with_apostrophe
        if letters[start:end] != "α":
            return False
        return self._is_attested(f"{letters[:start]}η{letters[end:]}") or not self._is_attested(letters)

    def _is_attested(self, letters: str) -> bool:
        return any(entry.epic or entry.verse or entry.prose for entry in self.dictionary.entries(letters))


def biceps_key(context: Context) -> str:
    """Return the key under which a model keeps the extra cost of this context in the biceps."""
    return f"{context.if_long} {context.environment}"
