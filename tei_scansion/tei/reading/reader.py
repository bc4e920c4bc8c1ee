"""Find the verses of a document, with what the markup around them says."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Literal, NamedTuple

from lxml import etree

from tei_scansion.base.errors import InputError
from tei_scansion.base.gaps import Gap
from tei_scansion.tei.document import TEI, XML_LANG, Document, Element
from tei_scansion.tei.reading.elements import Choices, chosen, readings_of, witnesses
from tei_scansion.tei.reading.inscriptions import is_on_stone
from tei_scansion.tei.reading.parts import linked, part_of
from tei_scansion.tei.reading.text import LineText, read_between_breaks, read_line

LineMarkup = Literal["l", "lb"]

DIVISIONS = frozenset({"div", *(f"div{n}" for n in range(8))})
_POEMS = DIVISIONS | {"quote", "cit", "epigraph", "argument", "text", "floatingText"}
_ASIDES = frozenset({"note", "teiHeader", "l", "witDetail", "fw", "listApp"})
_GREEK = ("grc", "gre", "el", "ell", "greek", "gr", "grk")


class Setting(NamedTuple):
    """What a line inherits."""

    poem: Element
    speech: Element | None = None
    stanza: Element | None = None
    label: str = ""  #: the nearest ``@met``
    kinds: str = ""  #: ``@type`` and ``@subtype`` of the nearest division or group
    in_text: bool = True
    in_prose: bool = False  #: the poem is a quotation in prose
    on_stone: bool = False  #: an inscription or papyrus, which may leave its elisions unwritten


@dataclass(slots=True)
class Verse:
    """One line, or the lines that share a verse by ``@part``."""

    lines: list[LineText]
    setting: Setting
    forced: frozenset[Element] = frozenset()  #: what was read the other way; see ``Choices``

    @property
    def text(self) -> str:
        return self.lines[0].text if len(self.lines) == 1 else " ".join(line.text for line in self.lines)

    @property
    def label(self) -> str:
        return self.lines[0].element.get("met") or self.setting.label

    @property
    def deleted(self) -> list[Element]:
        """What the metre may decide on: deleted words, and those that are added beside the line."""
        return [element for line in self.lines for element in (*line.deleted, *line.added)]

    @property
    def has_gap(self) -> bool:
        return bool(self.lines[0].gaps) if len(self.lines) == 1 else any(line.gaps for line in self.lines)

    @property
    def gaps(self) -> list[Gap]:
        """With their offsets in the text of the whole verse."""
        starts = zip(self.lines, accumulate((len(line.text) + 1 for line in self.lines), initial=0), strict=False)
        return [gap._replace(at=start + gap.at) for line, start in starts for gap in line.gaps]

    @property
    def is_foreign(self) -> bool:
        """Only the line's own language counts: an inherited one is often that of the header."""
        element = self.lines[0].element
        language = element.get(XML_LANG) or element.get("lang")
        return bool(language) and str(language).lower().partition("-")[0] not in _GREEK


def is_poem(group: Element) -> bool:
    return any(kind in group.get("type", "") + group.get("subtype", "") for kind in ("poem", "epigram"))


def _has_prose(block: Element) -> bool:
    return any(text and text.strip() for text in (block.text, *(child.tail for child in block)))


