"""Decide from accents and breathings whether the letters on the two sides of a sign are one word or two."""

import re

import unicodedata2

from tei_scansion.base.signs import FILLER
from tei_scansion.greek import appositives, betacode
from tei_scansion.greek.letters import VOWELS, Mark, read_word
from tei_scansion.greek.words import LETTER, LETTER_OR_MARK, WORD

#: A pattern for the letters on one side of a sign. Its length is bounded, so that a search stays quick on any input.
LETTERS = f"{LETTER}(?:(?!¬){LETTER_OR_MARK}|[\N{COMBINING COMMA ABOVE}{FILLER}]){{0,60}}"
#: So many characters on each side of a place are enough to hold its word and to recognise Beta Code.
_CONTEXT = 60
_SIGNS_IN_A_WORD = "[]⟨⟩<>{}()" + FILLER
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


def _has_grave(spelling: str) -> bool:
    return "\N{COMBINING GRAVE ACCENT}" in unicodedata2.normalize("NFD", spelling)


def are_two_words(left: str, right: str) -> bool:
    """Whether a capital, a breathing or the accents prove that *left* and *right* are separate words."""
    if right[0].isupper() and not left.isupper():
        return True
    if has_mark(right, Mark.BREATHING):  # but the left may be the first half of a diphthong: ο|ὐ
        return left.lower() not in VOWELS
    if _has_grave(left) and not VOWELS.isdisjoint(read_word(right).letters):  # a grave stands on a last syllable
        return True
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


def word_ends_between(before: str, after: str) -> bool | None:
    """Whether a word ends between two texts that only markup separates. ``None`` if their spelling does not show it."""
    before, after = before[-_CONTEXT:], after[:_CONTEXT]
    if (before + after).replace(FILLER, "").isascii():
        greek = betacode.to_unicode(before + after) if betacode.is_beta_code(f"{before} {after}") else before + after
        before, after = greek[: len(before)], greek[len(before) :]
    before, after = before.rstrip(_SIGNS_IN_A_WORD), after.lstrip(_SIGNS_IN_A_WORD)
    last, first = "".join(WORD.findall(before)[-1:]), WORD.match(after)
    if not (last and first and before.endswith(last)):
        return True if last and first else None
    left, right = read_word(last), read_word(first[0])
    if left.elided or last.endswith("ς") or sum(bool(marks & Mark.ACCENT) for marks in left.marks) > 1:
        return True if left.elided or not VOWELS.isdisjoint(right.letters) or right.elided else None
    if are_two_words(last, first[0]) or (right.elided and _has_grave(last)):
        return True
    # One piece has the accent of the word, and the other is no word that goes without an accent.
    left_is_accented, right_is_accented = has_mark(last, Mark.ACCENT), has_mark(first[0], Mark.ACCENT)
    bare = right if left_is_accented else left
    is_clitic = bare.elided or bare.letters in _POSTPOSITIVES or (bare is left and bare.letters in _PREPOSITIVES)
    return False if left_is_accented != right_is_accented and not is_clitic else None
