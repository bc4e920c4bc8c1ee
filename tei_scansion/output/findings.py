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
from tei_scansion.scanning.mends import Mend, Proposal, propose
from tei_scansion.scanning.misprints import Misprints
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible


@dataclass(frozen=True)
class Finding:
    file: str
    line: int
    reference: str
    status: str  #: ``variant`` for a reading of the apparatus, ``warning`` for an unknown word
    reason: str
    detail: str
    text: str
    met: str | None
    rival: str | None
    word: str | None = None  #: the word at fault
    mends: tuple[Mend, ...] = ()  #: the likeliest first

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


def findings(edition: Edition, *, variants: bool = False, words: bool = False) -> list[Finding]:
    name, scanner = edition.source.name, scanner_for(edition.source.options.model)

    def finding(line: Line, result: Scansion, status: str, proposal: Proposal) -> Finding:
        told = status, result.reason, result.detail, legible(result.text), result.met, close_rival(result)
        return Finding(name, line.line, line.reference, *told, proposal.word, tuple(proposal.mends))

    found = [
        finding(line, result, result.status, propose(scanner, result, on_stone=verse.setting.on_stone))
        for (verse, result), line in zip(edition.scanned, edition.first_lines(), strict=True)
        if result.reason and result.status not in ("skipped", "partial")
    ]
    if words:
        misprints = Misprints(scanner, (result for _, result in edition.scanned))
        for (verse, result), line in zip(edition.scanned, edition.first_lines(), strict=True):
            for proposal in misprints.in_verse(result, on_stone=verse.setting.on_stone):
                detail = f"{proposal.word} is not known, and one slip from {proposal.mends[0].mended}"
                found.append(finding(line, result._replace(reason="unknown-word", detail=detail), "warning", proposal))
    for line, reading, sigla, other in broken_variants(edition) if variants else ():
        whose = f" of {' '.join(sigla)}" if sigla else ""
        detail = f"the reading {reading or '(omission)'}{whose} breaks the metre: {other.detail}"
        found.append(finding(line, other._replace(detail=detail), "variant", Proposal(None, [])))
    return sorted(found, key=lambda each: each.line)


def as_text(found: Sequence[Finding]) -> Iterator[str]:
    for finding in found:
        yield f"{finding.file}:{finding.line}: {finding.message}"
        yield f"    {finding.text}"
        if finding.met:
            yield f"    {to_unicode(finding.met)}" + (f"   rival: {to_unicode(finding.rival)}" if finding.rival else "")
        yield from (f"    mend: {mend.printed} → {mend.mended}   {to_unicode(mend.met)}" for mend in finding.mends)


def as_json(found: Sequence[Finding]) -> Iterator[str]:
    objects = [asdict(finding) | {"mends": [mend._asdict() for mend in finding.mends]} for finding in found]
    yield json.dumps(objects, ensure_ascii=False, indent=1)


def as_oxygen(found: Sequence[Finding]) -> Iterator[str]:
    """oXygen's linked output messages."""
    for finding in found:
        rival = f"; rival {to_unicode(finding.rival)}" if finding.rival else ""
        mends = " or ".join(f"{mend.printed} → {mend.mended}" for mend in finding.mends)
        yield f"Type: {'E' if finding.is_error else 'W'}"
        yield f"SystemID: {Path(finding.file).absolute().as_uri()}"
        yield f"Line: {finding.line}"
        yield f"Description: {finding.message}{rival}" + (f"; mend: {mends}" if mends else "")


FORMATS = {"text": as_text, "json": as_json, "oxygen": as_oxygen}
