"""Measure a model against scanned verses, by the paper's measures."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from tei_scansion.metre import automata
from tei_scansion.metre.metres import HEXAMETER, METRES, PENTAMETER
from tei_scansion.metre.patterns import PATTERNS
from tei_scansion.scanning.lines import InputLine
from tei_scansion.scanning.passages import Passage, scan_passages
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training.gold import TRUSTED, GoldVerse, vowels_of
from tei_scansion.training.readings import is_disputed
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
    right_if_scanned: float | None
    #: Share of verses, and of syllables, whose vowels are grouped as in the gold; ``None`` if it gives no syllables.
    syllables_by_verse: float | None
    syllables_by_syllable: float | None


class Pair(NamedTuple):
    gold: GoldVerse
    result: Scansion

    @property
    def answer(self) -> str | None:
        """The scanner's pattern, or the gold's if the two differ only in the weight of an anceps."""
        if not (self.gold.met and self.result.reading):
            return self.result.met
        gold, ours = PATTERNS[self.gold.met], self.result.reading.pattern
        return gold.met if (gold.metre, gold.sedes) == (ours.metre, ours.sedes) else ours.met

    @property
    def is_right(self) -> bool:
        return self.answer == self.gold.met


@dataclass(frozen=True)
class Evaluation:
    groups: dict[str, GroupScores]
    ablation: dict[str, Scores]  #: on the hexameters
    other_metres: int  #: verses that should get no pattern
    other_metres_passed: int
    disagreements: list[Pair]


def scan_gold(verses: Sequence[GoldVerse], scanner: Scanner, metre: str) -> list[Pair]:
    """Scan the verses as one passage. The scanner sees the texts in order, and nothing else of the gold."""
    [found] = scan_passages(scanner, [Passage([InputLine(verse.text) for verse in verses])], metre)
    return [Pair(verse, result) for verse, (_, result) in zip(verses, found, strict=True)]


def evaluate(verses: Sequence[GoldVerse], scanner: Scanner, metre: str) -> Evaluation:
    """Scan the verses, and return the scores by work, by metre and by stage."""
    marked = (HEXAMETER.name, PENTAMETER.name) if metre == "auto" else METRES if metre == "all" else (metre,)
    by_metre: dict[str, list[Pair]] = {name: [] for name in marked}
    others: list[Pair] = []
    for pair in scan_gold(verses, scanner, metre):
        by_metre.get(PATTERNS[pair.gold.met].metre.name if pair.gold.met else "", others).append(pair)
    known = [pair for pairs in by_metre.values() for pair in pairs]
    hexameters = by_metre.pop(HEXAMETER.name, [])
    by_work = hexameters or known
    groups = {work: [p for p in by_work if p.gold.work == work] for work in dict.fromkeys(v.work for v in verses)}
    groups["Homer"] = [pair for pair in hexameters if pair.gold.work in _HOMER]
    groups["trusted part"] = trusted = [pair for pair in hexameters if pair.gold.id.startswith(TRUSTED)]
    groups["trusted, undisputed"] = [pair for pair in trusted if not is_disputed(pair.gold.text)]
    groups["the rest"] = [pair for pair in hexameters if trusted and not pair.gold.id.startswith(TRUSTED)]
    groups["the rest, undisputed"] = [pair for pair in groups["the rest"] if not is_disputed(pair.gold.text)]
    groups |= {"all hexameters": hexameters} | {f"{name}s": pairs for name, pairs in by_metre.items()}
    passed = [pair for pair in others if pair.result.met]
    wrong = [pair for pair in known if not pair.is_right]
    divided = {id(pair.result): _same_syllables(pair) for pair in known}
    scores = {name: _group_scores(pairs, divided) for name, pairs in groups.items() if pairs}
    return Evaluation(scores, _ablation(hexameters, scanner), len(others), len(passed), wrong + passed)


def _share(part: float, whole: float) -> float | None:
    return part / whole if whole else None


def score(golds: Sequence[str | None], answers: Sequence[str | None]) -> Scores:
    total = len(golds)
    right = sum(gold == answer for gold, answer in zip(golds, answers, strict=True))
    refused = answers.count(None)
    precision, recall = _share(right, total - refused) or 0.0, _share(right, right + refused) or 0.0
    given = Counter(answers)
    by_chance = sum(count * given[met] for met, count in Counter(golds).items()) / total**2
    kappa = (right / total - by_chance) / (1 - by_chance) if by_chance < 1 else 1.0
    f = _share(2 * precision * recall, precision + recall) or 0.0
    return Scores(total, right / total, precision, recall, f, kappa)


def _same_syllables(pair: Pair) -> tuple[int, int]:
    """Return how many of the gold's syllables the scanner has too, and how many there are."""

    def spans(syllables: Sequence[str]) -> set[tuple[int, int]]:
        return set(pairwise(accumulate((len(vowels_of(syllable)) for syllable in syllables), initial=0)))

    gold = spans(pair.gold.syllables)
    ours = spans(pair.result.greek_syllables()) if pair.result.trace else set()
    return len(gold & ours), len(gold)


def _group_scores(pairs: list[Pair], divided: dict[int, tuple[int, int]]) -> GroupScores:
    scanned = [pair for pair in pairs if pair.result.status == "scanned"]
    syllables = [divided[id(pair.result)] for pair in pairs if pair.gold.syllables]
    return GroupScores(
        **vars(score([pair.gold.met for pair in pairs], [pair.answer for pair in pairs])),
        scanned=len(scanned) / len(pairs),
        right_if_scanned=_share(sum(pair.is_right for pair in scanned), len(scanned)),
        syllables_by_verse=_share(sum(same == count for same, count in syllables), len(syllables)),
        syllables_by_syllable=_share(sum(same for same, _ in syllables), sum(count for _, count in syllables)),
    )


def _ablation(pairs: list[Pair], scanner: Scanner) -> dict[str, Scores]:
    """Return the scores that the scanner would have if it stopped after each stage."""
    local: list[str | None] = []
    with_global: list[str | None] = []
    for _, result in pairs:
        pattern, readings = None, []
        if result.trace:
            pattern = automata.local_search(result.trace.division.symbols, True)[2]
            readings = scanner.searches[HEXAMETER, result.trace.style].readings(result.trace.division)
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
