"""Write what ``evaluate`` prints, as text or JSON."""

import json
from collections.abc import Iterator
from dataclasses import asdict

from tei_scansion.training.evaluate import Evaluation, Scores

_HEAD = f"{'':21}{'verses':>7}{'right':>9}{'precision':>10}{'recall':>8}{'F':>8}{'κ':>8}"


def _cells(name: str, s: Scores) -> str:
    """Return the cells of one row that stand under ``_HEAD``."""
    return f"{name:21}{s.verses:7}{s.right:9.2%}{s.precision:10.4f}{s.recall:8.4f}{s.f:8.4f}{s.kappa:8.4f}"


def _disagreements(evaluation: Evaluation) -> list[dict[str, str | None]]:
    """Return a record for each verse whose pattern differs from the gold's."""
    return [
        {
            "id": gold.id,
            "gold": gold.met,
            "met": ours.met,
            "status": ours.status,
            "reason": ours.reason,
            "text": gold.text,
        }
        for gold, ours in evaluation.disagreements
    ]


def as_text(evaluation: Evaluation) -> Iterator[str]:
    if evaluation.disagreements:
        yield "Disagreements: id, gold, scanner, status, reason, verse"
        yield from ("\t".join(value or "none" for value in row.values()) for row in _disagreements(evaluation))
        yield ""
    if evaluation.groups:
        yield f"{_HEAD}{'scanned':>9}{'of them right':>15}{'syllabification: verses':>25}{'syllables':>11}"
        for name, s in evaluation.groups.items():
            shares = {9: s.scanned, 15: s.right_if_scanned, 25: s.syllables_by_verse, 11: s.syllables_by_syllable}
            yield _cells(name, s) + "".join(("–" if x is None else f"{x:.2%}").rjust(n) for n, x in shares.items())
    if evaluation.ablation:
        yield from ("", "Ablation" + _HEAD[len("Ablation") :])
        yield from (_cells(name, scores) for name, scores in evaluation.ablation.items())
    if count := evaluation.other_metres:
        passed = evaluation.other_metres_passed
        yield from (
            "",
            f"Verses in other metres that were given a pattern: {passed} of {count} ({passed / count:.2%})",
        )


def as_json(evaluation: Evaluation) -> Iterator[str]:
    record = {
        "groups": {name: asdict(scores) for name, scores in evaluation.groups.items()},
        "ablation": {name: asdict(scores) for name, scores in evaluation.ablation.items()},
        "other_metres": {"verses": evaluation.other_metres, "passed": evaluation.other_metres_passed},
        "disagreements": _disagreements(evaluation),
    }
    yield json.dumps(record, ensure_ascii=False, indent=1)


FORMATS = {"text": as_text, "json": as_json}
