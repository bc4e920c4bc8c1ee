"""Find out which of the files of a run XInclude joins into one document.

Our declarations have ids, which may stand only once in that document. So the outermost file ("including") gets them,
and the others ("included") get a note in their place.
"""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal
from urllib.parse import unquote

from tei_scansion.base import files
from tei_scansion.base.errors import InputError
from tei_scansion.tei.document import XINCLUDE, XML_BASE, Document

Inclusion = Literal["included", "including"]


def includes_others(document: Document) -> bool:
    """Return whether the document has an ``xi:include``."""
    return next(document.root.iter(XINCLUDE), None) is not None


def inclusions(paths: Sequence[str]) -> dict[str, Inclusion]:
    """Return the part that each file has in a document that is made of several of *paths* and has verse."""
    known = {os.path.realpath(path): path for path in paths if Path(path).is_file()}
    members = {path: [known[each] for each in _included_by(path) if each in known] for path in known.values()}
    found: dict[str, Inclusion] = {}
    for path in members.keys() - {member for some in members.values() for member in some}:
        below = list(members[path])
        for member in below:  # The list grows as it is read, until it has the members at every depth.
            below += (each for each in members[member] if each not in below)
        if any(map(_has_lines, below)):
            found |= {path: "including", **dict.fromkeys(below, "included")}
    return found


def _document(path: str, sign: bytes = b"") -> Document | None:
    """Parse a file if it contains *sign*. Errors are ignored here, and reported when the file is annotated."""
    try:
        data = files.read_bytes(path)
        return Document.from_bytes(data, path) if sign in data.replace(b"\0", b"") else None
    except InputError:
        return None


def _has_lines(path: str) -> bool:
    document = _document(path)
    return document is not None and next(document.iter("l", "lb"), None) is not None


def _included_by(path: str) -> Iterator[str]:
    """Yield the real path of each XML file that the file at *path* includes."""
    document = _document(path, b"/XInclude")
    for element in document.root.iter(XINCLUDE) if document else ():
        if element.get("parse", "xml") == "xml" and (href := element.get("href")):
            bases = [each.get(XML_BASE, "") for each in (*reversed(list(element.iterancestors())), element)]
            yield os.path.realpath(Path(path).parent.joinpath(*map(os.path.dirname, bases), unquote(href)))
