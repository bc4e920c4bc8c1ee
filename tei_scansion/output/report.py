"""One self-contained page in which to read and review the result. ``page/`` holds its parts."""

import json
from collections.abc import Sequence
from html import escape
from itertools import groupby
from pathlib import Path, PurePath
from string import Template
from typing import Any

from tei_scansion.base.version import __version__
from tei_scansion.edition.edition import Edition, Line
from tei_scansion.edition.insertions import obstacles
from tei_scansion.metre.model import Model
from tei_scansion.metre.patterns import VARIANTS
from tei_scansion.output.explanation import shown_syllables
from tei_scansion.output.scans import close_rival

_PAGE = Path(__file__).parent / "page"
_CAESURA_BITS = ("trithemimeral", "penthemimeral", "trochaic", "hephthemimeral", "bucolic diaeresis")

Work = dict[str, Any]


def works_of(edition: Edition) -> list[Work]:
    """The data of the page for one file."""
    file = PurePath(edition.source.name).name
    if all(result.status == "skipped" for _, result in edition.scanned):
        why = edition.notices[0].removeprefix(f"{edition.source.name}: ")
        return [{"title": file, "file": file, "note": why, "verses": []}]
    unwrapped = obstacles(edition)
    notes = [unwrapped.get(verse.lines[0].element, "") for verse, _ in edition.scanned]
    firsts = zip(edition.first_lines(), notes, strict=True)
    return [
        {"title": title or file, "file": file, "verses": [_verse(line, note) for line, note in lines]}
        for (_, title), lines in groupby(firsts, key=lambda pair: (pair[0].work, pair[0].title))
    ]


def _verse(line: Line, unwrapped: str) -> list[Any]:
    """The fields that ``verse`` in page/data.js names. A list, because there are tens of thousands."""
    result = line.scansion
    syllables = shown_syllables(result)
    present = {*result.caesurae, *["bucolic diaeresis"] * result.bucolic_diaeresis}
    fields = [
        line.reference,
        "".join(syllables),
        result.status,
        result.met or "",
        [len(syllable) for syllable in syllables] if result.reading else [],
        main[1] if (main := result.main_caesura) else 0,
        sum(1 << bit for bit, name in enumerate(_CAESURA_BITS) if name in present),
    ]
    if result.reason or unwrapped:
        fields += [result.reason, result.detail, close_rival(result) or "", unwrapped]
    return fields


def page(works: Sequence[Work], model: Model) -> bytes:
    data = {
        "works": works,
        "variants": {met: [variant.index, variant.letters] for met, variant in VARIANTS.items()},
        "caesurae": _CAESURA_BITS,
    }
    # With no < left in it, nothing in an edition can end the script element.
    payload = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    title = works[0]["title"] if len(works) == 1 else f"{len(works)} texts"
    return (
        Template((_PAGE / "report.html").read_text("utf-8"))
        .substitute(
            title=escape(title),
            colophon=escape(f"Scanned by tei-scansion {__version__} with the model {model.name}. {model.credit}"),
            style=(_PAGE / "report.css").read_text("utf-8"),
            script="".join((_PAGE / f"{name}.js").read_text("utf-8") for name in ("data", "text", "figures", "main")),
            data=payload,
        )
        .encode()
    )
