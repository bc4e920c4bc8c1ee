"""Rank the words that could stand in a damaged stretch of a verse, by how poets use them.

A word is likely if it often stands at this place in the verse, and likelier for each neighbour that it is attested
with. The cost of a phrase is in nats. Whether it scans in its verse is not tested here.
"""

from collections.abc import Iterable, Iterator
from heapq import merge, nsmallest
from itertools import islice, product
from math import log
from operator import itemgetter
from typing import NamedTuple

from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import ANCEPS, LONG, SHORT
from tei_scansion.greek import appositives
from tei_scansion.greek.letters import CONSONANTS, ELIDED
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.costs import BREVE, PRINCEPS
from tei_scansion.lexicon.dictionary import Dictionary, Entry
from tei_scansion.lexicon.tokens import Lexicon
from tei_scansion.metre.division import divide
from tei_scansion.metre.placements import Lattice
from tei_scansion.proofreading.retyping import spelled
from tei_scansion.supplements.concordance import SUBSCRIPT, Concordance, Headword, count_letters
from tei_scansion.supplements.damage import Damage

# These were set by hand. Other values of the first and of the two for neighbours restored no more words in eight books
# of the training gold, with its other books as parallels.
_ELSEWHERE = 0.1  #: an occurrence at another place in the verse counts as this much of one at the same place
#: A word that only the dictionary has counts as nearly this much if it is common, and less if not.
_IN_DICTIONARY = 0.025
_UNSEEN_PAIR = 0.02  #: this is added to how often two words are seen together, and to how often chance would have it
_NEIGHBOUR_WEIGHTS = {1: 0.9, 2: 0.4}  #: how much a neighbour counts, by its distance in words
_UNLIKE_MARK = 2.0  #: the cost of an accent or breathing on a letter that survives without one
#: This many words are added to those seen at each place in the verse, so that a short text proves little.
_WORDS_AT_A_PLACE = 1_000
_COST_OF_A_POSITION = 2.5  #: about what the words cost that fill one position of the metre

# The rest were set by hand, and only bound the work.
_MOST_WORDS = 4  #: in a phrase, where a word without a vowel counts too
_BEAM = 12  #: the unfinished phrases that are carried on to another word
_MOST_OF_SEVERAL = 8  #: the commonest words that are tried at each place in a phrase
_MOST_SINGLE_WORDS = 200  #: the commonest words that are tried as the whole phrase
_MOST_FROM_DICTIONARY = 100  #: the commonest words of the dictionary whose quantities are worked out
_MOST_SHAPES = 8  #: the ways to fill a span for which words are taken from other places
_FALSE_QUANTITY = 45  #: in tenths of a nat; a word of the dictionary is not tried with a quantity that costs more
_LONGEST_WORD = 20  #: letters
_LETTERS_OF_A_POSITION = 1.5, 4.5  #: the fewest and the most in the words of the dictionary that are tried


class Phrase(NamedTuple):
    cost: float
    letters: str  #: those of its words, with spaces between them
    words: tuple[Headword, ...]
    sedes: tuple[float, ...]  #: where each word starts, and then where the text after them starts


class _Slot(NamedTuple):
    """A place for one word of a phrase."""

    start: float
    end: float
    lengths: range  #: how many letters the word can have
    is_first: bool
    is_last: bool


#: Words with how often they are attested, the commonest first.
_Counts = dict[Headword, float]
_Counted = tuple[Headword, float]


