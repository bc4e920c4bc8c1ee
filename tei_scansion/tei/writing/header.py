"""Write the declarations of our flags and metrical symbols into the ``teiHeader``.

They hold no date and do not depend on the verses, so every run writes the same bytes.
"""

import re
from collections.abc import Container, Iterator
from html import escape

from tei_scansion.base.decoding import LINE_END
from tei_scansion.base.version import __version__
from tei_scansion.metre.notation import Notation, written
from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.offsets import end_of_attributes, space_before
from tei_scansion.tei.writing import notes
from tei_scansion.tei.writing.ownership import CATEGORIES, FEET_ID, PREFIX, pointer

#: The ``@pattern`` of our ``metDecl``. It admits both notations, since a checked line keeps the one that it has.
_PATTERN = r"[+\-x–⏑×?]+(\|[+\-x–⏑×?]+)*"


def header_of(document: Document) -> Element | None:
    """Return the outermost ``teiHeader``, or ``None`` if the file has none."""
    header = document.root.find(document.ns + "teiHeader")
    return next(document.iter("teiHeader"), None) if header is None else header


def declared_elsewhere(document: Document) -> list[Edit]:
    """Return the edit that puts a processing instruction into the header in place of the declarations.

    This is for a file that another includes by XInclude, in which the ids of the declarations would stand twice.
    """
    header = header_of(document)
    if header is None or not (children := _children(document, header)):
        return []
    end = document.spans[children[-1]][3]
    return [(end, end, notes.written(declarations="in the file that includes this one"))]


def is_declared_elsewhere(document: Document) -> bool:
    """Tell whether the file has the processing instruction that ``declared_elsewhere`` writes."""
    return any(note.get("declarations") for note, _ in notes.of_document(document))


def declarations(
    document: Document, notation: Notation, model: str, credit: str, forbidden: Container[str] = (), feet: bool = False
) -> list[Edit]:
    """Return the edits that add a ``classDecl`` and a ``metDecl`` to the outermost header, if there is one.

    If either is *forbidden* by the edition's schema, plain paragraphs say the same. With *feet*, a further
    paragraph says that the feet are marked.
    """
    header = header_of(document)
    if header is None or not _children(document, header):
        return []
    identifier = "id" if document.is_p4 else "xml:id"
    symbols = _paragraphs(identifier, notation, model, credit)
    if feet:
        symbols.append(f'<p {identifier}="{FEET_ID}">Each foot that is settled is a seg of the type foot.</p>')
    pointers: list[Edit] = []
    if "metDecl" not in forbidden:
        own = list(header.iter(document.ns + "metDecl"))
        attributes = f' type="met real" pattern="{escape(_pattern(document, own))}"'
        if any(each.get("default", "").strip() in ("true", "1", "YES") for each in own):
            pointers += _pointers_on_texts(document, own)
        elif own:  # The Guidelines want exactly one default among several.
            attributes += f' default="{"YES" if document.is_p4 else "true"}"'
        symbols = _element("metDecl", identifier, attributes, symbols)
    lines = [*_flag_declarations(identifier, forbidden), *symbols]
    sections = header.findall(document.ns + "encodingDesc")
    # P4 fixes the order inside encodingDesc, so a P4 file gets an encodingDesc of ours after the editor's.
    if sections and _children(document, sections[0]) and not document.is_p4:
        return [_inserted(document, lines, sections[0], _children(document, sections[0])[-1]), *pointers]
    before = sections or header.findall(document.ns + "fileDesc") or _children(document, header)
    return [_inserted(document, _element("encodingDesc", identifier, "", lines), header, before[-1]), *pointers]


