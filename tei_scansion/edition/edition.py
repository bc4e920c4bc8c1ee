"""The way through an edition, and its result: each verse with its scansion."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from tei_scansion.base import flags
from tei_scansion.base.memo import Memo
from tei_scansion.edition.corrections import corrected
from tei_scansion.edition.joining import joined
from tei_scansion.edition.options import Options
from tei_scansion.edition.source import Source, read_source
from tei_scansion.edition.verses import ScannedVerse, scan_verses
from tei_scansion.greek.words import is_greek
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.tei.document import Element
from tei_scansion.tei.reading import references
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible


@dataclass(frozen=True)
class Line:
    """One line of an edition. The parts of a split verse share one scansion."""

    reference: str
    line: int  #: in the file
    text: str
    scansion: Scansion
    part: int  #: 0, or how many lines of the same verse come before this one
    work: int  #: which text of a ``teiCorpus`` it is in, from 1
    title: str  #: of that text
    urn: str  #: of the line; empty if the edition has none


@dataclass(frozen=True)
class Edition:
    source: Source
    scanned: list[ScannedVerse]
    notices: list[str]
    used_overrides: set[str]

    @property
    def counts(self) -> Counter[str]:
        """The number of lines with each status."""
        return Counter(result.status for verse, result in self.scanned for _ in verse.lines)

    @cached_property
    def lines(self) -> list[Line]:
        """Every line, in the order of the verses."""
        source, document = self.source, self.source.document
        works: dict[Element, tuple[int, str, str]] = {}
        work_of: Memo[Element, Element] = Memo(partial(references.work_of, document))
        lines = []
        for verse, result in self.scanned:
            if (work := work_of[verse.setting.poem]) not in works:
                works[work] = len(works) + 1, references.title_of(document, work), references.urn_of(document, work)
            ordinal, title, urn = works[work]
            for part, line in enumerate(verse.lines):
                reference, number = source.references[line.element], source.refresh.line_number(line.element)
                cited = f"{urn}:{reference}" if urn and verse.setting.in_text else ""
                lines.append(Line(reference, number, legible(line.text), result, part, ordinal, title, cited))
        return lines

    def first_lines(self) -> list[Line]:
        """For each of ``scanned``, the line that starts it."""
        return [line for line in self.lines if not line.part]


def read_edition(data: bytes, options: Options, name: str) -> Edition:
    source = read_source(data, options, name)
    return scan_source(source, source.verses)


def scan_source(source: Source, verses: Sequence[Verse]) -> Edition:
    """*verses* are all those of *source*, or whole poems of it."""
    scanned = scan_verses(source, joined(source, verses))
    scanned, notices, used_overrides = corrected(source, scanned)
    if all(result.status == "skipped" for _, result in scanned):
        notices.append(f"{source.name}: nothing to scan: {_why_nothing(source, scanned)}")
    if any(result.reason == "other-metre" and result.detail for _, result in scanned):
        notices.append(f"{source.name}: {flags.OTHER_METRES}")
    return Edition(source, scanned, [*notices, *_of_milestones(source), *_of_entities(source)], used_overrides)


def _of_milestones(source: Source) -> Iterator[str]:
    """Some conversions put an empty ``<l/>`` between verses, as if it were an ``lb``."""
    empty = (line for line in source.document.iter("l") if line.text is None and not len(line))
    found = [line for line in empty if source.options.lines == "l" and is_greek(as_unicode(_text_beside(line)))]
    if found:
        more = f" (and {len(found) - 1} more)" if len(found) > 1 else ""
        yield (
            f"{source.name}:{source.refresh.line_number(found[0])}: the text beside an empty <l/>{more} was not "
            "scanned; put each verse inside its <l>, or mark it with <lb/> and use --lines lb"
        )


def _text_beside(line: Element) -> str:
    before, parent = line.getprevious(), line.getparent()
    text = before.tail if before is not None else parent.text if parent is not None else ""
    return f"{text or ''} {line.tail or ''}"


def _of_entities(source: Source) -> Iterator[str]:
    entities = source.document.entities
    for entity in entities.unknown:
        yield f"{source.name}: &{entity}; was not read"
    if entities.undeclared:
        names = " ".join(f"&{entity};" for entity in entities.undeclared)
        yield f"{source.name}: not declared, and read as in HTML: {names} Other XML tools will refuse the file."


def _why_nothing(source: Source, scanned: list[ScannedVerse]) -> str:
    if scanned:
        reasons = Counter(result.reason for _, result in scanned)
        return "its lines are " + " or ".join(flags.SKIPS[reason] for reason, _ in reasons.most_common())
    other = "lb" if source.options.lines == "l" else "l"
    found = next(source.document.iter(other), None) is not None
    return f"it has no <{source.options.lines}>" + f"; if <{other}> marks its verses, use --lines {other}" * found
