"""Let the editor overrule the scanner. This is the last of the three steps through an edition.

A verse outside ``--select`` is skipped. A verse with a *verdict*, which is a checked line or a row of the overrides,
gets the editor's pattern. Any other verse keeps the scanner's result, but is doubtful if its own ``@real`` disagrees,
or if some of its markup could not be read. A verse that an earlier run marked in a metre which this run does not mark
is skipped, and so keeps its markup.

A verdict may contradict the quantities of the verse, and is then reported. The editor silences that by *insisting*:
the verdict is stored with a digest of the letters, and holds without a report for as long as they stay the same.
Every verdict is also stored with a digest of the words. Once those change, the verse is proofread again.
"""

from collections.abc import Iterator
from itertools import product
from math import prod
from typing import NamedTuple

from tei_scansion.base.flags import MISFIT
from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.edition.caching import Result, in_full
from tei_scansion.edition.overrides import Overrides, digest, digest_of_words, keys_by_reference
from tei_scansion.edition.source import Source
from tei_scansion.edition.verses import VerseResult
from tei_scansion.metre.labels import describes
from tei_scansion.metre.metres import HEXAMETER, PENTAMETER
from tei_scansion.metre.notation import exact_pattern, metre_of_pattern, read_pattern, to_unicode
from tei_scansion.scanning import exclamations
from tei_scansion.scanning.fitting import CONTRADICTS, fit
from tei_scansion.scanning.scanner import Scanner, scanner_for
from tei_scansion.tei.document import XML_ID
from tei_scansion.tei.reading.reader import Verse
from tei_scansion.tei.reading.text import UNWRITTEN_NUMERAL
from tei_scansion.tei.writing.refresh import Digests
from tei_scansion.verse.scansion import Scansion, blanked

#: The detail of a checked verse that would be reported, had the editor not seen this very text.
INSISTED = "the editor insists"
CHANGED = "the verse has changed since this verdict was given"
#: No more patterns than this are tried for the feet that a checked ``lb`` has lost. It was set by hand.
_MOST_COMPLETIONS = 64


class Corrected(NamedTuple):
    """The verses with their final results, and the keys of the overrides that named one of them."""

    scanned: list[VerseResult]
    notices: list[str]
    used_overrides: set[str]


class _Verdict(NamedTuple):
    """What the editor has said of a verse."""

    pattern: str | None  #: as it is written; ``None`` if the verse is to have none
    digests: Digests
    is_override: bool


def corrected(source: Source, scanned: list[VerseResult]) -> Corrected:
    """Apply the selection, the verdicts and the lines' own ``@real`` to the scanner's results."""
    refresh = source.refresh
    found = Corrected([], [], set())
    overrides = source.options.overrides
    rows = keys_by_reference([*overrides, *getattr(overrides, "mends", ())], source.name)
    selected, any_verdict = refresh.selected, refresh.checked or rows
    for each in scanned:
        verse, result = each
        if selected is not None and not any(line.element in selected for line in verse.lines):
            result = Scansion(verse.text, "skipped", "not-selected")
        elif any_verdict and (verdict := _verdict(source, each, _usable_keys(source, each, rows, found), found)):
            result = _as_checked(source, each, verdict)
            found.notices.extend(_if_stale(source, each, verdict, result))
            found.notices.extend(_if_completed(source, each, verdict, result))
        else:
            first = verse.lines[0].element
            if real := first.get("real"):
                result = _beside_real(result, real)
            if verse.doubts:
                result = _with_unread_markup(verse, in_full(result, source.options))
            if refresh.earlier and (len(verse.lines) > 1 or refresh.earlier.get(first) != {result.met}):
                if metre := _kept_metre(source, each):
                    result = Scansion(verse.text, "skipped", "other-metre", f"a {metre}")
                else:
                    found.notices.extend(_if_replaced(source, each))
        found.scanned.append(each if result is each.result else VerseResult(verse, result))
    return found


def earlier_patterns(source: Source, verse: Verse) -> list[str]:
    """Return the patterns that the lines of an unchecked verse have in the file."""
    written = (met for line in verse.lines for met in sorted(source.refresh.earlier.get(line.element, ())))
    return [pattern for met in written if (pattern := exact_pattern(met))]


def is_marked_by_run(source: Source, pattern: str) -> bool:
    """Return whether ``--metre`` includes the metre of *pattern*."""
    metre = metre_of_pattern(pattern)
    return source.options.metre in ("all", metre.name, "auto" if metre in (HEXAMETER, PENTAMETER) else "")


