"""Word evidence: the cues by which a choice is weighed. Scanning and training read them from here alike.

A cue is a stretch of one word around the letters in question, which are in capitals:
``^ψΥχ`` is a stem, ``Ασ$`` an ending, ``^ψΥχασ$`` the whole form. None reaches beyond a word.
"""

from collections.abc import Callable
from operator import itemgetter
from typing import Any

from tei_scansion.base.memo import Memo
from tei_scansion.greek import quantity
from tei_scansion.greek.letters import Mark, Word
from tei_scansion.greek.quantity import Context
from tei_scansion.greek.syllables import Junction, Nuclei, Nucleus

#: The name of a table of weights, and the keys to look up in it.
Cues = tuple[str, tuple[str, ...]]

_ALL = 99
# Letters to the left and to the right.
_MANY = (
    (0, 1), (1, 1), (0, 2), (1, 2), (2, 1), (2, 2), (0, 3), (3, 1), (1, 3),
    (_ALL, 1), (_ALL, 2), (_ALL, 3), (_ALL, 4), (0, _ALL), (1, _ALL), (2, _ALL), (_ALL, _ALL),
)  # fmt: skip
_ENDINGS = ((0, _ALL), (1, _ALL), (2, _ALL), (3, _ALL), (4, _ALL), (_ALL, _ALL))
_FEW_ENDINGS = ((0, _ALL), (2, _ALL), (_ALL, _ALL))


def _cutters(windows: tuple[tuple[int, int], ...]) -> Memo[Nucleus, Callable[[str], Any]]:
    def cutter(span: Nucleus) -> Callable[[str], Any]:
        start, end = span[0] + 1, span[1] + 1
        return itemgetter(*(slice(max(0, start - left), end + right) for left, right in windows))

    return Memo(cutter, 1_000)


_CUT_MANY, _CUT_ENDINGS, _CUT_FEW_ENDINGS = _cutters(_MANY), _cutters(_ENDINGS), _cutters(_FEW_ENDINGS)
_TABLE_BY_RULE = {
    "short-vowel": "lengthening",
    "stop-liquid-short": "stop-liquid",
    "correption": "correption",
    "internal-correption": "correption",
    "short-before-cluster": "cluster",
}
#: The sequels in which the next word has a say, each with its table.
_ACROSS_WORDS = {
    quantity.INITIAL_CONSONANT: "before-consonant",
    quantity.INITIAL_LIQUID: "before-consonant",
    quantity.INITIAL_MUTA_CUM_LIQUIDA: "before-consonant",
    quantity.WEAK_CLUSTER: "before-consonant",
    quantity.HIATUS: "before-vowel",
    quantity.DIGAMMA_HIATUS: "before-vowel",
    quantity.FINAL_CONSONANT: "before-vowel",
    quantity.DIGAMMA_CONSONANT: "before-vowel",
}
_ACCENT_NAMES: Memo[tuple[int, int], str] = Memo(lambda key: f"{'/' if key[0] == Mark.ACUTE else '~'}{key[1]}")
_PRINTED = Mark.ACCENT | Mark.BREATHING


def _spelled(word: Word, start: int, end: int) -> str:
    letters = word.letters
    return f"^{letters[:start]}{letters[start:end].upper()}{letters[end:]}{'’' if word.elided else '$'}"


def accent_of(word: Word, nuclei: Nuclei) -> str:
    """The first accent and its syllable from the end: ``/3`` is proparoxytone, ``~2`` properispomenon."""
    marks = word.marks
    for index, (start, end) in enumerate(nuclei):
        if accent := (marks[start] | marks[end - 1]) & Mark.ACCENT:
            return _ACCENT_NAMES[accent, len(nuclei) - index]
    return "/0"


def of_context(context: Context) -> Cues:
    """How often the rule holds for this kind of syllable, whatever the word."""
    return "context", (context.name,)


def of_syllable(word: Word, nucleus: Nucleus, context: Context, accent: str, from_end: int) -> Cues:
    """What the word itself says of a syllable's length."""
    table = _TABLE_BY_RULE.get(context.if_short or "", "length")
    start, end = nucleus
    if table == "lengthening" and from_end > 1:  # the commonest case, and nearly always short
        return table, (f"{end}{word.letters[: end + 3]}",)
    spelled = _spelled(word, start, end)
    if table == "lengthening":
        return table, _CUT_FEW_ENDINGS[nucleus](spelled)
    accented = f"{spelled[start + 1 : end + 1]}{from_end}{accent}"
    keys = (accented, spelled + accent, spelled[start + 1 :] + accent)
    if from_end > 1:
        return table, _CUT_MANY[nucleus](spelled) + keys
    return table, _CUT_ENDINGS[nucleus](spelled) + keys


def hears_next_word(context: Context, onset: str) -> bool:
    """Whether a word that starts so has a say in the last syllable before it. None has in ἄνδρ’ ἀγαθόν."""
    return _ACROSS_WORDS.get(context.sequel, "") == _ACROSS_WORDS.get(onset)


def of_next_word(word: Word, proclitic: str, onset: str) -> Cues:
    """What the start of a word does to the syllable before it: ἄναξ, μέγαρον, Σκάμανδρος."""
    spelled = f"{proclitic}{'῾' if word.marks[0] & Mark.ROUGH else ''}{word.letters}$"
    keys = spelled[:1], spelled[:2], spelled[:3], spelled[:4], spelled[:5], spelled
    return _ACROSS_WORDS[onset], keys


def of_junction(word: Word, junction: Junction) -> Cues:
    """What the word says for sounding two vowels as one."""
    at, marks = junction.at, word.marks
    spelled = _spelled(word, at - 1, at + 1)
    printed = f"{marks[at - 1] & _PRINTED}.{marks[at] & _PRINTED}"
    keys = (junction.licence, spelled[at : at + 2] + printed, spelled + printed, spelled[at:] + printed)
    table = "diphthong" if junction.licence in ("diaeresis", "adscript") else "synizesis"
    return table, _CUT_MANY[at - 1, at + 1](spelled) + keys


def of_word_end(word: Word, nucleus: Nucleus, licence: str) -> Cues:
    """What the word says for sounding its last vowel with the next word: δή, ἐπεί."""
    spelled = _spelled(word, *nucleus)
    return licence, ("", spelled[nucleus[0] + 1 :], spelled)
