"""What spelling and accent tell of the length of a vowel."""

from tei_scansion.greek.letters import Mark, Word
from tei_scansion.greek.syllables import DIPHTHONGS, Nuclei

_ONE_SOUND = DIPHTHONGS | {"ηι", "ωι"}
_NATURE = dict.fromkeys("ηω", "long-vowel") | dict.fromkeys("εο", "short-vowel")
_QUANTITY_MARKS = Mark.MACRON | Mark.BREVE
_ENCLITIC_ENDINGS = ("τι", "τισ", "τιν", "τινα", "τινι")


def vowel_kinds(word: Word, nuclei: Nuclei) -> list[str]:
    """Return for each nucleus the name of the rule that gives its length by nature.

    Where no rule does, the kind is ``dichronon`` for α, ι or υ, and ``glide`` for ι or υ sounded with the next vowel.
    """
    letters, marks = word.letters, word.marks
    kinds = []
    for start, end in nuclei:
        bits = marks[start]
        if end - start == 1:
            kind = _NATURE.get(letters[start], "dichronon")
        else:
            bits |= marks[end - 1]
            if letters[start:end] in _ONE_SOUND:
                kind = "diphthong"
            else:
                kind = "glide" if letters[start] in "ιυ" else "synizesis"
        if bits & ~Mark.ACUTE:
            if bits & _QUANTITY_MARKS == Mark.MACRON and letters[start] in "εο":  # Old alphabets write η and ω so.
                kind = "long-vowel" if end - start == 1 else "diphthong"
            elif bits & _QUANTITY_MARKS == Mark.MACRON:
                kind = "macron"
            elif bits & _QUANTITY_MARKS == Mark.BREVE:
                kind = "breve"
            elif bits & Mark.CIRCUMFLEX and kind != "synizesis":
                kind = "circumflex"
            elif bits & Mark.SMOOTH and kind == "dichronon" and start and is_crasis(word, start):
                kind = "crasis"
        kinds.append(kind)
    if len(kinds) > 1 and not word.elided and "dichronon" in kinds[-2:]:
        _use_accent(word, nuclei, kinds)
    return kinds


def is_crasis(word: Word, start: int) -> bool:
    """Whether the vowel at *start* has a coronis: a breathing after the opening consonants, as in κἀγώ and τοὔνεκα."""
    breathed = any(bits & Mark.BREATHING for bits in word.marks[start : start + 2])
    return breathed and 0 < start <= 2 and not set(word.letters[:start]) & set("αεηιουω")


def _use_accent(word: Word, nuclei: Nuclei, kinds: list[str]) -> None:
    """Change the last two *kinds* where the accent shows the length of a vowel, by the law of limitation."""
    marks = word.marks
    penult = marks[nuclei[-2][1] - 1] & Mark.ACCENT
    antepenult = len(nuclei) > 2 and marks[nuclei[-3][1] - 1] & Mark.ACUTE
    if kinds[-1] == "dichronon":
        if antepenult or kinds[-2] == "circumflex":  # ἄλγεα, μοῦσα
            kinds[-1] = "short-by-accent"
        elif penult and kinds[-2] in ("long-vowel", "diphthong") and not word.letters.endswith(_ENCLITIC_ENDINGS):
            kinds[-1] = "long-by-accent"  # χώρα, but not οὔτις
    elif penult and kinds[-1] == "short-vowel":  # φίλος: a long ι would have the circumflex
        kinds[-2] = "short-by-accent"
