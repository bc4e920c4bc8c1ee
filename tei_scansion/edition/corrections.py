"""The last step through an edition is the editor's: the selection, checked lines, overrides and their own ``@real``."""

from pathlib import PurePath
from typing import NamedTuple

from tei_scansion.base.flags import MISFIT
from tei_scansion.edition.source import Source
from tei_scansion.edition.verses import ScannedVerse
from tei_scansion.metre.notation import read_pattern, to_unicode
from tei_scansion.scanning.fitting import fit
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.tei.document import XML_ID, Element
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.verse.scansion import Scansion


class Corrected(NamedTuple):
    scanned: list[ScannedVerse]
    notices: list[str]
    used_overrides: set[str]


class _Verdict(NamedTuple):
    """What the editor has said of a verse."""

    pattern: str | None  #: as it is written; ``None`` if the verse is to have none
    override_keys: list[str]
    notices: list[str]


def corrected(source: Source, scanned: list[ScannedVerse]) -> Corrected:
    found = Corrected([], [], set())
    selected, any_verdict = source.refresh.selected, source.refresh.checked or source.options.overrides
    for each in scanned:
        verse, result = each
        if selected is not None and not any(line.element in selected for line in verse.lines):
            result = Scansion(verse.text, "skipped", "not-selected")
        elif any_verdict and (verdict := _verdict(source, [line.element for line in verse.lines])):
            result = _as_checked(source, verse, verdict.pattern)
            found.notices.extend(verdict.notices)
            found.used_overrides.update(verdict.override_keys)
        elif real := verse.lines[0].element.get("real"):
            result = _beside_real(result, real)
        found.scanned.append(each if result is each.result else ScannedVerse(verse, result))
    return found


def _as_checked(source: Source, verse: Verse, written: str | None) -> Scansion:
    pattern = read_pattern(written or "")
    if written and not pattern:
        return Scansion(verse.text, "checked", MISFIT, f"{written} is no hexameter or pentameter")
    return fit(scanner_for(source.options.model), verse.text, pattern)


def _beside_real(result: Scansion, real: str) -> Scansion:
    own = read_pattern(real)
    if not own or result.met in (own, None):
        return result
    detail = f"the editor's @real is {to_unicode(own)}"
    return result._replace(status="doubtful", reason="editor-disagrees", detail=detail)


def _verdict(source: Source, lines: list[Element]) -> _Verdict | None:
    """A pattern in the file itself comes before an override."""
    checked, overrides = source.refresh.checked, source.options.overrides
    in_file = [checked[line] for line in lines if line in checked]
    keys = _override_keys(source, lines) if overrides else []
    given = [overrides[key] for key in keys]
    if given and lines[0].get("met") is not None and read_pattern(real := lines[0].get("real", "")):
        in_file = in_file or [real]  # no attribute is free for the override
    patterns = [value for value in in_file if value]
    notices = []
    if given and patterns and read_pattern(given[0] or "") != read_pattern(patterns[0]):
        notices.append(f"{source.name}: the override for {keys[0]} yields to the pattern in the file")
    said = [*patterns, *given, *in_file]
    return _Verdict(said[0], keys, notices) if said else None


def _override_keys(source: Source, lines: list[Element]) -> list[str]:
    names = [name for line in lines for name in (source.references[line], line.get(XML_ID), line.get("id")) if name]
    file = PurePath(source.name)
    keys = (prefix + name for prefix in (f"{file.name}:", f"{file.stem}:", "") for name in names)
    return [key for key in keys if key in source.options.overrides]
