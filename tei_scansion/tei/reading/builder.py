"""Put the text of a line together from its runs, and decide where the markup between them ends a word."""

import re
from enum import IntEnum

from tei_scansion.base.gaps import Gap, Supplement
from tei_scansion.base.signs import FILLER
from tei_scansion.tei.document import Element
from tei_scansion.tei.reading.text import Language, LineText, Run

#: White space that holds a line end, or that is all there is between two tags.
_INDENTATION = re.compile(r"(?<![ \t])[ \t]*[\r\n][ \t\r\n]*|\A[ \t]+\Z")
_HYPHENS = "-\N{HYPHEN}\N{NON-BREAKING HYPHEN}\N{SOFT HYPHEN}¬⸗"
#: A hyphen at the end of the text. After a space, another hyphen, a stop or a final sigma it is a dash.
_HYPHENATED = re.compile(rf"[^\sς,.;·{re.escape(_HYPHENS)}][{_HYPHENS}][\s{FILLER}]*\Z")
#: Markup may cut a hyphen and the white space after it into several runs. So many are looked at; it was set by hand.
_RUNS_BEFORE_A_BREAK = 9
_BRACKETS = "[]()<>{}⟨⟩⟦⟧†" + FILLER
#: White space, stops, apostrophes and combining marks. They end the word before them, or belong to it.
_ENDS_A_WORD = re.compile("[\\s,.:;!?·\u0387\u037e…–—\"“”‘«»'’ʼ᾽´ʹ′`\u1ffd\u0300-\u036f]|᾿(?!\\w)")


class WordBreak(IntEnum):
    """How strongly the markup suggests that a word ends where no space stands."""

    NONE = 0
    POSSIBLE = 1  #: it ends if the spelling shows two words
    LIKELY = 2  #: it ends unless the spelling shows one word
    CERTAIN = 3


