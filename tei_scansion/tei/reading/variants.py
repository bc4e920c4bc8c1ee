"""Choose which text to read where an edition offers several: in ``choice``, ``app`` and ``subst``, and by witness."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from tei_scansion.tei.document import Document, Element, id_of
from tei_scansion.tei.reading.elements import bare_name, is_empty
from tei_scansion.tei.reading.targets import Targets

Side = Literal["edited", "diplomatic"]
_SIDES = {"edited": ("corr", "reg", "expan", "ex"), "diplomatic": ("sic", "orig", "abbr", "am")}

#: The elements that say where a witness has text, and whether it has text after each.
WITNESS_EDGES = {"witStart": True, "lacunaEnd": True, "witEnd": False, "lacunaStart": False}
_DECLARATIONS = ("witness", "listWit")
_LOST = re.compile(r"\blac(?:un|\b)|illeg|damage|\blost", re.I)


class Witness(NamedTuple):
    """The witness whose text is read."""

    sigla: tuple[str, ...]  #: its own siglum, and then those of its families, the narrowest first
    members: frozenset[str] = frozenset()  #: the witnesses that it consists of, if it is a family itself

    def citing(self, elements: Sequence[Element]) -> list[Element]:
        """Return those of *elements* that speak for this witness, the most specific first."""
        cited = [(element, witnesses(element)) for element in elements]
        found = [element for siglum in self.sigla for element, sigla in cited if siglum in sigla]
        found += [element for element, sigla in cited if self.members and self.members.issubset(sigla)]
        return list(dict.fromkeys(found))


@dataclass(frozen=True)
class TextChoice:
    """Which text to read where the edition offers more than one."""

    side: Side = "edited"
    witness: Witness | None = None
    #: Elements to read the other way: a ``del`` to restore, an ``add`` to leave out, or one ``rdg`` to choose.
    forced: frozenset[Element] = frozenset()


def witnesses(element: Element) -> list[str]:
    """Return the sigla in the ``@wit`` of *element*, or else in that of the variant or group that holds it."""
    for each in (element, *element.iterancestors("{*}lem", "{*}rdg", "{*}rdgGrp")):
        if sigla := each.get("wit"):
            return [siglum.rpartition("#")[2] for siglum in sigla.split()]
        if (parent := each.getparent()) is not None and bare_name(parent) == "app":
            break
    return []


def known_witnesses(document: Document) -> list[str]:
    """Return the sigla that the apparatus cites or the header declares, with those of families."""
    cited = {siglum for each in document.iter("lem", "rdg", *WITNESS_EDGES) for siglum in witnesses(each)}
    return sorted(cited.union(filter(None, map(id_of, document.iter(*_DECLARATIONS)))))


def witness_named(document: Document, siglum: str) -> Witness:
    """Return the witness *siglum* with its families, as the document declares them."""
    targets = Targets(document)
    members = {id_of(each): _members(targets, each) for each in document.iter(*_DECLARATIONS) if id_of(each)}
    sigla = [siglum]
    for member in sigla:  # the list grows, since a family may belong to a wider one
        families = [family for family in members if member in members[family] and family not in sigla]
        sigla += sorted(families, key=lambda family: len(members[family]))
    single = frozenset(member for member in members.get(siglum, ()) if not members.get(member))
    return Witness(tuple(sigla), single)


def _members(targets: Targets, family: Element) -> set[str]:
    """Return the sigla of the witnesses that are declared inside *family*, or that its ``@corresp`` lists."""
    nested = family.iterdescendants(*(f"{{*}}{name}" for name in _DECLARATIONS))
    listed = targets.all(family, "corresp")
    # A single @corresp rather names the manuscript's description or its exemplar.
    return set(filter(None, map(id_of, [*nested, *(listed if len(listed) > 1 else ())])))


def variants_of(document: Document, app: Element) -> list[Element]:
    """Return the ``lem`` and ``rdg`` elements of *app*, with those in its groups."""
    found = []
    for child in app:
        name = document.local_name(child)
        if name == "rdgGrp":
            found += variants_of(document, child)
        elif name in ("lem", "rdg"):
            found.append(child)
    return found


def is_lost(variant: Element) -> bool:
    """Whether an empty variant says that its witnesses are damaged here, and not that they omit the words."""
    return is_empty(variant) and bool(_LOST.search(f"{variant.get('type', '')} {variant.get('cause', '')}"))


def chosen(document: Document, element: Element, choice: TextChoice) -> list[Element]:
    """Return the one child of a ``choice``, or the one variant of an ``app``, that is read. There may be none."""
    name = document.local_name
    if name(element) == "app":
        return _chosen_variant(document, element, choice)
    options = [child for child in element if name(child)]
    other_side = _SIDES["diplomatic" if choice.side == "edited" else "edited"]
    preferred = [option for option in options if name(option) in _SIDES[choice.side]]
    preferred += [option for option in options if name(option) not in other_side]
    return (preferred or options)[:1]


def _chosen_variant(document: Document, app: Element, choice: TextChoice) -> list[Element]:
    variants = variants_of(document, app)
    preferred = [variant for variant in variants if variant in choice.forced]
    if choice.witness:
        preferred += choice.witness.citing(variants)
    # A ``lem`` inside a group may be the lemma of that group only.
    lemmata = [variant for variant in variants if document.local_name(variant) == "lem"]
    preferred += sorted(lemmata, key=lambda lemma: lemma.getparent() is not app)
    if choice.witness:
        # A witness that is not cited has the variant that is ascribed to nobody, and never that of another witness.
        preferred += [each for each in variants if not (witnesses(each) or each.get("resp") or each.get("source"))]
    elif len(variants) > 1 or not any(variant.get("type", "").startswith("add") for variant in variants):
        preferred += sorted(variants, key=says_where_text_is_lost)
    return preferred[:1]


def says_where_text_is_lost(variant: Element) -> bool:
    """Whether *variant* records that its witnesses start, stop or are damaged here, and not other words."""
    return is_lost(variant) or next(variant.iter(*(f"{{*}}{name}" for name in WITNESS_EDGES)), None) is not None
