"""Find the gaps that are typed in the text of a verse: dots, metrical signs, and brackets that lack their fellow."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tei_scansion.base.gaps import Gap, roughly
from tei_scansion.greek.words import has_letters
from tei_scansion.metre.notation import read_shape

_UNDERDOT = "\N{COMBINING DOT BELOW}"
_DASH = r"[\-‐‒–—―−_¯]"
#: A sign that is printed for lost or illegible letters.
_DOT = rf"(?:[.·․…⋯*+□■{_UNDERDOT}]|{_DASH})"
#: A part of a remark on what is lost, as in [ca. 12 litt.].
_REMARK = r"(?:[\d±~?]|(?:ca?|circa|litt?|lac(?:una)?|vestig(?:ia)?|traces?|(?<=\d\s)ll?)(?![a-z]))"
#: These signs can only be metrical. A spacing breve is one unless it marks the letter before it.
_METRICAL = r"(?:[⏑⏒⏓⏔⏕⏖∪◡×]|(?<![^\W\d_])˘)"
_SHAPE = rf"(?:{_DASH}[\s|]{{0,3}}){{0,12}}{_METRICAL}(?:[\s|‖]{{0,3}}(?:{_METRICAL}|{_DASH}|˘|[ux](?!\w)))*"
_OPENING = "[⟨<(⟦"
_TYPED = re.compile(
    rf"""
      (?:[{re.escape(_OPENING)}]\s?)? (?P<shape>{_SHAPE}) (?:\s?[\]⟩>)⟧])?
    | (?! .\s* \d[\d.–-]*\s* [\]⟩>)⟧] | \(\s*\?*\s*\) )          # [12] is a number, and (?) is a doubt
      [{re.escape(_OPENING)}] (?:\s|{_DOT}|{_REMARK})* [\]⟩>)⟧]      # brackets without any text
    | \[ (?:\s*{_DOT}){{2,}} | (?:{_DOT}\s*){{2,}} \]                # dots beside one bracket
    | (?P<dot>{_DOT}) (?:\s?(?P=dot)){{2,}} | […⋯□■]+                 # three dots, stars or dashes anywhere
    | (?<!\S) (?:\.\.|\*\*|{_DASH}\s{_DASH}(?!\S)) | \.\.(?=\w)      # two, where they cannot be punctuation
    | (?:[\s◌]{_UNDERDOT})+                                          # dots under no letter
    """,
    re.VERBOSE,
)
#: Every typed gap has one of these, and few other verses do. They are much quicker to search for.
_HINT = re.compile(rf"[\[\]⟨<(⟦…⋯*+□■_¯⏑⏒⏓⏔⏕⏖∪◡×˘{_UNDERDOT}]|[.·․\-‐‒–—―−]\s?[.·․\-‐‒–—―−]")
#: In the Leiden signs each of these dots is one letter. Three dots in brackets may also be a gap of any length.
_DOT_FOR_EACH_LETTER = re.compile(rf"\[(?!\.{{3}}\])[.․]+\]|\[?(?:[\s◌]{_UNDERDOT})+\s?\]?")


def find_gaps(verse: str, marked: Sequence[Gap]) -> tuple[str, tuple[Gap, ...]]:
    """Return the verse with spaces in place of its typed gaps, and all its gaps in order.

    *marked* are the gaps that the markup gives. The shape of each gap is returned in the signs of a pattern.
    """
    gaps = [gap._replace(shape=read_shape(gap.shape)) for gap in marked]
    for match in _TYPED.finditer(verse) if _HINT.search(verse) else ():
        gaps.append(_typed_gap(match))
        verse = verse[: match.start()] + " " * len(match[0]) + verse[match.end() :]
    return verse, tuple(sorted(gaps, key=lambda gap: gap.at))


def _typed_gap(match: re.Match[str]) -> Gap:
    verse, typed, (start, end) = match.string, match[0], match.span()
    touches_before, touches_after = bool(verse[start - 1 : start].strip()), bool(verse[end : end + 1].strip())
    # Many printers set bare dots close to the word before them.
    cuts_before = touches_before and (
        touches_after or typed[0] in _OPENING or bool(match["shape"]) or _UNDERDOT in typed
    )
    # A lone × may be a critical sign, so it says nothing of the metre.
    shape = read_shape(match["shape"]) if match["shape"] not in (None, "×") else ""
    extent = _letters_lost(typed)
    return Gap(start, "letter" if extent else "", extent, cuts_before, touches_after, shape=shape, length=len(typed))


def _letters_lost(typed: str) -> tuple[int, int] | None:
    """Return the fewest and the most letters that a typed gap stands for, if it says so."""
    if _DOT_FOR_EACH_LETTER.fullmatch(typed):
        count = sum(map(typed.count, ".․" + _UNDERDOT))
        return count, count
    numbers = [int(number) for number in re.findall(r"\d{1,3}", typed)]
    if len(numbers) == 1:
        return roughly(numbers[0], numbers[0])
    return (min(numbers), max(numbers)) if numbers else None


class _LooseBracket(NamedTuple):
    """A square bracket whose fellow is not in its line."""

    line: int
    at: int
    is_empty: bool  #: no text stands on its inner side
    is_whole: bool  #: all the text of the line stands on its inner side


def edge_gaps(texts: Sequence[str]) -> list[tuple[Gap, ...]]:
    """Return, for each line of a passage, the gaps at its start and its end that a bracket without a fellow shows.

    Such lines are ``]ς τραπεζοποιὸν`` and ``ὀσμ[αῖσι``. A bracket with no text on its inner side is the gap itself.
    """
    gaps: list[tuple[Gap, ...]] = [() for _ in texts]
    opened: list[_LooseBracket] = []
    for line, text in enumerate(texts):
        for bracket in _loose_brackets(line, text) if "[" in text or "]" in text else ():
            at = bracket.at
            if text[at] == "[":
                opened.append(bracket)
            elif opened and _are_fellows(opened[-1], bracket):
                opened.pop()
            elif bracket.is_empty:
                gaps[line] = (Gap(at, cuts_after=bool(text[at + 1 : at + 2].strip()), length=1),)
            else:
                gaps[line] = (Gap(0, cuts_after=True),)
    for line, at, is_empty, _ in opened:
        text = texts[line]
        cuts_before = not is_empty or bool(text[at - 1 : at].strip())
        gaps[line] += (Gap(at if is_empty else len(text), cuts_before=cuts_before, length=int(is_empty)),)
    return gaps


def _loose_brackets(line: int, text: str) -> Iterator[_LooseBracket]:
    """Yield the last bracket that closes without having opened, and then the first that opens and does not close."""
    closing: list[int] = []
    opening: list[int] = []
    for bracket in re.finditer(r"[\[\]]", text):
        if bracket[0] == "[":
            opening.append(bracket.start())
        elif opening:
            opening.pop()
        else:
            closing.append(bracket.start())
    if closing or opening:
        text, _ = find_gaps(text, ())  # A bracket beside dots is part of that gap.
    # With a digit after it, the sign is another kind of bracket in Beta Code, or part of a number or a colour code.
    closing, opening = ([at for at in each if re.match(r"\S(?!\d)", text[at : at + 2])] for each in (closing, opening))
    for at in closing[-1:]:
        yield _LooseBracket(line, at, not has_letters(text[:at]), not has_letters(text[at:]))
    for at in opening[:1]:
        yield _LooseBracket(line, at, not has_letters(text[at:]), not has_letters(text[:at]))


def _are_fellows(opening: _LooseBracket, closing: _LooseBracket) -> bool:
    """Two brackets are fellows if both enclose text, and they stand in neighbouring lines or enclose whole lines."""
    if opening.is_empty or closing.is_empty:
        return False
    return closing.line == opening.line + 1 or opening.is_whole or closing.is_whole
