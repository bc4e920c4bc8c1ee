"""Tokens for damaged text: a gap, and a word that a gap has cut."""

from dataclasses import replace

from tei_scansion.base.signs import GAP
from tei_scansion.greek.letters import Mark, read_word
from tei_scansion.lexicon.costs import NEVER, Price
from tei_scansion.lexicon.entries import Ending, Entry, Form
from tei_scansion.lexicon.prices import Prices
from tei_scansion.lexicon.tokens import Token

#: Stands for the lost text wherever a word is needed.
STAND_IN = "α"
_LOST: Price = (GAP, (0, 0, 0))


class _LostForm(Form):
    __slots__ = ()
    closing = _LOST

    def ending(self, onset: str, prices: Prices) -> Ending:
        ending = self.endings[onset] = Ending(*_LOST, None, 0, NEVER, super().ending(onset, prices).context, NEVER)
        return ending


def gap_token(onset: str, prices: Prices) -> Token:
    """A token of one syllable, which the transducer reads as a gap. *onset* is what the word before it hears."""
    entry = Entry(read_word(STAND_IN), ((0, 1),), prices)
    entry.form = _LostForm(entry.word, entry.runs, NEVER, prices)
    token = Token(entry, 0, "")
    token.onset = onset
    return token


def cut_token(token: Token, prices: Prices) -> Token:
    """The same letters as part of a word, of which neither the accent nor the cues can tell."""
    word = token.entry.word
    word = replace(word, marks=[bits & ~Mark.ACUTE for bits in word.marks])
    return Token(Entry(word, token.entry.runs, prices.without_evidence), token.shift, token.proclitic)
