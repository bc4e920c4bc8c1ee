"""Let the metre decide whether deleted words, and words added beside the line, belong to a verse."""

from collections.abc import Iterable, Iterator, Sequence

from tei_scansion.greek.words import has_letters
from tei_scansion.metre.metres import Metre
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.tei.document import Element
from tei_scansion.tei.reading.reader import Reader, Verse
from tei_scansion.verse.scansion import Scansion

#: So many elements of a verse are tried one by one. It was set by hand, and only bounds the time.
_MOST_TRIALS = 8


def restored_if_athetised(reader: Reader, verse: Verse) -> Verse:
    """Return *verse*, with its deleted words restored if it has no others, so that an athetised line is scanned."""
    return verse if has_letters(verse.text) else reader.again(verse, frozenset(verse.optional_text))


def with_deleted_text(
    reader: Reader, scanner: Scanner, metres: Sequence[Metre], verse: Verse, result: Scansion
) -> tuple[Verse, Scansion]:
    """Return the verse and its scansion without its additions or with its deletions, if it scans better so.

    An ``add`` beside the line may be a variant or a gloss. Editors also use ``del`` and ``surplus`` for words that
    they doubt but the metre needs. If no such change helps, *verse* and *result* come back as they are.
    """

    def that_scan(trials: Iterable[list[Element]]) -> Iterator[tuple[Verse, Scansion]]:
        for changed in (reader.again(verse, verse.forced.union(elements)) for elements in trials):
            for other in (scanner.scan(changed.text, metre, on_stone=verse.setting.on_stone) for metre in metres):
                if other.status == "scanned" or (other.met and not result.met):
                    yield changed, other

    added = [element for line in verse.lines for element in line.added]
    deleted = [element for line in verse.lines for element in line.deleted]
    if result.reason != "close-rival" and (found := next(that_scan(reversed(_all_then_each(added))), None)):
        return found
    trials = _all_then_each(deleted)
    if result.reason == "too-short" and (erased := reader.again(verse, verse.forced.union(deleted))).has_gap:
        # Letters that were erased and cannot be read are a gap like any other.
        other = scanner.scan(erased.text, metres[0], gaps=erased.gaps, on_stone=verse.setting.on_stone)
        if other.status == "partial":
            return erased, other
    for restored, other in that_scan([*trials, deleted + added] if deleted and added else trials):
        detail = "it scans only with the deleted words"
        return restored, other._replace(status="doubtful", reason="deleted-text", detail=detail)
    return verse, result


def _all_then_each(elements: list[Element]) -> list[list[Element]]:
    """Return the sets of elements to try: all of them together, and then each alone."""
    if len(elements) < 2:
        return [elements] if elements else []
    return [elements, *([element] for element in elements[:_MOST_TRIALS])]
