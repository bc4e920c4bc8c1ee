"""Give a verse that scans its status, by the cost of its best reading and by how near the next one comes."""

from collections import Counter
from dataclasses import replace

from tei_scansion.base.signs import LONG
from tei_scansion.greek.styles import ATTIC
from tei_scansion.metre.metres import TRIMETER
from tei_scansion.metre.model import Limits
from tei_scansion.metre.patterns import ANAPAEST
from tei_scansion.metre.search import Reading
from tei_scansion.verse.diagnosis import NUMBERS
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import Trace


def judge(text: str, trace: Trace, limits: Limits) -> Scansion:
    """Return the best reading of *trace* as ``scanned``, or ``doubtful`` if it has a close rival or is too costly."""
    close = [each for each in trace.readings if each.cost - trace.readings[0].cost < (limits.margin or 1)]
    is_tragic = limits.doubts_anapaests and trace.style == ATTIC and trace.metre is TRIMETER
    if is_tragic:
        lawful = [each for each in close if _unlawful_anapaest(trace, each) is None]
        if lawful and lawful[0] is not close[0]:
            trace = replace(trace, readings=lawful + trace.readings[len(close) :])
        close = lawful or close
    best = close[0]
    for other in close[1:]:
        if other.pattern is not best.pattern and not _is_far_fetched(other, best, limits.far_fetched):
            word, choice = _choice(trace, best, other)
            return Scansion(text, "doubtful", "close-rival", f"{word}: {choice}", best, trace, word=word)
    is_rare = best.cost > limits.rare and (best.has_caesura or best.cost > limits.rare + limits.excused)
    if is_rare or (best.cost > limits.stretch and _stretches_a_vowel(best, limits.stretch)):
        return Scansion(text, "doubtful", "rare-licence", trace.strain(best), best, trace)
    if is_tragic and (token := _unlawful_anapaest(trace, best)) is not None:
        word = trace.spelling(token)
        detail = f"an anapaest after the first foot in {word}, which tragedy allows only in a name"
        return Scansion(text, "doubtful", "rare-licence", detail, best, trace, word=word)
    return Scansion(text, "scanned", "", "", best, trace)


def _unlawful_anapaest(trace: Trace, reading: Reading) -> int | None:
    """Return the token in which an anapaest starts that is neither in the first foot nor in a name, if there is one."""
    for foot, start in zip(reading.pattern.feet[1:], reading.pattern.foot_starts[1:], strict=True):
        if foot == ANAPAEST:
            tokens = [syllable.token for syllable in reading.division.syllables[start : start + len(foot)]]
            if not any(_is_name(trace, token) for token in tokens):
                return tokens[0]
    return None


def _is_name(trace: Trace, token: int) -> bool:
    entry = trace.division.tokens[token].entry
    return trace.spelling(token)[:1].isupper() or bool(entry and entry.is_name)


def _is_far_fetched(rival: Reading, best: Reading, limit: int) -> bool:
    """Whether a rival needs a false quantity, or a licence that the poet does not take, which *best* does without.

    That is a single choice that costs more than *limit*, and more than any choice that only *best* needs.
    """
    theirs, ours = _choice_costs(rival), _choice_costs(best)
    return max(theirs - ours, default=0) > max(limit, *(ours - theirs), 0)


def _choice_costs(reading: Reading) -> Counter[int]:
    return Counter([*reading.costs, *(each.cost for each in reading.division.redivisions)])


def _stretches_a_vowel(reading: Reading, most: int) -> bool:
    """Whether a short vowel inside a word counts as long at a cost above *most*. The verse's first syllable may.

    Homer lengthens freely at the end of a word. Inside one he has set forms, so anything else is likelier a misprint.
    """
    return any(
        cost > most and not syllable.is_final and syllable.context and syllable.context.if_long == "lengthening"
        for syllable, cost in zip(reading.division.syllables[1:], reading.costs[1:], strict=False)
    )


def _choice(trace: Trace, best: Reading, rival: Reading) -> tuple[str, str]:
    """Return the word in which two readings differ, and what the editor has to decide about it."""
    ours, theirs = best.division, rival.division
    for token, (one, other) in enumerate(zip(ours.forms, theirs.forms, strict=True)):
        if one.size != other.size:
            counts = [NUMBERS[size] if size < len(NUMBERS) else size for size in (one.size, other.size)]
            return trace.spelling(token), f"{counts[0]} syllable{'s' * (one.size > 1)} or {counts[1]}"
        if (token in ours.merged) != (token in theirs.merged):
            return trace.spelling(token), f"sounded with {trace.spelling(token + 1)} or apart from it"
    # The readings have the same syllables. Of those whose quantity differs, name the costliest in either reading.
    rows = zip(best.pattern.quantities, rival.pattern.quantities, best.costs, rival.costs, strict=False)
    _, number = max(((max(costs), n) for n, (one, other, *costs) in enumerate(rows) if one != other), default=(0, 0))
    syllable = ours.syllables[number]
    weights = "long or short" if best.pattern.quantities[number] == LONG else "short or long"
    return trace.spelling(syllable.token), f"the syllable with {syllable.vowel} {weights}"
