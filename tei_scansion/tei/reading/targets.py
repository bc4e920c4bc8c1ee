"""Follow a pointer to the element that it names. Every pointer that the reader follows goes through here."""

from functools import cached_property
from pathlib import PurePath
from urllib.parse import unquote

from tei_scansion.tei.document import Document, Element, id_of
from tei_scansion.tei.reading.elements import bare_name


class BrokenPointerError(Exception):
    """A pointer cannot be followed. The message is a sentence for the editor."""

    def __init__(self, element: Element, attribute: str, why: str) -> None:
        name = bare_name(element)
        super().__init__(f'<{name} {attribute}="{element.get(attribute, "")}"> {why}')


class Targets:
    """Resolves the pointers of one document. No other file is ever opened."""

    def __init__(self, document: Document) -> None:
        self.document = document

    @cached_property
    def _by_id(self) -> dict[str, list[Element]]:
        found: dict[str, list[Element]] = {}
        for element in self.document.root.iter("*"):
            if identifier := id_of(element):
                found.setdefault(identifier, []).append(element)
        return found

    def all(self, element: Element, attribute: str) -> list[Element]:
        """Return the elements of this file that the pointers in *attribute* name, and ignore the other pointers."""
        return [target for pointer in element.get(attribute, "").split() for target in self._named(pointer)[:1]]

    def one(self, element: Element, attribute: str) -> Element:
        """Return the element that *attribute* points to, or raise :class:`BrokenPointerError`."""
        pointer = element.get(attribute, "").strip()
        found = self._named(pointer)
        if len(found) == 1:
            return found[0]
        if found:
            why = "points to an id that several elements have"
        elif not pointer.startswith("#") and any(sign in pointer for sign in "#/:"):
            why = "points into another file, which is not read"
        else:
            why = "points to nothing in this file"
        raise BrokenPointerError(element, attribute, why)

    def _named(self, pointer: str) -> list[Element]:
        """Return the elements with the id that *pointer* names. P4 writes no ``#``, and neither do many editors."""
        file, _, identifier = unquote(self._expanded(pointer)).rpartition("#")
        is_here = file.removeprefix("./") in ("", PurePath(self.document.name).name)
        return self._by_id.get(identifier, []) if is_here else []

    def _expanded(self, pointer: str) -> str:
        """Return *pointer* in full, if it starts with a prefix that a ``prefixDef`` declares."""
        prefix, colon, rest = pointer.partition(":")
        for definition in self._prefixes if colon else ():
            if definition.get("ident") == prefix:
                # Only the usual definition is followed, in which one group takes all that follows the prefix.
                return definition.get("replacementPattern", "").replace("$1", rest)
        return pointer

    @cached_property
    def _prefixes(self) -> list[Element]:
        return list(self.document.iter("prefixDef"))
