"""Learn a model from scanned verses, and perhaps from unscanned ones and from lists of words.

:func:`gather` decides what is fit to learn from, and :func:`learn` makes a model of that.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import replace
from typing import NamedTuple

import unicodedata2

from tei_scansion.base.errors import InputError
from tei_scansion.greek.rules import LICENCE_COSTS
from tei_scansion.greek.styles import ATTIC, COMIC, DORIC, EPIC, STRICT, table_of
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.costs import BREVE
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.model import Model, checksum, load_model, packed
from tei_scansion.metre.search import Reading
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training import agreement, counts, examples, lists, regression, tuning
from tei_scansion.training.examples import Choices, Example
from tei_scansion.training.gold import TRUSTED, GoldVerse
from tei_scansion.training.readings import by_rule, gold_reading, needs_rule, one_way_readings, style_of

CHAMBERLAIN = "Learned from scansions by David Chamberlain, hypotactic.com, CC BY 4.0."

_ByStyle = dict[str, list[Reading]]


class Texts(NamedTuple):
    """What can be learned from beside the scanned verses."""

    verses: Sequence[tuple[str, str]] = ()  #: The id and the text of each unscanned verse.
    stems: Sequence[tuple[str, str]] = ()  #: Lemmas, each with a stem that has macrons and breves.
    words: Sequence[str] = ()


class Lesson(NamedTuple):
    """A scanned verse that is fit to learn from."""

    verse: GoldVerse
    printed: Reading
    unaccented: Reading | None  #: The same reading of the verse without its accents and breathings.


class Material(NamedTuple):
    """All that a model is learned from."""

    untaught: Scanner  #: A scanner that knows only the rules. The readings of the lessons are its own.
    lessons: Sequence[Lesson]
    unscanned: _ByStyle  #: The readings of the unscanned verses that scan in only one way.
    texts: Texts


def train(verses: Sequence[GoldVerse], credit: str = "", texts: Texts = Texts()) -> tuple[Model, int]:  # noqa: B008
    """Return the model, and the number of scanned verses that taught it."""
    material = gather(verses, texts)
    is_chamberlains = any(verse.id.startswith(TRUSTED) for verse in verses)
    return replace(learn(material), credit=credit or CHAMBERLAIN * is_chamberlains), len(material.lessons)


def gather(verses: Sequence[GoldVerse], texts: Texts) -> Material:
    """Select the scanned verses that can be trusted, and read the unscanned ones.

    Both need a first model, which is learned from the lists and from Chamberlain's trusted part. It keeps out each
    other verse whose marks it finds far worse than a reading of its own, and settles the disputed words. If there is
    no trusted part, the verses are the user's own, and all are trusted.
    """
    untaught = Scanner(replace(load_model("paper"), licences=LICENCE_COSTS, limits=tuning.LIMITS))
    is_chamberlains = any(verse.id.startswith(TRUSTED) for verse in verses)
    sure: list[GoldVerse] = []
    unsure: list[GoldVerse] = []
    for verse in (verse for verse in verses if verse.met):
        is_trusted = (verse.id.startswith(TRUSTED) or style_of(verse) == ATTIC) and not needs_rule(verse)
        (sure if is_trusted or not is_chamberlains else unsure).append(verse)
    material = Material(untaught, _lessons(sure, untaught), {}, texts)
    if not (unsure or texts.verses):
        return material
    # The dictionary's agreed quantities are found in this material, so they must have no part in selecting it.
    first = replace(learn(material), agreed=0)
    judge = Scanner(first)
    vetted = _lessons(filter(None, (_vetted(verse, judge) for verse in unsure)), untaught)
    return Material(untaught, [*material.lessons, *vetted], one_way_readings(texts.verses, first), texts)


def _lessons(verses: Iterable[GoldVerse], untaught: Scanner) -> list[Lesson]:
    return [
        Lesson(verse, printed, gold_reading(replace(verse, text=_unaccented(verse.text)), untaught))
        for verse in verses
        if (printed := gold_reading(verse, untaught))
    ]


def _unaccented(text: str) -> str:
    """Return the verse as a papyrus or a stone gives it."""
    marks = "\N{COMBINING ACUTE ACCENT}\N{COMBINING GRAVE ACCENT}\N{COMBINING GREEK PERISPOMENI}"
    marks += "\N{COMBINING COMMA ABOVE}\N{COMBINING REVERSED COMMA ABOVE}\N{COMBINING DIAERESIS}"
    return unicodedata2.normalize("NFD", text).translate(dict.fromkeys(map(ord, marks)))


def _vetted(verse: GoldVerse, judge: Scanner) -> GoldVerse | None:
    """Return a verse of the untrusted part as it is to be learned, or ``None`` if its marks are not to be believed."""
    gold = gold_reading(verse, judge)
    if gold is None:
        return None
    if needs_rule(verse):
        return by_rule(verse, judge)
    own = judge.scan(verse.text, gold.pattern.metre).reading
    return verse if gold.cost <= (own.cost if own else judge.model.limits.ceiling) + tuning.DISTRUST else None


def attested(material: Material) -> agreement.Attested:
    """Count what the scanned and the unscanned verses show of each form of the dictionary."""
    readings = _by_style(material.lessons)
    for style, found in material.unscanned.items():
        readings[style] += found
    return agreement.attested({style: examples.count_choices(found) for style, found in readings.items()})


def learn(material: Material) -> Model:
    """Return the model that best predicts the choices of the poets. It has no credit yet."""
    if not material.lessons:
        raise InputError("no verse to learn from: each is in another metre or does not fit its pattern")
    gold, untaught = _by_style(material.lessons), material.untaught.model
    choices = {style: examples.count_choices(readings) for style, readings in gold.items()}
    dactylic = [style for style in (EPIC, STRICT, DORIC) if style in choices]
    dactyls = [reading for style in dactylic for reading in gold[style]]
    weights = regression.learn(_examples(material, choices))
    if len(dactyls) >= tuning.ENOUGH_VERSES:
        for (table, cue), weight in tuning.ADJUSTMENTS.items():
            weights[table][cue] = weights[table].get(cue, 0) + weight
    evidence = {table: packed(each) for table, each in weights.items() if table != lists.BIAS}

    counted = _by_metre(dactyls, material.unscanned)
    has_strict = min(len(gold[EPIC]), len(gold[STRICT])) >= tuning.ENOUGH_VERSES
    seen = agreement.attested(choices)
    entries = filter(None, map(untaught.dictionary.get, list(seen)))
    return replace(
        untaught,
        name=f"trained-{checksum(evidence)}",
        spondees={
            table_of(style, name): counts.variation_costs(METRES[name], found)
            for (name, style), found in counted.items()
        },
        breaks={name: counts.break_costs(found) for (name, style), found in counted.items() if style == EPIC},
        biceps=counts.biceps_costs(sum((choices[style].quantities for style in dactylic), Counter())),
        evidence=evidence,
        variants={
            style: counts.variant_costs(gold[style], tuning.LIMITS.rare + 1 if style == STRICT else 0)
            for style in (EPIC, STRICT)
            if has_strict
        },
        agreed=tuning.AGREED,
        overruled=sorted({entry.form.letters for entry in entries if agreement.contradicts(entry, seen)}),
    )


def _by_style(lessons: Iterable[Lesson]) -> _ByStyle:
    found: _ByStyle = defaultdict(list)
    for lesson in lessons:
        found[style_of(lesson.verse)].append(lesson.printed)
    return found


def _by_metre(dactyls: list[Reading], unscanned: _ByStyle) -> dict[tuple[str, str], list[Reading]]:
    """Return the readings from which the costs of a metre are counted, by its name and a style.

    The style is ``EPIC`` for the costs that hold wherever another style has none of its own.
    """
    counted = {}
    for style, readings in ((EPIC, dactyls + unscanned.get(ATTIC, [])), (COMIC, unscanned.get(COMIC, []))):
        for name, metre in METRES.items():
            found = [reading for reading in readings if reading.pattern.metre is metre]
            if len(found) >= tuning.ENOUGH_VERSES or style == metre.style:
                counted[name, style] = found
    return counted


def _examples(material: Material, gold: dict[str, Choices]) -> dict[Example, float]:
    """Return the examples of all sources, each with how much it counts. *gold* are the choices of the lessons."""
    found: dict[Example, float] = defaultdict(float)

    def add(share: float, counted: Counter[Example], style: str = EPIC) -> None:
        for example, count in counted.items():
            found[examples.in_style(example, style)] += share * count**tuning.DAMPING

    untaught, lessons, unscanned, texts = material
    stems = (stem for lemma, stem in texts.stems if not lists.is_doric(lemma, stem))
    add(tuning.SHARE_OF_STEM, lists.of_stems(stems, untaught.lexicons[EPIC].weights))
    if texts.words:
        verses = [*(lesson.verse.text for lesson in lessons), *(text for _, text in texts.verses)]
        words = {*texts.words, *WORD.findall(" ".join(verses))}
        add(tuning.SHARE_OF_ENDING, lists.of_endings(words, untaught.lexicons[EPIC].weights))

    epic = {form.word.letters for form in gold[EPIC].forms} if EPIC in gold else set()
    for style, choices in gold.items():
        weights = untaught.lexicons[style].weights
        bare = (each.unaccented for each in lessons if each.unaccented and style_of(each.verse) == style)
        add(1, examples.examples_of(_teachable(choices, style, epic), weights), style)
        add(tuning.SHARE_OF_RESPELLED, examples.respelled(choices, weights), style)
        unaccented = _teachable(examples.count_choices(bare), style, epic)
        add(tuning.SHARE_OF_UNACCENTED, examples.examples_of(unaccented, weights), style)
    for style, readings in unscanned.items():
        choices = _teachable(examples.count_choices(readings), style, epic)
        counted = examples.examples_of(choices, untaught.lexicons[style].weights)
        if style == DORIC:  # These are chiefly epigrams, whose licences are not those of epic. They teach only lengths.
            lengths = {each: n for each, n in counted.items() if any(table == "length" for table, _ in each.cues)}
            add(tuning.SHARE_OF_EPIGRAM, Counter(lengths))
        else:
            add(tuning.SHARE_OF_DRAMA, counted, style)
    return found


def _teachable(choices: Choices, style: str, epic: Set[str]) -> Choices:
    """Leave out each long α of a Doric verse in a word that *epic* spells alike: Doric ἄχει is ἤχει."""
    if style != DORIC:
        return choices
    kept = {
        each: count
        for each, count in choices.quantities.items()
        if each.role == BREVE
        or each.form.word.letters not in epic
        or each.form.word.letters[slice(*each.form.nuclei[each.number])] != "α"
    }
    return choices._replace(quantities=Counter(kept))
