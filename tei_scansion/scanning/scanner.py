"""The scanner takes one verse through the stages of the paper by Schumann, Beierle and Blößner."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from os import PathLike

from tei_scansion.base.gaps import Gap
from tei_scansion.base.memo import Memo
from tei_scansion.greek.styles import DORIC, EPIC
from tei_scansion.greek.words import has_letters, is_greek
from tei_scansion.lexicon.costs import NEVER
from tei_scansion.lexicon.tokens import Lexicon
from tei_scansion.metre import automata
from tei_scansion.metre.ancipitia import with_weights
from tei_scansion.metre.division import Division, divide
from tei_scansion.metre.metres import HEXAMETER, Metre
from tei_scansion.metre.model import Model, load_model
from tei_scansion.metre.placements import Lattice
from tei_scansion.metre.search import Reading, Search
from tei_scansion.proofreading import doubts
from tei_scansion.proofreading.vocabulary import Vocabulary
from tei_scansion.scanning import fragments
from tei_scansion.scanning.preprocessing import as_unicode, without_deleted_letters
from tei_scansion.scanning.typed_gaps import find_gaps
from tei_scansion.verse.diagnosis import diagnose, is_endless
from tei_scansion.verse.scansion import Fragment, Scansion
from tei_scansion.verse.trace import Trace
from tei_scansion.verse.verdict import judge

# These costs are in tenths of a nat, and were set by hand.
_EXPLAINED_MARGIN = 120  #: ``explain`` shows the rivals that cost up to this much more than the best reading
_COSTLY = 70  #: a reading that costs more than this is unusual enough to look for another explanation


class Scanner:
    """Scans single verses with one model. If *thorough*, it also looks for distant rivals, which ``explain`` shows."""

    def __init__(self, model: Model, *, engine: str | None = None, thorough: bool = False) -> None:
        self.model = model
        self.vocabulary = Vocabulary(model.dictionary)
        margin = _EXPLAINED_MARGIN if thorough else model.limits.margin
        self.lexicons: Memo[str, Lexicon] = Memo(lambda style: Lexicon(model.weights(style)))
        self.searches: Memo[tuple[Metre, str], Search] = Memo(lambda key: Search(*key, model, margin, engine))
        self.lattices: Memo[tuple[Metre, str], Lattice] = Memo(lambda key: Lattice(*key, model))

    def scan(
        self, text: str, metre: Metre = HEXAMETER, *, style: str = "", gaps: Sequence[Gap] = (), on_stone: bool = False
    ) -> Scansion:
        """Scan *text* as one verse in *metre*, and return its pattern or the reason why it has none.

        *style* names the poet's way of treating words, if it is not the one usual in that metre. *gaps* are the
        places where text is lost. The spelling of a verse that is *on_stone* is not proofread.
        """
        # Preprocessing
        if is_endless(text):
            return Scansion(text, "failed", "too-long", "far more than a verse")
        is_damaged = any(not gap.optional for gap in gaps)
        verse, gaps = find_gaps(as_unicode(text, on_stone=on_stone, has_gaps=is_damaged), gaps)
        result = self._scan_greek(text, verse, metre, style or metre.style, gaps, on_stone)
        if (shorter := without_deleted_letters(verse)) != verse:
            # An editor may also bracket words that the metre needs, so they are left out only if the verse allows it.
            other = self._scan_greek(text, shorter, metre, style or metre.style, gaps, on_stone)
            return other if other.status == "scanned" or (other.met and result.status == "failed") else result
        return result

    def _scan_greek(
        self, text: str, verse: str, metre: Metre, style: str, gaps: tuple[Gap, ...], on_stone: bool
    ) -> Scansion:
        """Take *verse*, which is *text* after preprocessing, through the other stages."""
        # Syllabification
        lexicon = self.lexicons[style]
        tokens, starts, suspect = lexicon.tokens(verse)
        if not tokens or (suspect and not is_greek(verse)):
            return _without_syllables(text, verse, metre, gaps)
        division = divide(tokens, lexicon.weights)

        # Local search, plausibility check, global analysis and error handling
        trace = self._search(verse, starts, division, metre, style)
        if self._may_be_doric(trace):
            trace = self._epic_or_doric(trace)

        # Success or failure
        if trace.states[-1] == automata.FAILURE:
            result = Scansion(text, "failed", *diagnose(trace), trace=trace)
        else:
            if metre.has_ancipitia:
                trace = replace(trace, readings=with_weights(trace.readings))
            result = judge(text, trace, self.model.limits)
            # Inscriptions and papyri follow no standard spelling, and the paper's model knows no words.
            knows_spelling = self.model.evidence and not on_stone
            result = doubts.proofread(result, suspect, self.vocabulary if knows_spelling else None)

        # A verse with gaps is likelier to be incomplete than to be what was found above.
        if gaps:
            lexicon, lattice = self.lexicons[trace.style], self.lattices[metre, trace.style]
            return fragments.with_gaps(result._replace(gaps=gaps), trace, lexicon, lattice, self.model.limits)
        return result

    def _search(self, verse: str, starts: list[int], division: Division, metre: Metre, style: str) -> Trace:
        """Run the paper's automaton on the syllables of a verse, and return its states and the readings found.

        The local search comes first. Each state after it names the next stage, and the outcome of that stage leads
        to the next state, until the automaton reaches success or failure.
        """
        automaton, states, local_pattern = automata.local_search(division.symbols, metre is HEXAMETER)
        search = self.searches[metre, style]
        readings: list[Reading] = []
        while stage := search.stages.get(states[-1]):
            readings, event = stage(division, local_pattern, readings)
            states += (automata.step(automaton, states[-1], event),)
        reach = search.reach(division) if states[-1] == automata.FAILURE else (0, 0)
        return Trace(verse, starts, division, automaton, states, readings, metre, style, reach)

    def _may_be_doric(self, trace: Trace) -> bool:
        """Whether a verse that was read as epic fails, or has such unusual quantities, that Doric is worth a try."""
        limits = self.model.limits
        if trace.style != EPIC or limits.doric <= 0:
            return False
        if trace.readings:
            cost, pattern, division = trace.readings[0]
            if cost <= _COSTLY or (cost <= limits.rare and sum(pattern.pick(division.costs)) <= _COSTLY // 2):
                return False
        return len(trace.division.symbols) + 1 >= trace.metre.syllables[0]

    def _epic_or_doric(self, epic: Trace) -> Trace:
        """Search again with Doric quantities. That search is returned if it is cheap and clearly beats *epic*."""
        lexicon, limits = self.lexicons[DORIC], self.model.limits
        tokens, _, _ = lexicon.tokens(epic.verse)
        doric = self._search(epic.verse, epic.starts, divide(tokens, lexicon.weights), epic.metre, DORIC)
        return doric if _least_cost(doric) < min(_least_cost(epic) - (limits.margin or 0), limits.doric) else epic


def _least_cost(trace: Trace) -> int:
    return trace.readings[0].cost if trace.states[-1] == automata.SUCCESS else NEVER


def _without_syllables(text: str, verse: str, metre: Metre, gaps: tuple[Gap, ...]) -> Scansion:
    """The result for a line that has no Greek vowel to scan."""
    if has_letters(verse) and not is_greek(verse):
        return Scansion(text, "skipped", "not-greek")
    if any(not gap.optional for gap in gaps):
        return Scansion(text, "partial", "lacuna", fragment=Fragment(metre.name, "", [], {}, []), gaps=gaps)
    return Scansion(text, "failed", "too-short", "no vowel") if is_greek(verse) else Scansion(text, "skipped", "empty")


@lru_cache(maxsize=4)
def _scanner(model: Model) -> Scanner:
    return Scanner(model)


def scanner_for(model: str | PathLike[str] = "default") -> Scanner:
    """The scanner for a model's name or path. It is shared, so that each word is analysed only once in a process."""
    return _scanner(load_model(model))
