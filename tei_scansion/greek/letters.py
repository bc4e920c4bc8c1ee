"""Normalise a word, in any Unicode normal form, case or shape of sigma, to plain letters and their diacritics."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import unicodedata2

from tei_scansion.base.memo import Memo

VOWELS = frozenset("αεηιουω")
CONSONANTS = frozenset("βγδζθκλμνξπρστφχψϝ")
ALPHABET = sorted((VOWELS | CONSONANTS) - {"ϝ"})
ELIDED = "’"
APOSTROPHES = "'’ʼ᾽᾿´ʹ′`\N{GREEK OXIA}\N{GREEK VARIA}\N{GREEK NUMERAL SIGN}\N{GREEK TONOS}"
_INVISIBLE = (0xAD, 0x61C, 0x180E, 0xFEFF, *range(0x200B, 0x2010), *range(0x202A, 0x202F), *range(0x2060, 0x2070))
#: Editorial signs and invisible characters. They may stand inside a word, and are ignored there: αὐ[τοὺ]ς.
PASSED_OVER = (
    "[]()<>{}⟨⟩\u3008\u3009\u2329\u232a‹›⟦⟧〚〛⟪⟫《》⌊⌋⌈⌉⌞⌟⌜⌝⸢⸣⸤⸥⸂⸃⸄⸅⸉⸊⸌⸍⸜⸝⸦⸧⸨⸩"  # brackets
    "†‡*⁎∗※⁜§¶⸀⸁⸆⸇⸈⸋⸎⸏⸐⸑⸒⸓⸔⸕⸖"  # cruces and critical signs
    "|‖¦│∣/\\_-\N{HYPHEN}\N{NON-BREAKING HYPHEN}⸗"  # signs for the end of a line
    "^˘¯ˉ¨῀῁῭΅\N{GREEK DIALYTIKA AND OXIA}⁰¹²³⁴⁵⁶⁷⁸⁹"  # spacing diacritics, and footnote numbers
) + "".join(map(chr, (*_INVISIBLE, *range(0xFE00, 0xFE10))))


class Mark:
    """The diacritics of a letter, as bits that can be combined. They are plain integers: ``enum.Flag`` is slow."""

    ACUTE = 1  # a grave counts as an acute
    CIRCUMFLEX = 2
    SMOOTH = 4
    ROUGH = 8
    DIAERESIS = 16
    SUBSCRIPT = 32  # on the ι that stands for an iota subscript
    MACRON = 64
    BREVE = 128
    TIE = 256  # this letter is sounded with the next
    ACCENT = ACUTE | CIRCUMFLEX
    BREATHING = SMOOTH | ROUGH


_MARKS = {
    "\N{COMBINING ACUTE ACCENT}": Mark.ACUTE,
    "\N{COMBINING GRAVE ACCENT}": Mark.ACUTE,
    "\N{COMBINING GREEK PERISPOMENI}": Mark.CIRCUMFLEX,
    "\N{COMBINING CIRCUMFLEX ACCENT}": Mark.CIRCUMFLEX,
    "\N{COMBINING TILDE}": Mark.CIRCUMFLEX,
    "\N{COMBINING INVERTED BREVE}": Mark.CIRCUMFLEX,
    "\N{COMBINING COMMA ABOVE}": Mark.SMOOTH,
    "\N{COMBINING REVERSED COMMA ABOVE}": Mark.ROUGH,
    "\N{COMBINING DIAERESIS}": Mark.DIAERESIS,
    "\N{COMBINING MACRON}": Mark.MACRON,
    "\N{COMBINING BREVE}": Mark.BREVE,
    "\N{COMBINING DOUBLE BREVE BELOW}": Mark.TIE,
    "\N{COMBINING DOUBLE INVERTED BREVE}": Mark.TIE,
    "\N{COMBINING INVERTED BREVE BELOW}": Mark.TIE,
    "\N{UNDERTIE}": Mark.TIE,
}

#: Breathings and accents that are printed in front of a capital: ῎Αχρονος.
LEADING_MARKS = {
    "᾿": Mark.SMOOTH,
    "῾": Mark.ROUGH,
    "῎": Mark.SMOOTH | Mark.ACUTE,
    "῍": Mark.SMOOTH | Mark.ACUTE,
    "῏": Mark.SMOOTH | Mark.CIRCUMFLEX,
    "῞": Mark.ROUGH | Mark.ACUTE,
    "῝": Mark.ROUGH | Mark.ACUTE,
    "῟": Mark.ROUGH | Mark.CIRCUMFLEX,
}

#: Other shapes of Greek letters, and the letter for which each stands.
_OTHER_SHAPES = dict(zip("ςϲϐϑϕϰϱϖϵµϒ", "σσβθφκρπεμυ", strict=True))
#: Latin and Cyrillic letters, symbols and a digit that look like Greek letters, and the letter that each resembles.
#: Stigma and koppa are here too, since in a book they are numerals or misprints.
LOOK_ALIKES = dict(
    zip(
        "ABEZHIKMNOPTYXaeiknopuvwxyАВЕНКМОРТХаекорхГПФСуфпɑɛɩɣʋϛß∏∆∑∂∈∊⍺⍳⍴⍵△Ʃ×0ϙϘ",
        "αβεζηικμνορτυχαεικηορυνωχγαβεηκμορτχαεκορχγπφσγφπαειγυσβπδσδεεαιρωδσχοκκ",
        strict=True,
    )
)
_SIGNS = frozenset([*PASSED_OVER, *APOSTROPHES, *LEADING_MARKS, *_MARKS, "\N{GREEK YPOGEGRAMMENI}"])
#: Digits and question marks that may stand inside a word without replacing a letter.
_NO_LETTERS = re.compile(
    r"(?<=[|(])\d+"  # the number of a line of the stone: ἀνέ|5θηκε
    r"|(?<=[σς])[123]"  # Beta Code's number for the shape of a sigma
    r"|\?(?=[)\]])"  # the editor's doubt about a supplement: [τοὺ?]ς
)


@dataclass(slots=True)
class Word:
    """A word as the scanner sees it. An iota subscript counts as a letter."""

    letters: str  #: in lower case, without diacritics
    marks: tuple[int, ...]  #: for each letter, its :class:`Mark` bits
    offsets: Sequence[int]  #: where each letter starts in the spelling
    elided: bool
    suspect: str  #: the characters that stood for letters, but are not Greek ones

    @property
    def with_apostrophe(self) -> str:
        """The letters, and an apostrophe if the word is elided."""
        return self.letters + ELIDED * self.elided


class _Character(NamedTuple):
    """What one character of a spelling contributes to its word."""

    letter: str  #: empty for a mark or a sign
    marks: int
    subscript: bool  #: it has, or is, an iota subscript
    foreign: bool  #: it is neither Greek nor a known sign


def _decompose(character: str) -> _Character:
    parts = unicodedata2.normalize("NFD", character)
    base = parts[0].lower()
    base = _OTHER_SHAPES.get(base, base)
    marks = 0
    for part in parts:
        marks |= _MARKS.get(part, 0)
    subscript = "\N{COMBINING GREEK YPOGEGRAMMENI}" in parts or character == "\N{GREEK YPOGEGRAMMENI}"
    if base in VOWELS or base in CONSONANTS:
        return _Character(base, marks, subscript, False)
    if not (character in _SIGNS or unicodedata2.combining(parts[0]) or "\u0300" <= character <= "\u036f"):
        return _Character(_look_alike(parts[0]), marks, subscript, True)
    # A spacing accent decomposes into a sign and a mark; the mark is not the letter's.
    return _Character("", marks if parts[0] in _MARKS else 0, subscript, False)


def _look_alike(character: str) -> str:
    """Return the Greek letter that *character* resembles, or nothing. This covers mathematical letters such as 𝛂."""
    plain = unicodedata2.normalize("NFKC", character).lower()
    plain = _OTHER_SHAPES.get(plain, plain)
    return plain if plain in VOWELS or plain in CONSONANTS else LOOK_ALIKES.get(character, "")


_CHARACTERS = Memo(_decompose, 5_000)


def read_word(spelling: str) -> Word:
    """Return the letters and diacritics of one word. Brackets and dots under letters are ignored."""
    spelling = _NO_LETTERS.sub(lambda match: "|" * len(match[0]), spelling)
    letters = suspect = ""
    marks: list[int] = []
    offsets: list[int] = []
    bearer = -1  # marks after an iota subscript still belong to the vowel above it
    for offset, character in enumerate(spelling):
        letter, bits, subscript, foreign = _CHARACTERS[character]
        if letter:
            bearer = len(letters)
            letters += letter
            marks.append(bits)
            offsets.append(offset)
        elif bits and marks and not foreign:
            marks[-1 if bits == Mark.TIE else bearer] |= bits
        if subscript and letters:
            letters += "ι"
            marks.append(Mark.SUBSCRIPT)
            offsets.append(offset)
        if foreign:
            suspect += character
    if not letters or (suspect and _is_foreign(spelling, suspect)):
        return Word("", (), (), False, suspect)
    if spelling[0] in LEADING_MARKS and letters[0] in "αεηιουωρ":
        marks[0] |= LEADING_MARKS[spelling[0]] | _MARKS.get(spelling[1], 0)
        offsets[0] = 0
    elided = spelling[-1] in APOSTROPHES
    if marks[-1] & Mark.SMOOTH and _breathing_is_apostrophe(letters, marks):
        marks[-1] &= ~Mark.SMOOTH
        elided = True
    return Word(letters, tuple(marks), offsets, elided, suspect)


def _is_foreign(spelling: str, suspect: str) -> bool:
    """Whether a word is not Greek at all, as "cite" is not. "TE" and νοῦσoν are Greek typed with the wrong keys."""
    parts = [_CHARACTERS[character] for character in spelling]
    if any(part.letter and not part.foreign for part in parts):
        return False
    return not all(part.letter for part in parts if part.foreign) or (len(suspect) > 1 and suspect.islower())


def _breathing_is_apostrophe(letters: str, marks: list[int]) -> bool:
    """Whether a smooth breathing on the last letter marks elision. It does in δ̓ and ἄλγἐ, but not in οὐ or κοὐ."""
    if letters[-1] in CONSONANTS:
        return True
    earlier = letters[:-2] if letters[-2:] in ("ου", "ει", "αι", "οι", "ευ", "αυ", "ηυ") else letters[:-1]
    return not VOWELS.isdisjoint(earlier) or letters == "δι" or any(m & Mark.BREATHING for m in marks[:-1])
