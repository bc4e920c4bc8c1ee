"""Let the editor overrule the scanner. This is the last step through an edition.

A verse outside ``--select`` is skipped. A verse with a *verdict*, which is a checked line or a row of the overrides,
gets the editor's pattern. Any other verse keeps the scanner's result, but is doubtful if its own ``@real`` disagrees,
or if some of its markup could not be read.

A verdict may contradict the quantities of the verse, and is then reported. The editor silences that by *insisting*:
the verdict is stored with a digest of the words, and holds without a report for as long as they stay the same.
"""

from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from tei_scansion.base.flags import MISFIT
from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.edition.overrides import Overrides, digest
from tei_scansion.edition.recall import Result, in_full
from tei_scansion.edition.source import Source
from tei_scansion.edition.verses import VerseResult
from tei_scansion.metre.labels import describes
from tei_scansion.metre.notation import exact_pattern, read_pattern, to_unicode
from tei_scansion.scanning.fitting import CONTRADICTS, fit
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.tei.document import XML_ID, Element
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.verse.scansion import Scansion

#: The detail of a checked verse that would be reported, had the editor not seen this very text.
INSISTED = "the editor insists"
CHANGED = "the verse has changed since this verdict was given"


class Corrected(NamedTuple):
    """The verses with their final results, and the keys of the overrides that named one of them."""

    scanned: list[VerseResult]
    notices: list[str]
    used_overrides: set[str]


class _Verdict(NamedTuple):
    """What the editor has said of a verse."""

    pattern: str | None  #: as it is written; ``None`` if the verse is to have none
    digests: list[str]  #: of the texts on which the editor insisted
    override_keys: list[str]
    notices: list[str]


def corrected(source: Source, scanned: list[VerseResult]) -> Corrected:
    """Apply the selection, the verdicts and the lines' own ``@real`` to the scanner's results."""
    refresh = source.refresh
    found = Corrected([], [], set())
    selected, any_verdict = refresh.selected, refresh.checked or source.options.overrides
    for each in scanned:
        verse, result = each
        if selected is not None and not any(line.element in selected for line in verse.lines):
            result = Scansion(verse.text, "skipped", "not-selected")
        elif any_verdict and (verdict := _verdict(source, [line.element for line in verse.lines])):
            result = _as_checked(source, each, verdict)
            found.notices.extend([*verdict.notices, *_if_stale(source, each, verdict, result)])
            found.notices.extend(_if_for_another_text(source, each, verdict))
            found.used_overrides.update(verdict.override_keys)
        else:
            first = verse.lines[0].element
            if real := first.get("real"):
                result = _beside_real(result, real)
            if verse.doubts:
                result = _with_unread_markup(verse, in_full(result, source.options))
            if refresh.earlier and (len(verse.lines) > 1 or refresh.earlier.get(first) != {result.met}):
                found.notices.extend(_if_replaced(source, each))
        found.scanned.append(each if result is each.result else VerseResult(verse, result))
    return found


def _as_checked(source: Source, scanned: VerseResult, verdict: _Verdict) -> Scansion:
    """Return the result of laying the editor's pattern on the verse."""
    verse, unchecked = scanned.verse, in_full(scanned.result, source.options)
    pattern = read_pattern(verdict.pattern or "")
    if verdict.pattern and not pattern:
        return Scansion(verse.text, "checked", MISFIT, f"{verdict.pattern} is no pattern of any metre")
    if pattern and unchecked.fragment and unchecked.met == pattern:
        return unchecked._replace(status="checked", reason="", detail="")
    result = fit(scanner_for(source.options.model), verse.text, pattern, verse.gaps)
    is_contrary = result.detail == CONTRADICTS if pattern else unchecked.status == "scanned"
    if is_contrary and digest(verse.text) in verdict.digests:
        return result._replace(reason="", detail=INSISTED)
    return result


def _place(source: Source, line: Element) -> str:
    return f"{source.name}:{source.refresh.line_number(line)}: {source.references[line]}"


def _if_stale(source: Source, scanned: VerseResult, verdict: _Verdict, result: Scansion) -> Iterator[str]:
    """Yield a notice if a verse that the editor called unmetrical now scans."""
    if not verdict.pattern and scanned.result.status == "scanned" and result.detail != INSISTED:
        said = "the override says none" if verdict.override_keys else "it is checked as unmetrical"
        yield f"{_place(source, scanned.verse.lines[0].element)}: {said}, but the verse now scans: {scanned.result.met}"


