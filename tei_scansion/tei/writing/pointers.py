"""Give the ids of a corpus member the name of its work, and make the pointers to them follow."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import unquote

from lxml import etree

from tei_scansion.tei.document import TEI, XML_ID, Element

#: The attributes that hold pointers, and those that do so only on some elements.
_POINTERS = frozenset(
    """active adj adjFrom adjTo ana calendar change children class code copyOf corresp datcat datingMethod datingPoint
    decls domains edRef end exclude fVal facs feats filter follow fromUnit given hand href inst lemmaRef location
    mergedIn mutual new next nymRef origin parent parts passive perf period prev property ref rendition replyTo require
    resp sameAs scheme scribeRef scriptRef select since source spanTo start synch target targetDatcat targetEnd toUnit
    toWhom unitRef uri url valueDatcat where who wit {http://www.w3.org/1999/xlink}href""".split()  # noqa: SIM905
)
_RANGES = ("app", "arc", "rt", "span")
_POINTERS_ON = {
    "from": _RANGES,
    "to": _RANGES,
    "value": ("eLeaf", "eTree", "iNode", "leaf", "node", "root", "triangle"),
}

_XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"
_POINTER = re.compile(r"[^\s#]*#[\w-]+\(.*?\)(?=\s+[^\s#]*#|\s*$)|\S+")
_ABSOLUTE = re.compile(r"[A-Za-z][\w+.-]*:")
_FILE = re.compile(r"/|\.[A-Za-z]\w*$")
#: In an XPointer: an id in an XPath, any other string, or an id as an argument.
_ID_IN_SCHEME = re.compile(
    r"""((?:@xml:id\s*=|\bid\()\s*['"])([^'"]+)['"]|'[^']*'|"[^"]*"|([(,]\s*)([^\W\d][\w.-]*)(?=\s*[,)]|/\d)"""
)
#: What is left of an XPointer that finds its place by ids alone, when they and its strings are taken out.
_BY_ID_ALONE = re.compile(r"(?:[\w-]+\(|//[\w:*]+\[\]|[\s\d,)-])*")

#: Each pointer as it was written, with the ids that the corpus must have for it; ``None`` if it cannot follow.
Needs = dict[str, list[str] | None]


def with_ids(root: Element) -> list[Element]:
    found: list[Element] = [value.getparent() for value in root.xpath("descendant-or-self::*/@xml:id")]
    return found


def _renamed(work: str, identifier: str) -> str:
    return re.sub(r"[^\w.-]", "_", f"{work}.{identifier}")


class Pointers:
    """Those of the *work* that was read from *path*. *works* has the name of each file, by its real path."""

    def __init__(self, root: Element, work: str, path: str, works: Mapping[str, str]) -> None:
        self._root, self._work, self._path, self._works = root, work, path, works
        self._prefixes = list(root.iter(f"{{{TEI}}}prefixDef"))
        self._new: dict[str, str] = {}
        self.needs: Needs = {}

    def rename_ids(self) -> None:
        taken = set()
        for element in with_ids(self._root):
            old = element.attrib[XML_ID]
            new = _renamed(self._work, old)
            while new in taken:
                new += "_"
            taken.add(new)
            self._new.setdefault(old, new)
            element.set(XML_ID, new)

    def follow(self) -> None:
        for element in self._root.iter(etree.Element):
            for key in element.keys():  # noqa: SIM118
                if key in _POINTERS or (key in _POINTERS_ON and etree.QName(element).localname in _POINTERS_ON[key]):
                    element.set(key, self._all_followed(element.attrib[key], element))
        if self._root.find(".//*[@cRef]") is not None:  # it is resolved by paths from the root of the source
            for pattern in self._root.iter(f"{{{TEI}}}cRefPattern"):
                if (replacement := pattern.get("replacementPattern", "")).startswith("#"):
                    self.needs[replacement] = None

    def _all_followed(self, value: str, element: Element) -> str:
        return _POINTER.sub(lambda match: self._followed(match[0], element), value)

    def _followed(self, pointer: str, element: Element) -> str:
        address, _, fragment = self._in_full(pointer).partition("#")
        work: str | None = self._work
        if address:
            if not (fragment or _FILE.search(address)):  # a name, as in who="Ion"
                return pointer
            for holder in (element, *element.iterancestors()):
                if not _ABSOLUTE.match(address):
                    address = "".join(holder.get(_XML_BASE, "").rpartition("/")[:2]) + address
            if _ABSOLUTE.match(address):
                return pointer
            work = self._works.get(os.path.realpath(Path(self._path).parent / unquote(address)))
        if not (work and fragment):
            if address:
                self.needs[pointer] = None
            return pointer
        if "(" in fragment:
            return "#" + self._in_scheme(fragment, work, pointer)
        if not address and unquote(fragment) not in self._new:  # one of our flags, or it led nowhere before
            return pointer
        self.needs[pointer] = [new := self._new_id(work, unquote(fragment))]
        return "#" + new

    def _new_id(self, work: str, old: str) -> str:
        return (work == self._work and self._new.get(old)) or _renamed(work, old)

    def _in_full(self, pointer: str) -> str:
        """*pointer* without a private prefix such as ``psn:``."""
        prefix, colon, rest = pointer.partition(":")
        for definition in self._prefixes:
            if colon and definition.get("ident") == prefix:
                try:
                    if match := re.fullmatch(definition.get("matchPattern", ""), rest):
                        return match.expand(re.sub(r"\$(\d)", r"\\g<\1>", definition.get("replacementPattern", "")))
                except (re.error, IndexError):  # XML Schema's expressions are not quite Python's
                    self.needs[pointer] = None
        return pointer

    def _in_scheme(self, fragment: str, work: str, pointer: str) -> str:
        """``range(a1,a2)`` and the like, with the new ids."""
        needed: list[str] = []

        def with_new_id(match: re.Match[str]) -> str:
            before, old = match[1] or match[3], match[2] or match[4]
            if not old:
                return match[0]
            needed.append(self._new_id(work, old))
            return before + needed[-1] + match[0][len(before + old) :]

        followed = _ID_IN_SCHEME.sub(with_new_id, fragment)
        bare = _ID_IN_SCHEME.sub(lambda match: match[3] or "", fragment)
        self.needs[pointer] = needed if needed and _BY_ID_ALONE.fullmatch(bare) else None
        return followed
