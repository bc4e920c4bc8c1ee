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
from tei_scansion.tei.offsets import Span, attribute_spans, find_spans, prolog

TEI = "http://www.tei-c.org/ns/1.0"
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"

_NEW_LINE = re.compile("\n")  # much quicker to find than any line end

Element = etree._Element


#: Start, end, and the text to put in the place of ``source[start:end]``. A plain tuple: there are many.
Edit = tuple[int, int, str]


class _NothingExternal(etree.Resolver):
    def resolve(self, system_url: str | None, public_id: str | None, context: Any) -> Any:
        return self.resolve_string("", context)


def parse(source: str, name: str) -> Element:
    """Parse with no access to the network, a DTD or an external entity."""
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
    """*source*, which has no DOCTYPE, with the elements that have no namespace put into TEI's."""
    source = re.sub(r"""(?<=\s)xmlns\s*=\s*(""|'')(?=[^<>]*>)""", f'xmlns="{TEI}"', source)
    root = re.compile(r"[^\s/>]*([^>]*)").match(source, prolog(source)[2])
    if root is None or re.search(r"\sxmlns\s*=", root[1]):
        return source
    return f'{source[: root.start(1)]} xmlns="{TEI}"{source[root.start(1) :]}'


def decoded(data: bytes, name: str) -> tuple[str, Encoding]:
    if not isinstance(data, bytes | bytearray | memoryview):
        advice = "encode XML text with .encode(), or read a file with Path(...).read_bytes()"
        raise InputError(f"{name}: the edition must be given as bytes, not as {type(data).__name__}; {advice}")
    check_size(len(data), name)
    return decode_xml(bytes(data), name)


def line_starts(source: str) -> list[int]:
    return [0, *(match.end() for match in (LINE_END if "\r" in source else _NEW_LINE).finditer(source))]


class Document:
    def __init__(self, source: str, name: str, encoding: Encoding) -> None:
        self.source, self.name, self.encoding = source, name, encoding
        self.root = parse(source, name)
        self.entities = Entities(self.root, source, name)
        self.spans: dict[Element, Span] = find_spans(self.root, source, name)
        root = etree.QName(self.root)
        self.is_p4 = root.localname in ("TEI.2", "teiCorpus.2")
        in_tei = root.namespace == TEI or next(self.root.iter(f"{{{TEI}}}*"), None) is not None
        #: What stands before a local name in the tag of one of this file's TEI elements.
        self.ns = f"{{{TEI}}}" if in_tei else ""

    @classmethod
    def from_bytes(cls, data: bytes, name: str) -> "Document":
        source, encoding = decoded(data, name)
        return cls(source, name, encoding)

    def inside_entity(self, markup: str, parent: Element) -> "Document":
        """The *markup* that an entity stands for in *parent*, as a document whose root is a copy of *parent*."""
        name = ":".join(filter(None, [parent.prefix, etree.QName(parent).localname]))
        bound = "".join(f' xmlns{f":{key}" if key else ""}="{escape(uri)}"' for key, uri in parent.nsmap.items())
        return Document(f"<{name}{bound}>{markup}</{name}>", self.name, self.encoding)

    def edited(self, edits: Iterable[Edit]) -> str:
        """The source after *edits*, which must not overlap."""
        pieces: list[str] = []
        done = 0
        for start, end, text in sorted(edits, key=itemgetter(0, 1)):
            pieces += (self.source[done:start], text)
            done = end
        pieces.append(self.source[done:])
        return "".join(pieces)

    def iter(self, *names: str) -> Iterator[Element]:
        return self.root.iter(*(self.ns + name for name in names))

    def local_name(self, element: Element) -> str:
        """The name of a TEI element; empty for a comment, and unlike any such name for a foreign element."""
        tag = element.tag
        return tag.removeprefix(self.ns) if isinstance(tag, str) else ""

    def tag_within(self, parent: Element, name: str) -> tuple[str, str]:
        """How to write a TEI element inside *parent*: its qualified name, and any namespace declaration."""
        tag = str(parent.tag)
        if tag.startswith(self.ns) if self.ns else "{" not in tag:
            return f"{parent.prefix}:{name}" if parent.prefix else name, ""
        return name, f' xmlns="{self.ns[1:-1]}"'

    def attributes(self, element: Element) -> dict[str, Span]:
        return attribute_spans(self.source, self.spans[element])

    @cached_property
    def _line_starts(self) -> list[int]:
        return line_starts(self.source)

    def line_number(self, element: Element) -> int:
        return bisect_right(self._line_starts, self.spans[element][0])

    def self_contained(self, source: str) -> str:
        """This file's *source*, edited or not, with no DOCTYPE and no entity, line for line."""
        start, end = prolog(source)[:2]
        head = re.sub(r"""\A(<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*""", r"\1UTF-8", source[:start])
        if start == end and not self.entities.undeclared:
            return source if head.lower() == source[:start].lower() else head + source[end:]
        return head + re.sub("[^\r\n]", "", source[start:end]) + self.entities.substituted(source[end:])
