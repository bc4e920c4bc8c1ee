"""Write what ``explain`` prints: first the result in plain words, then how the scanner came to it."""

from collections.abc import Iterable, Iterator
from textwrap import wrap

from tei_scansion.base import flags
from tei_scansion.base.signs import OPEN
from tei_scansion.edition.findings import is_flagged
from tei_scansion.greek.rules import RULES
from tei_scansion.greek.words import WORD
from tei_scansion.metre.model import Limits
from tei_scansion.metre.notation import to_unicode
from tei_scansion.output import choices
from tei_scansion.output.drawing import marked, shown_syllables, width
from tei_scansion.scanning.passages import SPOKEN_VERSE
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.verse.laws import LAWS
from tei_scansion.verse.scansion import Scansion

_COLUMNS = 80
_LABEL_WIDTH = 10
_RIVALS_SHOWN = 5
_NO_BREAK = "\N{NO-BREAK SPACE}"
_STATUSES = {
    "scanned": "One reading clearly wins.",
    "doubtful": "This is the best reading.",
    "failed": "No reading fits.",
    "partial": "The verse is incomplete.",
    "checked": "The editor has settled this verse.",
}
#: Most verses use these licences, so they are named only in the table of syllables.
_COMMON_LICENCES = ("elision", "stop-liquid-long", "adscript")


def explain(result: Scansion, scanner: Scanner, *, on_stone: bool = False) -> Iterator[str]:
    """Yield the lines that explain one verse."""
    yield from marked(result, _COLUMNS) if result.has_feet else wrap("".join(shown_syllables(result)), _COLUMNS)
    yield ""
    yield from _labelled(facts(result))
    if is_flagged(result):
        yield from _choices(result, scanner, on_stone)
    if result.has_feet:
        yield from _syllable_table(result)
    if result.trace and result.status not in ("partial", "skipped") and result.reason != "lacuna":
        yield ""
        yield from _labelled(_search(result, scanner))


def facts(result: Scansion) -> list[tuple[str, str]]:
    """Return what there is to say of the verse itself, as pairs of a label and a text. Either may be empty."""
    return [*_outcome(result), *_features(result)]


def _labelled(pairs: Iterable[tuple[str, str]]) -> Iterator[str]:
    """Lay out pairs of a label and a text in two columns. A pair whose text is empty is left out."""
    for label, text in pairs:
        lines = wrap(text, _COLUMNS - _LABEL_WIDTH, break_on_hyphens=False)
        yield from (
            f"{'' if n else label:{_LABEL_WIDTH}}{line.replace(_NO_BREAK, ' ')}" for n, line in enumerate(lines)
        )


def _outcome(result: Scansion) -> Iterator[tuple[str, str]]:
    """Yield the labelled facts about the status, the metre and the pattern of the verse."""
    sentence = _STATUSES.get(result.status) or f"The line is {flags.SKIPS[result.reason]}."
    if result.status == "doubtful" and not result.met:
        sentence = flags.DOUBTS[result.reason]
    yield "status", f"{result.status}{f' ({result.reason})' * bool(result.reason)}. {sentence}"
    yield "why", result.detail
    if result.detail in SPOKEN_VERSE:
        yield "", "--metre all marks every metre that the tool knows."
    if met := result.met:
        variant = f", variant {result.variant.index} {result.variant.letters}" if result.variant else ""
        yield "metre", f"{result.metre}{variant}"
        yield "pattern", f"{to_unicode(met)}  {met}"
        yield "", f"{OPEN} is a foot that is not wholly there and settled." * (OPEN in met)
    elif result.status == "partial":
        yield "metre", f"{result.metre}; too little is there to settle a foot"
    elif result.status == "checked" and not result.reason:
        yield "pattern", "none: it is left as unmetrical"
    elif result.status == "failed" and result.trace:
        yield "metre", f"tried as a {result.trace.metre.name}"
        yield "syllables", "-".join(choices.likeliest_syllables(result)).replace(" -", " ")


