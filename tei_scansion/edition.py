"""Where TEI meets metre: the verses of an edition, each with its scansion."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from tei_scansion import flags
from tei_scansion.errors import InputError
from tei_scansion.greek.words import has_letters
from tei_scansion.metre import labels, poem
from tei_scansion.metre.diagnosis import GAP
from tei_scansion.metre.fitting import fit
from tei_scansion.metre.patterns import HEXAMETER, METRES
from tei_scansion.metre.scanner import scanner_for
from tei_scansion.metre.scansion import Scansion, legible
from tei_scansion.notation import read_pattern, to_unicode
from tei_scansion.options import Options
from tei_scansion.tei import references
from tei_scansion.tei.document import XML_ID, Document, Element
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
        self.used_overrides: set[str] = set()
        self.scanner = scanner_for(options.model)
        self.refresh = Refresh(Document.from_bytes(data, name), options.lines, options.select)
        self.document = self.refresh.bare
        self._reader = Reader(self.document, Choices(options.reading, self._witness()), options.lines)
        self._all_verses = self._reader.verses(lambda text: self.scanner.scan(text).status == "scanned")
        verses = _share_of(self._all_verses, *share) if share else self._all_verses
        self.verses = [self._athetised(verse) if verse.lines[0].deleted else verse for verse in verses]
        self.results = self._scan()
        self._hear_the_editor()
        if (self.verses or not share or not share[0]) and all(result.status == "skipped" for result in self.results):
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
        lines = []
        for verse, result in zip(self.verses, self.results, strict=True):
            if (work := references.work_of(document, verse.setting.poem)) not in works:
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

    def _athetised(self, verse: Verse) -> Verse:
        """A line that is deleted whole is still a verse."""
        return verse if has_letters(verse.text) else self._reader.again(verse, frozenset(verse.deleted))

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
                results[index] = self._with_deleted_text(index, results)
        if self.options.metre == "auto":
            results, self.stands_alone = poem.skip_other_metres(lines, results)
        greek_poems = {line.poem for line, result in zip(lines, results, strict=True) if result.status != "skipped"}
        for index, (verse, line) in enumerate(zip(self.verses, lines, strict=True)):
            if not readable[index]:
                results[index] = Scansion(
                    verse.text, "skipped", "not-greek" if verse.setting.in_text else "not-in-text"
                )
            elif line.damaged and line.poem in greek_poems and line.label != labels.OTHER:
                results[index] = _beside_gap(self.verses[index], results[index])
        return results

    def _with_deleted_text(self, index: int, results: list[Scansion]) -> Scansion:
        """Editors also use ``del`` and ``surplus`` for words that they doubt but the metre needs."""
        verse, result = self.verses[index], results[index]
        around = range(max(0, index - 2), min(index + 3, len(results)))
        nearby = {results[n].metre for n in around if self.verses[n].setting.poem is verse.setting.poem} | {verse.label}
        metres = [m for name, m in METRES.items() if name in nearby or m is HEXAMETER]
        trials = [verse.deleted, *([element] for element in verse.deleted[:8] if len(verse.deleted) > 1)]
        for restored in (self._reader.again(verse, verse.forced.union(elements)) for elements in trials):
            for metre in metres if self.options.metre == "auto" else [METRES[self.options.metre]]:
                other = self.scanner.scan(restored.text, metre)
                if other.status == "scanned" or (other.met and not result.met):
                    self.verses[index] = restored
                    detail = "it scans only with the deleted words"
                    return other._replace(status="doubtful", reason="deleted-text", detail=detail)
        return result

    def _hear_the_editor(self) -> None:
        """Apply the selection, checked lines, overrides and the editor's own ``@real``."""
        refresh = self.refresh
        for index, verse in enumerate(self.verses):
            result, element = self.results[index], verse.lines[0].element
            if refresh.selected is not None and not any(line.element in refresh.selected for line in verse.lines):
                self.results[index] = Scansion(verse.text, "skipped", "not-selected")
            elif settled := (refresh.checked or self.options.overrides) and self._settled(verse):
                self.results[index] = self._checked(verse, settled[0])
            elif (real := element.get("real")) and (own := read_pattern(real)) and result.met not in (own, None):
                detail = f"the editor's @real is {to_unicode(own)}"
                self.results[index] = result._replace(status="doubtful", reason="editor-disagrees", detail=detail)

    def _settled(self, verse: Verse) -> list[str | None]:
        """What the editor has said of a verse. A pattern in the file itself comes before an override."""
        elements = [line.element for line in verse.lines]
        in_file = [self.refresh.checked[element] for element in elements if element in self.refresh.checked]
        keys = self._override_keys(elements) if self.options.overrides else []
        self.used_overrides.update(keys)
        given = [self.options.overrides[key] for key in keys]
        if given and elements[0].get("met") is not None and read_pattern(real := elements[0].get("real", "")):
            in_file = in_file or [real]  # no attribute is free for the override
        if given and any(in_file) and read_pattern(given[0] or "") != read_pattern(next(filter(None, in_file))):
            self.notices.append(f"{self.name}: the override for {keys[0]} yields to the pattern in the file")
        return [*filter(None, in_file), *given, *in_file]

    def _override_keys(self, elements: list[Element]) -> list[str]:
        names = [n for e in elements for n in (self._references[e], e.get(XML_ID) or e.get("id")) if n]
        file = PurePath(self.name)
        keys = (prefix + name for prefix in (f"{file.name}:", f"{file.stem}:", "") for name in names)
        return [key for key in keys if key in self.options.overrides]

    def _checked(self, verse: Verse, value: str | None) -> Scansion:
        pattern = read_pattern(value) if value else None
        if value and not pattern:
            return Scansion(verse.text, "checked", flags.MISFIT, f"{value} is no hexameter or pentameter")
        return fit(self.scanner, verse.text, pattern)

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


def _beside_gap(verse: Verse, result: Scansion) -> Scansion:
    """A gap before or after a whole verse is one of other lines. Any other makes the text incomplete."""
    if result.reason in ("too-short", "unmetrical", "rare-licence", "empty") or (
        result.reason == "too-long" and verse.has_inner_gap
    ):
        return Scansion(result.text, "failed", "lacuna", GAP, trace=result.trace)
    if result.status == "scanned" and verse.has_inner_gap:
        return result._replace(status="doubtful", reason="beside-gap", detail="it scans, but has a gap")
    return result
