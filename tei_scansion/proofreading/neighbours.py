"""Find the known words that a printed word may be a slip for."""

from collections.abc import Iterator
from functools import lru_cache
from heapq import nsmallest
from typing import NamedTuple

from tei_scansion.greek.letters import ELIDED, VOWELS, Mark
from tei_scansion.lexicon.dictionary import WordForm
from tei_scansion.proofreading import costs
from tei_scansion.proofreading.vocabulary import Vocabulary

_TEMPORAL_AUGMENTS = {"α": "η", "ε": "η", "ο": "ω", "η": "αε", "ω": "ο"}
_WORDS_KEPT = 5_000
_MOST = 6  #: So many neighbours of a word are returned.


class Neighbour(NamedTuple):
    """A known word that one slip would turn into the printed word."""

    cost: float  #: How unlikely it is that this word was meant and that the slip was made, in nats.
    form: WordForm


@lru_cache(maxsize=_WORDS_KEPT)
def neighbours(vocabulary: Vocabulary, form: WordForm, slip_limit: float) -> list[Neighbour]:
    """Return the likeliest few neighbours of *form* in order. No slip that costs more than *slip_limit* is tried."""
    found = []
    for slip, at, end, meant in _slips(vocabulary, form.letters, slip_limit):
        letters = form.letters[:at] + meant + form.letters[end:]
        if letters in vocabulary.dictionary:
            # A letter that takes the place of another takes its marks, and two that change places keep theirs.
            moved = form.marks[at:end][::-1] if len(meant) == end - at else (0,) * len(meant)
            marks = form.marks[:at] + moved + form.marks[end:]
            for other, cost in vocabulary.forms(letters).items():
                found.append(Neighbour(slip + cost + _cost_of_marks(marks, other.marks), other))
    variants = [(costs.POETIC_VARIANT, letters) for letters in _with_other_augment(form.letters)]
    for slip, letters in [*variants, (costs.WRONG_MARK, form.letters)] if any(form.marks) else variants:
        found += (Neighbour(slip + cost, other) for other, cost in vocabulary.forms(letters).items())
    cheapest = {each.form: each for each in sorted(found, reverse=True) if each.form != form}
    return nsmallest(_MOST, cheapest.values())


def _slips(vocabulary: Vocabulary, letters: str, slip_limit: float) -> Iterator[tuple[float, int, int, str]]:
    """Yield the cost of each slip, the start and the end of the letters that it printed, and what was meant."""
    letters = letters.removesuffix(ELIDED)
    for at in range(len(letters) + 1):
        if not vocabulary.dictionary.has_start(letters[:at]):
            return  # No known word starts so, and therefore the slip lies further to the left.
        before, letter, after = letters[at - 1 : at], letters[at : at + 1], letters[at + 1 : at + 2]
        for printed in dict.fromkeys(["", letter]):
            for cost, meant in vocabulary.letter_costs.slips(printed):
                if cost > slip_limit:
                    break
                yield cost, at, at + len(printed), meant
        if letter and letter not in VOWELS:
            if letter == before:
                yield costs.POETIC_VARIANT, at, at + 1, ""
            elif before in VOWELS and after in VOWELS:
                yield costs.POETIC_VARIANT, at, at, letter
        if after and slip_limit >= costs.TRANSPOSITION:
            yield costs.TRANSPOSITION, at, at + 2, after + letter


def _with_other_augment(letters: str) -> list[str]:
    """Return the letters of the word with an augment, or without its own."""
    if letters[0] not in VOWELS:
        return ["ε" + letters] if len(letters.removesuffix(ELIDED)) > 1 else []
    others = [vowel + letters[1:] for vowel in _TEMPORAL_AUGMENTS.get(letters[0], "") if len(letters) > 3]
    return [*others, letters[1:]] if letters[0] == "ε" and len(letters) > 2 else others


def _cost_of_marks(printed: tuple[int, ...], known: tuple[int, ...]) -> float:
    """Return the cost of the marks that a mend must change as well. A diphthong may draw them to the next letter."""
    if printed == known or not any(printed):
        return 0
    ours, theirs = ([at for at, bits in enumerate(marks) if bits & Mark.ACCENT] for marks in (printed, known))
    is_near = not ours or (bool(theirs) and abs(ours[0] - theirs[0]) <= 1)
    return costs.NEARLY_SAME_MARKS if is_near else costs.OTHER_MARKS