class AvailableWords:
    """The words that can be tried in one metre: those of a concordance, and those of the dictionary."""

    def __init__(self, concordance: Concordance, dictionary: Dictionary, lexicon: Lexicon, lattice: Lattice) -> None:
        self.concordance, self.lattice = concordance, lattice
        self._lexicon = lexicon
        self.attested = Memo(self._attested, 2_000)
        self._common: Memo[int, list[Entry]] = Memo(lambda length: _by_count(dictionary.common_in_verse(length)))
        self._starting: Memo[tuple[str, range], list[Entry]] = Memo(
            lambda key: _by_count(dictionary.starting_with(*key)), 200
        )
        self._shapes = Memo(self._shape)
        self._ends = Memo(self._ends_of_shape)

    def _attested(self, slot: _Slot) -> _Counts:
        """Return the words that are attested in a slot. A word that is the whole phrase may come from elsewhere."""
        concordance = self.concordance
        counts: _Counts = {}
        for length in slot.lengths:
            counts |= concordance.at_place.get((self.lattice.metre.name, slot.start, slot.end, length), {})
        if slot.is_first and slot.is_last:
            shapes = {shape[:-1] for shape in self.lattice.fillings(slot.start, slot.end, _MOST_SHAPES) if shape}
            for key in product(
                sorted({each.replace(ANCEPS, s) for each in shapes for s in (LONG, SHORT)}), slot.lengths
            ):
                for word, count in concordance.with_shape.get(key, {}).items():
                    counts[word] = counts.get(word, 0) + _ELSEWHERE * count
        return dict(sorted(counts.items(), key=itemgetter(1), reverse=True))

    def in_dictionary(self, prefix: str, lengths: range) -> Iterator[_Counted]:
        """Yield the forms that have a prefix and about so many letters, with their counts, the commonest first.

        With less than two letters to go by, only those that are common in verse are given.
        """
        prefix = prefix.replace(SUBSCRIPT, "ι")
        lengths = range(lengths.start, lengths.stop + 1)  # The dictionary counts an apostrophe or a subscript too.
        lists = [self._starting[prefix, lengths]] if len(prefix) >= 2 else [self._common[each] for each in lengths]
        for entry in merge(*lists, key=_count_of, reverse=True):
            if entry.form.letters.startswith(prefix):
                word = self.concordance.headword[entry.form]
                word.capitals += entry.is_name and not word.count
                yield word, _IN_DICTIONARY * _count_of(entry) / (_count_of(entry) + 1)

    def fits(self, word: Headword, slot: _Slot) -> bool:
        """Tell whether a word can fill a slot, to judge by its own syllables."""
        return word.length in slot.lengths and slot.end in self._ends[self._shapes[word], slot.start]

    def _ends_of_shape(self, key: tuple[str, float]) -> dict[float, int]:
        return self.lattice.ends_of(*key)

    def _shape(self, word: Headword) -> str:
        """Return the quantities of a word, with an anceps for each syllable that may be long or short."""
        tokens, _, _ = self._lexicon.tokens(spelled(word.printed, grave=False))
        if not tokens:
            return ""
        division = divide(tokens, self._lexicon.weights)

        def sign(syllable: int) -> str:
            if division.cost(syllable, PRINCEPS) > _FALSE_QUANTITY:
                return SHORT
            return LONG if division.cost(syllable, BREVE) > _FALSE_QUANTITY else ANCEPS

        return "".join(map(sign, range(len(division.symbols))))


def _count_of(entry: Entry) -> float:
    """Return how common a form is. One known only from prose or Morpheus counts less than one use by a poet."""
    return entry.epic + entry.verse + (1 + log(1 + entry.prose)) / 10


