"""Resolve entity and character references. Only the file's own declarations and the entities of HTML are known."""

import re
from collections.abc import Iterator
from functools import cached_property
from html import escape
from html.entities import html5

from lxml import etree

from tei_scansion.base.errors import InputError
from tei_scansion.tei.offsets import prolog

#: How many characters entities may add to a file, and how many levels deep they may refer to each other.
#: Both were set by hand, far above the needs of an edition, so that a small file cannot use up the memory.
MAX_GROWTH = 10_000_000
MAX_NESTING = 16

_NAME = r"&([^\s&;<>]+);"
#: Matches a reference (group 1) or a CDATA section (group 2). In both, the source differs from the text that it means.
REFERENCE = re.compile(rf"{_NAME}|<!\[CDATA\[(.*?)\]\]>", re.S)
#: Matches a reference (group 1), or with no group a comment, instruction or CDATA section, in which ``&`` is plain.
_LIVE_REFERENCE = re.compile(rf"{_NAME}|<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?\]\]>", re.S)
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")
_DECLARATION = re.compile(r"<!--.*?-->|<!ENTITY\s+(%\s+)?([^\s%]+)", re.S)


def _declarations(source: str) -> list[tuple[str, bool]]:
    """Return the name of each entity that the DOCTYPE declares, and whether it is a parameter entity."""
    found = _DECLARATION.findall(source, *prolog(source)[:2])
    return list(dict.fromkeys((name, bool(percent)) for percent, name in found if name))


def _general_entities(root: etree._Element, source: str) -> Iterator[tuple[str, str | None]]:
    """Yield the name and the content of each general entity. The content of an external entity is ``None``.

    lxml does not tell a parameter entity from a general one of the same name, but it lists them in the order of the
    source, so their kinds are taken from there.
    """
    subset = root.getroottree().docinfo.internalDTD
    kinds: dict[str, list[bool]] = {}
    for name, is_parameter in _declarations(source):
        kinds.setdefault(name, []).append(is_parameter)
    for entity in subset.iterentities() if subset is not None else ():
        if not (kinds.get(name := str(entity.name)) or [False]).pop(0):
            yield name, (entity.content or "") if entity.system_url is None else None


def _html_names(source: str) -> set[str]:
    """Return the names of the HTML entities that the file uses without declaring them."""
    declared = {name for name, is_parameter in _declarations(source) if not is_parameter}
    return {name for name in _LIVE_REFERENCE.findall(source) if name + ";" in html5} - declared - {*_PREDEFINED}


def without_html_names(source: str) -> str:
    """Return *source* with character references in place of undeclared HTML entities such as ``&mdash;``."""
    spelled = {name: "".join(f"&#{ord(sign)};" for sign in html5[name + ";"]) for name in _html_names(source)}
    return _LIVE_REFERENCE.sub(lambda match: spelled.get(match[1], match[0]), source)


class Entities:
    """The entities of one file."""

    def __init__(self, root: etree._Element, source: str, name: str) -> None:
        self._root, self._source = root, source
        self._declared = dict(_general_entities(root, source))
        if self._declared:
            self._check_growth(source, name)

    def _check_growth(self, source: str, file: str) -> None:
        """Raise ``InputError`` if expanding the entities would pass ``MAX_GROWTH`` or ``MAX_NESTING``."""
        sizes: dict[str, int] = {}

        def size(name: str, depth: int) -> int:
            if name not in sizes:
                content = self._declared.get(name) or ""
                inner = _LIVE_REFERENCE.findall(content)
                too_deep = depth > MAX_NESTING
                sizes[name] = MAX_GROWTH + 1 if too_deep else len(content) + sum(size(n, depth + 1) for n in inner)
            return sizes[name]

        growth = 0
        for match in _LIVE_REFERENCE.finditer(source):
            growth += size(match[1], 0) if match[1] else 0
            if growth > MAX_GROWTH:
                line = source.count("\n", 0, match.start()) + 1
                limits = f"{MAX_GROWTH:,} characters or {MAX_NESTING} levels"
                raise InputError(f"{file}:{line}: entities expand beyond the limit of {limits}")

    @cached_property
    def undeclared(self) -> list[str]:
        """The names of the HTML entities that the file uses although it has no DTD that could declare them."""
        if "&" not in self._source or self._root.getroottree().docinfo.system_url is not None:
            return []
        has_more = any(is_parameter for _, is_parameter in _declarations(self._source))
        return [] if has_more else sorted(_html_names(self._source))

    @property
    def unknown(self) -> list[str]:
        """The names of the external or undeclared entities that the text uses, directly or through another entity."""
        if self._root.getroottree().docinfo.internalDTD is None:
            return []  # Without a DOCTYPE, the parser has refused any such entity.
        in_text = (each for each in self._root.iter(etree.Entity) if not list(each.iterancestors("{*}teiHeader")))
        names = {str(entity.text)[1:-1] for entity in in_text}
        for _ in range(MAX_NESTING):
            names |= {inner for name in names for inner in _LIVE_REFERENCE.findall(self._declared.get(name) or "")}
        return sorted(name for name in names if name and self.markup(name) is None)

    def markup(self, name: str) -> str | None:
        """Return the XML that ``&name;`` stands for, on one line, or ``None`` if the entity is external or unknown."""
        if name.startswith("#") or name in _PREDEFINED:
            return f"&{name};"
        if name in self._declared:
            content = self._declared[name]
            return None if content is None else re.sub("[\r\n]", " ", self.substituted(content))
        return escape(html5[name + ";"]) if name + ";" in html5 else None

    def text(self, name: str) -> str | None:
        """Return the text that ``&name;`` stands for, or ``None`` if the entity is unknown or holds elements."""
        if name.startswith("#"):
            return chr(int(name[2:], 16) if name[1] == "x" else int(name[1:]))
        if name in _PREDEFINED:
            return html5[name + ";"]
        markup = self.markup(name)
        if markup is None or "<" in markup:
            return None
        return REFERENCE.sub(lambda match: self.text(match[1]) or "", markup)

    def substituted(self, xml: str) -> str:
        """Return *xml* with its named entities expanded. An unknown entity becomes the plain text ``&name;``."""

        def replacement(match: re.Match[str]) -> str:
            if not match[1]:
                return match[0]
            if (markup := self.markup(match[1])) is None:
                return escape(match[0])
            # The reference may stand in an attribute, so quotes in its text are escaped.
            return markup if "<" in markup else markup.replace('"', "&quot;").replace("'", "&apos;")

        return _LIVE_REFERENCE.sub(replacement, xml)
