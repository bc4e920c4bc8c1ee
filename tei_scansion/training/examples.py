"""Turn readings into the choices that their poets made, each with its cues."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from tei_scansion.greek import quantity, syllables
from tei_scansion.greek.junctions import disputed_junction, junctions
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
from tei_scansion.verse.layout import places


class Example(NamedTuple):
    prior: int
    cues: tuple[Cues, ...]
    chosen: bool  #: long, or one syllable


class Decisions(NamedTuple):
    """How often each thing was seen in some readings. Cues are worked out once for each."""

    #: A syllable by its form, number and context; the next word, if that has a say; and whether it is long.
    quantities: Counter[tuple[SyllabifiedWord, int, Context, Token | None, bool]]
    forms: Counter[SyllabifiedWord]
    mergers: Counter[tuple[SyllabifiedWord, bool]]  #: a word before a vowel, and whether it is sounded with that


def syllable_contexts(reading: Reading) -> Iterator[tuple[int, int, Context, int]]:
    """For each syllable whose quantity the metre shows: token, number in the word, context and role."""
    _, pattern, division = reading
    for (index, number), role, is_anceps in zip(places(division), pattern.roles, pattern.ancipitia, strict=True):
        form = division.forms[index]
        if role is None or is_anceps:
            continue
        if number < form.size - 1:
            yield index, number, form.contexts[number], role
        elif index not in division.merged:
            yield index, number, form.endings[division.tokens[index + 1].onset].context, role


def count_choices(readings: Iterable[Reading]) -> Decisions:
    found = Decisions(Counter(), Counter(), Counter())
    for reading in readings:
        tokens, forms, merged = reading.division.tokens, reading.division.forms, reading.division.merged
        found.forms.update(forms)
        found.quantities.update(
            (
                forms[n],
                number,
                context,
                tokens[n + 1]
                if number == forms[n].size - 1 and cues.depends_on_next_word(context, tokens[n + 1].onset)
                else None,
                role != BREVE,
            )
            for n, number, context, role in syllable_contexts(reading)
        )
        found.mergers.update(
            (form, n in merged) for n, form in enumerate(forms[:-1]) if tokens[n + 1].onset in quantity.BEFORE_VOWEL
        )
    return found


def examples_of(choices: Decisions, weights: Weights) -> Counter[Example]:
    """*weights* are those of the style before training."""
    found: Counter[Example] = Counter()
    for (form, number, context, following, is_long), count in choices.quantities.items():
        if isinstance(prior := weights.prior[context], int):
            own = cues.of_syllable(form.word, form.nuclei[number], context, form.accent, form.size - number)
            after = [cues.of_next_word(following.word, following.proclitic, following.onset)] if following else []
            found[Example(prior, (cues.of_context(context), own, *after), is_long)] += count
    for form, count in choices.forms.items():
        for example in junction_examples(form.word, form.nuclei, weights):
            found[example] += count
    for (form, is_merged), count in choices.mergers.items():
        # Printed editions always write their elisions, so they cannot tell how often a stone does not.
        if (licence := form.licence_across) == "synizesis-across-words":
            found[
                Example(-weights.cost(licence), (cues.of_word_end(form.word, form.nuclei[-1], licence),), is_merged)
            ] += count
    return found


def respelled(choices: Decisions, weights: Weights) -> Counter[Example]:
    """The junctions that a diaeresis or subscript decides, as an edition without those would show them."""
    found: Counter[Example] = Counter()
    printed = Mark.DIAERESIS | Mark.SUBSCRIPT
    for form, count in choices.forms.items():
        if any(bits & printed for bits in form.word.marks):
            word = replace(form.word, marks=tuple(bits & ~printed for bits in form.word.marks))
            for example in junction_examples(word, form.nuclei, weights):
                found[example] += count
    return found


def junction_examples(word: Word, nuclei: syllables.Nuclei, weights: Weights) -> Iterator[Example]:
    starts = {start for start, _ in nuclei}
    ruled = disputed_junction(word) if weights.has_contraction else 0
    for junction in junctions(word, syllables.vowel_runs(word)):
        if junction.at != ruled and (prior := weights.junction_prior[junction]) is not None:
            yield Example(prior, (cues.of_junction(word, junction),), junction.at not in starts)


def in_style(example: Example, style: str) -> Example:
    """The example with the tables that its style inherits, and those in which it departs from them."""
    return example._replace(
        cues=tuple((name, keys) for table, keys in example.cues for name in tables_of(style, table))
    )
