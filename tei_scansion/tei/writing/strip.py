"""Take out exactly what ``annotate`` put in."""

import re
from collections.abc import Container, Iterable, Iterator

from tei_scansion.base.flags import JOINED, MARKED, OWNERSHIP
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.offsets import Span, space_before
from tei_scansion.tei.writing import notes, ownership

_TOKEN_AND_SPACE = re.compile(rf"[ \t\r\n]?{ownership.TOKEN.pattern}")


def without_declarations(document: Document) -> Iterator[Edit]:
    """Take out what went into the header, and the pointers to it on each ``text``."""
    yield from _without(document, ownership.our_declarations(document))
    for text in document.iter("text"):
        if ownership.TOKEN.search(text.get("decls", "")):
            yield _without_tokens(document, document.attributes(text)["decls"])


def _without(document: Document, elements: Iterable[Element]) -> Iterator[Edit]:
    """An element of ours to which the editor has added something becomes the editor's, and loses its id."""
    for element in elements:
        start, _, _, end = document.spans[element]
        if all(ownership.is_our_declaration(document, inner) for inner in element.iterdescendants()):
            yield space_before(document.source, start), end, ""
            continue
        attributes = document.attributes(element)
        if identifier := attributes.get("xml:id") or attributes.get("id"):
            yield identifier[0], identifier[3], ""
        yield from _without(document, (c for c in element if ownership.is_our_declaration(document, c)))


def without_tags(document: Document, elements: Iterable[Element]) -> Iterator[Edit]:
    """Whatever has come to stand inside these elements stays."""
    for element in elements:
        start, content, content_end, end = document.spans[element]
        yield (start, content, "")
        if content_end < end:
            yield (content_end, end, "")


def without_flags(document: Document, line: Element, *, keep_checked: bool = False, slip: str = "") -> Iterator[Edit]:
    """Take the pattern and our tokens from a line, or from a checked one only the tokens that are out of date."""
    attributes = document.attributes(line)
    name = ownership.our_attribute(line)
    if name in attributes and not keep_checked:
        yield (attributes[name][0], attributes[name][3], "")
    if "ana" in attributes:
        yield _without_tokens(
            document, attributes["ana"], {"checked", *JOINED, *OWNERSHIP} if keep_checked else (), slip
        )


def _without_tokens(document: Document, attribute: Span, kept: Container[str] = (), slip: str = "") -> Edit:
    start, value_start, value_end, end = attribute
    value = document.source[value_start:value_end]
    if slip:
        value = re.sub(rf"(?<!\S){re.escape(slip)}(?!\S)", ownership.PREFIX + "slip", value)
    rest = _TOKEN_AND_SPACE.sub(lambda match: match[0] if match[1] in kept else "", value)
    # Tokens are added after a space, so a value that starts with one of ours had nothing before.
    if not ownership.TOKEN.match(value):
        return value_start, value_end, rest
    return (value_start, value_end, rest.lstrip()) if rest.strip() else (start, end, "")


def without_anything(document: Document, ours: dict[Element, list[Element]]) -> Iterator[Edit]:
    """All that ``annotate`` put in, and a mistyped token that stands in place of a status."""
    slips = ownership.slips(document)
    yield from without_declarations(document)
    yield from (notes.removal(document, note) for note, _ in notes.of_document(document))
    for line, elements in ours.items():
        replaces_status = line in slips and MARKED.keys().isdisjoint(ownership.tokens(line))
        yield from without_flags(document, line, slip=slips[line].typed if replaces_status else "")
        yield from without_tags(document, elements)
