"""Tell from the spelling whether a word ends between two stretches of text, where the space cannot be trusted."""

import re

from tei_scansion.greek.appositives import ENCLITIC, ENCLITIC_OR_ARTICLE, PREPOSITIVE, kind_of
from tei_scansion.greek.letters import APOSTROPHES, VOWELS, Mark, Word, read_word

_OPENING = "([{⟨<⟦«“‘"
_LAST_WORD = re.compile(r"\S*\Z")
_LAST_CONSONANTS = "νρσξψ"


def parts_words(before: str, after: str) -> bool:
    """A word has one accent, and a breathing if it starts with a vowel. Unaccented text is taken to go on."""
    left, right = _LAST_WORD.findall(before)[0], after.split()[0]
    if not left or left[-1] in _OPENING or not (right[0].isalpha() or right[0] in _OPENING) or right[0] in APOSTROPHES:
        return False
    if left[-1] in f"ς.,;:!?·\N{GREEK ANO TELEIA}\N{GREEK QUESTION MARK}»”{APOSTROPHES}":
        return True
    first, second = read_word(left), read_word(right)
    if not (first.letters and second.letters):
        return True
    if left[-1] == "σ" or VOWELS.isdisjoint(first.letters):
        return False
    if second.letters[0] in VOWELS or second.marks[0] & Mark.BREATHING:
        return any(mark & Mark.BREATHING for mark in second.marks[:2]) and not _is_diphthong(first, second)
    if VOWELS.isdisjoint(second.letters):
        return second.elided and first.letters not in ("ου", "μη") and _can_stand_alone(first)
    return _can_stand_alone(first) and (_has_accent(second) or (_has_accent(first) and _is_enclitic(second)))


def _has_accent(word: Word) -> bool:
    return any(mark & Mark.ACCENT for mark in word.marks)


def _is_diphthong(first: Word, second: Word) -> bool:
    """ο|ὐ, whose breathing stands on the second letter."""
    return len(first.letters) == 1 and not first.marks[0] and second.letters[0] in "ιυ"


def _is_enclitic(word: Word) -> bool:
    return kind_of(word) in (ENCLITIC, ENCLITIC_OR_ARTICLE)


def _can_stand_alone(word: Word) -> bool:
    if any(mark & Mark.BREATHING for mark in word.marks) and kind_of(word) == PREPOSITIVE:
        return True
    ends_well = word.letters[-1] in VOWELS or word.letters[-1] in _LAST_CONSONANTS
    return ends_well and (_has_accent(word) or _is_enclitic(word))
