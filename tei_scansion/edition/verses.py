"""Have the lines of an edition scanned, with what the markup says of each. This is the second of the three steps."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from tei_scansion.base.gaps import Gap
from tei_scansion.edition import caching, deletions
from tei_scansion.edition.source import Source
from tei_scansion.metre.labels import metres_named
from tei_scansion.metre.metres import HEXAMETER
from tei_scansion.scanning.lines import InputLine, Link
from tei_scansion.scanning.odds import DRAMA, POEM, QUOTATION
from tei_scansion.scanning.passages import Passage
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.tei.document import Element
from tei_scansion.tei.reading.parts import part_of
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.tei.reading.setting import lines_after_prose
from tei_scansion.tei.reading.text import Run
from tei_scansion.verse.scansion import Scansion


class ScannedVerse(NamedTuple):
    """A verse with its whole scansion."""

    verse: Verse
    result: Scansion


class VerseResult(NamedTuple):
    """A verse with its scansion, or with only the record of it that the cache holds."""

    verse: Verse
    result: caching.Result


class _PassageLine(NamedTuple):
    """One line of a passage."""

    alone: Verse
    is_continued: bool  #: whether ``@part`` joins it to the line before


def scan_verses(source: Source, verses: Sequence[Verse]) -> list[VerseResult]:
    """Return the verses that the scanner finds in *verses*, each with its result.

    *verses* must be whole poems of *source*, as their markup gives them. The scanner may join and part their lines.
    """
    passages = list(_passages(source, verses))
    all_found = caching.scanned([_for_scanner(source, lines) for lines in passages], source.options)
    scanned = {}
    for lines, found in zip(passages, all_found, strict=True):
        results = [result for _, result in found]
        for number, (indexes, _) in enumerate(found):
            verse = _joined(source, [lines[index].alone for index in indexes])
            scanned[verse.lines[0].element] = _with_deleted_text(source, verse, results, number)
    in_order = []
    for verse in verses:
        if not verse.setting.in_text or verse.is_foreign:
            reason = "not-greek" if verse.setting.in_text else "not-in-text"
            in_order.append(VerseResult(verse, Scansion(verse.text, "skipped", reason)))
        else:
            in_order += [scanned[line.element] for line in verse.lines if line.element in scanned]
    return in_order


def _passages(source: Source, verses: Sequence[Verse]) -> Iterator[list[_PassageLine]]:
    """Yield the lines of each poem. Prose between two lines ends one quotation and starts another."""
    poems: dict[Element, list[_PassageLine]] = defaultdict(list)
    for verse in verses:
        if verse.setting.in_text and not verse.is_foreign:
            whole = deletions.restored_if_athetised(source.reader, verse) if verse.lines[0].deleted else verse
            poems[verse.setting.poem] += (
                _PassageLine(each, bool(n)) for n, each in enumerate(source.reader.parts(whole))
            )
    for poem, lines in poems.items():
        starts = lines_after_prose(source.document, poem) if lines[0].alone.setting.in_prose else set()
        cuts = [n for n, line in enumerate(lines) if n and _element(line) in starts and not line.is_continued]
        yield from (lines[start:end] for start, end in pairwise([0, *cuts, len(lines)]))


def _element(line: _PassageLine) -> Element:
    return line.alone.lines[0].element


def _for_scanner(source: Source, lines: list[_PassageLine]) -> Passage:
    """Return what the markup says of each line of a passage, in the scanner's terms."""
    is_quoted, selected = lines[0].alone.setting.in_prose, source.refresh.selected
    found = []
    for before, line, after in zip([None, *lines], lines, [*lines[1:], None], strict=False):
        verse, element = line.alone, _element(line)
        setting, part = verse.setting, part_of(element)
        earlier = before.alone.setting if before else setting
        label = metres_named(verse.label, setting.kinds)
        lacks_start = part in ("M", "F", "Y") and not line.is_continued
        lacks_end = part in ("I", "M", "Y") and not (after and after.is_continued)
        found.append(
            InputLine(
                verse.text,
                verse.lines[0].gaps,
                label,
                is_own_label=bool(label and (element.get("met") or source.options.lines == "flow")),
                starts_group=earlier.speech is not setting.speech or earlier.stanza is not setting.stanza,
                on_stone=setting.on_stone,
                link=_link(before, line) if before else "",
                lost_before=_lost(lacks_start, part, is_quoted and not before),
                lost_after=_lost(lacks_end, part, is_quoted and not after),
                is_selected=selected is None or element in selected,
            )
        )
    is_drama = any(line.alone.setting.speech is not None for line in lines)
    return Passage(found, QUOTATION if is_quoted else DRAMA if is_drama else POEM)


