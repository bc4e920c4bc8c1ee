"""The patterns of RELAX NG and their derivatives, after James Clark's algorithm for RELAX NG validation.

A pattern says what may still follow in a document. Its *derivative* by a start tag, an attribute, a text or an end
tag is the pattern that says what may follow that. A derivative of ``NOT_ALLOWED`` means that the document has an error.

The functions that build patterns return the same object for the same parts. So patterns are compared by identity,
and each derivative is worked out only once, however often a document needs it.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial


@dataclass(frozen=True, eq=False)
class Pattern:
    nullable: bool  #: whether the pattern is satisfied if nothing more follows


EMPTY, TEXT, NOT_ALLOWED = Pattern(True), Pattern(True), Pattern(False)
_ANY_TEXT = frozenset([TEXT])


@dataclass(frozen=True, eq=False)
class Choice(Pattern):
    members: frozenset[Pattern]


@dataclass(frozen=True, eq=False)
class Group(Pattern):
    first: Pattern
    second: Pattern
    interleaved: bool  #: whether the items of the two may stand in any order among each other


@dataclass(frozen=True, eq=False)
class OneOrMore(Pattern):
    repeated: Pattern


@dataclass(frozen=True, eq=False)
class After(Pattern):
    """The state inside an element: the rest of its *content*, then its end tag, then what is *following*."""

    content: Pattern
    following: Pattern


@dataclass(frozen=True, eq=False)
class Data(Pattern):
    """A text of some datatype, a fixed value, or a list of such."""

    accepts: Callable[[str], bool]


@dataclass(frozen=True)
class Names:
    """A name class. Names are written as in lxml: ``{namespace}name``."""

    listed: frozenset[str] = frozenset()
    #: Pairs of a namespace, or ``None`` for any, and the names that are excepted from it.
    wildcards: tuple[tuple[str | None, "Names"], ...] = ()

    def __contains__(self, name: str) -> bool:
        namespace = name[1:].rpartition("}")[0]
        return name in self.listed or any(
            wanted in (None, namespace) and name not in excepted for wanted, excepted in self.wildcards
        )


@dataclass(frozen=True, eq=False)
class Attribute(Pattern):
    names: Names
    value: Pattern


@dataclass(frozen=True, eq=False)
class Element(Pattern):
    names: Names
    compile_content: Callable[[], Pattern]

    @cached_property
    def content(self) -> Pattern:
        """The attributes and children of the element, which are compiled when a document first has it."""
        return self.compile_content()


def choice(*patterns: Pattern) -> Pattern:
    members = {member for each in patterns for member in (each.members if isinstance(each, Choice) else [each])}
    members.discard(NOT_ALLOWED)
    return _choice(frozenset(members)) if len(members) > 1 else next(iter(members), NOT_ALLOWED)


@cache
def _choice(members: frozenset[Pattern]) -> Pattern:
    return Choice(any(member.nullable for member in members), members)


@cache
def group(first: Pattern, second: Pattern, interleaved: bool, /) -> Pattern:
    if NOT_ALLOWED in (first, second):
        return NOT_ALLOWED
    if EMPTY in (first, second):
        return second if first is EMPTY else first
    return Group(first.nullable and second.nullable, first, second, interleaved)


@cache
def one_or_more(repeated: Pattern) -> Pattern:
    return repeated if repeated in (EMPTY, NOT_ALLOWED) else OneOrMore(repeated.nullable, repeated)


@cache
def after(content: Pattern, following: Pattern) -> Pattern:
    return NOT_ALLOWED if NOT_ALLOWED in (content, following) else After(False, content, following)


@cache
def next_items(pattern: Pattern, any_order: bool) -> frozenset[Pattern]:
    """Return the elements, attributes, data and ``TEXT`` that can come next, or with *any_order* at any later place."""
    match pattern:
        case Choice(members=members):
            return frozenset().union(*(next_items(member, any_order) for member in members))
        case Group(first=first, second=second, interleaved=interleaved):
            reaches_second = any_order or interleaved or first.nullable
            return next_items(first, any_order) | next_items(second if reaches_second else EMPTY, any_order)
        case OneOrMore(repeated=inner) | After(content=inner):
            return next_items(inner, any_order)
    return frozenset({pattern} - {EMPTY, NOT_ALLOWED})


@cache
def _by_item(pattern: Pattern, matched: frozenset[Pattern], any_order: bool) -> Pattern:
    """Return the derivative of *pattern* by one item of a document, which the patterns in *matched* accept."""
    if matched.isdisjoint(next_items(pattern, any_order)):
        return NOT_ALLOWED

    def derived(part: Pattern) -> Pattern:
        return _by_item(part, matched, any_order)

    match pattern:
        case Choice(members=members):
            return choice(*map(derived, members))
        case Group(first=first, second=second, interleaved=interleaved):
            in_first = group(derived(first), second, interleaved)
            if interleaved or any_order:
                return choice(in_first, group(first, derived(second), interleaved))
            return choice(in_first, derived(second)) if first.nullable else in_first
        case OneOrMore(repeated=repeated):
            return group(derived(repeated), choice(pattern, EMPTY), False)
        case After(content=content, following=following):
            return after(derived(content), following)
    return TEXT if pattern is TEXT else EMPTY


@cache
def by_start_tag(pattern: Pattern, name: str, any_order: bool = False) -> Pattern:
    """Return the derivative by the opening of an element. With *any_order*, required elements may be passed over."""
    elements = (each for each in next_items(pattern, any_order) if isinstance(each, Element) and name in each.names)
    rest = _without_required(pattern) if any_order else pattern
    return choice(*(after(element.content, _by_item(rest, frozenset([element]), False)) for element in elements))


@cache
def _without_required(pattern: Pattern) -> Pattern:
    """Return *pattern* with the first part of each sequence made optional."""
    match pattern:
        case Group(first=first, second=second, interleaved=False):
            return group(choice(_without_required(first), EMPTY), _without_required(second), False)
    return _mapped(pattern, _without_required)


def _mapped(pattern: Pattern, change: Callable[[Pattern], Pattern]) -> Pattern:
    """Return *pattern* with *change* applied to each of its direct parts within the current element."""
    match pattern:
        case Choice(members=members):
            return choice(*map(change, members))
        case Group(first=first, second=second, interleaved=interleaved):
            return group(change(first), change(second), interleaved)
        case OneOrMore(repeated=repeated):
            return one_or_more(change(repeated))
        case After(content=content, following=following):
            return after(change(content), following)
    return pattern


@cache
def attributes_named(pattern: Pattern, name: str) -> tuple[Attribute, ...]:
    """Return the attributes that *pattern* still allows under this *name*."""
    return tuple(each for each in next_items(pattern, True) if isinstance(each, Attribute) and name in each.names)


@lru_cache(maxsize=50_000)
def by_attribute(pattern: Pattern, name: str, value: str | None) -> Pattern:
    """Return the derivative by an attribute. A *value* of ``None`` stands for any value that is valid."""
    named = attributes_named(pattern, name)
    return _by_item(pattern, frozenset(each for each in named if value is None or matches(each.value, value)), True)


@cache
def by_end_of_attributes(pattern: Pattern, missing: Pattern = NOT_ALLOWED) -> Pattern:
    """Return the derivative by the ``>`` of a start tag. Each attribute that is left is replaced with *missing*."""
    if isinstance(pattern, Attribute):
        return missing
    return _mapped(pattern, partial(by_end_of_attributes, missing=missing))


@cache
def next_data(pattern: Pattern) -> tuple[Data, ...]:
    return tuple(each for each in next_items(pattern, False) if isinstance(each, Data))


def by_text(pattern: Pattern, text: str | None) -> Pattern:
    """Return the derivative by a text. A *text* of ``None`` stands for any text that is valid."""
    matched = _ANY_TEXT
    for data in next_data(pattern):
        if text is None or data.accepts(text):
            matched |= {data}
    return _by_item(pattern, matched, False)


def matches(pattern: Pattern, text: str) -> bool:
    """Tell whether *text* alone satisfies *pattern*, as the value of an attribute must."""
    return (pattern.nullable and is_blank(text)) or by_text(pattern, text).nullable


def is_blank(text: str) -> bool:
    return not text.strip(" \t\r\n")


@cache
def by_end_tag(pattern: Pattern, even_if_incomplete: bool = False) -> Pattern:
    """Return the derivative by the end tag of the current element."""
    return choice(*(each.following for each in _states(pattern) if even_if_incomplete or each.content.nullable))


def _states(pattern: Pattern) -> Iterator[After]:
    return (each for each in (pattern.members if isinstance(pattern, Choice) else [pattern]) if isinstance(each, After))


def required_names(pattern: Pattern, kind: type[Attribute] | type[Element]) -> frozenset[str]:
    """Return the names of the attributes or elements without which *pattern* cannot be satisfied."""
    match pattern:
        case Choice(members=members):
            return frozenset.intersection(*(required_names(member, kind) for member in members))
        case Group(first=first, second=second):
            return required_names(first, kind) | required_names(second, kind)
        case OneOrMore(repeated=inner) | After(content=inner):
            return required_names(inner, kind)
        case Attribute(names=names) | Element(names=names) if isinstance(pattern, kind) and len(names.listed) == 1:
            return names.listed
    return frozenset()
