"""A verse divided into syllables, with what each costs as long and as short. Error handling tries other divisions."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tei_scansion.greek import quantity
from tei_scansion.greek.letters import Word
from tei_scansion.greek.quantity import Context
from tei_scansion.lexicon import words
from tei_scansion.lexicon.costs import BREVE, NEVER, PRINCEPS, SURELY_LONG, cost_of, of_syllable, set_cost
from tei_scansion.lexicon.tokens import Token
from tei_scansion.lexicon.weights import Weights
from tei_scansion.lexicon.words import SyllabifiedWord
from tei_scansion.metre.word_ends import AFTER, WordEnds, without_syllable

ACROSS = -1  #: As the place of a redivision, this is the junction between a word and the next.


class Redivision(NamedTuple):
    """One junction of vowels that is read the less likely way."""

    cost: int
    token: int  #: The number of its token in the verse.
    at: int  #: The index of the second vowel in the word, or ``ACROSS``.
    merges: bool  #: True if the verse loses a syllable by it, and false if it gains one.


class WordSyllable(NamedTuple):
    """One syllable of a division, and its place in its word. A syllable that two words share is the first word's."""

    token: int  #: The number of its token in the verse.
    number: int  #: Its number in the word, from 0.
    word: Word
    vowel: str  #: The letters of its nucleus.
    kind: str  #: The kind of that nucleus, as :func:`tei_scansion.greek.vowels.vowel_kinds` names it.
    context: Context | None  #: It is ``None`` for the last syllable of the verse, and for a shared one.
    is_final: bool  #: Whether it is the last of its word.


@dataclass(slots=True)
class Division:
    tokens: list[Token]
    forms: list[SyllabifiedWord]  #: The word of each token, as it is divided here.
    merged: tuple[int, ...]  #: The numbers of the tokens whose last vowel is sounded with the next word.
    redivisions: tuple[Redivision, ...]  #: The places in which this division differs from the likeliest.
    symbols: str  #: One for each syllable: long by rule, short by rule, or open.
    costs: list[int]  #: A row of costs, as :mod:`tei_scansion.lexicon.costs` describes it.
    word_ends: WordEnds
    lower_bound: int  #: In the likeliest division, the cost of the cheapest redivision.
    weights: Weights

    def redivided(self, redivisions: tuple[Redivision, ...]) -> "Division":
        """Return the division of the same verse that differs from the likeliest by *redivisions*."""
        return divide(self.tokens, self.weights, redivisions)

    def cost(self, syllable: int, role: int) -> int:
        return cost_of(self.costs, syllable, role)

    def prefers_long(self, syllable: int) -> bool:
        """Whether it would cost something to read this syllable as short."""
        return self.cost(syllable, BREVE) > 0

    def word_ends_after(self, syllables: int) -> bool:
        """Whether a word ends after so many syllables of the verse."""
        return bool(self.word_ends & AFTER[syllables])

    @property
    def syllables(self) -> list[WordSyllable]:
        """The syllables of the verse in order. The list is made anew each time."""
        found = []
        for index, form in enumerate(self.forms):
            has_ending = index + 1 < len(self.forms) and index not in self.merged
            last = form.ending(self.tokens[index + 1].onset, self.weights).context if has_ending else None
            for number, context in enumerate((*form.contexts, last)):
                if number or index - 1 not in self.merged:
                    vowel, is_final = form.word.letters[slice(*form.nuclei[number])], number == form.size - 1
                    found.append(WordSyllable(index, number, form.word, vowel, form.kinds[number], context, is_final))
        return found


def divide(tokens: list[Token], weights: Weights, redivisions: tuple[Redivision, ...] = ()) -> Division:
    """Return the likeliest division of a verse into syllables, or the one that differs from it by *redivisions*."""
    forms = [token.form for token in tokens]
    merged = _tied(tokens)
    if redivisions:
        merged += tuple(each.token for each in redivisions if each.at == ACROSS)
        for index in {each.token for each in redivisions if each.at != ACROSS}:
            places = frozenset(each.at for each in redivisions if each.token == index and each.at != ACROSS)
            forms[index] = words.redivided(forms[index], places, weights)

    symbols = ""
    costs: list[int] = []
    last = forms[-1]
    word_ends, lower_bound = 0, last.lower_bound
    for form, following in zip(forms, tokens[1:], strict=False):
        ending = form.endings.get(following.onset) or form.ending(following.onset, weights)
        symbols += form.symbols + ending.symbol
        costs += form.costs
        if ending.costs:
            costs += ending.costs
        else:
            if following.next_word_bias is None:
                following.next_word_bias = weights.of_next_word(following.word, following.proclitic, following.onset)
            costs += weights.costs[ending.context][ending.log_odds + following.next_word_bias]
        word_ends |= AFTER[len(symbols)]
        if form.lower_bound < lower_bound or ending.merger < lower_bound:
            lower_bound = min(form.lower_bound, ending.merger)
    symbols += last.symbols + last.closing[0]
    costs += last.costs + last.closing[1]

    if merged:
        symbols, word_ends = _merge(forms, merged, symbols, costs, word_ends)
    # A headless verse is commoner than other lengthenings, so the first syllable costs the mean of the two.
    if weights.headless < (first := cost_of(costs, 0, PRINCEPS)) < NEVER:
        set_cost(costs, 0, PRINCEPS, (weights.headless + first) // 2)
    return Division(tokens, forms, merged, redivisions, symbols, costs, word_ends, lower_bound, weights)


def _tied(tokens: Sequence[Token]) -> tuple[int, ...]:
    """Return the numbers of the tokens that the editor's undertie binds, vowel to vowel, to the next word."""
    found: tuple[int, ...] = ()
    for index, token in enumerate(tokens):
        if token.tied and index + 1 < len(tokens):
            ends_in_vowel = token.form.nuclei[-1][1] == len(token.word.letters)
            if ends_in_vowel and tokens[index + 1].onset in quantity.BEFORE_VOWEL:
                found += (index,)
    return found


def _merge(
    forms: list[SyllabifiedWord], merged: tuple[int, ...], symbols: str, costs: list[int], word_ends: WordEnds
) -> tuple[str, WordEnds]:
    """Take the last syllable of each merged word out of *costs*, and return the symbols and word ends without it.

    A long vowel makes the shared syllable long, unless that ends the verse.
    """
    for index in sorted(merged, reverse=True):
        at = sum(form.size for form in forms[: index + 1]) - 1
        del costs[of_syllable(at)]
        symbols = symbols[:at] + symbols[at + 1 :]
        if at < len(symbols) - 1 and quantity.is_long_by_nature(forms[index].kinds[-1]):
            symbols = symbols[:at] + SURELY_LONG[0] + symbols[at + 1 :]
            costs[of_syllable(at)] = SURELY_LONG[1]
        word_ends = without_syllable(word_ends, at)
    return symbols, word_ends
