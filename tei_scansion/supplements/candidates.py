"""For each gap of a verse, find the shapes that it can have and the words with which the verse scans."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import unicodedata2

from tei_scansion.base.gaps import Gap
from tei_scansion.base.memo import Memo
from tei_scansion.greek import appositives
from tei_scansion.greek.letters import VOWELS, Mark
from tei_scansion.greek.syllables import DIPHTHONGS
from tei_scansion.greek.word_division import has_mark
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.dictionary import WordForm, shipped_dictionary
from tei_scansion.metre.metres import Metre
from tei_scansion.metre.notation import has_shape
from tei_scansion.proofreading.retyping import retyped, spelled
from tei_scansion.scanning import fragments
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.supplements.concordance import Concordance, Parallel
from tei_scansion.supplements.damage import Damage, damaged_stretches
from tei_scansion.supplements.phrases import AvailableWords, Phrase, PhraseSearch
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import Trace

MOST_CANDIDATES = 10
#: What the cost of the restored verse counts for, beside that of its words. It was set and tried as the weights
#: in :mod:`.phrases` were.
_METRE_WEIGHT = 0.7
# The rest were set by hand, and only bound the work.
_MOST_SHAPES = 8
_MOST_FILLINGS = 200  #: of one span, among which the shape that the editor gives is looked for
_MOST_SPANS = 4
_MOST_TRIALS = 60  #: phrases that are scanned, from the concordance and again from the dictionary
_MOST_KEPT = 16  #: phrases that scan, before they are ranked again with the cost of their verses
#: One letter with its marks, or an iota subscript, in decomposed text. These correspond to the letters of a headword.
_LETTER = re.compile(".[\u0300-\u0344]*")


@dataclass(frozen=True)
class Candidate:
    """Words with which a verse scans."""

    text: str  #: whole words, with the letters that survive of them
    verse: Scansion  #: the verse with those words in it
    parallels: tuple[Parallel, ...]  #: where they are attested; empty for words that only the dictionary has
    #: For each gap that the words fill, its number from 0 and the text that is lost in it, in the edition's script.
    supplied: tuple[tuple[int, str], ...]


@dataclass(frozen=True)
class Suggestions:
    """What can stand in one gap."""

    shapes: tuple[str, ...]  #: the quantities that the lost text can have, the likeliest first
    candidates: tuple[Candidate, ...]  #: the likeliest first


class _GivenShape(NamedTuple):
    """The shape that the editor gives a gap, with the places in the verse that it can have."""

    shape: str
    spans: list[fragments.Span]


class Restorer:
    """Suggests supplements from one concordance."""

    def __init__(self, scanner: Scanner, concordance: Concordance) -> None:
        self._scanner, self._concordance = scanner, concordance
        self._available: Memo[tuple[Metre, str], AvailableWords] = Memo(
            lambda key: AvailableWords(
                concordance,
                scanner.model.dictionary or shipped_dictionary(),
                scanner.lexicons[key[1]],
                scanner.lattices[key],
            )
        )

    def suggest(self, result: Scansion) -> list[Suggestions]:
        """Return the suggestions for each of ``result.gaps``. There are none if the verse is whole or fits nowhere."""
        # A verse may have failed for the very shape that the editor gave its gap.
        gaps = [gap._replace(shape="") if result.status == "failed" else gap for gap in result.gaps]
        trace = result.trace if gaps and result.status != "scanned" else None
        placed = trace and self._place(trace, trace.verse, gaps)
        if not (trace and placed):
            return [Suggestions((), ())] * len(gaps)
        found = []
        for damage in damaged_stretches(trace.verse, gaps):
            is_lost = any(not gap.optional for gap in damage.gaps)
            shapes = [self._shapes(trace, placed, number) for number in damage.numbers]
            given = [each for number in damage.numbers if (each := self._given_shape(trace, placed, number))]
            candidates = self._candidates(result.text, trace, damage, given) if is_lost else ()
            found += [Suggestions(each, candidates) for each in shapes]
        return found

    def _place(self, trace: Trace, verse: str, gaps: Sequence[Gap]) -> fragments.Placed | None:
        lexicon, lattice = self._scanner.lexicons[trace.style], self._scanner.lattices[trace.metre, trace.style]
        return fragments.place(lexicon, lattice, verse, gaps, self._scanner.model.limits.ceiling)

    def _given_shape(self, trace: Trace, placed: fragments.Placed, gap: int) -> _GivenShape | None:
        """Return the shape that the editor gives a gap, unless it says no more than the metre does."""
        shape = list(placed.verse.gaps.values())[placed.verse.group_of(gap)].shape
        spans, lattice = list(placed.spans_of(gap)), self._scanner.lattices[trace.metre, trace.style]
        return _GivenShape(shape, spans) if shape and shape != lattice.scheme(*spans[0]) else None

    def _shapes(self, trace: Trace, placed: fragments.Placed, gap: int) -> tuple[str, ...]:
        """Return the shapes of a gap, the likeliest first. Gaps with no syllable between them share their shapes."""
        lattice = self._scanner.lattices[trace.metre, trace.style]
        given = self._given_shape(trace, placed, gap)
        costs: dict[str, int] = {}
        for span, cost in islice(placed.spans_of(gap).items(), _MOST_SHAPES):
            fillings = lattice.fillings(*span, _MOST_FILLINGS if given else _MOST_SHAPES)
            fillings = {shape: own for shape, own in fillings.items() if not given or has_shape(shape, given.shape)}
            for shape, own in fillings.items():
                total = cost + own - min(fillings.values())
                costs[shape] = min(total, costs.get(shape, total))
        return tuple(sorted(costs, key=costs.__getitem__)[:_MOST_SHAPES])

    def _candidates(self, text: str, trace: Trace, damage: Damage, given: list[_GivenShape]) -> tuple[Candidate, ...]:
        verse, gaps, number = damage.as_one_gap()
        if not (placed := self._place(trace, verse, gaps)):
            return ()
        spans = {span: cost / 10 for span, cost in islice(placed.spans_of(number).items(), _MOST_SPANS)}
        search = PhraseSearch(self._available[trace.metre, trace.style], damage, spans)
        scanned: dict[str, tuple[float, Phrase, Scansion]] = {}
        tried: set[str] = set()
        for from_dictionary in (False, True):
            if len(scanned) >= MOST_CANDIDATES:
                break
            printed = ((_printed(phrase, search, damage), phrase) for phrase in search.phrases(from_dictionary))
            for words, phrase in islice((each for each in printed if each[0] not in tried), _MOST_TRIALS):
                tried.add(words)
                restored = self._restored(trace, damage, words)
                if restored and all(self._has_shape(restored, each) for each in given):
                    cost = restored.fragment.cost / 10 if restored.fragment else restored.cost or 0
                    scanned[words] = phrase.cost + _METRE_WEIGHT * cost, phrase, restored
                if len(scanned) >= _MOST_KEPT:
                    break
        best = sorted(scanned, key=lambda words: scanned[words][0])[:MOST_CANDIDATES]
        return tuple(self._candidate(words, *scanned[words][1:], search, damage, text) for words in best)

    def _restored(self, trace: Trace, damage: Damage, words: str) -> Scansion | None:
        """Scan the verse with *words* in the damaged stretch, and return it if nothing is wrong with it."""
        before, after = trace.verse[: damage.start], trace.verse[damage.end :]
        before += " " * bool(before and not before[-1].isspace())
        words += " " * after[:1].isalpha()
        shift = len(before + words) - damage.end
        gaps = [gap._replace(at=gap.at + shift) if gap.at >= damage.end else gap for gap in damage.other_gaps]
        gaps = [gap._replace(length=0) for gap in gaps]
        result = self._scanner.scan(before + words + after, trace.metre, style=trace.style, gaps=gaps)
        if result.fragment:
            return result if result.fragment.cost <= self._scanner.model.limits.rare else None
        # A doubt about another word is no reason to refuse these.
        is_blamed = not result.word or result.word in words.split()
        is_sound = result.reason in ("", "close-rival", "beside-gap") or (result.met and not is_blamed)
        return result if is_sound else None

    def _has_shape(self, restored: Scansion, given: _GivenShape) -> bool:
        placed = restored.trace and self._place(restored.trace, restored.trace.verse, restored.gaps)
        return any(placed and has_shape(placed.quantities_in(span), given.shape) for span in given.spans)

    def _candidate(
        self, words: str, phrase: Phrase, restored: Scansion, search: PhraseSearch, damage: Damage, text: str
    ) -> Candidate:
        sedes = dict(enumerate(phrase.sedes[:-1], len(search.before)))
        parallels = self._concordance.parallels([*search.before, *phrase.words, *search.after], sedes)
        supplied = zip(damage.numbers, _lost_text(words, phrase, damage, text), strict=True)
        return Candidate(words, restored, tuple(parallels), tuple(supplied))


def _printed(phrase: Phrase, search: PhraseSearch, damage: Damage) -> str:
    """Spell a phrase as it would be printed in its verse, with its capitals, its graves and any enclitic's accent."""
    following = damage.verse[damage.end :].lstrip()
    is_followed = following[:1].isalpha() or any(gap.at >= damage.end for gap in damage.other_gaps)
    words: list[str] = []
    for word, after in zip(phrase.words, [*phrase.words[1:], *search.after[:1], None], strict=False):
        goes_on = is_followed or len(words) + 1 < len(phrase.words)
        is_enclitic = after is not None and after.kind == appositives.ENCLITIC
        form = _before_enclitic(word.printed) if is_enclitic and goes_on else word.printed
        spelling = spelled(form, grave=goes_on and not is_enclitic)
        is_capital = damage.remains[0][0].isupper() if damage.prefix and not words else word.is_name
        words.append(spelling[0].upper() + spelling[1:] if is_capital else spelling)
    return str(unicodedata2.normalize("NFC", " ".join(words)))


