"""What an editor's label, such as ``met="#hexameter"``, says of the metre."""

import re
from functools import lru_cache

from tei_scansion.metre.notation import read_pattern
from tei_scansion.metre.patterns import PATTERNS

ELEGIAC, OTHER = "elegiac", "other"

_NAMES = (
    (
        OTHER,
        "iamb|jamb|troch|anap|lyric|sapph|alcaic|glycon|asclep|hendeca|phalae|pherec|anacreont|ionic|aeolic|dochm"
        r"|cretic|scazon|senari|(?:mono|di|tri|tetra)met|epitrit|sotad|galli|prose|\b\d?(?:ia|tr|an)\d?[a-z]?\b",
    ),
    (ELEGIAC, "eleg|distich|hexa.*pent"),
    ("pentameter", r"pent|\b(?:da5|5da)\b"),
    ("hexameter", r"\bhex|hexamet|\b(?:da6|6da)\b"),
)
#: "Ionic" or "prose" as the type of a division tells nothing of a verse inside it.
_KINDS = re.compile(r"iamb|trocha|anap|(?:di|tri|tetra|penta|hexa)met|eleg|distich")


@lru_cache(maxsize=1_000)
def metre_of(label: str, kinds: str = "") -> str:
    """``hexameter``, ``pentameter``, ``elegiac``, ``other``, or empty if nothing is said that decides it.

    *label* is a ``@met``; *kinds* is the type of the division, which is heard only where there is no label.
    """
    if pattern := read_pattern(label):
        return PATTERNS[pattern].metre.name
    label = label.lower() or (kinds.lower() if _KINDS.search(kinds.lower()) else "")
    return next((name for name, signs in _NAMES if re.search(signs, label)), "")
