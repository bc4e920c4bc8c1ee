"""Find the verses of a document, with what the markup around them says."""

from bisect import bisect_right
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, replace
from itertools import accumulate

from lxml import etree

from tei_scansion.base.errors import InputError
from tei_scansion.base.gaps import Gap, Supplement
from tei_scansion.tei.document import TEI, XML_LANG, Document, Element
from tei_scansion.tei.reading.gathering import GatheringContext, gather, gather_between_breaks
from tei_scansion.tei.reading.parts import linked, part_of
from tei_scansion.tei.reading.setting import LineMarkup, Setting, SettingFinder
from tei_scansion.tei.reading.spans import MarkedSpans, is_between_lines
from tei_scansion.tei.reading.targets import Targets
from tei_scansion.tei.reading.text import Language, LineText, Run, in_source_range
from tei_scansion.tei.reading.variants import TextChoice

#: The values of ``xml:lang`` that editions use for Greek.
_GREEK_CODES = ("grc", "gre", "el", "ell", "greek", "gr", "grk")


@dataclass(slots=True)
class Verse:
    """One line, or the lines that share a verse by ``@part``."""

    lines: list[LineText]
    setting: Setting
    forced: frozenset[Element] = frozenset()  #: the elements that were read the other way; see ``TextChoice``

    @property
    def text(self) -> str:
        return " ".join([line.text for line in self.lines])

    @property
    def label(self) -> str:
        """The ``@met`` of the first line, or of its nearest ancestor that has one."""
        return self.lines[0].element.get("met") or self.setting.label

    @property
    def optional_text(self) -> list[Element]:
        """The deletions, and the additions beside the line. The metre decides whether they are read."""
        return [element for line in self.lines for element in (*line.deleted, *line.added)]

    @property
    def has_gap(self) -> bool:
        return any(line.gaps for line in self.lines)

    @property
    def gaps(self) -> list[Gap]:
        """The gaps of all lines, with their offsets in the text of the whole verse."""
        return [gap._replace(at=start + gap.at) for line, start in self._with_starts() for gap in line.gaps]

    @property
    def gap_elements(self) -> list[Element | None]:
        """For each of :attr:`gaps`, the element in the verse that marks it, if there is one."""
        return [element for line in self.lines for element in line.gap_elements]

    @property
    def supplied(self) -> list[Supplement]:
        """The stretches inside ``supplied``, with their offsets in the text of the whole verse."""
        return [
            Supplement(at + start, at + end, brackets)
            for line, at in self._with_starts()
            for start, end, brackets in line.supplied
        ]

    @property
    def doubts(self) -> list[str]:
        """A sentence for each thing in the markup that should give text and cannot."""
        return [doubt for line in self.lines for doubt in line.doubts]

    def run_at(self, offset: int) -> Run:
        """Return the run that has the character at *offset* in the text of the verse."""
        line, start = [each for each in self._with_starts() if each[1] <= offset][-1]
        ends = accumulate((len(run.text) for run in line.runs), initial=start)
        return line.runs[bisect_right(list(ends), offset) - 1]

    def _with_starts(self) -> Iterator[tuple[LineText, int]]:
        return zip(self.lines, accumulate((len(line.text) + 1 for line in self.lines), initial=0), strict=False)

    @property
    def is_foreign(self) -> bool:
        """Whether the line says that it is not Greek. An inherited language is ignored: it is often the header's."""
        element = self.lines[0].element
        language = element.get(XML_LANG) or element.get("lang")
        return bool(language) and str(language).lower().partition("-")[0] not in _GREEK_CODES


