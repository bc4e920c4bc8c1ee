"""The user's store of published schemas, which holds one file for each address."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from urllib.parse import quote, unquote

from lxml import etree

from tei_scansion.base import files
from tei_scansion.base.errors import OutputError
from tei_scansion.base.resources import data_folder
from tei_scansion.tei.validation.relaxng.syntax import Grammar, read_schema

#: The short address of the schema of the whole of TEI P5, in its current release.
TEI_ALL = "tei_all"
TEI_ALL_URL = "https://tei-c.org/release/xml/tei/custom/schema/relaxng/tei_all.rng"
_SUFFIX = ".rng"
_HOST = re.compile(r"\Ahttps?://(?:www\.)?([^/]*?)(?::80|:443)?(?=/|\Z)", re.I)


def folder() -> Path:
    """Return the folder of the store. It may not exist yet."""
    chosen = os.environ.get("TEI_SCANSION_SCHEMAS")
    return Path(chosen).expanduser() if chosen else data_folder() / "schemas"


def identity(address: str) -> str:
    """Return what all addresses of one schema share.

    They may differ in ``https``, in ``www.``, in a standard port, in the case of the host, and in EpiDoc's old host.
    """
    bare = _HOST.sub(lambda found: found[1].lower(), unquote(address.strip()))
    bare = re.sub(r"\Astoa\.org/epidoc/", "epidoc.stoa.org/", bare)
    return TEI_ALL if f"https://{bare}" == TEI_ALL_URL else bare


def contents() -> dict[str, Path]:
    """Return the file of each schema in the store, by its address."""
    return {unquote(path.name.removesuffix(_SUFFIX)): path for path in sorted(folder().glob("*" + _SUFFIX))}


def find(address: str) -> Path | None:
    """Return the file that the store has for *address*, if it has one."""
    return next((path for stored, path in contents().items() if identity(stored) == identity(address)), None)


def add(address: str, data: bytes, url: str, name: str, read: Callable[[str], bytes]) -> None:
    """Store a schema under *address*, together with all that it includes. The other arguments are ``read_schema``'s.

    The store changes only if the whole schema can be compiled.
    """
    root = read_schema(data, url, name, read)
    Grammar(root, name).compile_all()
    try:
        folder().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OutputError(f"{folder()}: cannot make the folder: {error.strerror}") from None
    path = find(address) or folder() / (quote(address.strip(), safe="") + _SUFFIX)
    old = files.read_bytes(path) if path.exists() else None  # Naming it says that no backup copy is wanted.
    files.write_bytes(path, etree.tostring(root.getroottree(), encoding="utf-8"), replacing=old)
