"""Turn the rules, the dictionary and the cues of a word into the costs of its syllables and junctions.

Each choice has log-odds, in tenths of a nat: for long against short, or for one syllable against two. The likelier
side of a choice costs nothing, and the other side costs the log-odds, somewhat tempered.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import repeat
from typing import TYPE_CHECKING, NamedTuple

from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import LONG, SHORT
from tei_scansion.greek import quantity
from tei_scansion.greek.junctions import Junction
from tei_scansion.greek.letters import Word
from tei_scansion.greek.quantity import Context
from tei_scansion.greek.rules import LICENCE_COSTS
from tei_scansion.greek.syllables import Nucleus
from tei_scansion.lexicon import cues
from tei_scansion.lexicon.costs import NEVER, SURELY_LONG, SURELY_SHORT, SyllableCosts
from tei_scansion.lexicon.cues import Cues
from tei_scansion.lexicon.dictionary import DIPHTHONG, SHORT_OUTSIDE_EPIC, Dictionary, Entry

if TYPE_CHECKING:
    from tei_scansion.lexicon.words import SyllabifiedWord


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


@dataclass(eq=False, repr=False)
class Weights:
    """What a model knows of words in one style. ``metre.model.Model`` describes the fields that come from it."""

    licences: Mapping[str, int]
    biceps: Mapping[str, int]
    tables: Mapping[str, Mapping[str, int]]  #: For each kind of choice, the weights of its cues.
    dictionary: Dictionary
    agreed: int = 0
    overruled: frozenset[str] = frozenset()
    dialect_cap: int | None = None  #: See :class:`tei_scansion.greek.styles.Style`.

    def __post_init__(self) -> None:
        self.has_digamma = "digamma" in self.licences
        self.has_contraction = "contraction" in self.licences
        self.headless = self.cost("headless")
        #: The log-odds for each sign of the dictionary that counts as a rule of quantity in this style.
        self._agreed_lengths = {LONG: self.agreed, SHORT: -self.agreed}
        if "lengthening" not in self.licences:
            self._agreed_lengths[SHORT_OUTSIDE_EPIC] = -self.agreed
        #: For a context, the log-odds before any word is looked at, or the costs if the rules leave no choice.
        self.prior: Memo[Context, int | SyllableCosts] = Memo(self._prior)
        #: For a junction, the log-odds before any word is looked at, or ``None`` if there is no choice.
        self.junction_prior: Memo[Junction, int | None] = Memo(self._junction_prior)
        #: ``costs[context][log_odds]`` is the cost of a syllable in each role.
        self.costs: Memo[Context, Memo[int, tuple[int, int, int]]] = Memo(lambda each: Memo(partial(self._costs, each)))

    @cached_property
    def without_evidence(self) -> "Weights":
        """The same rules without the cues of any word, for letters that are only part of one."""
        tables: Memo[str, Mapping[str, int]] = Memo(lambda name: self.tables[name] if name == "context" else {})
        return Weights(self.licences, self.biceps, tables, self.dictionary)

    def cost(self, rule: str | None) -> int:
        """Return what a rule or licence costs before any evidence."""
        if rule is None:
            return NEVER
        return self.licences.get(rule, NEVER) if rule in LICENCE_COSTS else 0

    def agreed_signs(self, entry: Entry | None) -> str:
        """Return what the sources of the dictionary agree on for each letter of a word, if the model goes by that."""
        return entry.agreed if entry and self.agreed and entry.form.letters not in self.overruled else ""

    def of_syllable(self, form: "SyllabifiedWord", number: int, context: Context, prior: int) -> int:
        """Return the log-odds that a syllable of a word is long, whatever the next word adds.

        What the sources of the dictionary agree on is a rule. The cues decide the rest.
        """
        word, nucleus = form.word, form.nuclei[number]
        is_dichronon = context.vowel == "dichronon" and context.if_long == "long-dichronon"
        log_odds = self._agreed_lengths.get(form.agreed[nucleus[0] : nucleus[0] + 1]) if is_dichronon else None
        # A long vowel at the end of a word may still be shortened before a vowel.
        if log_odds is None or (log_odds > 0 and context.environment in quantity.BEFORE_VOWEL):
            analysis = form.entry.analysis if form.entry else ""
            own = cues.of_syllable(word, nucleus, context, form.accent, form.size - number, analysis)
            log_odds = prior + self._sum(own)
        if self.dialect_cap and cues.table_for(context) == "length" and self._may_stand_for_eta(word, nucleus):
            return max(log_odds, -self.dialect_cap)
        return log_odds

    def of_next_word(self, word: Word, proclitic: str, onset: str) -> int:
        """Return what a word adds to the log-odds of the syllable before it. It never undoes the cap of a dialect."""
        bias = self._sum(cues.of_next_word(word, proclitic, onset))
        return max(0, bias) if self.dialect_cap else bias

    def of_junction(self, form: "SyllabifiedWord", junction: Junction) -> tuple[bool, int]:
        """Return whether two vowels are likelier to be one syllable, and the cost of reading them the other way."""
        prior = self.junction_prior[junction]
        if prior is None:
            return junction.joined, NEVER
        if junction.at == form.disputed:
            log_odds = -self.cost("contraction")
        elif junction.joined and form.agreed[junction.at : junction.at + 1] == DIPHTHONG:
            log_odds = self.agreed
        else:
            log_odds = prior + self._sum(
                cues.of_junction(form.word, junction, form.entry.analysis if form.entry else "")
            )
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
        return sum(map(self.tables[table].get, keys, _ZEROS))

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
        if self.dialect_cap and context.if_long == "stop-liquid-long":
            log_odds = min(log_odds, self.dialect_cap)
        if context.if_long in ("long-dichronon", "stop-liquid-long"):
            log_odds = _TEMPERED_FOR_DIALECT(log_odds)
        log_odds = _TEMPERED(log_odds)
        in_biceps = self.biceps.get(biceps_key(context), 0)
        return max(0, -log_odds), max(0, in_biceps - log_odds), max(0, log_odds)

    def _may_stand_for_eta(self, word: Word, nucleus: Nucleus) -> bool:
        """Whether the nucleus is an α in a word that the texts have with η in its place, or do not have at all."""
        (start, end), letters = nucleus, word.with_apostrophe
        if letters[start:end] != "α":
            return False
        return self._is_attested(f"{letters[:start]}η{letters[end:]}") or not self._is_attested(letters)

    def _is_attested(self, letters: str) -> bool:
        return any(entry.is_attested for entry in self.dictionary.entries(letters))


def biceps_key(context: Context) -> str:
    """Return the key under which a model keeps the extra cost of this context in the biceps."""
    return f"{context.if_long} {context.environment}"
