"""What an editor's label, such as ``met="#hexameter"``, says of the metre."""

import re
from functools import lru_cache

from tei_scansion.metre.metres import METRES
from tei_scansion.metre.notation import metre_of_pattern, read_pattern
from tei_scansion.metre.passage import NONE

_NO_KNOWN_METRE = (
    "anap|lyric|sapph|alcaic|glycon|asclep|hendeca|phalae|pherec|anacreont|ionic|aeolic|dochm|cretic|(?:mono|di)met"
    r"|epitrit|sotad|galli|prose|stroph|epode|monod|choral|pnig|\b(?:\dan|an\d)[a-z]?\b|^#?an$"
)
#: The first row that matches decides. "Iambic" is also said of verses that the scanner does not know.
_NAMES = (
    ("choliamb|scazon", {"choliamb"}),
    (_NO_KNOWN_METRE, {NONE}),
    (r"troch|\b\d?tr\d?[a-z]?\b", {"tetrameter", NONE}),
    ("trimet|senari", {"trimeter"}),
    (r"iamb|jamb|\b\d?ia\d?[a-z]?\b", {"trimeter", "choliamb", NONE}),
    ("tetramet", {"tetrameter", NONE}),
    ("eleg|distich|hexa.*pent", {"hexameter", "pentameter"}),
    (r"pent|\b(?:da5|5da)\b", {"pentameter"}),
    (r"\bhex|hexamet|\b(?:da6|6da)\b", {"hexameter"}),
)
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
    return frozenset(next((names & {*METRES, NONE} for signs, names in _NAMES if re.search(signs, label)), ()))
