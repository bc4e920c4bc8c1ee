"""Write a mended word as the edition would print it, with its capitals, its sigma, its script and its Unicode form."""

import re

from unicodedata2 import normalize

from tei_scansion.greek.letters import APOSTROPHES, ELIDED, Mark
from tei_scansion.greek.words import is_greek
from tei_scansion.proofreading.known import WordForm

_ACUTE, _GRAVE = "\N{COMBINING ACUTE ACCENT}", "\N{COMBINING GRAVE ACCENT}"
_SUBSCRIPT = "\N{COMBINING GREEK YPOGEGRAMMENI}"
_SIGNS = {
    Mark.SMOOTH: "\N{COMBINING COMMA ABOVE}",
    Mark.ROUGH: "\N{COMBINING REVERSED COMMA ABOVE}",
    Mark.DIAERESIS: "\N{COMBINING DIAERESIS}",
    Mark.ACUTE: _ACUTE,
    Mark.CIRCUMFLEX: "\N{COMBINING GREEK PERISPOMENI}",
}
_LAST_ACUTE = re.compile(f"{_ACUTE}(?=[^αεηιουω{ELIDED}]*$)")
_OXIA = dict(zip("άέήίόύώΐΰ", "\u1f71\u1f73\u1f75\u1f77\u1f79\u1f7b\u1f7d\u1fd3\u1fe3", strict=True))
_BETA_CODE = str.maketrans(
    "αβγδεζηθικλμνξοπρσςτυφχψωϝ" + "".join(_SIGNS.values()) + _GRAVE + _SUBSCRIPT + ELIDED,
    "abgdezhqiklmncoprsstufxywv" + ")(+/=\\|'",
)


def spelled(form: WordForm, *, grave: bool) -> str:
    """Return *form* in small, decomposed letters. With *grave*, an acute on the last syllable becomes a grave."""
    text = "".join(
        _SUBSCRIPT if bits & Mark.SUBSCRIPT else letter + "".join(sign for bit, sign in _SIGNS.items() if bits & bit)
        for letter, bits in zip(*form, strict=True)
    )
    if grave and sum(bool(bits & Mark.ACCENT) for bits in form.marks) == 1 and form.letters not in ("τισ", "τι"):
        text = _LAST_ACUTE.sub(_GRAVE, text)
    return re.sub("σ$", "ς", text)


def has_grave(word: str) -> bool:
    return _GRAVE in normalize("NFD", word)


def with_acute(word: str) -> str:
    """Return *word*, which is in Greek letters or in Beta Code, with an acute in place of its grave."""
    if not has_grave(word):
        return word.replace("\\", "/")
    return normalize("NFD" if normalize("NFD", word) == word else "NFC", normalize("NFD", word).replace(_GRAVE, _ACUTE))


def retyped(word: str, like: str, text: str) -> str:
    """Return *word* with the capital of the word *like*, and in the script and the Unicode form of the verse *text*."""
    letters = [letter for letter in like if letter.isalpha() and letter not in APOSTROPHES]
    is_capital = bool(letters) and letters[0].isupper()
    if not is_greek(text):
        return _in_beta_code(word, is_capital, text)
    if len(letters) > 1 and text.isupper():
        word = word.upper()
    elif is_capital:
        word = word[0].upper() + word[1:]
    apostrophe = re.search(rf"(?<=\w)[{APOSTROPHES}]", f"{like} {text}")
    word = word.replace(ELIDED, apostrophe[0] if apostrophe else ELIDED)
    if re.search("[ϲϹ]", text):
        word = word.translate(str.maketrans("σςΣ", "ϲϲϹ"))
    if normalize("NFD", text) == text:
        return word
    word = normalize("NFC", word)
    return word.translate(str.maketrans(_OXIA)) if not set(_OXIA.values()).isdisjoint(text) else word


def _in_beta_code(word: str, is_capital: bool, text: str) -> str:
    code = word.translate(_BETA_CODE)
    if is_capital:
        code = re.sub(r"^(.)([()/\\=]*)", r"*\2\1", code)
    return code.upper() if text.isupper() else code
