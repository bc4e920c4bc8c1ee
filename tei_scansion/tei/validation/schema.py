"""Find an edition's TEI schema: the one that the user gives, else that of its ``<?xml-model?>``, else ``tei_all``."""

import os
import re
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from html import unescape
from os import PathLike, fspath
from pathlib import Path
from urllib.parse import unquote

from lxml import etree

from tei_scansion.base import files
from tei_scansion.base.errors import InputError
from tei_scansion.tei.document import TEI, Document
from tei_scansion.tei.validation import compact, store
from tei_scansion.tei.validation.relaxng.syntax import Grammar, read_schema
from tei_scansion.tei.validation.relaxng.validator import Violation, violations

#: What ``--schema`` can be: a file, an address in the store, ``NO_SCHEMA``, or ``None`` for the edition's own.
SchemaOption = str | PathLike[str] | None
NO_SCHEMA = "none"

#: Matches the start of an address that is not a path on this machine. One letter before the colon is a drive.
_REMOTE = re.compile(r"(?!file:)[a-z][a-z0-9+.-]+:|[/\\]{2}|file://(?!/(?!/)|localhost/)", re.I)
#: The optional declarations of our header, each with a small example by which a schema is asked if it allows them.
_DECLARATIONS = {
    "metDecl": '<metDecl type="met real" pattern="x"><p>x</p></metDecl>',
    "classDecl": '<classDecl><taxonomy xml:id="t"><category xml:id="c"><catDesc/></category></taxonomy></classDecl>',
}


@dataclass(frozen=True)
class Schema:
    name: str  #: its path or address, for messages
    grammar: Grammar | None  #: ``None`` if the schema is not on this machine
    #: A file that names no schema may be a fragment, such as one ``div`` that another file includes.
    admits_fragments: bool = False

    def violations(self, document: Document, source: str) -> list[Violation]:
        """Return the errors of *source*, which is the document's own or an edit of it."""
        if self.grammar is None:
            return []
        return violations(self.grammar, document.self_contained(source), any_root=self.admits_fragments)


def schema_of(document: Document, option: SchemaOption) -> Schema | None:
    """Return the schema of *document*, or ``None`` if the user wants none or the file is not P5 and names none."""
    if option:
        return given_schema(option)
    if address := named_address(document):
        path = local_file(address, document.name) or store.find(address)
        try:
            return Schema(address, _grammar(path) if path else None)
        except InputError as error:
            raise InputError(f"{document.name}: its schema: {error}; --schema none goes without it") from None
    return replace(tei_all(), admits_fragments=True) if document.ns else None


def tei_all() -> Schema:
    path = store.find(store.TEI_ALL)
    return Schema(store.TEI_ALL, _grammar(path) if path else None)


def given_schema(option: str | PathLike[str]) -> Schema | None:
    """Return the schema that the user gives. Raise ``InputError`` if it is not there or is no schema."""
    if option == NO_SCHEMA:
        return None
    name = files.display_name(option)
    if not is_address(option) or Path(option).exists():
        return Schema(name, _grammar(Path(option)))
    if path := store.find(fspath(option)):
        return Schema(name, _grammar(path))
    raise InputError(f"{name}: this schema is not on this machine; see tei-scansion schemas --help")


def is_address(value: str | PathLike[str]) -> bool:
    """Tell whether *value* names a published schema rather than a file."""
    return isinstance(value, str) and (value == store.TEI_ALL or bool(_REMOTE.match(value)))


def named_address(document: Document) -> str | None:
    """Return the ``href`` of the first ``<?xml-model?>`` that names a RELAX NG schema.

    For a schema in the compact syntax this is the ``.rng`` of the same name, which TEI publishes beside it.
    """
    for node in reversed(list(document.root.itersiblings(etree.ProcessingInstruction, preceding=True))):
        if getattr(node, "target", "") == "xml-model":
            href, language = unescape(node.get("href") or "").strip(), node.get("schematypens")
            is_relax_ng = "relaxng.org" in language if language else href.lower().endswith((".rng", ".rnc"))
            if href and is_relax_ng:
                return re.sub(r"\.rnc\Z", ".rng", href)
    return None


