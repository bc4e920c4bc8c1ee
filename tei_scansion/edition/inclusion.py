"""Files that XInclude makes into one document share one set of declarations, in the outermost of them."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal
from urllib.parse import unquote

from tei_scansion.base import files
from tei_scansion.base.errors import InputError
from tei_scansion.tei.document import Document

Inclusion = Literal["included", "including"]

_INCLUDE = "{http://www.w3.org/2001/XInclude}include"
_XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"


def includes_others(document: Document) -> bool:
    return next(document.root.iter(_INCLUDE), None) is not None


def inclusions(paths: Sequence[str]) -> dict[str, Inclusion]:
    """The part that each of these files has in a document that is made of several of them, if that has verse."""
    known = {os.path.realpath(path): path for path in paths if Path(path).is_file()}
    members = {path: [known[each] for each in _included_by(path) if each in known] for path in known.values()}
    found: dict[str, Inclusion] = {}
    for path in members.keys() - {member for some in members.values() for member in some}:
        below = list(members[path])
        for member in below:
            below += (each for each in members[member] if each not in below)
        if any(map(_has_lines, below)):
            found |= {path: "including", **dict.fromkeys(below, "included")}
    return found


def _document(path: str, sign: bytes = b"") -> Document | None:
    """A file that cannot be read is reported when its turn comes."""
    try:
        data = files.read_bytes(path)
        return Document.from_bytes(data, path) if sign in data.replace(b"\0", b"") else None
    except InputError:
        return None


def _has_lines(path: str) -> bool:
    document = _document(path)
    return document is not None and next(document.iter("l", "lb"), None) is not None


def _included_by(path: str) -> Iterator[str]:
    document = _document(path, b"/XInclude")
    for element in document.root.iter(_INCLUDE) if document else ():
        if element.get("parse", "xml") == "xml" and (href := element.get("href")):
            bases = [each.get(_XML_BASE, "") for each in (*reversed(list(element.iterancestors())), element)]
            yield os.path.realpath(Path(path).parent.joinpath(*map(os.path.dirname, bases), unquote(href)))
