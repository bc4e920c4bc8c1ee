"""Find the insertions for a file in one process, or share its poems out among several."""

from collections import Counter
from typing import NamedTuple

from tei_scansion.base import pool
from tei_scansion.edition.edition import scan_source
from tei_scansion.edition.insertions import insertions, obstacles
from tei_scansion.edition.options import Options
from tei_scansion.edition.source import Source, read_source
from tei_scansion.tei.document import Edit, Element
from tei_scansion.tei.reading.reader import Verse

#: Bytes of TEI that make it worth starting another process, which must parse the whole file again.
_SHARE = 400_000
_MOST_SHARES = 4


class Share(NamedTuple):
    """What one process found, as plain data."""

    edits: list[Edit]
    notices: list[str]
    counts: Counter[str]
    used_overrides: set[str]


def find_insertions(data: bytes, options: Options, name: str, jobs: int) -> tuple[Source, Share]:
    count = max(1, min(jobs, len(data) // _SHARE, _MOST_SHARES))
    if count == 1:
        source = read_source(data, options, name)
        return source, _share(source, 0, 1)
    with pool.workers(count - 1) as workers:
        futures = [workers.submit(_read_share, data, options, name, number, count) for number in range(1, count)]
        source = read_source(data, options, name)
        shares = [_share(source, 0, count), *(future.result() for future in futures)]
    return source, Share(
        [edit for share in shares for edit in share.edits],
        list(dict.fromkeys(notice for share in shares for notice in share.notices)),
        sum((share.counts for share in shares), Counter()),
        {key for share in shares for key in share.used_overrides},
    )


def _read_share(data: bytes, options: Options, name: str, number: int, count: int) -> Share:
    return _share(read_source(data, options, name), number, count)


def _share(source: Source, number: int, count: int) -> Share:
    verses = _poems_of(source.verses, number, count)
    if count > 1 and source.verses and not verses:
        return Share([], [], Counter(), set())
    edition = scan_source(source, verses)
    without_feet, line_of = obstacles(edition), source.refresh.line_number
    notices = [f"{source.name}:{line_of(line)}: feet were left out: {cause}" for line, cause in without_feet.items()]
    edits = insertions(edition, without_feet)
    return Share(edits, edition.notices + notices, edition.counts, edition.used_overrides)


def _poems_of(verses: list[Verse], number: int, count: int) -> list[Verse]:
    """The poems that start in one of *count* equal stretches."""
    owners: dict[Element, int] = {}
    return [
        verse
        for index, verse in enumerate(verses)
        if owners.setdefault(verse.setting.poem, index * count // len(verses)) == number
    ]
