"""Record the editor's verdicts in an edition, and read them out again."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import PurePath

from tei_scansion.base.errors import InputError
from tei_scansion.base.flags import MISFIT
from tei_scansion.edition.annotate import spliced
from tei_scansion.edition.corrections import CHANGED, override_keys
from tei_scansion.edition.edition import Edition, scan_source
from tei_scansion.edition.form import in_form_of
from tei_scansion.edition.insertions import insertions, obstacles
from tei_scansion.edition.options import DEFAULTS, Options
from tei_scansion.edition.overrides import PATTERN_FORMS, Overrides
from tei_scansion.edition.source import Source, read_source
from tei_scansion.edition.validation import check_result
from tei_scansion.metre.notation import read_pattern
from tei_scansion.tei.document import Document, Element
from tei_scansion.tei.writing.patterns import NO_PATTERN
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible

KEEP, RIVAL = "keep", "rival"


@dataclass(frozen=True)
class Settled:
    """The result of :func:`settle`."""

    data: bytes
    verdicts: dict[str, str | None]  #: the pattern that each of the verses now has, by reference
    notices: tuple[str, ...]


def settle(
    data: bytes, verdicts: Mapping[str, str | None], options: Options = DEFAULTS, *, name: str = "<bytes>"
) -> Settled:
    """Mark verses as checked: all of them, or none. No other line is touched, and the markup keeps its form.

    *verdicts* are like overrides, and may also say ``"keep"`` or ``"rival"``.
    """
    options = replace(in_form_of(Document.from_bytes(data, name), options), select=None, overrides={})
    source = read_source(data, options, name)
    keys = _keys(replace(source, options=replace(options, overrides=verdicts)))
    wanted, notices = Overrides(), []
    lines: set[Element] = set()
    for verse, result in _scanned_around(source, set(keys)).scanned:
        if named := [key for line in verse.lines for key in keys.get(line.element, ())]:
            reference = source.references[verse.lines[0].element]
            patterns = {_pattern(f"{name}: {reference}", verdicts[key], result) for key in named}
            if len(patterns) > 1:
                raise InputError(f"{name}: {' and '.join(named)} are one verse, but have different verdicts")
            wanted[reference] = patterns.pop()
            lines.update(line.element for line in verse.lines)
            if isinstance(verdicts, Overrides) and verdicts.is_for_another(named[0], verse.text):
                notices.append(f"{name}: {reference}: {CHANGED}")
            else:
                wanted.texts[reference] = verse.text
    if not wanted:
        return Settled(data, {}, ())
    if not lines.isdisjoint(source.refresh.held):
        raise InputError(source.refresh.notices[0])
    places = frozenset(place for place, line in enumerate(source.document.iter("l", "lb")) if line in lines)
    source = read_source(data, replace(options, overrides=wanted), name, reopened=places)
    edition = _scanned_around(source, source.refresh.selected or set())
    _refuse_misfits(edition, wanted)
    settled, declarations = spliced(source, insertions(edition, obstacles(edition)))
    notices += edition.notices
    was_annotated = source.refresh.given.has_declarations
    notices += check_result(source.document, settled, declarations, options, was_annotated=was_annotated)
    return Settled(source.document.encoding.encode(settled), dict(wanted), tuple(notices))


def _keys(source: Source) -> dict[Element, list[str]]:
    """Return each line that the overrides name, with its keys. Raise for a key of this file that names no line."""
    found = {line: keys for line in source.references if (keys := override_keys(source, [line]))}
    used, file = {key for keys in found.values() for key in keys}, PurePath(source.name)
    unused = [key for key in source.options.overrides if key not in used]
    ours = [key for key in unused if key.rpartition(":")[0] in ("", file.name, file.stem)]
    if unknown := ours if found else unused:
        known = list(source.references.values())
        hint = f"its references run from {known[0]} to {known[-1]}" if known else f"it has no <{source.options.lines}>"
        raise InputError(f"{source.name}: there is no line {', '.join(unknown[:5])}; {hint}")
    return found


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


def _refuse_misfits(edition: Edition, wanted: Overrides) -> None:
    """Raise if one of the *wanted* verdicts cannot be written."""
    source = edition.source
    for verse, result in edition.scanned:
        first = verse.lines[0].element
        if result.status != "checked":
            continue
        reference = source.references[first]
        if result.reason:
            cause = f"{wanted[reference]} cannot be laid on the verse: {result.detail}"
        elif source.document.local_name(first) != source.options.lines:
            cause = "no <lb/> stands before the verse to carry its flags"
        else:
            continue
        raise InputError(f"{source.name}: nothing written: {reference}: {cause}")


def verdicts_of(data: bytes, options: Options = DEFAULTS, *, name: str = "<bytes>") -> Iterator[str]:
    """Yield the checked verses as the rows of an overrides file. The text is left out where it no longer fits."""
    options = replace(in_form_of(Document.from_bytes(data, name), options), select=None, overrides={})
    source = read_source(data, options, name)
    for verse, result in _scanned_around(source, set(source.refresh.checked)).scanned:
        if result.status == "checked":
            reference = source.references[verse.lines[0].element]
            if result.reason and not result.met:
                yield f"# {reference}: {result.detail}"
            else:
                text = "" if result.reason else " ".join(legible(verse.text).split())
                yield "\t".join([reference, result.met or NO_PATTERN, text]).rstrip()
