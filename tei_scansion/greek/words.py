"""Find the words of a verse, and tell Greek text from other text.

The constants that are plain strings of characters are meant to stand inside ``[...]`` in a regular expression.
"""

import re

from tei_scansion.greek.letters import APOSTROPHES, LEADING_MARKS, PASSED_OVER, read_word

_GREEK = (
    "\u0386\u0388-\u03f5\u03f7-\u03ff\N{MICRO SIGN}\N{OHM SIGN}"
    "\u1f00-\u1fbc\u1fbe\u1fc2-\u1fcc\u1fd0-\u1fdb\u1fe0-\u1fec\u1ff2-\u1ffc"  # without the spacing accents
)
_SMOOTH, _ROUGH = "\N{COMBINING COMMA ABOVE}", "\N{COMBINING REVERSED COMMA ABOVE}"
#: The combining diacritics, except the smooth breathing and the ties, which have rules of their own below.
_MARK = "\u0300-\u0312\u0314-\u035b\u035d-\u0360\u0362-\u036f\u1dc0-\u1dff\ufe20-\ufe2f\N{GREEK YPOGEGRAMMENI}"
_TIE = "\N{UNDERTIE}\N{COMBINING DOUBLE BREVE BELOW}\N{COMBINING DOUBLE INVERTED BREVE}"
_LEADING = "".join(LEADING_MARKS)
#: What may stand between the letters of a word.
_INSIDE = re.escape(PASSED_OVER) + "0-9"
QUOTES = '"‘‚‛“”„‟«»ʽʻ″'
#: What separates words: stops, dashes, the dots of inscriptions, and the signs of metre.
PUNCTUATION = ",.:;!?·\N{GREEK ANO TELEIA}\N{GREEK QUESTION MARK}…‥․‒–—―−⸺⸻•∙⋅‧˙⁚⁝⁞⋮⁖⁘⁙⁛∶⸱⸳⏑⏒⏓⏔⏕⏖∪" + QUOTES

_NO_LETTER = f"\\s{PUNCTUATION}{_INSIDE}{APOSTROPHES}{_LEADING}{_SMOOTH}{_TIE}"
#: Any character that is not known to be something else may stand for a letter, and so belongs to the word.
LETTER = f"[^{_NO_LETTER}{_MARK}]"
LETTER_OR_MARK = f"[^{_NO_LETTER}]"
#: A letter of any script, or a control, private or replacement character, which shows that a letter was lost.
_SURE_LETTER = f"(?={LETTER})[\\w\0-\x1f\x7f-\x9f\ue000-\uf8ff\ufffc\ufffd\U000f0000-\U0010ffff]"
_CONSONANT_WITHOUT_BREATHING = "βγδζθκλμνξπσςϲτφχψΒΓΔΖΘΚΛΜΝΞΠΣϹΤΦΧΨ"
#: A pattern for a vowel or diphthong with a breathing, which can only be the start of a word.
BREATHED = f"[αεηοωυΑΕΗΟΩΥ]?(?:[ἀ-Ὧᾀ-ᾯ]|[αεηιουωΑΕΗΙΟΥΩ][{_SMOOTH}{_ROUGH}])"

_FIRST_LETTER = "|".join(
    [
        f"[{_GREEK}]",
        _SURE_LETTER,
        # An unknown symbol starts a word only if a real letter, a diacritic or an apostrophe follows closely.
        f"{LETTER}(?={LETTER}{{0,3}}[{_INSIDE}]{{0,9}}(?:{_SURE_LETTER}|[{_MARK}{_SMOOTH}{APOSTROPHES}]))",
        # A single digit may be a misread letter. Several digits are the number of the line.
        f"(?<![\\d|†])\\d(?=[{_GREEK}{_MARK}{_SMOOTH}])",
        # A conversion between encodings leaves question marks for the letters that it loses.
        f"\\?(?=\\?{{0,3}}ʼ?[{_GREEK}])",
    ]
)
_CONTINUATION = "|".join(
    [
        f"{LETTER_OR_MARK}+",
        # On a consonant, a smooth breathing is an apostrophe and ends the word.
        f"(?<![{_CONSONANT_WITHOUT_BREATHING}{_ROUGH}ῥ]){_SMOOTH}",
        # Signs belong to the word only if more of the word follows them.
        f"[{_INSIDE}?]+(?={LETTER_OR_MARK}|(?<!\\?)[{APOSTROPHES}{_SMOOTH}])",
        # A final zero is a misread omicron. Any other number after a word points to a note.
        "0(?!\\d)",
        # A tie continues the word, unless it leads to the start of the next word.
        f"[{_TIE}](?!{BREATHED})(?={LETTER_OR_MARK})",
    ]
)
_MARKS_BEFORE = f"(?:[{_LEADING}][{_MARK}]?)?"
_SIGN_AFTER = f"[{_SMOOTH}{_TIE}{APOSTROPHES}]?"

WORD = re.compile(f"{_MARKS_BEFORE}(?:{_FIRST_LETTER})(?:{_CONTINUATION})*{_SIGN_AFTER}")

_GREEK_RUN = re.compile(f"[{_GREEK}]+")
_FOREIGN_RUN = re.compile(f"[^\\W\\d_{_GREEK}ʼʽ]+")


def is_word(text: str) -> bool:
    """Whether the whole of *text* is one word."""
    match = WORD.match(text)  # ``fullmatch`` would backtrack through every way to cut the word
    return match is not None and match.end() == len(text)


def is_greek(text: str) -> bool:
    """Whether the letters of *text* are chiefly Greek. A stray "[cite: 12]" does not outvote a verse."""
    greek = sum(map(len, _GREEK_RUN.findall(text)))
    return greek > 0 and greek >= sum(map(len, _FOREIGN_RUN.findall(text)))


def has_ordinary_letters(text: str) -> bool:
    """Whether *text* has a letter of the Greek alphabet, and not only a symbol such as ϗ or a letter of another."""
    return any(read_word(run).letters for run in _GREEK_RUN.findall(text))


def has_letters(text: str) -> bool:
    """Whether *text* has a letter of any script."""
    return bool(_GREEK_RUN.search(text) or _FOREIGN_RUN.search(text))
