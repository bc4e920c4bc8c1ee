"""Everything that can be known of a word before its verse is seen, worked out once for each spelling."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import repeat

from tei_scansion.base.signs import LONG, OPEN
from tei_scansion.greek import quantity, syllables
from tei_scansion.greek.disputed import disputed_junction
from tei_scansion.greek.letters import Word
from tei_scansion.greek.quantity import Context
from tei_scansion.greek.syllables import Junction, Nuclei
from tei_scansion.greek.vowels import vowel_kinds
from tei_scansion.lexicon import cues
from tei_scansion.lexicon.costs import BREVE, FREE, NEVER, cost_of
from tei_scansion.lexicon.prices import Prices, tempered

_GAPS = (quantity.UNKNOWN, quantity.CUT)
_SURE_DIPHTHONG = 120  #: no poet parts εἵνεκα, so more of that certainty counts than of a quantity's


@dataclass(slots=True)
class Ending:
    """A word before one kind of onset, which decides the context of its last syllable."""

    symbols: str  #: of the whole word
    costs: tuple[int, ...]  #: of the whole word; of all but its last syllable if there is a *table*
    table: Mapping[int, tuple[int, ...]] | None  #: the costs of that syllable by its lean, if the next word has a say
    log_odds: int
    lower_bound: int  #: the cheapest way to count this word's syllables otherwise
    context: Context
    merger: int  #: the cost of sounding it with the next word


class SyllabifiedWord:
    """A word with one division into syllables. It is of no use until it is :meth:`priced`."""

    __slots__ = (
        "accent",
        "contexts",
        "costs",
        "endings",
        "kinds",
        "lower_bound",
        "nuclei",
        "size",
        "symbols",
        "word",
    )
    closing = FREE  #: the price of the last syllable at the end of a verse

    def __init__(self, word: Word, nuclei: Nuclei, lower_bound: int) -> None:
        self.word, self.nuclei, self.lower_bound = word, nuclei, lower_bound
        self.size = len(nuclei)
        self.kinds = vowel_kinds(word, nuclei)
        self.accent = cues.accent_of(word, nuclei)

    def priced(self, prices: Prices) -> "SyllabifiedWord":
        """Work out the context, symbol and costs of each syllable but the last, which has them by :meth:`ending`."""
        word, nuclei, size, kinds, accent = self.word, self.nuclei, self.size, self.kinds, self.accent
        self.endings: dict[str, Ending] = {}
        contexts: tuple[Context, ...] = ()
        letters, inside, log_odds_of = word.letters, prices.inside, prices.log_odds
        symbols = ""
        costs: tuple[int, ...] = ()
        for index in range(size - 1):
            nucleus = nuclei[index]
            context, price = inside[kinds[index], letters[nucleus[1] : nuclei[index + 1][0]]]
            if (
                context.if_short == "internal-correption"
                and prices.has_contraction
                and disputed_junction(word) == nucleus[1]
            ):
                price = FREE  # the η of δηΐων
            elif isinstance(price, int):
                log_odds = log_odds_of(
                    price, cues.of_syllable(word, nucleus, context, accent, size - index), word, nucleus
                )
                price = OPEN, prices.by_log_odds[context][log_odds]
            contexts += (context,)
            symbols += price[0]
            costs += price[1]
        self.contexts, self.symbols, self.costs = contexts, symbols, costs
        return self

    def ending(self, onset: str, prices: Prices) -> Ending:
        if onset in _GAPS:
            return self._before_gap(onset, prices)
        word, nucleus, vowel = self.word, self.nuclei[-1], self.kinds[-1]
        context, price, has_next_word_bias = prices.at_word_end[vowel, word.letters[nucleus[1] :], word.elided, onset]
        merger, lower_bound, log_odds, table = NEVER, self.lower_bound, 0, None
        if context.sequel in quantity.BEFORE_VOWEL:
            licence = quantity.licence_across(word, nucleus[1], vowel)
            if licence and (cost := prices.cost(licence)) != NEVER:
                merger = max(1, tempered(cost - prices.weigh(cues.of_word_end(word, nucleus, licence))))
                lower_bound = min(merger, lower_bound)
        if isinstance(price, int):
            log_odds = prices.log_odds(price, cues.of_syllable(word, nucleus, context, self.accent, 1), word, nucleus)
            table = prices.by_log_odds[context] if has_next_word_bias else None
            price = OPEN, () if has_next_word_bias else prices.by_log_odds[context][log_odds]
        ending = Ending(self.symbols + price[0], self.costs + price[1], table, log_odds, lower_bound, context, merger)
        self.endings[onset] = ending
        return ending

    def _before_gap(self, onset: str, prices: Prices) -> Ending:
        """What is lost may make the syllable long; if the word has ended, it is as short as before a vowel."""
        open_, closed = (self.ending(each, prices) for each in (quantity.HIATUS, quantity.CLUSTER))
        context = replace(open_.context, sequel=onset, if_long=closed.context.if_long)
        short = (
            cost_of(open_.table[open_.log_odds], 0, BREVE)
            if open_.table is not None
            else cost_of(open_.costs, -1, BREVE)
        )
        symbol, costs = FREE if onset == quantity.CUT else (LONG if short == NEVER else OPEN, (0, 0, short))
        ending = Ending(self.symbols + symbol, self.costs + costs, None, 0, self.lower_bound, context, NEVER)
        self.endings[onset] = ending
        return ending


class Entry:
    """A word with its likeliest division, and the cost of reading each junction the other way."""

    __slots__ = ("choices", "form", "joined", "junctions", "lower_bound", "ruled", "runs", "word")
    form: SyllabifiedWord  #: set by :func:`entries_of`

    def __init__(self, word: Word, runs: Nuclei, junctions: tuple[Junction, ...], prices: Prices) -> None:
        self.word, self.runs, self.junctions = word, runs, junctions
        self.choices: tuple[tuple[int, Junction], ...] = ()
        self.joined: tuple[int, ...] = ()
        self.lower_bound = NEVER  #: the cost of its cheapest choice
        self.ruled = disputed_junction(word) if junctions and prices.has_contraction else 0
        for junction in junctions:
            log_odds = prices.junction_prior[junction]
            joined = junction.joined
            if log_odds is not None:
                is_ruled = junction.at == self.ruled
                log_odds = (
                    -prices.cost("contraction")
                    if is_ruled
                    else log_odds + prices.weigh(cues.of_junction(word, junction))
                )
                joined = log_odds > 0 or (log_odds == 0 and joined)
                cost = (
                    tempered(abs(log_odds), knee=_SURE_DIPHTHONG)
                    if junction.joined and joined
                    else tempered(abs(log_odds))
                )
                self.choices += ((cost, junction),)
                if cost < self.lower_bound:
                    self.lower_bound = cost
            if joined:
                self.joined += (junction.at,)


def entries_of(words: Sequence[Word], prices: Prices) -> list[Entry]:
    """Of words that have a vowel. Each step is taken for them all; :mod:`tei_scansion.base.stages` says why."""
    runs = list(map(syllables.vowel_runs, words))
    junctions = list(map(syllables.junctions, words, runs))
    entries = list(map(Entry, words, runs, junctions, repeat(prices)))
    forms = [
        SyllabifiedWord(entry.word, syllables.nuclei(entry.runs, entry.joined), entry.lower_bound) for entry in entries
    ]
    for entry, form in zip(entries, forms, strict=True):
        entry.form = form.priced(prices)
    return entries


@lru_cache(maxsize=10_000)
def divided(entry: Entry, redivided: frozenset[int], prices: Prices) -> SyllabifiedWord:
    """The form of a word in which the junctions at *turned* are read the less likely way."""
    nuclei = syllables.nuclei(entry.runs, tuple(redivided.symmetric_difference(entry.joined)))
    return SyllabifiedWord(entry.word, nuclei, NEVER).priced(prices)
