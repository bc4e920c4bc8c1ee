"""What ``check`` lists: the verses that deserve a look."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from functools import partial
from itertools import chain
from operator import attrgetter
from pathlib import Path

from tei_scansion.edition.apparatus import broken_variants
from tei_scansion.edition.edition import Edition, Line, Summary, read_edition
from tei_scansion.edition.options import Options
from tei_scansion.edition.recall import about_verse
from tei_scansion.edition.sharing import in_stretches
from tei_scansion.metre.notation import to_unicode
from tei_scansion.proofreading.mends import Mend, Proposal, propose
from tei_scansion.proofreading.misprints import Misprints
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.verse.scansion import Scansion, close_rival
from tei_scansion.verse.trace import legible

_LINE = attrgetter("line")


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


def check(
    data: bytes, options: Options, name: str, *, variants: bool = False, words: bool = False, jobs: int = 1
) -> tuple[list[Finding], Summary, list[str]]:
    """The findings of a file, the account of its verses, and its notices."""
    if words:  # each is judged by the words of the whole edition
        edition = read_edition(data, options, name)
        return findings(edition, variants=variants, words=True), edition.summary, edition.notices
    source, found, summary = in_stretches(data, options, name, partial(findings, variants=variants), jobs)
    return sorted(chain.from_iterable(found), key=_LINE), summary, summary.notices(source)


def _advice(options: Options, result: Scansion, on_stone: bool) -> tuple[str | None, Proposal]:
    """The rival and the mends of a flagged verse."""

    def work_out() -> Proposal:
        return propose(scanner_for(options.model), result, on_stone=on_stone)

    word, mends = about_verse(f"mends {on_stone}", result, options, work_out)
    return close_rival(result), Proposal(word, [Mend(*mend) for mend in mends])


def findings(edition: Edition, *, variants: bool = False, words: bool = False) -> list[Finding]:
    name, options = edition.source.name, edition.source.options

    def finding(line: Line, result: Scansion, status: str, rival: str | None, proposal: Proposal) -> Finding:
        told = status, result.reason, result.detail, legible(result.text), result.met, rival
        return Finding(name, line.line, line.reference, *told, proposal.word, tuple(proposal.mends))

    found = []
    for each in edition.results:
        if each.result.reason and each.result.status not in ("skipped", "partial"):
            line = edition.line(each)
            advice = _advice(options, line.scansion, each.verse.setting.on_stone)
            found.append(finding(line, line.scansion, line.scansion.status, *advice))
    if words:
        misprints = Misprints(scanner_for(options.model), (result for _, result in edition.scanned))
        for (verse, result), line in zip(edition.scanned, edition.first_lines(), strict=True):
            for proposal in misprints.in_verse(result, on_stone=verse.setting.on_stone):
                detail = f"{proposal.word} is not known, and one slip from {proposal.mends[0].mended}"
                unknown = result._replace(reason="unknown-word", detail=detail)
                found.append(finding(line, unknown, "warning", close_rival(result), proposal))
    for line, reading, sigla, other, _ in broken_variants(edition) if variants else ():
        whose = f" of {' '.join(sigla)}" if sigla else ""
        detail = f"the reading {reading or '(omission)'}{whose} breaks the metre: {other.detail}"
        found.append(finding(line, other._replace(detail=detail), "variant", close_rival(other), Proposal(None, [])))
    return sorted(found, key=_LINE)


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
