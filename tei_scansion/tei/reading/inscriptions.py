"""Tell the edition of an inscription or papyrus from that of a book. Both may be in EpiDoc."""

import re

from tei_scansion.tei.document import Document, Element

_ANCIENT = re.compile(
    r"stone|marb|marm|stein|pietra|pierre|stel[ae]|bronz|metal|lead\b|clay|ceram|potter|terracot|plaster|mosaic"
    r"|inscri|inschrift|iscrizion|epigraph|graffit|papyr|papir|ostra[ck]|tablet|eagle-network",
    re.I,
)
_BOOK = re.compile(r"parchment|vellum|\bperg|membran|\bpaper|papier|\bchart|codex", re.I)


def is_on_stone(document: Document, element: Element) -> bool:
    """*element* is a ``TEI`` or a ``div type="edition"``. What the header says of the object counts first."""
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