def _if_for_another_text(source: Source, scanned: VerseResult, verdict: _Verdict) -> Iterator[str]:
    """Yield a notice if an override quotes other words than the verse has, as after lines were renumbered."""
    overrides, verse = source.options.overrides, scanned.verse
    if isinstance(overrides, Overrides) and any(
        overrides.is_for_another(key, verse.text) for key in verdict.override_keys
    ):
        yield f"{_place(source, verse.lines[0].element)}: {CHANGED}"


def _if_replaced(source: Source, scanned: VerseResult) -> Iterator[str]:
    """Yield a notice if an unchecked line had another pattern than it gets now.

    That may have been a correction by hand. The file cannot tell it from the pattern of an earlier text or model.
    """
    verse, result = scanned
    new = result.met
    for line in verse.lines if result.status != "skipped" else ():
        for old in sorted(source.refresh.earlier.get(line.element, ())):
            if old != new and not _agrees(exact_pattern(old), new):
                yield (
                    f"{_place(source, line.element)}: the line is not checked, so annotate replaces its pattern {old} "
                    f"with {new or 'none'}; to keep a correction, use settle --pattern"
                )
                return


def _agrees(old: str | None, new: str | None) -> bool:
    """Return whether the *new* pattern keeps every foot that the *old* one had settled."""
    feet, others = (old or "").split(FOOT_BREAK), (new or "").split(FOOT_BREAK)
    return bool(old) and len(feet) == len(others) and all(a in (b, OPEN) for a, b in zip(feet, others, strict=True))


def _beside_real(result: Result, real: str) -> Result:
    """Return *result*, made doubtful if the line's own ``@real`` says something else, or is no pattern at all."""
    if not result.met or result.status == "partial" or describes(real, result.met):
        return result
    own = read_pattern(real)
    detail = f"the editor's @real is {to_unicode(own)}" if own else f"the editor's @real, {real}, is no known pattern"
    return result._replace(status="doubtful", reason="editor-disagrees", detail=detail)


def _with_unread_markup(verse: Verse, result: Scansion) -> Scansion:
    """Return *result* as doubtful, because the verse lacks text that its markup should give."""
    if result.reason in ("not-greek", "not-in-text"):
        return result
    doubt = Scansion(verse.text, "doubtful", "unread-markup", "; ".join(verse.doubts))
    return result._replace(status=doubt.status, reason=doubt.reason, detail=doubt.detail) if result.reading else doubt


def _verdict(source: Source, lines: list[Element]) -> _Verdict | None:
    """Return the verdict on the verse that has these *lines*, if any. A pattern in the file wins over an override."""
    checked, overrides = source.refresh.checked, source.options.overrides
    in_file = [checked[line] for line in lines if line in checked]
    keys = override_keys(source, lines) if overrides else []
    given = [overrides[key] for key in keys]
    if not (in_file or given):
        return None
    real = lines[0].get("real", "")
    if given and lines[0].get("met") is not None and read_pattern(real) and not source.refresh.reopened:
        in_file = in_file or [real]  # No attribute is free for the override.
    patterns = _joined([value for value in in_file if value])
    digests = [source.refresh.insisted[line] for line in lines if line in source.refresh.insisted]
    notices = []
    if given and patterns and read_pattern(given[0] or "") != read_pattern(patterns[0]):
        notices.append(f"{source.name}: the override for {keys[0]} yields to the pattern in the file")
    elif given and isinstance(overrides, Overrides):
        digests += (digest(overrides.texts[key]) for key in keys if key in overrides.texts)
    return _Verdict([*patterns, *given, *in_file][0], digests, keys, notices)


def _joined(patterns: list[str]) -> list[str]:
    """Merge the patterns of the lines of a split verse. Each ``lb`` has ``?`` for the feet of the others."""
    feet = [pattern.split(FOOT_BREAK) for pattern in patterns]
    if len(set(map(len, feet))) != 1:
        return patterns
    return [FOOT_BREAK.join(next((foot for foot in same if foot != OPEN), OPEN) for same in zip(*feet, strict=True))]


def override_keys(source: Source, lines: list[Element]) -> list[str]:
    """Return the keys of the overrides that name these lines, the most exact first."""
    names = [name for line in lines for name in (source.references[line], line.get(XML_ID), line.get("id")) if name]
    file = PurePath(source.name)
    keys = (prefix + name for prefix in (f"{file.name}:", f"{file.stem}:", "") for name in names)
    return [key for key in keys if key in source.options.overrides]
