"""Write what ``supply`` prints, as text or JSON."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from tei_scansion.metre.notation import to_unicode
from tei_scansion.output.drawing import shown_syllables, width
from tei_scansion.supplements.candidates import Candidate
from tei_scansion.supplements.supply import GapOfVerse
from tei_scansion.verse.scansion import Scansion


def _shown(result: Scansion) -> str:
    return " ".join("".join(shown_syllables(result)).split())


def as_text(file: str, gaps: Sequence[GapOfVerse]) -> Iterator[str]:
    """Yield each gap with its shapes and its candidates. Each candidate has its best parallel beside it."""
    for gap in gaps:
        shapes, candidates = gap.suggestions.shapes, gap.suggestions.candidates
        yield f"{file}:{gap.line.line}: {gap.line.reference}, gap {gap.number}"
        yield f"    {_shown(gap.line.scansion)}"
        if not shapes:
            yield f"    {_why_nothing(gap.line.scansion)}"
            continue
        yield "    shapes: " + "  ".join(to_unicode(shape) or "(no syllable)" for shape in shapes)
        widest = max((width(each.text) for each in candidates), default=0)
        for rank, candidate in enumerate(candidates, 1):
            yield f"    {rank:>2}. {candidate.text}{' ' * (widest - width(candidate.text))}  {_evidence(candidate)}"
        if not candidates:
            yield "    no known words fit"


def _evidence(candidate: Candidate) -> str:
    if not candidate.parallels:
        return "(in the dictionary)"
    first, *others = candidate.parallels
    also = f"; also {', '.join(each.reference for each in others)}" if others else ""
    return f"{first.text} ({first.file} {first.reference}{also})"


def _why_nothing(result: Scansion) -> str:
    if result.status == "failed":
        return result.detail
    if result.status == "partial":
        return "too little survives to go by"
    return "the verse is whole without the gap"


def _as_object(gap: GapOfVerse) -> dict[str, Any]:
    candidates = [
        {
            "text": each.text,
            "verse": _shown(each.verse),
            "met": each.verse.met,
            "parallels": [parallel._asdict() for parallel in each.parallels],
        }
        for each in gap.suggestions.candidates
    ]
    return {
        "reference": gap.line.reference,
        "gap": gap.number,
        "shapes": gap.suggestions.shapes,
        "candidates": candidates,
    }


def as_json(file: str, gaps: Sequence[GapOfVerse]) -> Iterator[str]:
    yield json.dumps(list(map(_as_object, gaps)), ensure_ascii=False, indent=1)


FORMATS = {"text": as_text, "json": as_json}
