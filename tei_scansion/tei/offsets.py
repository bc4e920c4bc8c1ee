"""Find tags and attributes in the source. lxml has already shown it to be well-formed."""

import re

from lxml import etree

from tei_scansion.base.errors import InputError

MAX_DEPTH = 200

#: Start, start of the content, end of the content, end. For an attribute the start
#: takes in the white space before it, and the content is what stands between the quotes.
Span = tuple[int, int, int, int]

_QUOTED = r""""[^"]*"|'[^']*'"""
_ASIDE = r"<!--.*?-->|<\?.*?\?>"
_MISC = re.compile(rf"(?:[^<]+|{_ASIDE})*", re.S)
_DOCTYPE = re.compile(rf"""<!DOCTYPE(?:[^\["'>]|{_QUOTED})*(?:\[(?:{_ASIDE}|{_QUOTED}|[^\]"'])*\]\s*)?>""", re.S)
_MARKUP = re.compile(
    rf"""<(?:(/[^>]*>)|([^!?][^>"']*(?:(?:{_QUOTED})[^>"']*)*>)|(!--.*?-->|\?.*?\?>)|!\[CDATA\[.*?\]\]>)""",
    re.S,
)
_END_TAG, _START_TAG, _COMMENT = 1, 2, 3
_ATTRIBUTE = re.compile(rf"[ \t\r\n]+([^ \t\r\n=]+)[ \t\r\n]*=[ \t\r\n]*({_QUOTED})")


def prolog(source: str) -> tuple[int, int, int]:
    """Start and end of the DOCTYPE (the same if there is none), and the start of the root."""

    def skip(pattern: re.Pattern[str], at: int) -> int:
        match = pattern.match(source, at)
        return match.end() if match else at

    start = skip(_MISC, 0)
    end = skip(_DOCTYPE, start)
    return start, end, skip(_MISC, end)


def find_spans(root: etree._Element, source: str, name: str) -> dict[etree._Element, Span]:
    """The place of each element, comment and processing instruction: the nth node is the nth in the source."""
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


def attribute_spans(source: str, element: Span) -> dict[str, Span]:
    return {
        match[1]: (match.start(), match.start(2) + 1, match.end() - 1, match.end())
        for match in _ATTRIBUTE.finditer(source, element[0], element[1])
    }


def end_of_attributes(source: str, element: Span) -> int:
    """Where a new attribute goes: straight after the last one."""
    at = element[1] - 1
    while source[at - 1] in " \t\r\n/":
        at -= 1
    return at


def space_before(source: str, at: int) -> int:
    """The start of the white space that ends at *at*."""
    while at and source[at - 1] in " \t\r\n":
        at -= 1
    return at
