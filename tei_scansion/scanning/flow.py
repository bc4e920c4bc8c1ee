"""Find the verses in running text, as the cheapest path through its words.

A verse may start and end between any two words. A word that is in no verse is an edge of its own, in no known metre.
To scan every stretch of words would take too long, so a quick walk through the metre first picks out the few stretches
that may scan.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from tei_scansion.base.gaps import Gap
from tei_scansion.base.signs import FILLER
from tei_scansion.greek.styles import EPIC
from tei_scansion.greek.words import has_letters, is_greek
from tei_scansion.lexicon.costs import BICEPS, BREVE, PRINCEPS
from tei_scansion.metre import recovery
from tei_scansion.metre.division import ACROSS, Division, divide
from tei_scansion.metre.labels import NONE
from tei_scansion.metre.metres import METRES, TRIMETER, Metre
from tei_scansion.metre.placements import Lattice
from tei_scansion.scanning import odds, typed_gaps
from tei_scansion.scanning.path import Edge, cheapest_path
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.scanning.scanner import Scanner

# No stretch is scanned whose syllables cost more than this, in tenths of a nat. Both were set by hand.
_LIMIT = 150  #: at the start of the text, and after a likely verse
_LIMIT_ELSEWHERE = 85  #: a costlier verse seldom starts a poem, and to scan them all takes a third more time
_MOST_SYLLABLES = 20  #: of a verse
_FEWEST_SYLLABLES = 6  #: beside a gap; fewer would fit any metre
_MOST_GAPS = 3  #: in a verse, apart from one at its end
_BLANK = " \t\r\n" + FILLER
_CHUNK = re.compile(r"\S+")
_PUNCTUATION = re.compile("[,.;:·!?\u0387\u037e—]")
#: The signs before a word that open something, and so belong to it.
_OPENING = re.compile(r"(?<!\S)[\[(⟨<{⟦†“‘«\"'’ʼ᾽᾿῾]+\Z")


class RunningText(NamedTuple):
    """A text in which no markup tells where the verses end."""

    text: str
    gaps: Sequence[Gap] = ()
    breaks: Sequence[int] = ()  #: the offsets at which a line, a block or a quotation starts or ends
    fixed_starts: Sequence[int] = ()  #: the offsets at which a verse must start, whether or not it scans
    on_stone: bool = False


class FlowVerse(NamedTuple):
    """A verse that was found in running text."""

    start: int
    end: int
    metre: str
    lost_before: Gap | None = None  #: the gap before it, if that has taken its start
    lost_after: Gap | None = None


#: One way to divide a word: what it costs, and for each syllable its cost in each role.
_Shape = tuple[int, list[dict[int | None, int]]]
#: An edge: the number of the word after it, its cost, and its verse if it is one.
_Way = tuple[int, int, FlowVerse | None]
_FREE: dict[int | None, int] = dict.fromkeys((None, PRINCEPS, BICEPS, BREVE), 0)


def metres_sought(choice: str) -> Sequence[str]:
    """Return the metres that are looked for under a value of ``--metre``."""
    return {"auto": odds.DACTYLIC, "all": (*odds.DACTYLIC, TRIMETER.name)}.get(choice, (choice,))


def find_verses(scanner: Scanner, running: RunningText, choice: str) -> list[FlowVerse]:
    """Return the verses of a text in their order. *choice* is a value of ``--metre``."""
    words = _Words(scanner, running)
    metres = metres_sought(choice)
    edges, after_verse = [], {0, *words.fixed}
    for start in range(words.count):
        limit = _LIMIT if start in after_verse else _LIMIT_ELSEWHERE
        if start in words.fixed:
            ways = [*words.verses_from(start, list(METRES), limit), *words.broken_verses_from(start, metres[0])]
        else:
            ways = [(start + 1, 0, None), *words.verses_from(start, metres, limit)]
        after_verse.update(end for end, cost, verse in ways if verse and (cost < 0 or start in after_verse))
        moves = odds.moves(odds.RUNNING_TEXT, start in words.pauses)
        for end, cost, verse in ways:
            edges.append(Edge(start, end, odds.in_running_text(verse.metre if verse else NONE, cost), moves, verse))
    path = cheapest_path(edges, odds.first_costs(odds.RUNNING_TEXT), odds.last_costs(odds.RUNNING_TEXT))
    return [edge.content for edge, _ in path if edge.content]


class _Words:
    """The words of a running text, numbered from 0. The place before a word has the number of that word."""

    def __init__(self, scanner: Scanner, running: RunningText) -> None:
        self.scanner, self.running = scanner, running
        greek = as_unicode(running.text, on_stone=running.on_stone, has_gaps=bool(running.gaps))
        greek, gaps = typed_gaps.find_gaps(greek, running.gaps)
        foreign = {word.start() for word in _CHUNK.finditer(greek) if has_letters(word[0]) and not is_greek(word[0])}
        self.greek = _CHUNK.sub(lambda word: " " * len(word[0]) if word.start() in foreign else word[0], greek)
        tokens, self._starts, _ = scanner.lexicons[EPIC].tokens(self.greek)
        self.count = len(tokens)
        self._tokens = {EPIC: tokens}
        self._shapes: dict[tuple[str, int], list[_Shape]] = {}

        vowel_words = [start + token.shift for start, token in zip(self._starts, tokens, strict=True)]
        self._gaps: dict[int, list[Gap]] = defaultdict(list)
        for gap in gaps:
            self._gaps[bisect_left(vowel_words, gap.at)].append(gap)
        self._gaps = dict(self._gaps)
        texts = [self.greek[start:end] for start, end in pairwise([*self._starts, len(self.greek)])]
        self._foreign = {bisect_left(vowel_words, at) for at in foreign}  # No verse goes on over such a word.
        self.fixed = {bisect_left(vowel_words, at) for at in running.fixed_starts}
        #: The places at which the layout, the punctuation or a gap suggests that a poem may start or end.
        self.pauses = {bisect_left(vowel_words, at) for at in running.breaks} | self._gaps.keys() | self._foreign
        self.pauses |= {number for number, text in enumerate(texts, 1) if _PUNCTUATION.search(text)}

    def verses_from(self, start: int, metres: Sequence[str], limit: int) -> Iterator[_Way]:
        """Yield each verse that starts with this word and scans."""
        for metre, after_gap in product(metres, {False, start in self._gaps}):
            for end, before_gap in self._possible_ends(start, METRES[metre], after_gap, limit):
                verse = self._verse(start, end, metre, after_gap, before_gap)
                text, gaps = self.running.text[verse.start : verse.end], gaps_of(verse, self.running.gaps)
                result = self.scanner.scan(text, METRES[metre], gaps=gaps, on_stone=self.running.on_stone)
                if (cost := odds.cost_in_running_text(result)) is not None:
                    yield end, cost + odds.ENDS_AT_PAUSE * (end in self.pauses), verse

    def broken_verses_from(self, start: int, metre: str) -> Iterator[_Way]:
        """Yield the stretches that may be a verse which must start with this word although it does not scan."""
        syllables = 0
        for end in range(start + 1, self.count + 1):
            syllables += self._tokens[EPIC][end - 1].form.size
            cost = odds.cost_of_broken_verse(syllables, METRES[metre]) + odds.ENDS_AT_PAUSE * (end in self.pauses)
            yield end, cost, self._verse(start, end, metre, False, False)
            if end in self.fixed or syllables > _MOST_SYLLABLES:
                return

    def _possible_ends(self, start: int, metre: Metre, after_gap: bool, limit: int) -> Iterator[tuple[int, bool]]:
        """Walk through the metre word by word. Yield each place where the verse may end, and whether in a gap."""
        lattice = self.scanner.lattices[metre, metre.style]
        reached: dict[float, int] = dict.fromkeys(lattice.syllables if after_gap else [1], 0)  # costs, by sedes
        syllables, gaps = 0, int(after_gap)
        for end in range(start + 1, self.count + 1):
            reached = _after_word(lattice, reached, self._shapes_of(end - 1, metre.style), limit)
            syllables += self._tokens[EPIC][end - 1].form.size
            if not reached or syllables > _MOST_SYLLABLES:
                return
            if lattice.end in reached and syllables >= _FEWEST_SYLLABLES:
                yield end, False
            if end in self._gaps and syllables >= _FEWEST_SYLLABLES:
                yield end, True
            if end in self.fixed or end in self._foreign:
                return
            if end in self._gaps:
                if (gaps := gaps + 1) > _MOST_GAPS or any(gap.unit == "line" for gap in self._gaps[end]):
                    return
                reached = {sedes: min(reached.values()) for sedes in lattice.syllables if sedes >= min(reached)}

    def _shapes_of(self, number: int, style: str) -> list[_Shape]:
        """Return the likeliest division of a word between its neighbours, and each that differs in one place."""
        if (style, number) in self._shapes:
            return self._shapes[style, number]
        lexicon = self.scanner.lexicons[style]
        if style not in self._tokens:
            self._tokens[style] = lexicon.tokens(self.greek)[0]
        tokens, before, after = self._tokens[style], self._gaps.get(number, ()), self._gaps.get(number + 1, ())
        own = min(number, 1)  # The word before is there so that this one is not read as the start of a verse.
        likeliest = divide(tokens[number - own : number + (1 if after else 2)], lexicon.weights)
        is_cut = any(gap.cuts_after for gap in before) or any(gap.cuts_before for gap in after)

        def syllables(division: Division) -> list[dict[int | None, int]]:
            first, size = division.forms[0].size * own, division.forms[own].size
            if is_cut or division.merged:
                return [_FREE] * (size - (own in division.merged))
            return [{role: role is not None and division.cost(first + n, role) for role in _FREE} for n in range(size)]

        shapes = [(0, syllables(likeliest))]
        for other in recovery.possible_redivisions(likeliest, _LIMIT):
            if other.token == own and other.at == ACROSS:
                shapes.append((other.cost, shapes[0][1][:-1]))
            elif other.token == own:
                shapes.append((other.cost, syllables(likeliest.redivided((other,)))))
        self._shapes[style, number] = shapes
        return shapes

    def _verse(self, start: int, end: int, metre: str, after_gap: bool, before_gap: bool) -> FlowVerse:
        """Return the verse between two places. A gap at its edge may have taken text of a neighbour too."""
        first, last = self._start_of(start), self._gaps[end][0].at if end in self._gaps else self._start_of(end)
        text = self.greek[first:last]
        first, last = first + len(text) - len(text.lstrip(_BLANK)), first + len(text.rstrip(_BLANK))
        lost_before = Gap(0, cuts_after=self._gaps[start][-1].cuts_after) if after_gap else None
        lost_after = Gap(last - first, cuts_before=self._gaps[end][0].cuts_before) if before_gap else None
        return FlowVerse(first, last, metre, lost_before, lost_after)

    def _start_of(self, number: int) -> int:
        """Return the offset at which a word starts, with any bracket or quotation mark that opens before it."""
        if number in self._gaps:
            return self._gaps[number][-1].at + self._gaps[number][-1].length
        if number == self.count:
            return len(self.greek)
        opening = _OPENING.search(self.greek, self._starts[number - 1] if number else 0, self._starts[number])
        return opening.start() if opening else self._starts[number]


def gaps_of(verse: FlowVerse, marked: Sequence[Gap]) -> list[Gap]:
    """Return the gaps of a verse, with their offsets in it. *marked* are those that the markup gives the whole text."""
    first, last = (bisect_left(marked, at, key=lambda gap: gap.at) for at in (verse.start + 1, verse.end))
    inside = [gap._replace(at=gap.at - verse.start) for gap in marked[first:last]]
    return [gap for gap in (verse.lost_before, *inside, verse.lost_after) if gap]


def _after_word(lattice: Lattice, reached: dict[float, int], shapes: list[_Shape], limit: int) -> dict[float, int]:
    """Return each sedes at which a word can end if it starts at one that is *reached*, with the least cost so far."""
    found: dict[float, int] = {}
    for own_cost, syllables in shapes:
        costs = {sedes: cost + own_cost for sedes, cost in reached.items()}
        for by_role in syllables:
            before, costs = costs, {}
            for sedes, spent in before.items():
                for move in lattice.syllables[sedes]:
                    if (cost := spent + move.cost + by_role[move.role]) < costs.get(move.end, limit):
                        costs[move.end] = cost
        found |= {sedes: cost for sedes, cost in costs.items() if cost < found.get(sedes, limit)}
    return found