class Reader:
    """Finds the verses of one document, for one choice of text."""

    def __init__(self, document: Document, choice: TextChoice, markup: LineMarkup, language: Language) -> None:
        self.document, self.choice, self.markup = document, choice, markup
        self._settings = SettingFinder(document, choice, markup)
        targets = Targets(document)
        self._context = GatheringContext(document, choice, language, targets, MarkedSpans(targets, choice.witness))

    def gather(self, element: Element, forced: frozenset[Element] = frozenset()) -> LineText:
        """Return the text of an ``l`` or of any block as one line. *forced* is as in :class:`TextChoice`."""
        return gather(self._forcing(forced), element)

    def setting_inside(self, element: Element) -> Setting:
        """Return what the text inside *element* inherits from it and from its ancestors."""
        return self._settings.inside(element)

    def notices(self) -> Iterator[str]:
        """Yield what the editor should know about the markup of the lines that have been read."""
        if unknown := sorted(self._context.unknown):
            names = ", ".join(f"<{name}>" for name in unknown)
            yield f"elements that are not TEI's were read as if only their text stood in the verse: {names}"
        for element, why in self._context.spans.broken.items():
            if is_between_lines(element) and self.document.local_name(element) != "l":
                yield f"{why}, so it was ignored"

    def _forcing(self, forced: frozenset[Element]) -> GatheringContext:
        return replace(self._context, choice=replace(self.choice, forced=forced)) if forced else self._context

    def verses(self) -> list[Verse]:
        """Return the verses in the order of their first lines.

        Lines with ``@part`` I, M and F are joined. ``part="Y"`` does not say where a verse starts, so it joins nothing.
        """
        alone = [Verse([line], self._settings.inside(line.element.getparent())) for line in self._lines()]
        in_text = {verse.lines[0].element: verse for verse in alone if verse.setting.in_text}
        groups = [[in_text[element] for element in group] for group in linked(in_text) if part_of(group[0]) != "Y"]
        joined = [Verse([part.lines[0] for part in group], group[0].setting) for group in groups]
        firsts = {verse.lines[0].element: verse for verse in joined}
        later = {line.element for verse in joined for line in verse.lines[1:]}
        return [firsts.get(verse.lines[0].element, verse) for verse in alone if verse.lines[0].element not in later]

    def parts(self, verse: Verse) -> list[Verse]:
        """Return each line of *verse* as a verse of its own. They all stay in the poem of the first."""
        if len(verse.lines) == 1:
            return [verse]
        settings = (self._settings.inside(line.element.getparent()) for line in verse.lines)
        return [
            Verse([line], setting._replace(poem=verse.setting.poem), verse.forced)
            for line, setting in zip(verse.lines, settings, strict=True)
        ]

    def again(self, verse: Verse, forced: frozenset[Element]) -> Verse:
        """Gather *verse* again, with the elements in *forced* read the other way (see ``TextChoice.forced``)."""
        if self.markup == "l":
            return Verse([self.gather(line.element, forced) for line in verse.lines], verse.setting, forced)
        if self.markup == "flow":
            return Verse([self._again_in_running_text(verse.lines[0], forced)], verse.setting, forced)
        lines = []
        for line in verse.lines:
            blocks = line.element.iterancestors(*(self.document.ns + name for name in ("p", "ab", "l")))
            found = gather_between_breaks(self._forcing(forced), next(blocks, verse.setting.poem))
            lines.append(next((other for other in found if other.element is line.element), line))
        return Verse(lines, verse.setting, forced)

    def _again_in_running_text(self, line: LineText, forced: frozenset[Element]) -> LineText:
        """Gather the same stretch of the source again, with the whole of each ``app`` that it touches."""
        spans = self.document.spans
        start = min([line.runs[0].start, *(spans[app][0] for app in line.apps)])
        end = max([line.runs[-1].end, *(spans[app][3] for app in line.apps)])
        above = (line.runs[0].parent, *line.runs[0].parent.iterancestors())
        holder = next(each for each in above if spans[each][1] <= start and end <= spans[each][2])
        return replace(line, runs=list(in_source_range(self.gather(holder, forced).runs, start, end)))

    def _lines(self) -> Iterator[LineText]:
        document = self.document
        if self.markup == "l":
            return map(self.gather, document.iter("l"))
        texts = [text for text in document.iter("text") if next(text.iterancestors(str(text.tag)), None) is None]
        return (line for text in texts or [document.root] for line in gather_between_breaks(self._context, text))


def select(document: Document, xpath: str) -> set[Element]:
    """Return the elements that an XPath finds or that lie inside what it finds."""
    try:
        if not document.ns:
            found = document.root.getroottree().xpath(xpath.replace("tei:", ""))
        elif not (found := document.root.getroottree().xpath(xpath, namespaces={"tei": TEI})):
            found = _without_namespace(document, xpath)
    except etree.XPathError as error:
        raise InputError(f"--select {xpath}: not a usable XPath ({error})") from None
    if not isinstance(found, list) or not all(isinstance(node, Element) for node in found):
        raise InputError(f"--select {xpath}: it must find elements, as //tei:div[@n='1'] does")
    return {element for node in found for element in node.iter("*")}


def _without_namespace(document: Document, xpath: str) -> object:
    """Evaluate *xpath* on a copy whose elements have no namespace, so that ``//div[@n=1]`` works too."""
    copy = deepcopy(document.root)
    originals = dict(zip(copy.iter(), document.root.iter(), strict=True))
    for element in copy.iter(document.ns + "*"):
        element.tag = document.local_name(element)
    found = copy.getroottree().xpath(xpath.replace("tei:", ""))
    return [originals.get(node) for node in found] if isinstance(found, list) else found
