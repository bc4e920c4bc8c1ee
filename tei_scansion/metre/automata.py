"""The paper's deterministic automata, which lead a verse from one stage of the scansion to the next.

A hexameter of 13 to 16 syllables has a known number of spondees, and there is one automaton for each number. Its first
states search the feet for those spondees. All the automata share the later states: the plausibility check, global
analysis, error handling, and success or failure. Any other verse takes the automaton ``simple``, which has no search.
"""

from functools import cache, lru_cache
from threading import Lock
from typing import TYPE_CHECKING

from tei_scansion.base.signs import LONG, SHORT
from tei_scansion.metre.metres import HEXAMETER
from tei_scansion.metre.patterns import SPONDEE, Pattern, hexameter_with

if TYPE_CHECKING:
    from transitions import Machine

#: The paper starts at foot 2, where a spondee is likeliest; the rest is its authors' order.
SEARCH_ORDER = (2, 1, 4, 3, 5)
#: The automata, by the number of spondees that each must find.
AUTOMATA = {"13": 4, "14": 3, "15": 2, "16": 1, "simple": 0}

START = "syllabified"
PLAUSIBILITY = "plausibility_check"
GLOBAL_ANALYSIS = "global_analysis"
VOWEL_BY_VOWEL = "vowel_by_vowel"
SYNIZESIS = "synizesis"
SUCCESS, FAILURE = "success", "failure"

#: Each row is a state, an event, and the state to which that event leads.
_AFTER_THE_SEARCH = (
    (PLAUSIBILITY, "settled", SUCCESS),
    (PLAUSIBILITY, "unsettled", GLOBAL_ANALYSIS),
    (PLAUSIBILITY, "implausible", VOWEL_BY_VOWEL),
    (GLOBAL_ANALYSIS, "settled", SUCCESS),
    (GLOBAL_ANALYSIS, "unsettled", VOWEL_BY_VOWEL),
    (VOWEL_BY_VOWEL, "settled", SUCCESS),
    (VOWEL_BY_VOWEL, "unsettled", SYNIZESIS),
    (SYNIZESIS, "settled", SUCCESS),
    (SYNIZESIS, "unsettled", FAILURE),
)


def _search_state(place: int, missing: int) -> str:
    """Return the state that looks at foot ``SEARCH_ORDER[place]`` while *missing* spondees are still to be found."""
    if not missing:
        return PLAUSIBILITY
    if missing > len(SEARCH_ORDER) - place:
        return GLOBAL_ANALYSIS
    return f"foot_{SEARCH_ORDER[place]}_needs_{missing}"


def _search_transitions(spondees: int) -> list[tuple[str, str, str]]:
    if not spondees:
        return [(START, "one_variant", PLAUSIBILITY), (START, "no_variant", GLOBAL_ANALYSIS)]
    rows = [(START, "search", _search_state(0, spondees))]
    for place in range(len(SEARCH_ORDER)):
        for missing in range(max(1, spondees - place), min(spondees, len(SEARCH_ORDER) - place) + 1):
            state = _search_state(place, missing)
            rows.append((state, "spondee", _search_state(place + 1, missing - 1)))
            rows.append((state, "no_spondee", _search_state(place + 1, missing)))
    return rows


@cache
def machine(name: str) -> "Machine":
    """Build the automaton of this name. The library is imported here, since most of its cost is its import."""
    from transitions import Machine

    rows = [*_search_transitions(AUTOMATA[name]), *_AFTER_THE_SEARCH]
    return Machine(
        states=list(dict.fromkeys(state for source, _, target in rows for state in (source, target))),
        transitions=[{"trigger": event, "source": source, "dest": target} for source, event, target in rows],
        initial=START,
        auto_transitions=False,
    )


_LOCK = Lock()


@cache
def step(name: str, state: str, event: str) -> str:
    """Return the state to which *event* leads. The automaton is deterministic, so each answer is cached."""
    with _LOCK:
        automaton = machine(name)
        automaton.set_state(state)
        automaton.dispatch(event)
        return str(automaton.get_model_state(automaton).name)


@lru_cache(maxsize=20_000)
def local_search(symbols: str, hexameter: bool) -> tuple[str, tuple[str, ...], Pattern | None]:
    """Search for spondees among the syllables that are long by rule.

    *symbols* has one sign for each syllable: ``+`` or ``-`` where a rule decides its quantity, and otherwise ``?``.
    The result is the name of the automaton, the states that it visited, and the pattern if a plausible one was found.
    """
    needed = HEXAMETER.syllables[-1] - len(symbols)
    name = str(len(symbols)) if hexameter and str(len(symbols)) in AUTOMATA else "simple"
    found: tuple[int, ...] = ()
    if name == "simple":
        found = SEARCH_ORDER[:needed]
        states = [START, step(name, START, "one_variant" if hexameter and needed in (0, 5) else "no_variant")]
    else:
        states = [START, step(name, START, "search")]
        while states[-1] not in (PLAUSIBILITY, GLOBAL_ANALYSIS):
            foot = SEARCH_ORDER[len(states) - 2]
            spondee = any(symbols.startswith(SPONDEE, start) for start in _starts(foot, needed, found))
            found += (foot,) * spondee
            states.append(step(name, states[-1], "spondee" if spondee else "no_spondee"))
    pattern = hexameter_with(found) if states[-1] == PLAUSIBILITY else None
    return name, tuple(states), pattern if pattern and _is_plausible(pattern, symbols, name) else None


@cache
def _starts(foot: int, needed: int, found: tuple[int, ...]) -> list[int]:
    """List the syllables at which *foot* could start, in a verse of *needed* spondees with some already *found*."""
    fewest_before = max(sum(other < foot for other in found), needed - 1 - (5 - foot))
    most_before = min(foot - 1, needed - 1 - sum(other > foot for other in found))
    return [3 * (foot - 1) - before for before in range(fewest_before, most_before + 1)]


def _is_plausible(pattern: Pattern, symbols: str, automaton: str) -> bool:
    """Tell whether the pattern contradicts no rule, and its spondees stand on syllables that are long by rule.

    No other pattern of as many syllables can then fit.
    """
    if not {(LONG, SHORT), (SHORT, LONG)}.isdisjoint(zip(pattern.quantities, symbols, strict=True)):
        return False
    feet = zip(pattern.feet, pattern.foot_starts, strict=True)
    return automaton == "simple" or all(symbols.startswith(foot, at) for foot, at in feet if foot == SPONDEE)
