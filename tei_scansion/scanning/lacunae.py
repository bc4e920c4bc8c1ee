"""Divide a verse with gaps into syllables."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from tei_scansion.base.gaps import Gap
from tei_scansion.greek import quantity
from tei_scansion.greek.letters import VOWELS, Mark, Word, read_word
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.lost import STAND_IN, cut_token, gap_token
from tei_scansion.lexicon.tokens import Lexicon, Token
from tei_scansion.metre.division import Division, divide


class BrokenVerse(NamedTuple):
    """A verse in which each gap is a token of one syllable."""

    text: str
    division: Division
    starts: list[int]  #: the offset of each token
    gaps: dict[int, Gap]  #: each gap under the number of its token; gaps with no syllable between them are one
    members: list[range]  #: for each of those, the numbers of the gaps of the verse that it stands for

    def group_of(self, gap: int) -> int:
        """Return which of :attr:`gaps`, from 0, stands for the gap of the verse that has this number."""
        return next(number for number, members in enumerate(self.members) if gap in members)


def has_vowel(text: str) -> bool:
    return any(not VOWELS.isdisjoint(read_word(word).letters) for word in WORD.findall(text))


class _Stretch(NamedTuple):
    """The text between two gaps."""

    tokens: list[Token]
    starts: list[int]  #: the offset of each token, and then that of any words without a vowel at its end
    final_consonants: Token  #: a stand-in for the lost text, which has taken up those words as its proclitic


def broken(lexicon: Lexicon, verse: str, gaps: Sequence[Gap]) -> BrokenVerse:
    """Divide a verse into syllables, with a token for each gap. A word that a gap has cut is read by rule alone."""
    stretches = [_stretch(lexicon, verse, *ends) for ends in pairwise([0, *(gap.at for gap in gaps), len(verse)])]
    firsts = [number for number in range(len(gaps)) if number == 0 or stretches[number].tokens]
    members = [range(first, stop) for first, stop in pairwise([*firsts, len(gaps)])]
    tokens, starts = list(stretches[0].tokens), stretches[0].starts[:-1]
    by_token = {}
    for numbers in members:
        gap, before, after = _as_one([gaps[n] for n in numbers]), stretches[numbers.start], stretches[numbers.stop]
        cuts_before = gap.cuts_before and _may_go_on(before, verse[: gap.at])
        if cuts_before:
            tokens[-1] = cut_token(tokens[-1], lexicon.weights)
        onset = quantity.CUT if cuts_before else quantity.UNKNOWN
        cuts_after = gap.cuts_after and _may_have_begun(after)
        by_token[len(tokens)] = gap._replace(cuts_before=cuts_before, cuts_after=cuts_after)
        tokens.append(
            gap_token(before.final_consonants.onset if before.final_consonants.proclitic else onset, lexicon.weights)
        )
        tokens += [cut_token(after.tokens[0], lexicon.weights), *after.tokens[1:]] if cuts_after else after.tokens
        starts += [min(before.starts[-1], gap.at), *after.starts[:-1]]
    return BrokenVerse(verse, divide(tokens, lexicon.weights), starts, by_token, members)


def _stretch(lexicon: Lexicon, verse: str, start: int, end: int) -> _Stretch:
    (*tokens, stand_in), starts, _ = lexicon.tokens(f"{verse[start:end]} {STAND_IN}")
    return _Stretch(tokens, [start + offset for offset in starts], stand_in)


def _as_one(gaps: list[Gap]) -> Gap:
    """Join gaps that have no syllable between them. Their shapes add up if each has one, and so do their extents."""
    real = [gap for gap in gaps if not gap.optional] or gaps
    shape = "".join(gap.shape for gap in real) if all(gap.shape for gap in real) else ""
    extents = [gap.extent for gap in real if gap.extent and gap.unit == real[0].unit]
    extent = (sum(least for least, _ in extents), sum(most for _, most in extents))
    return real[0]._replace(
        at=gaps[0].at, extent=extent if len(extents) == len(real) else None, shape=shape, cuts_after=real[-1].cuts_after
    )


def _may_go_on(stretch: _Stretch, text: str) -> bool:
    """Tell whether the last word of a stretch, with which *text* ends, may have lost its end."""
    if not stretch.tokens or stretch.final_consonants.proclitic:
        return False
    text = text[stretch.starts[-2] :].rstrip("[\N{WORD JOINER}")
    words = WORD.findall(text)
    return bool(words) and text.endswith(words[-1]) and may_lack_end(words[-1])


def _may_have_begun(stretch: _Stretch) -> bool:
    """Tell whether the first word of a stretch may have lost its start."""
    return bool(stretch.tokens) and not stretch.tokens[0].proclitic and may_lack_start(stretch.tokens[0].form.word)


def may_lack_end(spelling: str) -> bool:
    """Whether a word before a gap may go on in it. A final sigma or an apostrophe shows that it does not."""
    return not (spelling.endswith("ς") or read_word(spelling).elided)


def may_lack_start(word: Word) -> bool:
    """Whether a word after a gap may have begun in it. A breathing shows that it has not."""
    return not any(bits & Mark.BREATHING for bits in word.marks[:2])