class Reader:
    def __init__(self, document: Document, choices: Choices, markup: LineMarkup) -> None:
        self.document, self.choices, self.markup = document, choices, markup
        self._settings: dict[Element | None, Setting] = {None: Setting(document.root)}

    def verses(self) -> list[Verse]:
        """Each verse, in the place of its first line. ``part="Y"`` does not say where one starts, so joins nothing."""
        alone = [Verse([line], self._setting(line.element.getparent())) for line in self._lines()]
        in_text = {verse.lines[0].element: verse for verse in alone if verse.setting.in_text}
        groups = [[in_text[element] for element in group] for group in linked(in_text) if part_of(group[0]) != "Y"]
        if not groups:
            return alone
        joined = [Verse([part.lines[0] for part in group], group[0].setting) for group in groups]
        firsts = {verse.lines[0].element: verse for verse in joined}
        later = {line.element for verse in joined for line in verse.lines[1:]}
        return [firsts.get(verse.lines[0].element, verse) for verse in alone if verse.lines[0].element not in later]

    def again(self, verse: Verse, forced: frozenset[Element]) -> Verse:
        """The same verse, with these deleted words restored or this reading of the apparatus chosen."""
        choices = replace(self.choices, forced=forced)
        if self.markup == "l":
            return Verse(
                [read_line(self.document, line.element, choices) for line in verse.lines],
                verse.setting,
                forced,
            )
        lines = []
        for line in verse.lines:
            blocks = line.element.iterancestors(*(self.document.ns + name for name in ("p", "ab", "l")))
            found = read_between_breaks(self.document, next(blocks, verse.setting.poem), choices)
            lines.append(next((other for other in found if other.element is line.element), line))
        return Verse(lines, verse.setting, forced)

    def _lines(self) -> Iterator[LineText]:
        document = self.document
        if self.markup == "l":
            return (read_line(document, element, self.choices) for element in document.iter("l"))
        texts = [text for text in document.iter("text") if next(text.iterancestors(str(text.tag)), None) is None]
        return (line for text in texts or [document.root] for line in read_between_breaks(document, text, self.choices))

    def _setting(self, element: Element | None) -> Setting:
        if element not in self._settings and element is not None:
            parent = element.getparent()
            setting, name = self._setting(parent), self.document.local_name(element)
            kinds = f"{element.get('type', '')} {element.get('subtype', '')}".strip()
            if name in ("quote", "cit") or (name in ("p", "ab") and self.markup == "l" and _has_prose(element)):
                setting = setting._replace(in_prose=True)
            if name in _POEMS or (name == "lg" and is_poem(element)) or (name in ("p", "ab", "q") and setting.in_prose):
                setting = setting._replace(poem=element, speech=None, stanza=None)
            if kinds and (name == "lg" or name in _POEMS):
                setting = setting._replace(kinds=kinds)
            if name == "lg":
                setting = setting._replace(stanza=element)
            if name in DIVISIONS and self._is_about_the_text(element):
                setting = setting._replace(in_text=False)
            if name in ("TEI", "TEI.2") or (name in DIVISIONS and element.get("type") == "edition"):
                setting = setting._replace(on_stone=is_on_stone(self.document, element))
            if name in ("sp", "said"):
                setting = setting._replace(speech=element)
            if label := element.get("met"):
                setting = setting._replace(label=label)
            if name in _ASIDES or self._is_rejected(element, name):
                setting = setting._replace(in_text=self.markup == "lb" and setting.in_text)
            self._settings[element] = setting
        return self._settings[element]

    def _is_about_the_text(self, division: Element) -> bool:
        """An ``lb`` in an apparatus starts no verse, and a translation into Modern Greek is none."""
        kind, language = division.get("type"), division.get(XML_LANG, "")
        if self.markup == "lb" and kind in ("apparatus", "commentary", "bibliography", "translation"):
            return True
        return kind == "translation" and language.partition("-")[0] in ("el", "ell", "gre")

    def _is_rejected(self, element: Element, name: str) -> bool:
        """Whether this is a side of an ``app`` or ``choice`` that is not read."""
        if name not in ("lem", "rdg", "sic", "corr", "orig", "reg"):
            return False
        holder = next((a for a in element.iterancestors() if self.document.local_name(a) != "rdgGrp"), None)
        if holder is None or self.document.local_name(holder) not in ("app", "choice"):
            return False
        return element not in chosen(self.document, holder, self.choices)


def known_witnesses(document: Document) -> list[str]:
    """The sigla that the apparatus cites or the header lists."""
    cited = {s for app in document.iter("app") for reading in readings_of(document, app) for s in witnesses(reading)}
    listed = {value for witness in document.iter("witness") for key, value in witness.items() if key.endswith("id")}
    return sorted(cited | listed)


def select(document: Document, xpath: str) -> set[Element]:
    """The ``l`` and ``lb`` that an XPath finds or that lie inside what it finds."""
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
    """Let ``//div[@n=1]`` work too, by asking a copy whose elements have no namespace."""
    copy = deepcopy(document.root)
    originals = dict(zip(copy.iter(), document.root.iter(), strict=True))
    for element in copy.iter(document.ns + "*"):
        element.tag = document.local_name(element)
    found = copy.getroottree().xpath(xpath.replace("tei:", ""))
    return [originals.get(node) for node in found] if isinstance(found, list) else found
