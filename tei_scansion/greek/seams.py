"""Whether the letters on either side of a sign are one word or two. Accents and breathings tell."""

import re

import unicodedata2

from tei_scansion.greek.clitics import leans_back, leans_forward
from tei_scansion.greek.letters import VOWELS, Mark, read_word

#: An enclitic gives the word before it a second accent, which is an acute on the last vowel: μοῦσά τε.
_LAST_ACUTE = re.compile("\N{COMBINING ACUTE ACCENT}[^αεηιουω]*$")


def has_mark(spelling: str, mark: int) -> bool:
    return any(marks & mark for marks in read_word(spelling).marks)


def are_two_words(left: str, right: str) -> bool:
    if right[0].isupper() and not left.isupper():
        return True
    if has_mark(right, Mark.BREATHING):  # but the left may be the first half of a diphthong: ο|ὐ
        return left.lower() not in VOWELS
    own_accent = has_mark(right, Mark.ACCENT) and not _LAST_ACUTE.search(unicodedata2.normalize("NFD", right))
    return has_mark(left, Mark.ACCENT) and (own_accent or left.endswith("ς"))


def are_one_word(left: str, right: str) -> bool:
    """Whether one of two pieces of an accented verse cannot be a word beside a stop."""
    before, after = read_word(left), read_word(right)
    if are_two_words(left, right) or (after.elided and leans_forward(after)):
        return False
    if not has_mark(right, Mark.BREATHING if after.letters[:1] in VOWELS and right.islower() else Mark.ACCENT):
        return True
    is_enclitic = left.islower() and leans_back(before) and not has_mark(left, Mark.BREATHING)
    return not (has_mark(left, Mark.ACCENT) or is_enclitic)
