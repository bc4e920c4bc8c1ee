"""Write the findings of ``check`` as text, as JSON or as oXygen's messages."""

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from tei_scansion.base.ranges import Range
from tei_scansion.edition.findings import Finding
from tei_scansion.metre.notation import to_unicode


def unusable(file: str, error: str) -> Finding:
    """Return a finding for a file that could not be read, at the line that its error names."""
    named = re.match(r":(\d+):", error.removeprefix(file))
    line = int(named[1]) if named else 1
    return Finding(file, line, "", "unusable", "", error, "", None, None, None, (), Range(line, 1, line, 1))


def as_text(found: Sequence[Finding]) -> Iterator[str]:
    for finding in found:
        yield f"{finding.file}:{finding.line}: {finding.message}"
        yield f"    {finding.text}"
        if finding.met:
            yield f"    {to_unicode(finding.met)}" + (f"   rival: {to_unicode(finding.rival)}" if finding.rival else "")
        yield from (f"    mend: {mend.printed} → {mend.mended}   {to_unicode(mend.met)}" for mend in finding.mends)


def as_json(found: Sequence[Finding]) -> Iterator[str]:
    yield json.dumps([_plain(vars(finding)) for finding in found], ensure_ascii=False, indent=1)


def _plain(value: Any) -> Any:
    """Return *value* with each named tuple in it as a dictionary, which JSON writes with the names of its fields."""
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {name: _plain(each) for name, each in value.items()}
    return [_plain(each) for each in value] if isinstance(value, tuple) else value


def as_oxygen(found: Sequence[Finding]) -> Iterator[str]:
    """Yield the lines of oXygen's linked output messages. A click on one selects the range of its finding."""
    for finding in found:
        rival = f"; rival {to_unicode(finding.rival)}" if finding.rival else ""
        mends = " or ".join(f"{mend.printed} → {mend.mended}" for mend in finding.mends)
        yield f"Type: {'E' if finding.is_error else 'W'}"
        yield f"SystemID: {Path(finding.file).absolute().as_uri()}"
        yield f"Line: {finding.range.line}"
        yield f"Column: {finding.range.column}"
        yield f"EndLine: {finding.range.end_line}"
        yield f"EndColumn: {finding.range.end_column}"
        yield f"Description: {finding.message}{rival}" + (f"; mend: {mends}" if mends else "")


FORMATS = {"text": as_text, "json": as_json, "oxygen": as_oxygen}
