"""A set of word ends is held as an integer, in which bit *n* stands for a word end after *n* syllables."""

from collections.abc import Iterable

from tei_scansion.base.memo import Memo

WordEnds = int

#: ``AFTER[n]`` is the set with one word end, after *n* syllables. ``|`` gives the union of sets, and ``&`` their
#: intersection.
AFTER: Memo[int, WordEnds] = Memo(lambda syllables: 1 << syllables)


def after_each(counts: Iterable[int]) -> WordEnds:
    """Return the set with a word end after each of these numbers of syllables."""
    return sum(AFTER[count] for count in set(counts))


def without_syllable(ends: WordEnds, syllable: int) -> WordEnds:
    """Return the word ends after *syllable*, the last of its word, has been merged with the next syllable."""
    earlier = ends & (AFTER[syllable + 1] - 1)
    later = ends >> (syllable + 2)
    return earlier | (later << (syllable + 1))
