"""A concordance of scanned verses: which words stand at which place in the verse, and beside which neighbours."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from heapq import nlargest
from itertools import islice, pairwise
from typing import NamedTuple

from tei_scansion.base.memo import Memo
from tei_scansion.greek.appositives import kind_of
from tei_scansion.greek.letters import ELIDED, Mark, read_word
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.dictionary import WordForm, form_of
from tei_scansion.metre.patterns import PATTERNS
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible

#: In the letters by which words are matched, this stands for an iota subscript, which no editor counts as a letter.
SUBSCRIPT = "\N{GREEK YPOGEGRAMMENI}"
_MOST_PARALLELS = 3


class Parallel(NamedTuple):
    """A verse in which a word is attested."""

    file: str
    reference: str
    text: str


@dataclass(eq=False)
class Headword:
    """One form of a word. A concordance has one such object for each form, so they are compared by identity."""

    form: WordForm
    letters: str  #: as :func:`letters_of` gives them
    length: int  #: as :func:`count_letters` gives it
    kind: str  #: whether it is an appositive, as :mod:`tei_scansion.greek.appositives` names them
    printed: WordForm  #: the form with any diaeresis that it was first seen with
    count: int = 0  #: how often it stands in the concordance, where some verses count several times
    capitals: int = 0  #: how many of those have a capital

    @property
    def is_name(self) -> bool:
        return 2 * self.capitals > self.count


def letters_of(form: WordForm) -> str:
    """Return the letters of a form without its marks, but with an iota subscript kept apart from an iota."""
    return "".join([SUBSCRIPT if bits & Mark.SUBSCRIPT else letter for letter, bits in zip(*form, strict=True)])


def count_letters(letters: str) -> int:
    """Count letters as an editor does, without spaces, apostrophes and iotas subscript."""
    return len(letters) - sum(map(letters.count, (" ", ELIDED, SUBSCRIPT)))


def _headword(form: WordForm) -> Headword:
    letters = letters_of(form)
    return Headword(form, letters, count_letters(letters), kind_of(form.word), form)


class Concordance:
    """The words of many verses. ``None`` stands among them for the end of a verse, or for a supplied word."""

    def __init__(self) -> None:
        self.size = 0
        self.headword: Memo[WordForm, Headword] = Memo(_headword, 10**7)
        self.spelled: Memo[str, Headword] = Memo(self._headword_of, 10**7)
        #: The words by their metre, the sedes at which they start, that at which the next starts, and their length.
        self.at_place: dict[tuple[str, float, float, int], Counter[Headword]] = defaultdict(Counter)
        self.starts: Counter[tuple[str, float]] = Counter()  #: how many words start at each sedes of each metre
        #: The words by their quantities and their length. The last syllable is left out, as the next word affects it.
        self.with_shape: dict[tuple[str, int], Counter[Headword]] = defaultdict(Counter)
        #: The words that are seen directly after a word, and those that are seen directly before it.
        self.following: dict[Headword, set[Headword]] = defaultdict(set)
        self.preceding: dict[Headword, set[Headword]] = defaultdict(set)
        #: How often one word is followed by another, at a distance of one word and of two.
        self.pairs: dict[int, Counter[tuple[Headword | None, Headword | None]]] = {1: Counter(), 2: Counter()}
        self._words: list[Headword | None] = [None, None]
        self._places: list[tuple[float, Parallel | None]] = [(0, None)] * 2
        self._occurrences: dict[Headword, list[int]] = defaultdict(list)

    def _headword_of(self, spelling: str) -> Headword:
        word = read_word(spelling)
        headword = self.headword[form_of(word)]
        if not headword.count:
            diaereses = [bits & Mark.DIAERESIS for bits in word.marks] + [0] * word.elided
            marks = tuple(plain | bits for plain, bits in zip(headword.form.marks, diaereses, strict=True))
            headword.printed = WordForm(headword.form.letters, marks)
        return headword

    def add(self, file: str, verses: Iterable[tuple[str, Scansion]], weight: int = 1) -> None:
        """Take in the verses of a file, each with its reference. Each counts as *weight* verses.

        Only verses that scan without a doubt, or that the editor has checked, are evidence. Supplied words are not.
        """
        first = len(self._words)
        for reference, result in verses:
            if result.status in ("scanned", "checked") and result.reading and result.trace:
                self._add_verse(Parallel(file, reference, legible(result.trace.verse)), result, weight)
        words = self._words[first:]
        for distance, pairs in self.pairs.items():
            pairs.update(list(zip(words, words[distance:], strict=False)) * weight)

    def _add_verse(self, parallel: Parallel, result: Scansion, weight: int) -> None:
        pattern = PATTERNS[result.met or ""]
        words = [*result.word_fields(), ("", pattern.sedes[-1] + 1, "")]
        matches = WORD.finditer("".join(result.greek_syllables()) if result.supplements else parallel.text)
        for ((_, start, shape), (_, end, _)), match in zip(pairwise(words), matches, strict=False):
            self._places.append((start, parallel))
            if any(each.start < match.end() and match.start() < each.end for each in result.supplements):
                self._words.append(None)
                continue
            headword = self.spelled[match[0]]
            self._occurrences[headword].append(len(self._words))
            if before := self._words[-1]:
                self.following[before].add(headword)
                self.preceding[headword].add(before)
            self._words.append(headword)
            self.size += weight
            headword.count += weight
            headword.capitals += weight * match[0][0].isupper()
            self.starts[pattern.metre.name, start] += weight
            self.at_place[pattern.metre.name, start, end, headword.length][headword] += weight
            if shape:
                self.with_shape[shape[:-1], headword.length][headword] += weight
        self._words += [None, None]
        self._places += [(0, None)] * 2

    def parallels(self, context: Sequence[Headword], sedes: dict[int, float]) -> list[Parallel]:
        """Cite the best verses for some words of a verse: those that share most neighbours, and then the place.

        *context* has the words of the verse. *sedes* gives the place of each word that needs parallels, by its number.
        """
        found = []
        for number, start in sedes.items():
            occurrences = self._occurrences.get(context[number], [])
            at_place = (at for at in occurrences if self._places[at][0] == start)
            scores = dict.fromkeys([*islice(at_place, _MOST_PARALLELS), *occurrences[:_MOST_PARALLELS]], 0.0)
            for step in (-2, -1, 1, 2):
                if 0 <= number + step < len(context):
                    for at in self._together(context[number], context[number + step], step):
                        scores[at] = scores.get(at, 0) + 1 / abs(step)
            best = nlargest(_MOST_PARALLELS, scores, key=lambda at: (scores[at], self._places[at][0] == start))
            found.append([parallel for at in best if (parallel := self._places[at][1])])
        # Each word has its best parallel cited before any has a second.
        ranked = [each[rank] for rank in range(_MOST_PARALLELS) for each in found if rank < len(each)]
        return list(dict.fromkeys(ranked))[: max(_MOST_PARALLELS, len(sedes))]

    def _together(self, word: Headword, other: Headword, step: int) -> list[int]:
        """Return the occurrences of *word* that have *other* so many words later. The rarer word is searched."""
        if ((word, other) if step > 0 else (other, word)) not in self.pairs[abs(step)]:
            return []
        if word.count <= other.count:
            return [at for at in self._occurrences[word] if self._words[at + step] is other]
        return [at - step for at in self._occurrences[other] if self._words[at - step] is word]
