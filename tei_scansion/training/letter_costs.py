"""Count the costs of letters and of slips: ``python -m tei_scansion.training.letter_costs MISPRINTS``.

The letters are counted in the forms of the shipped dictionary. MISPRINTS is a table of real misprints, with the columns
``printed`` and ``mended``.
"""

import sys
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from math import log

from tei_scansion.greek.letters import ALPHABET, read_word
from tei_scansion.lexicon.dictionary import Entry, shipped_dictionary
from tei_scansion.proofreading.letter_costs import LONGEST_RUN, PATH, LetterCosts, runs_of
from tei_scansion.training.dictionary import read_rows

_DISCOUNT = 0.85  #: Kneser and Ney's smoothing takes this off each count. It was set by hand, near the usual value.
_LETTERS_FOR_A_MISPRINT = 1_400  #: About 25,000 verses of 36 letters were compared to find 640 misprints.
_UNSEEN_SLIP = 0.25  #: A slip that was never seen counts as this part of one that was. It was set by hand.


def build(entries: Iterable[Entry], misprints: Sequence[Mapping[str, str]]) -> LetterCosts:
    """Learn what a poet may coin from the forms that stand in verse, and what a printer may do from *misprints*."""
    in_verse = [entry for entry in entries if entry.epic or entry.verse]
    return LetterCosts.of(_run_costs({entry.form.letters for entry in in_verse}), _slip_costs(misprints, in_verse))


def _run_costs(words: Iterable[str]) -> dict[str, tuple[float, float]]:
    """Return the cost and the back-off cost of each run of letters in *words*, by interpolated Kneser-Ney smoothing."""
    counts = Counter(run for letters in words for run in runs_of(letters))
    for size in range(LONGEST_RUN, 1, -1):  # A shorter run counts once for each letter that stands before it.
        counts.update([run[1:] for run in counts if len(run) == size])
    totals: Counter[str] = Counter()
    for run, count in counts.items():
        totals[run[:-1]] += count
    spared = {start: _DISCOUNT * kinds / totals[start] for start, kinds in Counter(run[:-1] for run in counts).items()}
    chances: dict[str, float] = {"": 1 / len(ALPHABET)}
    for run in sorted(counts, key=len):
        chances[run] = (counts[run] - _DISCOUNT) / totals[run[:-1]] + spared[run[:-1]] * chances[run[1:]]
    kept = (run for run, count in counts.items() if count > 1 or len(run) < LONGEST_RUN)
    return {run: (-log(chances[run]), -log(spared.get(run, 1))) for run in kept}


def _slip_costs(misprints: Sequence[Mapping[str, str]], entries: Iterable[Entry]) -> dict[tuple[str, str], float]:
    """Return how rarely each letter is printed for another, is left out or is added."""
    seen = Counter(_difference(row["printed"], row["mended"]) for row in misprints)
    letters: Counter[str] = Counter()
    for entry in entries:
        for letter in entry.form.letters:
            letters[letter] += entry.epic
    # A letter can be added at any place, so the share of "no letter" is 1.
    shares = {letter: letters[letter] / letters.total() for letter in ALPHABET} | {"": 1.0}
    compared = len(misprints) * _LETTERS_FOR_A_MISPRINT

    def cost(printed: str, meant: str) -> float:
        # A rare letter gives few occasions for a slip, so a slip of it that was not seen must not look common.
        weight = min(1, shares[meant] * len(ALPHABET)) if printed else 100 * shares[meant]
        return -log((seen[printed, meant] + _UNSEEN_SLIP * weight) / (compared * shares[meant]))

    return {
        (printed, meant): cost(printed, meant) for printed in [*shares, "ϝ"] for meant in shares if meant != printed
    }


def _difference(printed: str, mended: str) -> tuple[str, str]:
    """Return the letters of two words without those that they share at the start and at the end."""
    printed, mended = read_word(printed).letters, read_word(mended).letters
    while printed and mended and printed[0] == mended[0]:
        printed, mended = printed[1:], mended[1:]
    while printed and mended and printed[-1] == mended[-1]:
        printed, mended = printed[:-1], mended[:-1]
    return printed, mended


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    PATH.write_bytes(build(shipped_dictionary().starting_with(""), list(read_rows(sys.argv[1]))).to_bytes())
