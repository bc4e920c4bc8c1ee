"""Where two vowels meet: the home of synizesis, diaeresis and the other licences that change the count of syllables.

This module says where such a licence is possible and what it is called. :mod:`tei_scansion.lexicon.weights` gives
it a cost, and :mod:`tei_scansion.metre.recovery` tries it.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from tei_scansion.greek.letters import Mark, Word
from tei_scansion.greek.syllables import DIPHTHONGS, Nuclei, Nucleus

#: The two licences by which a word's last vowel is sounded with the first vowel of the next word.
SYNIZESIS_ACROSS_WORDS, UNWRITTEN_ELISION = "synizesis-across-words", "unwritten-elision"

_NEVER_ELIDED = frozenset({"τι", "οτι", "περι", "προ", "το", "ο", "συ"})
#: The words on whose two vowels scholars and editions differ. Each match ends between those vowels.
_DISPUTED = re.compile(
    "(?!ποσ|ποτ|ον)..+(?:[^αεηιουωϝ]ε|[τθ]ο)(?=ιδ(?:η[σνι]?|ηισιν?|ηισ|α[οσνι]?|εω)$)"  # patronymics: Ἀτρεΐδης
    "|(?:ατρ|πηλ)ε(?=ιων)"
    "|δη(?=ι[οω])"  # δηΐων
    "|(?:[ηυ]μ|σφ)ε(?=ασ$)"
)


class Junction(NamedTuple):
    """Two vowel letters side by side in one word."""

    at: int  #: The index of the second letter.
    joined: bool  #: Whether the spelling makes them one syllable.
    licence: str  #: The name of the licence by which they are read the other way.
    #: Whether the spelling leaves no choice, through a diaeresis, a subscript, a tie or an accent. ου never does.
    printed: bool


def junctions(word: Word, runs: Nuclei) -> tuple[Junction, ...]:
    """Return each place in a word's *runs* of vowels where two meet. Diphthongs pair off from the left: Εὔ-ι-ος."""
    found: tuple[Junction, ...] = ()
    for start, end in runs:
        if end - start > 1:
            is_held = start > _farthest_accent(word, runs)
            found += _junctions_of_run(word.letters[start:end], word.marks[start:end], start, is_held)
    # A monosyllable with its breathing on the second vowel is never parted: εἰ, οἱ, οὐκ. But εὖ may stand for ἐΰ.
    if len(found) == len(runs) == 1 and word.marks[found[0].at] & Mark.BREATHING and word.letters != "ευ":
        return (found[0]._replace(printed=found[0].printed or (found[0].joined and not word.elided)),)
    return found


def _farthest_accent(word: Word, runs: Nuclei) -> int:
    """Return the index of the accent if it stands as far from the end as it can, and else the length of the word.

    Parting a diphthong behind such an accent would put it too far back. So it is in εἴσεται and ἧμαι, but not in ἄχει.
    """
    marks = word.marks
    if len(runs) > 2 and marks[at := runs[-3][1] - 1] & Mark.ACCENT:
        return at
    return at if len(runs) > 1 and marks[at := runs[-2][1] - 1] & Mark.CIRCUMFLEX else len(marks)


@lru_cache(maxsize=20_000)
def _junctions_of_run(letters: str, marks: Sequence[int], offset: int, is_held: bool) -> tuple[Junction, ...]:
    """Return the junctions of one run, which starts at *offset*. If it *is_held*, the accent forbids a diaeresis."""
    found = []
    is_taken = False  # Whether the first letter of the pair already belongs to a diphthong.
    for at in range(1, len(letters)):
        pair, first, second = letters[at - 1 : at + 1], marks[at - 1], marks[at]
        if not is_taken and pair[1] == "ι" and (pair[0] in "ηω" or (pair[0] in "εο" and first & Mark.MACRON)):
            joined, licence = not second & Mark.ACCENT, "diaeresis"
        elif not is_taken and pair in DIPHTHONGS and not _starts_diphthong(letters, marks, at):
            # A diphthong has its marks on the second letter, so ἐυ and άι are two syllables.
            joined = not first & (Mark.ACCENT | Mark.BREATHING | Mark.MACRON | Mark.BREVE)
            licence = "diaeresis"
        else:
            joined, licence = False, "consonantal-iota" if pair[0] in "ιυ" and not is_taken else "synizesis"
        if licence == "diaeresis" and not joined:
            licence = "adscript" if pair in ("ηι", "ωι", "αι") else "synizesis"
        printed = bool(second & (Mark.DIAERESIS | Mark.SUBSCRIPT) or first & Mark.TIE)
        if printed:
            joined = bool(second & Mark.SUBSCRIPT or first & Mark.TIE)
        is_one_sound = joined and (pair == "ου" or (is_held and pair in DIPHTHONGS))
        found.append(Junction(offset + at, joined, licence, printed or is_one_sound))
        is_taken = joined
    return tuple(found)


def _starts_diphthong(letters: str, marks: Sequence[int], at: int) -> bool:
    """Whether the υ at this index goes with the ι after it, as in μεμαυῖα. In Εὔιος its marks bind it to the ε."""
    return letters[at : at + 2] == "υι" and not marks[at] and not marks[at + 1] & Mark.DIAERESIS


def disputed_junction(word: Word) -> int:
    """Return the index of the second of two vowels on which scholars differ, or 0 if the word has no such place.

    One rule settles them all: they are apart wherever the metre allows. Joining them is the licence ``contraction``.
    """
    match = _DISPUTED.match(word.letters)
    if not match:
        return 0
    at = match.end()
    # An accent further on marks an adjective and not a patronymic: φιλομμειδής.
    is_adjective = word.letters[at + 1] == "δ" and any(bits & Mark.ACCENT for bits in word.marks[at + 1 :])
    return 0 if is_adjective else at


def licence_across(word: Word, last: Nucleus, is_long: bool) -> str | None:
    """Return the licence by which the *last* vowel of a word could be sounded with the next word, if there is one."""
    if word.elided or last[1] < len(word.letters) or word.letters in _NEVER_ELIDED:
        return None
    return SYNIZESIS_ACROSS_WORDS if is_long else UNWRITTEN_ELISION


def licences_of(word: Word, nucleus: Nucleus, of_word: Iterable[Junction], disputed: int) -> Iterator[str]:
    """Yield the licences by which the letters of *nucleus*, and no more or fewer, make one syllable.

    *of_word* are the junctions of the word, and *disputed* is the index of its disputed one, or 0.
    """
    start, end = nucleus
    for junction in of_word:
        is_adscript = word.letters[junction.at - 1 : junction.at + 1] in ("ηι", "ωι")
        if junction.at == start:
            if junction.joined and not is_adscript:
                yield "diaeresis"
        elif start < junction.at < end:
            if junction.licence not in ("diaeresis", "adscript") and (junction.printed or junction.at != disputed):
                yield junction.licence
            elif junction.printed:
                continue
            elif junction.at == disputed:
                yield "contraction"
            elif junction.licence == "adscript" or is_adscript:
                yield "adscript"
