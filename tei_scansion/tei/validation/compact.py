"""Convert a schema from the compact syntax of RELAX NG, which needs the program Jing.

The library rnc2rng would need no Java, but it cannot read TEI's schemas.
"""

import re
from functools import lru_cache
from pathlib import Path
from urllib.parse import unquote

from tei_scansion.base import files
from tei_scansion.base.errors import InputError
from tei_scansion.tei.validation.relaxng.syntax import unusable

#: Matches a reference to another schema, whose address is group 2. Comments and other strings are passed over.
_REFERENCE = re.compile(r"""\b(?:include|external)\s*(["'])\1*(.*?)\1+|#.*|("{3}|'{3})(?s:.*?)\3|".*?"|'.*?'""")


@lru_cache(maxsize=2)
def converted(path: Path, data: bytes) -> bytes:
    """Return the schema at *path*, whose content is *data*, in the XML syntax and with all that it includes."""
    import shutil
    import subprocess

    name = files.display_name(path)
    _refuse_network(path, data, name, set())
    if not (jing := shutil.which("jing")):
        raise InputError(f"{name}: the compact syntax needs the program jing; install it, or give the schema as .rng")
    run = subprocess.run([jing, "-c", "-i", "-s", path.resolve()], capture_output=True, check=False)
    if run.returncode:
        said = (run.stdout or run.stderr).decode(errors="replace").strip().partition("\n")[0]
        raise unusable(name, said or "Jing gave no reason")
    return run.stdout


def _refuse_network(path: Path, data: bytes, name: str, seen: set[Path]) -> None:
    """Raise if the schema at *path*, or one that it includes, has an address that Jing would download."""
    seen.add(path.resolve())
    for match in _REFERENCE.finditer(data.replace(b"\0", b"").decode(errors="replace")):
        if href := match[2]:
            if re.search(r":|\\|\A//", href):
                raise InputError(f"{name}: it includes {href}; use a local copy, and give its relative path")
            if (other := (path.parent / unquote(href)).resolve()) not in seen:
                _refuse_network(other, files.read_bytes(other), name, seen)
