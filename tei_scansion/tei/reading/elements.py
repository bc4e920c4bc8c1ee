"""The one table of what each element gives to the verse. An element that is not here is plain text."""

import re
from dataclasses import dataclass
from enum import Enum
from typing import Literal

from tei_scansion.tei.document import Document, Element


class Role(Enum):
    LEFT_OUT = "Left out; so is an `app` that points back with `@from`."
    DELETED = "Left out, unless it is the whole line or the verse scans only with it."
    CHOICE = "One child is read; white space between the children is not."
    WORD = "A word: it parts its text from the next letters, and indentation inside it parts nothing."
    BREAK = 'With `break="no"` or after a hyphen it joins the letters around it; else `lb` or `break="yes"` parts them.'
    DIVIDER = "Parts words; so does a `g` that is an interpunct, leaf or cross."
    GAP = "Missing text."
    WHOLE = "Read, but `seg` may not stand inside it, so a foot wraps it whole."


_NAMES = {
    Role.LEFT_OUT: "note noteGrp rdg rdgGrp wit witDetail fw am label speaker stage head bibl biblStruct listApp "
    "figure desc figDesc certainty precision respons metamark index interp span rt l",
    Role.DELETED: "del surplus secl",
    Role.CHOICE: "choice app subst",
    Role.WORD: "w",
    Role.BREAK: "lb pb cb gb milestone",
    Role.DIVIDER: "space caesura",
    Role.GAP: "gap ellipsis",
    Role.WHOLE: "ex g c pc unclear idno ident code formula locus dim height width depth geo measureGrp "
    "oRef pRef tag val",
}
ROLES = {name: role for role, names in _NAMES.items() for name in names.split()}

_DIVIDERS = re.compile("punct|middot|divid|leaf|hedera|cross")
_IN_THE_LINE = frozenset({"inline", "inspace", "overstrike", "superimposed", "over", "unspecified"})


def role_of(element: Element, name: str) -> Role | None:
    if name == "g" and _DIVIDERS.search(f"{element.get('type')} {element.get('ref')}".lower()):
        return Role.DIVIDER
    if name == "app" and element.get("from"):  # its lemma repeats words that stand outside it
        return Role.LEFT_OUT
    return ROLES.get(name)


def is_beside_the_line(element: Element, name: str) -> bool:
    """Whether *element* is an ``add`` above the line or in the margin: a supplement, a variant or a gloss."""
    return name == "add" and not _IN_THE_LINE.issuperset((element.get("place") or element.get("rend", "")).split())


Side = Literal["edited", "diplomatic"]
_SIDES = {"edited": ("corr", "reg", "expan", "ex"), "diplomatic": ("sic", "orig", "abbr", "am")}


@dataclass(frozen=True)
class TextChoice:
    """Which text to read where the edition offers more than one."""

    side: Side = "edited"
    witness: str | None = None
    #: Elements to read the other way: a ``del`` to restore, an ``add`` to leave out, or one ``rdg`` to choose.
    forced: frozenset[Element] = frozenset()


def witnesses(variant: Element) -> list[str]:
    """Return the sigla of a ``lem`` or ``rdg``, or else of its group."""
    group = variant.getparent()
    sigla = variant.get("wit") or (group.get("wit") if group is not None else None) or ""
    return [siglum.rpartition("#")[2] for siglum in sigla.split()]


def variants_of(document: Document, app: Element) -> list[Element]:
    """Return the ``lem`` and ``rdg`` elements of *app*, with those in its groups."""
    found = []
    for child in app:
        name = document.local_name(child)
        found += variants_of(document, child) if name == "rdgGrp" else [child] * (name in ("lem", "rdg"))
    return found


def chosen(document: Document, element: Element, choice: TextChoice) -> list[Element]:
    """Return the children of a ``choice``, ``app`` or ``subst`` that belong to the verse."""
    name = document.local_name
    if name(element) == "subst":
        return [child for child in element if name(child) not in ("", "del", "surplus", "note")]
    if name(element) == "app":
        options = variants_of(document, element)
        preferred = [option for option in options if option in choice.forced]
        preferred += [option for option in options if choice.witness in witnesses(option)]
        preferred += [option for option in options if name(option) == "lem"]
    else:
        options = [child for child in element if name(child)]
        preferred = [option for option in options if name(option) in _SIDES[choice.side]]
        other_side = _SIDES["diplomatic" if choice.side == "edited" else "edited"]
        preferred += [option for option in options if name(option) not in other_side]
    return (preferred or options)[:1]
