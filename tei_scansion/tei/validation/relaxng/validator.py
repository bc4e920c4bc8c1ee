"""Take a document through a grammar tag by tag, and go on after each error so that none hides another."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from lxml import etree

from tei_scansion.tei.document import XINCLUDE, XML_ID, line_starts
from tei_scansion.tei.offsets import tag_offsets
from tei_scansion.tei.validation.relaxng import patterns
from tei_scansion.tei.validation.relaxng.patterns import EMPTY, NOT_ALLOWED, TEXT, Pattern
from tei_scansion.tei.validation.relaxng.syntax import Grammar

#: An element, attribute or text that is not allowed; an invalid value; or something required that is missing.
Kind = Literal["element", "attribute", "text", "value", "missing"]

#: The most characters of a value, and the most names of elements, that a message quotes.
_QUOTED_CHARACTERS, _QUOTED_NAMES = 40, 6


class Violation(NamedTuple):
    """A place at which a document breaks its schema."""

    line: int
    message: str
    kind: Kind
    name: str  #: the element, or with ``@`` the attribute, that is at fault or lacks something
    parent: str  #: the element that holds the fault


def violations(grammar: Grammar, source: str, *, any_root: bool = False) -> list[Violation]:
    """Return the errors of *source*, which is well-formed and has no DOCTYPE. No tree is built, to save memory.

    An XInclude is not followed; it is taken to supply whatever its parent lacks. With *any_root*, the document may
    be a fragment whose root is any element of the grammar.
    """
    validator = _Validator(grammar, any_root)
    parser = etree.XMLParser(target=validator, encoding="utf-8", no_network=True, huge_tree=True)  # type: ignore[call-overload]
    etree.fromstring(source.encode("utf-8", "surrogatepass"), parser)
    if not validator.found:
        return []
    tags, starts = list(tag_offsets(source)), line_starts(source)
    placed = []
    for tag, violation in validator.found:
        offset = tags[tag]
        if violation.kind == "text":  # It stands before the tag, and is placed at its last character.
            offset = tags[tag - 1] + len(source[tags[tag - 1] : offset].rstrip()) - 1
        placed.append(violation._replace(line=bisect_right(starts, offset)))
    return placed


@dataclass(slots=True)
class _OpenElement:
    name: str
    is_known: bool  #: False if the grammar has no such element. Nothing is then an error for standing inside it.
    has_children: bool = False
    has_include: bool = False


def _shown(name: str) -> str:
    return name.replace("{http://www.w3.org/XML/1998/namespace}", "xml:").rpartition("}")[2]


def _listed(names: Iterable[str], form: str, conjunction: str) -> str:
    return f" {conjunction} ".join(form.format(name) for name in sorted(map(_shown, names)))


def _quoted(text: str) -> str:
    text = " ".join(text.split())
    return f'"{text}"' if len(text) <= _QUOTED_CHARACTERS else f'"{text[:_QUOTED_CHARACTERS]}…"'


def _expected(state: Pattern) -> str:
    """Say which elements must come next in *state*."""
    items = patterns.next_items(state, False)
    allowed = {name for each in items if isinstance(each, patterns.Element) for name in each.names.listed}
    if required := patterns.required_names(state, patterns.Element) & allowed:
        return _listed(required, "<{}>", "and")
    return _listed(allowed, "<{}>", "or") if 0 < len(allowed) <= _QUOTED_NAMES else "some content"


class _Validator:
    """The target of an lxml parser, which calls ``start``, ``data``, ``end`` and ``close``."""

    def __init__(self, grammar: Grammar, any_root: bool) -> None:
        self._grammar, self._any_root = grammar, any_root
        self._state = grammar.start  #: what may follow in the document
        self._open = [_OpenElement("", is_known=True)]  #: the document, and the elements that are open in it
        self._texts: list[str] = []  #: the text since the last tag
        self._tag = 0  #: the number of the current tag, counting start tags and end tags from 0
        self._ids: set[str] = set()
        self.found: list[tuple[int, Violation]] = []  #: each error with the number of its tag, as yet without a line

    def start(self, name: str, attributes: Mapping[str, str]) -> None:
        parent = self._open[-1]
        parent.has_children = True
        self._take_text()
        state: Pattern | None = patterns.by_start_tag(self._state, name)
        if state is NOT_ALLOWED:
            state = self._enter_misplaced(name, parent)
        self._open.append(_OpenElement(name, is_known=state is not None))
        self._state = patterns.after(TEXT, self._state) if state is None else self._take_attributes(state, attributes)
        self._tag += 1

    def data(self, text: str) -> None:
        self._texts.append(text)

    def end(self, name: str) -> None:
        self._take_text()
        state = patterns.by_end_tag(self._state)
        if state is NOT_ALLOWED:
            if not self._open[-1].has_include:
                self._report("missing", name, f"<{_shown(name)}> lacks {_expected(self._state)}")
            state = patterns.by_end_tag(self._state, True)
        self._state = state
        self._open.pop()
        self._tag += 1

    def close(self) -> None:
        """The parser calls this at the end of the document, when nothing is left to check."""

    def _report(self, kind: Kind, name: str, message: str) -> None:
        name = f"@{_shown(name[1:])}" if name.startswith("@") else _shown(name)
        self.found.append((self._tag, Violation(0, message, kind, name, _shown(self._open[-1].name))))

    def _enter_misplaced(self, name: str, parent: _OpenElement) -> Pattern | None:
        """Report an element that may not stand here, and return the state inside it, or ``None`` if it is unknown."""
        if name == XINCLUDE:
            parent.has_include = True
            return None
        element, holder = f"<{_shown(name)}>", f"<{_shown(parent.name)}>"
        state = patterns.by_start_tag(self._state, name, True)
        if state is not NOT_ALLOWED:
            if not parent.has_include:
                self._report("missing", parent.name, f"{holder} lacks {_expected(self._state)} before {element}")
            return state
        content = self._grammar.content_of(name)
        if content is NOT_ALLOWED:
            namespace = etree.QName(name).namespace
            if not parent.name or namespace != etree.QName(parent.name).namespace:
                element += f" in the namespace {namespace}" if namespace else " without a namespace"
            if parent.is_known:
                self._report("element", name, f"the schema has no element {element}")
            return None
        if parent.name and parent.is_known:
            self._report("element", name, f"{element} is not allowed at this place in {holder}")
        elif not (parent.name or self._any_root):
            self._report("element", name, f"{element} is not allowed as the root element")
        return patterns.after(content, self._state)

    def _take_attributes(self, state: Pattern, attributes: Mapping[str, str]) -> Pattern:
        """Return the state after the *attributes* of the element that was just opened."""
        element = self._open[-1].name
        for name, value in attributes.items():
            if (following := patterns.by_attribute(state, name, value)) is NOT_ALLOWED:
                attribute = f"@{_shown(name)} of <{_shown(element)}>"
                if (following := patterns.by_attribute(state, name, None)) is NOT_ALLOWED:
                    self._report("attribute", f"@{name}", f"the attribute {attribute} is not allowed")
                    continue
                self._report("value", f"@{name}", f"{attribute} may not have the value {_quoted(value)}")
            elif name == XML_ID:
                if value.strip() in self._ids:
                    self._report("value", f"@{name}", f"the xml:id {_quoted(value)} is used more than once")
                self._ids.add(value.strip())
            state = following
        if (following := patterns.by_end_of_attributes(state)) is NOT_ALLOWED:
            lacking = _listed(patterns.required_names(state, patterns.Attribute), "@{}", "and")
            self._report("missing", element, f"<{_shown(element)}> lacks {lacking or 'a required attribute'}")
            following = patterns.by_end_of_attributes(state, EMPTY)
        return following

    def _take_text(self) -> None:
        """Check the text before the current tag. Blank text counts only as the whole content of an element."""
        text, element = "".join(self._texts), self._open[-1]
        self._texts.clear()
        if patterns.is_blank(text):
            if not element.has_children:
                self._state = patterns.choice(self._state, patterns.by_text(self._state, text))
        elif (state := patterns.by_text(self._state, text)) is not NOT_ALLOWED:
            self._state = state
        elif patterns.next_data(self._state):
            self._report("value", element.name, f"<{_shown(element.name)}> may not have the value {_quoted(text)}")
            self._state = patterns.by_text(self._state, None)
        else:
            self._report("text", element.name, f"text is not allowed in <{_shown(element.name)}>: {_quoted(text)}")