def _inserted(document: Document, lines: list[str], parent: Element, sibling: Element) -> Edit:
    """Return the edit that puts *lines* after *sibling*, with its line end and margin and the prefix of *parent*."""
    start, _, _, end = document.spans[sibling]
    space = document.source[space_before(document.source, start) : start]
    line_end = LINE_END.search(space)
    margin = line_end[0] + LINE_END.split(space)[-1] if line_end else ""
    text = "".join(margin + line if margin else line.lstrip() for line in lines)
    if parent.prefix:
        text = re.sub("(</?)", rf"\1{parent.prefix}:", text)
    return end, end, text


def _pattern(document: Document, own: list[Element]) -> str:
    """Return the ``@pattern`` of our ``metDecl``.

    One declaration governs a line and its feet alike, so ours must also admit the patterns of the editor's *own*
    declarations, and the editor's values of ``@met`` and ``@real``.
    """
    declared = [pattern for each in own if (pattern := each.get("pattern"))]
    found = [
        value for name in ("met", "real") if name in document.source for value in document.root.xpath(f"//@{name}")
    ]
    values = {" ".join(str(value).split()) for value in found}
    others = sorted(value for value in values if not re.fullmatch(_PATTERN, value))
    literals = (re.sub(r"[\\|.?*+(){}\[\]^]", r"\\\g<0>", value).replace("$", "[$]") for value in others)
    return "|".join([_PATTERN, *declared, *literals])


def _pointers_on_texts(document: Document, own: list[Element]) -> Iterator[Edit]:
    """Yield the edits that name our ``metDecl`` in ``@decls`` of each ``text``, unless it names one of the editor's.

    They are needed when one of the editor's *own* declarations is the default.
    """
    ours = pointer("metDecl", document.is_p4)
    theirs = {value for each in own for key, value in each.items() if key.endswith("id")}
    for text in document.iter("text"):
        if (span := document.attributes(text).get("decls")) is None:
            at = end_of_attributes(document.source, document.spans[text])
            yield at, at, f' decls="{ours}"'
        elif theirs.isdisjoint(text.get("decls", "").replace("#", "").split()):
            yield span[2], span[2], f" {ours}"


def _children(document: Document, element: Element) -> list[Element]:
    return [child for child in element if document.local_name(child)]


def _flag_declarations(identifier: str, forbidden: Container[str]) -> list[str]:
    """Return the lines that declare the flags, at which ``@ana`` points. *identifier* is ``xml:id``, or P4's ``id``."""
    if "classDecl" in forbidden:
        return [f'<p {identifier}="{PREFIX}{name}">{name}: {meaning}</p>' for name, meaning in CATEGORIES.items()]
    return [
        f'<classDecl {identifier}="{PREFIX}classDecl">',
        f'  <taxonomy {identifier}="{PREFIX}taxonomy">',
        *(
            f'    <category {identifier}="{PREFIX}{name}"><catDesc>{meaning}</catDesc></category>'
            for name, meaning in CATEGORIES.items()
        ),
        "  </taxonomy>",
        "</classDecl>",
    ]


def _paragraphs(identifier: str, notation: Notation, model: str, credit: str) -> list[str]:
    """Return the two paragraphs that explain the metrical symbols and name the tool."""
    long, short, anceps = (written(sign, notation) for sign in "+-x")
    origin = " ".join(f"Scanned by tei-scansion {__version__} with the model {model}. {credit}".split())
    return [
        f'<p {identifier}="{PREFIX}symbols">'
        f"{long} is a long syllable, {short} a short one, {anceps} the last of the verse or one of either "
        "weight, ? a foot that is lost or not settled, and | parts the feet. "
        "Where a line has a @met of the editor's, the pattern is in @real.</p>",
        f'<p {identifier}="{PREFIX}origin">{escape(origin, quote=False)}</p>',
    ]


def _element(name: str, identifier: str, attributes: str, lines: list[str]) -> list[str]:
    """Return the lines of an element of ours that holds *lines*."""
    return [f'<{name} {identifier}="{PREFIX}{name}"{attributes}>', *(f"  {line}" for line in lines), f"</{name}>"]
