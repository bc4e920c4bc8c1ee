"""Turn readings into the choices that their poets made, and those into examples for the regression."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple
from zlib import crc32

from tei_scansion.greek import quantity, syllables
from tei_scansion.greek.junctions import SYNIZESIS_ACROSS_WORDS, disputed_junction, junctions
from tei_scansion.greek.letters import Mark, Word
from tei_scansion.greek.quantity import Context
from tei_scansion.greek.styles import tables_of
from tei_scansion.lexicon import cues
from tei_scansion.lexicon.costs import BREVE
from tei_scansion.lexicon.cues import Cues
from tei_scansion.lexicon.tokens import Token
from tei_scansion.lexicon.weights import Weights
from tei_scansion.lexicon.words import SyllabifiedWord
from tei_scansion.metre.search import Reading

#: One word in so many is learned as if Morpheus did not know it, so that the cues can stand alone. Set by hand.
_ONE_UNKNOWN_IN = 4


class Example(NamedTuple):
    prior: int  #: The log-odds that the rules give, in tenths of a nat.
    cues: tuple[Cues, ...]
    chosen: bool  #: Whether the syllable was long, or the two vowels were one syllable.


class Quantity(NamedTuple):
    """A syllable whose quantity the metre shows."""

    form: SyllabifiedWord
    number: int  #: Its number in the word, from 0.
    context: Context
    following: Token | None  #: The next word, if that bears on the quantity.
    role: int  #: See :mod:`tei_scansion.lexicon.costs`.


class Choices(NamedTuple):
    """How often each choice was made in some readings."""

    quantities: Counter[Quantity]
    forms: Counter[SyllabifiedWord]  #: The words, as they were divided into syllables.
    mergers: Counter[tuple[SyllabifiedWord, bool]]  #: A word before a vowel, and whether it was sounded with that.


def count_choices(readings: Iterable[Reading]) -> Choices:
    found = Choices(Counter(), Counter(), Counter())
    for reading in readings:
        tokens, forms, merged = reading.division.tokens, reading.division.forms, reading.division.merged
        found.forms.update(forms)
        found.quantities.update(_quantities(reading))
        found.mergers.update(
            (form, n in merged) for n, form in enumerate(forms[:-1]) if tokens[n + 1].onset in quantity.BEFORE_VOWEL
        )
    return found


def _quantities(reading: Reading) -> Iterator[Quantity]:
    _, pattern, division = reading
    for syllable, role, is_anceps in zip(division.syllables, pattern.roles, pattern.ancipitia, strict=True):
        if syllable.context and role is not None and not is_anceps:
            following = division.tokens[syllable.token + 1] if syllable.is_final else None
            if following and not cues.depends_on_next_word(syllable.context, following.onset):
                following = None
            yield Quantity(division.forms[syllable.token], syllable.number, syllable.context, following, role)


def examples_of(choices: Choices, weights: Weights) -> Counter[Example]:
    """Return an example for each choice that the rules leave open. *weights* are those of the style before training."""
    found: Counter[Example] = Counter()
    for (form, number, context, following, role), count in choices.quantities.items():
        if isinstance(prior := weights.prior[context], int):
            own = cues.of_syllable(
                form.word, form.nuclei[number], context, form.accent, form.size - number, _analysis(form)
            )
            after = [cues.of_next_word(following.word, following.proclitic, following.onset)] if following else []
            found[Example(prior, (cues.of_context(context), own, *after), role != BREVE)] += count
    for form, count in choices.forms.items():
        for example in junction_examples(form.word, form.nuclei, weights, _analysis(form)):
            found[example] += count
    for (form, is_merged), count in choices.mergers.items():
        # Printed editions always write their elisions, so they cannot tell how often a stone does not.
        if form.licence_across == SYNIZESIS_ACROSS_WORDS:
            own = cues.of_word_end(form.word, form.nuclei[-1], SYNIZESIS_ACROSS_WORDS)
            found[Example(-weights.cost(SYNIZESIS_ACROSS_WORDS), (own,), is_merged)] += count
    return found


def _analysis(form: SyllabifiedWord) -> str:
    """Return what Morpheus says of each letter of a word, unless the word is to be learned without that."""
    is_withheld = crc32(form.word.letters.encode()) % _ONE_UNKNOWN_IN == 0
    return form.entry.analysis if form.entry and not is_withheld else ""


def respelled(choices: Choices, weights: Weights) -> Counter[Example]:
    """Return examples of the junctions that a diaeresis or subscript decides, as an edition without those has them."""
    found: Counter[Example] = Counter()
    printed = Mark.DIAERESIS | Mark.SUBSCRIPT
    for form, count in choices.forms.items():
        if any(bits & printed for bits in form.word.marks):
            word = replace(form.word, marks=tuple(bits & ~printed for bits in form.word.marks))
            for example in junction_examples(word, form.nuclei, weights, _analysis(form)):
                found[example] += count
    return found


def junction_examples(word: Word, nuclei: syllables.Nuclei, weights: Weights, analysis: str = "") -> Iterator[Example]:
    """Yield an example for each open junction of a word that is divided into these *nuclei*."""
    starts = {start for start, _ in nuclei}
    disputed = disputed_junction(word) if weights.has_contraction else 0
    for junction in junctions(word, syllables.vowel_runs(word)):
        if junction.at != disputed and (prior := weights.junction_prior[junction]) is not None:
            yield Example(prior, (cues.of_junction(word, junction, analysis),), junction.at not in starts)


def in_style(example: Example, style: str) -> Example:
    """Return the example with its cues in each table that *style* inherits or has of its own."""
    return example._replace(
        cues=tuple((name, keys) for table, keys in example.cues for name in tables_of(style, table))
    )
