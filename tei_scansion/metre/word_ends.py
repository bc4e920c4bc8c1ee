"""Word ends, packed into an integer: bit *n* is a word end after *n* syllables. Only this file shifts it."""

from collections.abc import Iterable

from tei_scansion.base.memo import Memo

WordEnds = int

#: ``AFTER[n]`` is one word end, after *n* syllables. Sets are joined with ``|`` and met with ``&``.
AFTER: Memo[int, WordEnds] = Memo(lambda syllables: 1 << syllables)
ANYWHERE: WordEnds = -1


def after_each(counts: Iterable[int]) -> WordEnds:
    return sum(AFTER[count] for count in set(counts))


def without_syllable(ends: WordEnds, syllable: int) -> WordEnds:
    """The word ends once *syllable*, the last of its word, is sounded with the next."""
    return ends & (2 << syllable) - 1 | ends >> syllable + 2 << syllable + 1
