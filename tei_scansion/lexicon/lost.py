"""Tokens for damaged text: a gap, and a word that a gap has cut."""

from dataclasses import replace

from tei_scansion.base.signs import GAP
from tei_scansion.greek.letters import Mark, read_word
from tei_scansion.lexicon.costs import NEVER, Price
from tei_scansion.lexicon.entries import Ending, SyllabifiedWord, entries_of
from tei_scansion.lexicon.prices import Prices
from tei_scansion.lexicon.tokens import Token

#: Stands for the lost text wherever a word is needed.
STAND_IN = "α"
_LOST: Price = (GAP, (0, 0, 0))


class _LostForm(SyllabifiedWord):
    __slots__ = ()
    closing = _LOST

    def ending(self, onset: str, prices: Prices) -> Ending:
        ending = self.endings[onset] = Ending(*_LOST, None, 0, NEVER, super().ending(onset, prices).context, NEVER)
        return ending


def gap_token(onset: str, prices: Prices) -> Token:
    """A token of one syllable, which the transducer reads as a gap. *onset* is what the word before it hears."""
    (entry,) = entries_of([read_word(STAND_IN)], prices)
    entry.form = _LostForm(entry.word, entry.runs, NEVER).priced(prices)
    token = Token(entry)
    token.onset = onset
    return token


def cut_token(token: Token, prices: Prices) -> Token:
    """The same letters as part of a word, of which neither the accent nor the cues can tell."""
    word = token.entry.word
    word = replace(word, marks=tuple(bits & ~Mark.ACUTE for bits in word.marks))
    return Token(entries_of([word], prices.without_evidence)[0], token.shift, token.proclitic)
