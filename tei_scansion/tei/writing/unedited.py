"""A shortcut for ``refresh``: drop our markup from unedited lines before the file is parsed.

A line is unedited if it is ``scanned``, holds plain text, and has exactly the feet that its pattern calls for. Nearly
all lines of an annotated file are, and a regular expression can strip them. The parser then meets one element for
each verse in place of seven. All other lines are left to the general code, and a test holds both to the same results.

This module exists only for speed. It is kept because the language server reads the file again after every edit:
reading the annotated Iliad takes 0.4 s of processor time with it, and 1.8 s without.
"""

import re
from bisect import bisect_right
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from tei_scansion.base.decoding import Encoding
from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.metre.notation import exact_pattern
from tei_scansion.tei.document import Document, Element
from tei_scansion.tei.offsets import prolog
from tei_scansion.tei.writing import ownership

_TEXT = "[^<>&]*"
_LINE = re.compile(
    rf"""<(?:
        # What looks like a line inside a comment, a processing instruction or CDATA is passed over.
        !--.*?(?:-->|\Z) | \?.*?(?:\?>|\Z) | !\[CDATA\[.*?(?:\]\]>|\Z) |
        (?P<tag>l(?:\s+(?!met=|ana=)[\w:]+="[^"<]*")*)
        \ met="(?P<met>[^"<&]*)"\ ana="\#?scansion\.scanned"
        (?P<lead>>{_TEXT}(?:<(?:milestone|pb)(?:\ (?!ana=)[\w:]+="[^"<]*")*/>{_TEXT})*)
        (?P<feet>(?:<seg\ type="foot"\ n="\d"\ met="[^"]*">{_TEXT}</seg>)*)
        (?={_TEXT}</l>)
    )""",
    re.S | re.X | re.A,
)
_TAG = re.compile("<[^>]*>")


class Dropped(NamedTuple):
    """A line that has lost its markup."""

    start: int  #: its offset in the new source
    old_start: int
    met: str
    had_feet: bool


def parse_without_markup(source: str, name: str, encoding: Encoding) -> tuple[Document, dict[Element, Dropped]]:
    """Return the document without our markup on its unedited lines, and those lines.

    Line numbers stay as they are. Where the shortcut is not safe, the whole document is returned, and no lines.
    """
    stripped, dropped = _drop_markup(source) if ownership.PREFIX in source else (source, {})
    document = Document(stripped, name, encoding)
    if not dropped:
        return document, {}
    starts = ((line, document.spans[line][0]) for line in document.iter("l"))
    lines = {line: dropped[start] for line, start in starts if start in dropped}
    has_foreign_lines = len(lines) < len(dropped)  # The expression cannot see which namespace an l is in.
    if has_foreign_lines or _has_feet_outside_our_lines(document):
        return Document(source, name, encoding), {}
    return document, lines


def old_offset(old_source: str, dropped: list[Dropped], at: int) -> int:
    """Return where the character at offset *at* of the new source stood before the markup was dropped."""
    index = bisect_right(dropped, at, key=itemgetter(0)) - 1
    if index < 0 or not (match := _LINE.match(old_source, dropped[index].old_start)):
        return at
    at += dropped[index].old_start - dropped[index].start
    attributes = match.end("tag"), match.start("lead")
    for start, end in (attributes, *(tag.span() for tag in _TAG.finditer(old_source, *match.span("feet")))):
        if start <= at:
            at += end - start
    return at


def _drop_markup(source: str) -> tuple[str, dict[int, Dropped]]:
    """Return the new source, and the lines that have lost their markup, by their offsets in it."""
    kept: list[str] = []
    dropped = {}
    done = removed = 0
    lines = (match for match in _LINE.finditer(source, prolog(source)[2]) if match["tag"])
    next(lines, None)  # The first line keeps its markup, to show that the file is annotated.
    for match in lines:
        tag, met, lead, feet = match.groups()
        # Cut at < and >, each foot gives four items: "", its start tag, its text, and "/seg".
        items, expected = feet.replace(">", "<").split("<"), _tags_of_feet(met)
        if expected and (not feet or items[1::2] == expected):
            start, end = match.span()
            bare = f"<{tag}{lead}{''.join(items[2::4])}"
            kept += (source[done:start], bare)
            dropped[start - removed] = Dropped(start - removed, start, met, bool(feet))
            done, removed = end, removed + end - start - len(bare)
    return "".join([*kept, source[done:]]), dropped


@lru_cache(maxsize=5_000)
def _tags_of_feet(met: str) -> list[str] | None:
    """Return the tags of the feet of a whole verse, without their angle brackets; ``None`` for any other *met*."""
    if OPEN in met or not exact_pattern(met) or FOOT_BREAK not in met:
        return None
    feet = enumerate(met.split(FOOT_BREAK), 1)
    return [tag for n, foot in feet for tag in (f'seg type="foot" n="{n}" met="{foot}"', "/seg")]


def _has_feet_outside_our_lines(document: Document) -> bool:
    """Return whether some foot stands in no line that has our tokens.

    Whether such a foot is ours depends on the feet of the lines beside it, so those must not be dropped.
    """
    holders = {seg.getparent() for seg in document.iter("seg") if seg.get("type") == "foot"}
    line = document.ns + "l"
    return not all(
        any(each.tag == line and ownership.tokens(each) for each in (holder, *holder.iterancestors()))
        for holder in holders
        if holder is not None
    )
