"""Read an edition, scan its verses and apply the editor's verdicts. The result is an :class:`Edition`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from tei_scansion.base import flags
from tei_scansion.base.errors import InputError, NotLookedAt
from tei_scansion.edition.caching import in_full
from tei_scansion.edition.corrections import corrected
from tei_scansion.edition.options import Options
from tei_scansion.edition.source import Source, read_source
from tei_scansion.edition.verses import ScannedVerse, VerseResult, overruled_parts, scan_verses
from tei_scansion.greek.words import is_greek
from tei_scansion.scanning.passages import SPOKEN_VERSE
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.scanning.supplement_faults import with_supplement_blamed
from tei_scansion.tei.document import XML_ID, Element
from tei_scansion.tei.reading.elements import joins
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible


@dataclass(frozen=True)
class Line:
    """One line of an edition. The parts of a split verse share one scansion."""

    reference: str
    line: int  #: its line number in the file
    text: str
    scansion: Scansion
    part: int  #: 0, or how many lines of the same verse come before this one
    work: int  #: which text of a ``teiCorpus`` it is in, from 1
    title: str  #: of that text
    urn: str  #: of the line; empty if the edition has none


class Summary(NamedTuple):
    """The counts and notices for some verses. It is plain data, so that a worker process can return it."""

    counts: Counter[str]  #: lines by status
    skips: Counter[str]  #: skipped verses by reason
    has_other_metres: bool  #: whether a verse was skipped that ``--metre all`` would mark
    of_verses: list[str]  #: the notices about single verses
    used_overrides: set[str]

    @classmethod
    def of_all(cls, summaries: Sequence["Summary"]) -> "Summary":
        """Add up the summaries of the parts of a file."""
        return cls(
            sum((each.counts for each in summaries), Counter()),
            sum((each.skips for each in summaries), Counter()),
            any(each.has_other_metres for each in summaries),
            [notice for each in summaries for notice in each.of_verses],
            {key for each in summaries for key in each.used_overrides},
        )

    def notices(self, source: Source) -> list[str]:
        """Return all notices for the file: those about its verses, and those about the file as a whole."""
        notices = [*source.refresh.notices, *self.of_verses]
        notices += [f"{source.name}: {notice}" for notice in source.reader.notices()]
        if self.counts.keys() <= {"skipped"}:
            notices.append(_nothing_to_scan(source, self.skips))
        if self.has_other_metres:
            notice = f"{source.name}: {flags.OTHER_METRES}"
            are_most = self.skips["other-metre"] > self.counts.total() - self.counts["skipped"]
            notices.append(NotLookedAt(notice) if are_most else notice)
        return [*notices, *_empty_line_notices(source), *_lb_notices(source), *_entity_notices(source)]


@dataclass(frozen=True)
class Edition:
    """An edition, or some whole poems of it, with a result for each verse."""

    source: Source
    results: list[VerseResult]  #: where the cache is used, some are only records
    summary: Summary

    @cached_property
    def scanned(self) -> list[ScannedVerse]:
        """Each verse with its whole scansion. Verses that came from the cache are scanned again for this."""
        return [ScannedVerse(verse, in_full(result, self.source.options)) for verse, result in self.results]

    @property
    def counts(self) -> Counter[str]:
        """The number of lines with each status."""
        return self.summary.counts

    @property
    def used_overrides(self) -> set[str]:
        return self.summary.used_overrides

    @cached_property
    def notices(self) -> list[str]:
        return self.summary.notices(self.source)

    @cached_property
    def lines(self) -> list[Line]:
        """Every line, in the order of the verses."""
        return [self.line(each, part) for each in self.scanned for part in range(len(each.verse.lines))]

    def line(self, scanned: ScannedVerse | VerseResult, part: int = 0) -> Line:
        """Return one line of a verse, with the whole scansion of the verse. *part* counts its lines from 0."""
        (verse, result), source = scanned, self.source
        line, (ordinal, title, urn) = verse.lines[part], source.works[verse.setting.poem]
        reference, number = source.references[line.element], source.refresh.line_number(line.element)
        cited = f"{urn}:{reference}" if urn and verse.setting.in_text else ""
        return Line(reference, number, legible(line.text), in_full(result, source.options), part, ordinal, title, cited)

    def named(self, reference: str) -> list[tuple[ScannedVerse, Line]]:
        """Return the lines that have this reference or ``xml:id``, each with its verse. Raise if there is none."""
        found = [
            (each, self.line(each, part))
            for each in self.scanned
            for part, line in enumerate(each.verse.lines)
            if reference in (self.source.references[line.element], line.element.get(XML_ID), line.element.get("id"))
        ]
        if not found:
            known = (
                f"; its lines run from {self.lines[0].reference} to {self.lines[-1].reference}" if self.lines else ""
            )
            raise InputError(f"{self.source.name}: no line has the reference {reference}{known}")
        return found

    def first_lines(self) -> list[Line]:
        """Return the first line of each verse."""
        return [line for line in self.lines if not line.part]


def read_edition(data: bytes, options: Options, name: str) -> Edition:
    """Read and scan a whole file. The cache is not used, since callers want the whole scansion of every verse."""
    source = read_source(data, replace(options, cache=False), name)
    return scan_source(source, source.verses)


def scan_source(source: Source, verses: Sequence[Verse]) -> Edition:
    """Scan *verses*, which are all those of *source* or whole poems of it, and apply the editor's verdicts."""
    scanned = scan_verses(source, verses)
    scanned, notices, used_overrides = corrected(source, scanned)
    scanned = [_with_supplements(each, source.options) for each in scanned]
    notices += overruled_parts(source, scanned)
    counts: Counter[str] = Counter([result.status for verse, result in scanned for _ in verse.lines])
    skipped = [result for _, result in scanned if result.status == "skipped"]
    has_other_metres = any(result.detail in SPOKEN_VERSE for result in skipped)
    summary = Summary(counts, Counter(result.reason for result in skipped), has_other_metres, notices, used_overrides)
    return Edition(source, scanned, summary)