def _before_enclitic(form: WordForm) -> WordForm:
    """Give a second accent to a word that has an acute on its antepenult or a circumflex on its penult."""
    letters, marks = form
    last_vowels = [at for at, letter in enumerate(letters) if letter in VOWELS and not _joins_next(letters, at)]
    accents = [marks[at] & Mark.ACCENT for at in last_vowels]
    if form.word.elided or not (accents[-3:-2] == [Mark.ACUTE] or accents[-2:-1] == [Mark.CIRCUMFLEX]):
        return form
    at = last_vowels[-1]
    return WordForm(letters, (*marks[:at], marks[at] | Mark.ACUTE, *marks[at + 1 :]))


def _joins_next(letters: str, at: int) -> bool:
    return letters[at : at + 2] in DIPHTHONGS


def _lost_text(words: str, phrase: Phrase, damage: Damage, text: str) -> Iterator[str]:
    """Yield the part of *words* that falls into each gap, in the script and the Unicode form of the verse *text*."""
    letters = _LETTER.findall(unicodedata2.normalize("NFD", words))
    match = damage.expression.fullmatch(phrase.letters)
    assert match  # The search gives no other phrases.
    if len(WORD.findall(damage.verse)) > 2 and not has_mark(damage.verse, Mark.ACCENT | Mark.BREATHING):
        letters = [letter[0] for letter in letters]  # The edition prints no accents.
    for group, gap in enumerate(damage.gaps, 1):
        start, end = match.span(group)
        # A gap that touches a whole word needs a space there.
        before = start == 0 and gap.cuts_before and damage.verse[: gap.at].strip()
        after = end == len(letters) and gap.cuts_after and damage.verse[damage.end :][:1].isalpha()
        lost = "".join(letters[start:end])
        pieces = (piece and retyped(piece[0].lower() + piece[1:], piece, text) for piece in lost.split(" "))
        lost = " " * bool(before) + " ".join(pieces) + " " * bool(after)
        yield lost.upper() if text.isupper() else lost
