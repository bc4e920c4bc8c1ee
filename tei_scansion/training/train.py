"""Learn a model from scanned verses, and perhaps from unscanned ones and from lists of words."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import replace
from typing import NamedTuple

import unicodedata2

from tei_scansion.base.errors import InputError
from tei_scansion.greek.rules import LICENCE_COSTS
from tei_scansion.greek.styles import ATTIC, COMIC, DORIC, EPIC, STRICT, table_of
from tei_scansion.greek.words import WORD
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.model import Limits, Model, checksum, load_model, packed
from tei_scansion.metre.search import Reading
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training import counts, dictionaries, examples, regression
from tei_scansion.training.examples import Example
from tei_scansion.training.gold import TRUSTED, GoldVerse
from tei_scansion.training.readings import by_rule, gold_reading, is_disputed, one_way_readings, style_of

#: Chosen on a held-out part of the training file; see docs/accuracy.md.
LIMITS = Limits(ceiling=166, rare=115, margin=25, excused=50, stretch=60, doric=125)
CHAMBERLAIN = "Learned from scansions by David Chamberlain, hypotactic.com, CC BY 4.0."

_DAMPING = 0.85  #: a word seen n times counts as n to this power, so that rare words shape the stems
# What an example counts, beside one of the gold as it is printed.
_RESPELLED, _UNACCENTED, _SPOKEN, _EPIGRAM, _STEM, _ENDING = 0.3, 0.1, 0.7, 0.3, 1.0, 5.0
_DISTRUST = 60
#: Most licences are forced by the metre. Where it leaves the choice, editors mean the vowels as they print them.
_RELUCTANCE = {("synizesis", "synizesis"): -12, ("diphthong", "diaeresis"): 5}
_ENOUGH = 1_000  #: verses, from which to count a style's variants or a spoken metre's costs

_Lessons = dict[Example, float]
_ByStyle = dict[str, list[Reading]]


class Texts(NamedTuple):
    """What can be learned from beside the gold."""

    verses: Sequence[tuple[str, str]] = ()  #: ids and texts
    stems: Sequence[tuple[str, str]] = ()  #: lemmas, and their stems with macrons and breves
    words: Sequence[str] = ()


def train(verses: Sequence[GoldVerse], credit: str = "", texts: Texts = Texts()) -> tuple[Model, int]:  # noqa: B008
    """The model, and the number of scanned verses that taught it.

    A first model is learned from the lists and from Chamberlain's trusted part, if there is one. It keeps out each
    other verse whose marks it finds far worse than a reading of its own, settles the disputed words, and reads the
    unscanned verses. The second model is learned from all of these.
    """
    untaught = Scanner(replace(load_model("paper"), licences=LICENCE_COSTS, limits=LIMITS))
    is_chamberlains = any(verse.id.startswith(TRUSTED) for verse in verses)
    sure: list[GoldVerse] = []
    unsure: list[GoldVerse] = []
    for verse in (verse for verse in verses if verse.met):
        is_trusted = (verse.id.startswith(TRUSTED) or style_of(verse) == ATTIC) and not is_disputed(verse.text)
        (sure if is_trusted or not is_chamberlains else unsure).append(verse)
    lessons = _of_lists(texts, verses, untaught)
    gold = _teach(lessons, sure, untaught, set())
    model = _model(untaught.model, lessons, gold, {})
    if unsure or texts.verses:
        first, epic = Scanner(model), {form.word.letters for reading in gold[EPIC] for form in reading.division.forms}
        vetted = filter(None, (_vetted(verse, first) for verse in unsure))
        for style, readings in _teach(lessons, vetted, untaught, epic).items():
            gold[style] += readings
        unscanned = one_way_readings(texts.verses, model)
        _teach_unscanned(lessons, unscanned, untaught, epic)
        model = _model(untaught.model, lessons, gold, unscanned)
    credit = credit or CHAMBERLAIN * is_chamberlains
    model = replace(model, name=f"trained-{checksum(model.evidence)}", credit=credit)
    return model, sum(map(len, gold.values()))


def _add(lessons: _Lessons, share: float, found: Counter[Example], style: str = EPIC) -> None:
    for example, count in found.items():
        example = examples.in_style(example, style)
        lessons[example] = lessons.get(example, 0) + share * count**_DAMPING


def _of_lists(texts: Texts, gold: Sequence[GoldVerse], untaught: Scanner) -> _Lessons:
    lessons: _Lessons = {}
    weights = untaught.lexicons[EPIC].weights
    stems = (stem for lemma, stem in texts.stems if not dictionaries.is_doric(lemma, stem))
    _add(lessons, _STEM, dictionaries.of_stems(stems, weights))
    if texts.words:
        lines = [*(verse.text for verse in gold), *(text for _, text in texts.verses)]
        _add(lessons, _ENDING, dictionaries.of_endings({*texts.words, *WORD.findall(" ".join(lines))}, weights))
    return lessons


def _choices(readings: list[Reading], style: str, epic: Set[str]) -> examples.Decisions:
    """A Doric verse teaches no long α in a word that *epic* spells alike: ἄχει is ἤχει."""
    choices = examples.count_choices(readings)
    for key in list(choices.quantities) if style == DORIC else ():
        form, number, _, _, is_long = key
        if is_long and form.word.letters in epic and form.word.letters[slice(*form.nuclei[number])] == "α":
            del choices.quantities[key]
    return choices


def _teach(lessons: _Lessons, verses: Iterable[GoldVerse], untaught: Scanner, epic: Set[str]) -> _ByStyle:
    """Add the examples of *verses* to *lessons*, and give their readings."""
    printed: _ByStyle = defaultdict(list)
    bare: _ByStyle = defaultdict(list)
    for verse in verses:
        for into, text in ((printed, verse.text), (bare, _unaccented(verse.text))):
            if reading := gold_reading(replace(verse, text=text), untaught):
                into[style_of(verse)].append(reading)
    for style, readings in printed.items():
        weights, choices = untaught.lexicons[style].weights, _choices(readings, style, epic)
        _add(lessons, 1, examples.examples_of(choices, weights), style)
        _add(lessons, _RESPELLED, examples.respelled(choices, weights), style)
        _add(lessons, _UNACCENTED, examples.examples_of(_choices(bare[style], style, epic), weights), style)
    return printed


def _teach_unscanned(lessons: _Lessons, unscanned: _ByStyle, untaught: Scanner, epic: Set[str]) -> None:
    """Their dactyls are chiefly epigrams, which teach nothing but lengths."""
    for style, readings in unscanned.items():
        found = examples.examples_of(_choices(readings, style, epic), untaught.lexicons[style].weights)
        if style == DORIC:
            _add(
                lessons,
                _EPIGRAM,
                Counter({each: n for each, n in found.items() if each.cues[1:2] and each.cues[1][0] == "length"}),
            )
        else:
            _add(lessons, _SPOKEN, found, style)


def _vetted(verse: GoldVerse, judge: Scanner) -> GoldVerse | None:
    gold = gold_reading(verse, judge)
    if gold is None:
        return None
    if is_disputed(verse.text) and style_of(verse) != ATTIC:
        return by_rule(verse, judge)
    own = judge.scan(verse.text, gold.pattern.metre).reading
    return verse if gold.cost <= (own.cost if own else judge.model.limits.ceiling) + _DISTRUST else None


def _model(untaught: Model, lessons: _Lessons, gold: _ByStyle, unscanned: _ByStyle) -> Model:
    dactyls = [reading for style in (EPIC, STRICT, DORIC) for reading in gold[style]]
    if not (dactyls or gold[ATTIC]):
        raise InputError("no verse to learn from: each is in another metre or does not fit its pattern")
    groups = {
        (name, EPIC): [r for r in dactyls + unscanned.get(ATTIC, []) if r.pattern.metre is metre]
        for name, metre in METRES.items()
    }
    groups |= {
        (name, COMIC): [r for r in unscanned.get(COMIC, []) if r.pattern.metre is metre]
        for name, metre in METRES.items()
    }
    counted = {key: found for key, found in groups.items() if len(found) >= _ENOUGH or key[1] == METRES[key[0]].style}
    has_strict = min(len(gold[EPIC]), len(gold[STRICT])) >= _ENOUGH
    weights = regression.learn(lessons)
    for (table, cue), weight in _RELUCTANCE.items() if len(dactyls) >= _ENOUGH else ():
        weights[table][cue] = weights[table].get(cue, 0) + weight
    return replace(
        untaught,
        spondees={
            table_of(style, name): counts.variation_costs(METRES[name], found)
            for (name, style), found in counted.items()
        },
        breaks={name: counts.break_costs(found) for (name, style), found in counted.items() if style == EPIC},
        biceps=counts.biceps_costs(dactyls),
        evidence={table: packed(each) for table, each in weights.items() if table != dictionaries.BIAS},
        variants={
            style: counts.variant_costs(gold[style], LIMITS.rare + 1 if style == STRICT else 0)
            for style in (EPIC, STRICT)
            if has_strict
        },
    )


def _unaccented(text: str) -> str:
    """The verse as a papyrus or a stone gives it."""
    marks = "\N{COMBINING ACUTE ACCENT}\N{COMBINING GRAVE ACCENT}\N{COMBINING GREEK PERISPOMENI}"
    marks += "\N{COMBINING COMMA ABOVE}\N{COMBINING REVERSED COMMA ABOVE}\N{COMBINING DIAERESIS}"
    return unicodedata2.normalize("NFD", text).translate(dict.fromkeys(map(ord, marks)))
