"""Find the words of a verse."""

import re

from tei_scansion.greek.letters import APOSTROPHES, LEADING_MARKS, PASSED_OVER

_GREEK = (
    "\u0386\u0388-\u03f5\u03f7-\u03ff\N{MICRO SIGN}\N{OHM SIGN}"
    "\u1f00-\u1fbc\u1fbe\u1fc2-\u1fcc\u1fd0-\u1fdb\u1fe0-\u1fec\u1ff2-\u1ffc"  # without the spacing accents
)
_SMOOTH, _ROUGH = "\N{COMBINING COMMA ABOVE}", "\N{COMBINING REVERSED COMMA ABOVE}"
_MARK = "\u0300-\u0312\u0314-\u035b\u035d-\u0360\u0362-\u036f\u1dc0-\u1dff\ufe20-\ufe2f\N{GREEK YPOGEGRAMMENI}"
_TIE = "\N{UNDERTIE}\N{COMBINING DOUBLE BREVE BELOW}\N{COMBINING DOUBLE INVERTED BREVE}"
_LEADING = "".join(LEADING_MARKS)
_INSIDE = re.escape(PASSED_OVER) + "0-9"
QUOTES = '"‘‚‛“”„‟«»ʽʻ″'
#: What parts words: stops, dashes, the dots of inscriptions, and the signs of metre.
PUNCTUATION = ",.:;!?·\N{GREEK ANO TELEIA}\N{GREEK QUESTION MARK}…‥․‒–—―−⸺⸻•∙⋅‧˙⁚⁝⁞⋮⁖⁘⁙⁛∶⸱⸳⏑⏒⏓⏔⏕⏖∪" + QUOTES

_NO_LETTER = f"\\s{PUNCTUATION}{_INSIDE}{APOSTROPHES}{_LEADING}{_SMOOTH}{_TIE}"
#: Any character that is not known to be something else may stand for a letter, and so belongs to the word.
LETTER = f"[^{_NO_LETTER}{_MARK}]"
LETTER_OR_MARK = f"[^{_NO_LETTER}]"
#: A symbol that stands alone is no word, unless it shows that a character was lost.
_SURE_LETTER = f"(?={LETTER})[\\w\0-\x1f\x7f-\x9f\ue000-\uf8ff\ufffc\ufffd\U000f0000-\U0010ffff]"
_STOPS_A_BREATHING = "βγδζθκλμνξπσςϲτφχψΒΓΔΖΘΚΛΜΝΞΠΣϹΤΦΧΨ"
BREATHED = f"[αεηοωυΑΕΗΟΩΥ]?(?:[ἀ-Ὧᾀ-ᾯ]|[αεηιουωΑΕΗΙΟΥΩ][{_SMOOTH}{_ROUGH}])"

_START = (
    f"(?:[{_LEADING}][{_MARK}]?)?"
    f"(?:[{_GREEK}]|{_SURE_LETTER}"
    f"|{LETTER}(?={LETTER}{{0,3}}[{_INSIDE}]{{0,9}}(?:{_SURE_LETTER}|[{_MARK}{_SMOOTH}{APOSTROPHES}]))"
    f"|(?<![\\d|†])\\d(?=[{_GREEK}{_MARK}{_SMOOTH}])"  # more digits are a line's number
    f"|\\?(?=\\?{{0,3}}ʼ?[{_GREEK}]))"
)
_WORD = (
    f"{_START}"
    f"(?:{LETTER_OR_MARK}+"
    f"|(?<![{_STOPS_A_BREATHING}{_ROUGH}ῥ]){_SMOOTH}"  # on a consonant it is an apostrophe and ends the word
    f"|[{_INSIDE}?]+(?={LETTER_OR_MARK}|(?<!\\?)[{APOSTROPHES}{_SMOOTH}])"
    f"|0(?!\\d)"  # any other number after a word points to a note
    f"|[{_TIE}](?!{BREATHED})(?={LETTER_OR_MARK}))*"  # a tie to the next word ends this one
    f"[{_SMOOTH}{_TIE}{APOSTROPHES}]?"
)

WORD = re.compile(_WORD)

_GREEK_RUN = re.compile(f"[{_GREEK}]+")
_FOREIGN_RUN = re.compile(f"[^\\W\\d_{_GREEK}ʼʽ]+")


def is_word(text: str) -> bool:
    """Not by ``fullmatch``, which tries every way to cut a word before it gives up."""
    match = WORD.match(text)
    return match is not None and match.end() == len(text)


def is_greek(text: str) -> bool:
    """Whether the letters of *text* are chiefly Greek. A stray "[cite: 12]" does not outvote a verse."""
    greek = sum(map(len, _GREEK_RUN.findall(text)))
    return greek > 0 and greek >= sum(map(len, _FOREIGN_RUN.findall(text)))


def has_letters(text: str) -> bool:
    return bool(_GREEK_RUN.search(text) or _FOREIGN_RUN.search(text))
