"""Write and find our notes: processing instructions that hold what no TEI attribute can.

A processing instruction is valid under every schema. One of ours ends an ``l``, follows an ``lb``, or stands in the
header:

    <?tei-scansion words="7be01c55"?>    a digest of the words that the verse had when it was settled
    <?tei-scansion text="1f0c9a22"?>     a digest of the letters on which the editor insisted
    <?tei-scansion met="+--|++|…"?>      a pattern that the attributes and the feet do not show beyond doubt
    <?tei-scansion gap="+--"?>           after a ``gap``, the shape that the metre settles for it
    <?tei-scansion declarations="…"?>    our declarations are in the file that includes this one
"""

from collections.abc import Iterator
from html import escape

from lxml import etree

from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.writing.ownership import tokens

TARGET = "tei-scansion"


def written(**values: str) -> str:
    """Return a note with those of the *values* that are not empty, or "" if all are."""
    filled = "".join(f' {name}="{escape(value)}"' for name, value in values.items() if value)
    return filled and f"<?{TARGET}{filled}?>"


def placed(document: Document, line: Element, note: str, segments: list[Edit]) -> list[Edit]:
    """Add the insertion of *note* to the *segments* of a line, in an order that keeps it outside the feet."""
    _, _, content_end, end = document.spans[line]
    if document.local_name(line) != "l":
        return [(end, end, note), *segments]
    return [*segments, (content_end, content_end, note if content_end < end else "")]  # <l/> has no inside.


def of_document(document: Document) -> Iterator[tuple[Element, Element | None]]:
    """Yield each note, with the ``lb``, ``l`` or ``teiHeader`` that it is about."""
    for note in document.root.iter(etree.ProcessingInstruction) if f"<?{TARGET}" in document.source else ():
        if getattr(note, "target", "") == TARGET:
            yield note, _subject(document, note)


def _subject(document: Document, note: Element) -> Element | None:
    before = note.getprevious()
    if before is not None and document.local_name(before) in ("lb", "milestone") and tokens(before):
        return before
    return next(note.iterancestors(document.ns + "l", document.ns + "teiHeader"), None)


def removal(document: Document, note: Element) -> Edit:
    """Return the edit that takes a note out."""
    start, _, _, end = document.spans[note]
    return start, end, ""
