"""Detect prose beside the lines of a verse, which makes them a quotation."""

from collections.abc import Iterator

from tei_scansion.tei.document import Document, Element

#: The text of these elements is no prose, although it stands outside the lines.
_NO_PROSE = frozenset({"l", "note", "bibl", "ref", "head", "label", "speaker", "stage", "fw", "gap", "figure", "rdg"})


def _texts(document: Document, element: Element) -> Iterator[str | Element]:
    """Yield the lines inside *element* and the pieces of prose between them, in their order."""
    yield element.text or ""
    for child in element:
        name = document.local_name(child)
        if name == "l":
            yield child
        elif name and name not in _NO_PROSE:
            yield from _texts(document, child)
        yield child.tail or ""


def _is_prose(piece: str | Element) -> bool:
    return isinstance(piece, str) and any(map(str.isalpha, piece))


def has_prose(document: Document, block: Element) -> bool:
    """Whether *block* has words outside its lines."""
    return any(map(_is_prose, _texts(document, block)))


def lines_after_prose(document: Document, block: Element) -> set[Element]:
    """Return the lines in *block* that have prose between them and the line before."""
    found, after_prose = set(), False
    for piece in _texts(document, block):
        if isinstance(piece, str):
            after_prose = after_prose or _is_prose(piece)
        elif after_prose:
            found.add(piece)
            after_prose = False
    return found
