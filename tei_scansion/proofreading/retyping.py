"""Write a mended word as the edition would print it, with its capitals, its sigma, its script and its Unicode form."""

import re
from difflib import SequenceMatcher

from unicodedata2 import normalize

from tei_scansion.base.signs import FILLER
from tei_scansion.greek.letters import APOSTROPHES, ELIDED, PASSED_OVER, Mark
from tei_scansion.greek.words import is_greek
from tei_scansion.lexicon.dictionary import WordForm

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
#: What an editor adds to a letter and a mend must keep: a dot below it, a macron or a breve, and a bracket or a hyphen
#: behind it. The first group is a sign that belongs to the letter.
_GREEK_SIGN = re.compile(f"([\u0323\u0304\u0306])|[-‐‑]\\s*|(?!{FILLER})[{re.escape(PASSED_OVER)}]")
_BETA_SIGN = re.compile(r"([?^_]|%2[67])|-\s*|[\[\]<>{}%#$&@]\d*")
#: A letter, an apostrophe or a space, with the marks and the signs that follow it.
_GREEK_LETTER = re.compile(f"(?s).(?:{_GREEK_SIGN.pattern}|[\u0300-\u036f{FILLER}])*")
_BETA_LETTER = re.compile(rf"(?s).(?:{_BETA_SIGN.pattern}|[()/\\=+|{FILLER}])*")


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
    return _in_form_of(text, word)


def _in_form_of(text: str, word: str) -> str:
    """Return *word* composed or decomposed as the verse *text* is, and with the same characters for the acute."""
    if normalize("NFD", text) == text:
        return normalize("NFD", word)
    word = normalize("NFC", word)
    return word.translate(str.maketrans(_OXIA)) if not set(_OXIA.values()).isdisjoint(text) else word


def _in_beta_code(word: str, is_capital: bool, text: str) -> str:
    code = word.translate(_BETA_CODE)
    if is_capital:
        code = re.sub(r"^(.)([()/\\=]*)", r"*\2\1", code)
    return code.upper() if text.isupper() else code


def with_signs_of(printed: str, mended: str, text: str) -> str:
    """Return *mended* with the editor's signs that stand inside *printed*, each behind the letter that it had.

    Both are written as the verse *text* is. A letter that is dropped takes its dot or macron with it, and leaves its
    bracket to the letter before.
    """
    sign, letter = (_GREEK_SIGN, _GREEK_LETTER) if is_greek(text) else (_BETA_SIGN, _BETA_LETTER)
    old, new = ([match[0] for match in letter.finditer(normalize("NFD", word))] for word in (printed, mended))
    if not any(sign.search(each, 1) for each in old):
        return mended
    matcher = SequenceMatcher(None, [each[0] for each in old], [each[0] for each in new], autojunk=False)
    for _, first, last, new_first, new_last in matcher.get_opcodes():
        for at, each in enumerate(old[first:last], new_first):
            bearer = max(0, min(at, new_last - 1))
            for found in sign.finditer(each, 1):
                if not found[1]:
                    new[bearer] += found[0]
                elif at < new_last:
                    new[at] = new[at][0] + found[0] + new[at][1:] if is_greek(text) else new[at] + found[0]
    return _in_form_of(text, "".join(new))
