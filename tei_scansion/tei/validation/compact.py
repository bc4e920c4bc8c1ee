"""Convert a schema from the compact syntax of RELAX NG, which needs the program Trang."""

import re
from functools import lru_cache
from pathlib import Path

from tei_scansion.base.errors import InputError

_REFERENCE = re.compile(rb"""^[^#"'\n]*\b(?:include|external)\s+["']""", re.M)


@lru_cache(maxsize=2)
def converted(data: bytes, name: str) -> bytes:
    """Return the schema *data*, which is called *name* in messages, in the XML syntax."""
    import shutil
    import subprocess
    import tempfile

    advice = "give the schema in the XML syntax (.rng)"
    if _REFERENCE.search(data):  # Trang would follow the reference, perhaps over the network.
        raise InputError(f"{name}: a schema in the compact syntax may not refer to others; {advice}")
    if not (trang := shutil.which("trang")):
        raise InputError(f"{name}: the compact syntax is read only if the program trang is installed; {advice}")
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "schema.rnc"), Path(folder, "schema.rng")
        source.write_bytes(data)
        run = subprocess.run([trang, source, target], capture_output=True, text=True, errors="replace", check=False)
        if run.returncode:
            cause = run.stderr.strip().partition("\n")[0].rpartition("schema.rnc:")[2]
            raise InputError(f"{name}: not a usable RELAX NG schema: {cause}")
        return target.read_bytes()
