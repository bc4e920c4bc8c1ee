"""The changes that grammar allows in a word: a movable ν, an elision or a diaeresis.

Each function yields the changed forms, each after the cost of the change in nats.
"""

import re
from collections.abc import Iterator

from tei_scansion.greek.appositives import FREE, kind_of
from tei_scansion.greek.letters import ELIDED, VOWELS, Mark, Word
from tei_scansion.greek.syllables import DIPHTHONGS
from tei_scansion.proofreading import costs, spelling
from tei_scansion.proofreading.known import WordForm, WordList, form_of

_NEVER_PARTED = re.compile("ου|[αο]ισ?$|(?<=.)[αε]υ")
_ASPIRATES = {"π": "φ", "τ": "θ", "κ": "χ"}
_STOPS = {aspirate: stop for stop, aspirate in _ASPIRATES.items()}

Forms = Iterator[tuple[float, WordForm]]


def movable_nu(words: WordList, form: WordForm) -> Forms:
    """Add a movable ν to *form*, or take its ν away."""
    letters, marks = form
    if letters.endswith(("ε", "ι")):
        bare, other = form, WordForm(letters + "ν", (*marks, 0))
    elif letters.endswith(("εν", "ιν")):
        bare = other = WordForm(letters[:-1], marks[:-1])
    else:
        return
    if spelling.takes_movable_nu(bare.word):
        is_sure = other is bare or letters[-1] == "ι" or spelling.is_surely_third_person(bare.word)
        if words.has(other) or (is_sure and not words.has(form)):
            yield costs.GRAMMATICAL_SLIP - 1 + min(0, words.cost(other) - words.cost(form)), other
        elif is_sure:
            yield costs.GRAMMATICAL_SLIP + costs.UNKNOWN_RESULT / 2, other
    elif words.has(other) and (other is bare or len(letters) > 3):
        yield costs.GRAMMATICAL_SLIP + 2, other
    elif other is bare and not words.has(form):
        yield costs.GRAMMATICAL_SLIP + costs.UNKNOWN_RESULT, other


def written_out(words: WordList, form: WordForm) -> Forms:
    """Give an elided word its last vowel back."""
    stem = form.letters.removesuffix(ELIDED)
    for full in dict.fromkeys([stem, stem[:-1] + _STOPS.get(stem[-1], stem[-1])]):
        for vowel in "αειο":
            if known := words.forms(full + vowel):
                marks = min(known, key=known.__getitem__)
                cost = costs.GRAMMATICAL_SLIP + 2 + max(0, known[marks] - words.cost(form))
                yield cost, WordForm(full + vowel, marks)


def elided(words: WordList, form: WordForm, after: Word) -> Forms:
    """Elide *form* before the word *after*, or give it the apostrophe that it has lost."""
    letters, marks = form
    if len(letters) < 2 or after.letters[0] not in VOWELS:
        return
    if letters[-1] not in VOWELS:
        if not words.has(form) and words.has(other := WordForm(letters + ELIDED, (*marks[:-1], 0, 0))):
            yield costs.GRAMMATICAL_SLIP + words.cost(other) - words.cost(form), other
    elif letters[-1] in "αειο" and letters[-2:] not in DIPHTHONGS and not marks[-1] & ~Mark.ACUTE:
        stem, kept = letters[:-1], list(marks[:-1])
        vowels = [at for at, letter in enumerate(stem) if letter in VOWELS]
        # The accent of the lost vowel goes back, but little words lose it: πόλλ’, ἀλλ’.
        if marks[-1] and vowels and kind_of(form.word) == FREE:
            kept[vowels[-1]] |= Mark.ACUTE
        if any(bits & Mark.ROUGH for bits in after.marks[:2]):
            stem = re.sub("[πκ]?τ$|[πκ]$", lambda stops: "".join(_ASPIRATES[stop] for stop in stops[0]), stem)
        other = WordForm(stem + ELIDED, (*kept, 0))
        yield (
            costs.GRAMMATICAL_SLIP + costs.UNKNOWN_RESULT * (not words.has(other)) - (kind_of(form.word) != FREE),
            other,
        )


def diaereses(word: Word, is_parted: bool) -> Forms:
    """Join two vowels that a diaeresis parts, or part a diphthong.

    The breathing and the circumflex of a parted diphthong go to its first vowel: ἐϋ, όϊ. *is_parted* is whether the
    scanner read the verse with a diaeresis that is not printed.
    """
    letters, plain = form_of(word)
    for at in range(1, len(word.letters)):
        first, second = plain[at - 1 : at + 1]
        if letters[at - 1 : at + 1] not in DIPHTHONGS:
            continue
        if word.marks[at] & Mark.DIAERESIS:
            if not first & Mark.ACCENT:  # else the accent would have to be found again
                yield (
                    costs.GRAMMATICAL_SLIP + 3,
                    WordForm(letters, (*plain[: at - 1], 0, first | second, *plain[at + 1 :])),
                )
        elif not (first & Mark.BREATHING or second & Mark.SUBSCRIPT or _NEVER_PARTED.match(letters, at - 1)):
            first |= second & Mark.BREATHING | (Mark.ACUTE if second & Mark.CIRCUMFLEX else 0)
            second = second & Mark.ACUTE | Mark.DIAERESIS
            yield (
                costs.GRAMMATICAL_SLIP if is_parted else costs.UNCALLED_FOR_DIAERESIS,
                WordForm(letters, (*plain[: at - 1], first, second, *plain[at + 1 :])),
            )
