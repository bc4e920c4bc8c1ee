"""Divide a verse into appositive groups. A group is a word with the prepositives and postpositives that go with it."""

import re
from bisect import bisect_right
from typing import NamedTuple

import unicodedata2

from tei_scansion.base.memo import Memo
from tei_scansion.greek import appositives
from tei_scansion.greek.appositives import ENCLITIC, ENCLITIC_IN_A_ROW, ENCLITIC_OR_ARTICLE, POSTPOSITIVE, PREPOSITIVE
from tei_scansion.lexicon.words import SyllabifiedWord
from tei_scansion.metre.search import Reading
from tei_scansion.verse.trace import Trace

_KINDS: Memo[SyllabifiedWord, str] = Memo(lambda form: appositives.kind_of(form.word))
_PAUSE = re.compile("[,.;:!?·—–\N{GREEK ANO TELEIA}\N{GREEK QUESTION MARK}]")
_GRAVE = "\N{COMBINING GRAVE ACCENT}"


class WordEnd(NamedTuple):
    """The end of a word inside a verse, with what the laws of word end ask about it."""

    syllables: int  #: the number of syllables before it in the verse
    form: SyllabifiedWord  #: the word that ends
    kind: str  #: the kind of that word, as :mod:`tei_scansion.greek.appositives` names them
    has_postpositive: bool  #: whether an enclitic follows, or a postpositive with no elided word between
    start: float  #: the sedes at which that word's group starts
    is_break: bool  #: whether the group ends too


def word_ends(reading: Reading, trace: Trace) -> dict[float, WordEnd]:
    """Return the word ends inside a verse. The key of each is the sedes at which the next word starts."""
    _, pattern, division = reading
    kinds = [_KINDS[token.form] for token in division.tokens]
    pauses = _pauses(trace)
    _decide_ambiguous_kinds(kinds, pauses, trace)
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
        is_next = next_kind == ENCLITIC or (next_kind == POSTPOSITIVE and not division.tokens[index + 1].proclitic)
        found[sedes[count]] = WordEnd(count, form, kind, is_next and is_bound, start, not is_bound)
        if not is_bound:
            start = sedes[count]
    return found


def _pauses(trace: Trace) -> set[int]:
    """Return the numbers of the tokens after which punctuation stands."""
    starts, tokens = trace.starts, trace.division.tokens
    pauses = set()
    for pause in _PAUSE.finditer(trace.verse, starts[0], starts[-1] + tokens[-1].shift):
        index = bisect_right(starts, pause.start()) - 1
        is_before_its_word = pause.start() <= starts[index] + tokens[index].shift  # as in δ’, ἄρα
        pauses.add(index - 1 if is_before_its_word else index)
    return pauses


def _decide_ambiguous_kinds(kinds: list[str], pauses: set[int], trace: Trace) -> None:
    """Replace in *kinds* those that depend on a neighbour. For instance, οἱ is an enclitic or the article."""
    verse, starts, tokens = trace.verse, trace.starts, trace.division.tokens
    for index in reversed(range(len(kinds))):
        if kinds[index] not in (ENCLITIC_OR_ARTICLE, ENCLITIC_IN_A_ROW):
            continue
        # Neither an enclitic nor the word before it ever has the grave.
        both = unicodedata2.normalize("NFD", verse[starts[index - 1] : [*starts, len(verse)][index + 1]])
        may_be_enclitic = index > 0 and index - 1 not in pauses and _GRAVE not in both
        if kinds[index] == ENCLITIC_OR_ARTICLE:
            kinds[index] = ENCLITIC if may_be_enclitic else PREPOSITIVE
        else:  # An enclitic has an accent only if another enclitic follows, which may be elided.
            is_followed = index + 1 < len(kinds) and (kinds[index + 1] == ENCLITIC or tokens[index + 1].proclitic)
            kinds[index] = ENCLITIC if may_be_enclitic and is_followed else appositives.FREE
