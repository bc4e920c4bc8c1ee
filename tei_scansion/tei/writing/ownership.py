"""Tell our markup from the editor's, in a file that has been annotated."""

import re

from tei_scansion.base.signs import FOOT_BREAK
from tei_scansion.metre.notation import exact_pattern
from tei_scansion.tei.document import XML_ID, Document, Element
from tei_scansion.tei.reading.elements import ROLES, Role
from tei_scansion.tei.reading.text import joins

PREFIX = "scansion."
TOKEN = re.compile(r"(?<![^ \t\r\n])#?scansion\.([\w-]+)(?![^ \t\r\n])")

_SEG_ATTRIBUTES = frozenset({"type", "n", "met", "part"})


def pointer(name: str, is_p4: bool) -> str:
    """P4 points by IDREF, P5 by URI."""
    return PREFIX + name if is_p4 else f"#{PREFIX}{name}"


def tokens(element: Element) -> list[str]:
    return TOKEN.findall(element.get("ana", ""))


def our_attribute(element: Element) -> str | None:
    """``met`` or ``real``, whichever holds the pattern that ``annotate`` wrote or an editor has checked."""
    found = tokens(element)
    if not {"scanned", "doubtful", "partial", "checked"}.intersection(found):
        return None
    name = "met" if FOOT_BREAK in element.get("met", "") and "editors-met" not in found else "real"
    return name if f"editors-{name}" not in found and exact_pattern(element.get(name, "")) else None


def _surely_starts_verse(document: Document, element: Element) -> bool:
    """An ``lb`` inside a word, a note or a choice may be none of a verse's."""
    roles = (ROLES.get(name) for above in element.iterancestors() if (name := document.local_name(above)) != "l")
    return not joins(element) and all(role in (None, Role.WORD) for role in roles)


def lines_with_feet(document: Document) -> set[Element]:
    """Each ``l`` and ``lb`` that a foot could be taken to belong to. Before ``annotate`` these are the editor's."""
    found: set[Element] = set()
    breaks: list[Element] = []
    for element in document.iter("lb", "seg") if "foot" in document.source else ():
        if element.tag == document.ns + "lb":
            breaks = [element] if _surely_starts_verse(document, element) else [*breaks, element]
        elif element.get("type") == "foot":
            found.update(element.iterancestors(document.ns + "l"), breaks)
    return found


def our_elements(document: Document) -> dict[Element, list[Element]]:
    """Each flagged ``l`` or ``lb``, with the feet, syllables and caesura that were put into its verse."""
    found: dict[Element, list[Element]] = {}
    if PREFIX not in document.source:
        return found
    line_tag, break_tag = document.ns + "l", document.ns + "lb"
    ours: set[Element] = set()
    last_break = None
    for element in document.iter("l", "lb", "seg", "caesura", "milestone"):
        if element.tag in (line_tag, break_tag):
            if tokens(element):
                found[element] = []
            if element.tag == break_tag and (element in found or _surely_starts_verse(document, element)):
                last_break = element
            continue
        owner = next((line for line in element.iterancestors(line_tag) if line in found), None)
        if owner is None or "editors-feet" in owner.get("ana", ""):
            owner = last_break
        if owner is not None and owner in found and _is_ours(document, element, owner, ours):
            ours.add(element)
            found[owner].append(element)
    # An editor who has given one seg an attribute, say an xml:id, has made the feet of that verse their own.
    return {line: [] if any(map(_is_adopted, elements)) else elements for line, elements in found.items()}


def _is_adopted(element: Element) -> bool:
    return element.get("type") in ("foot", "syll") and not _SEG_ATTRIBUTES.issuperset(element.keys())


def _is_ours(document: Document, element: Element, owner: Element, ours: set[Element]) -> bool:
    if document.local_name(element) != "seg":
        return bool(tokens(element))
    if next(element.iterancestors(document.ns + "note"), None) is not None:
        return False
    if element.get("type") == "foot":
        return "editors-feet" not in owner.get("ana", "")
    return element.get("type") == "syll" and element.getparent() in ours


def is_our_declaration(document: Document, element: Element) -> bool:
    if not document.local_name(element):
        return False
    above = element.getparent()
    if document.local_name(element) == "catDesc" and above is not None and above[0] is element:
        element = above
    return (element.get(XML_ID) or element.get("id") or "").startswith(PREFIX)


def our_declarations(document: Document) -> list[Element]:
    """The outermost elements that were put into the header."""
    found: list[Element] = []
    for element in document.iter("encodingDesc", "metDecl", "classDecl") if PREFIX in document.source else ():
        if is_our_declaration(document, element) and element.getparent() not in found:
            found.append(element)
    return found
