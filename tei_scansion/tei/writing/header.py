"""The declarations that go into the header. They hold no date and do not depend on the verses."""

import re
from collections.abc import Iterator
from html import escape

from tei_scansion.base import flags
from tei_scansion.base.decoding import LINE_END
from tei_scansion.base.version import __version__
from tei_scansion.metre.notation import Notation, written
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.offsets import space_before
from tei_scansion.tei.writing.ownership import PREFIX

_CATEGORIES = flags.MARKED | flags.DOUBTS | flags.FAILURES | flags.INCOMPLETE | flags.CAESURAE | flags.OWNERSHIP


def declarations(document: Document, notation: Notation, model: str, credit: str) -> list[Edit]:
    """A ``classDecl`` and a ``metDecl`` for the outermost header; nothing for a file that has none."""
    header = document.root.find(document.ns + "teiHeader")
    if header is None and (header := next(document.iter("teiHeader"), None)) is None:
        return []
    sections = header.findall(document.ns + "encodingDesc")
    lines = list(_lines("id" if document.is_p4 else "xml:id", notation, model, credit))
    # P4 fixes the order inside encodingDesc, so there ours stands beside the editor's.
    if sections and _children(document, sections[0]) and not document.is_p4:
        parent, after = sections[0], _children(document, sections[0])[-1]
        lines = [line[2:] for line in lines[1:-1]]
    elif anchors := sections or header.findall(document.ns + "fileDesc") or _children(document, header):
        parent, after = header, anchors[-1]
    else:
        return []
    start, _, _, end = document.spans[after]
    space = document.source[space_before(document.source, start) : start]
    line_end = LINE_END.search(space)
    margin = line_end[0] + LINE_END.split(space)[-1] if line_end else ""
    text = "".join(margin + line if margin else line.lstrip() for line in lines)
    if parent.prefix:
        text = re.sub("(</?)", rf"\1{parent.prefix}:", text)
    return [(end, end, text)]


def _children(document: Document, element: Element) -> list[Element]:
    return [child for child in element if document.local_name(child)]


def _lines(identifier: str, notation: Notation, model: str, credit: str) -> Iterator[str]:
    long, short, anceps = (written(sign, notation) for sign in "+-x")
    # The pattern admits both notations, since a checked line keeps the one that it was written in.
    yield f'<encodingDesc {identifier}="{PREFIX}encodingDesc">'
    yield f'  <classDecl {identifier}="{PREFIX}classDecl">'
    yield f'    <taxonomy {identifier}="{PREFIX}taxonomy">'
    for name, meaning in _CATEGORIES.items():
        yield f'      <category {identifier}="{PREFIX}{name}"><catDesc>{meaning}</catDesc></category>'
    yield "    </taxonomy>"
    yield "  </classDecl>"
    yield f'  <metDecl {identifier}="{PREFIX}metDecl" type="met real" pattern="[+\\-x–⏑×?]+(\\|[+\\-x–⏑×?]+)*">'
    yield (
        f'    <p {identifier}="{PREFIX}symbols">'
        f"{long} is a long syllable, {short} a short one, {anceps} the last of the verse or one of either "
        "weight, ? a foot that is lost or not settled, and | parts the feet. "
        "Where a line has a @met of the editor's, the pattern is in @real.</p>"
    )
    origin = " ".join(f"Scanned by tei-scansion {__version__} with the model {model}. {credit}".split())
    yield f'    <p {identifier}="{PREFIX}origin">{escape(origin, quote=False)}</p>'
    yield "  </metDecl>"
    yield "</encodingDesc>"