def _by_count(entries: Iterable[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda each: (-_count_of(each), each.form))


def _is_false_elision(word: Headword, following: Headword) -> bool:
    return word.letters.endswith(ELIDED) and following.letters[:1] in CONSONANTS - {"ϝ"}


class PhraseSearch:
    """The search for the phrases that fill one damaged stretch. It builds them word by word, from the left."""

    def __init__(self, available: AvailableWords, damage: Damage, spans: dict[tuple[float, float], float]) -> None:
        """*spans* has each start and end that the stretch can have in the metre, with its cost."""
        self._available, self._concordance = available, available.concordance
        self._damage, self._spans = damage, spans
        verse, gaps = damage.verse, damage.other_gaps
        start = max([gap.at for gap in gaps if gap.at <= damage.start], default=0)
        end = min([gap.at for gap in gaps if gap.at >= damage.end], default=len(verse))
        #: The nearest words on either side, as far as the next gap.
        self.before = self._words(verse[start : damage.start])[-2:]
        self.after = self._words(verse[damage.end : end])[:2]
        self._fewest, self._most = damage.size or (1, _MOST_WORDS * _LONGEST_WORD)

    def _words(self, text: str) -> list[Headword]:
        return [self._concordance.spelled[word] for word in WORD.findall(text)]

    def phrases(self, from_dictionary: bool) -> list[Phrase]:
        """Return the phrases that fit the letters and the metre, the likeliest first."""
        words = Memo(self._from_dictionary if from_dictionary else self._from_concordance)
        beam = [(Phrase(cost, "", (), (start,)), end) for (start, end), cost in self._spans.items()]
        found = []
        for room in reversed(range(_MOST_WORDS)):
            found += [each for phrase, end in beam for each in self._completed(phrase, end, words)]
            longer = ((each, end) for phrase, end in beam if room for each in self._longer(phrase, end, words))
            beam = nsmallest(_BEAM, longer, key=lambda each: (self._estimated_cost(*each), each[0].letters))
        return sorted(found, key=lambda phrase: (phrase.cost, phrase.letters))

    @staticmethod
    def _estimated_cost(phrase: Phrase, end: float) -> float:
        """Estimate the cost of a phrase once it reaches *end*, so that short words do not crowd out long ones."""
        return phrase.cost + _COST_OF_A_POSITION * (end - phrase.sedes[-1])

    def _from_concordance(self, slot: _Slot) -> _Counts:
        return dict(self._with_surviving_letters(self._available.attested[slot].items(), slot))

    def _from_dictionary(self, slot: _Slot) -> _Counts:
        lengths = slot.lengths
        if not (slot.is_first and slot.is_last and self._damage.size):
            fewest, most = (round(letters * (slot.end - slot.start)) for letters in _LETTERS_OF_A_POSITION)
            lengths = range(max(fewest, lengths.start), min(most + 1, lengths.stop))
        words = self._available.in_dictionary(self._damage.prefix * slot.is_first, lengths) if lengths else ()
        commonest = islice(self._with_surviving_letters(words, slot), _MOST_FROM_DICTIONARY)
        return {word: count for word, count in commonest if self._available.fits(word, slot)}

    def _with_surviving_letters(self, words: Iterable[_Counted], slot: _Slot) -> Iterable[_Counted]:
        prefix, suffix = self._damage.prefix * slot.is_first, self._damage.suffix * slot.is_last
        if not (prefix or suffix):
            return words
        return (each for each in words if each[0].letters.startswith(prefix) and each[0].letters.endswith(suffix))

    def _longer(self, phrase: Phrase, end: float, words: Memo[_Slot, _Counts]) -> Iterator[Phrase]:
        """Yield the phrases that have one more word, and leave room for another before *end*."""
        start, room = phrase.sedes[-1], self._most - count_letters(phrase.letters)
        for stop in self._available.lattice.syllables:
            # A word without a vowel takes no room in the metre. Two such words in a row are not tried.
            if start <= stop < end and phrase.sedes[-2:] != (stop, stop):
                counts = words[_Slot(start, stop, range(1, _LONGEST_WORD), not phrase.words, False)]
                for word in self._likeliest(counts, phrase, _MOST_OF_SEVERAL, is_last=False):
                    if word.length < room and (word.kind == appositives.FREE or word in self._concordance.following):
                        yield self._with_word(phrase, word, counts[word], stop)

    def _completed(self, phrase: Phrase, end: float, words: Memo[_Slot, _Counts]) -> Iterator[Phrase]:
        """Yield the phrases that have one more word, with which they fill the stretch."""
        used = count_letters(phrase.letters)
        lengths = range(max(1, self._fewest - used), min(self._most - used, _LONGEST_WORD) + 1)
        counts = words[_Slot(phrase.sedes[-1], end, lengths, not phrase.words, True)]
        most = _MOST_OF_SEVERAL if phrase.words else _MOST_SINGLE_WORDS
        for word in self._likeliest(counts, phrase, most, is_last=True):
            whole = self._with_word(phrase, word, counts[word], end)
            if self.after and _is_false_elision(word, self.after[0]):
                continue
            match = self._damage.expression.fullmatch(whole.letters)
            unlike = match and self._damage.unlike_marks([each.form for each in whole.words], match)
            if unlike is not None:
                context = [*self.before, *whole.words]
                cost = sum(self._neighbour_cost([*context, *self.after[:n]], each) for n, each in enumerate(self.after))
                yield whole._replace(cost=whole.cost + cost + _UNLIKE_MARK * unlike)

    def _likeliest(self, counts: _Counts, phrase: Phrase, most: int, is_last: bool) -> list[Headword]:
        """Return the commonest of some words, and the commonest of those that are attested beside a neighbour."""
        neighbours = [self._concordance.following.get(word) for word in [*self.before, *phrase.words][-1:]]
        neighbours += [self._concordance.preceding.get(word) for word in self.after[:is_last]]
        found = list(islice((word for word in islice(counts, 4 * most) if self._may_follow(phrase, word)), most))
        for each in filter(None, neighbours):
            found += islice(filter(each.__contains__, counts), most)
        return [word for word in dict.fromkeys(found) if word not in phrase.words]

    def _may_follow(self, phrase: Phrase, word: Headword) -> bool:
        """Say whether *word* may come next in *phrase*.

        Syntax is not modelled, so an appositive is joined only to a word with which it is attested.
        """
        if any(_is_false_elision(last, word) for last in phrase.words[-1:] or self.before[-1:]):
            return False
        if not phrase.words:
            return self._damage.start > 0 or word.kind not in (appositives.POSTPOSITIVE, appositives.ENCLITIC)
        last = phrase.words[-1]
        return last.kind == word.kind == appositives.FREE or (last, word) in self._concordance.pairs[1]

    def _with_word(self, phrase: Phrase, word: Headword, count: float, end: float) -> Phrase:
        starts = self._concordance.starts[self._available.lattice.metre.name, phrase.sedes[-1]]
        cost = -log(count / (starts + _WORDS_AT_A_PLACE)) + self._neighbour_cost([*self.before, *phrase.words], word)
        letters = f"{phrase.letters} {word.letters}".lstrip()
        return Phrase(phrase.cost + cost, letters, (*phrase.words, word), (*phrase.sedes, end))

    def _neighbour_cost(self, before: list[Headword], word: Headword) -> float:
        """Return the cost of *word* after these words. It is negative if they stand together oftener than by chance."""
        concordance, cost = self._concordance, 0.0
        for distance, weight in _NEIGHBOUR_WEIGHTS.items():
            if len(before) >= distance and word.count and (other := before[-distance]).count:
                by_chance = other.count * word.count / concordance.size
                seen = concordance.pairs[distance].get((other, word), 0)
                cost -= weight * log((seen + _UNSEEN_PAIR) / (by_chance + _UNSEEN_PAIR))
        return cost
