"""Make an annotated edition a member of a P5 ``teiCorpus``."""

from collections.abc import Container, Mapping
from html import escape
from typing import NamedTuple

from lxml import etree

from tei_scansion.tei.document import TEI, XML_ID, XML_LANG, Document, Element, in_tei_namespace, parse
from tei_scansion.tei.writing.ownership import PREFIX
from tei_scansion.tei.writing.pointers import Needs, Pointers, with_ids

CLOSING = "</teiCorpus>\n"

_P4_POINTERS = frozenset({"ana", "target", "corresp", "who", "wit", "resp", "next", "prev"})
_P4_LANGUAGES = {"greek": "grc", "latin": "la"}


def header(title: str, publication: str, source: str) -> str:
    return f"""<teiHeader>
  <fileDesc>
    <titleStmt><title>{escape(title)}</title></titleStmt>
    <publicationStmt><p>{escape(publication)}</p></publicationStmt>
    <sourceDesc><p>{escape(source)}</p></sourceDesc>
  </fileDesc>
</teiHeader>"""


def opening() -> str:
    own = header(
        "A corpus of scanned Greek verse",
        "Each text keeps the licence that its own header gives.",
        "The editions that follow, each with its own header.",
    )
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<teiCorpus xmlns="{TEI}">\n{own}\n'


class Member(NamedTuple):
    tei: str
    ids: list[str]
    needs: Needs


def member(
    document: Document, annotated: str, name: str, works: Mapping[str, str], dropped: Container[Element] = ()
) -> Member:
    """*annotated*, an edit of *document*, with *name* before each ``xml:id`` and without the *dropped* lines.

    *works* has the name of each file of the corpus, by its real path.
    """
    root = parse(document.self_contained(annotated), document.name)
    if not document.ns:
        root = _as_p5(root, document)
    pointers = Pointers(root, name, document.name, works)
    pointers.rename_ids()
    if dropped:
        lines = zip(document.iter("l"), list(root.iter(f"{{{TEI}}}l")), strict=False)
        _drop([line for original, line in lines if original in dropped])
        _dissolve_groups_without_lines(root)
    pointers.follow()
    return Member(_whole(root, name), [element.attrib[XML_ID] for element in with_ids(root)], pointers.needs)


def _whole(root: Element, name: str) -> str:
    text = etree.tostring(root, encoding="unicode")
    kind = etree.QName(root).localname
    if kind in ("TEI", "teiCorpus"):
        return text + "\n"
    body = text if kind == "text" else f"<text>{text}</text>" if kind == "body" else f"<text><body>{text}</body></text>"
    return f"<TEI>\n{header(name, 'The source states no licence.', 'A fragment without a header.')}\n{body}\n</TEI>\n"


def _as_p5(root: Element, document: Document) -> Element:
    """Give P4 the names and pointers of P5. The structure of its header stays as it is."""
    ids = {element.get("id") for element in root.iter(etree.Element)}
    for element in root.iter(etree.Element):
        if element.tag in ("TEI.2", "teiCorpus.2"):
            element.tag = str(element.tag).removesuffix(".2")
        for key, value in element.items():
            if key == "id":
                element.set(XML_ID, element.attrib.pop(key))
            elif key == "lang":
                element.set(XML_LANG, _P4_LANGUAGES.get(value, element.attrib[key]))
                del element.attrib[key]
            elif key in _P4_POINTERS:
                element.set(key, " ".join("#" * (t in ids or t.startswith(PREFIX)) + t for t in value.split()))
    return parse(in_tei_namespace(etree.tostring(root, encoding="unicode")), document.name)


def _drop(lines: list[Element]) -> None:
    """A ``gap`` takes the place of each line, and of a group that has none left."""
    for element in lines:
        while (parent := element.getparent()) is not None:
            identifier = element.get(XML_ID)
            element.clear(keep_tail=True)
            element.attrib.update({XML_ID: identifier} if identifier else {})
            element.tag = f"{{{TEI}}}gap"
            element.set("reason", "sampling")
            if parent.tag != f"{{{TEI}}}lg" or parent.find(f".//{{{TEI}}}l") is not None:
                break
            element = parent


def _dissolve_groups_without_lines(root: Element) -> None:
    """A group needs a line of its own. One whose lines are now all in an apparatus gives way to its content."""
    for group in reversed(list(root.iter(f"{{{TEI}}}lg"))):
        if not any(child.tag in (f"{{{TEI}}}l", f"{{{TEI}}}lg") for child in group):
            for head in group.iterfind(f"{{{TEI}}}head"):
                head.tag = f"{{{TEI}}}label"
            group.tag = "dissolved"
    etree.strip_tags(root, "dissolved")
