"""Cut a long edition into excerpts, so that after an edit only the one that changed has to be read again.

A section is one numbered division, such as a book, or a run of short ones. An excerpt is the whole file without all
sections but one. So it is an edition in its own right, with the header and the elements around the section. Nothing
outside a division bears on how its verses scan, so the excerpts together have the findings of the whole file.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from tei_scansion.lsp.text import Span
from tei_scansion.tei.reading.references import NOT_CITED

#: Short divisions are joined until a section has this many characters. Set by hand: it is a few hundred verses.
SECTION_SIZE = 20_000
#: This finds the tags of divisions. It also matches comments and their like, so that tags inside them do not count.
_DIVISION_TAG = re.compile(
    r"""<(?:(?P<close>/)?div[0-7]?(?P<attributes>(?:\s+[^\s<>=]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*)\s*(?P<empty>/)?>"""
    r"|!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:\]\]>|\Z)|\?.*?(?:\?>|\Z))",
    re.S,
)
_ATTRIBUTE = re.compile(r"""([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_ID = re.compile(r"""id\s*=\s*["']([^"']*)""")
_POINTER = re.compile(r"""#([^\s"'<>(),]+)""")


class Excerpt(NamedTuple):
    """Some pieces of a text, and the string that they make when they are joined."""

    string: str
    pieces: tuple[Span, ...]
    section: Span  #: This is the one piece that no other excerpt has.

    def in_whole(self, span: Span) -> Span:
        """Return the place in the whole text of a *span* of this excerpt."""
        start, length = span.start, span.end - span.start
        for piece in self.pieces:
            if start < piece.end - piece.start:
                return Span(piece.start + start, piece.start + start + length)
            start -= piece.end - piece.start
        return Span(self.pieces[-1].end, self.pieces[-1].end)


def whole(string: str) -> Excerpt:
    return Excerpt(string, (Span(0, len(string)),), Span(0, len(string)))


def excerpts(string: str) -> list[Excerpt]:
    """Return the excerpts of an edition. One that cannot be cut, or would gain nothing by it, is its only excerpt."""
    sections = _sections(string)
    bounds = [0, *(offset for section in sections for offset in section), len(string)]
    frame = [Span(start, end) for start, end in zip(bounds[::2], bounds[1::2], strict=True)]
    # The frame is read once with each section, so it must not outweigh them.
    frame_size = sum(end - start for start, end in frame)
    if len(sections) < 2 or frame_size * len(sections) > len(string) or _has_pointers_between(string, sections):
        return [whole(string)]
    found = []
    for section in sections:
        pieces = tuple(sorted([*frame, section]))
        found.append(Excerpt("".join(string[start:end] for start, end in pieces), pieces, section))
    return found


def _sections(string: str) -> list[Span]:
    sections: list[Span] = []
    for division in _cited_divisions(string):
        last = sections[-1] if sections else None
        if last and last.end - last.start < SECTION_SIZE and not string[last.end : division.start].strip():
            sections[-1] = Span(last.start, division.end)
        else:
            sections.append(division)
    return sections


def _cited_divisions(string: str) -> Iterator[Span]:
    """Yield the outermost divisions whose number is part of the references of their lines."""
    start, depth = 0, 0
    for tag in _DIVISION_TAG.finditer(string):
        if tag["attributes"] is None or tag["empty"]:
            continue
        if depth:
            depth += -1 if tag["close"] else 1
            if not depth:
                yield Span(start, tag.end())
        elif _is_cited(tag["attributes"]):
            start, depth = tag.start(), 1


def _is_cited(attributes: str) -> bool:
    values = {name: double or single for name, double, single in _ATTRIBUTE.findall(attributes)}
    number, kinds = values.get("n", "").strip(), {values.get(name, "").lower() for name in ("type", "subtype")}
    return bool(number) and not number.startswith("urn:") and kinds.isdisjoint(NOT_CITED)


def _has_pointers_between(string: str, sections: list[Span]) -> bool:
    """Say whether anything outside a section points into it, as ``@copyOf``, ``@next`` or an apparatus may."""
    owners = {name: section for section in sections for name in _ID.findall(string, *section)}
    bounds = [0, *(offset for section in sections for offset in section), len(string)]
    return bool(owners) and any(
        owners.get(name, part) != part for part in pairwise(bounds) for name in set(_POINTER.findall(string, *part))
    )
