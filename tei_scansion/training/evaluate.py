"""Measure a model against scanned verses, by the paper's measures."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from tei_scansion.metre import automata
from tei_scansion.metre.metres import HEXAMETER
from tei_scansion.metre.patterns import PATTERNS
from tei_scansion.scanning.passages import Passage, Unscanned, scan_passages
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training.gold import TRUSTED, GoldVerse, vowels_of
from tei_scansion.verse.scansion import Scansion

_HOMER = ("iliad", "odyssey")


@dataclass(frozen=True)
class Scores:
    """As in the paper, a wrong pattern lowers precision and a refusal lowers recall. Either is not *right*."""

    verses: int
    right: float
    precision: float
    recall: float
    f: float
    kappa: float


@dataclass(frozen=True)
class GroupScores(Scores):
    scanned: float  #: share with the status ``scanned``
    right_if_scanned: float
    #: Share of verses, and of syllables, whose vowels are grouped as in the gold.
    syllables_by_verse: float
    syllables_by_syllable: float


class Pair(NamedTuple):
    gold: GoldVerse
    result: Scansion


@dataclass(frozen=True)
class Evaluation:
    groups: dict[str, GroupScores]
    ablation: dict[str, Scores]  #: on the hexameters
    other_metres: int  #: verses that should get no pattern
    other_metres_passed: int
    disagreements: list[Pair]


def evaluate(verses: Sequence[GoldVerse], scanner: Scanner, metre: str) -> Evaluation:
    """The scanner sees the texts in order, and nothing else of the gold."""
    results = scan_passages(scanner, [Passage([Unscanned(verse.text) for verse in verses])], metre)[0]
    by_metre: dict[str, list[Pair]] = {"hexameter": [], "pentameter": [], "other": []}
    for pair in map(Pair, verses, results):
        name = PATTERNS[pair.gold.met].metre.name if pair.gold.met else "other"
        by_metre[name if metre in ("auto", name) else "other"].append(pair)
    hexameters, others = by_metre["hexameter"], by_metre["other"]
    groups = {work: [p for p in hexameters if p.gold.work == work] for work in dict.fromkeys(v.work for v in verses)}
    groups["Homer"] = [pair for pair in hexameters if pair.gold.work in _HOMER]
    groups["trusted part"] = [pair for pair in hexameters if pair.gold.id.startswith(TRUSTED)]
    groups["the rest"] = [p for p in hexameters if groups["trusted part"] and not p.gold.id.startswith(TRUSTED)]
    groups |= {"all hexameters": hexameters, "pentameters": by_metre["pentameter"]}
    passed = [pair for pair in others if pair.result.met]
    wrong = [pair for pair in hexameters + by_metre["pentameter"] if pair.result.met != pair.gold.met]
    divided = {id(pair.result): _same_syllables(pair) for pair in hexameters + by_metre["pentameter"]}
    scores = {name: _group_scores(pairs, divided) for name, pairs in groups.items() if pairs}
    return Evaluation(scores, _ablation(hexameters, scanner), len(others), len(passed), wrong + passed)


def _share(part: float, whole: float) -> float:
    return part / whole if whole else 0.0


def score(golds: Sequence[str | None], answers: Sequence[str | None]) -> Scores:
    total = len(golds)
    right = sum(gold == answer for gold, answer in zip(golds, answers, strict=True))
    refused = answers.count(None)
    precision, recall = _share(right, total - refused), _share(right, right + refused)
    given = Counter(answers)
    by_chance = sum(count * given[met] for met, count in Counter(golds).items()) / total**2
    kappa = (right / total - by_chance) / (1 - by_chance) if by_chance < 1 else 1.0
    return Scores(total, right / total, precision, recall, _share(2 * precision * recall, precision + recall), kappa)


def _same_syllables(pair: Pair) -> tuple[int, int]:
    """How many of the gold's syllables the scanner has too, and how many there are."""

    def spans(syllables: Sequence[str]) -> set[tuple[int, int]]:
        return set(pairwise(accumulate((len(vowels_of(syllable)) for syllable in syllables), initial=0)))

    gold = spans(pair.gold.syllables)
    ours = spans(pair.result.greek_syllables()) if pair.result.trace else set()
    return len(gold & ours), len(gold)


def _group_scores(pairs: list[Pair], divided: dict[int, tuple[int, int]]) -> GroupScores:
    scanned = [pair for pair in pairs if pair.result.status == "scanned"]
    syllables = [divided[id(pair.result)] for pair in pairs if pair.gold.syllables]
    return GroupScores(
        **vars(score([pair.gold.met for pair in pairs], [pair.result.met for pair in pairs])),
        scanned=len(scanned) / len(pairs),
        right_if_scanned=_share(sum(pair.result.met == pair.gold.met for pair in scanned), len(scanned)),
        syllables_by_verse=_share(sum(same == count for same, count in syllables), len(syllables)),
        syllables_by_syllable=_share(sum(same for same, _ in syllables), sum(count for _, count in syllables)),
    )


def _ablation(pairs: list[Pair], scanner: Scanner) -> dict[str, Scores]:
    """What the scanner would answer if it stopped after each stage."""
    local: list[str | None] = []
    with_global: list[str | None] = []
    for _, result in pairs:
        pattern, readings = None, []
        if result.trace:
            pattern = automata.local_search(result.trace.division.symbols, True)[2]
            readings = scanner.searches[HEXAMETER, result.trace.habit].readings(result.trace.division)
        local.append(pattern.met if pattern else None)
        allowed = [reading.pattern.met for reading in readings if reading.cost <= scanner.model.limits.ceiling]
        with_global.append(allowed[0] if allowed else None)
    golds = [pair.gold.met for pair in pairs]
    stages = {
        "local search": local,
        "+ global analysis": with_global,
        "complete": [p.result.met for p in pairs],
    }
    return {name: score(golds, answers) for name, answers in stages.items() if pairs}
