"""Drop our markup from the text of a file before it is parsed, where a line is just as ``annotate`` left it.

That is nearly every line, and spares the parser six elements in seven. Any other line is left to ``refresh``.
"""

import re
from collections.abc import Set

from tei_scansion.base.decoding import Encoding
from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.metre.notation import exact_pattern
from tei_scansion.tei.document import Document, Element
from tei_scansion.tei.offsets import prolog
from tei_scansion.tei.writing import ownership

_TEXT = "[^<>&]*"
_LINE = re.compile(
    rf"""<(?:!--.*?(?:-->|\Z)|\?.*?(?:\?>|\Z)|!\[CDATA\[.*?(?:\]\]>|\Z)|
    (l(?:\s+(?!met=|ana=)[\w:]+="[^"<]*")*)\ met="([^"<&]*)"\ ana="\#?scansion\.scanned"
    (>{_TEXT}(?:<(?:milestone|pb)(?:\ (?!ana=)[\w:]+="[^"<]*")*/>{_TEXT})*)
    ((?:<seg\ type="foot"\ n="\d"\ met="[^"]*">{_TEXT}</seg>)*)(?={_TEXT}</l>))""",
    re.S | re.X | re.A,
)


def _tags_of(met: str) -> list[str] | None:
    if OPEN in met or not exact_pattern(met) or FOOT_BREAK not in met:
        return None
    feet = enumerate(met.split(FOOT_BREAK), 1)
    return [tag for n, foot in feet for tag in (f'seg type="foot" n="{n}" met="{foot}"', "/seg")]


_TAGS = Memo(_tags_of, 5_000)
_ALONE: Memo[str, Set[str]] = Memo(lambda met: frozenset([met]), 5_000)


def without_ordinary(source: str, name: str, encoding: Encoding) -> tuple[Document, dict[Element, Set[str]]]:
    """The document, line for line, and what each ``l`` said that has lost its markup."""
    lighter, dropped = _dropped(source) if ownership.PREFIX in source else (source, {})
    document = Document(lighter, name, encoding)
    if not dropped:
        return document, {}
    starts = ((line, document.spans[line][0]) for line in document.iter("l"))
    earlier = {line: _ALONE[dropped[start]] for line, start in starts if start in dropped}
    if len(earlier) < len(dropped) or _has_stray_feet(document):  # an l may be of another namespace
        return Document(source, name, encoding), {}
    return document, earlier


def _dropped(source: str) -> tuple[str, dict[int, str]]:
    """The new text, and the patterns by the offsets that their lines have in it."""
    kept: list[str] = []
    patterns = {}
    done = lost = 0
    lines = (match for match in _LINE.finditer(source, prolog(source)[2]) if match[1])
    next(lines, None)  # one stays, to show that the file is annotated
    for match in lines:
        tag, met, lead, feet = match.groups()
        pieces, tags = feet.replace(">", "<").split("<"), _TAGS[met]
        if tags and (not feet or pieces[1::2] == tags):
            start, end = match.span()
            bare = f"<{tag}{lead}{''.join(pieces[2::4])}"
            kept += (source[done:start], bare)
            patterns[start - lost] = met
            done, lost = end, lost + end - start - len(bare)
    return "".join([*kept, source[done:]]), patterns


def _has_stray_feet(document: Document) -> bool:
    """Whether feet without flags are ours depends on the lines beside them."""
    holders = {seg.getparent() for seg in document.iter("seg") if seg.get("type") == "foot"}
    line = document.ns + "l"
    return not all(
        any(each.tag == line and ownership.tokens(each) for each in (holder, *holder.iterancestors()))
        for holder in holders
        if holder is not None
    )
