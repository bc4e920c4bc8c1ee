"""Tell our markup from the editor's, in a file that has been annotated.

The file is all that there is to go by, so ``annotate`` leaves enough in it:

- Our tokens in ``@ana``, and the ids of our declarations, start with ``scansion.``.
- On a line with such a token, the pattern in ``@met`` or ``@real`` is ours, and so are the feet and syllables.
- Where the editor already had one of those, a further token says so. In

      <l met="-uu|-uu|…" real="+--|+--|…" ana="#theirs #scansion.scanned #scansion.editors-met">

  ``@met`` and ``#theirs`` are the editor's, and ``@real`` and the other two tokens are ours.

What the editor adds later has no such token. It is known by being something that ``annotate`` would not have written.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, islice, pairwise
from typing import NamedTuple

from lxml import etree

from tei_scansion.base import flags
from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.metre.notation import exact_pattern
from tei_scansion.tei.document import XML_ID, Document, Element, id_of
from tei_scansion.tei.reading.elements import ROLES, Role, joins
from tei_scansion.tei.writing import spaces

PREFIX = "scansion."
TOKEN = re.compile(r"(?<![^ \t\r\n])#?scansion\.([\w-]+)(?![^ \t\r\n])")
#: The id of the paragraph in our header which says that the file was annotated with feet.
FEET_ID = PREFIX + "feet"

_REASONS = flags.DOUBTS | flags.FAILURES | flags.INCOMPLETE
#: The name of every token that we write, with the description that it gets in the header.
CATEGORIES = flags.MARKED | _REASONS | flags.JOINED | flags.CAESURAE | flags.OWNERSHIP

_SEG_ATTRIBUTES = frozenset({"type", "n", "met", "part"})
#: How many lines on either side are asked whether the file has feet. It was set by hand, to bound the time.
_NEIGHBOURS = 10

# How alike a mistyped token must be to a real one, as difflib's ratio from 0 to 1. Both were set by hand. A token
# without our prefix may well be the editor's own, so more is asked of it.
_LIKENESS_WITH_PREFIX = 0.7
_LIKENESS_WITHOUT_PREFIX = 0.8


def pointer(name: str, is_p4: bool) -> str:
    """Return the token *name* as it is written in ``@ana``. P4 points by IDREF, and P5 by URI."""
    return PREFIX + name if is_p4 else f"#{PREFIX}{name}"


def tokens(element: Element) -> list[str]:
    """Return the names of our tokens on an element, such as ``["failed", "too-short"]``."""
    return TOKEN.findall(ana) if (ana := element.get("ana")) else []


def possible_lines(document: Document) -> Iterator[Element]:
    """Yield the elements that can carry the flags of a verse: ``l``, ``lb`` and ``milestone unit="verse"``."""
    milestone = document.ns + "milestone"
    lines = document.iter("l", "lb", "milestone")
    return (line for line in lines if line.tag != milestone or line.get("unit") == "verse")


def is_verse_start(element: Element) -> bool:
    """Return whether *element* is a milestone that we put before a verse in running text."""
    is_marked = element.get("unit") == "verse" and (tokens(element) or _typo(element.get("ana", "")))
    return bool(is_marked) and etree.QName(element).localname == "milestone"


def is_adopted_verse_start(milestone: Element) -> bool:
    """Return whether the editor has added to such a milestone. Then only its tokens are still ours."""
    ana = milestone.get("ana", "")
    own_tokens = len(ana.split()) - len(tokens(milestone)) - bool((typo := _typo(ana)) and not TOKEN.match(typo.typed))
    return own_tokens > 0 or not {"ana", "unit"}.issuperset(milestone.keys())


class Typo(NamedTuple):
    """A token in ``@ana`` that is nearly one of ours, such as ``#scansion.chekced`` or ``#checked``."""

    typed: str
    meant: str


@lru_cache(maxsize=500)
def _typo(ana: str) -> Typo | None:
    """Return the first mistyped token in a value of ``@ana``."""
    from difflib import get_close_matches

    # The editor's own tokens stand before ours, so one that comes later, or in place of the status, is new.
    may_be_new = flags.MARKED.keys().isdisjoint(TOKEN.findall(ana))
    statuses = [*flags.MARKED, *(PREFIX + status for status in flags.MARKED)]
    for typed in ana.split():
        close = []
        if match := TOKEN.fullmatch(typed):
            may_be_new = True
            if match[1] not in CATEGORIES:
                close = get_close_matches(match[1].lower(), CATEGORIES, 1, _LIKENESS_WITH_PREFIX)
        elif may_be_new:
            close = get_close_matches(typed.lstrip("#").lower(), statuses, 1, _LIKENESS_WITHOUT_PREFIX)
        if close:
            return Typo(typed, close[0].removeprefix(PREFIX))
    return None


def typos(document: Document) -> dict[Element, Typo]:
    """Return the lines of an annotated file that have a mistyped token. A token that names an id is no typo."""
    lines = possible_lines(document) if PREFIX in document.source else ()
    found = {line: typo for line in lines if (ana := line.get("ana")) and (typo := _typo(ana))}
    ids = {id_of(element) for element in document.root.iter("*")} if found else set()
    return {line: typo for line, typo in found.items() if typo.typed.lstrip("#") not in ids}


