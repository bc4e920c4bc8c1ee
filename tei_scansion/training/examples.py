"""Turn a scanned verse into the choices that its poet made, each with its cues."""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from tei_scansion.greek import quantity, syllables
from tei_scansion.greek.letters import Mark, Word
from tei_scansion.greek.quantity import Context
from tei_scansion.lexicon import cues
from tei_scansion.lexicon.costs import BREVE
from tei_scansion.lexicon.cues import Cues
from tei_scansion.lexicon.prices import Prices
from tei_scansion.metre.division import ACROSS, Division, Turn, divide
from tei_scansion.metre.patterns import PATTERNS
from tei_scansion.metre.search import Reading
from tei_scansion.scanning.fitting import fit
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training.gold import GoldVerse, vowels_of
from tei_scansion.verse.layout import places


class Example(NamedTuple):
    prior: int
    cues: tuple[Cues, ...]
    chosen: bool  #: long, or one syllable


def gold_reading(verse: GoldVerse, scanner: Scanner) -> Reading | None:
    """The gold's reading with its cost to *scanner*, unless it contradicts the text or a rule."""
    text = as_unicode(verse.text)
    tokens, _, suspect = scanner.lexicon.tokens(text)
    if not (tokens and verse.met) or suspect:
        return None
    pattern = PATTERNS[verse.met]
    division: Division | None = divide(tokens, scanner.prices)
    if division and verse.syllables:
        division = _divided_as(division, [vowels_of(syllable) for syllable in verse.syllables], scanner.prices)
    else:
        fitted = fit(scanner, verse.text, verse.met).reading
        division = fitted.division if fitted else None
    if division is None:
        return None
    found = scanner.searches[pattern.metre, pattern.metre.habit].readings(
        division, sum(t.cost for t in division.turns), pattern
    )
    return found[0] if found else None


def _divided_as(likeliest: Division, vowels: list[str], prices: Prices) -> Division | None:
    """The division whose syllables have these vowels. Consonants are not trusted."""
    tokens = likeliest.tokens
    spelled = "".join(t.entry.word.letters[start:end] for t in tokens for start, end in t.entry.runs)
    if spelled != "".join(vowels):
        return None
    breaks = set(accumulate(map(len, vowels)))
    turns = []
    seen = 0
    for index, token in enumerate(tokens):
        entry = token.entry
        costs = {junction.at: cost for cost, junction in entry.choices}
        for start, end in entry.runs:
            for at in range(start + 1, end):
                joined = seen + at - start not in breaks
                if joined != (at in entry.joined):
                    if at not in costs:
                        return None
                    turns.append(Turn(costs[at], index, at, joined))
            seen += end - start
        if seen not in breaks and index not in likeliest.merged:
            turns.append(Turn(token.form.endings[tokens[index + 1].onset].merger, index, ACROSS, True))
    division = divide(tokens, prices, tuple(turns)) if turns else likeliest
    return division if len(division.symbols) == len(vowels) else None


def syllable_contexts(reading: Reading) -> Iterator[tuple[int, int, Context, int | None]]:
    """For each syllable whose quantity the verse shows: token, number in the word, context and role."""
    division = reading.division
    for (index, number), role in zip(places(division)[:-1], reading.pattern.roles, strict=False):
        form = division.forms[index]
        if number < form.size - 1:
            yield index, number, form.contexts[number], role
        elif index not in division.merged:
            yield index, number, form.endings[division.tokens[index + 1].onset].context, role


def count_examples(readings: list[Reading], prices: Prices) -> Counter[Example]:
    found: Counter[Example] = Counter()
    for reading in readings:
        found.update(_quantities(reading, prices))
        found.update(_mergers(reading.division, prices))
        for form in reading.division.forms:
            found.update(_junctions(form.word, form.nuclei, prices))
    return found


def count_respelled(readings: list[Reading], prices: Prices) -> Counter[Example]:
    """The junctions that a diaeresis or subscript decides, as an edition without those would show them."""
    found: Counter[Example] = Counter()
    printed = Mark.DIAERESIS | Mark.SUBSCRIPT
    for reading in readings:
        for form in reading.division.forms:
            if any(bits & printed for bits in form.word.marks):
                word = form.word._replace(marks=[bits & ~printed for bits in form.word.marks])
                found.update(_junctions(word, form.nuclei, prices))
    return found


def _quantities(reading: Reading, prices: Prices) -> Iterator[Example]:
    division = reading.division
    for index, number, context, role in syllable_contexts(reading):
        prior = prices.prior[context]
        if isinstance(prior, int):
            form = division.forms[index]
            own = cues.of_syllable(form.word, form.nuclei[number], context, form.accent, form.size - number)
            found = [cues.of_context(context), own]
            if number == form.size - 1 and context.sequel in cues.ACROSS_WORDS:
                following = division.tokens[index + 1]
                found.append(cues.of_next_word(following.entry.word, following.proclitic, context.sequel))
            yield Example(prior, tuple(found), role != BREVE)


def _junctions(word: Word, nuclei: syllables.Nuclei, prices: Prices) -> Iterator[Example]:
    starts = {start for start, _ in nuclei}
    for junction in syllables.junctions(word, syllables.vowel_runs(word)):
        if (prior := prices.junction_prior(junction)) is not None:
            yield Example(prior, (cues.of_junction(word, junction),), junction.at not in starts)


def _mergers(division: Division, prices: Prices) -> Iterator[Example]:
    for index, (form, following) in enumerate(zip(division.forms, division.tokens[1:], strict=False)):
        licence = quantity.licence_across(form.word, form.nuclei[-1][1], form.kinds[-1])
        # Printed editions always write their elisions, so they cannot tell how often a stone does not.
        if licence == "synizesis-across-words" and following.onset in quantity.BEFORE_VOWEL:
            found = (cues.of_word_end(form.word, form.nuclei[-1], licence),)
            yield Example(-prices.cost(licence), found, index in division.merged)
