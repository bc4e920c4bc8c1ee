"""What an editor can choose from for a flagged verse, as ``explain`` and the report show it."""

from itertools import pairwise

from tei_scansion.lexicon.costs import NEVER
from tei_scansion.metre import recovery
from tei_scansion.metre.patterns import PATTERNS
from tei_scansion.output.drawing import SHOWN
from tei_scansion.output.messages.scans import close_rival
from tei_scansion.proofreading.mends import Mend, propose
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.verse import layout
from tei_scansion.verse.scansion import Scansion


def is_flagged(result: Scansion) -> bool:
    """Failed, doubtful, or checked with a pattern that no longer fits."""
    return bool(result.reason) and result.status not in ("skipped", "partial")


def rival(result: Scansion) -> Scansion | None:
    """The verse as its close rival reads it."""
    met = close_rival(result)
    readings = result.trace.readings if result.trace else ()
    return next((result._replace(reading=reading) for reading in readings if reading.pattern.met == met), None)


def mends(scanner: Scanner, result: Scansion, on_stone: bool) -> tuple[str | None, list[tuple[Mend, Scansion]]]:
    """The word at fault, and each mend with the verse as it would then scan."""
    word, found = propose(scanner, result, on_stone=on_stone)
    style = result.trace.style if result.trace else ""
    return word, [
        (mend, scanner.scan(mend.text, PATTERNS[mend.met].metre, style=style, on_stone=on_stone)) for mend in found
    ]


def likeliest_syllables(result: Scansion) -> list[str]:
    """The syllables before any pattern is laid on them."""
    if not (trace := result.trace):
        return []
    symbols = trace.division.symbols
    cuts = layout.cuts(trace.division, trace.starts, symbols, range(1, len(symbols)))
    return [SHOWN[trace.verse[start:end]] for start, end in pairwise([0, *cuts, len(trace.verse)])]


def syllable_counts(result: Scansion) -> tuple[int, int] | None:
    """The fewest and the most syllables that the verse can be read with, if it has been divided."""
    if not result.trace:
        return None
    division = result.trace.division
    merges = [redivision.merges for redivision in recovery.possible_redivisions(division, NEVER)]
    fewer, more = (min(merges.count(kind), recovery.MOST_REDIVISIONS) for kind in (True, False))
    return len(division.symbols) - fewer, len(division.symbols) + more
