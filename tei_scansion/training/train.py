"""Learn a model from scanned verses."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from math import log

from tei_scansion.base.errors import InputError
from tei_scansion.greek.rules import LICENCE_COSTS
from tei_scansion.lexicon.costs import BICEPS, PRINCEPS
from tei_scansion.lexicon.prices import biceps_key
from tei_scansion.metre.metres import METRES, Metre
from tei_scansion.metre.model import Limits, Model, checksum, load_model
from tei_scansion.metre.patterns import SPONDEE
from tei_scansion.metre.search import Reading
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training import examples, regression
from tei_scansion.training.gold import TRUSTED, GoldVerse

#: Chosen on a held-out part of the training file; see docs/accuracy.md.
LIMITS = Limits(ceiling=160, rare=85, margin=25)
CHAMBERLAIN = "Learned from scansions by David Chamberlain, hypotactic.com, CC BY 4.0."

_DAMPING = 0.85  #: a word seen n times counts as n to this power, so that rare words shape the stems
_RESPELLED = 0.15
_UNACCENTED = 0.1
_DISTRUST = 60


def train(verses: Sequence[GoldVerse], credit: str = "") -> tuple[Model, int]:
    """The model, and the number of verses that taught it.

    If some verses are of Chamberlain's trusted part, a first model is learned from those alone. It
    then keeps out each other verse whose marks it finds far worse than a reading of its own.
    """
    paper = load_model("paper")
    untaught = Scanner(replace(paper, licences=LICENCE_COSTS, limits=LIMITS))
    trusted = [verse for verse in verses if verse.id.startswith(TRUSTED)]
    if trusted:
        credit = credit or CHAMBERLAIN
    if trusted and len(trusted) < len(verses):
        judge = Scanner(_learn(trusted, untaught)[0])
        verses = [verse for verse in verses if verse.id.startswith(TRUSTED) or _is_credible(verse, judge)]
    model, count = _learn(verses, untaught)
    return replace(model, name=f"trained-{checksum(model.evidence)}", credit=credit), count


def _is_credible(verse: GoldVerse, judge: Scanner) -> bool:
    gold = examples.gold_reading(verse, judge)
    if gold is None:
        return False
    own = judge.scan(verse.text, gold.pattern.metre).reading
    return gold.cost <= (own.cost if own else LIMITS.ceiling) + _DISTRUST


def _learn(verses: Sequence[GoldVerse], untaught: Scanner) -> tuple[Model, int]:
    def read(chosen: Sequence[GoldVerse]) -> list[Reading]:
        return [reading for verse in chosen if (reading := examples.gold_reading(verse, untaught))]

    readings = read(verses)
    if not readings:
        raise InputError("no verse to learn from: each is in another metre or does not fit its pattern")
    bare = read([replace(verse, text=_unaccented(verse.text)) for verse in verses])
    mass: dict[examples.Example, float] = {}
    for share, counts in (
        (1.0, examples.count_examples(readings, untaught.prices)),
        (_RESPELLED, examples.count_respelled(readings, untaught.prices)),
        (_UNACCENTED, examples.count_examples(bare, untaught.prices)),
    ):
        for example, count in counts.items():
            mass[example] = mass.get(example, 0) + share * count**_DAMPING
    by_metre = {name: [r for r in readings if r.pattern.metre is metre] for name, metre in list(METRES.items())[:2]}
    model = replace(
        untaught.model,
        spondees={name: _spondee_costs(METRES[name], found) for name, found in by_metre.items()},
        breaks={name: _break_costs(found) for name, found in by_metre.items()},
        biceps=_biceps_costs(readings),
        evidence=regression.learn(mass),
    )
    return model, len(readings)


def _unaccented(text: str) -> str:
    """The verse as a papyrus or a stone gives it."""
    marks = "\N{COMBINING ACUTE ACCENT}\N{COMBINING GRAVE ACCENT}\N{COMBINING GREEK PERISPOMENI}"
    marks += "\N{COMBINING COMMA ABOVE}\N{COMBINING REVERSED COMMA ABOVE}\N{COMBINING DIAERESIS}"
    return unicodedata.normalize("NFD", text).translate(dict.fromkeys(map(ord, marks)))


def _odds(usual: float, unusual: float) -> int:
    """The cost of the unusual case, from the counts of both."""
    return max(0, round(10 * log((usual + 0.5) / (unusual + 0.5))))


def _spondee_costs(metre: Metre, readings: list[Reading]) -> list[int]:
    free = [foot for foot, _, _ in metre.variations]
    spondees = [sum(reading.pattern.feet[foot] == SPONDEE for reading in readings) for foot in free]
    return [_odds(len(readings) - count, count) for count in spondees]


def _break_costs(readings: list[Reading]) -> list[int]:
    lacking = [r for r in readings if not r.division.word_ends & r.pattern.main_breaks]
    lesser = sum(bool(r.division.word_ends & r.pattern.other_breaks) for r in lacking)
    usual = len(readings) - len(lacking)
    return [_odds(usual, lesser), _odds(usual, len(lacking) - lesser)]


def _biceps_costs(readings: list[Reading]) -> dict[str, int]:
    """How much rarer each licence is in the biceps than long syllables are there at large."""
    counts: Counter[tuple[str, int | None]] = Counter()
    for reading in readings:
        for _, _, context, role in examples.syllable_contexts(reading):
            licence = context.if_long != context.vowel and context.if_long in LICENCE_COSTS
            counts[biceps_key(context) if licence else "", role] += 1
    usual = (counts["", PRINCEPS] + 1) / (counts["", BICEPS] + 1)
    keys = sorted({key for key, _ in counts if key})
    return {key: _odds(counts[key, PRINCEPS] / usual, counts[key, BICEPS]) for key in keys}
