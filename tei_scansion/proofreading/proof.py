"""List the small changes that could be made in the words of one verse."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from math import inf
from typing import NamedTuple

from tei_scansion.greek.appositives import ENCLITIC, POSTPOSITIVE, PREPOSITIVE, kind_of
from tei_scansion.greek.letters import ELIDED, VOWELS, Mark, Word, read_word
from tei_scansion.greek.syllables import DIPHTHONGS
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.dictionary import WordForm, form_of
from tei_scansion.proofreading import changes, costs
from tei_scansion.proofreading.neighbours import neighbours
from tei_scansion.proofreading.odd_words import stray_sign
from tei_scansion.proofreading.retyping import has_grave, retyped, spelled, with_acute, with_signs_of
from tei_scansion.proofreading.spelling import fault_of
from tei_scansion.proofreading.vocabulary import Vocabulary
from tei_scansion.verse.trace import legible

_LEAN_BACK = (ENCLITIC, POSTPOSITIVE)


class Change(NamedTuple):
    """New text for a stretch of the verse."""

    cost: float  #: This is the cost of the change alone, without that of the changed verse.
    start: int
    end: int
    mended: Callable[[], str]  #: This returns the new text. It is a function because few changes are ever tried.


class Printed(NamedTuple):
    """A word of the verse."""

    start: int
    end: int
    spelling: str
    word: Word
    form: WordForm


class Proof:
    """The words of one verse, and the changes that could be made in them."""

    def __init__(self, vocabulary: Vocabulary, text: str, verse: str) -> None:
        """*verse* is *text* in Greek letters."""
        self.vocabulary, self.text, self.verse = vocabulary, text, verse
        read = ((match, read_word(match[0])) for match in WORD.finditer(verse))
        self.printed = [Printed(*match.span(), match[0], word, form_of(word)) for match, word in read if word.letters]
        self._has_marks = any(any(each.form.marks) for each in self.printed)

    def likely_changes(self, is_parted: bool) -> Iterator[Change]:
        """Yield the changes that grammar allows, and those that undo a slip in a word that no known verse has.

        *is_parted* is whether the scanner read the verse with a diaeresis that is not printed.
        """
        vocabulary, stray = self.vocabulary, stray_sign(self.verse)
        for this, after in zip(self.printed, [*self.printed[1:], None], strict=True):
            forms = [*changes.movable_nu(vocabulary, this.form), *changes.diaereses(vocabulary, this.word, is_parted)]
            if this.word.elided:
                forms += changes.written_out(vocabulary, this.form)
            elif after:
                forms += changes.elided(vocabulary, this.form, after.word)
            has_stray_sign = this.word.suspect or (stray and stray.word == legible(this.spelling))
            if (has_stray_sign or fault_of(this.word)) and vocabulary.knows(this.form):
                forms.append((costs.RETYPING, this.form))
            if not vocabulary.is_in_verse(this.form):
                own = vocabulary.cost(this.form)
                forms += ((cost - own, other) for cost, other in neighbours(vocabulary, this.form, inf))
                yield from self._parted(this, own)
            yield from (self.change(this, cost, form) for cost, form in forms)
            if after:
                yield from self._as_one(this, after)

    def other_changes(self) -> Iterator[Change]:
        """Yield the changes of a word that poets use into another known word, and those that swap two words."""
        for this in self.printed:
            if self.vocabulary.is_in_verse(this.form):
                own = self.vocabulary.cost(this.form)
                for cost, other in neighbours(self.vocabulary, this.form, costs.COMMON_SLIP):
                    least = costs.LEAST_FOR_KNOWN_WORDS + costs.KNOWN_WORD_WEIGHT * (cost - own)
                    yield self.change(this, max(cost - own, least), other)
        order = [each.word for each in self.printed]
        for at, (this, after) in enumerate(pairwise(self.printed)):
            worse = _disorder([*order[:at], after.word, this.word, *order[at + 2 :]]) - _disorder(order)
            if worse <= 0:
                is_close = kind_of(this.word) == PREPOSITIVE or kind_of(after.word) in _LEAN_BACK
                has_stop = not self.verse[this.end : after.start].isspace()
                cost = costs.TRANSPOSITION + costs.DISORDER * worse + costs.UNLIKELY_SWAP * (has_stop + is_close)
                yield Change(cost, this.start, after.end, partial(self._swapped, this, after))

    def change(self, this: Printed, cost: float, form: WordForm) -> Change:
        """Return the change that puts *form* in the place of the word *this*."""
        return self._change(cost, this.start, this.end, partial(self._in_place_of, this, form))

    def _change(self, cost: float, start: int, end: int, retype: Callable[[], str]) -> Change:
        """Return a change whose new text keeps the editor's brackets, dots and macrons."""
        return Change(cost, start, end, lambda: with_signs_of(self.text[start:end], retype(), self.text))

    def _in_place_of(self, this: Printed, form: WordForm) -> str:
        return self._typed(_with_own_marks(form, this), this.spelling, self._is_grave(this))

    def _typed(self, form: WordForm, like: str, grave: bool) -> str:
        """Write *form* as this edition would, in the case of the word *like*."""
        if not self._has_marks:
            form = WordForm(form.letters, tuple(bits & Mark.DIAERESIS for bits in form.marks))
        return retyped(spelled(form, grave=grave), like, self.text)

    def _is_grave(self, this: Printed) -> bool:
        """Tell whether a word in the place of *this* has a grave for an acute on its last syllable."""
        if spelled(this.form, grave=True) != spelled(this.form, grave=False):
            return has_grave(this.spelling)
        after = next((other for other in self.printed if other.start >= this.end), None)
        if after is None or not self.verse[this.end : after.start].isspace():
            return False
        return any(after.form.marks) or after.form.letters == "δ" + ELIDED

    def _parted(self, this: Printed, own: float) -> Iterator[Change]:
        """Yield the changes that part *this* into two known words. *own* is its cost as one word."""
        vocabulary, letters, marks = self.vocabulary, this.form.letters, (*this.word.marks, 0)
        for at in range(1, len(this.word.letters)):
            second = form_of(Word(this.word.letters[at:], marks[at:-1], (), this.word.elided, ""))
            for elided in (False, True) if letters[at:] in vocabulary.dictionary else ():
                first = form_of(Word(letters[:at], marks[:at], (), elided, ""))
                if vocabulary.entry(first) and vocabulary.entry(second) and (not elided or second.letters[0] in VOWELS):
                    cost = costs.WRONG_SPACE + vocabulary.cost(first) + vocabulary.cost(second) - own
                    yield self._change(cost, this.start, this.end, partial(self._two_for, this, first, second))

    def _two_for(self, this: Printed, first: WordForm, second: WordForm) -> str:
        return f"{self._typed(first, this.spelling, any(second.marks))} {self._typed(second, '', self._is_grave(this))}"

    def _as_one(self, this: Printed, after: Printed) -> Iterator[Change]:
        """Yield the change that drops a word that stands twice, or that joins two pieces of one word."""
        vocabulary = self.vocabulary
        joined = WordForm(this.form.letters + after.form.letters, this.form.marks + after.form.marks)
        if this.form.letters == after.form.letters:
            kept = this if this.spelling[0].isupper() else after
            yield Change(costs.DOUBLED_WORD, this.start, after.end, lambda: self.text[kept.start : kept.end])
        elif self.verse[this.end : after.start].isspace() and vocabulary.knows(joined):
            gain = vocabulary.cost(this.form) + vocabulary.cost(after.form) - vocabulary.cost(joined)
            # Two words that poets use are hardly more suspect for making a third one together.
            are_words = vocabulary.is_in_verse(this.form) and vocabulary.is_in_verse(after.form)
            gain = min(gain, 1 if are_words else 2 * costs.WRONG_SPACE)
            mended = partial(self._typed, joined, this.spelling, self._is_grave(after))
            yield self._change(costs.WRONG_SPACE - gain, this.start, after.end, mended)

    def _swapped(self, this: Printed, after: Printed) -> str:
        """Return the two words in the other order, with an acute for a grave that comes before punctuation."""
        first, second = self.text[after.start : after.end], self.text[this.start : this.end]
        between, rest = self.text[this.end : after.start], self.text[after.end : after.end + 1]
        first = with_acute(first) if between.strip() else first
        return first + between + (with_acute(second) if rest.strip() else second)


