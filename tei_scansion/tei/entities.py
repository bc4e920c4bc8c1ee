"""What a reference stands for. Only the file's own declarations and HTML's names are known."""

import re
from html import escape
from html.entities import html5

from lxml import etree

from tei_scansion.base.errors import InputError

#: How many characters entities may add to a file, and how deep they may refer to each other.
MAX_GROWTH = 10_000_000
MAX_NESTING = 16

_NAME = r"&([^\s&;<>]+);"
#: A reference, or a CDATA section: the stretches of content that are not their own text.
REFERENCE = re.compile(rf"{_NAME}|<!\[CDATA\[(.*?)\]\]>", re.S)
_OUTSIDE_ASIDES = re.compile(rf"{_NAME}|<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?\]\]>", re.S)
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")


class Entities:
    def __init__(self, root: etree._Element, source: str, name: str) -> None:
        subset = root.getroottree().docinfo.internalDTD
        declared = subset.iterentities() if subset is not None else ()
        self._possible = subset is not None
        self._declared = {entity.name: entity.content for entity in declared if entity.system_url is None}
        if self._declared:
            self._check_growth(source, name)

    def _check_growth(self, source: str, file: str) -> None:
        sizes: dict[str, int] = {}

        def size(name: str, depth: int) -> int:
            if name not in sizes:
                content = self._declared.get(name) or ""
                inner = _OUTSIDE_ASIDES.findall(content)
                too_deep = depth > MAX_NESTING
                sizes[name] = MAX_GROWTH + 1 if too_deep else len(content) + sum(size(n, depth + 1) for n in inner)
            return sizes[name]

        growth = 0
        for match in _OUTSIDE_ASIDES.finditer(source):
            growth += size(match[1], 0) if match[1] else 0
            if growth > MAX_GROWTH:
                line = source.count("\n", 0, match.start()) + 1
                limits = f"{MAX_GROWTH:,} characters or {MAX_NESTING} levels"
                raise InputError(f"{file}:{line}: entities expand beyond the limit of {limits}")

    def unknown(self, root: etree._Element) -> list[str]:
        """The entities in the text that are external or not declared."""
        if not self._possible:  # without a DOCTYPE the parser would have refused them
            return []
        in_text = (entity for entity in root.iter(etree.Entity) if not list(entity.iterancestors("{*}teiHeader")))
        return sorted({name for entity in in_text if self.markup(name := str(entity.text)[1:-1]) is None})

    def markup(self, name: str) -> str | None:
        """The XML that ``&name;`` stands for, on one line; ``None`` if it is external or unknown."""
        if name.startswith("#") or name in _PREDEFINED:
            return f"&{name};"
        if name in self._declared:
            return re.sub("[\r\n]", " ", self.substituted(self._declared[name] or ""))
        return escape(html5[name + ";"]) if name + ";" in html5 else None

    def text(self, name: str) -> str | None:
        """The text that ``&name;`` stands for; ``None`` if it is unknown or holds elements."""
        if name.startswith("#"):
            return chr(int(name[2:], 16) if name[1] == "x" else int(name[1:]))
        if name in _PREDEFINED:
            return html5[name + ";"]
        markup = self.markup(name)
        if markup is None or "<" in markup:
            return None
        return REFERENCE.sub(lambda match: self.text(match[1]) or "", markup)

    def substituted(self, xml: str) -> str:
        """*xml* without named entities. One that is not known is left as its name, in plain text."""

        def replacement(match: re.Match[str]) -> str:
            markup = self.markup(match[1]) if match[1] else match[0]
            return escape(match[0]) if markup is None else markup

        return _OUTSIDE_ASIDES.sub(replacement, xml)