class LineBuilder:
    """The line that is being gathered. Runs, gaps and word breaks are added to it in the order of the source."""

    def __init__(self, element: Element) -> None:
        self.line = LineText(element)
        self.is_joining = False  #: a word continues after a break, so white space is passed over
        self.is_lacking = False  #: the witness lacks some of the line
        self.doubt_if_letters_follow = ""
        self._length = 0
        self._word_end = WordBreak.NONE
        self._is_after_gap = False
        self._unsure_word_ends: list[tuple[int, WordBreak]] = []  # each with its offset in the text

    @property
    def is_blank(self) -> bool:
        """Whether nothing but white space has been met so far."""
        line = self.line
        return not (line.text.strip() or line.gaps or line.deleted or line.doubts or self.is_lacking)

    @property
    def ends_in_hyphen(self) -> bool:
        end = "".join([run.text for run in self.line.runs[-_RUNS_BEFORE_A_BREAK:]])
        return bool(_HYPHENATED.search(end))

    def add(self, run: Run, *, in_word: bool = False, brackets: str = "") -> None:
        """Append *run*, after a space if the markup before it ended a word. Supplied text has *brackets*."""
        text = run.text
        if in_word:
            text = _INDENTATION.sub(lambda match: FILLER * len(match[0]), text)
        if self.is_joining:
            text = text.lstrip().rjust(len(text), FILLER)
        if (self._word_end or self._is_after_gap or self.is_joining) and text.lstrip(FILLER):
            self._meet_text(text.lstrip(FILLER), run)
        if self.doubt_if_letters_follow and any(map(str.isalpha, text)):
            self.add_doubt(self.doubt_if_letters_follow)
            self.doubt_if_letters_follow = ""
        if brackets:
            supplied, start = self.line.supplied, self._length
            if supplied and (supplied[-1].end, supplied[-1].brackets) == (start, brackets):
                supplied, start = supplied[:-1], supplied[-1].start
            self.line.supplied = (*supplied, Supplement(start, self._length + len(text), brackets))
        self.line.runs.append(run if text is run.text else run._replace(text=text))
        self._length += len(text)

    def _meet_text(self, text: str, run: Run) -> None:
        """Settle whether the gap or the markup just before *text*, which is that of *run*, ends a word."""
        if self._is_after_gap:
            *others, gap = self.line.gaps
            is_apart = self._word_end >= WordBreak.LIKELY or text[0].isspace()
            self.line.gaps = (*others, gap._replace(cuts_after=not is_apart))
            self._word_end = WordBreak.CERTAIN  # The letters on the two sides of a gap are never read as one word.
        if word := text.lstrip(_BRACKETS):
            if self._word_end and self.line.runs and not _ENDS_A_WORD.match(word):
                self._add_word_end(run)
            self._word_end = WordBreak.NONE
        self.is_joining = self._is_after_gap = False

    def _add_word_end(self, following: Run) -> None:
        """Append a space with no place in the source. If it is unsure, :meth:`finished` may make it a filler."""
        if self._word_end is WordBreak.POSSIBLE and self.line.runs[-1].text[-1].isspace():
            return
        if self._word_end is not WordBreak.CERTAIN:
            self._unsure_word_ends.append((self._length, self._word_end))
        self.line.runs.append(Run(" ", following.start, following.start, following.parent))
        self._length += 1

    def end_word(self, certainty: WordBreak) -> None:
        """Note that the markup suggests the end of a word before the next letter."""
        if not self.is_joining:
            self._word_end = max(self._word_end, certainty)

    def join(self) -> None:
        """Let the word continue after a break: the hyphen and the white space around the break become fillers."""
        line, start = self.line, self._length
        after_gap = line.gaps[-1].at if line.gaps else -1
        for index in reversed(range(len(line.runs))):
            if start == after_gap:  # The word goes on from inside the gap, so what stands before that is left alone.
                break
            text = line.runs[index].text
            kept = text.rstrip(" \t\r\n" + _HYPHENS + FILLER)
            line.runs[index] = line.runs[index]._replace(text=kept.ljust(len(text), FILLER))
            if kept:
                break
            start -= len(text)
        self.is_joining, self._is_after_gap, self._word_end = True, start == after_gap, WordBreak.NONE

    def add_gap(self, gap: Gap, element: Element | None = None) -> None:
        """Append *gap*, with its offset and with whether it touches the word before it."""
        is_apart = (
            self._word_end >= WordBreak.LIKELY or self._is_after_gap or self.line.text.rstrip(FILLER)[-1:].isspace()
        )
        self.line.gaps += (gap._replace(at=self._length, cuts_before=not is_apart),)
        self.line.gap_elements += (element,)
        self._word_end, self._is_after_gap = WordBreak.NONE, True

    def add_doubt(self, why: str) -> None:
        """Note that something here should give text and cannot."""
        self.line.doubt_places += ((self._length, why),)
        if why not in self.line.doubts:
            self.line.doubts += (why,)

    def add_lack(self) -> None:
        """Note that the witness lacks the text here. One gap stands for all that it lacks in one place."""
        if not (self.is_lacking and self._is_after_gap):
            self.add_gap(Gap(0))
        self.is_lacking = True

    def finished(self, language: Language) -> LineText:
        """Return the line, with the unsure ends of words decided by the spelling on their two sides."""
        line = self.line
        if self.is_lacking and not any(map(str.isalpha, line.text)):
            return LineText(line.element)
        if self._unsure_word_ends:
            unsure = dict(self._unsure_word_ends)
            joined = "".join([FILLER if at in unsure else character for at, character in enumerate(line.text)])
            start = 0
            for at, certainty in unsure.items():
                ends = language.word_ends_between(joined[start:at], joined[at + 1 :])
                if ends or (ends is None and certainty is WordBreak.LIKELY):
                    start = at + 1
                else:
                    self._fill(at)
        return line

    def _fill(self, at: int) -> None:
        """Replace the character at offset *at* of the text with a filler."""
        for index, run in enumerate(self.line.runs):
            if at < len(run.text):
                self.line.runs[index] = run._replace(text=run.text[:at] + FILLER + run.text[at + 1 :])
                return
            at -= len(run.text)
