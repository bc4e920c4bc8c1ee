"""Build ``corpus.xml``: a P5 ``teiCorpus`` that has each annotated edition as one member.

The corpus is a new file, so lxml may serialise it. The editions themselves are never written in this way.
"""

from collections.abc import Container, Mapping
from html import escape
from typing import NamedTuple

from lxml import etree

from tei_scansion.output.export.pointers import IdRenamer, RequiredIds, elements_with_ids
from tei_scansion.tei.document import TEI, XML_ID, XML_LANG, Document, Element, in_tei_namespace, parse
from tei_scansion.tei.writing.ownership import PREFIX

CLOSING = "</teiCorpus>\n"

#: The attributes that hold bare ids in P4, and need a ``#`` before each in P5.
_P4_POINTERS = frozenset({"ana", "target", "corresp", "who", "wit", "resp", "next", "prev"})
#: The elements that give a ``body``, ``div`` or ``sp`` the content that TEI requires of it.
_BLOCKS = [f"{{{TEI}}}{name}" for name in ("l", "lg", "sp", "p", "ab", "div", "div1")]
_P4_LANGUAGES = {"greek": "grc", "latin": "la"}


def _header(title: str, publication: str, source: str) -> str:
    """Return the smallest valid ``teiHeader`` with these three texts."""
    return f"""<teiHeader>
  <fileDesc>
    <titleStmt><title>{escape(title)}</title></titleStmt>
    <publicationStmt><p>{escape(publication)}</p></publicationStmt>
    <sourceDesc><p>{escape(source)}</p></sourceDesc>
  </fileDesc>
</teiHeader>"""


def opening() -> str:
    """Return the start of the corpus file, up to the place of its first member."""
    own = _header(
        "A corpus of scanned Greek verse",
        "Each text keeps the licence that its own header gives.",
        "The editions that follow, each with its own header.",
    )
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<teiCorpus xmlns="{TEI}">\n{own}\n'


class Member(NamedTuple):
    """One edition, in the form in which it stands in the corpus."""

    tei: str  #: the serialised ``TEI`` element
    ids: list[str]  #: every ``xml:id`` in it
    required_ids: RequiredIds


def member(
    document: Document, annotated: str, name: str, works: Mapping[str, str], dropped: Container[Element] = ()
) -> Member:
    """Turn *annotated*, the source of *document* with our markup, into a member of the corpus.

    Each ``xml:id`` gets the work's *name* as a prefix, and the *dropped* lines of *document* are left out. *works* maps
    the real path of each file in the corpus to its name, so that pointers between the files still resolve.
    """
    root = parse(document.self_contained(annotated), document.name)
    if not document.ns:
        root = _as_p5(root, document)
    renamer = IdRenamer(root, name, document.name, works)
    renamer.rename_ids()
    if dropped:
        lines = zip(document.iter("l"), list(root.iter(f"{{{TEI}}}l")), strict=False)
        _replace_with_gaps([line for original, line in lines if original in dropped])
        _dissolve_groups_without_lines(root)
        _fill_holders_of_gaps(root)
    renamer.rewrite_pointers()
    ids = [element.attrib[XML_ID] for element in elements_with_ids(root)]
    return Member(_as_tei_element(root, name), ids, renamer.required_ids)


def _as_tei_element(root: Element, name: str) -> str:
    """Serialise *root*. A fragment, such as a lone ``div``, is first wrapped in a ``TEI`` element with a header."""
    text = etree.tostring(root, encoding="unicode")
    kind = etree.QName(root).localname
    if kind in ("TEI", "teiCorpus"):
        return text + "\n"
    body = text if kind == "text" else f"<text>{text}</text>" if kind == "body" else f"<text><body>{text}</body></text>"
    return f"<TEI>\n{_header(name, 'The source states no licence.', 'A fragment without a header.')}\n{body}\n</TEI>\n"


def _as_p5(root: Element, document: Document) -> Element:
    """Return a P4 tree with the namespace, ids, languages and pointers of P5. Its header keeps its structure."""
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
                pointers = (
                    f"#{token}" if token in ids or token.startswith(PREFIX) else token for token in value.split()
                )
                element.set(key, " ".join(pointers))
    return parse(in_tei_namespace(etree.tostring(root, encoding="unicode")), document.name)


def _replace_with_gaps(lines: list[Element]) -> None:
    """Replace each of *lines* with a ``gap``, and likewise each ``lg`` that is left without a line."""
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
    """Replace each ``lg`` that has no line as a child with its content, because TEI does not allow such a group.

    This happens when all the lines that are left in a group stand inside an ``app``.
    """
    for group in reversed(list(root.iter(f"{{{TEI}}}lg"))):
        if not any(child.tag in (f"{{{TEI}}}l", f"{{{TEI}}}lg") for child in group):
            for head in group.iterfind(f"{{{TEI}}}head"):
                head.tag = f"{{{TEI}}}label"
            group.tag = "dissolved"
    etree.strip_tags(root, "dissolved")


def _fill_holders_of_gaps(root: Element) -> None:
    """Put a ``gap`` into an ``ab`` where it has replaced the last line of an element that must have some content.

    That is so for a ``body``, a speech, and any division that ends with a ``trailer`` or ``closer``.
    """
    for gap in root.findall(f".//{{{TEI}}}gap[@reason='sampling']"):
        if (holder := gap.getparent()) is None or any(child.tag in _BLOCKS for child in holder):
            continue
        has_ending = next(gap.itersiblings(f"{{{TEI}}}trailer", f"{{{TEI}}}closer"), None) is not None
        if has_ending or holder.tag in (f"{{{TEI}}}body", f"{{{TEI}}}sp"):
            block = etree.Element(f"{{{TEI}}}ab")
            block.tail, gap.tail = gap.tail, None
            holder.replace(gap, block)
            block.append(gap)
