"""Find likely misprints in verses that scan: words that no known verse has, and that are one slip from a known word."""

from collections import Counter
from collections.abc import Iterable, Iterator
from math import log

from tei_scansion.base.memo import Memo
from tei_scansion.greek.letters import read_word
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.dictionary import WordForm, form_of
from tei_scansion.proofreading import costs
from tei_scansion.proofreading.mends import MOST_MENDS, Proposal, VerseScanner, applied, scanning_like
from tei_scansion.proofreading.neighbours import Neighbour, neighbours
from tei_scansion.proofreading.odd_words import may_be_broken
from tei_scansion.proofreading.proof import Proof
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import legible


class Misprints:
    """The suspect words of one edition, whose verses are *results*.

    A word is less suspect if the edition repeats it, and a mend is likelier if the edition has it elsewhere.
    """

    def __init__(self, scanner: VerseScanner, results: Iterable[Scansion]) -> None:
        self._scanner, self._vocabulary = scanner, scanner.vocabulary
        spellings = Counter(word for result in results if result.trace for word in WORD.findall(result.trace.verse))
        self._forms = {spelling: form_of(read_word(spelling)) for spelling in spellings}
        self._counts: Counter[WordForm] = Counter()
        for spelling, count in spellings.items():
            self._counts[self._forms[spelling]] += count
        self._total = spellings.total()
        self._candidates = Memo(self._find_candidates)

    def in_verse(self, result: Scansion, *, on_stone: bool = False) -> Iterator[Proposal]:
        """Yield each suspect word of one of the edition's verses, with the mends with which the verse still scans."""
        trace = result.trace
        if result.status != "scanned" or not trace:
            return
        if not any(self._candidates[self._forms[spelling]] for spelling in WORD.findall(trace.verse)):
            return
        proof, scan = Proof(self._vocabulary, result.text, trace.verse), scanning_like(self._scanner, result, on_stone)
        for this in proof.printed:
            found = []
            for cost, form in () if may_be_broken(trace.verse, this.start, this.end) else self._candidates[this.form]:
                mend = applied(result.text, proof.change(this, cost, form))
                other = scan(mend.text)
                # A mend that makes the verse much harder is no mend, and one that eases it is the likelier.
                cost += ((other.cost or 0) - (result.cost or 0)) * costs.METRE_WEIGHT
                if other.status == "scanned" and other.met and mend.mended != mend.printed:
                    found.append((cost, mend._replace(text=legible(mend.text), met=other.met)))
            if found and -min(found)[0] >= costs.WARNED_SUSPICION:
                mends = [mend for _, mend in sorted(found)[:MOST_MENDS]]
                yield Proposal(mends[0].printed, mends, (this.start, this.end))

    def _find_candidates(self, form: WordForm) -> list[Neighbour]:
        """Return the neighbours of *form* that may earn a warning, each with what it costs more than *form* does."""
        if not form.letters or self._vocabulary.is_in_verse(form):
            return []
        own = self._vocabulary.cost(form) - costs.REPEATED_WORD * (self._counts[form] - 1)
        limit = costs.MOST_METRE_GAIN - costs.WARNED_SUSPICION
        found = neighbours(self._vocabulary, form, own + limit - costs.COMMON_WORD)
        candidates = (Neighbour(cost - self._gain(other) - own, other) for cost, other in found)
        return [each for each in candidates if each.cost < limit]

    def _gain(self, form: WordForm) -> float:
        """Return how much less *form* costs in this edition than in the dictionary."""
        if form not in self._counts:
            return 0
        here = costs.OWN_WORD - log(self._counts[form] / self._total)
        return max(0, min(costs.MOST_OWN_GAIN, self._vocabulary.cost(form) - here))
