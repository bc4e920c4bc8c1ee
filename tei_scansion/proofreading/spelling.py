"""The laws of Greek spelling: which consonants can stand together, and where an accent or a breathing can stand."""

import re
from functools import lru_cache

from tei_scansion.greek.letters import VOWELS, Mark, Word

#: The consonants that can start a word, and then those that can start a syllable inside one.
_ONSET = "[πβφκγχθ][λρν]|[τδ]ρ|τ[λμζ]|δ[μν]|[κθ]μ|[πκ]τ|[φχ]θ|[βγ]δ|μν|σ[πτκφθχβ][λρ]?|[σζ]μ|σδ|.?ϝ.?|.?"
_INNER_ONSET = f"{_ONSET}|[γχξ]μ|τν|[πκ]τρ|χθρ|σ[θχπ][μν]"
_AT_START = re.compile(f"{_ONSET}|[ξχφ]σ")  # Early inscriptions write ξσ, χσ and φσ.
#: The first consonant may close a syllable. A nasal follows the place of the next, and ἐκ and εἰσ stand before all.
_INSIDE = re.compile(
    f"(?:[λρσκ](?!λ)|[λρσκ](?=λ$)|μ(?=[πβφψμ])|γ(?=[κγχξβ])|ν(?=[τδθνσζλ])|π(?=[πφ])|[τθ](?=[τθ])|β(?=β)|δ(?=δ))?"
    f"(?:{_INNER_ONSET})|[ξχφ]σ|ξσ?[τπκ]|γκτρ?"
)
#: The consonants that can end a word.
_AT_END = re.compile("[νρσξψ]?|[γρ]ξ|[λνρξχφ]σ")
#: Prepositions that have lost their vowel, and little words that take the sound of the next: κὰπ πεδίον, τὸμ πόλεμον.
_CLIPPED = re.compile(".*(?:ου[κχ]|εκ)|[κτχ]?(?:[εαηω]|ου)[κγμχ]|κα[βδλπτ]|[αυε][πβ]|πο[τκδ]|(?:το|[σξ]υ|με)[μγλ]")
#: Where two words are written as one, the first keeps its ν: ὅνπερ, τήνγε, πάνλευκος.
_SEAM = re.compile("ν(?=περ$|γ[εαι]?$)|(?<=^εν)|(?<=^(?:παν|συν|νυν))")
_CLUSTER = re.compile("[^αεηιουω]{2,}")
#: In a Latin name, ου before ι is a consonant: Ὀκτάουιος.
_SYLLABLE = re.compile("ουι|[αεοηω][ιυ]|υι|[αεηιουω]")
#: Enclitics that are written as one with their word, and leave its accent alone.
_SUFFIX = re.compile("(?:δε|περ|τε|γε|τι[σν]?|τιν(?:[αι]|[οεα]σ|ων|οιν)|τισιν?|(?<=^η)που|ποτε|νυν|δεσσ?ιν?)$")
_ELIDED_SUFFIX = re.compile("(?:δ|τιν|ποτ|ποθ)$")
#: An ending whose vowel is surely long. The -εως and -ως of πόλεως and δύσερως count as short for the accent.
_LONG_ENDING = re.compile("(?:η|ηι|(?<![ερλ])ωι?|ου|ευ|ει|[αο]ι(?=.))[νρσξψ]?$")


def fault_of(word: Word) -> str:
    """Return why *word* cannot be Greek, or an empty string. A word without accent or breathing is not judged."""
    if VOWELS.isdisjoint(word.letters) or not any(bits & (Mark.ACCENT | Mark.BREATHING) for bits in word.marks):
        return ""
    return _of_consonants(word) or _of_accent(word) or _of_breathing(word)


def syllables_in(letters: str) -> int:
    """Count the syllables of a word roughly: any two vowels that could be a diphthong count as one."""
    return len(_SYLLABLE.findall(letters))


