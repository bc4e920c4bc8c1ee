"""What ``explain`` prints: how the scanner came to its result."""

import unicodedata
from collections.abc import Iterator

from tei_scansion.greek.rules import RULES
from tei_scansion.metre.model import Limits
from tei_scansion.metre.notation import to_unicode
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible

_RIVALS_SHOWN = 5


def shown_syllables(result: Scansion) -> list[str]:
    """The syllables for display: composed, in Greek letters, and with one space after a word."""
    pieces = result.greek_syllables()
    return [unicodedata.normalize("NFC", legible(piece)) + " " * piece[-1:].isspace() for piece in pieces]


def _width(text: str) -> int:
    return sum(not unicodedata.combining(character) for character in text)


def explain(result: Scansion, thorough: Scansion, limits: Limits) -> Iterator[str]:
    """*thorough* is the same verse, scanned with a wider search for rivals."""
    if result.met:
        yield from _marked_verse(result)
        yield ""
        yield from _syllable_table(result)
    else:
        yield legible(result.text)
    yield ""
    facts = {"status": result.status + (f" ({result.reason})" if result.reason else ""), "why": result.detail}
    if result.met:
        variant = f", variant {result.variant.index} {result.variant.letters}" if result.variant else ""
        features = {
            "bucolic diaeresis": result.bucolic_diaeresis,
            "spondaic fifth foot": result.spondaic_fifth,
            "breach of Hermann's bridge": result.breaches_hermann,
        }
        facts["pattern"] = f"{to_unicode(result.met)}  {result.met}  {result.metre}{variant}"
        facts["caesurae"] = ", ".join(result.caesurae) or "none"
        facts["also"] = ", ".join(name for name, present in features.items() if present)
        facts["cost"] = f"{result.cost} (doubtful above {limits.rare / 10}, refused above {limits.ceiling / 10})"
    if result.trace:
        facts["by rule"] = f"{to_unicode(result.trace.division.symbols)}  (? is left to evidence and metre)"
        facts["states"] = f"automaton {result.trace.automaton}: {' → '.join(result.states)}"
    yield from (f"{name:9} {value}" for name, value in facts.items() if value)
    if result.trace:
        yield from _rivals(result, thorough)


def _marked_verse(result: Scansion) -> Iterator[str]:
    signs = line = ""
    syllables = result.syllables
    for index, (text, syllable) in enumerate(zip(shown_syllables(result), syllables, strict=True)):
        if index and syllable.foot != syllables[index - 1].foot:
            signs, line = signs + "|", line + "|"
        signs += to_unicode(syllable.quantity).center(_width(text.rstrip())).ljust(_width(text))
        line += text
    yield signs.rstrip()
    yield line.rstrip()


def _syllable_table(result: Scansion) -> Iterator[str]:
    for text, syllable in zip(shown_syllables(result), result.syllables, strict=True):
        padded = text + " " * (10 - _width(text))
        yield f"{syllable.foot}  {padded} {to_unicode(syllable.quantity)}  {', '.join(syllable.rules)}"
    yield ""
    for name in dict.fromkeys(rule for syllable in result.syllables for rule in syllable.rules if rule in RULES):
        yield f"{name}: {RULES[name].sentence}"


def _rivals(result: Scansion, thorough: Scansion) -> Iterator[str]:
    trace = thorough.trace
    seen = {result.met}
    for reading in trace.readings if trace else ():
        if trace and reading.pattern.met not in seen and len(seen) <= _RIVALS_SHOWN:
            seen.add(reading.pattern.met)
            label = "rival" if result.met else "refused"
            yield f"{label:9} {to_unicode(reading.pattern.met)}  cost {reading.cost / 10}: {trace.strain(reading)}"
    if len(seen) == 1 and result.met:
        yield f"{'rival':9} none within reach"
