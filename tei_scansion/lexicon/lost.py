"""Tokens for damaged text: a gap, and a word that a gap has cut."""

from dataclasses import replace

from tei_scansion.base.signs import GAP
from tei_scansion.greek.letters import Mark, read_word
from tei_scansion.lexicon.costs import SyllableCosts
from tei_scansion.lexicon.tokens import Token
from tei_scansion.lexicon.weights import Weights
from tei_scansion.lexicon.words import Ending, SyllabifiedWord

#: This stands for the lost text wherever a word is needed.
STAND_IN = "α"
_LOST: SyllableCosts = (GAP, (0, 0, 0))


class _LostWord(SyllabifiedWord):
    """A word of one syllable that has the symbol of a gap, whatever follows it."""

    __slots__ = ()
    closing = _LOST

    def ending(self, onset: str, weights: Weights) -> Ending:
        self.endings[onset] = Ending(super().ending(onset, weights).context, *_LOST)
        return self.endings[onset]


def gap_token(onset: str, weights: Weights) -> Token:
    """Return a token of one syllable that stands for a gap. The word before it is read as before this *onset*."""
    return Token(_LostWord(read_word(STAND_IN), None, weights), onset=onset)


def cut_token(token: Token, weights: Weights) -> Token:
    """Return the same letters as only part of a word, of which the accent, the dictionary and the cues say nothing."""
    word = replace(token.word, marks=tuple(bits & ~Mark.ACUTE for bits in token.word.marks))
    return Token(SyllabifiedWord(word, None, weights.without_evidence), token.shift, token.proclitic)
