"""Tell whether a word ends between two stretches of text, where the space cannot be trusted."""

from functools import cache

from unicodedata2 import normalize

from tei_scansion.greek.letters import APOSTROPHES, VOWELS, Mark, read_word
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.dictionary import form_of, shipped_dictionary
from tei_scansion.proofreading.vocabulary import Vocabulary

_OPENING = "([{⟨<⟦«“‘"
_CLOSING = f"ς.,;:!?·\N{GREEK ANO TELEIA}\N{GREEK QUESTION MARK}»”{APOSTROPHES}"


def parts_words(before: str, after: str) -> bool:
    """Decide by punctuation, a breathing or a grave, or else by whether two words are likelier than one."""
    if before[-1] in _OPENING or after[0] in APOSTROPHES or not (after[0].isalpha() or after[0] in _OPENING):
        return False
    left, right = WORD.findall(before.split()[-1])[-1:], WORD.findall(after.split()[0])[:1]
    if before[-1] in _CLOSING or not (left and right):
        return True
    words = [read_word(each) for each in (*left, *right, left[0] + right[0])]
    if not all(word.letters for word in words):
        return True
    if any(words[0].marks) and any(mark & Mark.BREATHING for mark in words[1].marks[:2]):
        return True
    if "\N{COMBINING GRAVE ACCENT}" in normalize("NFD", left[0]) and not VOWELS.isdisjoint(words[1].letters):
        return True
    vocabulary = _vocabulary()
    first, second, joined = (vocabulary.cost(form_of(word)) for word in words)
    return before[-1] != "σ" and first + second < joined


@cache
def _vocabulary() -> Vocabulary:
    return Vocabulary(shipped_dictionary())
