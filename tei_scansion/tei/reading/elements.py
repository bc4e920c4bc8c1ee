"""The one table of what each element gives to a verse.

It has a row for every element that ``tei_all`` or EpiDoc allows in a verse, decided from the element's description in
the schema. An element without a row, such as one of another namespace, is read through and gets a notice.
"""

import re
from enum import Enum

from tei_scansion.tei.document import Element


class Role(Enum):
    """What an element gives to a verse. The values are the sentences of the manual's table."""

    TEXT = "Its text. Words cross its tags freely."
    WHOLE = "Its text. No `seg` may stand inside it, so a foot wraps it whole."
    WORD = "Its text, as one word. Indentation inside it separates nothing."
    BLOCK = "Its text, with a break between words at each end."
    LEFT_OUT = "Nothing. The letters on its two sides are one word, unless the accents show two."
    DIVIDER = "A break between words, unless the accents show one word."
    BREAK = (
        'Nothing. With `break="no"` or after a hyphen it joins the letters around it; otherwise `lb` separates them.'
    )
    DELETED = "Nothing, unless it is the whole line or the verse scans only with it."
    GAP = "A gap."
    CHOICE = "One of its children. White space between the children is not read."
    POINTER = "What it points to."


#: The manual shows the first few names of each row, so the commonest come first.
_NAMES = {
    Role.TEXT: (
        "supplied add hi q name persName expan abbr sic corr orig reg seg ref num restore "
        # Other editorial and transcriptional markup
        "damage lem mod rb retrace "
        # Phrases and quotations
        "cit cl distinct eg emph foreign m mentioned phr quote rhyme rs s said soCalled term title writing "
        # Names, dates and measures
        "addName affiliation bloc country date district email eventName forename genName geogFeat geogName lang "
        "measure nameLink objectName offset orgName persPronouns placeName region roleName settlement "
        "surname time unit "
        # Words and phrases that a description of a manuscript would pick out
        "dimensions heraldry locusGrp material objectType origDate origPlace secFol"
    ),
    Role.WHOLE: (
        "unclear ex c pc idno locus formula code "
        "att depth dim geo gi height ident measureGrp postBox postCode tag val width"
    ),
    Role.WORD: "w",
    Role.BLOCK: (
        "p ab lg sp list item table row cell div div0 div1 div2 div3 div4 div5 div6 div7 spGrp u annotationBlock "
        "floatingText text group front body back address addrLine street post "
        # What opens or closes a text
        "argument byline closer dateline epigraph epilogue opener postscript prologue salute signed trailer"
    ),
    Role.LEFT_OUT: (
        "note fw rdg am figure metamark anchor ptr handShift noteGrp rt "
        # The apparatus. The elements that mark a span or undo a change act through ``spans.py``.
        "rdgGrp wit witDetail listApp listWit lacunaStart lacunaEnd witStart witEnd "
        "addSpan damageSpan delSpan listTranspose redo substJoin undo "
        # Analysis and links
        "alt altGrp certainty desc fLib figDesc fs fvLib index interp interpGrp join joinGrp link linkGrp precision "
        "respons shift span spanGrp timeline eTree forest graph listForest tree "
        # Pictures and sounds
        "binaryObject graphic media notatedMusic "
        # Descriptions of books, people, places and things
        "catchwords climate listEvent listNym listObject listOrg listPerson listPlace listRelation location msDesc "
        "population signatures stamp state terrain trait watermark "
        # The parts of a dictionary entry, which ``cit`` admits
        "colloc def dictScrap entry entryFree etym form gramGrp hom hyph lbl orth pos pron sense subc superEntry "
        "syll usg xr "
        # The documentation of a schema
        "classSpec constraintSpec dataSpec egXML elementSpec listRef macroSpec moduleSpec outputRendition specDesc "
        "specGrp specGrpRef specList"
    ),
    Role.DIVIDER: (
        "space caesura stage speaker label bibl head l "
        # Directions for a performance, and events in speech
        "camera caption castList incident kinesic move pause performance set sound tech view vocal "
        # Citations, headings and title pages
        "biblFull biblStruct listBibl headItem headLabel meeting docAuthor docDate docEdition docImprint docTitle "
        "imprimatur titlePage titlePart divGen schemaSpec"
    ),
    Role.BREAK: "lb pb cb gb milestone",
    Role.DELETED: "del surplus secl gloss",
    Role.GAP: "gap ellipsis",
    Role.CHOICE: "choice app subst ruby",
    Role.POINTER: "g oRef pRef",
}
ROLES = {name: role for role, names in _NAMES.items() for name in names.split()}

