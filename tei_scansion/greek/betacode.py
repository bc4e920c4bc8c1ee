"""Beta Code, read as Unicode of the same length, so that every offset stays true."""

import re

_FILLER = "\N{WORD JOINER}"
_LETTERS = dict(zip("abgdezhqiklmncoprstufxywvj", "αβγδεζηθικλμνξοπρστυφχψωϝς", strict=True))
_MARKS = {
    ")": "\N{COMBINING COMMA ABOVE}",
    "(": "\N{COMBINING REVERSED COMMA ABOVE}",
    "/": "\N{COMBINING ACUTE ACCENT}",
    "\\": "\N{COMBINING GRAVE ACCENT}",
    "=": "\N{COMBINING GREEK PERISPOMENI}",
    "+": "\N{COMBINING DIAERESIS}",
    "|": "\N{COMBINING GREEK YPOGEGRAMMENI}",
    "?": "\N{COMBINING DOT BELOW}",
    "^": "\N{COMBINING BREVE}",
}
_TABLE = str.maketrans(
    {**_LETTERS, **{k.upper(): v for k, v in _LETTERS.items()}, **_MARKS, ":": "·", "'": "’", "_": "—"}
)
_ESCAPES = {"%26": "\N{COMBINING MACRON}", "%27": "\N{COMBINING BREVE}", "%": "†"}

_CAPITAL = re.compile(r"\*([()/\\=+|]*)([A-Za-z])")
_ESCAPE = re.compile(r'[%#$&@"\[\]<>{}]\d*|(?<=σ)[123]')
_UNDERSCORED = re.compile(r"[A-Za-z*()/\\=+|^_]+")
#: The end of a word so far, if that is an α, ι or υ which is not the second half of a diphthong.
_DICHRONON = re.compile(r"(?i)(?:a|(?<![aeou])i|(?<![aeho])u|[iu][/\\=]?\+)[()/\\=+|]*$")
_WORD_START = re.compile(r"(?i)\*|[aehouw]?[aehiouwr][()]")
_ACCENT_AHEAD = re.compile(r"(?i)(?:[^_]|(?<=[aiu()])_)*?[/\\=]")
_FINAL_SIGMA = re.compile(f"σ(?![α-ωϝ’\\[\\]{_FILLER}])")
_ACCENTED = re.compile(r"(?i)[aehiouw][()+|]*[/\\=]|^\W*[aehiouwr]{1,2}[()]|^\W*\*[()]|^[a-z]{1,2}'")


def is_beta_code(text: str) -> bool:
    """Whether the words of *text* carry Beta Code's accents, as no Latin or English line does."""
    words = [word for word in text.split() if any(c.isascii() and c.isalpha() for c in word)]
    accented = sum(1 for word in words if _ACCENTED.search(word))
    return 2 * accented > len(words) or (accented > 2 and 3 * accented > len(words))  # in a catalogue half are te


def to_unicode(text: str) -> str:
    """The same verse in decomposed Greek. Signs that have no place in it become word joiners."""
    if "_" in text:
        text = _UNDERSCORED.sub(_with_macrons, text)
    text = _CAPITAL.sub(lambda m: _LETTERS[m[2].lower()].upper() + m[1] + _FILLER, text).translate(_TABLE)
    text = _FINAL_SIGMA.sub("ς", _ESCAPE.sub(_escape, text))
    return text.replace("*", _FILLER)


def _with_macrons(match: re.Match[str]) -> str:
    """``_`` is the TLG's dash and Perseus' macron. It is a dash where a word of its own stands on each side."""
    done, (word, *pieces) = "", match[0].split("_")
    for index, piece in enumerate(pieces):
        rest = "_".join(pieces[index : index + 9])
        starts_word = _WORD_START.match(rest) or (re.search(r"[/\\=]", word) and _ACCENT_AHEAD.match(rest))
        if piece and _DICHRONON.search(word[-9:]) and (piece[0] in "()/\\=+|" or not starts_word):
            word += "\N{COMBINING MACRON}" + piece
        else:
            done, word = f"{done}{word}_", piece
    return done + word


def _escape(match: re.Match[str]) -> str:
    sign = _ESCAPES.get(match[0], match[0][0] if match[0][0] in '[]<>{}"' else "")
    return sign.ljust(len(match[0]), _FILLER)
