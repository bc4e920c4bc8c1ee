"""Tell whether a verse fails because of letters that its editor has supplied."""

import re
from collections.abc import Iterator, Sequence

from tei_scansion.base.gaps import Gap
from tei_scansion.greek.letters import read_word
from tei_scansion.greek.words import WORD, is_greek
from tei_scansion.metre.notation import to_unicode
from tei_scansion.metre.placements import POSITIONS
from tei_scansion.scanning import fragments
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible

#: Supplied letters as they are typed, in square or angle brackets.
_TYPED = re.compile(r"\[[^\[\]]+\]|⟨[^⟨⟩]+⟩|<[^<>]+>")
#: The reasons of a verse whose fault lies in its metre.
_METRICAL = ("too-short", "too-long", "unmetrical", "lacuna", "rare-licence")

#: A supplement is blamed for a verse that lacks at most so many positions of the metre. It was set by hand.
_MOST_POSITIONS_LACKING = 2
#: To blame more supplements than this all at once would say nothing. It was set by hand.
_MOST_TOGETHER = 3

_Span = tuple[int, int]


def with_supplement_blamed(scanner: Scanner, result: Scansion) -> Scansion:
    """Return *result* with a supplement as its word at fault, if the verse is sound with a gap in place of that."""
    trace = result.trace
    if not trace or result.status not in ("failed", "doubtful") or result.reason not in _METRICAL or result.word:
        return result
    spans = [(each.start, each.end) for each in result.supplements]
    spans += [match.span() for match in _TYPED.finditer(trace.verse) if match.span() not in spans]
    spans = sorted(span for span in spans if is_greek(trace.verse[slice(*span)]))
    # The supplements are left out one at a time, and together only if no one of them is enough.
    for trials in ([[span] for span in spans], [spans] * (1 < len(spans) <= _MOST_TOGETHER)):
        if found := [each for trial in trials for each in _without(scanner, result, trial)]:
            _, blamed, shape = min(found)
            start, end = _whole_words(trace.verse, blamed[0])
            printed = " and ".join(legible(result.text[slice(*_whole_words(trace.verse, span))]) for span in blamed)
            subject = f"the supplement {printed} does" if len(blamed) == 1 else f"the supplements {printed} do"
            detail = f"{subject} not fit the metre" + (f", which needs {to_unicode(shape)} there" if shape else "")
            return result._replace(detail=detail, word=legible(result.text[start:end]), fault=(start, end))
    return result


def _without(scanner: Scanner, result: Scansion, spans: Sequence[_Span]) -> Iterator[tuple[int, Sequence[_Span], str]]:
    """If the verse is sound with gaps in place of the words of *spans*, yield its cost, the spans and their shape."""
    assert result.trace
    trace, verse = result.trace, result.trace.verse
    lost = sorted({_whole_words(verse, span) for span in spans})
    for start, end in lost:
        verse = verse[:start] + " " * (end - start) + verse[end:]
    gaps = [gap for gap in result.gaps if not any(start <= gap.at <= end for start, end in lost)]
    gaps = sorted([*gaps, *(Gap(start) for start, _ in lost)], key=lambda gap: gap.at)
    lattice = scanner.lattices[trace.metre, trace.style]
    placed = fragments.place(scanner.lexicons[trace.style], lattice, verse, gaps, scanner.model.limits.rare)
    if not placed or placed.is_strained:
        return
    places = [placed.spans_of(gaps.index(Gap(start))) for start, _ in lost]
    # Any line that is too short would be sound with a long enough gap, so the gap must be about as long as the words.
    needed = sum(min(end - start for start, end in each) for each in places)
    letters = sum(len(read_word(trace.verse[start:end]).letters) for start, end in lost)
    if needed <= POSITIONS["letter"][0] * letters + _MOST_POSITIONS_LACKING:
        yield placed.cost, spans, fragments.settled_shape(places[0], lattice) if len(lost) == 1 else ""


def _whole_words(verse: str, span: _Span) -> _Span:
    """Widen a span to the ends of the words that it has letters of."""
    words = [word.span() for word in WORD.finditer(verse) if word.start() < span[1] and span[0] < word.end()]
    return (words[0][0], words[-1][1]) if words else span
