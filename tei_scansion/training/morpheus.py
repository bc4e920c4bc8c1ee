"""Sum up, for each word form, the analyses that Morpheus gives of it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from tei_scansion.base.signs import LONG, SHORT
from tei_scansion.greek.letters import Mark, Word, read_word
from tei_scansion.greek.syllables import DIPHTHONGS
from tei_scansion.lexicon.dictionary import (
    DATIVE,
    DIPHTHONG,
    EITHER,
    NO_DATIVE,
    NOTHING,
    PARTABLE,
    Entry,
    WordForm,
    form_of,
)

#: The endings that take a movable ν, each with the parses in which they do.
_TAKES_NU = (
    (re.compile("ε$"), re.compile("V .*(ind|opt) .*3rd sg")),
    (re.compile("([σξψ]|στ)ι$"), re.compile("V .*3rd|dat pl")),
)
_WESTERN = {"doric", "aeolic"}

_read_word = lru_cache(maxsize=1_000)(read_word)  # The rows of one form follow one another.


class Analysis(NamedTuple):
    spelling: str  #: It has the macrons and diaereses, and is the whole word if the form is elided.
    lemma: str
    parse: str  #: For example ``V aor ind act 3rd sg``.
    dialects: str


def entries(rows: Iterable[Mapping[str, str]]) -> dict[WordForm, Entry]:
    """Return an entry, without counts, for each form of a table of analyses.

    The columns are ``form``, ``spelling``, ``lemma``, ``parses`` (parted by semicolons) and ``dialects``.
    """
    analyses: dict[WordForm, list[Analysis]] = defaultdict(list)
    for row in rows:
        word = _read_word(row["form"])
        if word.letters and not word.suspect:
            spelling = row["spelling"] or row["form"]
            analyses[form_of(word)] += (
                Analysis(spelling, row["lemma"], parse, row["dialects"]) for parse in row["parses"].split("; ")
            )
    found = {}
    for form, every in analyses.items():
        likely = [each for each in every if not _is_far_fetched(each)] or every
        with_nu = analyses.get(WordForm(form.letters + "ν", (*form.marks, 0)), [])
        found[form] = Entry(
            form,
            is_name=all(each.lemma[:1].isupper() for each in likely),
            movable_nu=_movable_nu(form.letters, likely, with_nu),
            analysis=_signs(form, likely, every),
        )
    return found


def _is_far_fetched(analysis: Analysis) -> bool:
    """Morpheus offers every analysis that is possible. These kinds are seldom right if there is another."""
    is_western = bool(analysis.dialects) and _WESTERN.issuperset(analysis.dialects.split())
    is_vocative_in_iota = analysis.spelling.endswith("σι") and analysis.parse.endswith(" voc sg")
    return is_western or is_vocative_in_iota or analysis.parse.endswith("dual")


def _movable_nu(letters: str, analyses: Sequence[Analysis], with_nu: Sequence[Analysis]) -> str:
    """Say in how many of the *analyses* a ν can follow. *with_nu* are the analyses of the same form with a ν."""
    if letters[-1] not in "ει":
        return "never"
    takes = [
        any(ending.search(letters) and parse.search(each.parse) for ending, parse in _TAKES_NU) for each in analyses
    ]
    if all(takes):
        return "always"
    # No ending shows that κε, πρόσθε or νόσφι takes one, but Morpheus analyses them alike with and without it.
    is_same_word = not {(each.lemma, each.parse) for each in analyses}.isdisjoint(
        (each.lemma, each.parse) for each in with_nu
    )
    return "sometimes" if any(takes) or is_same_word else "never"


def _signs(form: WordForm, likely: Sequence[Analysis], every: Sequence[Analysis]) -> str:
    """Return :attr:`Entry.analysis`. The lengths come from the *likely* analyses, the diaereses from *every* one."""
    letters = form.letters
    spellings, all_spellings = _spellings(letters, likely), _spellings(letters, every)
    signs = []
    for at, letter in enumerate(letters):
        if letter not in "αιυ" or not spellings or form.marks[at] & Mark.SUBSCRIPT:
            signs.append(NOTHING)
        elif at and letters[at - 1 : at + 1] in DIPHTHONGS:
            signs.append(PARTABLE if any(word.marks[at] & Mark.DIAERESIS for word in all_spellings) else DIPHTHONG)
        else:
            macrons = [word.marks[at] & Mark.MACRON for word in spellings]
            signs.append(LONG if all(macrons) else EITHER if any(macrons) else SHORT)
    if letters.endswith("ει") and spellings:
        datives = ["dat sg" in each.parse for each in likely]
        if not any("dat sg" in each.parse for each in every):
            signs[-1] = NO_DATIVE
        else:
            signs[-1] = DATIVE if all(datives) else PARTABLE
    return "".join(signs)


def _spellings(letters: str, analyses: Sequence[Analysis]) -> list[Word]:
    """Return the spellings whose vowels stand where those of the form do. That of a crasis is only its second word."""
    stem = letters[:-2] if letters.endswith("’") else letters  # Elision may change the last consonant: ἐφ’ for ἐπί.
    words = map(_read_word, {each.spelling for each in analyses})
    return [word for word in words if word.letters.startswith(stem) and len(word.letters) >= len(letters.rstrip("’"))]
