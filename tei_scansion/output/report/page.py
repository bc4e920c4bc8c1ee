"""Build the report from the results and from the HTML, CSS and scripts in ``parts/``. The page needs no other file."""

import json
import os
from collections import Counter
from collections.abc import Sequence
from html import escape
from pathlib import Path, PurePath
from string import Template
from typing import Any

from tei_scansion.base import flags
from tei_scansion.base.files import printable
from tei_scansion.base.signs import OPEN
from tei_scansion.base.version import __version__
from tei_scansion.edition.corrections import exact_reference
from tei_scansion.edition.edition import Edition, Line
from tei_scansion.edition.findings import is_flagged
from tei_scansion.edition.insertions import obstacles
from tei_scansion.edition.options import DEFAULTS
from tei_scansion.edition.places import Places
from tei_scansion.edition.source import Source
from tei_scansion.edition.verses import ScannedVerse
from tei_scansion.greek.rules import LICENCE_COSTS, RULES
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.model import Model
from tei_scansion.metre.patterns import PATTERNS, VARIANTS
from tei_scansion.output import choices, statistics
from tei_scansion.output.drawing import shown_syllables
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.verse.laws import LAWS
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible

_PARTS = Path(__file__).parent / "parts"
_SCRIPTS = ("data", "drawing", "search", "text", "patterns", "verdicts", "review", "figures", "main")
_SPONDAIC = "spondaic"
#: The rows of these tables of statistics are searched for with a prefix. Each table has its prefix and its meaning.
_QUALIFIED = {
    "spondees": ("spondee", "A spondee in {}."),
    "resolutions": ("resolution", "Two shorts stand for one syllable in {}."),
    "main caesura": ("main", "The main caesura is the {}."),
}


def _search_term(feature: statistics.Feature) -> str:
    """Return what one types into the search in order to find the verses that have *feature*."""
    table, name = feature
    return f"{_QUALIFIED[table][0]}:{name.removeprefix('foot ')}" if table in _QUALIFIED else name


#: These are the tags by which verses can be searched, with their meanings. A verse lists its tags by their numbers.
_TAGS = {
    **flags.CAESURAE,
    statistics.BUCOLIC: "Word end after a dactylic fourth foot.",
    _SPONDAIC: "The fifth foot of the hexameter is a spondee.",
    **{name: RULES[name].sentence for name in LICENCE_COSTS},
    **{law.name: f"{law.title}: {law.sentence}" for law in LAWS.values()},
    **{
        _search_term(feature): _QUALIFIED[feature[0]][1].format(feature[1])
        for metre in METRES
        for feature in statistics.features_of_metre(metre)
        if feature[0] in _QUALIFIED
    },
}
_TAG_NUMBERS = {name: number for number, name in enumerate(_TAGS)}
#: ``settle`` must be given these options as ``report`` was, to find the same verses and readings.
_OPTIONS_FOR_SETTLE = ("metre", "model", "reading", "witness", "lines")

WorkData = dict[str, Any]


def works_of(edition: Edition) -> list[WorkData]:
    """Return the data that the page needs for each work in one file."""
    file, options = PurePath(edition.source.name).name, edition.source.options
    chosen = [name for name in _OPTIONS_FOR_SETTLE if getattr(options, name) != getattr(DEFAULTS, name)]
    arguments = [text for name in chosen for text in (f"--{name}", str(getattr(options, name)))]
    origin = {"path": edition.source.name, "options": arguments}
    if all(result.status == "skipped" for _, result in edition.scanned):
        why = edition.notices[0].removeprefix(f"{edition.source.name}: ")
        return [{"title": file, **origin, "note": why, "patterns": [], "verses": [], "tallies": []}]
    unwrapped = obstacles(edition)
    notes = (_notes(edition.source, each, unwrapped.get(each.verse.lines[0].element, "")) for each in edition.scanned)
    works = []
    for title, lines in statistics.works(edition):
        patterns: dict[tuple[str, str], int] = {}
        verses = [_verse(line, next(notes), patterns) for line in lines]
        tallies = [
            [each.book, each.metre, each.verses, [each.counts[f] for f in statistics.features_of_metre(each.metre)]]
            for each in statistics.tally(file, title, lines, by_book=True)
        ]
        described = [_pattern(*key) for key in patterns]
        works.append({"title": title, **origin, "patterns": described, "verses": verses, "tallies": tallies})
    return works


def _pattern(met: str, metre: str) -> dict[str, Any]:
    sedes = PATTERNS[met].sedes if met and OPEN not in met else ()
    return {"met": met, "metre": metre, "sedes": sedes, "variant": VARIANTS[met].letters if met in VARIANTS else ""}