def our_attribute(element: Element) -> str | None:
    """Return "met" or "real", whichever holds our pattern on a line, checked or not; ``None`` if neither does."""
    found = tokens(element)
    if typo := _typo(element.get("ana", "")):
        found.append(typo.meant)
    if not {"scanned", "doubtful", "partial", "checked"}.intersection(found):
        return None
    name = "met" if FOOT_BREAK in element.get("met", "") and "editors-met" not in found else "real"
    if f"editors-{name}" in found or not exact_pattern(element.get(name, "")):
        return None
    return None if "partial" in found and "checked" not in found and _was_added_later(element, name) else name


def _was_added_later(line: Element, name: str) -> bool:
    """Return whether the pattern of a partial line is the editor's. Such a line may have had none from us."""
    if name == "real" and line.get("met") is None:  # We use @real only where @met is taken.
        return True
    notes = line.iterchildren(etree.ProcessingInstruction)
    if _has_feet(line) or any(note.get("met") == line.get(name) for note in notes):
        return False
    # A pattern of ours comes with feet or with a note, unless it has open feet and the file has no feet.
    return OPEN not in line.get(name, "") or (_are_feet_expected(line) and _can_have_feet(line))


def _are_feet_expected(line: Element) -> bool:
    """Return whether the nearest line with a pattern has feet or, if there is none, whether the header says so."""
    sides = (islice(line.itersiblings("{*}l", preceding=each), _NEIGHBOURS) for each in (True, False))
    for other in chain(*sides):
        if "scanned" in tokens(other) or _has_feet(other):
            return _has_feet(other)
    paragraphs = line.getroottree().iterfind("{*}teiHeader/{*}encodingDesc//{*}p")
    return any(FEET_ID in (each.get(XML_ID), each.get("id")) for each in paragraphs)


def _has_feet(line: Element) -> bool:
    return any(seg.get("type") == "foot" for seg in line.iter("{*}seg"))


def _can_have_feet(line: Element) -> bool:
    """Return false for part of a verse, and for a line with an entity, a copy or an element that takes no ``seg``."""
    if line.get("part") or line.get("prev") or line.get("next") or "joined" in tokens(line):
        return False
    roles = (ROLES.get(etree.QName(element).localname) for element in line.iter("*"))
    has_entity = next(line.iter(etree.Entity), None) is not None
    return Role.WHOLE not in roles and not has_entity and not line.xpath(".//@copyOf")


def _surely_starts_verse(document: Document, element: Element) -> bool:
    """Return false for an ``lb`` inside a word, a note or a choice, which may start no verse."""
    roles = (ROLES.get(name) for above in element.iterancestors() if (name := document.local_name(above)) != "l")
    return not joins(element) and all(role in (None, Role.TEXT, Role.BLOCK, Role.WORD) for role in roles)


def lines_with_feet(document: Document) -> set[Element]:
    """Return each ``l`` and ``lb`` that a ``seg type="foot"`` of the document could belong to."""
    found: set[Element] = set()
    breaks: list[Element] = []
    for element in document.iter("lb", "seg") if "foot" in document.source else ():
        if element.tag == document.ns + "lb":
            breaks = [element] if _surely_starts_verse(document, element) else [*breaks, element]
        elif element.get("type") == "foot":
            found.update(element.iterancestors(document.ns + "l"), breaks)
    return found


def our_elements(document: Document) -> dict[Element, list[Element]]:
    """Return each ``l`` and ``lb`` that has markup of ours, with all that we put into its verse."""
    if PREFIX not in document.source:
        return {}
    found, with_tokens = _candidates(document)
    marked = set(with_tokens)
    if any(elements for line, elements in found.items() if line not in marked):
        marked |= {line for line in typos(document) if found[line]}
        marked |= _split_off(found, marked)
    # An editor who has given one seg an attribute, say an xml:id, has made the feet of that verse their own.
    return {
        line: [] if any(map(_is_adopted, elements)) else _without_editors_syllables(document, elements)
        for line, elements in found.items()
        if line in marked
    }


def _without_editors_syllables(document: Document, elements: list[Element]) -> list[Element]:
    """Return *elements* without the syllables, if those are the editor's.

    We divide every foot of plain text into syllables, or none. So if only a few feet have them, they are not ours.
    """
    divided = {element.getparent() for element in elements if element.get("type") == "syll"}
    if not divided:
        return elements
    feet = (element for element in elements if element.get("type") == "foot" and not element.get("part"))
    texts = (document.source[document.spans[foot][1] : document.spans[foot][2]] for foot in feet)
    undivided = sum("<" not in text and "&" not in text for text in texts)
    return [element for element in elements if element.get("type") != "syll"] if undivided > len(divided) else elements


