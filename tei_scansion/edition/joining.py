"""Join the lines of one verse where the markup does not say for sure which they are."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from tei_scansion.edition.source import Source
from tei_scansion.metre.metres import METRES
from tei_scansion.scanning.scanner import Scanner, scanner_for
from tei_scansion.tei.reading.parts import part_of
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.tei.reading.text import Run

_MOST_PARTS = 6
_MOST_LETTERS = 56  # more than the longest verse has, and fewer than most pairs


def joined(source: Source, verses: Sequence[Verse]) -> list[Verse]:
    """Neighbours are one verse if they may be, none is a verse alone, and together they scan."""
    scanner = scanner_for(source.options.model)
    found = []
    at = 0
    while at < len(verses):
        verse, size = verses[at], 1
        if at + 1 < len(verses) and _may_go_on(verse, verses[at + 1]):
            size = _parts_of_one_verse(scanner, _alike(source, verses[at : at + _MOST_PARTS]))
        found.append(verse if size == 1 else _together(source, verses[at : at + size]))
        at += size
    return found


def _alike(source: Source, verses: Sequence[Verse]) -> list[Verse]:
    """The first of *verses* and those after it that are, like it, inside or outside the selection."""
    selected = source.refresh.selected or ()
    return list(next(groupby(verses, lambda verse: verse.lines[0].element in selected))[1])


def _may_go_on(one: Verse, other: Verse) -> bool:
    """The speaker changes, a quoted verse runs over, the number is repeated, or a ``@part`` lacks its fellow."""
    last, first = one.lines[-1].element, other.lines[0].element
    ends, starts, number = part_of(last), part_of(first), last.get("n")
    is_marked = ends in ("I", "M") or starts in ("M", "F") or ends == starts == "Y"
    is_likely = one.setting.in_prose or one.setting.speech is not other.setting.speech
    if not (is_marked or is_likely or (number and number == first.get("n"))):
        return False
    is_read = all(verse.setting.in_text and verse.text.strip() and not verse.has_gap for verse in (one, other))
    return is_read and one.setting.poem is other.setting.poem


def _parts_of_one_verse(scanner: Scanner, verses: Sequence[Verse]) -> int:
    """How many of *verses*, from the first, make one verse."""
    for size in range(2, len(verses) + 1):
        text = " ".join(verse.text for verse in verses[:size])
        if not _may_go_on(*verses[size - 2 : size]) or sum(map(str.isalpha, text)) > _MOST_LETTERS:
            break
        if _scans(scanner, text) and not any(_scans(scanner, verse.text) for verse in verses[:size]):
            return size
    return 1


def _scans(scanner: Scanner, text: str) -> bool:
    results = (scanner.scan(text, metre) for metre in METRES.values())
    return any(result.met and result.reason != "rare-licence" for result in results)


def _together(source: Source, parts: Sequence[Verse]) -> Verse:
    """A speech without an ``lb`` of its own has nothing to carry flags, so it is more text of the line before."""
    lines = parts[0].lines[:]
    for line in (line for part in parts[1:] for line in part.lines):
        if source.document.local_name(line.element) == source.options.lines:
            lines.append(line)
        else:
            space = Run(" ", line.runs[0].start, line.runs[0].start, line.element)
            lines[-1] = replace(lines[-1], runs=[*lines[-1].runs, space, *line.runs], deleted=(), added=(), apps=())
    return Verse(lines, parts[0].setting)
