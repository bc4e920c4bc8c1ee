"""Find the damaged stretches of a verse. Each runs from one whole word to the next, and holds one gap or several."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from tei_scansion.base.gaps import Gap
from tei_scansion.base.signs import FILLER
from tei_scansion.greek.letters import ELIDED, Mark, Word, read_word
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.dictionary import WordForm, form_of
from tei_scansion.scanning.lacunae import has_vowel, may_lack_end, may_lack_start
from tei_scansion.supplements.concordance import SUBSCRIPT, count_letters, letters_of

#: Brackets may stand between a gap and the letters that survive beside it.
_BRACKETS = "[]" + FILLER
#: One of each unit in which the extent of a gap can be given, as an expression over the letters of some words.
_UNITS = {
    "letter": f"(?: ?[^ {ELIDED}{SUBSCRIPT}]{SUBSCRIPT}?{ELIDED}?)",
    "syllable": "(?:[^αεηιουω]*(?:[αεηοω][ιυ]|υι|[αεηιουω])[^αεηιουω]*?)",
    "word": "(?: ?[^ ]+(?![^ ]))",
}


class Damage:
    """A stretch of a verse that is to be restored as whole words.

    Gaps are in one stretch if they cut the same word, or if no syllable stands between them.
    """

    def __init__(self, verse: str, gaps: Sequence[Gap], numbers: range) -> None:
        """*verse* is in Greek letters, and *numbers* says which of its *gaps* are in the stretch."""
        self.verse, self.numbers, self.gaps = verse, numbers, [gaps[number] for number in numbers]
        self.other_gaps = [gap for number, gap in enumerate(gaps) if number not in numbers]
        self.start, self.end = _start_of_cut_word(verse, self.gaps[0]), _end_of_cut_word(verse, self.gaps[-1])
        bounds = [self.start, *(at for gap in self.gaps for at in (gap.at, gap.end(verse))), self.end]
        #: The text that survives before the first gap, between the gaps, and after the last.
        self.remains = [verse[start:end] for start, end in zip(bounds[::2], bounds[1::2], strict=True)]
        words = [[read_word(word) for word in WORD.findall(text)] for text in self.remains]
        self._letters = list(map(_letters, self.remains, words))
        self._marks = [[bits for word in each for bits in (*form_of(word).marks, 0)][:-1] for each in words]
        self.prefix, self.suffix = self._letters[0], self._letters[-1]

    @cached_property
    def expression(self) -> re.Pattern[str]:
        """This matches the letters of the words that fit, with their spaces. It has a group for each gap."""
        lost = (f"({_lost_letters(gap)})" for gap in self.gaps)
        return re.compile(self.prefix + "".join(map(str.__add__, lost, self._letters[1:])))

    @cached_property
    def size(self) -> tuple[int, int] | None:
        """The fewest and the most letters that the whole stretch has, if the edition counts those of every gap."""
        extents = [gap.extent for gap in self.gaps if gap.extent and gap.unit == "letter"]
        if len(extents) < len(self.gaps):
            return None
        surviving = count_letters("".join(self._letters))
        return surviving + sum(least for least, _ in extents), surviving + sum(most for _, most in extents)

    def as_one_gap(self) -> tuple[str, list[Gap], int]:
        """Return the verse and its gaps as they would be if the whole stretch were lost, and the number of that gap."""
        gap = self.gaps[0]._replace(at=self.start, cuts_before=False, cuts_after=False)
        if len(self.gaps) > 1 or any(self._letters):
            gap = Gap(self.start, "letter" if self.size else "", self.size)
        verse = self.verse[: self.start] + " " * (self.end - self.start) + self.verse[self.end :]
        others = self.other_gaps
        return verse, [*others[: self.numbers.start], gap, *others[self.numbers.start :]], self.numbers.start

    def unlike_marks(self, forms: Sequence[WordForm], match: re.Match[str]) -> int | None:
        """Count the accents and breathings that *forms* have on surviving letters that show none.

        *match* is that of :attr:`expression` on their letters. It returns ``None`` if they lack a surviving mark.
        """
        if not any(self._letters):
            return 0
        marks = [bits for form in forms for bits in (*form.marks, 0)]
        ends = [0, *(match.end(group) for group in range(1, len(self.gaps) + 1))]
        missing = 0
        for at, surviving, letters in zip(ends, self._marks, self._letters, strict=True):
            at += letters.startswith(" ")
            for seen, theirs in zip(surviving, marks[at:], strict=False):
                # A second accent at the end of a word comes from an enclitic.
                is_enclitic_accent = seen == Mark.ACUTE and at > 0
                if seen & ~theirs and not is_enclitic_accent:
                    return None
                missing += bool((seen ^ theirs) & (Mark.ACCENT | Mark.BREATHING))
        return missing


def damaged_stretches(verse: str, gaps: Sequence[Gap]) -> Iterator[Damage]:
    """Yield the stretches of a verse in order. Each gap is in one of them."""
    firsts = [0, *(n for n in range(1, len(gaps)) if not _are_together(verse, gaps[n - 1], gaps[n])), len(gaps)]
    return (Damage(verse, gaps, range(first, stop)) for first, stop in pairwise(firsts) if gaps)


def _are_together(verse: str, first: Gap, second: Gap) -> bool:
    cut_the_same_word = _end_of_cut_word(verse, first) > _start_of_cut_word(verse, second)
    return cut_the_same_word or not has_vowel(verse[first.at : second.at])


def _start_of_cut_word(verse: str, gap: Gap) -> int:
    """Return where the word starts whose end a gap has cut off, or the place of the gap if it cuts none."""
    before = verse[: gap.at].rstrip(_BRACKETS)
    last = [*WORD.finditer(before)][-1:]
    is_cut = gap.cuts_before and last and last[0].end() == len(before) and may_lack_end(last[0][0])
    return last[0].start() if is_cut else gap.at


def _end_of_cut_word(verse: str, gap: Gap) -> int:
    """Return where the word ends whose start a gap has cut off, or the end of the gap if it cuts none."""
    at = gap.end(verse)
    word = WORD.match(verse, len(verse) - len(verse[at:].lstrip(_BRACKETS)))
    return word.end() if gap.cuts_after and word and may_lack_start(read_word(word[0])) else at


def _letters(text: str, words: list[Word]) -> str:
    """Return the letters of some surviving words, with a space wherever the text shows the end of a word."""
    letters = " ".join(letters_of(form_of(word)) for word in words)
    return " " * text[:1].isspace() + letters + " " * text[-1:].isspace() if letters else ""


def _lost_letters(gap: Gap) -> str:
    """Return an expression for the letters that can be lost in a gap. A space beside them does not count."""
    if not (gap.extent and gap.unit in _UNITS):
        return ".+?"
    least, most = gap.extent
    return f"{SUBSCRIPT}?{_UNITS[gap.unit]}{{{least},{most}}}? ?"
