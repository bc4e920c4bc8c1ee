"""Syllabification: which neighbouring vowels make one syllable, and where a syllable ends."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from tei_scansion.base.memo import Memo
from tei_scansion.greek.letters import VOWELS, Mark, Word

DIPHTHONGS = frozenset({"αι", "ει", "οι", "υι", "αυ", "ευ", "ου", "ηυ", "ωυ"})
STOP_LIQUID = frozenset(stop + liquid for stop in "πβφτδθκγχ" for liquid in "λρμν")

_DECISIVE = Mark.DIAERESIS | Mark.SUBSCRIPT

#: The letters ``[start:end]`` of a word that make the vowel of one syllable.
Nucleus = tuple[int, int]
Nuclei = tuple[Nucleus, ...]


class Junction(NamedTuple):
    """Two vowel letters side by side."""

    at: int  #: index of the second
    joined: bool  #: whether the spelling makes them one syllable
    licence: str  #: what reading them the other way is called
    printed: bool  #: the spelling leaves no choice: a diaeresis, subscript, tie or accent, or the one sound ου


#: In UTF-8 the second byte of a letter tells which it is, and the first is dropped.
_VOWEL_BYTES, _FIRST_BYTES = {vowel.encode()[1] for vowel in VOWELS}, b"\xce\xcf"
_SHAPE = "".join("V" if byte in _VOWEL_BYTES else "C" for byte in range(256)).encode()
_RUN = re.compile(b"V+")
_RUNS_BY_SHAPE: Memo[bytes, Nuclei] = Memo(lambda shape: tuple(map(re.Match.span, _RUN.finditer(shape))))


def vowel_runs(word: Word) -> Nuclei:
    return _RUNS_BY_SHAPE[word.letters.encode().translate(_SHAPE, _FIRST_BYTES)]


def junctions(word: Word, runs: Nuclei) -> tuple[Junction, ...]:
    """Each place where two vowels meet. Diphthongs pair off from the left: Εὔ-ι-ος."""
    found: tuple[Junction, ...] = ()
    for start, end in runs:
        if end - start > 1:
            is_held = start > _farthest_accent(word, runs)
            found += _junctions_of_run(word.letters[start:end], word.marks[start:end], start, is_held)
    if len(found) == len(runs) == 1 and word.marks[found[0].at] & Mark.BREATHING and word.letters != "ευ":
        return (found[0]._replace(printed=found[0].printed or (found[0].joined and not word.elided)),)  # εἰ, οἱ, οὐκ
    return found


def _farthest_accent(word: Word, runs: Nuclei) -> int:
    """The letter with the accent, if that stands as far from the end as it can; else the length of the word.

    No diphthong after it can be parted. So it is in εἴσεται and ἧμαι, but not in ἄχει.
    """
    marks = word.marks
    if len(runs) > 2 and marks[at := runs[-3][1] - 1] & Mark.ACCENT:
        return at
    return at if len(runs) > 1 and marks[at := runs[-2][1] - 1] & Mark.CIRCUMFLEX else len(marks)


@lru_cache(maxsize=20_000)
def _junctions_of_run(letters: str, marks: Sequence[int], offset: int, is_held: bool) -> tuple[Junction, ...]:
    found = []
    taken = False
    for at in range(1, len(letters)):
        pair, first, second = letters[at - 1 : at + 1], marks[at - 1], marks[at]
        if not taken and pair[1] == "ι" and (pair[0] in "ηω" or (pair[0] in "εο" and first & Mark.MACRON)):
            joined, licence = not second & Mark.ACCENT, "diaeresis"
        elif not taken and pair in DIPHTHONGS and not _starts_diphthong(letters, marks, at):
            # A diphthong has its marks on the second letter, so ἐυ and άι are two syllables.
            joined = not first & (Mark.ACCENT | Mark.BREATHING | Mark.MACRON | Mark.BREVE)
            licence = "diaeresis"
        else:
            joined, licence = False, "consonantal-iota" if pair[0] in "ιυ" and not taken else "synizesis"
        if licence == "diaeresis" and not joined:
            licence = "adscript" if pair in ("ηι", "ωι", "αι") else "synizesis"
        printed = bool(second & _DECISIVE or first & Mark.TIE)
        if printed:
            joined = bool(second & Mark.SUBSCRIPT or first & Mark.TIE)
        is_one_sound = joined and (pair == "ου" or (is_held and pair in DIPHTHONGS))
        found.append(Junction(offset + at, joined, licence, printed or is_one_sound))
        taken = joined
    return tuple(found)


def _starts_diphthong(letters: str, marks: Sequence[int], at: int) -> bool:
    """In μεμαυῖα the υ goes with the ι. In Εὔιος its marks bind it to the vowel before."""
    return letters[at : at + 2] == "υι" and not marks[at] and not marks[at + 1] & Mark.DIAERESIS


@lru_cache(maxsize=50_000)
def nuclei(runs: Nuclei, joined: tuple[int, ...]) -> Nuclei:
    """The vowels of the syllables, when the junctions at *joined* are read as one."""
    found: list[Nucleus] = []
    for start, end in runs:
        found += pairwise([start, *(at for at in range(start + 1, end) if at not in joined), end])
    return tuple(found)


def next_syllable_start(letters: str, vowel_end: int, next_vowel: int, position: bool) -> int:
    """Where the next syllable of a word starts: πολ|λάς, but ἄ|ειδε, ὄ|ζος, and ἐ|κλίθη without *position*."""
    cluster = letters[vowel_end:next_vowel]
    if len(cluster) < 2 or (cluster in STOP_LIQUID and not position):
        return vowel_end
    return vowel_end + 1
