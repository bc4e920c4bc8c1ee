"""A verse divided into syllables, each with its price. Error handling tries other divisions."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tei_scansion.greek import quantity
from tei_scansion.lexicon.costs import NEVER, PRINCEPS, SURELY_LONG, cost_of, of_syllable, set_cost
from tei_scansion.lexicon.entries import SyllabifiedWord, divided
from tei_scansion.lexicon.prices import Prices
from tei_scansion.lexicon.tokens import Token
from tei_scansion.metre.word_ends import AFTER, WordEnds, without_syllable

ACROSS = -1  #: in a turn, the junction between a word and the next


class Redivision(NamedTuple):
    """One junction of vowels, read the less likely way."""

    cost: int
    token: int
    at: int
    merges: bool  #: whether it saves a syllable or makes one


@dataclass(slots=True)
class Division:
    tokens: list[Token]
    forms: list[SyllabifiedWord]
    merged: tuple[int, ...]  #: the tokens whose last vowel is sounded with the next word
    redivisions: tuple[Redivision, ...]
    symbols: str  #: one for each syllable
    costs: list[int]  #: see :mod:`tei_scansion.lexicon.costs`
    word_ends: WordEnds
    lower_bound: int  #: no other division costs less
    prices: Prices

    def redivided(self, redivisions: tuple[Redivision, ...]) -> "Division":
        return divide(self.tokens, self.prices, redivisions)

    def cost(self, syllable: int, role: int) -> int:
        return cost_of(self.costs, syllable, role)

    def word_ends_after(self, syllables: int) -> bool:
        return bool(self.word_ends & AFTER[syllables])


def divide(tokens: list[Token], prices: Prices, redivisions: tuple[Redivision, ...] = ()) -> Division:
    """The likeliest division of a verse, but for *turns*."""
    forms = [token.form for token in tokens]
    merged: tuple[int, ...] = ()
    if redivisions:
        merged += tuple(redivision.token for redivision in redivisions if redivision.at == ACROSS)
        for index in {redivision.token for redivision in redivisions if redivision.at != ACROSS}:
            redivided = frozenset(
                redivision.at for redivision in redivisions if redivision.token == index and redivision.at != ACROSS
            )
            forms[index] = divided(tokens[index].entry, redivided, prices)
    symbols = ""
    costs: list[int] = []
    last = forms[-1]
    word_ends, lower_bound = 0, last.lower_bound
    is_tied = tokens[0].tied
    for form, following in zip(forms, tokens[1:], strict=False):
        ending = form.endings.get(following.onset) or form.ending(following.onset, prices)
        symbols += ending.symbols
        costs += ending.costs
        if ending.table is not None:
            if following.next_word_bias is None:
                following.next_word_bias = prices.next_word_bias(following.cues)
            costs += ending.table[ending.log_odds + following.next_word_bias]
        word_ends |= AFTER[len(symbols)]
        is_tied |= following.tied
        if ending.lower_bound < lower_bound:
            lower_bound = ending.lower_bound
    symbols += last.symbols + last.closing[0]
    costs += last.costs + last.closing[1]
    if is_tied:
        merged = _tied(tokens) + merged
    if merged:
        symbols, word_ends = _merge(forms, merged, symbols, costs, word_ends)
    if prices.headless < (first := cost_of(costs, 0, PRINCEPS)) < NEVER:
        set_cost(costs, 0, PRINCEPS, (prices.headless + first) // 2)
    return Division(tokens, forms, merged, redivisions, symbols, costs, word_ends, lower_bound, prices)


def _tied(tokens: Sequence[Token]) -> tuple[int, ...]:
    """The words that the editor's undertie binds, vowel to vowel, to the next."""
    return tuple(
        index
        for index, token in enumerate(tokens[:-1])
        if token.tied
        and token.form.nuclei[-1][1] == len(token.entry.word.letters)
        and tokens[index + 1].onset in quantity.BEFORE_VOWEL
    )


def _merge(
    forms: list[SyllabifiedWord], merged: tuple[int, ...], symbols: str, costs: list[int], word_ends: WordEnds
) -> tuple[str, WordEnds]:
    """Each merged word loses its last syllable. A long vowel makes the shared one long, unless it ends the verse."""
    for index in sorted(merged, reverse=True):
        at = sum(form.size for form in forms[: index + 1]) - 1
        del costs[of_syllable(at)]
        symbols = symbols[:at] + symbols[at + 1 :]
        if at < len(symbols) - 1 and quantity.is_long(forms[index].kinds[-1], quantity.CONSONANT):
            symbols = symbols[:at] + SURELY_LONG[0] + symbols[at + 1 :]
            costs[of_syllable(at)] = SURELY_LONG[1]
        word_ends = without_syllable(word_ends, at)
    return symbols, word_ends
