"""Measure the scanner on each book of the trusted gold with a model and a dictionary that have not seen that book."""

import random
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from tei_scansion.greek.letters import read_word
from tei_scansion.greek.syllables import vowel_runs
from tei_scansion.lexicon.dictionary import Dictionary
from tei_scansion.metre.metres import HEXAMETER
from tei_scansion.metre.model import Limits, Model
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training import agreement, train
from tei_scansion.training.dictionary import forms_in
from tei_scansion.training.evaluate import Pair, scan_gold
from tei_scansion.training.gold import TRUSTED, GoldVerse
from tei_scansion.training.readings import is_disputed
from tei_scansion.training.train import Material
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.verdict import judge

FOLDS = 5
#: The values that are tried for each limit, while the others stay as they are.
_TRIED = {
    "margin": (10, 15, 20, 25, 30),
    "far_fetched": (30, 40, 50, 60, 70),
    "rare": (95, 105, 115, 125, 135),
    "stretch": (40, 50, 60, 70, 80),
    "ceiling": (140, 150, 160, 170, 180),
}
_ONE_DAMAGED_IN = 10  #: One verse in so many is also scanned without one of its words.

Books = Mapping[str, Sequence[GoldVerse]]


class HeldOut(NamedTuple):
    """The results for the undisputed verses of the books that were held out."""

    pairs: list[Pair]  #: As the model scans them.
    widely: list[Pair]  #: The same verses, scanned with the widest limits that are tried, so that any can be applied.
    damaged: list[Scansion]  #: Some of them without a word, scanned in that way too.


def folds(verses: Sequence[GoldVerse]) -> list[Books]:
    """Deal the books of the trusted part out to the folds in turn."""
    books: dict[str, list[GoldVerse]] = defaultdict(list)
    for verse in verses:
        if verse.id.startswith(TRUSTED):
            books[verse.book].append(verse)
    names = sorted(books)
    return [{name: books[name] for name in names[fold::FOLDS]} for fold in range(FOLDS)]


def model_without(held_out: Books, material: Material, counted: Sequence[GoldVerse]) -> Model:
    """Learn a model, and the verses' part of its dictionary, from all but some books.

    *counted* are the scanned verses whose words the dictionary of *material* has counted.
    """
    rest = material._replace(lessons=[each for each in material.lessons if each.verse.book not in held_out])
    seen, unseen = train.attested(rest), forms_in(verse.text for verse in counted if verse.book in held_out)
    entries = (
        entry._replace(epic=entry.epic - unseen[entry.form], agreed=agreement.agreed(entry, seen))
        for entry in material.untaught.model.dictionary.starting_with("")
    )
    dictionary = Dictionary.of(entry for entry in entries if entry.is_attested or entry.is_analysed)
    return replace(train.learn(rest), dictionary=dictionary, overruled=[])


def scan_books(books: Books, model: Model, into: HeldOut) -> None:
    """Scan each book as one poem, and add the results to those gathered so far."""
    widest = replace(model.limits, margin=max(_TRIED["margin"]), ceiling=max(_TRIED["ceiling"]))
    usual, wide = Scanner(model), Scanner(replace(model, limits=widest))
    generator = random.Random(0)
    for verses in books.values():
        for scanner, pairs in ((usual, into.pairs), (wide, into.widely)):
            pairs += (pair for pair in scan_gold(verses, scanner, HEXAMETER.name) if not is_disputed(pair.gold.text))
        into.damaged.extend(wide.scan(without_a_word(verse.text, generator)) for verse in verses[::_ONE_DAMAGED_IN])


def without_a_word(verse: str, generator: random.Random) -> str:
    """Return a verse without one of its words of two syllables or more."""
    words = verse.split()
    del words[generator.choice([n for n, word in enumerate(words) if len(vowel_runs(read_word(word))) > 1])]
    return " ".join(words)


def report(results: HeldOut, limits: Limits) -> Iterator[str]:
    """Yield the lines of three tables: the figures, the effect of each limit, and the verses that are wrong."""
    yield "work\tverses\tright\tflagged\twrong but scanned"
    for work in (*TRUSTED, ""):
        pairs = [pair for pair in results.pairs if pair.gold.id.startswith(work)]
        right = sum(pair.is_right for pair in pairs) / len(pairs)
        yield f"{work or 'all'}\t{len(pairs)}\t{right:.3%}\t{_counts(pairs)}"

    yield "\nlimit\tvalue\tfailed\tflagged, proofreading aside\twrong but scanned\tscanned without a word"
    for name, values in _TRIED.items():
        for value in values:
            tried = replace(limits, **{name: value})  # type: ignore[arg-type]
            pairs = [Pair(gold, _judged(result, tried)) for gold, result in results.widely]
            failed = sum(pair.result.status == "failed" for pair in pairs)
            passed = [_judged(result, tried).status for result in results.damaged]
            shares = f"{passed.count('scanned') / len(passed):.2%} ({1 - passed.count('failed') / len(passed):.2%})"
            yield f"{name}\t{value}\t{failed}\t{_counts(pairs)}\t{shares}"
    yield "In brackets: the share of verses without a word that get a pattern, doubtful or not."

    yield "\nid\tstatus\tgold\tscanner\ttext"
    for pair in results.pairs:
        if not pair.is_right:
            yield f"{pair.gold.id}\t{pair.result.status}\t{pair.gold.met}\t{pair.result.met}\t{pair.gold.text}"


def _counts(pairs: Sequence[Pair]) -> str:
    scanned = [pair for pair in pairs if pair.result.status == "scanned"]
    return f"{len(pairs) - len(scanned)}\t{sum(not pair.is_right for pair in scanned)}"


def _judged(result: Scansion, limits: Limits) -> Scansion:
    """Return the verdict that other limits give on the readings that were found for a verse."""
    if not (result.reading and result.trace) or result.reading.cost > limits.ceiling:
        return Scansion(result.text, "failed")
    return judge(result.text, result.trace, limits)