def _kept_metre(source: Source, scanned: VerseResult) -> str | None:
    """Return the metre that a verse has in the file, if this run does not mark that metre and the pattern still fits.

    A verse that scans without a flag in the metre of this run is in that metre, whatever the file says.
    """
    verse, result = scanned
    patterns = earlier_patterns(source, verse)
    if result.status in ("scanned", "skipped") or any(is_marked_by_run(source, each) for each in patterns):
        return None
    for pattern in patterns:
        fitted = _fitted(scanner_for(source.options.model), verse, pattern)
        # A correction by hand may contradict the quantities. It yields only to a reading in the metre of this run.
        if fitted.has_feet and not (fitted.reason and result.met):
            return metre_of_pattern(pattern).name
    return None


def _as_checked(source: Source, scanned: VerseResult, verdict: _Verdict) -> Scansion:
    """Return the verse scanned with the editor's pattern."""
    verse, unchecked = scanned.verse, in_full(scanned.result, source.options)
    pattern = read_pattern(verdict.pattern or "")
    if verdict.pattern and not pattern:
        return Scansion(verse.text, "checked", MISFIT, f"{verdict.pattern} is no pattern of any metre")
    is_in_feet_only = source.options.lines != "l" and not (verdict.is_override or verdict.digests.words)
    if pattern and OPEN in pattern and is_in_feet_only and not unchecked.fragment:
        pattern = _completed(source, verse.text, pattern)
    if pattern and unchecked.fragment and unchecked.met == pattern:
        result = unchecked._replace(status="checked", reason="", detail="")
    else:
        result = _fitted(scanner_for(source.options.model), verse, pattern)
    is_contrary = result.detail == CONTRADICTS if pattern else unchecked.status == "scanned"
    if is_contrary and digest(verse.text) == verdict.digests.insisted:
        result = result._replace(reason="", detail=INSISTED)
    has_changed = verdict.digests.words not in ("", digest_of_words(verse.text))
    return _proofread_again(result, unchecked) if has_changed else result


def _proofread_again(checked: Scansion, unchecked: Scansion) -> Scansion:
    """Return a *checked* verse with the fault, if any, that the scanner finds in it when it has no verdict."""
    if checked.reason or unchecked.status not in ("doubtful", "failed") or unchecked.reason == "close-rival":
        return checked  # A close rival is no fault of the words, and the editor has made that choice.
    detail = f"{unchecked.detail}; its words have changed since it was checked"
    trace = checked.trace or unchecked.trace
    return checked._replace(reason=unchecked.reason, detail=detail, word=unchecked.word, trace=trace)


def _completed(source: Source, text: str, pattern: str) -> str:
    """Return *pattern* with its ``?`` feet filled in from the syllables of a whole verse, if that can be done.

    A checked ``lb`` without a note has its pattern only in its feet, and a foot that is retyped loses its tags.
    """
    scanner = scanner_for(source.options.model)
    feet = zip(pattern.split(FOOT_BREAK), metre_of_pattern(pattern).forms, strict=True)
    choices = [list(forms) if foot == OPEN else [foot] for foot, forms in feet]
    if prod(map(len, choices)) > _MOST_COMPLETIONS:
        return pattern
    fitted = (fit(scanner, text, FOOT_BREAK.join(each)) for each in product(*choices))
    costs = {each.met: each.reading.cost for each in fitted if each.met and each.reading and not each.reason}
    return min(costs, key=costs.__getitem__, default=pattern)


def _fitted(scanner: Scanner, verse: Verse, pattern: str | None) -> Scansion:
    """Fit *pattern* to the verse, or to the verse without an exclamation if it fits that better."""
    whole = fit(scanner, verse.text, pattern, verse.gaps)
    found = [whole]
    for span in exclamations.candidates([line.text for line in verse.lines]) if pattern else ():
        part = fit(scanner, blanked(verse.text, span), pattern, verse.gaps)
        if part.reading and not part.reason:
            found.append(exclamations.restored(part, verse.text, span))
    return min(found, key=lambda each: (bool(each.reason), each.reading.cost if each.reading else 0))


def _if_stale(source: Source, scanned: VerseResult, verdict: _Verdict, result: Scansion) -> Iterator[str]:
    """Yield a notice if a verse that the editor called unmetrical now scans."""
    if not verdict.pattern and scanned.result.status == "scanned" and result.detail != INSISTED:
        said = "the override says none" if verdict.is_override else "it is checked as unmetrical"
        place = source.citation(scanned.verse.lines[0].element)
        yield f"{place}: {said}, but the verse now scans: {scanned.result.met}"


def _if_completed(source: Source, scanned: VerseResult, verdict: _Verdict, result: Scansion) -> Iterator[str]:
    """Yield a notice if feet of a verdict were lost, and have been filled in."""
    if OPEN in (verdict.pattern or "") and result.met and OPEN not in result.met:
        place = source.citation(scanned.verse.lines[0].element)
        yield (
            f"{place}: the checked verse had lost feet; by its syllables {verdict.pattern} is now {result.met}; "
            "if that was not your verdict, use settle --pattern"
        )


