"""The status of a verse that scans, by the cost of its best reading and its lead."""

from tei_scansion.base.signs import LONG
from tei_scansion.metre.model import Limits
from tei_scansion.metre.search import Reading
from tei_scansion.verse import layout
from tei_scansion.verse.diagnosis import NUMBERS
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import Trace


def judge(text: str, trace: Trace, limits: Limits) -> Scansion:
    best = trace.readings[0]
    for other in trace.readings[1:]:
        if other.cost - best.cost >= (limits.margin or 1):
            break
        if other.pattern is not best.pattern:
            word, choice = _choice(trace, best, other)
            return Scansion(text, "doubtful", "close-rival", f"{word}: {choice}", best, trace, word=word)
    is_rare = best.cost > limits.rare and (best.has_caesura or best.cost > limits.rare + limits.excused)
    if is_rare or (best.cost > limits.stretch and _stretches_a_vowel(best, limits.stretch)):
        return Scansion(text, "doubtful", "rare-licence", trace.strain(best), best, trace)
    return Scansion(text, "scanned", "", "", best, trace)


def _stretches_a_vowel(reading: Reading, most: int) -> bool:
    """Homer lengthens at the end of a word. Inside one he has set forms, so anything else is likelier a misprint."""
    division = reading.division
    for syllable, cost in enumerate(reading.pattern.pick(division.costs)):
        if syllable and cost > most:
            token, number = layout.places(division)[syllable]
            if any(context.if_long == "lengthening" for context in division.forms[token].contexts[number : number + 1]):
                return True
    return False


def _choice(trace: Trace, best: Reading, rival: Reading) -> tuple[str, str]:
    """The word on which two readings part, and what is to be decided in it."""
    ours, theirs = best.division, rival.division
    for token, (one, other) in enumerate(zip(ours.forms, theirs.forms, strict=True)):
        if one.size != other.size:
            counts = [NUMBERS[size] if size < len(NUMBERS) else size for size in (one.size, other.size)]
            return trace.spelling(token), f"{counts[0]} syllable{'s' * (one.size > 1)} or {counts[1]}"
        if (token in ours.merged) != (token in theirs.merged):
            return trace.spelling(token), f"sounded with {trace.spelling(token + 1)} or apart from it"
    # Of the syllables that they weigh differently, the one whose weight the words leave most open.
    signs = zip(best.pattern.quantities, rival.pattern.quantities, strict=True)
    costs = zip(best.pattern.pick(ours.costs), rival.pattern.pick(theirs.costs), strict=True)
    rows = enumerate(zip(signs, costs, strict=False))
    _, syllable = max(((max(both), n) for n, ((one, other), both) in rows if one != other), default=(0, 0))
    token, number = layout.places(ours)[syllable]
    form = ours.forms[token]
    weights = "long or short" if best.pattern.quantities[syllable] == LONG else "short or long"
    return trace.spelling(token), f"the syllable with {form.word.letters[slice(*form.nuclei[number])]} {weights}"
