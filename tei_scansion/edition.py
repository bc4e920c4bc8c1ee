"""Where TEI meets metre: the verses of an edition, each with its scansion."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

from tei_scansion import damage, flags
from tei_scansion.cache import Cache
from tei_scansion.corrections import Corrections
from tei_scansion.errors import InputError
from tei_scansion.metre import labels, poem
from tei_scansion.metre.patterns import HEXAMETER, METRES, Metre
from tei_scansion.metre.scanner import scanner_for
from tei_scansion.metre.scansion import Scansion, legible
from tei_scansion.options import Options
from tei_scansion.tei import references
from tei_scansion.tei.document import Document, Element
from tei_scansion.tei.elements import Choices, readings_of, witnesses
from tei_scansion.tei.reader import Reader, Verse, known_witnesses
from tei_scansion.tei.refresh import Refresh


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


class BrokenVariant(NamedTuple):
    """A reading of the apparatus with which the verse would not scan."""

    line: Line
    reading: str
    witnesses: tuple[str, ...]
    scansion: Scansion


class Edition:
    """A TEI file, scanned. An earlier run's markup is set aside, but for what the editor has checked.

    With a *share* (k, n), only the poems that start in the kth of n equal stretches of the file are scanned.
    """

    def __init__(self, data: bytes, options: Options, name: str, share: tuple[int, int] | None = None) -> None:
        self.name, self.options = name, options
        #: Whether the results would be the same if the other shares were known.
        self.stands_alone = True
        self.notices: list[str] = []
        self.scanner = scanner_for(options.model)
        self.refresh = Refresh(Document.from_bytes(data, name), options.lines, options.select)
        self.document = self.refresh.bare
        self._reader = Reader(self.document, Choices(options.reading, self._witness()), options.lines)
        self._all_verses = self._reader.verses(lambda text: self.scanner.scan(text).status == "scanned")
        verses = _share_of(self._all_verses, *share) if share else self._all_verses
        self.verses = [damage.athetised(self._reader, verse) if verse.lines[0].deleted else verse for verse in verses]
        self.results = self._scan()
        self.used_overrides = self._hear_the_editor()
        is_empty_share = bool(self._all_verses) and not self.verses
        if not is_empty_share and all(result.status == "skipped" for result in self.results):
            self.stands_alone = False
            self.notices.append(f"{name}: nothing to scan: {self._why_nothing()}")
        self.notices += (
            f"{name}: &{entity}; was not read" for entity in self.document.entities.unknown(self.document.root)
        )

    @property
    def counts(self) -> Counter[str]:
        """The number of lines with each status."""
        return Counter(
            result.status for verse, result in zip(self.verses, self.results, strict=True) for _ in verse.lines
        )

    @cached_property
    def _references(self) -> dict[Element, str]:
        in_text = [line.element for verse in self._all_verses if verse.setting.in_text for line in verse.lines]
        aside = [line.element for verse in self._all_verses if not verse.setting.in_text for line in verse.lines]
        found = dict(zip(in_text, references.references(self.document, in_text), strict=True))
        return found | {element: f"aside-{number}" for number, element in enumerate(aside, 1)}

    @cached_property
    def lines(self) -> list[Line]:
        """Every line, in the order of the verses."""
        document = self.document
        works: dict[Element, tuple[int, str, str]] = {}
        work_of: Cache[Element, Element] = Cache(partial(references.work_of, document))
        lines = []
        for verse, result in zip(self.verses, self.results, strict=True):
            if (work := work_of[verse.setting.poem]) not in works:
                works[work] = (
                    len(works) + 1,
                    references.title_of(document, work),
                    references.urn_of(document, work),
                )
            ordinal, title, urn = works[work]
            for part, line in enumerate(verse.lines):
                reference, number = self._references[line.element], self.refresh.line_number(line.element)
                cited = f"{urn}:{reference}" if urn and verse.setting.in_text else ""
                lines.append(Line(reference, number, legible(line.text), result, part, ordinal, title, cited))
        return lines

    def broken_variants(self) -> Iterator[BrokenVariant]:
        """Try each reading of the apparatus by itself, in each verse that scans."""
        firsts = (line for line in self.lines if not line.part)
        for verse, result, first in zip(self.verses, self.results, firsts, strict=True):
            for app in (app for line in verse.lines for app in line.apps) if result.metre else ():
                for reading in readings_of(self.document, app):
                    text = self._reader.again(verse, verse.forced | {reading}).text
                    other = self.scanner.scan(text, METRES[result.metre or ""])
                    if text != verse.text and not other.met:
                        words = legible("".join(reading.itertext()))
                        yield BrokenVariant(first, words, tuple(witnesses(reading)), other)

    def _witness(self) -> str | None:
        if not self.options.witness:
            return None
        siglum, known = self.options.witness.removeprefix("#"), known_witnesses(self.document)
        if known and siglum not in known:
            raise InputError(f"{self.name}: no witness {siglum!r}; it has {', '.join(known[:30])}")
        return siglum

    def _scan(self) -> list[Scansion]:
        readable = [verse.setting.in_text and not verse.is_foreign for verse in self.verses]
        lines = [
            poem.Line(
                verse.text if is_read else "",
                labels.metre_of(verse.label, verse.setting.kinds),
                verse.setting.poem,
                verse.setting.speech,
                verse.has_gap,
                verse.setting.stanza,
            )
            for verse, is_read in zip(self.verses, readable, strict=True)
        ]
        results = poem.scan_poems(self.scanner, lines, self.options.metre)
        for index, verse in enumerate(self.verses):
            if results[index].status in ("failed", "doubtful") and verse.deleted:
                metres = self._metres_near(index, results)
                restored = damage.with_deleted_text(self._reader, self.scanner, metres, verse, results[index])
                self.verses[index], results[index] = restored
        if self.options.metre == "auto":
            results, self.stands_alone = poem.skip_other_metres(lines, results)
        greek_poems = {line.poem for line, result in zip(lines, results, strict=True) if result.status != "skipped"}
        for index, (verse, line) in enumerate(zip(self.verses, lines, strict=True)):
            if not readable[index]:
                results[index] = Scansion(
                    verse.text, "skipped", "not-greek" if verse.setting.in_text else "not-in-text"
                )
            elif line.damaged and line.poem in greek_poems and line.label != labels.OTHER:
                results[index] = damage.beside_gap(self.verses[index], results[index])
        return results

    def _metres_near(self, index: int, results: list[Scansion]) -> list[Metre]:
        if self.options.metre != "auto":
            return [METRES[self.options.metre]]
        verse, around = self.verses[index], range(max(0, index - 2), min(index + 3, len(results)))
        nearby = {results[n].metre for n in around if self.verses[n].setting.poem is verse.setting.poem}
        return [metre for name, metre in METRES.items() if name in (*nearby, verse.label) or metre is HEXAMETER]

    def _hear_the_editor(self) -> set[str]:
        """Apply the selection and the corrections, and give the overrides that were used."""
        selected = self.refresh.selected
        corrections = Corrections(self.name, self.refresh.checked, self.options.overrides, self._reference)
        self.results = [
            corrections.applied(self.scanner, verse, result)
            if selected is None or any(line.element in selected for line in verse.lines)
            else Scansion(verse.text, "skipped", "not-selected")
            for verse, result in zip(self.verses, self.results, strict=True)
        ]
        self.notices += corrections.notices
        return corrections.used_overrides

    def _reference(self, line: Element) -> str:
        return self._references[line]

    def _why_nothing(self) -> str:
        if self.verses:
            reasons = Counter(result.reason for result in self.results)
            return "its lines are " + " or ".join(flags.SKIPS[reason] for reason, _ in reasons.most_common())
        other = "lb" if self.options.lines == "l" else "l"
        found = next(self.document.iter(other), None) is not None
        return f"it has no <{self.options.lines}>" + f"; if <{other}> marks its verses, use --lines {other}" * found


def _share_of(verses: list[Verse], share: int, shares: int) -> list[Verse]:
    owners: dict[Element, int] = {}
    return [
        verse
        for index, verse in enumerate(verses)
        if owners.setdefault(verse.setting.poem, index * shares // len(verses)) == share
    ]