@lru_cache(maxsize=5_000)
def _cluster_fault(cluster: str) -> str:
    """Return why some consonants cannot stand together. ``^`` and ``$`` in *cluster* are the ends of the word."""
    letters = cluster.strip("^$")
    if cluster[0] == "^":
        return "" if _AT_START.fullmatch(letters) else f"no word begins with {letters}"
    if cluster[-1] == "$":
        return "" if _AT_END.fullmatch(letters) else f"no word ends in {re.sub('σ$', 'ς', letters)}"
    return "" if _INSIDE.fullmatch(letters) else f"no word has {letters}"


def _of_consonants(word: Word) -> str:
    """Return the fault of the first cluster of consonants that cannot stand where it does."""
    letters = word.letters
    # Foreign names do not decline, and have the accent on the last syllable: Ἰσραήλ.
    is_name = syllables_in(letters) > 1 and word.marks[-2] & Mark.ACCENT and letters[-2] in VOWELS
    end = "" if word.elided or is_name or _CLIPPED.fullmatch(letters) else "$"
    clusters = _CLUSTER.findall(f"^{_SEAM.sub('ε', letters)}{end}")
    return next(filter(None, map(_cluster_fault, clusters)), "")


def _of_accent(word: Word) -> str:
    """Return the fault of an accent that stands too far from the end, or on a letter that cannot bear it."""
    letters, marks = word.letters, word.marks
    accents = [at for at, bits in enumerate(marks) if bits & Mark.ACCENT]
    if not accents:
        return ""
    at = accents[0]
    circumflex = marks[at] & Mark.CIRCUMFLEX
    if letters[at] not in VOWELS:
        return "an accent on a consonant"
    if circumflex and letters[at] in "εο" and not marks[at] & Mark.MACRON and letters[at + 1 : at + 2] != "ι":
        return f"a circumflex on {letters[at]}"
    if (at == 0 and letters[0] == "ω") or any(bits & Mark.BREATHING for bits in marks[at + 1 :]):
        return ""  # crasis may keep the accents of both words: ὦγαθέ, τύχἀγαθῇ
    suffix = (_ELIDED_SUFFIX if word.elided else _SUFFIX).search(letters, at + 1)
    stem = letters[: suffix.start()] if suffix else letters
    # Any two vowels that could be a diphthong count as one, so that the count is never too high.
    starts = [syllable.start() for syllable in _SYLLABLE.finditer(stem)]
    after = sum(start > at for start in starts)
    if len(accents) > 1 and accents[1] < starts[-1]:
        return "two accents"
    if after > 2:
        return "an accent before the third syllable from the end"
    if circumflex and after == 2:
        return "a circumflex on the third syllable from the end"
    if after == (1 if circumflex else 2) and not word.elided and _ends_long(word, stem):
        return "its accent needs a short last syllable"
    return ""


def _ends_long(word: Word, stem: str) -> bool:
    ending = _LONG_ENDING.search(stem)
    return bool(ending) and not any(bits & Mark.DIAERESIS for bits in word.marks[len(stem) - 2 :])


def _of_breathing(word: Word) -> str:
    """Return the fault of a breathing inside a word. It is right only on the long vowel of a crasis: κἀγώ, χὐπό."""
    letters, marks = word.letters, word.marks
    for at in range(1, len(letters)):
        if marks[at] & Mark.BREATHING and letters[at] in "εοιυ" and letters[at - 1] not in VOWELS:
            is_crasis = letters[at - 1] in "κχ" or letters[at : at + 2] in ("ου", "οι", "ει", "ευ")
            if not is_crasis:
                return "a breathing inside the word"
    return ""


def lacks_breathing(word: Word) -> bool:
    """Tell whether an accented word starts with a vowel that has no breathing. Some editions print none at all.

    A word of one letter needs its breathing even without an accent.
    """
    marks = word.marks
    needs_one = len(marks) == 1 or any(bits & Mark.ACCENT for bits in marks)
    return word.letters[0] in VOWELS and needs_one and not any(bits & Mark.BREATHING for bits in marks[:3])
