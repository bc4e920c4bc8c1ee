"""Work out what a ``g`` stands for, from its own text, from its declaration in the header, or from its name."""

import re
from collections.abc import Callable, Iterator

import unicodedata2

from tei_scansion.tei.document import Element
from tei_scansion.tei.reading.variants import Side

#: Words in the name or the description of a glyph. Most are from the lists of EpiDoc and the Duke Databank.
_APOSTROPHE = re.compile(r"apostroph|elision|elisio\b")
_NO_LETTER = re.compile(
    r"punct|middot|divid|separat|leaf|hedera|cross|ornament|decor|fleuron|filler|paragraph|asterisk|stroke"
    r"|chi.?rho|christogram|staurogram|diastole|coronis|antisigma"
    r"|\b(?:dots?|point|stop|period|comma|(?:semi|di|tri)?colon|stigm[eh]|teleia|dash|hyphen|obel[ou]s|diple|ancora"
    r"|quot(?:e|ation)|question|space|vacat|star|crux|ivy|palm|branch|wreath|flower|rosette|heart|bird|dolphin|menorah)\b"
)
#: A sign for letters may be described by its strokes and dots too.
_FOR_LETTERS = re.compile(r"abbrev|ligatur|compend")
_CODE_POINT = re.compile(r"U\+([0-9A-Fa-f]{4,5})\s*")
#: The types of ``mapping`` that give the shape on the page, and not the letters that are meant.
_AS_WRITTEN = re.compile("dipl|facs|exact|pua|orig", re.I)


def mappings(declaration: Element, side: Side) -> list[Element]:
    """Return the ``mapping`` elements of a ``char`` or ``glyph``, first those that suit the text that is read."""
    found = declaration.findall("{*}mapping")
    return sorted(found, key=lambda each: bool(_AS_WRITTEN.search(each.get("type", ""))) != (side == "diplomatic"))


def text_of_glyph(
    glyph: Element, own: str, declaration: Element | None, mapped: list[str], is_greek: Callable[[str], bool]
) -> str | None:
    """Return the text that *glyph* gives to a verse. It is empty for an ornament, and ``None`` if it is unknown.

    *own* is the text inside the glyph, and *mapped* holds the texts of the mappings in its *declaration*.
    """
    texts = [_CODE_POINT.sub(lambda match: chr(int(match[1], 16)), text).strip() for text in (own, *mapped)]
    if greek := next(filter(is_greek, texts), None):
        return greek
    words = " ".join(_descriptions(glyph, declaration))
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|[_\d]", " ", words).lower()  # highDot and dot_2 both hold "dot"
    if _APOSTROPHE.search(words):
        return "’"
    if "heta" in re.split(r"\W", words):
        return "ͱ"
    if _NO_LETTER.search(words) and not _FOR_LETTERS.search(words):
        return ""
    # A character of the Private Use Area means nothing by itself.
    return next((text for text in texts if text and unicodedata2.category(text[0]) != "Co"), None)


def _descriptions(glyph: Element, declaration: Element | None) -> Iterator[str]:
    for attribute in ("type", "subtype", "rend", "ref"):
        yield glyph.get(attribute, "").rpartition("#")[2]
    if declaration is not None:
        for part in declaration.iter("{*}glyphName", "{*}charName", "{*}desc", "{*}localProp", "{*}unicodeProp"):
            # "Kappa with a stroke" is no stroke.
            yield re.split(r"(?i)\swith\s", f"{part.text or ''} {part.get('value', '')}")[0]
