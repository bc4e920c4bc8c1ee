"""Cut a verse into words without losing a character, so that lengths add up to offsets."""

import re

from tei_scansion.greek.letters import APOSTROPHES, LEADING_MARKS

_GREEK = (
    "\u0386\u0388-\u03f5\u03f7-\u03ff\N{MICRO SIGN}"
    "\u1f00-\u1fbc\u1fbe\u1fc2-\u1fcc\u1fd0-\u1fdb\u1fe0-\u1fec\u1ff2-\u1ffc"  # without the spacing accents
)
_LATIN = "A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ"
_LETTER = f"{_GREEK}{_LATIN}\N{CYRILLIC CAPITAL LETTER A}-\N{CYRILLIC SMALL LETTER YA}"
_SMOOTH, _ROUGH = "\N{COMBINING COMMA ABOVE}", "\N{COMBINING REVERSED COMMA ABOVE}"
_MARK = "\u0300-\u0312\u0314-\u035b\u035d-\u0360\u0362-\u036f\u1dc0-\u1dff\N{GREEK YPOGEGRAMMENI}"
_TIE = "\N{UNDERTIE}\N{COMBINING DOUBLE BREVE BELOW}\N{COMBINING DOUBLE INVERTED BREVE}"
_LEADING = "".join(LEADING_MARKS)
#: Editorial signs and invisible characters that may stand inside a word: αὐ[τοὺ]ς.
_INSIDE = r"\[\]()<>{}⟨⟩\u3008\u3009\u2329\u232a‹›⟦⟧〚〛⌊⌋⌈⌉⸢⸣⸤⸥|†*^_\-0-9\u00ad\u200c-\u200f\u2060\ufeff"
_STOPS_A_BREATHING = "βγδζθκλμνξπσςϲτφχψΒΓΔΖΘΚΛΜΝΞΠΣϹΤΦΧΨ"
_BREATHED = f"[αεηοωυΑΕΗΟΩΥ]?(?:[ἀ-Ὧᾀ-ᾯ]|[αεηιουωΑΕΗΙΟΥΩ][{_SMOOTH}{_ROUGH}])"

_WORD = (
    f"(?:[{_LEADING}][{_MARK}]?)?[{_LETTER}]"
    f"(?:[{_LETTER}{_MARK}]+"
    f"|(?<![{_STOPS_A_BREATHING}{_ROUGH}ῥ]){_SMOOTH}"  # on a consonant it is an apostrophe and ends the word
    f"|[{_INSIDE}]+(?=[{_LETTER}{_MARK}{APOSTROPHES}])"
    f"|[{_TIE}](?!{_BREATHED})(?=[{_LETTER}{_MARK}]))*"  # a tie to the next word ends this one
    f"[{_SMOOTH}{_TIE}{APOSTROPHES}]?"
)
_BETWEEN = f"[^{_LETTER}{_LEADING}]*(?:[{_LEADING}](?![{_MARK}]?[{_LETTER}])[^{_LETTER}{_LEADING}]*)*"

WORD = re.compile(_WORD)
#: A word, and the space and punctuation after it.
PIECE = re.compile(f"({_WORD})({_BETWEEN})")

_GREEK_RUN = re.compile(f"[{_GREEK}]+")
_FOREIGN_RUN = re.compile(f"[^\\W\\d_{_GREEK}ʼʽ]+")


def is_greek(text: str) -> bool:
    """Whether the letters of *text* are chiefly Greek. A stray "[cite: 12]" does not outvote a verse."""
    greek = sum(map(len, _GREEK_RUN.findall(text)))
    return greek > 0 and greek >= sum(map(len, _FOREIGN_RUN.findall(text)))


def has_letters(text: str) -> bool:
    return bool(_GREEK_RUN.search(text) or _FOREIGN_RUN.search(text))
