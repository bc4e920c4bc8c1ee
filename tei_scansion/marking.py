"""The insertions for the verses of an edition, found by one process or shared out among several."""

from collections import Counter
from typing import NamedTuple

from tei_scansion import pool
from tei_scansion.edition import Edition
from tei_scansion.metre.scansion import Scansion
from tei_scansion.notation import written
from tei_scansion.options import Options
from tei_scansion.tei import markup, writer
from tei_scansion.tei.document import Document, Edit, Element

#: Bytes of TEI that make it worth starting another process, which must parse the whole file again.
_SHARE = 400_000
_MOST_SHARES = 4


class Marking(NamedTuple):
    edits: list[Edit]
    notices: list[str]
    counts: Counter[str]
    used_overrides: set[str]
    is_fresh: bool  #: no markup of an earlier run was set aside
    stands_alone: bool


def mark(data: bytes, options: Options, name: str, jobs: int) -> tuple[Document, Marking]:
    """The document without an earlier run's markup, and what is to go into it."""
    count = min(jobs, len(data) // _SHARE, _MOST_SHARES)
    if count > 1:
        with pool.workers(count - 1) as workers:
            futures = [workers.submit(_marking_alone, data, options, name, (n, count)) for n in range(1, count)]
            document, first = _mark(data, options, name, (0, count))
            shares = [first, *(future.result() for future in futures)]
        if all(share.stands_alone for share in shares):
            return document, first._replace(
                edits=[edit for share in shares for edit in share.edits],
                notices=list(dict.fromkeys(notice for share in shares for notice in share.notices)),
                counts=sum((share.counts for share in shares), Counter()),
                used_overrides={key for share in shares for key in share.used_overrides},
            )
    return _mark(data, options, name, None)


def _mark(data: bytes, options: Options, name: str, share: tuple[int, int] | None) -> tuple[Document, Marking]:
    edition = Edition(data, options, name, share)
    edits, unwrapped = markup_edits(edition)
    line_of = edition.refresh.line_number
    notices = [f"{name}:{line_of(line)}: no feet were written: {cause}" for line, cause in unwrapped.items()]
    return edition.document, Marking(
        edits,
        edition.notices + notices,
        edition.counts,
        edition.used_overrides,
        edition.document is edition.refresh.given,
        edition.stands_alone,
    )


def _marking_alone(data: bytes, options: Options, name: str, share: tuple[int, int]) -> Marking:
    return _mark(data, options, name, share)[1]


def markup_edits(edition: Edition) -> tuple[list[Edit], dict[Element, str]]:
    """The insertions for all verses; and for each that has a pattern but cannot have feet, why not."""
    document, options, checked = edition.document, edition.options, edition.refresh.checked
    edits: list[Edit] = []
    unwrapped = {}
    with_feet = markup.lines_with_feet(document)
    carrier = document.ns + options.lines
    for verse, result in zip(edition.verses, edition.results, strict=True):
        first = verse.lines[0].element
        if result.status == "skipped" or (first in checked and options.lines == "lb"):
            continue
        if first.tag != carrier:
            unwrapped[first] = "no <lb/> stands before the verse to carry its flags"
            continue
        met = result.met
        met = met and written(met, options.notation)
        tokens = (result.status, result.reason) if result.status in ("doubtful", "failed") else (result.status,)
        for line in verse.lines:
            if line.element not in checked:
                edits += writer.flags(document, line.element, tokens, met, line.element in with_feet)
        if met and with_feet and any(line.element in with_feet for line in verse.lines):
            unwrapped[first] = "the line has feet of the editor's"
        elif met and result.reading:
            try:
                edits += writer.segments(document, verse, _feet(result, met, options))
            except writer.NoFeetError as cause:
                unwrapped[first] = str(cause)
    return edits, unwrapped


def _feet(result: Scansion, met: str, options: Options) -> writer.Feet:
    if not (options.syllables or options.caesura):
        return writer.Feet(met, result.cuts(), result.leeway)
    main = result.main_caesura
    caesura = (options.caesura, *main) if options.caesura and main else None
    return writer.Feet(met, result.cuts(), result.leeway, result.cuts(by_syllable=True), options.syllables, caesura)
