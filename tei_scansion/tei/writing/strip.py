"""Make the edits that take out exactly what ``annotate`` put in.

``annotate`` only inserts, so each edit here deletes a tag, an attribute or a token, with the space that came with it:

    <l n="1" ana="#theirs #scansion.scanned" met="+--|…"><seg type="foot" n="1" met="+--">μῆνιν ἄ</seg>…</l>
    <l n="1" ana="#theirs">μῆνιν ἄ…</l>
"""

import re
from collections.abc import Container, Iterable, Iterator

from tei_scansion.base.flags import JOINED, MARKED, OWNERSHIP
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.offsets import NodeSpan, space_before
from tei_scansion.tei.writing import notes, ownership

_TOKEN_AND_SPACE = re.compile(rf"[ \t\r\n]?{ownership.TOKEN.pattern}")


def without_declarations(document: Document) -> Iterator[Edit]:
    """Take out what went into the header, and the pointers to it on each ``text``."""
    yield from _without(document, ownership.our_declarations(document))
    for text in document.iter("text"):
        if ownership.TOKEN.search(text.get("decls", "")):
            yield _without_tokens(document, document.attributes(text)["decls"])


def _without(document: Document, elements: Iterable[Element]) -> Iterator[Edit]:
    """Take out declarations. One to which the editor has added something stays as theirs, and loses only its id."""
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
    """Take out the tags of *elements*, and leave whatever stands between them."""
    for element in elements:
        start, content, content_end, end = document.spans[element]
        yield (start, content, "")
        if content_end < end:
            yield (content_end, end, "")


def without_flags(document: Document, line: Element, *, keep_checked: bool = False, typo: str = "") -> Iterator[Edit]:
    """Take our pattern and our tokens off a line, and also the token *typo*.

    With *keep_checked*, only what a verdict makes obsolete is taken off: an earlier status and its reason.
    """
    attributes = document.attributes(line)
    name = ownership.our_attribute(line)
    if name in attributes and not keep_checked:
        yield (attributes[name][0], attributes[name][3], "")
    if "ana" in attributes:
        yield _without_tokens(
            document, attributes["ana"], {"checked", *JOINED, *OWNERSHIP} if keep_checked else (), typo
        )


def without_line_markup(document: Document, line: Element, typo: str = "") -> Iterator[Edit]:
    """Take our flags off a line. A milestone of ours goes with them, unless the editor has added to it."""
    if ownership.is_verse_start(line) and not ownership.is_adopted_verse_start(line):
        return without_tags(document, [line])
    return without_flags(document, line, typo=typo)


def _without_tokens(document: Document, attribute: NodeSpan, kept: Container[str] = (), typo: str = "") -> Edit:
    """Take our tokens, but for those in *kept*, out of an attribute. If we added the attribute, it goes too."""
    start, value_start, value_end, end = attribute
    value = document.source[value_start:value_end]
    if typo:  # It is given our prefix, so that it is removed like our tokens.
        value = re.sub(rf"(?<!\S){re.escape(typo)}(?!\S)", ownership.PREFIX + "typo", value)
    rest = _TOKEN_AND_SPACE.sub(lambda match: match[0] if match[1] in kept else "", value)
    # Tokens are added after a space, so a value that starts with one of ours had nothing before.
    if not ownership.TOKEN.match(value):
        return value_start, value_end, rest
    return (value_start, value_end, rest.lstrip()) if rest.strip() else (start, end, "")


def without_anything(document: Document, ours: dict[Element, list[Element]]) -> Iterator[Edit]:
    """Take out all our markup, and any mistyped token that stands in place of a status."""
    typos = ownership.typos(document)
    yield from without_declarations(document)
    yield from (notes.removal(document, note) for note, _ in notes.of_document(document))
    for caesura in filter(ownership.is_adopted_caesura, document.iter("caesura", "milestone")):
        yield _without_tokens(document, document.attributes(caesura)["ana"])
    for line, elements in ours.items():
        replaces_status = line in typos and MARKED.keys().isdisjoint(ownership.tokens(line))
        yield from without_line_markup(document, line, typo=typos[line].typed if replaces_status else "")
        yield from without_tags(document, elements)