def _disorder(words: list[Word]) -> int:
    """Count the words that stand where they cannot: an elided word before no vowel, or a postpositive first."""
    elided = sum(word.elided and after.letters[0] not in VOWELS for word, after in pairwise(words))
    return elided + words[-1].elided + (kind_of(words[0]) in _LEAN_BACK)


def _with_own_marks(form: WordForm, printed: Printed) -> WordForm:
    """Return *form* with the diaeresis and the enclitic's accent that *printed* has on letters that did not change."""
    old, letters, marks = printed.word, form.letters, list(form.marks)
    if letters == printed.form.letters and form != printed.form:
        return form
    for at, (bits, plain) in enumerate(zip(old.marks, printed.form.marks, strict=False)):
        same_start = letters[: at + 1] == old.letters[: at + 1]
        if same_start or letters.endswith(printed.form.letters[at:]):
            new = at if same_start else at + len(letters) - len(printed.form.letters)
            is_needed = letters[new - 1 : new + 1] in (*DIPHTHONGS, "ηι", "ωι") and marks[new] in (0, Mark.ACUTE)
            if bits & Mark.DIAERESIS and is_needed:
                marks[new] |= Mark.DIAERESIS
            if not (marks[new] or form.word.elided or fault_of(old)):
                marks[new] = bits & ~plain & Mark.ACUTE
    return WordForm(letters, tuple(marks))