def _verse(line: Line, notes: dict[str, Any], patterns: dict[tuple[str, str], int]) -> list[Any]:
    """Return the fields of a verse, in the order in which ``verse`` in parts/data.js names them.

    They are a list, not an object, to keep the page small. The pattern is given by its number in *patterns*, to which
    it is added if it is new.
    """
    result = line.scansion
    if statistics.is_counted(result):
        tags = [_search_term(feature) for feature in statistics.features(result) if feature[0] != "variants"]
        tags += [_SPONDAIC] * result.spondaic_fifth
    else:
        tags = list(result.licences)
    fields = [
        line.reference,
        "\t".join(shown_syllables(result)),
        flags.STATUSES.index(result.status),
        patterns.setdefault((result.met or "", result.metre or ""), len(patterns)),
        main[1] if (main := result.main_caesura) else 0,
        [_TAG_NUMBERS[name] for name in tags],
    ]
    return [*fields, notes | {"line": line.line}] if notes else fields


def _notes(source: Source, scanned: ScannedVerse, unwrapped: str) -> dict[str, Any]:
    """Return the fields that few verses have: a reason, and for a flagged verse all that the review shows of it.

    *unwrapped* says why the verse cannot be given feet, and is empty if it can.
    """
    verse, result = scanned
    fields = {"reason": result.reason, "detail": result.detail, "unwrapped": unwrapped}
    if result.status == "checked" or is_flagged(result):  # A row of the saved verdicts needs these two.
        fields |= {"key": exact_reference(source, verse), "source": legible(result.text)}
    notes = {name: value for name, value in fields.items() if value}
    if not is_flagged(result):
        return notes
    scanner, places = scanner_for(source.options.model), Places(source)
    rival, (word, mends) = choices.rival(result), choices.mends(scanner, result, verse.setting.on_stone)
    return {
        **notes,
        "flagged": True,
        "tried": result.trace.metre.name if result.trace else "",
        "word": word,
        "rival": rival and _drawn(rival),
        "mends": [
            {
                "printed": mend.printed,
                "mended": mend.mended,
                "source": mend.text,
                "writable": bool(places.edits(verse, 0, len(verse.text), mend.text)),
                **_drawn(mended),
            }
            for mend, mended in mends
        ],
        "likeliest": choices.likeliest_syllables(result),
        "counts": choices.syllable_counts(result),
    }


def _drawn(result: Scansion) -> dict[str, Any]:
    """Return what the page needs in order to draw a rival or a mended verse."""
    main = result.main_caesura
    return {"syllables": shown_syllables(result), "met": result.met, "caesura": main[1] if main else 0}


def _with_file_names(works: Sequence[WorkData]) -> list[WorkData]:
    """Give each work a ``file``: the shortest end of its path that no other file has. A verdict names it by that.

    The ``path`` becomes relative to the working folder. If it is not below that folder, it does not go into the page.
    """
    paths = {work["path"]: PurePath(os.path.abspath(work["path"])) for work in works}  # noqa: PTH100
    ends = Counter(path.parts[-size:] for path in set(paths.values()) for size in range(1, len(path.parts) + 1))
    named = []
    for work in works:
        path, given = paths[work["path"]], PurePath(work["path"])
        size = next(size for size in range(1, len(path.parts) + 1) if ends[path.parts[-size:]] == 1)
        file = PurePath(*path.parts[-size:])
        if given.is_absolute():
            given = path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else file
        named.append(work | {"file": printable(file.as_posix()), "path": printable(given.as_posix())})
    return named


def page(works: Sequence[WorkData], model: Model) -> bytes:
    """Return the whole HTML page for these *works*."""
    data = {
        "works": _with_file_names(works),
        "statuses": flags.STATUSES,
        "tags": list(_TAGS.items()),
        "laws": list(LAWS),
        "reasons": [*flags.DOUBTS, *flags.FAILURES, *flags.INCOMPLETE, *flags.SKIPS, flags.MISFIT],
        "metres": {name: [list(forms) for forms in metre.written_forms] for name, metre in METRES.items()},
        "terms": {name: list(map(_search_term, statistics.features_of_metre(name))) for name in METRES},
        "features": {name: statistics.features_of_metre(name) for name in METRES},
    }
    # With no < left in it, nothing in an edition can end the script element.
    payload = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    title = works[0]["title"] if len(works) == 1 else f"{len(works)} texts"
    return (
        Template((_PARTS / "report.html").read_text("utf-8"))
        .substitute(
            title=escape(title),
            colophon=escape(f"Scanned by tei-scansion {__version__} with the model {model.name}. {model.credit}"),
            style=(_PARTS / "report.css").read_text("utf-8"),
            script="".join((_PARTS / f"{name}.js").read_text("utf-8") for name in _SCRIPTS),
            data=payload,
        )
        .encode(errors="backslashreplace")  # A file name may have bytes that are not UTF-8.
    )
