"""The word list: how common each form is, how likely a new one, and which slips printers make.

It is read only when a verse needs mending. Every cost is in nats.
"""

import codecs
import gzip
import json
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from tei_scansion.base.memo import Memo
from tei_scansion.greek.letters import ELIDED, Mark, Word
from tei_scansion.proofreading import costs, spelling

PATH = Path(__file__).parents[1] / "lexicon" / "data" / "words.txt.gz"
ENCODING = "iso8859-7"  #: a byte for each letter
RUN = 5  #: letters, the longest run that is counted
START, END = "^", "$"

_ENCODE, _DECODE = codecs.getencoder(ENCODING), codecs.getdecoder(ENCODING)
_ROW = 24  #: entries
_ZERO = ord("0")
_STEP = 0.25  #: nats from one character of a cost to the next
_KEPT = Mark.ACCENT | Mark.BREATHING | Mark.SUBSCRIPT


class WordForm(NamedTuple):
    """A word without what editors print as they please: capitals, the grave, the accent of an enclitic."""

    letters: str  #: with an apostrophe if it is elided
    marks: tuple[int, ...]  #: for each of them

    @property
    def word(self) -> Word:
        letters = self.letters.removesuffix(ELIDED)
        return Word(letters, self.marks[: len(letters)], range(len(letters)), letters != self.letters, "")


def form_of(word: Word) -> WordForm:
    marks = [bits & _KEPT for bits in word.marks] + [0] * word.elided
    for at in [at for at, bits in enumerate(marks) if bits & Mark.ACCENT][1:]:
        marks[at] &= ~Mark.ACCENT
    return WordForm(word.with_apostrophe, tuple(marks))


def runs_of(letters: str) -> list[str]:
    """Each letter of a word, and its end, with the letters before it."""
    text = START + letters + END
    return [text[max(0, end - RUN) : end] for end in range(2, len(text) + 1)]


class _Table:
    """Sorted rows of `` key:value`` entries, which take a fraction of the memory of a dictionary."""

    def __init__(self, rows: list[bytes]) -> None:
        self._rows = rows
        self._heads = [_DECODE(row[1 : row.index(b":")])[0] for row in rows]

    def get(self, key: str) -> str:
        row = self._rows[bisect_right(self._heads, key) - 1]
        sought, size = _ENCODE(f" {key}:", "replace")
        at = row.find(sought)
        return "" if at < 0 else _DECODE(row[at + size : row.index(b" ", at + 1)])[0]

    def has_start(self, start: str) -> bool:
        row, (sought, _) = bisect_right(self._heads, start), _ENCODE(f" {start}", "replace")
        return any(sought in each for each in self._rows[max(0, row - 1) : row + 1])


def _rows(entries: Mapping[str, str]) -> Iterator[str]:
    keys = sorted(entries)
    for start in range(0, len(keys), _ROW):
        yield "".join(f" {key}:{entries[key]}" for key in keys[start : start + _ROW]) + " "


def _sign(cost: float) -> str:
    return chr(_ZERO + round(cost / _STEP))


def _cost(sign: str) -> float:
    return (ord(sign) - _ZERO) * _STEP


class WordList:
    def __init__(self, lines: Iterable[bytes]) -> None:
        header, *rows = lines
        fields = json.loads(header)
        self.credit: str = fields["credit"]
        #: For a printed letter, or for none, the cost of each slip and what was meant, cheapest first.
        self.slips = {
            letter: sorted((cost, meant) for meant, cost in row.items()) for letter, row in fields["slips"].items()
        }
        self._runs, self._forms = _Table(rows[: fields["runs"]]), _Table(rows[fields["runs"] :])
        self._run_costs = Memo(self._run_cost)
        self.knows = self._forms.get
        #: The marks with which some letters are known, and the cost of each such form.
        self.forms = Memo(self._read_forms, 20_000).__getitem__

    def _read_forms(self, letters: str) -> dict[tuple[int, ...], float]:
        entries = filter(None, self._forms.get(letters).split(","))
        return {tuple(ord(c) - _ZERO for c in entry[1:].ljust(len(letters), "0")): _cost(entry[0]) for entry in entries}

    def has(self, form: WordForm) -> bool:
        """Without marks, a word is known by its letters."""
        forms = self.forms(form.letters)
        return form.marks in forms or bool(forms and not any(form.marks))

    def known_start(self, letters: str) -> int:
        """How many of its first letters a word shares with one that is known."""
        return next(
            (size for size in range(len(letters)) if not self._forms.has_start(letters[: size + 1])), len(letters)
        )

    def cost(self, form: WordForm) -> float:
        """How rare a form is. One that is not known is judged by its letters and by the forms nearest to it."""
        forms = self.forms(form.letters)
        if form.marks in forms:
            return forms[form.marks]
        options = [cost + costs.OTHER_MARKS * any(form.marks) for cost in forms.values()]
        options.append(costs.NEW_WORD + costs.LETTER_WEIGHT * sum(self.letter_costs(form.letters)))
        return min(options) + costs.IMPOSSIBLE_WORD * bool(
            spelling.fault_of(form.word) or spelling.lacks_breathing(form.word)
        )

    def letter_costs(self, letters: str) -> list[float]:
        """How surprising each letter is after those before it, and then the end of the word."""
        return [self._run_costs[run] for run in runs_of(letters)]

    def _run_cost(self, run: str) -> float:
        """A run that was not seen costs what its first letters charge for that, and then as a shorter one."""
        if entry := self._runs.get(run):
            return _cost(entry[0])
        if len(run) == 1:
            return 15
        before = self._runs.get(run[:-1])
        return (_cost(before[1]) if before else 0) + self._run_costs[run[1:]]


def to_lines(
    credit: str,
    slips: Mapping[str, Mapping[str, float]],
    runs: Mapping[str, tuple[float, float]],
    forms: Mapping[WordForm, float],
) -> list[str]:
    """The text that :class:`WordList` reads. A run has its cost, and the charge for a sequel that was not seen."""
    spellings: dict[str, list[str]] = {}
    for (letters, marks), cost in sorted(forms.items()):
        spellings.setdefault(letters, []).append(_sign(cost) + "".join(chr(_ZERO + m) for m in marks).rstrip("0"))
    run_rows = list(_rows({run: _sign(cost) + _sign(charge) for run, (cost, charge) in runs.items()}))
    header = json.dumps({"credit": credit, "runs": len(run_rows), "slips": slips})
    return [header, *run_rows, *_rows({letters: ",".join(each) for letters, each in spellings.items()})]


@cache
def word_list() -> WordList:
    with gzip.open(PATH) as lines:
        return WordList(lines)
