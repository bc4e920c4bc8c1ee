"""The gaps of a verse, marked or typed, and its tokens with one for each gap."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from tei_scansion.base.gaps import Gap
from tei_scansion.greek import quantity
from tei_scansion.greek.letters import Mark
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.lost import STAND_IN, cut_token, gap_token
from tei_scansion.lexicon.tokens import Lexicon, Token
from tei_scansion.metre.placements import MOST_GAPS

_DOT = r"[.·․\-‐–—―−_…⏑⏓×*\u0323]"
_SIZE = r"(?:ca?\.?\s*|±\s*)\d{1,3}(?:[-–]\d{1,3})?|\?"
#: Dots or dashes in brackets, or after a bracket that the edge of the line closes; three dots or stars anywhere.
TYPED = re.compile(
    rf"[\[⟨<(]\s*(?:{_DOT}|{_SIZE})(?:\s|{_DOT}|{_SIZE})*[\]⟩>)]|\[\s+\]|\[(?:\s*{_DOT}){{2,}}|(?:{_DOT}\s*){{2,}}\]"
    r"|(?:\.\s?){2,}\.|…+|(?:\*\s?){2,}\*|(?:[-–]\s?){2,}[-–]"
)
#: One of these stands in every typed lacuna, and in few other verses.
HINT = re.compile(r"[\[\]⟨<(…*.\-–](?:(?<![.\-–])|\s?[.\-–])")


class Broken(NamedTuple):
    tokens: list[Token]
    starts: list[int]
    gaps: dict[int, Gap]  #: by the number of the token that stands for each


def with_typed(verse: str, marked: Sequence[Gap]) -> tuple[str, list[Gap]]:
    """The verse with spaces for its typed lacunae, and all its gaps in order."""
    gaps = list(marked)
    for match in TYPED.finditer(verse):
        start, end = match.span()
        touches = bool(verse[start - 1 : start].strip()), bool(verse[end : end + 1].strip())
        # Bare dots after a word are set close to it by many printers.
        gaps.append(Gap(start, "", None, touches[0] and (touches[1] or match[0][0] in "[⟨<("), touches[1]))
        verse = verse[:start] + " " * (end - start) + verse[end:]
    return verse, sorted(gaps, key=lambda gap: gap.at)


def broken(lexicon: Lexicon, verse: str, gaps: list[Gap]) -> Broken:
    """Gaps with no syllable between them are one. Where there are too many, the shortest islands are given up."""
    pieces = [
        _tokens(lexicon, verse, start, end) for start, end in pairwise([0, *(gap.at for gap in gaps), len(verse)])
    ]
    gaps = list(gaps)
    while len(gaps) > 1:
        size, island = min((sum(t.form.size for t in pieces[n][0][:-1]), n) for n in range(1, len(gaps)))
        if size and len(gaps) <= MOST_GAPS:
            break
        gaps[island - 1 : island + 1] = [_as_one(gaps[island - 1], gaps[island])]
        del pieces[island]
    found = Broken([], [], {})
    for number, ((*tokens, stand_in), starts) in enumerate(pieces):
        if number and tokens:
            gap = gaps[number - 1]
            is_cut = gap.cuts_after and not (tokens[0].proclitic or _opens_word(tokens[0]))
            found.gaps[len(found.tokens) - 1] = found.gaps[len(found.tokens) - 1]._replace(cuts_after=is_cut)
            tokens[0] = cut_token(tokens[0], lexicon.prices) if is_cut else tokens[0]
        if number < len(gaps):
            is_cut = gaps[number].cuts_before and bool(tokens) and _ends_in_word(verse[starts[-2] : gaps[number].at])
            is_cut = is_cut and not stand_in.proclitic
            tokens[-1:] = [cut_token(tokens[-1], lexicon.prices)] if is_cut else tokens[-1:]
            onset = stand_in.onset if stand_in.proclitic else quantity.CUT if is_cut else quantity.UNKNOWN
            found.gaps[len(found.tokens) + len(tokens)] = gaps[number]._replace(cuts_before=is_cut, cuts_after=False)
            tokens.append(gap_token(onset, lexicon.prices))
            starts[-1] = min(starts[-1], gaps[number].at)
        found.tokens.extend(tokens)
        found.starts.extend(starts[: len(tokens)])
    return found


def _tokens(lexicon: Lexicon, verse: str, start: int, end: int) -> tuple[list[Token], list[int]]:
    """With a stand-in at the end, which takes up any word that has no vowel."""
    tokens, starts, _ = lexicon.tokens(f"{verse[start:end]} {STAND_IN}")
    return tokens, [start + offset for offset in starts]


def _as_one(first: Gap, second: Gap) -> Gap:
    if first.optional != second.optional:
        return (second if first.optional else first)._replace(at=first.at, extent=None)
    return first._replace(extent=None, cuts_after=second.cuts_after)


def _opens_word(token: Token) -> bool:
    return any(bits & Mark.BREATHING for bits in token.entry.word.marks[:2])


def _ends_in_word(text: str) -> bool:
    """Whether *text* ends with a letter that need not be the last of its word."""
    text = text.rstrip("[\N{WORD JOINER}")
    words = WORD.findall(text)
    return bool(words) and text.endswith(words[-1]) and not text.endswith(("ς", "’", "ʼ", "'", "᾽"))
