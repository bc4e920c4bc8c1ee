"""Unknown words that are one slip away from a likely one, in verses that scan."""

from collections import Counter
from collections.abc import Iterable, Iterator
from math import log

from tei_scansion.base.memo import Memo
from tei_scansion.greek.letters import read_word
from tei_scansion.greek.words import WORD
from tei_scansion.proofreading import changes, costs
from tei_scansion.proofreading.known import WordForm, form_of, word_list
from tei_scansion.proofreading.mends import MOST_MENDS, Proposal, VerseScanner, applied, scanning_like
from tei_scansion.proofreading.neighbours import neighbours
from tei_scansion.proofreading.odd_words import may_be_broken
from tei_scansion.proofreading.proof import Proof
from tei_scansion.proofreading.spelling import fault_of, takes_movable_nu
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible

_ENDING = 4  #: letters


class Misprints:
    """The suspects among the words of one edition, which knows its own words better than the list does."""

    def __init__(self, scanner: VerseScanner, results: Iterable[Scansion]) -> None:
        self._scanner, self._words = scanner, word_list()
        spellings = Counter(word for result in results if result.trace for word in WORD.findall(result.trace.verse))
        self._forms = {spelling: form_of(read_word(spelling)) for spelling in spellings}
        self._counts: Counter[WordForm] = Counter()
        for spelling, count in spellings.items():
            self._counts[self._forms[spelling]] += count
        self._total = spellings.total()
        self._likelier = Memo(self._find_likelier)

    def in_verse(self, result: Scansion, *, on_stone: bool = False) -> Iterator[Proposal]:
        """*result* is one of those that were given. With each mend the verse still scans."""
        trace = result.trace
        if result.status != "scanned" or not trace:
            return
        if not any(self._likelier[self._forms[spelling]] for spelling in WORD.findall(trace.verse)):
            return
        proof, scan = Proof(self._words, result.text, trace.verse), scanning_like(self._scanner, trace, on_stone)
        for this in proof.printed:
            found = []
            for cost, form in () if may_be_broken(trace.verse, this.start, this.end) else self._likelier[this.form]:
                mend = applied(result.text, proof.change(this, cost, form))
                other = scan(mend.text)
                # A mend that makes the verse much harder is no mend, and one that eases it is the likelier.
                cost += ((other.cost or 0) - (result.cost or 0)) * costs.METRE_WEIGHT
                if other.status == "scanned" and other.met and mend.mended != mend.printed:
                    found.append((cost, mend._replace(text=legible(mend.text), met=other.met)))
            if found and min(found)[0] < costs.WARNING_LIMIT:
                mends = [mend for _, mend in sorted(found)[:MOST_MENDS]]
                yield Proposal(mends[0].printed, mends, (this.start, this.end))

    def _find_likelier(self, form: WordForm) -> list[tuple[float, WordForm]]:
        """The mends that come near to being likelier than *form*, each with its cost beside it."""
        words = self._words
        if not form.letters or words.has(form):
            return []
        for _, other in changes.movable_nu(words, form):
            if takes_movable_nu(min(form, other).word) and (words.has(other) or other in self._counts):
                return []
        own = words.cost(form) - costs.REPEATED_WORD * (self._counts[form] - 1)
        mends = (
            (cost - self._gain(other) + self._inflection(form, other) - own, other)
            for cost, other in neighbours(words, form)
        )
        return [(cost, other) for cost, other in mends if cost < costs.WORTH_SCANNING]

    def _inflection(self, printed: WordForm, other: WordForm) -> float:
        """A word with an ordinary ending is likelier for differing from another in nothing but that."""
        is_ordinary = sum(self._words.letter_costs(printed.letters[-_ENDING:])[-2:]) < costs.ORDINARY_ENDING
        same_stem = other.letters.startswith(printed.letters[: 1 - _ENDING]) and len(printed.letters) > _ENDING
        return costs.OTHER_ENDING * (same_stem and is_ordinary and not fault_of(printed.word))

    def _gain(self, form: WordForm) -> float:
        """How much likelier a form is in this edition than in the word list."""
        if form not in self._counts:
            return 0
        here = costs.OWN_WORD - log(self._counts[form] / self._total)
        return max(0, min(costs.MOST_OWN_GAIN, self._words.cost(form) - here))
