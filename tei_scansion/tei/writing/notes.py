"""What no attribute can hold stands in a processing instruction, which is valid under every schema.

``<?tei-scansion text="1f0c9a22"?>`` ends a checked ``l``, or follows a checked ``lb``.
"""

from collections.abc import Iterator
from html import escape

from lxml import etree

from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.writing.ownership import tokens

TARGET = "tei-scansion"


def written(**values: str) -> str:
    filled = "".join(f' {name}="{escape(value)}"' for name, value in values.items() if value)
    return filled and f"<?{TARGET}{filled}?>"


def placed(document: Document, line: Element, note: str, segments: list[Edit]) -> list[Edit]:
    """The note outside the *segments* of a line, although some of them fall on the same offset."""
    _, _, content_end, end = document.spans[line]
    if document.local_name(line) == "lb":
        return [(end, end, note), *segments]
    return [*segments, (content_end, content_end, note * (content_end < end))]


def of_document(document: Document) -> Iterator[tuple[Element, Element | None]]:
    """Each note, with the ``lb``, ``l`` or ``teiHeader`` that it speaks of."""
    for note in document.root.iter(etree.ProcessingInstruction) if f"<?{TARGET}" in document.source else ():
        if getattr(note, "target", "") == TARGET:
            yield note, _subject(document, note)


def _subject(document: Document, note: Element) -> Element | None:
    before = note.getprevious()
    if before is not None and document.local_name(before) == "lb" and tokens(before):
        return before
    return next(note.iterancestors(document.ns + "l", document.ns + "teiHeader"), None)


def removal(document: Document, note: Element) -> Edit:
    start, _, _, end = document.spans[note]
    return start, end, ""
