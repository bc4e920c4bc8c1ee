"""The changes that grammar allows in a word: a movable ν, an elision or a diaeresis.

Each function yields changed forms of a known word, each after the cost of the change in nats.
"""

import re
from collections.abc import Iterator

from tei_scansion.greek.appositives import FREE, kind_of
from tei_scansion.greek.letters import ELIDED, VOWELS, Mark, Word
from tei_scansion.greek.syllables import DIPHTHONGS
from tei_scansion.lexicon.dictionary import WordForm, form_of
from tei_scansion.proofreading import costs
from tei_scansion.proofreading.vocabulary import Vocabulary

_NEVER_PARTED = re.compile("ου|[αο]ισ?$|(?<=.)[αε]υ")
_LAST_STOPS = re.compile("[πκ]?τ$|[πκ]$")
_ASPIRATES = str.maketrans("πτκ", "φθχ")

Forms = Iterator[tuple[float, WordForm]]


def movable_nu(vocabulary: Vocabulary, form: WordForm) -> Forms:
    """Add a movable ν to *form*, or take its ν away, if some parse allows that."""
    letters, marks = form
    if letters.endswith(("εν", "ιν")):
        bare = other = WordForm(letters[:-1], marks[:-1])
    else:
        bare, other = form, WordForm(letters + "ν", (*marks, 0))
    if vocabulary.movable_nu(bare) != "never" and vocabulary.knows(other):
        yield costs.MOVABLE_NU + min(0, vocabulary.cost(other) - vocabulary.cost(form)), other


def written_out(vocabulary: Vocabulary, form: WordForm) -> Forms:
    """Give an elided word its last vowel back."""
    for entry in vocabulary.unelided(form):
        yield costs.FALSE_ELISION + max(0, vocabulary.cost(entry.form) - vocabulary.cost(form)), entry.form


def elided(vocabulary: Vocabulary, form: WordForm, after: Word) -> Forms:
    """Elide *form* before the word *after*, or give it the apostrophe that it has lost."""
    letters, marks = form
    if len(letters) < 2 or after.letters[0] not in VOWELS:
        return
    if letters[-1] not in VOWELS:
        other = WordForm(letters + ELIDED, (*marks[:-1], 0, 0))
        if vocabulary.knows(other) and not vocabulary.is_in_verse(form):
            yield costs.ELISION + vocabulary.cost(other) - vocabulary.cost(form), other
    elif letters[-1] in "αειο" and letters[-2:] not in DIPHTHONGS and not marks[-1] & ~Mark.ACUTE:
        stem, kept, is_little = letters[:-1], list(marks[:-1]), kind_of(form.word) != FREE
        vowels = [at for at, letter in enumerate(stem) if letter in VOWELS]
        # The accent of the lost vowel goes back, but little words lose it: πόλλ’, ἀλλ’.
        if marks[-1] and vowels and not is_little:
            kept[vowels[-1]] |= Mark.ACUTE
        if any(bits & Mark.ROUGH for bits in after.marks[:2]):
            stem = _LAST_STOPS.sub(lambda stops: stops[0].translate(_ASPIRATES), stem)
        other = WordForm(stem + ELIDED, (*kept, 0))
        if vocabulary.knows(other):
            # Little words are elided most often, so they are a nat cheaper.
            yield costs.ELISION + costs.UNLISTED_VARIANT * (not vocabulary.entry(other)) - is_little, other


def diaereses(vocabulary: Vocabulary, word: Word, is_parted: bool) -> Forms:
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
            cost, pair = costs.FALSE_DIAERESIS, (0, first | second)
            is_possible = not first & Mark.ACCENT  # Otherwise the accent would have to be found again.
        else:
            cost = costs.MISSING_DIAERESIS if is_parted else costs.UNCALLED_FOR_DIAERESIS
            moved = (second & Mark.BREATHING) | (Mark.ACUTE if second & Mark.CIRCUMFLEX else 0)
            pair = (first | moved, (second & Mark.ACUTE) | Mark.DIAERESIS)
            is_possible = not (
                first & Mark.BREATHING or second & Mark.SUBSCRIPT or _NEVER_PARTED.match(letters, at - 1)
            )
        other = WordForm(letters, (*plain[: at - 1], *pair, *plain[at + 1 :]))
        if is_possible and vocabulary.knows(form_of(other.word)):
            yield cost, other
