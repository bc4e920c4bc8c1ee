"""A verse as appositive groups: each word together with the small words that lean on it."""

import re
from bisect import bisect_right
from typing import NamedTuple

import unicodedata2

from tei_scansion.base.memo import Memo
from tei_scansion.greek import appositives
from tei_scansion.greek.appositives import ENCLITIC, ENCLITIC_IN_A_ROW, ENCLITIC_OR_ARTICLE, POSTPOSITIVE, PREPOSITIVE
from tei_scansion.lexicon.entries import Entry, SyllabifiedWord
from tei_scansion.metre.search import Reading
from tei_scansion.verse.trace import Trace

_KINDS: Memo[Entry, str] = Memo(lambda entry: appositives.kind_of(entry.word))
_PAUSE = re.compile("[,.;:!?·—–\N{GREEK ANO TELEIA}\N{GREEK QUESTION MARK}]")
_GRAVE = "\N{COMBINING GRAVE ACCENT}"


class WordEnd(NamedTuple):
    syllables: int  #: of the verse, before it
    form: SyllabifiedWord  #: the word that ends
    kind: str  #: of that word, as :mod:`tei_scansion.greek.appositives` names them
    is_leant_on: bool  #: whether an enclitic follows, or with nothing between them a postpositive
    start: float  #: the sedes at which that word's group starts
    is_break: bool  #: whether the group ends too


def word_ends(reading: Reading, trace: Trace) -> dict[float, WordEnd]:
    """The word ends inside a verse, each under the sedes at which the next word starts."""
    _, pattern, division = reading
    kinds = [_KINDS[token.entry] for token in division.tokens]
    pauses = _settle(kinds, trace)
    sedes, merged = pattern.sedes, division.merged
    found = {}
    count, start = 0, sedes[0]
    for index, form in enumerate(division.forms[:-1]):
        count += form.size
        if index in merged:
            count -= 1
            continue
        kind, next_kind = kinds[index], kinds[index + 1]
        is_bound = index not in pauses and (kind == PREPOSITIVE or next_kind in (POSTPOSITIVE, ENCLITIC))
        is_leant_on = next_kind == ENCLITIC or (next_kind == POSTPOSITIVE and not division.tokens[index + 1].proclitic)
        found[sedes[count]] = WordEnd(count, form, kind, is_leant_on and is_bound, start, not is_bound)
        if not is_bound:
            start = sedes[count]
    return found


def _settle(kinds: list[str], trace: Trace) -> set[int]:
    """Decide the *kinds* that depend on a neighbour, and give the words after which punctuation stands."""
    verse, starts, tokens = trace.verse, trace.starts, trace.division.tokens
    pauses = set()
    for pause in _PAUSE.finditer(verse, starts[0], starts[-1] + tokens[-1].shift):
        index = bisect_right(starts, pause.start()) - 1
        pauses.add(index - (starts[index] + tokens[index].shift >= pause.start()))
    if ENCLITIC_OR_ARTICLE in kinds or ENCLITIC_IN_A_ROW in kinds:
        for index in reversed(range(len(kinds))):
            if kinds[index] not in (ENCLITIC_OR_ARTICLE, ENCLITIC_IN_A_ROW):
                continue
            # Neither an enclitic nor the word before it ever has the grave.
            both = unicodedata2.normalize("NFD", verse[starts[index - 1] : [*starts, len(verse)][index + 1]])
            leans = index > 0 and index - 1 not in pauses and _GRAVE not in both
            if kinds[index] == ENCLITIC_OR_ARTICLE:
                kinds[index] = ENCLITIC if leans else PREPOSITIVE
            else:
                lent = kinds[index + 1 : index + 2] == [ENCLITIC] or any(t.proclitic for t in tokens[index + 1 :][:1])
                kinds[index] = ENCLITIC if leans and lent else appositives.FREE
    return pauses
