"""Decide from accents and breathings whether the letters on the two sides of a sign are one word or two."""

import re

import unicodedata2

from tei_scansion.greek import appositives
from tei_scansion.greek.letters import VOWELS, Mark, read_word

#: An enclitic gives the word before it a second accent, which is an acute on the last vowel: μοῦσά τε.
_LAST_ACUTE = re.compile("\N{COMBINING ACUTE ACCENT}[^αεηιουω]*$")
#: Accents are left out of these, because the ends of the words that are compared with them are still in doubt.
_PREPOSITIVES = frozenset(read_word(spelling).letters for spelling in appositives.PREPOSITIVES.split())
_POSTPOSITIVES = frozenset(read_word(spelling).letters for spelling in appositives.POSTPOSITIVES.split())


def may_be_postpositive(spelling: str) -> bool:
    """Whether *spelling* has the letters of an enclitic, or of a particle that cannot open a clause."""
    return read_word(spelling).letters in _POSTPOSITIVES


def has_mark(spelling: str, mark: int) -> bool:
    """Whether any letter of *spelling* has one of the :class:`Mark` bits in *mark*."""
    return any(marks & mark for marks in read_word(spelling).marks)


def are_two_words(left: str, right: str) -> bool:
    """Whether a capital, a breathing or the accents prove that *left* and *right* are separate words."""
    if right[0].isupper() and not left.isupper():
        return True
    if has_mark(right, Mark.BREATHING):  # but the left may be the first half of a diphthong: ο|ὐ
        return left.lower() not in VOWELS
    own_accent = has_mark(right, Mark.ACCENT) and not _LAST_ACUTE.search(unicodedata2.normalize("NFD", right))
    return has_mark(left, Mark.ACCENT) and (own_accent or left.endswith("ς"))


def are_one_word(left: str, right: str) -> bool:
    """Whether *left* and *right*, from an accented text, must be one word, because one of them cannot stand alone."""
    after = read_word(right)
    if are_two_words(left, right) or (after.elided and after.letters in _PREPOSITIVES):
        return False
    if not has_mark(right, Mark.BREATHING if after.letters[:1] in VOWELS and right.islower() else Mark.ACCENT):
        return True
    is_enclitic = left.islower() and may_be_postpositive(left) and not has_mark(left, Mark.BREATHING)
    return not (has_mark(left, Mark.ACCENT) or is_enclitic)