def _word_at(syllables: list[str], number: int) -> str:
    """Return the word in which the syllable with this *number*, counted from 0, ends."""
    end = len("".join(syllables[: number + 1]))
    return [word[0] for word in WORD.finditer("".join(syllables)) if word.start() < end][-1]


def _features(result: Scansion) -> Iterator[tuple[str, str]]:
    """Yield the labelled facts about the caesurae, the licences and the broken laws of a whole verse."""
    if not result.reading:
        return
    syllables = shown_syllables(result)
    main = result.main_caesura
    others = [name for name in result.caesurae if not main or name != main[0]]
    others += ["bucolic diaeresis"] * result.bucolic_diaeresis
    chief = f"{main[0]}, after {_word_at(syllables, main[1] - 1)}" if main else "no main one"
    yield "caesura", chief + f"; also {', '.join(others)}" * bool(others)
    yield "also", "spondaic fifth foot" * result.spondaic_fifth
    for number, name in enumerate(name for name in result.licences if name not in _COMMON_LICENCES):
        words = dict.fromkeys(_word_at(syllables, n) for n, each in enumerate(result.syllables) if name in each.rules)
        yield "licences" * (not number), f"{', '.join(words)} ({name}): {RULES[name].sentence}"
    yield "breaks", ", ".join(LAWS[name].title for name in result.breaches)


def _choices(result: Scansion, scanner: Scanner, on_stone: bool) -> Iterator[str]:
    """Yield the word at fault, and then the verse as its rival and each of its mends would scan it."""
    word, mends = choices.mends(scanner, result, on_stone)
    yield from _labelled([("word", word or "")])
    shown = [("mend", f"{mend.printed} → {mend.mended}", mended) for mend, mended in mends]
    if rival := choices.rival(result):
        shown.insert(0, ("rival", to_unicode(rival.met or ""), rival))
    for label, text, other in shown:
        yield from _labelled([(label, text)])
        yield from (" " * _LABEL_WIDTH + line for line in marked(other, _COLUMNS - _LABEL_WIDTH))


def _syllable_table(result: Scansion) -> Iterator[str]:
    """Yield a row for each syllable with the rules that bear on it, and then the meaning of those rules."""
    signs = (result.met or "").replace("|", "")
    texts = [text for text, sign in zip(shown_syllables(result), signs, strict=True) if sign != OPEN]
    yield "\nfoot  syllable     rule"
    for text, syllable in zip(texts, result.syllables, strict=True):
        padded = text + " " * (10 - width(text))
        yield f"{syllable.foot:>4}  {padded} {to_unicode(syllable.quantity)} {', '.join(syllable.rules)}"
    yield ""
    for name in dict.fromkeys(rule for syllable in result.syllables for rule in syllable.rules if rule in RULES):
        yield from wrap(f"{name}: {RULES[name].sentence}", _COLUMNS, subsequent_indent="  ")


def _search(result: Scansion, scanner: Scanner) -> Iterator[tuple[str, str]]:
    """Yield the labelled facts about the search: the cost, the rivals that a wider search finds, and the states."""
    if not (trace := result.trace):
        return
    if result.cost is not None:
        yield "cost", f"{result.cost}. {_scale(scanner.model.limits)}"
    wider = Scanner(scanner.model, thorough=True).scan(result.text, trace.metre, style=trace.style).trace or trace
    seen = {result.met}
    for reading in wider.readings:
        if reading.pattern.met not in seen and len(seen) <= _RIVALS_SHOWN:
            seen.add(reading.pattern.met)
            text = f"{to_unicode(reading.pattern.met)}  cost {reading.cost / 10}: {wider.strain(reading)}"
            yield "rival" if result.met else "refused", text
    if len(seen) == 1 and result.met:
        yield "rival", "none within reach"
    yield "by rule", f"{to_unicode(trace.division.symbols)}  (? is left to evidence and metre)"
    yield "states", f"automaton {trace.automaton}: {f'{_NO_BREAK}→ '.join(result.states)}"


def _scale(limits: Limits) -> str:
    return (
        "All that is unusual in a reading adds to its cost, and the cheapest reading wins. "
        f"It is doubtful above {limits.rare / 10} and refused above {limits.ceiling / 10}."
    )
