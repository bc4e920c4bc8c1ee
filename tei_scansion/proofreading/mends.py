"""Find the word at fault in a flagged verse, and the small changes with which the verse would scan."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from operator import attrgetter
from typing import NamedTuple, Protocol

from tei_scansion.base.ranges import TextEdit
from tei_scansion.metre.metres import HEXAMETER, Metre
from tei_scansion.proofreading import costs
from tei_scansion.proofreading.doubts import find_doubt
from tei_scansion.proofreading.proof import Change, Printed, Proof
from tei_scansion.proofreading.vocabulary import Vocabulary
from tei_scansion.verse.layout import places
from tei_scansion.verse.scansion import Scansion, blanked
from tei_scansion.verse.trace import Trace, legible

#: The reasons that name a slip in the text, and then all those that one may be behind.
_MISPRINTED = ("suspect-letter", "suspect-word", "unknown-word")
_MENDABLE = (*_MISPRINTED, "too-short", "too-long", "unmetrical", "rare-licence", "close-rival")
MOST_MENDS = 3  #: So many mends are shown for one verse.
_MOST_TRIALS = 20  #: So many mended texts are scanned for one verse.
_SLACK = 1  #: A fault is also sought this many syllables outside the stretch in which the metre breaks.
_COST = attrgetter("cost")


class VerseScanner(Protocol):
    """What proofreading needs of the scanner. It cannot import the scanner, because the scanner calls it."""

    vocabulary: Vocabulary

    def scan(self, text: str, metre: Metre, *, style: str, on_stone: bool) -> Scansion: ...


class Mend(NamedTuple):
    """A small change with which a verse scans."""

    printed: str  #: The word as it is printed, or the two words.
    mended: str  #: What stands in its place after the change.
    text: str  #: The whole verse after the change.
    met: str  #: The pattern of the verse after the change.
    #: The edits that make the change in the file. There are none if it cannot be written safely, or without a file.
    edits: tuple[TextEdit, ...] = ()


class Proposal(NamedTuple):
    """What is wrong with a verse, and what would put it right."""

    word: str | None  #: The word at fault, as the edition prints it.
    mends: list[Mend]  #: The likeliest comes first.
    span: tuple[int, int] | None  #: The start and the end of the word in the text of the verse.


def propose(scanner: VerseScanner, result: Scansion, *, on_stone: bool = False) -> Proposal:
    """Return the word at fault and the mends for *result*. A verse that is likely to be sound gets no mend."""
    if result.status == "checked" and result.reason in _MENDABLE and result.trace:
        # Its words have changed since the verdict, so it is proofread as if it had none.
        result = scanning_like(scanner, result, on_stone)(result.text)
    trace = result.trace
    if trace is None or result.status == "scanned":
        return Proposal(result.word or None, [], None)
    proof = Proof(scanner.vocabulary, result.text, trace.verse)
    is_mendable = result.status in ("failed", "doubtful") and result.reason in _MENDABLE
    found = _best(scanning_like(scanner, result, on_stone), result, proof) if is_mendable else []
    if result.fault:  # A supplement is at fault, so the words that survive beside it are left alone.
        start, end = result.fault
        return Proposal(result.word, [mend for mend, each in found if start <= each.start < end], result.fault)
    changed = [each for each in proof.printed if found and found[0][1].start <= each.start < found[0][1].end]
    if len({each.form for each in changed}) == 1:
        culprit: Printed | None = changed[0]
    else:
        culprit = (_named_word(result, trace, proof) if is_mendable else None) or next(iter(changed), None)
    if culprit is None:
        return Proposal(result.word or None, [], None)
    span = culprit.start, culprit.end
    return Proposal(legible(result.text[slice(*span)]), [mend for mend, _ in found], span)


def scanning_like(scanner: VerseScanner, result: Scansion, on_stone: bool) -> Callable[[str], Scansion]:
    """Return a function that scans a mended text as *result* was scanned.

    It keeps the metre and the style, and leaves out the same exclamation, if one stands outside the metre.
    """
    trace = result.trace
    metre, style = (trace.metre, trace.style) if trace else (HEXAMETER, "")
    start, end = result.outside or (0, 0)
    exclamation = r"\s+".join(map(re.escape, result.text[start:end].split()))

    def scan(text: str) -> Scansion:
        spans = [match.span() for match in re.finditer(exclamation, text)] if exclamation else []
        outside = min(spans, key=lambda span: abs(span[0] - start), default=None)
        other = scanner.scan(blanked(text, outside), metre, style=style, on_stone=on_stone)
        return other._replace(text=text, outside=outside)

    return scan


def _best(scan: Callable[[str], Scansion], result: Scansion, proof: Proof) -> list[tuple[Mend, Change]]:
    """Scan the verse with each change, cheapest first, until no change can beat the printed text or the best mend."""
    is_wrong = _is_wrong(proof.vocabulary, result)
    limit = min(_cost(result, is_wrong), costs.DEAREST_MEND)
    found: list[tuple[float, Mend, Change]] = []
    tried = {result.text}
    first, last = _span_of_fault(result)
    for change in _in_order(proof, is_parted="diaeresis" in result.licences):
        if change.cost + costs.CHEAPEST_VERSE >= limit or len(tried) > _MOST_TRIALS:
            break
        if change.cost >= costs.LEAST_FOR_KNOWN_WORDS and (change.end < first or change.start > last):
            continue
        mend = applied(result.text, change)
        if mend.text in tried:
            continue
        tried.add(mend.text)
        other = scan(mend.text)
        is_still_wrong = _is_wrong(proof.vocabulary, other)
        is_blamed = is_still_wrong and other.word in ("", *mend.mended.split())
        # A mend of what was wrong is worth having, though the verse has a second fault or a choice of its own.
        may_be_doubtful = (is_wrong or change.cost < 0) and not is_blamed
        if other.met and (other.status == "scanned" or may_be_doubtful):
            cost = change.cost + _cost(other, is_still_wrong)
            found.append((cost, mend._replace(text=legible(mend.text), met=other.met), change))
            limit = min(limit, cost + costs.BEHIND_BEST_MEND)
    return [(mend, change) for cost, mend, change in sorted(found)[:MOST_MENDS] if cost < limit]


def _span_of_fault(result: Scansion) -> tuple[int, int]:
    """Return the offsets in the text between which a single fault must lie.

    It lies no later than where the metre breaks when the verse is read from its start, and no earlier than where it
    breaks when the verse is read from its end.
    """
    if result.reading or not result.trace:
        return 0, len(result.text)
    starts, (forward, backward) = result.trace.starts, result.trace.reach
    tokens = [token for token, _ in places(result.trace.division)]
    first, last = max(0, len(tokens) - backward - 1 - _SLACK), min(len(tokens) - 1, forward + _SLACK)
    return starts[tokens[first]], [*starts, len(result.text)][tokens[last] + 1] - 1


def _is_wrong(vocabulary: Vocabulary, result: Scansion) -> bool:
    """Tell whether the text is surely at fault, and not merely unusual."""
    if not (result.reading and result.trace):
        return True
    if result.status == "scanned":
        return False
    return result.reason in _MISPRINTED or bool(find_doubt(vocabulary, result.trace, result.reading))


def _cost(result: Scansion, is_wrong: bool) -> float:
    """Return how much speaks against a verse, in nats. A mend must cost less than the verse that it mends."""
    if result.cost is None:
        return costs.DEAREST_MEND
    if result.status == "scanned":
        return result.cost
    return result.cost + (costs.SURE_FAULT if is_wrong else costs.OTHER_DOUBT)


def _in_order(proof: Proof, is_parted: bool) -> Iterator[Change]:
    """Yield the changes, cheapest first.

    The changes to known words take long to find. An empty change with their least cost comes before them, so that a
    search that stops there never asks for them.
    """
    likely = sorted(proof.likely_changes(is_parted), key=_COST)
    cheap = bisect_left(likely, costs.LEAST_FOR_KNOWN_WORDS, key=_COST)
    yield from likely[:cheap]
    yield Change(costs.LEAST_FOR_KNOWN_WORDS, 0, 0, str)
    yield from sorted([*likely[cheap:], *proof.other_changes()], key=_COST)


def applied(text: str, change: Change) -> Mend:
    """Make *change* in *text*. The mend has no pattern yet, because it has not been scanned."""
    mended = change.mended()
    whole = text[: change.start] + mended + text[change.end :]
    return Mend(legible(text[change.start : change.end]), legible(mended), whole, "")


def _named_word(result: Scansion, trace: Trace, proof: Proof) -> Printed | None:
    """Return the word that the detail of *result* names. Of two alike, it is the one nearer to the trouble."""
    name = result.word or result.detail.rpartition(" ")[2]
    is_letter = result.reason == "suspect-letter"
    named = [each for each in proof.printed if (each.word.suspect if is_letter else legible(each.spelling) == name)]
    trouble = _place_of_trouble(result, trace)
    return min(named, key=lambda each: abs(each.start - trouble), default=None)


def _place_of_trouble(result: Scansion, trace: Trace) -> int:
    """Return the offset of the word at which the metre breaks, or that has the costliest syllable."""
    reading = result.reading
    syllable = max(range(len(reading.costs)), key=reading.costs.__getitem__) if reading else trace.reach[0]
    tokens = [token for token, _ in places(reading.division if reading else trace.division)]
    return trace.starts[tokens[min(syllable, len(tokens) - 1)]]