def _lost(lacks_part: bool, part: str | None, ends_quotation: bool) -> Gap | None:
    """Return the gap at one end of a line, if the next part of its verse is missing or a quotation ends there.

    The gap is optional for a quotation, which may be a whole verse, and for ``part="Y"``, which does not say at which
    end something is missing.
    """
    if lacks_part or ends_quotation:
        return Gap(0, quotation=ends_quotation, optional=ends_quotation or part == "Y")
    return None


def _link(before: _PassageLine, line: _PassageLine) -> Link:
    """Return how strongly the markup ties *line* to the one *before* it."""
    if line.is_continued:
        return "stated"
    one, other, last, first = before.alone, line.alone, _element(before), _element(line)
    ends, starts, number = part_of(last), part_of(first), last.get("n")
    link: Link
    if ends in ("I", "M") or starts in ("M", "F") or ends == starts == "Y" or (number and number == first.get("n")):
        link = "hinted"
    elif one.setting.in_prose or one.setting.speech is not other.setting.speech:
        link = "possible"
    else:
        return ""
    return link if all(verse.text.strip() and not verse.has_gap for verse in (one, other)) else ""


def _joined(source: Source, parts: Sequence[Verse]) -> Verse:
    """Return *parts* as one verse. A speech without an ``lb`` cannot carry flags, so it joins the line before it."""
    if len(parts) == 1:
        return parts[0]
    lines = parts[0].lines[:]
    for line in (part.lines[0] for part in parts[1:]):
        if source.document.local_name(line.element) == source.options.line_element:
            lines.append(line)
        else:
            space = Run(" ", line.runs[0].start, line.runs[0].start, line.element)
            lines[-1] = replace(lines[-1], runs=[*lines[-1].runs, space, *line.runs], deleted=(), added=(), apps=())
    return Verse(lines, parts[0].setting, frozenset().union(*(part.forced for part in parts)))


def overruled_parts(source: Source, scanned: Sequence[VerseResult]) -> Iterator[str]:
    """Yield a notice for each line whose ``@part`` disagrees with its place in a verse that scans."""
    places = {"I": "starts a verse", "M": "is in the middle of a verse", "F": "ends a verse", "": "is a whole verse"}
    for verse, result in scanned:
        parts = [part_of(line.element) for line in verse.lines]
        if any(parts) and result.met and result.status in ("scanned", "doubtful"):
            found = ["I", *"M" * (len(parts) - 2), "F"] if parts[1:] else [""]
            for line, part, place in zip(verse.lines, parts, found, strict=True):
                if part in ("I", "M", "F") and part != place:
                    where = source.citation(line.element)
                    yield f'{where}: part="{part}" is overruled: by the metre, the line {places[place]}'


def _with_deleted_text(source: Source, verse: Verse, results: Sequence[caching.Result], index: int) -> VerseResult:
    """Let the metre of the neighbours decide on the deletions and additions of a verse that is flagged."""
    result = results[index]
    if not (result.reason and verse.optional_text) or result.status == "skipped" or result.reason == "lacuna":
        return VerseResult(verse, result)
    nearby = [caching.in_full(each, source.options) for each in (result, *results[max(0, index - 2) : index + 3])]
    metres = list(dict.fromkeys(each.trace.metre for each in nearby if each.trace)) or [HEXAMETER]
    scanner = scanner_for(source.options.model)
    return VerseResult(*deletions.with_deleted_text(source.reader, scanner, metres, verse, nearby[0]))
