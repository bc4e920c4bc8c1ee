"""Record the editor's verdicts in an edition, make the mends that they accept, and read the verdicts out again.

The file is read twice. The first time finds the verses that are named, and what "keep", "rival" or "mend" means for
each. The second time only those lines lose their markup, and are written as ``annotate`` writes them under overrides.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from tei_scansion.base.errors import InputError
from tei_scansion.base.flags import MISFIT
from tei_scansion.edition.annotate import spliced
from tei_scansion.edition.caching import in_full
from tei_scansion.edition.corrections import CHANGED, exact_reference, override_keys
from tei_scansion.edition.edition import Edition, scan_source
from tei_scansion.edition.findings import mends_of
from tei_scansion.edition.form import in_form_of_file
from tei_scansion.edition.insertions import NO_LB, insertions, obstacles
from tei_scansion.edition.options import DEFAULTS, Options
from tei_scansion.edition.overrides import MEND, PATTERN_FORMS, Overrides, digest_of_words, keys_by_reference, row
from tei_scansion.edition.places import apply_edits
from tei_scansion.edition.source import Source, read_source
from tei_scansion.edition.validation import check_result
from tei_scansion.edition.verses import VerseResult
from tei_scansion.metre.notation import read_pattern
from tei_scansion.proofreading.mends import Mend
from tei_scansion.tei.document import Element
from tei_scansion.tei.writing.ownership import possible_lines
from tei_scansion.tei.writing.patterns import NO_PATTERN
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible

KEEP, RIVAL = "keep", "rival"
_NUMBERED_MEND = re.compile(rf"{MEND}(?: (\d+))?")


@dataclass(frozen=True)
class Settled:
    """The result of :func:`settle`."""

    data: bytes
    verdicts: dict[str, str | None]  #: the pattern that each of the verses now has, by reference
    notices: tuple[str, ...]
    mends: dict[str, Mend] = field(default_factory=dict)  #: the mends that were made, by reference


def settle(
    data: bytes, verdicts: Mapping[str, str | None], options: Options = DEFAULTS, *, name: str = "<bytes>"
) -> Settled:
    """Mark verses as checked, or mend them: all of them, or none. No other line changes, and the markup keeps its form.

    *verdicts* are like overrides, and may also say ``"keep"``, ``"rival"``, ``"mend"`` or ``"mend 2"``.
    A verse that is mended is not marked as checked.
    """
    options = _options_of(data, options, name)
    source = read_source(data, options, name)
    rows = verdicts if isinstance(verdicts, Overrides) else Overrides(verdicts)
    wanted, mends, notices = Overrides(), {}, []
    lines: set[Element] = set()
    for scanned, keys in _named_verses(source, rows):
        verse, reference = scanned.verse, exact_reference(source, scanned.verse)
        if _is_mended(rows, keys[0], verse.text):
            notices.append(f"{name}: {reference} is already mended")
            continue
        meanings = {_meaning(f"{name}: {reference}", source, scanned, rows, key) for key in keys}
        if len(meanings) > 1:
            raise InputError(f"{name}: {' and '.join(keys)} are one verse, but have different verdicts")
        if isinstance(meaning := meanings.pop(), Mend):
            mends[reference] = meaning
            # If the verse is annotated and not checked, its markup is renewed.
            lines.update(line.element for line in verse.lines if line.element in source.refresh.earlier)
        else:
            wanted[reference], wanted.texts[reference] = meaning, verse.text
            lines.update(line.element for line in verse.lines)
    if not lines.isdisjoint(source.refresh.mistyped):
        raise InputError(source.refresh.notices[0])
    if mends:
        data = apply_edits(data, [edit for mend in mends.values() for edit in mend.edits], name=name)
    if lines:
        indexes = frozenset(
            index
            for index, line in enumerate([*possible_lines(source.document), *source.new_milestones])
            if line in lines
        )
        data, more = _rewritten(read_source(data, replace(options, overrides=wanted), name, reopened=indexes))
        notices += more
    return Settled(data, dict(wanted), tuple(notices), mends)


def _options_of(data: bytes, options: Options, name: str) -> Options:
    """Return the options with which to read the file, and to write in the form that it has."""
    return replace(in_form_of_file(data, options, name), select=None, overrides={})


def _named_verses(source: Source, rows: Overrides) -> list[tuple[VerseResult, list[str]]]:
    """Return each verse that *rows* name, with its keys. Raise unless each row for this file names just one verse."""
    keys = [*rows, *rows.mends]
    by_reference = keys_by_reference(keys, source.name)
    lines = {verse.lines[0].element for verse in source.verses if override_keys(source, verse, by_reference)}
    verses: dict[str, list[VerseResult]] = defaultdict(list)
    for each in _scanned_around(source, lines).results:
        for key in override_keys(source, each.verse, by_reference):
            verses[key].append(each)
    # Rows for other files are passed over, as long as some row is for this one.
    with_this_file = {key for reference, some in by_reference.items() for key in some if key != reference}
    is_ours = {key: key in with_this_file or not re.match(r"(?!work\d+:).*:", key, re.S) for key in keys}
    if unknown := [key for key in keys if key not in verses and (is_ours[key] or not verses)]:
        known = list(source.references.values())
        hint = f"its references run from {known[0]} to {known[-1]}" if known else source.why_no_lines
        raise InputError(f"{source.name}: there is no line {', '.join(unknown[:5])}; {hint}")
    found: dict[Element, tuple[VerseResult, list[str]]] = {}
    for key, named in verses.items():
        each = _the_verse(source, rows, key, named)
        found.setdefault(each.verse.lines[0].element, (each, []))[1].append(key)
    return list(found.values())


def _the_verse(source: Source, rows: Overrides, key: str, named: list[VerseResult]) -> VerseResult:
    """Return the one among the *named* verses that has the words which the row *key* quotes."""
    if key in rows.mends:  # A mend may change no more than an accent, so here the accents must agree too.
        texts = {digest_of_words(text) for text in (rows.texts.get(key, ""), rows.mends[key])}
        same = [each for each in named if digest_of_words(each.verse.text) in texts]
    else:
        same = [each for each in named if not rows.is_for_another(key, each.verse.text)]
    if not same:
        raise InputError(
            f"{source.name}: nothing written: {key}: {CHANGED}, or the row is for another edition: it has "
            f"“{rows.texts.get(key, '')}” for “{_as_quoted(named[0].verse.text)}”; delete the row, or review it again"
        )
    if len(same) > 1:
        references = " or ".join(exact_reference(source, each.verse) for each in same[:5])
        raise InputError(f"{source.name}: {key} names several verses; write {references}")
    return same[0]


def _is_mended(rows: Overrides, key: str, text: str) -> bool:
    """Return whether the row *key* accepts a mend that the verse with this *text* already has."""
    return key in rows.mends and digest_of_words(text) != digest_of_words(rows.texts.get(key, ""))


def _as_quoted(text: str) -> str:
    return " ".join(legible(text).split())


def _meaning(place: str, source: Source, scanned: VerseResult, rows: Overrides, key: str) -> Mend | str | None:
    """Return the mend or the pattern that the row *key* means for a verse. *place* starts an error message."""
    numbered = _NUMBERED_MEND.fullmatch(rows.get(key) or "")
    if not (numbered or key in rows.mends):
        return _pattern(place, rows[key], in_full(scanned.result, source.options))
    mends = mends_of(source, scanned)
    if numbered:
        number = int(numbered[1] or 1)
        mend = mends[number - 1] if 0 < number <= len(mends) else None
    else:  # Some mends change only signs that the digest ignores, so the very text is preferred.
        alike = [each for each in mends if digest_of_words(each.text) == digest_of_words(rows.mends[key])]
        mend = min(alike, key=lambda each: _as_quoted(each.text) != rows.mends[key], default=None)
    if mend is None:
        offered = ", ".join(f"{n}: {each.printed} → {each.mended}" for n, each in enumerate(mends, 1))
        raise InputError(f"{place}: " + (f"there is no such mend; it has {offered}" if mends else "it has no mend"))
    if not mend.edits:
        raise InputError(f"{place}: {mend.printed} → {mend.mended} cannot be written safely here; make it by hand")
    return mend


def _rewritten(source: Source) -> tuple[bytes, list[str]]:
    """Return the file with new markup on the lines that *source* has reopened, and the notices."""
    edition = _scanned_around(source, source.refresh.selected or set())
    _refuse_misfits(edition)
    kept = source.refresh.restoring_unselected()
    text, declarations = spliced(source, [*kept, *insertions(edition, obstacles(edition))])
    was_annotated = source.refresh.given.has_declarations
    checks = check_result(source.document, text, [*declarations, *kept], source.options, was_annotated=was_annotated)
    notices = [*edition.notices, *checks]
    return source.document.encoding.encode(text), notices


def _scanned_around(source: Source, lines: set[Element]) -> Edition:
    """Scan only the poems that hold these *lines*."""
    poems = {verse.setting.poem for verse in source.verses if any(line.element in lines for line in verse.lines)}
    return scan_source(source, [verse for verse in source.verses if verse.setting.poem in poems])


def _pattern(place: str, verdict: str | None, result: Scansion) -> str | None:
    """Return the pattern that *verdict* means for a verse with this *result*. *place* starts an error message."""
    if verdict == KEEP:
        if not result.met and (result.status in ("failed", "skipped") or result.reason == MISFIT):
            hint = "--metre all, " * (result.reason == "other-metre")
            raise InputError(
                f"{place}: there is no reading to keep ({result.reason}); give {hint}--pattern or --unmetrical"
            )
        return result.met
    if verdict == RIVAL:
        if not result.rivals:
            raise InputError(f"{place}: the verse has no rival reading; give --pattern")
        return result.rivals[0].met
    if verdict is None or verdict.lower() == NO_PATTERN:
        return None
    if pattern := read_pattern(verdict):
        return pattern
    raise InputError(f"{place}: {verdict!r} is no pattern of any metre; write it like {PATTERN_FORMS}")


def _refuse_misfits(edition: Edition) -> None:
    """Raise if one of the new verdicts cannot be written."""
    source = edition.source
    for verse, result in edition.results:
        first = verse.lines[0].element
        if result.status != "checked":
            continue
        reference = exact_reference(source, verse)
        if result.reason:
            cause = f"{source.options.overrides[reference]} cannot be laid on the verse: {result.detail}"
        elif source.document.local_name(first) != source.options.line_element:
            cause = NO_LB
        else:
            continue
        raise InputError(f"{source.name}: nothing written: {reference}: {cause}")


def verdicts_of(data: bytes, options: Options = DEFAULTS, *, name: str = "<bytes>") -> Iterator[str]:
    """Yield the checked verses as the rows of an overrides file. The text is left out where it no longer fits."""
    source = read_source(data, _options_of(data, options, name), name)
    for verse, result in _scanned_around(source, set(source.refresh.checked)).results:
        if result.status == "checked":
            reference = exact_reference(source, verse)
            if result.reason == MISFIT and not result.met:
                yield " ".join(f"# {reference}: {result.detail}".splitlines())
            else:
                yield row(reference, result.met or NO_PATTERN, "" if result.reason else _as_quoted(verse.text))
