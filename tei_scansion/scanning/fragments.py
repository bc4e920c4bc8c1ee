"""Scan a verse that has gaps. Its pattern has those feet on which all its likely placements agree."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from tei_scansion.base.gaps import Gap
from tei_scansion.base.signs import FOOT_BREAK, OPEN
from tei_scansion.greek.letters import VOWELS
from tei_scansion.lexicon.tokens import Lexicon
from tei_scansion.metre import recovery
from tei_scansion.metre.ancipitia import weighed
from tei_scansion.metre.division import Division
from tei_scansion.metre.model import Limits
from tei_scansion.metre.notation import to_unicode
from tei_scansion.metre.placements import Lattice, Move
from tei_scansion.scanning import lacunae
from tei_scansion.scanning.lacunae import BrokenVerse
from tei_scansion.verse import layout
from tei_scansion.verse.scansion import Fragment, Scansion
from tei_scansion.verse.trace import Trace

# These costs are in tenths of a nat, and were set by hand.
#: A placement is likely if it costs less than this above the best. It is wider than the margin of a whole verse,
#: because no flag asks the editor to look at a partial one.
_MARGIN = 30
_RARE_LICENCE = 50  #: no foot is marked in a stretch of text that needs a licence that costs more than this
_GAP_INSIDE = 40  #: a placement may cost this much more than the whole verse, if a gap stands inside the verse

#: The sedes at which a gap starts, and that at which the text after it starts.
Span = tuple[float, float]


class _PlacedDivision(NamedTuple):
    """One division of a verse into syllables, with the moves that each syllable can make in a likely placement."""

    cost: int
    division: Division
    gaps: dict[int, Gap]  #: each gap under the number of the syllable that stands for it
    moves: list[dict[Move, int]]

    @property
    def best_moves(self) -> list[Move]:
        return [min(moves, key=moves.__getitem__) for moves in self.moves]

    @property
    def quantities(self) -> str:
        return "".join(move.sign or OPEN for move in self.best_moves)


class _Foot(NamedTuple):
    """A foot that is wholly there."""

    number: int  #: from 0
    signs: str
    offsets: tuple[int, ...]  #: where each of its syllables starts in the text, and where the last one ends


class Placed(NamedTuple):
    """The likely placements of a verse with gaps."""

    verse: BrokenVerse
    divisions: list[_PlacedDivision]  #: the cheapest first

    @property
    def cost(self) -> int:
        return self.divisions[0].cost

    def spans_of(self, gap: int) -> dict[Span, int]:
        """Return the spans that a gap can fill, each with its cost above the best, the cheapest first.

        *gap* counts from 0. Gaps with no syllable between them fill their spans together.
        """
        moves = (each.moves[list(each.gaps)[self.verse.group_of(gap)]] for each in self.divisions)
        found: dict[Span, int] = {}
        for cost, move in sorted((cost, move[:2]) for costs in moves for move, cost in costs.items()):
            found.setdefault(move, cost - self.cost)
        return found

    def quantities_in(self, span: Span) -> str:
        """Return the quantities of the syllables that the best placement has in a span."""
        return "".join(move.sign for move in self.divisions[0].best_moves if span[0] <= move.start < span[1])

    @property
    def is_strained(self) -> bool:
        """Whether the best placement needs a rare licence."""
        return any(_strained_stretches(self.divisions[0]))

    @property
    def loses_nothing(self) -> bool:
        """Whether the best placement is a whole verse, in which no syllable and no letter is missing."""
        best = self.divisions[0]
        moves = best.best_moves
        return not any(g.cuts_before or g.cuts_after or moves[n].start < moves[n].end for n, g in best.gaps.items())


def place(lexicon: Lexicon, lattice: Lattice, verse: str, gaps: Sequence[Gap], limit: int) -> Placed | None:
    """Find the likely placements of *verse*, or ``None`` if even the best costs more than *limit*."""
    broken = lacunae.broken(lexicon, verse, gaps)
    found: list[_PlacedDivision] = []

    def bound() -> int:
        return min([limit, *(each.cost for each in found)]) + _MARGIN

    def consider(division: Division, spent: int) -> None:
        syllables = {token: number for number, (token, _) in enumerate(layout.places(division))}
        if syllables.keys() >= broken.gaps.keys():  # no word may be sounded with a gap
            by_syllable = {syllables[token]: gap for token, gap in broken.gaps.items()}
            cost, moves = lattice.place(division, by_syllable, bound() - spent)
            if cost + spent < bound():
                moves = [{move: total + spent for move, total in each.items()} for each in moves]
                found.append(_PlacedDivision(cost + spent, division, by_syllable, moves))

    likeliest = broken.division
    if len(likeliest.symbols) - len(broken.gaps) - recovery.MOST_REDIVISIONS <= lattice.metre.syllables[-1]:
        consider(likeliest, 0)
        for chosen, spent in recovery.combinations(recovery.possible_redivisions(likeliest, bound()), bound):
            consider(likeliest.redivided(chosen), spent)
    likely = [
        each._replace(moves=[{move: cost for move, cost in moves.items() if cost < most} for moves in each.moves])
        for most in [bound()]
        for each in sorted(found, key=lambda each: each.cost)
        if each.cost < most
    ]
    return Placed(broken, likely) if likely and likely[0].cost <= limit else None


def with_gaps(whole: Scansion, trace: Trace, lexicon: Lexicon, lattice: Lattice, limits: Limits) -> Scansion:
    """Return the verse as ``partial``, unless it is likelier to be whole or it fits nowhere.

    *whole* is the result of scanning the text as if it had no gaps. It can be right, since a gap at the edge of a
    line often stands for other lines.
    """
    gaps = whole.gaps
    is_damaged = not all(gap.optional for gap in gaps)
    if whole.status == "scanned" and not is_damaged:
        return whole
    has_gap_inside = any(_is_inside(gap, trace) for gap in gaps)
    limit = limits.ceiling if is_damaged else limits.rare
    if whole.reading:
        limit = min(limit, whole.reading.cost + (_GAP_INSIDE if has_gap_inside else -1))
    placed = place(lexicon, lattice, trace.verse, gaps, limit)

    has_shapes_that_misfit = any(gap.shape for gap in gaps) and (placed is None or placed.cost > limits.rare)
    if has_shapes_that_misfit and (detail := _wrong_shape(lexicon, lattice, trace.verse, gaps, limits.rare)):
        return Scansion(whole.text, "failed", "lacuna", detail, trace=replace(trace, readings=[]), gaps=gaps)
    if placed and not placed.loses_nothing:
        reason = "quotation" if all(gap.quotation for gap in gaps) else "lacuna"
        fragment, gaps = _fragment(placed, lattice), _with_settled_shapes(gaps, placed, lattice)
        return Scansion(whole.text, "partial", reason, trace=replace(trace, readings=[]), fragment=fragment, gaps=gaps)
    if whole.status == "scanned" and has_gap_inside:
        return whole._replace(status="doubtful", reason="beside-gap", detail="it scans, but has a gap")
    if whole.met or not is_damaged or (whole.reason == "too-long" and not has_gap_inside):
        return whole
    return whole._replace(reason="lacuna", detail="what survives beside the gap fits nowhere in the verse")


def _is_inside(gap: Gap, trace: Trace) -> bool:
    """Tell whether a gap must be part of this verse: it stands between its words, or has its size in the verse."""
    is_between = lacunae.has_vowel(trace.verse[: gap.at]) and lacunae.has_vowel(trace.verse[gap.at :])
    return not gap.optional and (is_between or bool(gap.shape) or gap.unit not in ("", "line"))


def _wrong_shape(lexicon: Lexicon, lattice: Lattice, verse: str, gaps: Sequence[Gap], limit: int) -> str:
    """Say which shape cannot stand where the editor gives it, or nothing if the verse has another fault."""
    unshaped = place(lexicon, lattice, verse, [gap._replace(shape="") for gap in gaps], limit)
    if not unshaped or unshaped.loses_nothing:
        return ""
    for number, *others in unshaped.verse.members:
        shape, spans = gaps[number].shape, unshaped.spans_of(number)
        if shape and not others and not any(end in lattice.ends_of(shape, start) for start, end in spans):
            # The shapes of the other gaps may settle what this one needs.
            but_this = [gap._replace(shape="") if n == number else gap for n, gap in enumerate(gaps)]
            scheme = settled_shape(
                (place(lexicon, lattice, verse, but_this, limit) or unshaped).spans_of(number), lattice
            )
            needed = f"; the metre needs {to_unicode(scheme)}" if scheme else ""
            return f"the shape {to_unicode(shape)} that is given to the gap cannot stand there{needed}"
    return "the shapes that are given to the gaps cannot stand together"


def settled_shape(spans: dict[Span, int], lattice: Lattice) -> str:
    """Return the metre of a gap that can fill only one span, and otherwise nothing."""
    return lattice.scheme(*next(iter(spans))) if len(spans) == 1 else ""


def _with_settled_shapes(gaps: Sequence[Gap], placed: Placed, lattice: Lattice) -> tuple[Gap, ...]:
    """Return the gaps in which something is lost, each with the shape that the editor or the metre gives it."""
    found = []
    for members in placed.verse.members:
        spans = placed.spans_of(members[0])
        shape = settled_shape(spans, lattice) if len(members) == 1 and not placed.is_strained else ""
        start, end = next(iter(spans))
        found += [
            gaps[n]._replace(shape=gaps[n].shape or shape) for n in members if start < end or not gaps[n].optional
        ]
    return tuple(found)


def _fragment(placed: Placed, lattice: Lattice) -> Fragment:
    """Lay out the settled feet on the text. The text between them goes to the last ``?`` foot before the next."""
    best, verse = placed.divisions[0], placed.verse
    prescribed = sum(move.role is not None for move in best.best_moves)
    result = Fragment(lattice.metre.name, "", [], {}, [], placed.cost, prescribed)
    settled = dict(_settled_feet(best, verse, lattice))
    for other in placed.divisions[1:] if settled else ():
        settled = {foot: settled[foot] for foot, _ in _settled_feet(other, verse, lattice) if foot in settled}
    if not settled:
        return result
    by_number = {foot.number: foot for foot in settled}
    all_rules = layout.rules(best.division, verse.text, verse.starts, best.quantities)
    feet, starts, rules, end = [], [], [], 0
    for number in range(len(lattice.metre.feet)):
        if foot := by_number.get(number):
            is_last = number == len(lattice.metre.feet) - 1
            feet.append(foot.signs if is_last else weighed(best.division, foot.signs, settled[foot]))
            rules += [all_rules[syllable] for syllable in settled[foot]]
            *own, end = foot.offsets
            starts += own
        else:
            feet.append(OPEN)
            rules.append(())
            starts.append(end)
    cuts = starts[1:]
    ranges = dict(zip(_offsets(best, verse)[1:], layout.between_vowels(best.division, verse.starts), strict=False))
    return result._replace(
        met=FOOT_BREAK.join(feet), cuts=cuts, cut_ranges={at: (at, at) for at in cuts} | ranges, rules=rules
    )


def _offsets(placed: _PlacedDivision, verse: BrokenVerse) -> list[int]:
    """Return the offset at which each syllable or gap starts, and then the end of the verse."""
    inner = layout.cuts(placed.division, verse.starts, placed.quantities, range(1, len(placed.moves)))
    return [0, *inner, len(verse.text)]


def _settled_feet(placed: _PlacedDivision, verse: BrokenVerse, lattice: Lattice) -> Iterator[tuple[_Foot, range]]:
    """Yield the feet that are the same in all likely placements of a division, each with its syllables."""
    uncertain = {*placed.gaps, *_cut_syllables(placed), *(n for each in _strained_stretches(placed) for n in each)}
    fixed = {n: next(iter(moves)) for n, moves in enumerate(placed.moves) if len(moves) == 1 and n not in uncertain}
    first_at = {move.start: number for number, move in fixed.items()}
    last_at = {move.end: number for number, move in fixed.items()}
    offsets = _offsets(placed, verse) if fixed else []
    for number, (start, end) in enumerate(pairwise(lattice.foot_bounds)):
        if start in first_at and end in last_at:
            syllables = range(first_at[start], last_at[end] + 1)
            if all(syllable in fixed for syllable in syllables):
                signs = "".join(fixed[syllable].sign for syllable in syllables)
                yield _Foot(number, signs, tuple(offsets[syllables.start : syllables.stop + 1])), syllables


def _cut_syllables(placed: _PlacedDivision) -> Iterator[int]:
    """Yield the syllables that may have lost letters to a gap."""
    for number, gap in placed.gaps.items():
        if gap.cuts_before:
            yield number - 1
        if gap.cuts_after:
            token, _ = layout.places(placed.division)[number + 1]
            if placed.division.forms[token].word.letters[0] in VOWELS:
                yield number + 1


def _strained_stretches(placed: _PlacedDivision) -> Iterator[range]:
    """Yield the syllables of each stretch between gaps that stands where it does only by a rare licence.

    Such text is likelier to be misplaced, as when the lines of a stone are not those of the verse.
    """
    division, moves = placed.division, placed.best_moves
    rare_tokens = {each.token for each in division.redivisions if each.cost > _RARE_LICENCE}
    is_rare = [
        token in rare_tokens or (move.role is not None and division.cost(number, move.role) > _RARE_LICENCE)
        for number, (move, (token, _)) in enumerate(zip(moves, layout.places(division), strict=True))
    ]
    for before, after in pairwise([-1, *placed.gaps, len(moves)]):
        if any(is_rare[before + 1 : after]):
            yield range(before + 1, after)
