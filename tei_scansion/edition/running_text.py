"""Find the verses of an edition under ``--lines flow``, and give each a ``milestone`` to carry its flags.

A verse keeps the milestone that an earlier run put at its start. Any other verse gets a new one, which is in no tree
and has an empty span at the place where it is to be written. From here on a milestone is treated like an ``lb``.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from tei_scansion.edition import caching
from tei_scansion.edition.options import Options
from tei_scansion.metre.notation import exact_pattern, metre_of_pattern
from tei_scansion.scanning.flow import FlowVerse, RunningText, gaps_of, metres_sought
from tei_scansion.tei.document import Element
from tei_scansion.tei.reading import running
from tei_scansion.tei.reading.reader import Reader, Verse, select
from tei_scansion.tei.reading.running import RunningLine
from tei_scansion.tei.writing import ownership
from tei_scansion.tei.writing.refresh import Refresh


class Found(NamedTuple):
    verses: list[Verse]
    new: list[Element]  #: the milestones that are not yet in the file
    stale: list[Element]  #: the milestones of an earlier run at which no verse starts any more


def find_verses(refresh: Refresh, reader: Reader, options: Options) -> Found:
    """Return the verses in the running text of a file."""
    document = refresh.bare
    old = [each for each in document.iter("milestone") if each in refresh.earlier or ownership.is_verse_start(each)]
    places = [document.spans[each][0] for each in old]
    found = Found([], [], [])
    for block in running.blocks(document, document.root):
        setting = reader.setting_inside(block)
        if not setting.in_text:
            continue
        line, (start, _, _, end) = RunningLine(document, reader.gather(block)), document.spans[block]
        inside = old[bisect_left(places, start) : bisect_left(places, end)]
        offsets = {each: line.offset_at(document.spans[each][0]) for each in inside}
        fixed = {each: at for each, at in offsets.items() if _is_fixed(each, refresh, options)}
        text = RunningText(line.text, line.line.gaps, line.breaks(), list(fixed.values()), setting.on_stone)
        verses = caching.in_running_text(text, options)
        milestones = dict(_matched(line.text, verses, offsets)) | dict(_matched("", verses, fixed))
        for number, verse in enumerate(verses):
            first = line.runs(verse.start, verse.end)[0]
            if first.borrowed and first.start == first.end:  # The text is a copy of one that stands elsewhere.
                continue
            if (milestone := milestones.get(number)) is None:
                milestone = etree.Element(document.ns + "milestone")
                at, _ = running.place_of_milestone(document, first)
                document.spans[milestone] = (at, at, at, at)
                found.new.append(milestone)
            cut = line.verse(milestone, verse.start, verse.end, gaps_of(verse, text.gaps))
            own = reader.setting_inside(first.parent)
            found.verses.append(Verse([cut], own._replace(label=verse.metre, in_prose=False, in_text=True)))
    used = {verse.lines[0].element for verse in found.verses}
    found.stale.extend(each for each in old if each not in used)
    return found


def _is_fixed(milestone: Element, refresh: Refresh, options: Options) -> bool:
    """Whether a verse must still start at a milestone: it is checked, or this run is not to change its markup."""
    if milestone in refresh.earlier:
        metres = {metre_of_pattern(met).name for each in refresh.earlier[milestone] if (met := exact_pattern(each))}
        return refresh.reopened or bool(metres and metres.isdisjoint(metres_sought(options.metre)))
    # While other verses are settled, the text is divided as it was when they were named.
    return "checked" in ownership.tokens(milestone) or not refresh.reopened


def _matched(text: str, verses: list[FlowVerse], offsets: dict[Element, int]) -> Iterator[tuple[int, Element]]:
    """Yield each milestone with the number of the verse at or after it, unless letters of *text* stand between them."""
    for milestone, at in offsets.items():
        number = bisect_right(verses, at, key=lambda verse: verse.end)
        if number < len(verses):
            first, last = sorted((at, verses[number].start))
            if not any(map(str.isalpha, text[first:last])):
                yield number, milestone


def selected_among_new(found: Found, refresh: Refresh, options: Options, reopened: frozenset[int]) -> Iterator[Element]:
    """Yield the new milestones that are selected. In *reopened*, they are counted after the lines of the file."""
    if reopened:
        count = sum(1 for _ in ownership.possible_lines(refresh.bare))
        yield from (milestone for index, milestone in enumerate(found.new, count) if index in reopened)
    elif options.select:
        inside, new = select(refresh.bare, options.select), set(found.new)
        lines = (verse.lines[0] for verse in found.verses)
        yield from (line.element for line in lines if line.element in new and line.runs[0].parent in inside)
