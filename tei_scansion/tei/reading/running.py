"""Read running text, in which neither ``l`` nor ``lb`` tells where a verse ends, and cut verses out of it."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from tei_scansion.base.gaps import Gap, Supplement
from tei_scansion.tei.document import Document, Element
from tei_scansion.tei.reading.elements import ROLES, Role
from tei_scansion.tei.reading.setting import DIVISIONS
from tei_scansion.tei.reading.text import LineText, Run, sliced

#: Each of these holds a text of its own, which no verse leaves.
_TEXTS = DIVISIONS | {"TEI", "TEI.2", "teiCorpus", "text", "group", "front", "body", "back", "floatingText"}
#: The tags at which a poem is likely to start or end.
_BREAK = re.compile(r"</?(?:[\w.-]+:)?(?:lb|l|p|ab|lg|sp|q|quote|cit|head|space)\b")


def blocks(document: Document, element: Element) -> Iterator[Element]:
    """Yield the elements in which verses are sought: the innermost divisions, and any block that stands beside one."""
    name = document.local_name(element)
    has_own_text = any(
        text and any(map(str.isalpha, text)) for text in (element.text, *(each.tail for each in element))
    )
    if name in _TEXTS and not has_own_text and any(document.local_name(child) in _TEXTS for child in element):
        for child in element:
            yield from blocks(document, child)
    elif name in _TEXTS or ROLES.get(name) in (Role.BLOCK, Role.TEXT):
        yield element


class RunningLine:
    """The whole text of a block, from which verses can be cut."""

    def __init__(self, document: Document, line: LineText) -> None:
        self.document, self.line, self.text = document, line, line.text
        self._offsets = list(accumulate((len(run.text) for run in line.runs), initial=0))

    def breaks(self) -> list[int]:
        """Return the offsets in the text at which a line of the stone or of the file, a block or a quotation ends."""
        found = [match.start() for match in re.finditer("\n", self.text)]
        for offset, (before, run) in zip(self._offsets[1:], pairwise(self.line.runs), strict=False):
            if _BREAK.search(self.document.source, before.end, run.start):
                found.append(offset)
        return sorted(found)

    def offset_at(self, place: int) -> int:
        """Return the offset in the text that corresponds to the *place* of a tag in the source."""
        return self._offsets[bisect_left(self.line.runs, place, key=lambda run: run.start)]

    def runs(self, start: int, end: int) -> list[Run]:
        """Return the runs that spell the text from *start* to *end*.

        An element that takes no tags may hold the end of one verse and the start of the next. It goes with the first.
        """
        first, last = bisect_right(self._offsets, start) - 1, bisect_left(self._offsets, end)
        runs = list(sliced(self.line.runs[first:last], start - self._offsets[first], end - self._offsets[first]))
        if runs[0].whole and self.text[self._offsets[first] : start].strip():
            runs[0] = runs[0]._replace(start=runs[0].end, whole=False)
        return runs

    def verse(self, element: Element, start: int, end: int, gaps: Sequence[Gap]) -> LineText:
        """Return the text from *start* to *end* as the line of *element*. The *gaps* have their offsets in it."""
        line, spans, runs = self.line, self.document.spans, self.runs(start, end)
        elements = {gap.at - start: each for gap, each in zip(line.gaps, line.gap_elements, strict=True)}
        return LineText(
            element,
            runs,
            gaps=tuple(gaps),
            gap_elements=tuple(elements.get(gap.at) if 0 < gap.at < end - start else None for gap in gaps),
            apps=tuple(app for app in line.apps if app in spans and self._is_inside(app, start, end)),
            doubts=tuple(dict.fromkeys(why for at, why in line.doubt_places if start < at <= end)),
            supplied=tuple(
                Supplement(max(first, start) - start, min(last, end) - start, brackets)
                for first, last, brackets in line.supplied
                if first < end and last > start
            ),
        )

    def _is_inside(self, element: Element, start: int, end: int) -> bool:
        """Whether the text of *element* lies between *start* and *end*, apart from white space."""
        first, last = (self.offset_at(self.document.spans[element][side]) for side in (0, 3))
        return first < end and last > start and not (self.text[first:start] + self.text[end:last]).strip()


def place_of_milestone(document: Document, first: Run) -> tuple[int, Element]:
    """Return the offset and the parent for the milestone of a verse. It stands before any word that opens there."""
    at, parent = first.start, first.parent
    while (above := parent.getparent()) is not None and document.spans[parent][1] == at:
        own, outer = (ROLES.get(document.local_name(each)) for each in (parent, above))
        if own not in (Role.TEXT, Role.WORD) or outer not in (Role.TEXT, Role.WORD, Role.BLOCK):
            break
        at, parent = document.spans[parent][0], above
    return at, parent
