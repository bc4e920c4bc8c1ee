"""Convert Beta Code to Unicode text of the same length, so that an offset in one is the same offset in the other."""

import re

from tei_scansion.base.signs import FILLER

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
#: The escapes that bear on the verse. Any other that starts with ``%`` is punctuation or a critical sign.
_ESCAPES = {
    **{"%26": "\N{COMBINING MACRON}", "%27": "\N{COMBINING BREVE}", "%": "†"},
    **{"%40": "⏑", "%41": "–", "%42": "⏕", "%43": "×", "%44": "⏒", "%45": "⏓", "%46": "⏔"},
    **{"#": "\N{GREEK NUMERAL SIGN}", "#22": "͵", "#1": "ϟ", "#2": "ϛ", "#3": "ϙ", "#4": "ϟ", "#5": "ϡ"},
}
#: The escapes with ``#`` for the coronis, the paragraphos and other marginal signs. Any other may stand for a letter.
_MARGINAL_SIGNS = frozenset(f"#{number}" for number in (6, *range(8, 20), 305, 310))

#: A capital is an asterisk, its diacritics and then the letter: ``*)a``.
_CAPITAL = re.compile(r"\*([()/\\=+|]*)([A-Za-z])")
#: A sign with its number, such as ``%26`` or ``[1``, or the number that gives the shape of a sigma.
_ESCAPE = re.compile(r'[%#$&@"\[\]<>{}]\d*|(?<=σ)[123]')
#: Letters, diacritics and underscores with no space between them.
_UNDERSCORED = re.compile(r"[A-Za-z*()/\\=+|^_]+")
#: The end of a word so far, if that is an α, ι or υ which is not the second half of a diphthong.
_DICHRONON = re.compile(r"(?i)(?:a|(?<![aeou])i|(?<![aeho])u|[iu][/\\=]?\+)[()/\\=+|]*$")
#: A capital or a breathing, which starts a word.
_WORD_START = re.compile(r"(?i)\*|[aehouw]?[aehiouwr][()]")
#: An accent, with no underscore before it that could only be a dash.
_ACCENT_AHEAD = re.compile(r"(?i)(?:[^_]|(?<=[aiu()])_)*?[/\\=]")
_FINAL_SIGMA = re.compile(f"σ(?![α-ωϝ’\\[\\]{FILLER}])")
_ACCENTED = re.compile(
    r"[aehiouw][()+|]*[/\\=]"  # an accent on a vowel
    r"|^\W*[aehiouwr]{1,2}[()]"  # a breathing at the start of the word
    r"|^\W*\*[()]"  # a breathing before a capital
    r"|^[a-z]{1,2}'",  # an elided particle
    re.I,
)


def is_beta_code(text: str) -> bool:
    """Whether the words of *text* carry Beta Code's accents, as no Latin or English line does."""
    words = [word for word in text.split() if any(c.isascii() and c.isalpha() for c in word)]
    accented = sum(1 for word in words if _ACCENTED.search(word))
    # The shares were set by hand. In a catalogue of names, half of the words may be the unaccented τε.
    return 2 * accented > len(words) or (accented > 2 and 3 * accented > len(words))


def to_unicode(text: str) -> str:
    """Return *text* in decomposed Greek. A character that has no counterpart in Unicode becomes a filler."""
    if "_" in text:
        text = _UNDERSCORED.sub(_with_macrons, text)
    text = _CAPITAL.sub(lambda m: _LETTERS[m[2].lower()].upper() + m[1] + FILLER, text).translate(_TABLE)
    text = _FINAL_SIGMA.sub("ς", _ESCAPE.sub(_escape, text))
    return text.replace("*", FILLER)


def _with_macrons(match: re.Match[str]) -> str:
    """Turn the underscores of *match* into macrons, as Perseus means them, unless they are the TLG's dashes.

    An underscore is a dash where a complete word stands on each side of it.
    """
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
    """Return the sign that an escape stands for, padded to the length of the escape."""
    escape = match[0]
    if escape in _ESCAPES:
        sign = _ESCAPES[escape]
    elif escape[0] == "#" and escape not in _MARGINAL_SIGNS:
        sign = "\N{REPLACEMENT CHARACTER}"
    elif escape[0] in "[]" and escape[1:]:  # a numbered bracket is round or curly, and marks no loss
        sign = "(" if escape[0] == "[" else ")"
    else:
        sign = escape[0] if escape[0] in '[]<>{}"' else ""
    return sign.ljust(len(escape), FILLER)