#: Without any text, one of these marks text that could not be read or restored. So does a ``seg`` with a metre.
_GAP_IF_EMPTY = frozenset({"damage", "ex", "supplied", "unclear"})
_IN_THE_LINE = frozenset({"inline", "inspace", "overstrike", "superimposed", "over", "unspecified"})
_STRUCK_OUT = re.compile(r"\bdel|strike|struck|eras|cancel|crossed|expun", re.I)
_RAISED = re.compile(r"\bsup(?:er(?:script)?)?\b", re.I)
_FOOTNOTE = re.compile(r"note|anchor|\bfn", re.I)


def role_of(element: Element, name: str) -> Role | None:
    """Return the role of *element*, whose local name is *name*. A few elements change theirs by an attribute."""
    if name == "app" and element.get("from"):  # its lemma repeats words that stand outside it
        return Role.LEFT_OUT
    if name == "mod" and is_struck_out(element):
        return Role.DELETED
    if name == "supplied" and element.get("reason") in ("subaudible", "explanation"):  # EpiDoc's "scilicet"
        return Role.DELETED
    if name == "ellipsis" and element.find("{*}supplied") is not None:
        return Role.CHOICE
    if name in ("c", "pc") and is_empty(element) and "apostroph" in _described(element, "type", "subtype", "rend"):
        return Role.POINTER
    stands_for_text = name in _GAP_IF_EMPTY or (name == "seg" and (element.get("met") or element.get("real")))
    if stands_for_text and gives_nothing(element) and not (element.get("copyOf") or element.get("sameAs")):
        return Role.GAP
    return ROLES.get(name)


def bare_name(element: Element) -> str:
    """Return the name of *element* without its namespace, whichever that is."""
    return str(element.tag).rpartition("}")[2]


def is_empty(element: Element) -> bool:
    """Whether *element* has neither children nor any text but white space."""
    return len(element) == 0 and not (element.text or "").strip()


def gives_nothing(element: Element, but: Element | None = None) -> bool:
    """Whether *element* holds only white space, comments, notes and blank space, apart from the child *but*."""
    if (element.text or "").strip() or any((child.tail or "").strip() for child in element):
        return False
    names = (bare_name(child) for child in element.iterchildren("*") if child is not but)
    return all(name in ("certainty", "desc", "note", "precision", "space") for name in names)


def joins(element: Element) -> bool:
    """Whether an ``lb``, ``pb`` or other break says that it stands inside a word."""
    return element.get("break") == "no" or (element.get("type") or "").lower() in ("worddiv", "inword")


def is_struck_out(mod: Element) -> bool:
    """Whether a ``mod`` is a deletion. One that holds a ``del`` only groups the changes inside it."""
    return bool(_STRUCK_OUT.search(_described(mod, "type", "rend"))) and mod.find("{*}del") is None


def is_beside_the_line(addition: Element) -> bool:
    """Whether an addition stands above the line or in the margin, and so may be a supplement, a variant or a gloss."""
    return not _IN_THE_LINE.issuperset((addition.get("place") or addition.get("rend", "")).split())


def is_raised(element: Element) -> bool:
    """Whether *element* is printed as a superscript."""
    return bool(_RAISED.search(_described(element, "rend", "rendition", "style")))


def may_be_footnote_mark(element: Element, name: str) -> bool:
    """Whether *element* is a link, or says by its type that it calls a note."""
    return (name == "ref" and len(element.attrib) > 0) or bool(_FOOTNOTE.search(_described(element, "type", "rend")))


def _described(element: Element, *attributes: str) -> str:
    return " ".join([element.get(attribute, "") for attribute in attributes])
