"""A parsed file that knows where each of its elements stands in the source."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from html import escape
from operator import itemgetter
from typing import Any

from lxml import etree

from tei_scansion.base.decoding import LINE_END, Encoding, decode_xml
from tei_scansion.base.errors import InputError
from tei_scansion.base.files import check_size
from tei_scansion.tei.entities import Entities, without_html_names
from tei_scansion.tei.offsets import NodeSpan, attribute_spans, find_spans, prolog

TEI = "http://www.tei-c.org/ns/1.0"
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"
XINCLUDE = "{http://www.w3.org/2001/XInclude}include"

Element = etree._Element


#: ``(start, end, text)`` says that *text* replaces ``source[start:end]``. For an insertion the offsets are equal.
Edit = tuple[int, int, str]


class _NothingExternal(etree.Resolver):
    """Gives the parser an empty text for every external DTD or entity that it asks for."""

    def resolve(self, system_url: str | None, public_id: str | None, context: Any) -> Any:
        return self.resolve_string("", context)


def parse(source: str, name: str) -> Element:
    """Return the root element of *source*, or raise ``InputError``. No network, DTD or external entity is read."""
    if not source or source.isspace():
        raise InputError(f"{name}: the file is empty")
    # Editions with a repeated xml:id are invalid but well-formed, so IDs are not collected.
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities=False, no_network=True, huge_tree=True, collect_ids=False
    )
    parser.resolvers.add(_NothingExternal())
    try:
        return etree.fromstring(source.encode("utf-8", "surrogatepass"), parser)
    except etree.XMLSyntaxError as error:
        if etree.ErrorTypes.ERR_NO_MEMORY in (error.code, *(entry.type for entry in parser.error_log)):
            raise MemoryError from None
        if error.code == etree.ErrorTypes.ERR_UNDECLARED_ENTITY and (spelled := without_html_names(source)) != source:
            return parse(spelled, name)
        cause = re.sub(r"(, (see|use|try) \w*(xml|XML)\w+.*?)?, line \d+, column \d+$", "", " ".join(error.msg.split()))
        if not source.lstrip().startswith("<"):
            cause += "; for plain text use the command scan"
        raise InputError(f"{name}:{error.lineno or 1}: not well-formed XML: {cause}") from None


def in_tei_namespace(source: str) -> str:
    """Return *source*, which must have no DOCTYPE, with the elements that have no namespace put into TEI's."""
    source = re.sub(r"""(?<=\s)xmlns\s*=\s*(""|'')(?=[^<>]*>)""", f'xmlns="{TEI}"', source)
    root = re.compile(r"[^\s/>]*([^>]*)").match(source, prolog(source)[2])
    if root is None or re.search(r"\sxmlns\s*=", root[1]):
        return source
    return f'{source[: root.start(1)]} xmlns="{TEI}"{source[root.start(1) :]}'


def decoded(data: bytes, name: str) -> tuple[str, Encoding]:
    """Return the text of an XML file and its encoding. Raise ``InputError`` if *data* is not bytes or is too large."""
    if not isinstance(data, bytes | bytearray | memoryview):
        advice = "encode XML text with .encode(), or read a file with Path(...).read_bytes()"
        raise InputError(f"{name}: the edition must be given as bytes, not as {type(data).__name__}; {advice}")
    check_size(len(data), name)
    return decode_xml(bytes(data), name)


def id_of(element: Element) -> str:
    """Return the ``xml:id`` of *element*, or its ``id`` in P4. It is empty if there is none."""
    return element.get(XML_ID) or element.get("id", "")


def line_starts(source: str) -> list[int]:
    """Return the offset at which each line of *source* starts."""
    return [0, *(match.end() for match in LINE_END.finditer(source))]


class Document:
    """The source of an XML file, its tree, and the span that each node of the tree has in the source.

    The tree is only read. A change is a list of edits to the source, so that every other byte stays as it is.
    """

    def __init__(self, source: str, name: str, encoding: Encoding) -> None:
        self.source, self.name, self.encoding = source, name, encoding
        self.root = parse(source, name)
        self.entities = Entities(self.root, source, name)
        self.spans: dict[Element, NodeSpan] = find_spans(self.root, source, name)
        root = etree.QName(self.root)
        self.is_p4 = root.localname in ("TEI.2", "teiCorpus.2")
        in_tei = root.namespace == TEI or next(self.root.iter(f"{{{TEI}}}*"), None) is not None
        #: The namespace part of the tags of this file's TEI elements, in braces. It is empty in P4, which has none.
        self.ns = f"{{{TEI}}}" if in_tei else ""

    @classmethod
    def from_bytes(cls, data: bytes, name: str) -> "Document":
        source, encoding = decoded(data, name)
        return cls(source, name, encoding)

    def inside_entity(self, markup: str, parent: Element) -> "Document":
        """Parse the *markup* that an entity in *parent* stands for. The root of the result has the name of *parent*."""
        name = ":".join(filter(None, [parent.prefix, etree.QName(parent).localname]))
        bound = "".join(f' xmlns{f":{key}" if key else ""}="{escape(uri)}"' for key, uri in parent.nsmap.items())
        return Document(f"<{name}{bound}>{markup}</{name}>", self.name, self.encoding)

    def edited(self, edits: Iterable[Edit]) -> str:
        """Return the source with *edits* applied. They must not overlap."""
        pieces: list[str] = []
        done = 0
        for start, end, text in sorted(edits, key=itemgetter(0, 1)):
            pieces += (self.source[done:start], text)
            done = end
        pieces.append(self.source[done:])
        return "".join(pieces)

    def iter(self, *names: str) -> Iterator[Element]:
        """Yield the TEI elements that have one of these local *names*, in document order."""
        return self.root.iter(*(self.ns + name for name in names))

    def local_name(self, element: Element) -> str:
        """Return the local name of a TEI element.

        The result is empty for a comment or processing instruction, and equals no TEI name for a foreign element.
        """
        tag = element.tag
        return tag.removeprefix(self.ns) if isinstance(tag, str) else ""

    def tag_within(self, parent: Element, name: str) -> tuple[str, str]:
        """Return the qualified name, and any namespace declaration, with which to write a TEI element in *parent*."""
        tag = str(parent.tag)
        if tag.startswith(self.ns) if self.ns else "{" not in tag:
            return f"{parent.prefix}:{name}" if parent.prefix else name, ""
        return name, f' xmlns="{self.ns[1:-1]}"'

    def attributes(self, element: Element) -> dict[str, NodeSpan]:
        """Return the span of each attribute of *element*, by the attribute's name as it is written."""
        return attribute_spans(self.source, self.spans[element])

    @cached_property
    def _line_starts(self) -> list[int]:
        return line_starts(self.source)

    def line_number(self, element: Element) -> int:
        """Return the line of the source, counted from 1, on which *element* starts."""
        return bisect_right(self._line_starts, self.spans[element][0])

    def self_contained(self, source: str) -> str:
        """Return *source*, which is this file's own or an edit of it, in a form that any parser reads as UTF-8.

        The DOCTYPE is removed and the entities are expanded. Every line keeps its number.
        """
        start, end = prolog(source)[:2]
        head = re.sub(r"""\A(<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*""", r"\1UTF-8", source[:start])
        if start == end and not self.entities.undeclared:
            return source if head.lower() == source[:start].lower() else head + source[end:]
        return head + re.sub("[^\r\n]", "", source[start:end]) + self.entities.substituted(source[end:])
