"""Make examples from lists of stems and of word forms. They teach the cues for words that the dictionary lacks."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import unicodedata2

from tei_scansion.greek.letters import Mark, read_word
from tei_scansion.lexicon import cues
from tei_scansion.lexicon.weights import Weights
from tei_scansion.lexicon.words import SyllabifiedWord
from tei_scansion.training.examples import Example, junction_examples

BIAS = "bias"  #: The name of a table that is learned but not kept.
_QUANTITY = Mark.MACRON | Mark.BREVE
_ANY_ENDING = "ωωωω"  #: This makes a word of a stem. No cue that reaches into it is used.
_OF_NOUNS = ("εοσ", "εα", "εσι", "εσιν", "εσσι", "εσσιν", "εεσσι", "εεσσιν")
_OF_VERBS = ("ειν", "ουσι", "ουσιν", "ομεν", "ετε", "εται", "οντα", "οντεσ", "ουσα", "εσθαι", "ομαι")


def is_doric(lemma: str, stem: str) -> bool:
    """Whether a stem has long α where its lemma has η."""
    word, letters = read_word(stem + _ANY_ENDING), read_word(lemma + _ANY_ENDING).letters
    rows = zip(word.letters, word.marks, letters, strict=False)
    return any((ours, theirs) == ("α", "η") and bits & Mark.MACRON for ours, bits, theirs in rows)


def of_stems(stems: Iterable[str], weights: Weights) -> Counter[Example]:
    """Return an example for each α, ι or υ that a stem marks as long or short, with the cues inside the stem."""
    found: Counter[Example] = Counter()
    for stem in filter(None, stems):
        marked = read_word(stem + _ANY_ENDING)
        word = replace(marked, marks=tuple(bits & ~_QUANTITY for bits in marked.marks))
        form = SyllabifiedWord(word, None, weights)
        for nucleus, context in zip(form.nuclei, form.contexts, strict=False):
            sign = marked.marks[nucleus[0]] & _QUANTITY
            if sign in (Mark.MACRON, Mark.BREVE) and context.vowel == "dichronon" and context.if_short:
                table, keys = cues.of_syllable(word, nucleus, context, "", 2)
                room = len(word.letters) - len(_ANY_ENDING) - nucleus[1]
                inside = tuple(key for key in keys if _letters_after(key) in range(1, room + 1))
                # A list of stems has more longs than a text; the first cue takes that up, and is not kept.
                found[Example(0, ((BIAS, ("stem",)), (table, inside)), sign == Mark.MACRON)] += 1
    return found


def _letters_after(cue: str) -> int:
    """Return how many letters a cue has after its vowel, or 0 if it is about the end or the accent of the word."""
    after = cue.lstrip("^" + "".join(filter(str.islower, cue)))[1:]
    return len(after) if after.isalpha() else 0


def of_endings(forms: Iterable[str], weights: Weights) -> Counter[Example]:
    """Return examples of -ει: two syllables in the dative of a stem in -σ, and one in a verb.

    Which of the two a word is can be told from the other *forms* of its stem.
    """
    words = {
        word.letters: word for form in sorted(forms) if (word := read_word(unicodedata2.normalize("NFC", form))).letters
    }
    found: Counter[Example] = Counter()
    for letters, word in words.items():
        if not letters.endswith(("ει", "εοσ")) or word.elided:
            continue
        stem = letters[: letters.rindex("ε")]
        is_noun = any(stem + ending in words for ending in _OF_NOUNS)
        is_verb = any(stem + ending in words for ending in _OF_VERBS)
        if is_noun != is_verb and any(bits & Mark.ACCENT for bits in word.marks[: len(stem)]):
            word = replace(word, letters=stem + "ει", marks=(*word.marks[: len(stem)], 0, 0))
            nuclei = ((len(stem), len(stem) + 2),) if is_verb else ((len(stem) + 1, len(stem) + 2),)
            found.update(list(junction_examples(word, nuclei, weights))[-1:])
    return found
