"""Build the dictionary from scanned verses, unscanned verses, a list of prose words and the analyses of Morpheus."""

import csv
import gzip
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from tei_scansion.greek.letters import read_word
from tei_scansion.greek.words import WORD, is_word
from tei_scansion.lexicon.dictionary import Entry, WordForm, form_of
from tei_scansion.proofreading import spelling

#: A form that stands in prose less often than this is too often a misprint, so it is not counted. Set by hand.
_LEAST_IN_PROSE = 3
#: A word of this many letters that has no accent or breathing has lost them. Set by hand: enclitics are shorter.
_LONGEST_UNMARKED = 6


def read_rows(path: str | Path) -> Iterator[dict[str, str]]:
    """Yield the rows of a table whose cells are parted by tabs and never quoted. It may be compressed with gzip."""
    opener = gzip.open if Path(path).suffix == ".gz" else open
    with opener(path, "rt", encoding="utf-8", newline="") as file:
        yield from csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)


def forms_in(verses: Iterable[str]) -> Counter[WordForm]:
    """Count the word forms of some verses."""
    return _forms(Counter(word for verse in verses for word in WORD.findall(verse)))


def prose_forms(rows: Iterable[Mapping[str, str]]) -> Counter[WordForm]:
    """Count the word forms of a table with the columns ``form`` and ``count``."""
    return _forms({row["form"]: int(row["count"]) for row in rows if int(row["count"]) >= _LEAST_IN_PROSE})


def _forms(spellings: Mapping[str, int]) -> Counter[WordForm]:
    forms: Counter[WordForm] = Counter()
    for printed, count in spellings.items():
        if is_word(printed) and (word := read_word(printed)).letters and not word.suspect:
            forms[form_of(word)] += count
    return Counter({form: count for form, count in forms.items() if _can_be_greek(form)})


def _can_be_greek(form: WordForm) -> bool:
    """Whether a form is neither a plain misprint nor a word that has lost its marks."""
    word = form.word
    has_marks = any(form.marks) or len(word.letters) < _LONGEST_UNMARKED
    return has_marks and "ϝ" not in word.letters and not (spelling.fault_of(word) or spelling.lacks_breathing(word))


def entries(
    analysed: Mapping[WordForm, Entry], epic: Counter[WordForm], verse: Counter[WordForm], prose: Counter[WordForm]
) -> Iterator[Entry]:
    """Yield an entry for each form that Morpheus has *analysed* or that was counted in some text."""
    for form in {*epic, *verse, *prose, *filter(_can_be_greek, analysed)}:
        entry = analysed.get(form) or Entry(form)
        yield entry._replace(epic=epic[form], verse=verse[form], prose=prose[form])
