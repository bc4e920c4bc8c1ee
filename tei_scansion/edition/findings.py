"""Find the verses of an edition that deserve a look, each with its place in the file and its mends."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from tei_scansion.base.flags import DOUBTS
from tei_scansion.base.ranges import Range
from tei_scansion.edition.caching import Result, about_verse, in_full
from tei_scansion.edition.chunks import in_chunks
from tei_scansion.edition.edition import Edition, Line, Summary, read_edition
from tei_scansion.edition.options import DEFAULTS, Options
from tei_scansion.edition.places import Places
from tei_scansion.edition.source import Source
from tei_scansion.edition.verses import ScannedVerse, VerseResult
from tei_scansion.metre.notation import metre_of_pattern
from tei_scansion.proofreading.mends import Mend, Proposal, propose
from tei_scansion.proofreading.misprints import Misprints
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.tei.document import Element
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.tei.reading.variants import says_where_text_is_lost, variants_of, witnesses
from tei_scansion.verse.scansion import Scansion, close_rival
from tei_scansion.verse.trace import legible

_LINE = attrgetter("line")


@dataclass(frozen=True)
class Finding:
    """A verse that deserves a look."""

    file: str
    line: int  #: The line of the file on which the verse starts.
    reference: str
    status: str  #: That of the verse, or ``variant`` for a variant of the apparatus, or ``warning`` for a word.
    reason: str
    detail: str
    text: str
    met: str | None
    rival: str | None
    word: str | None  #: The word at fault, if one can be named.
    mends: tuple[Mend, ...]  #: The likeliest comes first.
    range: Range  #: The place of the word at fault in the file, or else of the verse or the variant.

    @property
    def is_error(self) -> bool:
        """Whether the verse failed, or was checked and no longer fits. The other findings are warnings."""
        return self.status in ("failed", "unusable") or (self.status == "checked" and self.reason not in DOUBTS)

    @property
    def message(self) -> str:
        """The finding in one line."""
        return f"{self.reference}: {self.reason} ({self.status}): {self.detail}" if self.reason else self.detail


class CheckedFile(NamedTuple):
    """All that the command ``check`` says of one file."""

    findings: list[Finding]
    summary: Summary
    notices: list[str]


def check(
    data: bytes, options: Options = DEFAULTS, *, name: str = "<bytes>", variants: bool = False, words: bool = False
) -> list[Finding]:
    """Return the findings of the edition *data*, in the order of the file. *name* stands for the file in them.

    *variants* adds the variants of the apparatus that would break the metre, and *words* the likely misprints in
    verses that scan.
    """
    return check_file(data, options, name, variants=variants, words=words).findings


def check_file(
    data: bytes, options: Options, name: str, *, variants: bool = False, words: bool = False, jobs: int = 1
) -> CheckedFile:
    """Do as :func:`check` does, in up to *jobs* processes, and also count the verses and gather the notices."""
    if words:  # Each word is judged by the words of the whole edition, so the file cannot be shared out.
        edition = read_edition(data, options, name)
        return CheckedFile(findings(edition, variants=variants, words=True), edition.summary, edition.notices)
    source, found, summary = in_chunks(data, options, name, partial(findings, variants=variants), jobs)
    return CheckedFile(sorted(chain.from_iterable(found), key=_LINE), summary, summary.notices(source))


def findings(edition: Edition, *, variants: bool = False, words: bool = False) -> list[Finding]:
    """Return the findings of an edition that has been scanned."""
    found = list(_flagged_verses(edition))
    if words:
        found += _unknown_words(edition)
    if variants:
        found += _broken_variants(edition)
    return sorted(found, key=_LINE)


def mends_of(source: Source, scanned: ScannedVerse | VerseResult) -> tuple[Mend, ...]:
    """Return the mends that ``check`` gives for one verse of *source*, with their edits."""
    proposal = _proposal(source, scanned.verse, in_full(scanned.result, source.options))
    return _with_edits(source, scanned.verse, proposal)


def is_flagged(result: Result) -> bool:
    """Say whether the verse failed, is doubtful, or was checked with a pattern that no longer fits."""
    return bool(result.reason) and result.status not in ("skipped", "partial")


def _flagged_verses(edition: Edition) -> Iterator[Finding]:
    source = edition.source
    for each in edition.results:
        if is_flagged(each.result):
            line = edition.line(each)
            yield _of_verse(source, each.verse, line, line.scansion, _proposal(source, each.verse, line.scansion))


def _unknown_words(edition: Edition) -> Iterator[Finding]:
    source = edition.source
    misprints = Misprints(scanner_for(source.options.model), (result for _, result in edition.scanned))
    for each in edition.scanned:
        for proposal in misprints.in_verse(each.result, on_stone=each.verse.setting.on_stone):
            detail = f"{proposal.word} is in no known verse, and one slip from {proposal.mends[0].mended}"
            result = each.result._replace(reason="unknown-word", detail=detail)
            yield _of_verse(source, each.verse, edition.line(each), result, proposal, "warning")


def _broken_variants(edition: Edition) -> Iterator[Finding]:
    """Put each variant of the apparatus by itself into its verse, and report those with which it no longer scans."""
    source = edition.source
    scanner = scanner_for(source.options.model)
    for each in edition.results:
        verse, result = each
        for app in (app for line in verse.lines for app in line.apps) if result.met else ():
            for variant in variants_of(source.document, app):
                changed = source.reader.again(verse, verse.forced | {variant})
                if changed.text == verse.text or says_where_text_is_lost(variant):
                    continue
                other = scanner.scan(changed.text, metre_of_pattern(result.met or ""))
                if not other.met:
                    yield _of_variant(source, edition.line(each), variant, other)


def _of_variant(source: Source, line: Line, variant: Element, result: Scansion) -> Finding:
    words, sigla = legible("".join(variant.itertext())), witnesses(variant)
    whose = f" of {' '.join(sigla)}" if sigla else ""
    detail = f"the reading {words or '(omission)'}{whose} breaks the metre: {result.detail}"
    where = source.name, line.line, line.reference
    place = Places(source).range_of_element(variant)
    return Finding(*where, "variant", result.reason, detail, legible(result.text), None, None, None, (), place)


def _of_verse(
    source: Source, verse: Verse, line: Line, result: Scansion, proposal: Proposal, status: str = ""
) -> Finding:
    return Finding(
        file=source.name,
        line=line.line,
        reference=line.reference,
        status=status or result.status,
        reason=result.reason,
        detail=result.detail,
        text=legible(result.text),
        met=result.met,
        rival=close_rival(result),
        word=proposal.word,
        mends=_with_edits(source, verse, proposal),
        range=Places(source).range(verse, *proposal.span or ()),
    )


def _proposal(source: Source, verse: Verse, result: Scansion) -> Proposal:
    """Return the word at fault and the mends of a verse, from the cache if it has them."""
    on_stone = verse.setting.on_stone
    work_out = partial(propose, scanner_for(source.options.model), result, on_stone=on_stone)
    word, mends, span = about_verse(f"mends {on_stone}", result, source.options, work_out)
    return Proposal(word, [Mend(*mend) for mend in mends], span and (span[0], span[1]))


def _with_edits(source: Source, verse: Verse, proposal: Proposal) -> tuple[Mend, ...]:
    places = Places(source)
    return tuple(mend._replace(edits=places.edits(verse, 0, len(verse.text), mend.text)) for mend in proposal.mends)
