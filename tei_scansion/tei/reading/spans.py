"""Find the markup that acts on text at a distance, by pointing to it or by marking where it starts and ends."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import groupby
from typing import Literal, NamedTuple

from tei_scansion.tei.document import Element
from tei_scansion.tei.reading.elements import bare_name, is_beside_the_line, is_struck_out
from tei_scansion.tei.reading.targets import BrokenPointerError, Targets
from tei_scansion.tei.reading.variants import WITNESS_EDGES, Witness, variants_of

#: ``added`` is an addition beside the line. The witness has other words for what is ``replaced``, and none for what is
#: ``lacking``.
SpanKind = Literal["deleted", "added", "replaced", "lacking"]


class MarkedSpan(NamedTuple):
    """A stretch of the source that may cross the borders of elements."""

    start: int
    end: int
    kind: SpanKind
    element: Element  #: the element that marks it


class MarkedSpans:
    """The marked spans of one document for one witness, and the elements that a pointer overrules."""

    def __init__(self, targets: Targets, witness: Witness | None) -> None:
        self._targets, self._document = targets, targets.document
        #: The witness's variants from an apparatus that points to the text, by the offset at which each is read.
        self.replacements: dict[int, Element] = {}
        #: The elements whose pointer cannot be followed, each with the reason. A span that starts between lines
        #: also puts the first line after it in doubt.
        self.broken: dict[Element, str] = {}
        #: The deletions and additions that an ``undo`` cancels.
        self.undone = self._undone()
        #: All but the first of the elements that an ``alt`` declares to exclude each other.
        self.excluded = {
            target
            for alt in self._document.iter("alt")
            if alt.get("mode", "excl") == "excl"
            for target in targets.all(alt, "target")[1:]
        }
        spans = list(self._changes())
        if witness:
            spans += [*self._replaced(witness), *self._lacking(witness)]
        # Between two neighbouring edges the same spans hold, so one binary search finds them.
        self._edges = sorted({0, *(edge for span in spans for edge in (span.start, span.end))})
        self._after_edge: list[list[MarkedSpan]] = [[] for _ in self._edges]
        for span in spans:
            for index in range(bisect_left(self._edges, span.start), bisect_left(self._edges, span.end)):
                self._after_edge[index].append(span)

    def at(self, offset: int) -> list[MarkedSpan]:
        """Return the spans that hold the character at *offset* in the source."""
        return self._after_edge[bisect_right(self._edges, offset) - 1]

    def _undone(self) -> set[Element]:
        undone: set[Element] = set()
        for element in self._document.iter("undo", "redo"):
            targets = set(self._targets.all(element, "target"))
            undone = undone | targets if self._document.local_name(element) == "undo" else undone - targets
        return undone

    def _changes(self) -> Iterator[MarkedSpan]:
        """Yield the spans of ``@spanTo`` that change the text: deletions, and additions beside the line."""
        for element in self._document.iter("delSpan", "addSpan", "mod"):
            name = self._document.local_name(element)
            is_addition = name == "addSpan"
            if is_addition and not is_beside_the_line(element):
                continue
            if name == "mod" and not (element.get("spanTo") and is_struck_out(element)):
                continue
            if element in self.undone or next(element.iterancestors("{*}restore"), None) is not None:
                continue
            start = self._document.spans[element][3]
            try:
                end = self._end(element, "to" if element.get("to") else "spanTo", start)  # P4 has @to
            except BrokenPointerError as error:
                self.broken[element] = str(error)
                if is_between_lines(element):
                    following = element.xpath("following::*[local-name() = 'l'][1]")
                    self.broken.update(dict.fromkeys(following, str(error)))
            else:
                yield MarkedSpan(start, end, "added" if is_addition else "deleted", element)

    def _end(self, element: Element, attribute: str, start: int) -> int:
        """Return the end of the element that *attribute* points to, which must not lie before *start*."""
        end = self._document.spans[self._targets.one(element, attribute)][3]
        if end < start:
            raise BrokenPointerError(element, attribute, "points to a place before the start of its span")
        return end

    def _replaced(self, witness: Witness) -> Iterator[MarkedSpan]:
        """Yield the words for which an ``app`` with ``@from`` gives the witness a variant."""
        document = self._document
        for app in document.iter("app"):
            variants = witness.citing(variants_of(document, app)) if app.get("from") else []
            if not variants or document.local_name(variants[0]) == "lem":
                continue
            try:
                first = self._targets.one(app, "from")
                _, start, _, end = document.spans[first]
                if app.get("to"):
                    end = self._end(app, "to", start)
                elif _is_in_running_text(app) and document.spans[app][0] >= start:
                    end = document.spans[app][0]
            except BrokenPointerError as error:
                self.broken[app] = str(error)
            else:
                self.replacements[start] = variants[0]
                yield MarkedSpan(start, end, "replaced", app)

    def _lacking(self, witness: Witness) -> Iterator[MarkedSpan]:
        """Yield what the witness lacks: its lacunae, and the text before it starts and after it ends."""
        document = self._document
        edges = [edge for edge in document.iter(*WITNESS_EDGES) if witness.citing([edge])]
        for text, in_text in groupby(edges, lambda edge: next(edge.iterancestors("{*}TEI"), document.root)):
            start, _, _, end = document.spans[text]
            placed = [(at, edge) for edge in in_text if (at := self._place(edge)) is not None]
            lacks_from: int | None = None
            for number, (at, edge) in enumerate(sorted(placed, key=lambda pair: pair[0])):
                if not WITNESS_EDGES[document.local_name(edge)]:
                    lacks_from = at if lacks_from is None else lacks_from
                elif lacks_from is not None or number == 0:
                    yield MarkedSpan(start if lacks_from is None else lacks_from, at, "lacking", edge)
                    lacks_from = None
            if lacks_from is not None:
                yield MarkedSpan(lacks_from, end, "lacking", text)

    def _place(self, edge: Element) -> int | None:
        """Return the offset in the text at which a witness starts or stops, if the apparatus tells it."""
        app = next(edge.iterancestors("{*}app"), None)
        if app is None or not (app.get("from") or app.get("loc")) or _is_in_running_text(app):
            return self._document.spans[edge][0]
        if found := self._targets.all(app, "from"):
            return self._document.spans[found[0]][1]
        self.broken[app] = str(BrokenPointerError(app, "from" if app.get("from") else "loc", "names no element"))
        return None


def is_between_lines(element: Element) -> bool:
    """Whether *element* stands in no line and in no block of running text."""
    return next(element.iterancestors("{*}l", "{*}ab", "{*}p"), None) is None


def _is_in_running_text(app: Element) -> bool:
    """Whether *app* stands at the words that it is about, and not in a separate apparatus."""
    around = [(bare_name(each), each.get("type")) for each in app.iterancestors()]
    is_apart = any(name in ("listApp", "back", "standOff", "note") or kind == "apparatus" for name, kind in around)
    return not is_apart and not (app.get("from") and is_between_lines(app))
