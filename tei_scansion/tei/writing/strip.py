"""Take out exactly what ``annotate`` put in."""

import re
from collections.abc import Iterable, Iterator

from tei_scansion.base.flags import OWNERSHIP
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.offsets import space_before
from tei_scansion.tei.writing import ownership

_TOKEN_AND_SPACE = re.compile(rf"[ \t\r\n]?{ownership.TOKEN.pattern}")


def without_declarations(document: Document, elements: Iterable[Element] | None = None) -> Iterator[Edit]:
    """An element of ours to which the editor has added something becomes the editor's, and loses its id."""
    for element in ownership.our_declarations(document) if elements is None else elements:
        start, _, _, end = document.spans[element]
        if all(ownership.is_our_declaration(document, inner) for inner in element.iterdescendants()):
            yield space_before(document.source, start), end, ""
            continue
        attributes = document.attributes(element)
        if identifier := attributes.get("xml:id") or attributes.get("id"):
            yield identifier[0], identifier[3], ""
        yield from without_declarations(document, (c for c in element if ownership.is_our_declaration(document, c)))


def without_tags(document: Document, elements: Iterable[Element]) -> Iterator[Edit]:
    """Whatever has come to stand inside these elements stays."""
    for element in elements:
        start, content, content_end, end = document.spans[element]
        yield (start, content, "")
        if content_end < end:
            yield (content_end, end, "")


def without_flags(document: Document, line: Element, *, keep_checked: bool = False) -> Iterator[Edit]:
    """Take the pattern and our tokens from a line, or from a checked one only the tokens that are out of date."""
    attributes = document.attributes(line)
    name = ownership.our_attribute(line)
    if name in attributes and not keep_checked:
        yield (attributes[name][0], attributes[name][3], "")
    if "ana" not in attributes:
        return
    kept = {"checked", *OWNERSHIP} if keep_checked else set()
    start, value_start, value_end, end = attributes["ana"]
    value = document.source[value_start:value_end]
    rest = _TOKEN_AND_SPACE.sub(lambda match: match[0] if match[1] in kept else "", value)
    # Tokens are added after a space, so a value that starts with one of ours had nothing before.
    if not ownership.TOKEN.match(value):
        yield (value_start, value_end, rest)
    else:
        yield (value_start, value_end, rest.lstrip()) if rest.strip() else (start, end, "")


def stripped(document: Document) -> tuple[str, list[Element]]:
    """The source as it was before ``annotate``, and the lines that an editor had checked."""
    edits = list(without_declarations(document))
    checked = []
    for line, elements in ownership.our_elements(document).items():
        edits += (*without_flags(document, line), *without_tags(document, elements))
        checked += [line] * ("checked" in ownership.tokens(line))
    return document.edited(edits), checked
