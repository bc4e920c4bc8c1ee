"""A word divided into syllables, with the costs of each. It is worked out once for each spelling."""

from dataclasses import dataclass, replace
from functools import lru_cache

from tei_scansion.base.signs import LONG, OPEN
from tei_scansion.greek import junctions, quantity, syllables
from tei_scansion.greek.letters import Word
from tei_scansion.greek.quantity import Context
from tei_scansion.greek.vowels import is_crasis, vowel_kinds
from tei_scansion.lexicon import cues
from tei_scansion.lexicon.costs import BREVE, FREE, NEVER, SyllableCosts, cost_of
from tei_scansion.lexicon.dictionary import Entry
from tei_scansion.lexicon.weights import Weights


@dataclass(slots=True)
class Ending:
    """The last syllable of a word, when the next word has one particular kind of onset."""

    context: Context
    symbol: str
    #: The cost in each role, or ``None`` if the next word has still to add to *log_odds*.
    costs: tuple[int, ...] | None
    log_odds: int = 0  #: How much likelier long is than short, by the word itself.
    merger: int = NEVER  #: The cost of sounding the syllable with the next word.


class SyllabifiedWord:
    """A word with one division into syllables: the likeliest, unless *joined* says which vowels go together.

    *contexts*, *symbols* and *costs* are those of all syllables but the last. That one depends on the next word, so
    :meth:`ending` gives it.
    """

    __slots__ = (
        "accent", "agreed", "choices", "contexts", "costs", "disputed", "endings", "entry", "joined", "junctions",
        "kinds", "lower_bound", "nuclei", "size", "symbols", "word",
    )  # fmt: skip
    closing = FREE  #: The symbol and costs of the last syllable at the end of a verse.

    def __init__(
        self, word: Word, entry: Entry | None, weights: Weights, joined: tuple[int, ...] | None = None
    ) -> None:
        self.word, self.entry, self.agreed = word, entry, weights.agreed_signs(entry)
        runs = syllables.vowel_runs(word)
        self.junctions = junctions.junctions(word, runs)
        self.disputed = junctions.disputed_junction(word) if self.junctions and weights.has_contraction else 0

        #: The indices of the vowels that are sounded with the vowel before them.
        self.joined = joined or ()
        #: The cost and the index of each junction of the likeliest division that can be read the other way.
        self.choices: tuple[tuple[int, int], ...] = ()
        for junction in self.junctions if joined is None else ():
            is_joined, cost = weights.of_junction(self, junction)
            if is_joined:
                self.joined += (junction.at,)
            if cost != NEVER:
                self.choices += ((cost, junction.at),)
        #: No other division of the word costs less than this.
        self.lower_bound = min(self.choices)[0] if self.choices else NEVER

        self.nuclei = nuclei = syllables.nuclei(runs, self.joined)
        self.size = len(nuclei)
        self.kinds = vowel_kinds(word, nuclei)
        self.accent = cues.accent_of(word, nuclei)

        self.contexts: tuple[Context, ...] = ()
        self.symbols = ""
        self.costs: tuple[int, ...] = ()
        for index in range(self.size - 1):
            context = _context_inside(self.kinds[index], word.letters[nuclei[index][1] : nuclei[index + 1][0]])
            symbol, costs = self._inner_syllable(index, context, weights)
            self.contexts += (context,)
            self.symbols += symbol
            self.costs += costs
        self.endings: dict[str, Ending] = {}  #: The endings that have been asked for, by onset.

    def _inner_syllable(self, index: int, context: Context, weights: Weights) -> SyllableCosts:
        if self.disputed == self.nuclei[index][1] and context.if_short == "internal-correption":
            return FREE  # This is the η of δηΐων.
        prior = weights.prior[context]
        if not isinstance(prior, int):
            return prior
        return OPEN, weights.costs[context][weights.of_syllable(self, index, context, prior)]

    def ending(self, onset: str, weights: Weights) -> Ending:
        """Return the last syllable before a word or a gap with this *onset*, and keep it in *endings*."""
        if onset not in self.endings:
            is_gap = onset in (quantity.UNKNOWN, quantity.CUT)
            self.endings[onset] = self._before_gap(onset, weights) if is_gap else self._before_word(onset, weights)
        return self.endings[onset]

    def _before_word(self, onset: str, weights: Weights) -> Ending:
        word, last = self.word, self.nuclei[-1]
        context, depends_on_next_word = _context_at_end(self.kinds[-1], word.letters[last[1] :], word.elided, onset)
        merger = NEVER
        if context.environment in quantity.BEFORE_VOWEL:
            merger = weights.of_merger(word, last, self.licence_across)
        prior = weights.prior[context]
        if not isinstance(prior, int):
            return Ending(context, *prior, merger=merger)
        log_odds = weights.of_syllable(self, self.size - 1, context, prior)
        costs = None if depends_on_next_word else weights.costs[context][log_odds]
        return Ending(context, OPEN, costs, log_odds, merger)

    def _before_gap(self, onset: str, weights: Weights) -> Ending:
        """What is lost may make the syllable long. If the word has ended, it can be short just as before a vowel."""
        open_, closed = self.ending(quantity.HIATUS, weights), self.ending(quantity.CLUSTER, weights)
        context = replace(open_.context, environment=onset, if_long=closed.context.if_long)
        if onset == quantity.CUT:
            return Ending(context, *FREE)
        short = cost_of(open_.costs or weights.costs[open_.context][open_.log_odds], 0, BREVE)
        return Ending(context, LONG if short == NEVER else OPEN, (0, 0, short))

    @property
    def licence_across(self) -> str | None:
        """The licence by which the last vowel could be sounded with the next word, if there is one."""
        return junctions.licence_across(self.word, self.nuclei[-1], quantity.is_long_by_nature(self.kinds[-1]))


@lru_cache(maxsize=10_000)
def redivided(likeliest: SyllabifiedWord, at: frozenset[int], weights: Weights) -> SyllabifiedWord:
    """Return the same word with the junctions *at* these indices read the less likely way."""
    return SyllabifiedWord(likeliest.word, likeliest.entry, weights, tuple(at.symmetric_difference(likeliest.joined)))


@lru_cache(maxsize=100_000)
def licences_inside(form: SyllabifiedWord) -> list[tuple[str, ...]]:
    """Return for each syllable of a word the licences by which its letters are one syllable."""
    return [tuple(junctions.licences_of(form.word, each, form.junctions, form.disputed)) for each in form.nuclei]


@lru_cache(maxsize=100_000)
def starts_with_crasis(form: SyllabifiedWord) -> bool:
    return is_crasis(form.word, form.nuclei[0][0])


@lru_cache(maxsize=10_000)
def _context_inside(kind: str, consonants: str) -> Context:
    return quantity.context(kind, quantity.environment_inside(consonants))


@lru_cache(maxsize=10_000)
def _context_at_end(kind: str, coda: str, elided: bool, onset: str) -> tuple[Context, bool]:
    """Return the context of a word's last vowel, and whether the cues of the next word bear on it."""
    context = quantity.context(kind, quantity.environment_across(coda, elided, onset))
    return context, cues.depends_on_next_word(context, onset)
