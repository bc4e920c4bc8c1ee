"""Validate against a full RELAX NG schema: with Jing where it is on PATH, otherwise with lxml."""

import re
import shutil
from collections.abc import Sequence
from functools import lru_cache
from os import PathLike, fspath
from pathlib import Path

from lxml import etree

from tei_scansion.base.errors import InputError
from tei_scansion.base.files import read_bytes
from tei_scansion.tei.document import Document, parse
from tei_scansion.tei.validation.validate import Problem

_JING_LINE = re.compile(r".*?document-(\d+)\.xml:(\d+):\d+: (?:error|fatal): (.*)")
_REMOTE = re.compile(rb"""<(?:\w+:)?(?:include|externalRef)\s[^>]*href\s*=\s*["'](?:https?|ftp):""")


def check_schema(document: Document, sources: Sequence[str], schema: str | PathLike[str]) -> list[list[Problem]]:
    """The errors of each source. No validator is shown the DOCTYPE, so none can fetch what it names."""
    name = fspath(schema)
    if _REMOTE.search(read_bytes(Path(name))):
        raise InputError(f"{name}: the schema includes another from the network; use a local copy")
    plain = [document.self_contained(source) for source in sources]
    if jing := shutil.which("jing"):
        return _with_jing(jing, plain, name)
    return [_with_lxml(source, document.name, name) for source in plain]


def _with_jing(jing: str, sources: list[str], schema: str) -> list[list[Problem]]:
    import subprocess
    import tempfile

    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"document-{number}.xml") for number in range(len(sources))]
        for path, source in zip(paths, sources, strict=True):
            path.write_bytes(source.encode())
        command = [jing, *["-c"] * schema.endswith(".rnc"), str(Path(schema).resolve()), *map(str, paths)]
        run = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    found: list[list[Problem]] = [[] for _ in sources]
    for line in run.stdout.splitlines():
        if match := _JING_LINE.match(line):
            found[int(match[1])].append(Problem(int(match[2]), _shortened(match[3])))
    if run.returncode and not any(found):
        said = run.stdout.splitlines() or run.stderr.splitlines()[-1:] or ["it gave no reason"]
        raise InputError(f"{schema}: Jing cannot use this schema: {said[0]}")
    return found


def _shortened(message: str) -> str:
    """Jing lists each of the hundreds of elements that it expected."""
    return message if len(message) <= 160 else message[:160].rpartition(",")[0] + ", …"


@lru_cache(maxsize=2)
def _compiled(schema: str) -> etree.RelaxNG:
    try:
        return etree.RelaxNG(etree.parse(schema, etree.XMLParser(no_network=True, resolve_entities=False)))
    except (etree.LxmlError, OSError) as error:
        raise InputError(f"{schema}: not a usable RELAX NG schema: {' '.join(str(error).split())}") from None


def _with_lxml(source: str, name: str, schema: str) -> list[Problem]:
    grammar = _compiled(schema)
    grammar.validate(parse(source, name))
    return [Problem(error.line, error.message) for error in grammar.error_log]
