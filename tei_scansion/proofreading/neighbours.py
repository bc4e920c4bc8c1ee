"""The words that a printed one may be a slip for, each with the cost of the slip and of the word."""

from collections.abc import Iterator
from functools import lru_cache
from heapq import nsmallest
from math import inf

from tei_scansion.greek.letters import ELIDED, VOWELS, Mark
from tei_scansion.greek.syllables import DIPHTHONGS
from tei_scansion.proofreading import costs, spelling
from tei_scansion.proofreading.known import WordForm, WordList

_SEEN_SLIP = 11.5  #: no rarer one may lead to a word that is not
_SURPRISE = 6.0  #: a letter that costs less gives no reason to coin a word
_TEMPORAL_AUGMENTS = {"α": "η", "ε": "η", "ο": "ω", "η": "αε", "ω": "ο"}
_MOST = 6

#: A cost, and the letters that take the place of ``[at:end]``. A plain tuple, since there are hundreds to a word.
_Edit = tuple[float, int, int, str]


@lru_cache(maxsize=20_000)
def neighbours(words: WordList, form: WordForm) -> list[tuple[float, WordForm]]:
    """The likeliest few, in order."""
    letters, knows = form.letters, words.knows
    is_known = words.has(form)
    # A slip stands no later than where the word parts from all that are known.
    places = range(min(words.known_start(letters), len(letters.removesuffix(ELIDED))) + 1)
    found = [
        each
        for edit in _edits(words, letters, places, costs.COMMON_SLIP if is_known else inf)
        if knows(letters[: edit[1]] + edit[3] + letters[edit[2] :])
        for each in _with_known_marks(words, _edited(form, edit), edit[0])
    ]
    for other in _augments(letters):
        found += ((costs.POETIC_VARIANT + cost, WordForm(other, marks)) for marks, cost in words.forms(other).items())
    if any(form.marks):
        found += ((costs.WRONG_MARK + cost, WordForm(letters, marks)) for marks, cost in words.forms(letters).items())
    if not is_known and min((cost for cost, other in found if other != form), default=inf) > words.cost(form):
        found += _coined(words, form)
    cheapest = {other: cost for cost, other in sorted(found, reverse=True) if other != form}
    return nsmallest(_MOST, ((cost, other) for other, cost in cheapest.items()))


def _edits(words: WordList, letters: str, places: range, dearest: float) -> Iterator[_Edit]:
    letters = letters.removesuffix(ELIDED)
    for at in places:
        letter = letters[at : at + 1]
        for printed in ("", letter) if letter else ("",):
            end = at + len(printed)
            for cost, meant in words.slips[printed]:
                if cost > dearest:
                    break
                yield cost, at, end, meant
        before, after = letters[at - 1 : at], letters[at + 1 : at + 2]
        if letter and letter not in VOWELS:
            if letter == before:
                yield costs.POETIC_VARIANT, at, at + 1, ""
            elif before in VOWELS and after in VOWELS:
                yield costs.POETIC_VARIANT, at, at, letter
        if after and dearest >= costs.TRANSPOSITION:
            yield costs.TRANSPOSITION, at, at + 2, after + letter


def _augments(letters: str) -> list[str]:
    """The word with an augment, or without its own."""
    if letters[0] not in VOWELS:
        return ["ε" + letters] if len(letters.removesuffix(ELIDED)) > 1 else []
    others = [vowel + letters[1:] for vowel in _TEMPORAL_AUGMENTS.get(letters[0], "") if len(letters) > 3]
    return [*others, letters[1:]] if letters[0] == "ε" and len(letters) > 2 else others


def _edited(form: WordForm, edit: _Edit) -> WordForm:
    """A letter that takes the place of another takes its marks; two that change places keep theirs."""
    _, at, end, meant = edit
    marks = form.marks[at:end][::-1] if len(meant) == end - at else (0,) * len(meant)
    return WordForm(form.letters[:at] + meant + form.letters[end:], form.marks[:at] + marks + form.marks[end:])


def _with_known_marks(words: WordList, edited: WordForm, slip: float) -> Iterator[tuple[float, WordForm]]:
    for marks, cost in words.forms(edited.letters).items():
        yield slip + cost + _distance(edited.marks, marks), WordForm(edited.letters, marks)


def _distance(printed: tuple[int, ...], known: tuple[int, ...]) -> float:
    """The cost of the marks that a mend must change besides. A diphthong may draw them to the next letter."""
    if printed == known:
        return 0
    accents = [[at for at, bits in enumerate(marks) if bits & Mark.ACCENT] for marks in (printed, known)]
    is_near = not accents[0] or (bool(accents[1]) and abs(accents[0][0] - accents[1][0]) <= 1)
    return costs.OTHER_MARKS / 2 if is_near else costs.OTHER_MARKS + 1


def _coined(words: WordList, form: WordForm) -> Iterator[tuple[float, WordForm]]:
    """Words that are not in the list, but are likelier where this one is most surprising."""
    letters = form.letters
    surprise, worst = max((cost, -at) for at, cost in enumerate(words.letter_costs(letters)))
    if surprise < _SURPRISE and spelling.fault_of(form.word):
        worst = -1  # a breathing inside it
    elif surprise < _SURPRISE or len(letters) < 5:
        return
    places = range(max(0, -worst - 3), min(-worst, len(letters.removesuffix(ELIDED))) + 1)
    edits = (
        (edit[0] + sum(words.letter_costs(letters[: edit[1]] + edit[3] + letters[edit[2] :])), edit)
        for edit in _edits(words, letters, places, _SEEN_SLIP)
    )
    for _, edit in nsmallest(2 * _MOST, edits):
        if _is_well_marked(other := _edited(form, edit), form):
            yield edit[0] + words.cost(other), other


def _is_well_marked(form: WordForm, printed: WordForm) -> bool:
    letters = form.letters
    if sum(form.marks) != sum(printed.marks) or spelling.fault_of(form.word) or spelling.lacks_breathing(form.word):
        return False
    return not any(
        (letters[at] not in VOWELS and letters[at] != "ρ")
        or (bits & Mark.BREATHING and at > 1)
        or (bits & Mark.SUBSCRIPT and (letters[at] != "ι" or letters[at - 1] not in "αηω"))
        or (letters[at : at + 2] in DIPHTHONGS and letters[at : at + 2] not in printed.letters)
        for at, bits in enumerate(form.marks)
        if bits
    )
