"""The cues of a choice, which are the features of a logistic regression. Scanning and training share them.

A cue is a stretch of one word around the letters in question, which are in capitals: ``^ψΥχ`` is a stem, ``Ασ$`` is
an ending, and ``^ψΥχασ$`` is the whole form. No cue reaches beyond a word. One that starts with ``*`` is what
Morpheus says of the letter. Stored models have their weights under these strings, so the strings must not change.
"""

from collections.abc import Callable
from operator import itemgetter
from typing import Any

from tei_scansion.base.memo import Memo
from tei_scansion.greek import quantity
from tei_scansion.greek.junctions import Junction
from tei_scansion.greek.letters import Mark, Word
from tei_scansion.greek.quantity import Context
from tei_scansion.greek.syllables import Nuclei, Nucleus

#: The name of a table of weights, and the keys to look up in it.
Cues = tuple[str, tuple[str, ...]]

_ALL = 99
# A window is a number of letters to the left of the vowel and a number to its right.
_MANY = (
    (0, 1), (1, 1), (0, 2), (1, 2), (2, 1), (2, 2), (0, 3), (3, 1), (1, 3),
    (_ALL, 1), (_ALL, 2), (_ALL, 3), (_ALL, 4), (0, _ALL), (1, _ALL), (2, _ALL), (_ALL, _ALL),
)  # fmt: skip
_ENDINGS = ((0, _ALL), (1, _ALL), (2, _ALL), (3, _ALL), (4, _ALL), (_ALL, _ALL))
_FEW_ENDINGS = ((0, _ALL), (2, _ALL), (_ALL, _ALL))


def _cutters(windows: tuple[tuple[int, int], ...]) -> Memo[Nucleus, Callable[[str], Any]]:
    """Return for each place in a word a function that cuts all these *windows* out of its spelling at once."""

    def cutter(span: Nucleus) -> Callable[[str], Any]:
        start, end = span[0] + 1, span[1] + 1
        return itemgetter(*(slice(max(0, start - left), end + right) for left, right in windows))

    return Memo(cutter, 1_000)


_CUT_MANY, _CUT_ENDINGS, _CUT_FEW_ENDINGS = _cutters(_MANY), _cutters(_ENDINGS), _cutters(_FEW_ENDINGS)
#: The table in which a syllable is weighed, by the rule that would make it short. All others are weighed in "length".
_TABLE_BY_RULE = {
    "short-vowel": "lengthening",
    "stop-liquid-short": "stop-liquid",
    "correption": "correption",
    "internal-correption": "correption",
    "short-before-cluster": "cluster",
}
#: The environments in which the next word bears on the quantity, each with the table of its weights.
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
_PRINTED = Mark.ACCENT | Mark.BREATHING


def _spelled(word: Word, start: int, end: int) -> str:
    letters = word.letters
    return f"^{letters[:start]}{letters[start:end].upper()}{letters[end:]}{'’' if word.elided else '$'}"


def accent_of(word: Word, nuclei: Nuclei) -> str:
    """Name the first accent and its syllable from the end: ``/3`` is proparoxytone, ``~2`` properispomenon."""
    marks = word.marks
    for index, (start, end) in enumerate(nuclei):
        if accent := (marks[start] | marks[end - 1]) & Mark.ACCENT:
            return f"{'/' if accent == Mark.ACUTE else '~'}{len(nuclei) - index}"
    return "/0"


def of_context(context: Context) -> Cues:
    """Return the cue that tells how often this kind of syllable is long, whatever the word."""
    return "context", (context.name,)


def table_for(context: Context) -> str:
    """Return the name of the table in which a syllable in this context is weighed."""
    return _TABLE_BY_RULE.get(context.if_short or "", "length")


def of_syllable(word: Word, nucleus: Nucleus, context: Context, accent: str, from_end: int, analysis: str = "") -> Cues:
    """Return the cues to a syllable's length that lie in its own word. The last syllable is 1 *from_end*.

    *analysis* is what Morpheus says of each letter, as the dictionary has it.
    """
    table = table_for(context)
    start, end = nucleus
    if table == "lengthening" and from_end > 1:  # An open ε or ο inside a word is nearly always short.
        return table, (f"{end}{word.letters[: end + 3]}",)
    spelled = _spelled(word, start, end)
    if table == "lengthening":
        return table, _CUT_FEW_ENDINGS[nucleus](spelled)
    accented = f"{spelled[start + 1 : end + 1]}{from_end}{accent}"
    keys: tuple[str, ...] = (accented, spelled + accent, spelled[start + 1 :] + accent)
    if analysis and context.vowel == "dichronon":
        place = "final" if from_end == 1 else "initial" if start == 0 else "inner"
        keys += (f"*{analysis[start]}", f"*{analysis[start]}{place}", f"*{analysis[start]}{context.environment}")
    if from_end > 1:
        return table, _CUT_MANY[nucleus](spelled) + keys
    return table, _CUT_ENDINGS[nucleus](spelled) + keys


def depends_on_next_word(context: Context, onset: str) -> bool:
    """Whether a word with this *onset* bears on the quantity of the syllable before it. In ἄνδρ’ ἀγαθόν it does not."""
    return _ACROSS_WORDS.get(context.environment, "") == _ACROSS_WORDS.get(onset)


def of_next_word(word: Word, proclitic: str, onset: str) -> Cues:
    """Return the cues to what a word does to the syllable before it: ἄναξ, μέγαρον, Σκάμανδρος."""
    spelled = f"{proclitic}{'῾' if word.marks[0] & Mark.ROUGH else ''}{word.letters}$"
    keys = spelled[:1], spelled[:2], spelled[:3], spelled[:4], spelled[:5], spelled
    return _ACROSS_WORDS[onset], keys


def of_junction(word: Word, junction: Junction, analysis: str = "") -> Cues:
    """Return the cues to whether two vowels of a word are sounded as one."""
    at, marks = junction.at, word.marks
    spelled = _spelled(word, at - 1, at + 1)
    printed = f"{marks[at - 1] & _PRINTED}.{marks[at] & _PRINTED}"
    keys = [junction.licence, spelled[at : at + 2] + printed, spelled + printed, spelled[at:] + printed]
    if analysis and junction.licence == "diaeresis":
        keys.append(f"*{analysis[at]}")
    table = "diphthong" if junction.licence in ("diaeresis", "adscript") else "synizesis"
    return table, (*_CUT_MANY[at - 1, at + 1](spelled), *keys)


def of_word_end(word: Word, nucleus: Nucleus, licence: str) -> Cues:
    """Return the cues to whether a word's last vowel is sounded with the next word, as that of δή or ἐπεί may be."""
    spelled = _spelled(word, *nucleus)
    return licence, ("", spelled[nucleus[0] + 1 :], spelled)
