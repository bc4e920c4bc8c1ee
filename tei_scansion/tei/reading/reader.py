"""Find the verses of a document, with what the markup around them says."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, replace
from itertools import accumulate

from lxml import etree

from tei_scansion.base.errors import InputError
from tei_scansion.base.gaps import Gap
from tei_scansion.tei.document import TEI, XML_LANG, Document, Element
from tei_scansion.tei.reading.elements import TextChoice, variants_of, witnesses
from tei_scansion.tei.reading.parts import linked, part_of
from tei_scansion.tei.reading.setting import LineMarkup as LineMarkup
from tei_scansion.tei.reading.setting import Setting, Settings
from tei_scansion.tei.reading.text import LineText, read_between_breaks, read_line

#: The values of ``xml:lang`` that editions use for Greek.
_GREEK = ("grc", "gre", "el", "ell", "greek", "gr", "grk")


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
    def deleted(self) -> list[Element]:
        """The elements on which the metre may decide: deletions, and additions beside the line."""
        return [element for line in self.lines for element in (*line.deleted, *line.added)]

    @property
    def has_gap(self) -> bool:
        return any(line.gaps for line in self.lines)

    @property
    def gaps(self) -> list[Gap]:
        """The gaps of all lines, with their offsets in the text of the whole verse."""
        starts = zip(self.lines, accumulate((len(line.text) + 1 for line in self.lines), initial=0), strict=False)
        return [gap._replace(at=start + gap.at) for line, start in starts for gap in line.gaps]

    @property
    def is_foreign(self) -> bool:
        """Whether the line says that it is not Greek. An inherited language is ignored: it is often the header's."""
        element = self.lines[0].element
        language = element.get(XML_LANG) or element.get("lang")
        return bool(language) and str(language).lower().partition("-")[0] not in _GREEK


class Reader:
    """Finds the verses of one document, for one choice of text."""

    def __init__(self, document: Document, choice: TextChoice, markup: LineMarkup) -> None:
        self.document, self.choice, self.markup = document, choice, markup
        self._settings = Settings(document, choice, markup)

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

    def again(self, verse: Verse, forced: frozenset[Element]) -> Verse:
        """Gather *verse* again, with the elements in *forced* read the other way (see ``TextChoice.forced``)."""
        choice = replace(self.choice, forced=forced)
        if self.markup == "l":
            return Verse(
                [read_line(self.document, line.element, choice) for line in verse.lines],
                verse.setting,
                forced,
            )
        lines = []
        for line in verse.lines:
            blocks = line.element.iterancestors(*(self.document.ns + name for name in ("p", "ab", "l")))
            found = read_between_breaks(self.document, next(blocks, verse.setting.poem), choice)
            lines.append(next((other for other in found if other.element is line.element), line))
        return Verse(lines, verse.setting, forced)

    def _lines(self) -> Iterator[LineText]:
        document = self.document
        if self.markup == "l":
            return (read_line(document, element, self.choice) for element in document.iter("l"))
        texts = [text for text in document.iter("text") if next(text.iterancestors(str(text.tag)), None) is None]
        return (line for text in texts or [document.root] for line in read_between_breaks(document, text, self.choice))


def known_witnesses(document: Document) -> list[str]:
    """Return the sigla that the apparatus cites or the header lists."""
    cited = {s for app in document.iter("app") for variant in variants_of(document, app) for s in witnesses(variant)}
    listed = {value for witness in document.iter("witness") for key, value in witness.items() if key.endswith("id")}
    return sorted(cited | listed)


def select(document: Document, xpath: str) -> set[Element]:
    """Return the ``l`` and ``lb`` that an XPath finds or that lie inside what it finds."""
    try:
        if not document.ns:
            found = document.root.getroottree().xpath(xpath.replace("tei:", ""))
        elif not (found := document.root.getroottree().xpath(xpath, namespaces={"tei": TEI})):
            found = _without_namespace(document, xpath)
    except etree.XPathError as error:
        raise InputError(f"--select {xpath}: not a usable XPath ({error})") from None
    if not isinstance(found, list) or not all(isinstance(node, Element) for node in found):
        raise InputError(f"--select {xpath}: it must find elements, as //tei:div[@n='1'] does")
    return {line for node in found for line in node.iter(document.ns + "l", document.ns + "lb")}


def _without_namespace(document: Document, xpath: str) -> object:
    """Evaluate *xpath* on a copy whose elements have no namespace, so that ``//div[@n=1]`` works too."""
    copy = deepcopy(document.root)
    originals = dict(zip(copy.iter(), document.root.iter(), strict=True))
    for element in copy.iter(document.ns + "*"):
        element.tag = document.local_name(element)
    found = copy.getroottree().xpath(xpath.replace("tei:", ""))
    return [originals.get(node) for node in found] if isinstance(found, list) else found
