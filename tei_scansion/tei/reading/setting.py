"""Work out what a line inherits from the elements around it: its poem, its speech, its label and so on."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from tei_scansion.tei.document import XML_LANG, Document, Element
from tei_scansion.tei.reading.variants import TextChoice, chosen

#: The element that marks the verses of an edition, or ``flow`` if none does.
LineMarkup = Literal["l", "lb", "flow"]

DIVISIONS = frozenset({"div", *(f"div{n}" for n in range(8))})
_POEMS = DIVISIONS | {"quote", "cit", "epigraph", "argument", "text", "floatingText"}
#: An ``l`` inside one of these is no part of the text. Nor is one inside a line that has text of its own.
_ASIDES = frozenset({"note", "teiHeader", "witDetail", "fw", "listApp"})

#: The text of these elements is no prose, although it stands outside the lines.
_NO_PROSE = frozenset({"l", "note", "bibl", "ref", "head", "label", "speaker", "stage", "fw", "gap", "figure", "rdg"})
#: Words with which a header describes an inscription or a papyrus, and words with which it describes a book.
_ANCIENT = re.compile(
    r"stone|marb|marm|stein|pietra|pierre|stel[ae]|bronz|metal|lead\b|clay|ceram|potter|terracot|plaster|mosaic"
    r"|inscri|inschrift|iscrizion|epigraph|graffit|papyr|papir|ostra[ck]|tablet|eagle-network",
    re.I,
)
_BOOK = re.compile(r"parchment|vellum|\bperg|membran|\bpaper|papier|\bchart|codex", re.I)


class Setting(NamedTuple):
    """What a line inherits from its ancestors."""

    poem: Element
    speech: Element | None = None
    stanza: Element | None = None
    label: str = ""  #: the nearest ``@met``
    kinds: str = ""  #: ``@type`` and ``@subtype`` of the nearest division or group
    in_text: bool = True  #: false in a note, in a variant that is not chosen, and the like
    in_prose: bool = False  #: the poem is a quotation in prose
    on_stone: bool = False  #: an inscription or papyrus, which may leave its elisions unwritten


class SettingFinder:
    """Works out the setting inside each element of a document, and remembers it."""

    def __init__(self, document: Document, choice: TextChoice, markup: LineMarkup) -> None:
        self.document, self.choice, self.markup = document, choice, markup
        self._known: dict[Element | None, Setting] = {None: Setting(document.root)}

    def inside(self, element: Element | None) -> Setting:
        """Return the setting of the lines that are children of *element*."""
        if element not in self._known and element is not None:
            self._known[element] = self._changed_by(element, self.inside(element.getparent()))
        return self._known[element]

    def _changed_by(self, element: Element, setting: Setting) -> Setting:
        """Return the *setting* around *element*, with what the element itself adds to it."""
        name = self.document.local_name(element)
        kinds = f"{element.get('type', '')} {element.get('subtype', '')}".strip()
        if name in ("quote", "cit") or (name in ("p", "ab") and self.markup == "l" and self._is_amid_prose(element)):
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
            setting = setting._replace(on_stone=_is_on_stone(self.document, element))
        if name in ("sp", "said"):
            setting = setting._replace(speech=element)
        if label := element.get("met"):
            setting = setting._replace(label=label)
        if name in _ASIDES or (name == "l" and has_prose(self.document, element)) or self._is_rejected(element, name):
            setting = setting._replace(in_text=self.markup != "l" and setting.in_text)
        return setting

    def _is_amid_prose(self, block: Element) -> bool:
        """Whether a paragraph has prose, or stands between two that have."""
        neighbours = [next(block.itersiblings(str(block.tag), preceding=back), None) for back in (True, False)]
        is_between = all(each is not None and has_prose(self.document, each) for each in neighbours)
        return is_between or has_prose(self.document, block)

    def _is_about_the_text(self, division: Element) -> bool:
        """Whether *division* is a Modern Greek translation or, unless ``l`` marks verses, an apparatus or the like."""
        kind, language = division.get("type"), division.get(XML_LANG, "")
        if self.markup != "l" and kind in ("apparatus", "commentary", "bibliography", "translation"):
            return True
        if self.markup == "flow" and re.search("lemmati[sz]ed|translit", division.get("subtype", "")):  # a second copy
            return True
        return kind == "translation" and language.partition("-")[0] in ("el", "ell", "gre")

    def _is_rejected(self, element: Element, name: str) -> bool:
        """Whether *element* is a child of an ``app`` or ``choice`` that is not chosen."""
        if name not in ("lem", "rdg", "sic", "corr", "orig", "reg"):
            return False
        holder = next((a for a in element.iterancestors() if self.document.local_name(a) != "rdgGrp"), None)
        if holder is None or self.document.local_name(holder) not in ("app", "choice"):
            return False
        return element not in chosen(self.document, holder, self.choice)


def is_poem(group: Element) -> bool:
    """Whether the type of a line group says that it is a whole poem."""
    return any(kind in group.get("type", "") + group.get("subtype", "") for kind in ("poem", "epigram"))


def _is_on_stone(document: Document, element: Element) -> bool:
    """Whether a ``TEI`` or a ``div type="edition"`` holds an inscription or a papyrus, and not the text of a book.

    Both may be in EpiDoc. What the header says about the object decides, and otherwise the markup of the text.
    """
    headers = (header for each in (element, *element.iterancestors()) for header in each.iterchildren("{*}teiHeader"))
    header = next(headers, None)
    objects = [] if header is None else list(header.iter("{*}objectDesc", "{*}material", "{*}objectType"))
    said = " ".join(" ".join([part.text or "", *part.values()]) for each in objects for part in each.iter("{*}*"))
    if _ANCIENT.search(said):
        return True
    if _BOOK.search(said) or element.get("type") != "edition":
        return False
    if any(document.local_name(each) == "objectType" for each in objects):
        return True
    if re.search("urn:cts:(greek|latin)Lit", " ".join(element.values())):  # its lb are those of the printed page
        return False
    return next(element.iter(document.ns + "lb", document.ns + "unclear"), None) is not None


def _lines_and_prose(document: Document, element: Element) -> Iterator[str | Element]:
    """Yield the lines inside *element* and the pieces of prose between them, in their order."""
    yield element.text or ""
    for child in element:
        name = document.local_name(child)
        if name == "l":
            yield child
        elif name and name not in _NO_PROSE:
            yield from _lines_and_prose(document, child)
        yield child.tail or ""


def _is_prose(piece: str | Element) -> bool:
    return isinstance(piece, str) and any(map(str.isalpha, piece))


def has_prose(document: Document, block: Element) -> bool:
    """Whether *block* has words outside its lines."""
    return any(map(_is_prose, _lines_and_prose(document, block)))


def lines_after_prose(document: Document, block: Element) -> set[Element]:
    """Return the lines in *block* that have prose between them and the line before."""
    found, after_prose = set(), False
    for piece in _lines_and_prose(document, block):
        if isinstance(piece, str):
            after_prose = after_prose or _is_prose(piece)
        elif after_prose:
            found.add(piece)
            after_prose = False
    return found