def _with_supplements(each: VerseResult, options: Options) -> VerseResult:
    """Record in the result which letters are supplied, and name them as the cause if they break the metre."""
    verse, result = each
    supplements = tuple(verse.supplied) if any(line.supplied for line in verse.lines) else ()
    if not (supplements or result.status in ("failed", "doubtful")):
        return each
    whole = in_full(result, options)._replace(supplements=supplements)
    return VerseResult(verse, with_supplement_blamed(scanner_for(options.model), whole))


def _empty_line_notices(source: Source) -> Iterator[str]:
    """Yield a notice if Greek text stands beside an empty ``<l/>``. Some files use that in place of ``lb``."""
    document = source.document
    empty = (line for line, span in document.spans.items() if span[1] == span[2] and line.tag == document.ns + "l")
    found = [line for line in empty if source.options.lines == "l" and is_greek(as_unicode(_text_beside(line)))]
    if found:
        more = f" (and {len(found) - 1} more)" if len(found) > 1 else ""
        yield NotLookedAt(
            f"{source.location(found[0])}: the text beside an empty <l/>{more} was not "
            "scanned; put each verse inside its <l>, or mark it with <lb/> and use --lines lb"
        )


def _lb_notices(source: Source) -> Iterator[str]:
    """Yield a notice if ``--lines lb`` cuts up an ``l``. There ``lb`` probably marks the lines of a stone."""
    document = source.document
    for line in document.iter("l") if source.options.lines == "lb" else ():
        if sum(not joins(each) for each in line.iter(document.ns + "lb")) > 1:
            yield f"{source.location(line)}: this <l> was cut at each <lb/>; if <l> marks the verses, use --lines l"
            return


def _text_beside(line: Element) -> str:
    before, parent = line.getprevious(), line.getparent()
    text = before.tail if before is not None else parent.text if parent is not None else ""
    return f"{text or ''} {line.tail or ''}"


def _entity_notices(source: Source) -> Iterator[str]:
    entities = source.document.entities
    for entity in entities.unknown:
        yield f"{source.name}: &{entity}; was not read"
    if entities.undeclared:
        names = " ".join(f"&{entity};" for entity in entities.undeclared)
        yield f"{source.name}: not declared, and read as in HTML: {names} Other XML tools will refuse the file."


def _nothing_to_scan(source: Source, skips: Counter[str]) -> str:
    """Return the notice that says why no verse of a file was scanned, and which option may help."""
    reasons = " or ".join(flags.SKIPS[reason] for reason, _ in skips.most_common())
    why = f"its lines are {reasons}" if skips else source.why_no_lines
    notice = f"{source.name}: nothing to scan: {why}"
    other = "lb" if source.options.lines == "l" else "l"
    # The lines that were read may be those of a translation, beside Greek that is marked in the other way.
    could_help = skips.keys() <= {"empty", "not-greek", "not-in-text"}
    or_flow = ", and if nothing does, --lines flow" if could_help and source.options.lines != "flow" else ""
    blocks = dict.fromkeys(each.getparent() for each in source.document.iter(other)) if could_help else {}
    if any(block is not None and (not skips or is_greek("".join(block.itertext()))) for block in blocks):
        return NotLookedAt(f"{notice}; if <{other}> marks its verses, use --lines {other}{or_flow}")
    return f"{notice}; to find verses in running text, use --lines flow" if or_flow and not skips else notice
