"""Tell our markup from the editor's, in a file that has been annotated."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from tei_scansion.base import flags
from tei_scansion.base.signs import FOOT_BREAK
from tei_scansion.metre.notation import exact_pattern
from tei_scansion.tei.document import XML_ID, Document, Element
from tei_scansion.tei.reading.elements import ROLES, Role
from tei_scansion.tei.reading.text import joins

PREFIX = "scansion."
TOKEN = re.compile(r"(?<![^ \t\r\n])#?scansion\.([\w-]+)(?![^ \t\r\n])")

_REASONS = flags.DOUBTS | flags.FAILURES | flags.INCOMPLETE
CATEGORIES = flags.MARKED | _REASONS | flags.JOINED | flags.CAESURAE | flags.OWNERSHIP

_SEG_ATTRIBUTES = frozenset({"type", "n", "met", "part"})


def pointer(name: str, is_p4: bool) -> str:
    """P4 points by IDREF, P5 by URI."""
    return PREFIX + name if is_p4 else f"#{PREFIX}{name}"


def tokens(element: Element) -> list[str]:
    return TOKEN.findall(ana) if (ana := element.get("ana")) else []


class Slip(NamedTuple):
    """A token in ``@ana`` that is nearly one of ours."""

    typed: str
    meant: str


@lru_cache(maxsize=500)
def _slip(ana: str) -> Slip | None:
    from difflib import get_close_matches

    # The editor's own tokens stand before ours, so one that comes later, or in place of the status, is new.
    may_be_new = flags.MARKED.keys().isdisjoint(TOKEN.findall(ana))
    for typed in ana.split():
        name, close = typed.lstrip("#").lower(), []
        if match := TOKEN.fullmatch(typed):
            may_be_new = True
            close = [] if match[1] in CATEGORIES else get_close_matches(match[1].lower(), CATEGORIES, 1, 0.7)
        elif may_be_new:
            close = get_close_matches(name, [*flags.MARKED, *(PREFIX + status for status in flags.MARKED)], 1, 0.8)
        if close:
            return Slip(typed, close[0].removeprefix(PREFIX))
    return None


def slips(document: Document) -> dict[Element, Slip]:
    """The lines of an annotated file that have a mistyped token, which points nowhere."""
    lines = document.iter("l", "lb") if PREFIX in document.source else ()
    found = {line: slip for line in lines if (ana := line.get("ana")) and (slip := _slip(ana))}
    ids = {element.get(XML_ID) or element.get("id") for element in document.root.iter("*")} if found else set()
    return {line: slip for line, slip in found.items() if slip.typed.lstrip("#") not in ids}


def our_attribute(element: Element) -> str | None:
    """``met`` or ``real``, whichever holds the pattern that ``annotate`` wrote or an editor has checked."""
    found = tokens(element)
    if slip := _slip(element.get("ana", "")):
        found.append(slip.meant)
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
    """Each ``l`` or ``lb`` with markup of ours, and the feet, syllables and caesura that were put into its verse."""
    found: dict[Element, list[Element]] = {}
    if PREFIX not in document.source:
        return found
    line_tag, break_tag = document.ns + "l", document.ns + "lb"
    ours: set[Element] = set()
    flagged: set[Element] = set()
    last_break = last_line = None
    for element in document.iter("l", "lb", "seg", "caesura", "milestone"):
        if element.tag in (line_tag, break_tag):
            found[element] = []
            if tokens(element):
                flagged.add(element)
                if element.tag == line_tag and "editors-feet" not in element.get("ana", ""):
                    last_line = element
            if element.tag == break_tag and (element in flagged or _surely_starts_verse(document, element)):
                last_break = element
            continue
        if last_line is not None and element.getparent() is last_line and element.get("type") == "foot":  # as most are
            ours.add(element)
            found[last_line].append(element)
            continue
        owner = next((line for line in element.iterancestors(line_tag) if line in flagged), None)
        if owner is None or "editors-feet" in owner.get("ana", ""):
            owner = last_break if last_break in flagged else next(element.iterancestors(line_tag), last_break)
        if owner is not None and _is_ours(document, element, owner, ours):
            ours.add(element)
            found[owner].append(element)
    if any(elements for line, elements in found.items() if line not in flagged):
        flagged |= {line for line in slips(document) if found[line]}
        flagged |= _split_off(found, flagged)
    # An editor who has given one seg an attribute, say an xml:id, has made the feet of that verse their own.
    return {line: [] if any(map(_is_adopted, found[line])) else found[line] for line in found if line in flagged}


def _split_off(found: dict[Element, list[Element]], flagged: set[Element]) -> set[Element]:
    """The lines without flags whose feet count on from those of a flagged line, or up to them."""
    numbers = {
        line: [n for element in elements if (n := element.get("n", "")).isdecimal()] for line, elements in found.items()
    }
    lines = [line for line in found if numbers[line]]
    halves = [
        (one, other) for one, other in pairwise(lines) if int(numbers[other][0]) - int(numbers[one][-1]) in (0, 1)
    ]
    joined = set(flagged)
    for pair in (*halves, *reversed(halves)):
        if not joined.isdisjoint(pair):
            joined.update(pair)
    return joined


def _is_adopted(element: Element) -> bool:
    return not _SEG_ATTRIBUTES.issuperset(element.keys()) and element.get("type") in ("foot", "syll")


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
