"""Whether a run of letters could be an appositive, for text in which the ends of words are still in doubt."""

from tei_scansion.greek import appositives
from tei_scansion.greek.letters import Word, read_word

_FORWARD = frozenset(read_word(spelling).letters for spelling in appositives.PREPOSITIVES.split())
_BACK = frozenset(read_word(spelling).letters for spelling in appositives.POSTPOSITIVES.split())


def leans_forward(word: Word) -> bool:
    """An article, preposition, conjunction or negative."""
    return word.letters in _FORWARD


def leans_back(word: Word) -> bool:
    """An enclitic, or a particle that cannot open a clause."""
    return word.letters in _BACK
