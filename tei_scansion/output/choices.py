"""Work out what ``explain`` and the report offer for a flagged verse: its rival, its mends and its syllables."""

from itertools import pairwise

from tei_scansion.lexicon.costs import NEVER
from tei_scansion.metre import recovery
from tei_scansion.output.drawing import shown
from tei_scansion.proofreading.mends import Mend, propose, scanning_like
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.verse import layout
from tei_scansion.verse.scansion import Scansion, close_rival


def rival(result: Scansion) -> Scansion | None:
    """Return the verse scanned with its second-best pattern, or None if that pattern is not worth showing."""
    met = close_rival(result)
    readings = result.trace.readings if result.trace else ()
    return next((result._replace(reading=reading) for reading in readings if reading.pattern.met == met), None)


def mends(scanner: Scanner, result: Scansion, on_stone: bool) -> tuple[str | None, list[tuple[Mend, Scansion]]]:
    """Return the word at fault, and each mend together with the scansion of the mended verse."""
    word, found, _ = propose(scanner, result, on_stone=on_stone)
    scan = scanning_like(scanner, result, on_stone)
    return word, [(mend, scan(mend.text)) for mend in found]


def likeliest_syllables(result: Scansion) -> list[str]:
    """Return the syllables of the verse's likeliest division. A failed verse has these, though it has no pattern."""
    if not (trace := result.trace):
        return []
    symbols = trace.division.symbols
    cuts = layout.cuts(trace.division, trace.starts, symbols, range(1, len(symbols)))
    return [shown(trace.verse[start:end]) for start, end in pairwise([0, *cuts, len(trace.verse)])]


def syllable_counts(result: Scansion) -> tuple[int, int] | None:
    """Return the fewest and the most syllables that the verse can have, or None if it was never divided."""
    if not result.trace:
        return None
    division = result.trace.division
    merges = [redivision.merges for redivision in recovery.possible_redivisions(division, NEVER)]
    fewer, more = (min(merges.count(kind), recovery.MOST_REDIVISIONS) for kind in (True, False))
    return len(division.symbols) - fewer, len(division.symbols) + more
