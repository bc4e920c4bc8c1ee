"""A line as the scanner gets it, and a stretch of lines that is tried as one verse."""

from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate
from typing import Literal, NamedTuple

from tei_scansion.base.gaps import Gap
from tei_scansion.greek.styles import COMIC
from tei_scansion.metre.metres import METRES
from tei_scansion.scanning import exclamations, odds
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.scanning.typed_gaps import edge_gaps
from tei_scansion.verse.scansion import Scansion, Span, blanked

#: How strongly the markup ties a line to the one before it. ``stated``: both have a ``@part`` that says so.
#: ``hinted``: only one has, or their number is the same. ``possible``: the speaker changes, or prose quotes them.
Link = Literal["", "possible", "hinted", "stated"]


class InputLine(NamedTuple):
    """A line, with all that its markup says to the scanner."""

    text: str
    gaps: tuple[Gap, ...] = ()
    label: frozenset[str] = frozenset()  #: as :func:`labels.metres_named` gives it
    is_own_label: bool = False
    starts_group: bool = False  #: it is the first line of a speech or stanza
    on_stone: bool = False
    link: Link = ""
    lost_before: Gap | None = None  #: what is missing, or may be, if a verse starts with this line
    lost_after: Gap | None = None  #: the same if a verse ends with it
    is_selected: bool = True  #: no verse has lines on both sides of the edge of ``--select``


def with_edge_gaps(lines: Sequence[InputLine]) -> list[InputLine]:
    """Return the lines of a passage with the gaps that their unclosed brackets stand for."""
    pairs = zip(lines, edge_gaps([line.text for line in lines]), strict=True)
    return [line._replace(gaps=(*line.gaps, *gaps)) if gaps else line for line, gaps in pairs]


def as_one(lines: Sequence[InputLine]) -> InputLine:
    """Return the lines of a verse as one line, with the gaps at its ends among the others."""
    first, last = lines[0], lines[-1]
    if len(lines) == 1 and not (first.lost_before or last.lost_after):
        return first
    text = " ".join(line.text for line in lines)
    starts = accumulate((len(line.text) + 1 for line in lines), initial=0)
    gaps = [gap._replace(at=start + gap.at) for start, line in zip(starts, lines, strict=False) for gap in line.gaps]
    gaps += [gap._replace(at=at) for gap, at in ((first.lost_before, 0), (last.lost_after, len(text))) if gap]
    return first._replace(text=text, gaps=tuple(gaps), lost_before=None, lost_after=None)


def scan_line(scanner: Scanner, line: InputLine, metre: str, style: str = "", outside: Span | None = None) -> Scansion:
    """Scan a line in one metre, leaving out the stretch *outside*."""
    text = blanked(line.text, outside)
    result = scanner.scan(text, METRES[metre], style=style, gaps=line.gaps, on_stone=line.on_stone)
    return exclamations.restored(result, line.text, outside)


def count_syllables(scanner: Scanner, text: str, metre: str) -> int:
    """Return the likeliest number of syllables in a text, for a poet who writes in *metre*."""
    return sum(token.form.size for token in scanner.lexicons[METRES[metre].style].tokens(as_unicode(text))[0])


class Stretch:
    """One line or several, tried as one verse. It is scanned at most once in each metre, and only when asked."""

    def __init__(self, scanner: Scanner, genre: odds.Genre, lines: Sequence[InputLine], indexes: Sequence[int]) -> None:
        self.scanner, self.genre, self.indexes = scanner, genre, indexes
        self.parts = [lines[index] for index in indexes]
        self.line = as_one(self.parts)
        self.tried: dict[str, Scansion] = {}

    @cached_property
    def syllables(self) -> int:
        return count_syllables(self.scanner, self.line.text, self.genre.usual)

    def may_fit(self, metre: str) -> bool:
        """Whether the stretch has about as many syllables as a verse of *metre*, or has gaps."""
        syllables = METRES[metre].syllables
        has_gaps = self.line.gaps or any(result.gaps for result in self.tried.values())
        return bool(has_gaps) or syllables.start - 1 <= self.syllables <= syllables.stop + 1

    def result(self, metre: str) -> Scansion:
        if metre not in self.tried:
            self.tried[metre] = self.scan(metre)
        return self.tried[metre]

    def cost(self, metre: str) -> int:
        """Return what the stretch costs as a verse of *metre*, in the style of comedy if that is cheaper."""
        result = self.result(metre)
        cost = odds.cost_of(result, self.genre)
        if odds.is_sure(result, cost) or not self._may_be_comic(metre, result):
            return cost
        return min(cost, odds.cost_of(self.scan(metre, COMIC), self.genre) + odds.OTHER_STYLE)

    def _may_be_comic(self, metre: str, result: Scansion) -> bool:
        """Whether to try the Attic quantities and the anapaests of comedy, given the *result* in the usual style.

        In a play they are tried on any spoken verse, and on a dactylic one that scans, such as an oracle. Elsewhere
        they are tried only on a spoken verse, and not on a fragment that already fits.
        """
        is_spoken = metre not in odds.DACTYLIC
        if self.genre is odds.DRAMA:
            is_candidate = is_spoken or bool(result.reading)
        else:
            is_candidate = is_spoken and not result.fragment
        if not (is_candidate and self.scanner.model.knows(COMIC)):
            return False
        # A whole verse with the fewest syllables of its metre has no anapaest.
        return bool(self.line.gaps) or self.syllables > METRES[metre].syllables.start

    def scan(self, metre: str, style: str = "") -> Scansion:
        """Scan the stretch. A spoken verse is scanned without an exclamation if that is clearly likelier."""
        best = scan_line(self.scanner, self.line, metre, style)
        if metre in odds.DACTYLIC:
            return best
        for span in exclamations.candidates([part.text for part in self.parts]):
            other = scan_line(self.scanner, self.line, metre, style, span)
            if other.reading and odds.cost_of_reading(other) < (odds.cost_of_reading(best) if best.met else 0):
                best = other
        return best
