"""Make the ids of a corpus member unique in the corpus, and rewrite the pointers that refer to them."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import unquote

from lxml import etree

from tei_scansion.tei.document import TEI, XML_BASE, XML_ID, Element

#: The attributes of TEI P5 that hold pointers on every element that has them.
_POINTERS = frozenset(
    """active adj adjFrom adjTo ana calendar change children class code copyOf corresp datcat datingMethod datingPoint
    decls domains edRef end exclude fVal facs feats filter follow fromUnit given hand href inst lemmaRef location
    mergedIn mutual new next nymRef origin parent parts passive perf period prev property ref rendition replyTo require
    resp sameAs scheme scribeRef scriptRef select since source spanTo start synch target targetDatcat targetEnd toUnit
    toWhom unitRef uri url valueDatcat where who wit {http://www.w3.org/1999/xlink}href""".split()  # noqa: SIM905
)
_RANGES = ("app", "arc", "rt", "span")
#: The attributes that hold pointers only on the elements listed.
_POINTERS_ON = {
    "from": _RANGES,
    "to": _RANGES,
    "value": ("eLeaf", "eTree", "iNode", "leaf", "node", "root", "triangle"),
}

#: One pointer in an attribute. White space ends it, except between the brackets of an XPointer.
_POINTER = re.compile(r"[^\s#]*#[\w-]+\(.*?\)(?=\s+[^\s#]*#|\s*$)|\S+")
_ABSOLUTE = re.compile(r"[A-Za-z][\w+.-]*:")
_FILE = re.compile(r"/|\.[A-Za-z]\w*$")
#: In an XPointer, this matches an id in an XPath (group 2), any other string, or an id that is an argument (group 4).
#: Groups 1 and 3 hold what stands before the id.
_ID_IN_SCHEME = re.compile(
    r"""((?:@xml:id\s*=|\bid\()\s*['"])([^'"]+)['"]|'[^']*'|"[^"]*"|([(,]\s*)([^\W\d][\w.-]*)(?=\s*[,)]|/\d)"""
)
#: An XPointer finds its place by ids alone if it matches this once its ids and strings are removed.
_BY_ID_ALONE = re.compile(r"(?:[\w-]+\(|//[\w:*]+\[\]|[\s\d,)-])*")

#: Maps each pointer, as the edition wrote it, to the ids that the corpus must have for it to resolve.
#: The value is ``None`` if the pointer cannot be made to resolve in the corpus.
RequiredIds = dict[str, list[str] | None]


def elements_with_ids(root: Element) -> list[Element]:
    """Return each element of the tree that has an ``xml:id``, in document order."""
    found: list[Element] = [value.getparent() for value in root.xpath("descendant-or-self::*/@xml:id")]
    return found


def _renamed(work: str, identifier: str) -> str:
    """Return the id that *identifier* of *work* has in the corpus, such as ``iliad.b1``."""
    return re.sub(r"[^\w.-]", "_", f"{work}.{identifier}")


class IdRenamer:
    """Changes the tree of one *work*, which was read from *path*: call ``rename_ids``, then ``rewrite_pointers``.

    *works* maps the real path of each file in the corpus to its name.
    """

    def __init__(self, root: Element, work: str, path: str, works: Mapping[str, str]) -> None:
        self._root, self._work, self._path, self._works = root, work, path, works
        self._prefixes = list(root.iter(f"{{{TEI}}}prefixDef"))
        self._new_ids: dict[str, str] = {}
        self.required_ids: RequiredIds = {}

    def rename_ids(self) -> None:
        """Put the work's name before each ``xml:id``. A repeated id also gets underscores until it is unique."""
        taken = set()
        for element in elements_with_ids(self._root):
            old = element.attrib[XML_ID]
            new = _renamed(self._work, old)
            while new in taken:
                new += "_"
            taken.add(new)
            self._new_ids.setdefault(old, new)
            element.set(XML_ID, new)

    def rewrite_pointers(self) -> None:
        """Make each pointer refer to the new id, and record it in ``required_ids``."""
        for element in self._root.iter(etree.Element):
            for key in element.keys():  # noqa: SIM118
                if key in _POINTERS or (key in _POINTERS_ON and etree.QName(element).localname in _POINTERS_ON[key]):
                    element.set(key, self._rewritten_value(element.attrib[key], element))
        if self._root.find(".//*[@cRef]") is not None:
            # A cRef is resolved by a path from the root of the edition, and the corpus has another root.
            for pattern in self._root.iter(f"{{{TEI}}}cRefPattern"):
                if (replacement := pattern.get("replacementPattern", "")).startswith("#"):
                    self.required_ids[replacement] = None

    def _rewritten_value(self, value: str, element: Element) -> str:
        return _POINTER.sub(lambda match: self._rewritten(match[0], element), value)

    def _rewritten(self, pointer: str, element: Element) -> str:
        """Return the form that one *pointer* on *element* takes in the corpus. One to another place stays as it is."""
        address, _, fragment = self._expanded(pointer).partition("#")
        work: str | None = self._work
        if address:
            if not (fragment or _FILE.search(address)):  # This is a plain name, as in who="Ion".
                return pointer
            for holder in (element, *element.iterancestors()):
                if not _ABSOLUTE.match(address):
                    address = "".join(holder.get(XML_BASE, "").rpartition("/")[:2]) + address
            if _ABSOLUTE.match(address):
                return pointer
            work = self._works.get(os.path.realpath(Path(self._path).parent / unquote(address)))
        if not (work and fragment):
            if address:
                self.required_ids[pointer] = None
            return pointer
        if "(" in fragment:
            return "#" + self._rewritten_xpointer(fragment, work, pointer)
        if not address and unquote(fragment) not in self._new_ids:
            # This is one of our flags, which the corpus declares, or a pointer that was broken in the edition too.
            return pointer
        self.required_ids[pointer] = [new := self._new_id(work, unquote(fragment))]
        return "#" + new

    def _new_id(self, work: str, old: str) -> str:
        return (work == self._work and self._new_ids.get(old)) or _renamed(work, old)

    def _expanded(self, pointer: str) -> str:
        """Return *pointer* with a private prefix such as ``psn:`` expanded by the header's ``prefixDef``."""
        prefix, colon, rest = pointer.partition(":")
        for definition in self._prefixes:
            if colon and definition.get("ident") == prefix:
                try:
                    if match := re.fullmatch(definition.get("matchPattern", ""), rest):
                        return match.expand(re.sub(r"\$(\d)", r"\\g<\1>", definition.get("replacementPattern", "")))
                except (re.error, IndexError):  # Python cannot read every regular expression of XML Schema.
                    self.required_ids[pointer] = None
        return pointer

    def _rewritten_xpointer(self, fragment: str, work: str, pointer: str) -> str:
        """Return an XPointer *fragment*, such as ``range(a1,a2)``, with the new ids of *work*."""
        needed: list[str] = []

        def with_new_id(match: re.Match[str]) -> str:
            before, old = match[1] or match[3], match[2] or match[4]
            if not old:
                return match[0]
            needed.append(self._new_id(work, old))
            return before + needed[-1] + match[0][len(before + old) :]

        rewritten = _ID_IN_SCHEME.sub(with_new_id, fragment)
        bare = _ID_IN_SCHEME.sub(lambda match: match[3] or "", fragment)
        self.required_ids[pointer] = needed if needed and _BY_ID_ALONE.fullmatch(bare) else None
        return rewritten
