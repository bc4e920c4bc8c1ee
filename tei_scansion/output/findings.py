"""What ``check`` lists: the verses that deserve a look."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from tei_scansion.edition.apparatus import broken_variants
from tei_scansion.edition.edition import Edition, Line
from tei_scansion.metre.notation import to_unicode
from tei_scansion.output.scans import close_rival
from tei_scansion.verse.trace import legible


@dataclass(frozen=True)
class Finding:
    file: str
    line: int
    reference: str
    status: str  #: ``variant`` for a reading of the apparatus
    reason: str
    detail: str
    text: str
    met: str | None
    rival: str | None

    @property
    def is_error(self) -> bool:
        """A failed verse, or a checked one whose text no longer fits. The rest are warnings."""
        return self.status in ("failed", "checked", "unusable")

    @property
    def message(self) -> str:
        return f"{self.reference}: {self.reason} ({self.status}): {self.detail}" if self.reason else self.detail


def unusable(file: str, error: str) -> Finding:
    """A file that could not be read, at the line that its error names."""
    line = re.match(r":(\d+):", error.removeprefix(file))
    return Finding(file, int(line[1]) if line else 1, "", "unusable", "", error, "", None, None)


def findings(edition: Edition, *, variants: bool = False) -> list[Finding]:
    def finding(line: Line, status: str, reason: str, detail: str, text: str) -> Finding:
        met, rival = (None, None) if status == "variant" else (line.scansion.met, close_rival(line.scansion))
        return Finding(
            edition.source.name, line.line, line.reference, status, reason, detail, legible(text), met, rival
        )

    found = [
        finding(line, result.status, result.reason, result.detail, result.text)
        for line in edition.lines
        if (result := line.scansion).reason and result.status not in ("skipped", "partial") and not line.part
    ]
    for line, reading, sigla, other in broken_variants(edition) if variants else ():
        whose = f" of {' '.join(sigla)}" if sigla else ""
        detail = f"the reading {reading or '(omission)'}{whose} breaks the metre: {other.detail}"
        found.append(finding(line, "variant", other.reason, detail, other.text))
    return sorted(found, key=lambda each: each.line)


def as_text(found: Sequence[Finding]) -> Iterator[str]:
    for finding in found:
        yield f"{finding.file}:{finding.line}: {finding.message}"
        yield f"    {finding.text}"
        if finding.met:
            yield f"    {to_unicode(finding.met)}" + (f"   rival: {to_unicode(finding.rival)}" if finding.rival else "")


def as_json(found: Sequence[Finding]) -> Iterator[str]:
    yield json.dumps([asdict(finding) for finding in found], ensure_ascii=False, indent=1)


def as_oxygen(found: Sequence[Finding]) -> Iterator[str]:
    """oXygen's linked output messages."""
    for finding in found:
        rival = f"; rival {to_unicode(finding.rival)}" if finding.rival else ""
        yield f"Type: {'E' if finding.is_error else 'W'}"
        yield f"SystemID: {Path(finding.file).absolute().as_uri()}"
        yield f"Line: {finding.line}"
        yield f"Description: {finding.message}{rival}"


FORMATS = {"text": as_text, "json": as_json, "oxygen": as_oxygen}