def local_file(href: str, edition: str) -> Path | None:
    """Return the file that *href* names from the folder of the file *edition*, if it is on this machine."""
    if _REMOTE.match(href):
        return None
    relative = unquote(_without_file_scheme(href))
    # An edition that was made on Windows may have backslashes.
    paths = (Path(edition).parent / each for each in (relative, relative.replace("\\", "/")))
    return next((path for path in paths if os.path.isfile(path)), None)  # noqa: PTH113


def _without_file_scheme(url: str) -> str:
    """Turn ``file:///a/b`` into ``/a/b``, and ``file:///C:/a`` into ``C:/a``."""
    return re.sub(r"\Afile:(//(localhost)?)?(/(?=[a-z]:))?", "", url, flags=re.I)


def add_to_store(path: Path, address: str) -> None:
    """Put a copy of the schema at *path* into the store, under *address*."""
    name = files.display_name(path)
    store.add(address, _in_xml_syntax(path), path.resolve().as_uri(), name, partial(_included_file, name))


def _grammar(path: Path) -> Grammar:
    return _parsed(_in_xml_syntax(path), path.resolve().as_uri(), files.display_name(path))


@lru_cache(maxsize=8)
def _parsed(data: bytes, url: str, name: str) -> Grammar:
    grammar = Grammar(read_schema(data, url, name, partial(_included_file, name)), name)
    grammar.compile_all()
    return grammar


def _included_file(name: str, url: str) -> bytes:
    """Return the content of a file that the schema called *name* includes."""
    if _REMOTE.match(url):
        raise InputError(f"{name}: the schema includes another from the network; use a local copy")
    return files.read_bytes(Path(unquote(_without_file_scheme(url))))


def _in_xml_syntax(path: Path) -> bytes:
    """Return the content of a schema file. One in the compact syntax is converted by the program Jing."""
    data = files.read_bytes(path)
    return compact.converted(path, data) if path.suffix.lower() == ".rnc" else data


def known_to_lack(address: str) -> frozenset[str] | None:
    """Return which of our elements and attributes the published schema at *address* lacks, or ``None`` if unknown."""
    name = re.split(r"[/\\]", address)[-1].lower()
    if "epidoc" in name:
        version = re.search(r"(?:/|epidoc-)(\d+)(?:\.(\d+))?(?:/[^/]*|\.rng)\Z", address)
        is_recent = (int(version[1]), int(version[2] or 0)) >= (9, 7) if version else "/latest/" in address
        return frozenset({"caesura"} if is_recent else {"caesura", "metDecl"})
    if name == "tei_lite.rng":
        return frozenset({"caesura", "metDecl", "@met"})
    return frozenset() if name in (store.TEI_ALL, "tei_all.rng") else None


def forbidden_declarations(document: Document, option: SchemaOption) -> frozenset[str]:
    """Return those of ``metDecl`` and ``classDecl`` that may not go into the header of *document*.

    A schema that is on this machine is asked. Of another, only the address can tell. If that is unknown, ``metDecl``
    is avoided, because it belongs to the verse module, which many schemas leave out.
    """
    schema = schema_of(document, option)
    by_address = known_to_lack(named_address(document) or store.TEI_ALL)
    if schema is None or schema.grammar is None or document.is_p4:
        if by_address is None:  # An editor who has a metDecl shows that the schema allows one.
            return frozenset({"metDecl"} if next(document.iter("metDecl"), None) is None else ())
        return by_address.intersection(_DECLARATIONS)
    refused = frozenset(
        name
        for name, example in _DECLARATIONS.items()
        if violations(schema.grammar, f'<encodingDesc xmlns="{TEI}">{example}</encodingDesc>', any_root=True)
    )
    # The file must stay valid under the schema that it names, even if the user gives another for this run.
    return refused | by_address.intersection(_DECLARATIONS) if option and by_address else refused
