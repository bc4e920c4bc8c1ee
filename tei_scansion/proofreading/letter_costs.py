"""How likely each letter is after those before it in a Greek word, and how likely each slip of one letter is in print.

All costs are in nats. :mod:`tei_scansion.training.letter_costs` counts them and builds the file.
"""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from marisa_trie import RecordTrie

from tei_scansion.base.memo import Memo

PATH = Path(__file__).parent / "data" / "letter_costs.marisa"
LONGEST_RUN = 5  #: A letter is judged by the four before it.

_START, _END = "^", "$"
_SLIP = ">"  #: In the key of a slip, this stands between what is printed and what was meant.
_RECORD = "BB"  #: Each key has two costs, each stored as a whole number of steps.
_STEP = 0.25
_UNSEEN_LETTER = 15.0  #: This is the cost of a letter that stands in no word that was counted, such as ϝ.


def runs_of(letters: str) -> list[str]:
    """Return each letter of a word, and then its end, together with the letters before it."""
    text = _START + letters + _END
    return [text[max(0, end - LONGEST_RUN) : end] for end in range(2, len(text) + 1)]


class LetterCosts:
    """A letter n-gram model with back-off, and a table of slips."""

    def __init__(self, trie: RecordTrie) -> None:
        self._trie = trie
        self._runs, self._slips = Memo(self._cost_of_run), Memo(self._read_slips)

    @classmethod
    def of(cls, runs: Mapping[str, tuple[float, float]], slips: Mapping[tuple[str, str], float]) -> "LetterCosts":
        """Build the costs in memory.

        *runs* gives for each run the cost of its last letter, and the back-off cost of any letter that was never seen
        after the run. *slips* gives the cost for what is printed and what was meant, each one letter or none.
        """
        records = {**runs, **{printed + _SLIP + meant: (cost, 0) for (printed, meant), cost in slips.items()}}
        steps = ((key, [round(cost / _STEP) for cost in pair]) for key, pair in sorted(records.items()))
        return cls(RecordTrie(_RECORD, steps))

    def to_bytes(self) -> bytes:
        return bytes(self._trie.tobytes())

    def of_word(self, letters: str) -> list[float]:
        """Return the cost of each letter of a word after those before it, and then the cost of its end."""
        return [self._runs[run] for run in runs_of(letters)]

    def slips(self, printed: str) -> list[tuple[float, str]]:
        """Return the cost of each slip that prints this letter, or none, and what was meant. The cheapest is first."""
        return self._slips[printed]

    def _read_slips(self, printed: str) -> list[tuple[float, str]]:
        found = self._trie.items(printed + _SLIP)
        return sorted((cost * _STEP, key.partition(_SLIP)[2]) for key, (cost, _) in found)

    def _cost_of_run(self, run: str) -> float:
        if seen := self._trie.get(run):
            return float(seen[0][0] * _STEP)
        if len(run) == 1:
            return _UNSEEN_LETTER
        before = self._trie.get(run[:-1])
        return (before[0][1] * _STEP if before else 0.0) + self._runs[run[1:]]


@cache
def shipped_letter_costs() -> LetterCosts:
    """Return the costs that come with the package."""
    return LetterCosts(RecordTrie(_RECORD).frombytes(PATH.read_bytes()))