def _if_replaced(source: Source, scanned: VerseResult) -> Iterator[str]:
    """Yield a notice if an unchecked line had another pattern than it gets now.

    That may have been a correction by hand. The file cannot tell it from the pattern of an earlier text or model.
    """
    verse, result = scanned
    new = result.met
    for line in verse.lines if result.status != "skipped" and not source.refresh.reopened else ():
        for old in sorted(source.refresh.earlier.get(line.element, ())):
            if old != new and not _agrees(exact_pattern(old), new):
                yield (
                    f"{source.citation(line.element)}: the line is not checked, so annotate replaces its pattern {old} "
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
    # A line that is no verse and has a numeral is rather a date in prose than a verse that lacks the numeral's words.
    is_prose = result.reason == "other-metre" and all(why.endswith(UNWRITTEN_NUMERAL) for why in verse.doubts)
    if is_prose or result.reason in ("not-greek", "not-in-text"):
        return result
    doubt = Scansion(verse.text, "doubtful", "unread-markup", "; ".join(verse.doubts))
    return result._replace(status=doubt.status, reason=doubt.reason, detail=doubt.detail) if result.reading else doubt


def _usable_keys(source: Source, scanned: VerseResult, rows: dict[str, list[str]], found: Corrected) -> list[str]:
    """Return the keys of the overrides that give this verse a pattern. A refused row gets a notice in *found*."""
    overrides, verse = source.options.overrides, scanned.verse
    keys = override_keys(source, verse, rows) if rows else []
    found.used_overrides.update(keys)
    usable = []
    for key in keys:
        if key not in overrides:
            objection = "the overrides accept a mend, which only settle --from applies"
        elif isinstance(overrides, Overrides) and overrides.is_for_another(key, verse.text):
            objection = f"{CHANGED}, so the override is not applied"
        else:
            usable.append(key)
            continue
        found.notices.append(f"{source.citation(verse.lines[0].element)}: {objection}")
    return usable


def _verdict(source: Source, scanned: VerseResult, keys: list[str], found: Corrected) -> _Verdict | None:
    """Return the verdict on a verse, if any. A pattern in the file wins over an override, with a notice in *found*."""
    refresh, overrides = source.refresh, source.options.overrides
    lines = [line.element for line in scanned.verse.lines]
    in_file = [refresh.checked[line] for line in lines if line in refresh.checked]
    given = [overrides[key] for key in keys]
    if not (in_file or given):
        return None
    real = lines[0].get("real", "")
    if given and lines[0].get("met") is not None and read_pattern(real) and not refresh.reopened:
        in_file = in_file or [real]  # No attribute is free for the override.
    patterns = _joined([value for value in in_file if value])
    digests = next((refresh.digests[line] for line in lines if line in refresh.digests), Digests())
    if given and patterns and read_pattern(given[0] or "") != read_pattern(patterns[0]):
        found.notices.append(f"{source.name}: the override for {keys[0]} yields to the pattern in the file")
    elif isinstance(overrides, Overrides) and (quoted := next(filter(None, map(overrides.quoted_verse, keys)), "")):
        digests = Digests(digest_of_words(quoted), digest(quoted))
    return _Verdict([*patterns, *given, *in_file][0], digests, is_override=bool(keys))


def _joined(patterns: list[str]) -> list[str]:
    """Merge the patterns of the lines of a split verse. Each ``lb`` has ``?`` for the feet of the others."""
    feet = [pattern.split(FOOT_BREAK) for pattern in patterns]
    if len(set(map(len, feet))) != 1:
        return patterns
    return [FOOT_BREAK.join(next((foot for foot in same if foot != OPEN), OPEN) for same in zip(*feet, strict=True))]


def exact_reference(source: Source, verse: Verse) -> str:
    """Return the reference of a verse. In a file of several works, it follows the work's number: ``work2:1.1``."""
    reference, works = source.references[verse.lines[0].element], source.works
    has_several = next(reversed(works.values())).ordinal > 1 or works[verse.setting.poem].ordinal > 1
    return f"work{works[verse.setting.poem].ordinal}:{reference}" if has_several else reference


def override_keys(source: Source, verse: Verse, rows: dict[str, list[str]]) -> list[str]:
    """Return the keys that name a verse, the most exact first. *rows* is the result of :func:`keys_by_reference`."""
    names = [exact_reference(source, verse)]
    for line in (each.element for each in verse.lines):
        names += filter(None, (source.references[line], line.get(XML_ID), line.get("id")))
    keys = (key for name in dict.fromkeys(names) for key in rows.get(name, ()))
    return sorted(keys, key=lambda key: key in names)  # A key with a file name is more exact than one without.
