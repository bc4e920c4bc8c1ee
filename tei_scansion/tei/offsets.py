"""Find the offsets of tags and attributes in the source of a file, which lxml has shown to be well-formed."""

import re
from collections.abc import Iterator

from lxml import etree

from tei_scansion.base.errors import InputError

#: The deepest nesting of elements that is accepted. It was set by hand, far above that of any edition, so that
#: the code that walks a tree stays within Python's limit on recursion.
MAX_DEPTH = 200

#: Four offsets in the source: the start of a node, the start and the end of its content, and its end.
#: An attribute starts with the white space before it, and its content is what stands between the quotes.
NodeSpan = tuple[int, int, int, int]

_QUOTED = r""""[^"]*"|'[^']*'"""
_COMMENT_OR_PI = r"<!--.*?-->|<\?.*?\?>"
#: What may stand before and after the DOCTYPE.
_MISC = re.compile(rf"(?:[^<]+|{_COMMENT_OR_PI})*", re.S)
_DOCTYPE = re.compile(
    rf"""<!DOCTYPE(?:[^\["'>]|{_QUOTED})*(?:\[(?:{_COMMENT_OR_PI}|{_QUOTED}|[^\]"'])*\]\s*)?>""", re.S
)
_MARKUP = re.compile(
    rf"""<(?:(/[^>]*>)|([^!?][^>"']*(?:(?:{_QUOTED})[^>"']*)*>)|(!--.*?-->|\?.*?\?>)|!\[CDATA\[.*?\]\]>)""",
    re.S,
)
#: The groups of ``_MARKUP``. Its third is a comment or processing instruction, and a CDATA section has none.
_END_TAG, _START_TAG = 1, 2
_ATTRIBUTE = re.compile(rf"[ \t\r\n]+([^ \t\r\n=]+)[ \t\r\n]*=[ \t\r\n]*({_QUOTED})")


def prolog(source: str) -> tuple[int, int, int]:
    """Return the start and the end of the DOCTYPE, which are equal if there is none, and the start of the root."""

    def skip(pattern: re.Pattern[str], at: int) -> int:
        match = pattern.match(source, at)
        return match.end() if match else at

    start = skip(_MISC, 0)
    end = skip(_DOCTYPE, start)
    return start, end, skip(_MISC, end)


def find_spans(root: etree._Element, source: str, name: str) -> dict[etree._Element, NodeSpan]:
    """Return the span of each element, comment and processing instruction of the tree in its *source*.

    lxml gives no offsets, but its nodes come in the order of the source, so the two are walked side by side.
    """
    nodes = root.iter(etree.Element, etree.Comment, etree.ProcessingInstruction)
    spans = {}
    unclosed: list[tuple[etree._Element, int, int]] = []
    for match in _MARKUP.finditer(source, prolog(source)[2]):
        start, end = match.span()
        kind = match.lastindex
        if kind == _END_TAG:
            element, opened, content = unclosed.pop()
            spans[element] = opened, content, start, end
        elif kind == _START_TAG and source[end - 2] != "/":
            unclosed.append((next(nodes), start, end))
            if len(unclosed) > MAX_DEPTH:
                line = source.count("\n", 0, start) + 1
                raise InputError(f"{name}:{line}: elements are nested deeper than the limit of {MAX_DEPTH}")
        elif kind:
            spans[next(nodes)] = start, end, end, end
        if not unclosed:
            break
    return spans


def attribute_spans(source: str, element: NodeSpan) -> dict[str, NodeSpan]:
    """Return the span of each attribute in the start tag of *element*, by the attribute's name as it is written."""
    return {
        match[1]: (match.start(), match.start(2) + 1, match.end() - 1, match.end())
        for match in _ATTRIBUTE.finditer(source, element[0], element[1])
    }


def end_of_attributes(source: str, element: NodeSpan) -> int:
    """Return the offset directly after the last attribute of *element*, where a new one is inserted."""
    at = element[1] - 1
    while source[at - 1] in " \t\r\n/":
        at -= 1
    return at


def space_before(source: str, at: int) -> int:
    """Return the offset at which the white space that ends at *at* starts."""
    while at and source[at - 1] in " \t\r\n":
        at -= 1
    return at


def tag_offsets(source: str) -> Iterator[int]:
    """Yield the offset of each start tag and end tag. The tag of an empty element counts as both."""
    for match in _MARKUP.finditer(source, prolog(source)[2]):
        if match.lastindex in (_START_TAG, _END_TAG):
            yield match.start()
            if match[0].endswith("/>"):
                yield match.start()
