"""Build the word list: ``python -m tei_scansion.training.word_list GOLD VERSE WORDS MISPRINTS``."""

import csv
import gzip
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable
from math import log
from pathlib import Path

from tei_scansion.greek.letters import ALPHABET, read_word
from tei_scansion.greek.words import WORD, is_word
from tei_scansion.lexicon import digest
from tei_scansion.proofreading import known, spelling
from tei_scansion.proofreading.known import WordForm

CREDIT = (
    "Forms and slips were counted in texts of the Perseus Digital Library (CC BY-SA 4.0) "
    "and of David Chamberlain, hypotactic.com (CC BY 4.0)."
)
#: The share of epic, of other verse and of prose in the cost of a form.
_SHARES = (0.65, 0.25, 0.1)
_LEAST_IN_PROSE = 3  #: rarer forms would make the list larger, and no better
_COMMON_IN_EPIC = 3  #: a rarer word is too often one letter from another that is sound
_DISCOUNT = 0.85
_LETTERS_A_SLIP = 1_400  #: about 25,000 verses were compared to find 640 misprints
_UNSEEN_SLIP = 0.25  #: of one that was seen

Rows = list[dict[str, str]]


def build(gold: Rows, verse: Rows, words: Rows, misprints: Rows) -> dict[Path, bytes]:
    """What the files hold before the list is compressed."""
    epic, other = (Counter(word for row in rows for word in WORD.findall(row["text"])) for rows in (gold, verse))
    prose = {row["form"]: int(row["count"]) for row in words if int(row["count"]) >= _LEAST_IN_PROSE}
    counts = [_forms(each) for each in (epic, other, prose)]
    shares: dict[WordForm, float] = defaultdict(float)
    for share, forms in zip(_SHARES, counts, strict=True):
        total = forms.total()
        for form, count in forms.items():
            shares[form] += share * (count - 0.5) / total
    # What a poet may coin is learned from the poets.
    costs = _run_costs({form.letters for forms in counts[:2] for form in forms})
    lines = known.to_lines(CREDIT, _slip_costs(misprints, counts[0]), costs, {f: -log(p) for f, p in shares.items()})
    return {
        known.PATH: "\n".join(lines).encode(known.ENCODING),
        digest.PATH: digest.to_bytes((form.letters for form in shares), _common(counts[0])),
    }


def _forms(spellings: dict[str, int]) -> Counter[WordForm]:
    """Without those that are plainly misprints, or have lost their marks."""
    forms: Counter[WordForm] = Counter()
    for printed, count in spellings.items():
        if is_word(printed) and (word := read_word(printed)).letters and not word.suspect:
            form = known.form_of(word)
            is_whole = any(form.marks) or len(word.letters) < 6
            if is_whole and "ϝ" not in word.letters and not (spelling.fault_of(word) or spelling.lacks_breathing(word)):
                forms[form] += count
    return forms


def _common(forms: Counter[WordForm]) -> list[str]:
    letters = Counter(form.letters for form in forms.elements())
    return [each for each, count in letters.items() if count >= _COMMON_IN_EPIC]


def _run_costs(words: Iterable[str]) -> dict[str, tuple[float, float]]:
    """Kneser and Ney's smoothing: a shorter run counts once for each letter that stands before it."""
    counts = Counter(run for letters in words for run in known.runs_of(letters))
    for size in range(known.RUN, 1, -1):
        counts.update([run[1:] for run in counts if len(run) == size])
    totals: Counter[str] = Counter()
    for run, count in counts.items():
        totals[run[:-1]] += count
    spared = {start: _DISCOUNT * kinds / totals[start] for start, kinds in Counter(run[:-1] for run in counts).items()}
    chances: dict[str, float] = {"": 1 / len(ALPHABET)}
    for run in sorted(counts, key=len):
        chances[run] = (counts[run] - _DISCOUNT) / totals[run[:-1]] + spared[run[:-1]] * chances[run[1:]]
    kept = (run for run, count in counts.items() if count > 1 or len(run) < known.RUN)
    return {run: (-log(chances[run]), -log(spared.get(run, 1))) for run in kept}


def _slip_costs(misprints: Rows, forms: Counter[WordForm]) -> dict[str, dict[str, float]]:
    """How rarely each letter is printed for another, is left out or is added."""
    seen: Counter[tuple[str, str]] = Counter()
    for row in misprints:
        printed, mended = (read_word(row[column]).letters for column in ("printed", "mended"))
        while printed and mended and printed[0] == mended[0]:
            printed, mended = printed[1:], mended[1:]
        while printed and mended and printed[-1] == mended[-1]:
            printed, mended = printed[:-1], mended[:-1]
        seen[printed, mended] += 1
    letters: Counter[str] = Counter()
    for form, count in forms.items():
        for letter in form.letters:
            letters[letter] += count
    chances = {letter: letters[letter] / letters.total() for letter in ALPHABET} | {"": 1.0}
    compared = len(misprints) * _LETTERS_A_SLIP

    def cost(printed: str, mended: str) -> float:
        # A rare letter gives few occasions, so what was not seen of it must not look common.
        unseen = _UNSEEN_SLIP * (min(1, chances[mended] * len(ALPHABET)) if printed else 100 * chances[mended])
        return round(-log((seen[printed, mended] + unseen) / (compared * chances[mended])), 1)

    return {printed: {each: cost(printed, each) for each in chances if each != printed} for printed in [*chances, "ϝ"]}


def read_rows(path: str | Path) -> Rows:
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    for path, data in build(*map(read_rows, sys.argv[1:])).items():
        path.write_bytes(gzip.compress(data, mtime=0) if path.suffix == ".gz" else data)
