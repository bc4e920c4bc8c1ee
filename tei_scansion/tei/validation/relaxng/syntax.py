"""Read a schema in the XML syntax of RELAX NG, and compile its parts into patterns when they are needed."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial, reduce
from typing import Any
from urllib.parse import urljoin

from lxml import etree

from tei_scansion.base.errors import InputError
from tei_scansion.tei.validation.relaxng import datatypes, patterns
from tei_scansion.tei.validation.relaxng.datatypes import RELAX_NG
from tei_scansion.tei.validation.relaxng.patterns import EMPTY, NOT_ALLOWED, TEXT, Names, Pattern, choice, one_or_more

Node = etree._Element

_XML = "http://www.w3.org/XML/1998/namespace"
#: How many levels deep schemas may include each other. It was set by hand, to stop a schema that includes itself.
_MAX_INCLUDE_DEPTH = 20


def unusable(name: str, cause: str) -> InputError:
    return InputError(f"{name}: not a usable RELAX NG schema: {' '.join(cause.split())}")


def read_schema(data: bytes, url: str, name: str, read: Callable[[str], bytes], depth: int = 0) -> Node:
    """Parse the schema at *url*, and return one tree in which the schemas that it refers to are put in place.

    *data* is its content, *name* is its name in messages, and *read* returns the content of another URL.
    """
    if depth > _MAX_INCLUDE_DEPTH:
        raise unusable(name, "it includes itself")
    try:
        root = etree.fromstring(data, etree.XMLParser(no_network=True, resolve_entities="internal"))
    except etree.XMLSyntaxError as error:
        raise unusable(name, f"it is not well-formed XML: {error.msg}") from None
    if not str(root.tag).startswith(RELAX_NG):
        raise unusable(name, f"its root element is {etree.QName(root).localname}")
    _drop_annotations(root)
    _spell_out_prefixes(root, name)
    for reference in list(root.iter(RELAX_NG + "include", RELAX_NG + "externalRef")):
        bases = [each.get(f"{{{_XML}}}base", "") for each in (reference, *reference.iterancestors())]
        target = reduce(urljoin, [url, *reversed(bases), reference.attrib.pop("href", "")])
        other = read_schema(read(target), target, name, read, depth + 1)
        other.set("datatypeLibrary", other.get("datatypeLibrary", ""))  # Unlike ns, it does not pass into another file.
        if _kind(reference) == "include":
            overridden = {component.get("name", "").strip() for component in _components(reference)}
            for component in list(_components(other)):
                if component.get("name", "").strip() in overridden:
                    component.clear()
                    component.tag = RELAX_NG + "div"
            reference.tag = other.tag = RELAX_NG + "div"
        else:
            reference.tag = RELAX_NG + "group"
        reference.insert(0, other)
    return root


def _drop_annotations(root: Node) -> None:
    """Take out comments, and the elements of other namespaces, such as Schematron rules, with all that they hold."""
    etree.strip_tags(root, etree.Comment, etree.ProcessingInstruction)
    foreign: set[Any] = {node.tag for node in root.iter() if not str(node.tag).startswith(RELAX_NG)}
    etree.strip_elements(root, *foreign)


def _spell_out_prefixes(root: Node, name: str) -> None:
    """Replace each name such as ``xml:id`` with a ``name`` element that has ``@ns``.

    lxml may drop the declaration of a prefix when a tree is moved into another.
    """
    for node in list(root.iter(RELAX_NG + "element", RELAX_NG + "attribute")):
        if ":" in node.get("name", ""):
            node.insert(0, etree.Element(RELAX_NG + "name"))
            node[0].text = node.attrib.pop("name")
    for node in root.iter(RELAX_NG + "name"):
        prefix, colon, local = (node.text or "").strip().partition(":")
        if colon:
            if (namespace := _XML if prefix == "xml" else node.nsmap.get(prefix)) is None:
                raise unusable(name, f"the prefix {prefix} is not declared")
            node.text = local
            node.set("ns", namespace)


def _kind(node: Node) -> str:
    return str(node.tag).removeprefix(RELAX_NG)


def _components(grammar: Node) -> Iterator[Node]:
    """Yield each ``start`` and ``define`` of a grammar, also from inside a ``div``."""
    for child in grammar:
        yield from _components(child) if _kind(child) == "div" else [child]


def _inherited(node: Node, attribute: str) -> str:
    values = (each.get(attribute) for each in (node, *node.iterancestors()))
    return next((value for value in values if value is not None), "")


def _qualified(namespace: str, name: str) -> str:
    return f"{{{namespace}}}{name.strip()}" if namespace else name.strip()


def _name_class(nodes: Sequence[Node]) -> Names:
    """Return the names that any of *nodes* allows."""
    listed: set[str] = set()
    wildcards: list[tuple[str | None, Names]] = []
    for node in nodes:
        if _kind(node) == "name":
            listed.add(_qualified(_inherited(node, "ns"), node.text or ""))
        elif _kind(node) in ("anyName", "nsName"):
            namespace = _inherited(node, "ns") if _kind(node) == "nsName" else None
            wildcards.append((namespace, _name_class(list(node))))
        else:  # This is a choice, or the except of a wildcard.
            inner = _name_class(list(node))
            listed |= inner.listed
            wildcards += inner.wildcards
    return Names(frozenset(listed), tuple(wildcards))


def _names_and_content(node: Node) -> tuple[Names, list[Node]]:
    """Return the names that an ``element`` or ``attribute`` allows, and the nodes that describe its content."""
    children = list(node)
    if (name := node.get("name")) is None:
        return _name_class(children[:1]), children[1:]
    namespace = node.get("ns", "") if _kind(node) == "attribute" else _inherited(node, "ns")
    return Names(frozenset([_qualified(namespace, name)])), children


def _in_sequence(parts: Sequence[Pattern], interleaved: bool = False) -> Pattern:
    """Return the group of all *parts*. It is built by halves, so that a long one is not deeply nested."""
    if len(parts) < 2:
        return parts[0] if parts else EMPTY
    half = len(parts) // 2
    return patterns.group(_in_sequence(parts[:half], interleaved), _in_sequence(parts[half:], interleaved), interleaved)


def _matches_list(items: Pattern, text: str) -> bool:
    for word in datatypes.words(text):
        items = patterns.by_text(items, word)
    return items.nullable


class Grammar:
    """A schema that ``read_schema`` has read. Its methods raise ``InputError`` if they meet a fault in it."""

    def __init__(self, root: Node, name: str) -> None:
        self._root, self._name = root, name
        self._compiled: dict[Node, Pattern] = {}
        #: The components by their grammar and name. The name of ``start`` is empty.
        self._components: dict[tuple[Node, str], list[Node]] = defaultdict(list)
        for grammar in root.iter(RELAX_NG + "grammar"):
            for component in _components(grammar):
                self._components[grammar, component.get("name", "").strip()].append(component)

    @property
    def start(self) -> Pattern:
        """The pattern of a whole document."""
        return self._pattern(self._root)

    def content_of(self, name: str) -> Pattern:
        """Return what the element *name* may hold at any place, or ``NOT_ALLOWED`` if the schema never names it."""
        return choice(*(element.content for element in self._elements if name in element.names.listed))

    def compile_all(self) -> None:
        """Compile the whole schema, so that any fault in it is raised now."""
        contents = [element.content for element in self._elements]
        if self.start is NOT_ALLOWED or not contents:
            raise unusable(self._name, "it allows no element")

    @cached_property
    def _elements(self) -> list[patterns.Element]:
        compiled = map(self._pattern, self._root.iter(RELAX_NG + "element"))
        return [element for element in compiled if isinstance(element, patterns.Element)]

    def _pattern(self, node: Node) -> Pattern:
        if node not in self._compiled:
            try:
                self._compiled[node] = self._compile(node)
            except etree.RelaxNGParseError as error:
                raise unusable(self._name, f"line {node.sourceline}: {str(error).partition(', line')[0]}") from None
            except RecursionError:
                raise unusable(self._name, "a definition refers to itself outside any element") from None
        return self._compiled[node]

    def _sequence(self, nodes: Sequence[Node], interleaved: bool = False) -> Pattern:
        return _in_sequence([self._pattern(node) for node in nodes], interleaved)

    def _compile(self, node: Node) -> Pattern:
        children = list(node)
        match _kind(node):
            case "element":
                names, content = _names_and_content(node)
                return patterns.Element(False, names, partial(self._sequence, content))
            case "attribute":
                names, content = _names_and_content(node)
                return patterns.Attribute(False, names, self._sequence(content) if content else TEXT)
            case "group" | "define" | "start" | "empty":
                return self._sequence(children)
            case "interleave":
                return self._sequence(children, interleaved=True)
            case "choice" | "except" | "notAllowed":
                return choice(*map(self._pattern, children))
            case "optional":
                return choice(self._sequence(children), EMPTY)
            case "zeroOrMore":
                return choice(one_or_more(self._sequence(children)), EMPTY)
            case "oneOrMore":
                return one_or_more(self._sequence(children))
            case "mixed":
                return patterns.group(self._sequence(children), TEXT, True)
            case "text":
                return TEXT
            case "grammar":
                return self._definition([node], "")
            case "ref":
                return self._definition(list(node.iterancestors(RELAX_NG + "grammar")), node.get("name", ""))
            case "parentRef":
                return self._definition(list(node.iterancestors(RELAX_NG + "grammar"))[1:], node.get("name", ""))
            case "list":
                return patterns.Data(False, partial(_matches_list, self._sequence(children)))
            case "value":
                library, name = _inherited(node, "datatypeLibrary"), node.get("type", "token").strip()
                return patterns.Data(False, datatypes.value_test(library, name, node.text or ""))
            case "data":
                return self._data(node)
        raise unusable(self._name, f"line {node.sourceline}: {_kind(node)} is no pattern")

    def _definition(self, grammars: list[Node], name: str) -> Pattern:
        """Return the pattern that *name* has in the first of *grammars*, with all its definitions combined."""
        components = self._components.get((grammars[0], name.strip())) if grammars else None
        if not components:
            raise unusable(self._name, f"it has no definition of {name or 'start'}")
        if any(component.get("combine", "").strip() == "interleave" for component in components):
            return self._sequence(components, interleaved=True)
        return choice(*map(self._pattern, components))

    def _data(self, node: Node) -> Pattern:
        parameters = tuple((each.get("name", ""), each.text or "") for each in node.iterchildren(RELAX_NG + "param"))
        accepts = datatypes.data_test(_inherited(node, "datatypeLibrary"), node.get("type", "").strip(), parameters)
        excepted = choice(*map(self._pattern, node.iterchildren(RELAX_NG + "except")))
        return patterns.Data(False, lambda text: accepts(text) and not patterns.matches(excepted, text))