def _candidates(document: Document) -> tuple[dict[Element, list[Element]], set[Element]]:
    """Return every line with the elements in it that look like ours, and the set of lines that have our tokens.

    An element belongs to the ``l`` that holds it, or else to the last ``lb`` before it. A line with our tokens is
    preferred to one without. A verse in running text starts at our milestone, and goes on over any plain ``lb``.
    """
    line_tag, break_tag, milestone_tag = (document.ns + name for name in ("l", "lb", "milestone"))
    found: dict[Element, list[Element]] = {}
    with_tokens: set[Element] = set()
    ours: set[Element] = set()
    last_break = None
    tags = [document.ns + name for name in ("l", "lb", "seg", "caesura", "milestone")]
    for element in document.root.iter(etree.ProcessingInstruction, *tags):
        is_running = last_break is not None and last_break.tag != break_tag
        if is_running and last_break is not None and _ends_running_verse(document, element, found[last_break]):
            last_break, is_running = None, False
        if element.tag in (line_tag, break_tag) or (element.tag == milestone_tag and is_verse_start(element)):
            found[element] = []
            if tokens(element) or element.tag == milestone_tag:
                with_tokens.add(element)
            if element.tag != line_tag and (
                element in with_tokens or (not is_running and _surely_starts_verse(document, element))
            ):
                last_break = element
            continue
        owner = next((line for line in element.iterancestors(line_tag) if line in with_tokens), None)
        if owner is None or "editors-feet" in owner.get("ana", ""):
            owner = last_break if last_break in with_tokens else next(element.iterancestors(line_tag), last_break)
        if owner is not None and _looks_like_ours(document, element, owner, ours):
            ours.add(element)
            found[owner].append(element)
    return found, with_tokens


def _ends_running_verse(document: Document, element: Element, so_far: list[Element]) -> bool:
    """Return whether *element* lies beyond a verse in running text: it is an ``l``, or a foot that starts anew."""
    if document.local_name(element) != "seg" or element.get("type") != "foot":
        return document.local_name(element) == "l"
    numbers = [each.get("n", "") for each in so_far if each.get("type") == "foot"]
    return bool(numbers) and element.get("n", "") < numbers[-1]


def _looks_like_ours(document: Document, element: Element, owner: Element, ours: set[Element]) -> bool:
    """Return whether an element in the verse of *owner* is a mark, a caesura, a foot, or a syllable of *ours*."""
    name, parent = document.local_name(element), element.getparent()
    if not name:
        return spaces.is_mark(element)
    if name != "seg":
        return bool(tokens(element)) and not is_adopted_caesura(element)
    if parent is not owner and next(element.iterancestors(document.ns + "note"), None) is not None:
        return False
    if element.get("type") == "foot":
        is_nested = parent is not owner and not ours.isdisjoint(element.iterancestors())
        has_our_form = element.get("n") is not None and element.get("met") is not None
        return has_our_form and not is_nested and "editors-feet" not in owner.get("ana", "")
    is_in_foot = parent in ours and parent.get("type") == "foot"
    return element.get("type") == "syll" and element.get("met") is not None and is_in_foot


def is_adopted_caesura(element: Element) -> bool:
    """Return whether the editor has added to a caesura of ours. Then only its token is still ours."""
    ours = tokens(element)
    has_more = not {"ana", "unit"}.issuperset(element.keys()) or len(element.get("ana", "").split()) > len(ours)
    return has_more and not flags.CAESURAE.keys().isdisjoint(ours)


def _split_off(found: dict[Element, list[Element]], marked: set[Element]) -> set[Element]:
    """Return *marked*, together with the lines that the editor has split off from them.

    The new half of a split line has no tokens. It shows by its feet, whose numbers go on from those of its neighbour.
    """
    numbers = {
        line: [n for element in elements if (n := element.get("n", "")).isdecimal()] for line, elements in found.items()
    }
    lines = [line for line in found if numbers[line]]
    halves = [
        (one, other) for one, other in pairwise(lines) if int(numbers[other][0]) - int(numbers[one][-1]) in (0, 1)
    ]
    joined = set(marked)
    for pair in (*halves, *reversed(halves)):
        if not joined.isdisjoint(pair):
            joined.update(pair)
    return joined


def _is_adopted(element: Element) -> bool:
    """Return whether a foot or syllable has an attribute that we do not write."""
    return not _SEG_ATTRIBUTES.issuperset(element.keys()) and element.get("type") in ("foot", "syll")


def is_our_declaration(document: Document, element: Element) -> bool:
    """Return whether an element of the header has an id of ours, or is the description of a category that has."""
    if not document.local_name(element):
        return False
    above = element.getparent()
    if document.local_name(element) == "catDesc" and above is not None and above[0] is element:
        element = above
    return id_of(element).startswith(PREFIX)


def our_declarations(document: Document) -> list[Element]:
    """Return the outermost elements that we put into the header."""
    found: list[Element] = []
    for element in document.iter("encodingDesc", "metDecl", "classDecl", "p") if PREFIX in document.source else ():
        if is_our_declaration(document, element) and not any(above in found for above in element.iterancestors()):
            found.append(element)
    return found
