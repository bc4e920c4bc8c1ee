"""Explain a failed verse by scanning it in another metre, in parts, or together with its neighbours."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from tei_scansion.metre.metres import HEXAMETER, PENTAMETER, TETRAMETER, TRIMETER, Metre
from tei_scansion.scanning.lines import count_syllables
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible

#: One or two words before a colon or full stop at the start of a line, as a speaker's name is printed.
_NAME = re.compile(r"\W*(\w[^\s:.]*(?: [^\s:.]+)?)[:.]\s")
#: The metres of one verse, or of two in a row, whose line breaks may be misplaced.
_SERIES: list[tuple[Metre, ...]] = [
    (HEXAMETER,), (PENTAMETER,), (TRIMETER,), (TETRAMETER,),
    (HEXAMETER, HEXAMETER), (HEXAMETER, PENTAMETER), (PENTAMETER, HEXAMETER), (TRIMETER, TRIMETER),
    (TETRAMETER, TETRAMETER),
]  # fmt: skip


def with_cause(scanner: Scanner, result: Scansion, others: Iterable[Scansion]) -> Scansion:
    """Return the failed *result* with a better explanation, if there is one. *others* is the line in other metres.

    The line may be in another metre, start with the name of a speaker, or hold two verses.
    """
    trace, text = result.trace, result.text
    if other := next((other for other in others if other.status == "scanned"), None):
        return result._replace(detail=f"{result.detail}; it would scan as a {other.metre}")
    if trace is None or result.reason != "too-long":
        return result

    def scans(part: str) -> bool:
        return scanner.scan(part, trace.metre).status == "scanned"

    if (name := _NAME.match(text)) and scans(text[name.end() :]):
        return result._replace(detail=f"{name[1]} seems to be a speaker's name; the rest scans", word=name[1])
    if len(trace.division.symbols) >= 2 * trace.metre.syllables[0]:
        for token, start in enumerate(trace.starts):
            if scans(text[:start]):
                return result._replace(detail=f"two verses on one line; the second starts at {trace.spelling(token)}")
    return result


def misplaced_breaks(scanner: Scanner, lines: Sequence[str], metres: Sequence[str]) -> Iterator[tuple[list[str], str]]:
    """Find the ways in which *lines* make one sound verse or two in *metres*, if they are divided otherwise.

    Each comes as the names of the metres of those verses, and a sentence that says where the break belongs.
    """
    words = " ".join(lines).split()
    before = list(accumulate((count_syllables(scanner, word, metres[0]) for word in words), initial=0))
    printed = set(accumulate(len(line.split()) for line in lines))

    def scans(start: int, end: int, metre: Metre) -> bool:
        if before[end] - before[start] not in range(metre.syllables.start, metre.syllables.stop + 1):
            return False
        return scanner.scan(" ".join(words[start:end]), metre).status == "scanned"

    for first, *second in (series for series in _SERIES if all(metre.name in metres for metre in series)):
        if not second and scans(0, len(words), first):
            yield [first.name], f"a line break is in the wrong place: {len(lines)} lines make one {first.name}"
        for at in range(1, len(words)) if second else ():
            if at not in printed and scans(at, len(words), second[0]) and scans(0, at, first):
                last, start = (legible(word).rstrip(",.·;") for word in words[at - 1 : at + 1])
                yield (
                    [first.name, second[0].name],
                    f"a line break is in the wrong place: it belongs between {last} and {start}",
                )
                break
