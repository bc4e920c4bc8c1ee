"""Syllabification: where the vowels of a word are, and to which syllable the consonants between them belong.

:mod:`tei_scansion.greek.junctions` says which neighbouring vowels make one syllable.
"""

import re
from functools import lru_cache
from itertools import pairwise

from tei_scansion.greek.letters import Word

DIPHTHONGS = frozenset({"αι", "ει", "οι", "υι", "αυ", "ευ", "ου", "ηυ", "ωυ"})
STOP_LIQUID = frozenset(stop + liquid for stop in "πβφτδθκγχ" for liquid in "λρμν")

#: The letters ``[start:end]`` of a word that make the vowel of one syllable.
Nucleus = tuple[int, int]
Nuclei = tuple[Nucleus, ...]

_VOWEL_RUN = re.compile("[αεηιουω]+")


def vowel_runs(word: Word) -> Nuclei:
    """Return the start and end of each unbroken run of vowel letters."""
    return tuple(map(re.Match.span, _VOWEL_RUN.finditer(word.letters)))


@lru_cache(maxsize=50_000)
def nuclei(runs: Nuclei, joined: tuple[int, ...]) -> Nuclei:
    """Cut *runs* of vowels into the nuclei of syllables. A letter at an index in *joined* stays with the one before."""
    found: list[Nucleus] = []
    for start, end in runs:
        found += pairwise([start, *(at for at in range(start + 1, end) if at not in joined), end])
    return tuple(found)


def next_syllable_start(letters: str, vowel_end: int, next_vowel: int, position: bool) -> int:
    """Return the index at which the next syllable of a word starts: πολ|λάς, but ἄ|ειδε and ὄ|ζος.

    A stop with a liquid is split only if it makes *position*: πατ|ρός, but ἐ|κλίθη.
    """
    cluster = letters[vowel_end:next_vowel]
    if len(cluster) < 2 or (cluster in STOP_LIQUID and not position):
        return vowel_end
    return vowel_end + 1
