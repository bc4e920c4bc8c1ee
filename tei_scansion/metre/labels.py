"""What an editor's label, such as ``met="#hexameter"``, says of the metre."""

import re
from functools import lru_cache

from tei_scansion.base.signs import FOOT_BREAK, LONG, SHORT
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.notation import metre_of_pattern, read_pattern

NONE = "none"  #: lyric, or any other metre that the scanner does not know

_NO_KNOWN_METRE = (
    "anap|lyric|sapph|alcaic|glycon|asclep|hendeca|phalae|pherec|anacreont|ionic|aeolic|dochm|cretic|(?:mono|di)met"
    r"|epitrit|sotad|galli|prose|stroph|epode|monod|choral|pnig|\b(?:\dan|an\d)[a-z]?\b|^#?an$"
)
#: The first row that matches decides. "Iambic" is also said of verses that the scanner does not know.
_NAMES = (
    ("choliamb|scazon", {"choliamb"}),
    (r"\biambic[ _-]trimet", {"trimeter"}),
    (_NO_KNOWN_METRE, {NONE}),
    (r"troch|\b\d?tr\d?[a-z]?\b", {"tetrameter", NONE}),
    ("trimet|senari", {"trimeter"}),
    (r"iamb|jamb|\b\d?ia\d?[a-z]?\b", {"trimeter", "choliamb", NONE}),
    ("tetramet", {"tetrameter", NONE}),
    ("eleg|distich|hexa.*pent", {"hexameter", "pentameter"}),
    (r"pent|\b(?:da5|5da)\b", {"pentameter"}),
    (r"\bhex|hexamet|\b(?:da6|6da)\b", {"hexameter"}),
)
_CLAUSE_END = re.compile(r"[,;:()]|\s(?:-|–|in|with|and)\s")
#: Words that would name a metre elsewhere, but here name a dialect or the form of a poem in dactyls.
_NOT_OF_METRE = re.compile(
    r"\w+[ _-]dialect|(?:ionic|aeolic|strophic)[ _-](?=(?:dactylic )?hexamet|eleg)|(?<=elegiac)[ _-]stroph\w+"
)
#: What editors put between feet and at a caesura.
_SEPARATOR = re.compile(r"[\s|/‖¦⋮,;:.]")
#: The types of division that name a metre. "Ionic" or "prose" as such a type says nothing of a verse inside it.
_KINDS = re.compile(r"iamb|troch|anap|(?:di|tri|tetra|penta|hexa)met|eleg|distich|lyric|stroph|epode|monod|choral|pnig")


@lru_cache(maxsize=1_000)
def metres_named(label: str, kinds: str = "") -> frozenset[str]:
    """The metres that a label allows, perhaps with ``none``; empty if it says nothing.

    *label* is a ``@met``; *kinds* is the type of the division, which counts only where there is no label.
    """
    if pattern := read_pattern(label):
        return frozenset({metre_of_pattern(pattern).name})
    label = label.lower() or (kinds.lower() if _KINDS.search(kinds.lower()) else "")
    # One clause may name the metre, and another the dialect or the form of the poem.
    clauses = [_first_match(clause) for clause in _CLAUSE_END.split(_NOT_OF_METRE.sub("", label))]
    known = frozenset().union(*(names for names in clauses if NONE not in names))
    return known or _first_match(label)


def _first_match(label: str) -> frozenset[str]:
    return frozenset(next((names & {*METRES, NONE} for signs, names in _NAMES if re.search(signs, label)), ()))


def describes(value: str, pattern: str) -> bool:
    """Whether the *value* of an editor's ``@real`` agrees with *pattern*.

    It may be that pattern, the same pattern in signs of the editor's own such as ``LSS``, or the name of its metre.
    """
    if own := read_pattern(value):
        return own == pattern
    signs, quantities = _SEPARATOR.sub("", value), pattern.replace(FOOT_BREAK, "")
    if len(signs) != len(quantities):
        return not signs or metre_of_pattern(pattern).name in metres_named(value)
    long, short = (
        {sign for sign, each in zip(signs, quantities, strict=True) if each == kind} for kind in (LONG, SHORT)
    )
    return len(long) == 1 and len(short) <= 1 and long != short and long != {"⏑"} and short != {LONG}
