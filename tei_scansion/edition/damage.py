"""Verses with deleted or added words."""

from collections.abc import Iterable, Iterator, Sequence

from tei_scansion.greek.words import has_letters
from tei_scansion.metre.metres import Metre
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.tei.document import Element
from tei_scansion.tei.reading.reader import Reader, Verse
from tei_scansion.verse.scansion import Scansion

_MOST_TRIALS = 8


def athetised(reader: Reader, verse: Verse) -> Verse:
    """A line that is deleted whole is still a verse."""
    return verse if has_letters(verse.text) else reader.again(verse, frozenset(verse.deleted))


def with_deleted_text(
    reader: Reader, scanner: Scanner, metres: Sequence[Metre], verse: Verse, result: Scansion
) -> tuple[Verse, Scansion]:
    """Let the metre decide on what an edition leaves open.

    An ``add`` beside the line may be a variant or a gloss. Editors also use ``del`` and ``surplus`` for words that
    they doubt but the metre needs.
    """

    def mended(trials: Iterable[list[Element]]) -> Iterator[tuple[Verse, Scansion]]:
        for changed in (reader.again(verse, verse.forced.union(elements)) for elements in trials):
            for other in (scanner.scan(changed.text, metre, on_stone=verse.setting.on_stone) for metre in metres):
                if other.status == "scanned" or (other.met and not result.met):
                    yield changed, other

    added = [element for line in verse.lines for element in line.added]
    deleted = [element for line in verse.lines for element in line.deleted]
    if result.reason != "close-rival" and (found := next(mended(reversed(_all_then_each(added))), None)):
        return found
    trials = _all_then_each(deleted)
    for restored, other in mended([*trials, deleted + added] if deleted and added else trials):
        detail = "it scans only with the deleted words"
        return restored, other._replace(status="doubtful", reason="deleted-text", detail=detail)
    return verse, result


def _all_then_each(elements: list[Element]) -> list[list[Element]]:
    return [elements] * bool(elements) + [[element] for element in elements[:_MOST_TRIALS] if len(elements) > 1]
