"""Proofread a verse that scans. It is doubtful if a word cannot be Greek, or if it does what the poets do not do."""

from collections.abc import Iterator
from typing import NamedTuple

from tei_scansion.base.memo import Memo
from tei_scansion.greek import quantity
from tei_scansion.greek.letters import Word
from tei_scansion.metre.model import Model
from tei_scansion.metre.search import Reading
from tei_scansion.proofreading import costs, odd_words, spelling, usage
from tei_scansion.proofreading.odd_words import Doubt
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import Trace

_ONE_CONSONANT = (quantity.INITIAL_CONSONANT, quantity.INITIAL_LIQUID)


def proofread(result: Scansion, suspect: str, on_stone: bool, model: Model) -> Scansion:
    """Return *result*, which has a pattern, as doubtful if proofreading finds a fault in it, and else unchanged.

    *suspect* holds the letters of the verse that are not Greek.
    """
    if suspect:
        detail = "not Greek: " + " ".join(dict.fromkeys(suspect))
        return result._replace(status="doubtful", reason="suspect-letter", detail=detail)
    trace, reading = result.trace, result.reading
    # Inscriptions and papyri follow no standard spelling, and the paper's model knows no words.
    if on_stone or not (model.evidence and trace and reading):
        return result
    doubt = find_doubt(trace, reading)
    if not doubt and result.status == "scanned" and reading.cost >= costs.STRAIN_TENTHS:
        doubt = odd_words.unknown_and_strained(trace, reading)
    if doubt:
        return result._replace(status="doubtful", reason=doubt.reason, detail=doubt.detail, word=doubt.word)
    return result


def find_doubt(trace: Trace, reading: Reading) -> Doubt | None:
    """Return the first word that cannot be Greek, or else the first fault of usage, which such a word may cause."""
    if doubt := odd_words.stray_sign(trace.verse):
        return doubt
    doubts = [doubt for doubt in _doubts(trace, reading) if doubt]
    return min(doubts, key=lambda doubt: doubt.reason != "suspect-word") if doubts else None


def _doubts(trace: Trace, reading: Reading) -> Iterator[Doubt | None]:
    """Look at each word beside the next one, and then at the licences of the reading."""
    division = reading.division
    tokens, without_nu = division.tokens, []
    for index, (token, following) in enumerate(zip(tokens, [*tokens[1:], None], strict=True)):
        word = token.word
        looks_wrong, takes_nu = _FACTS[word.letters, word.marks, word.elided]
        if looks_wrong:
            yield odd_words.impossible(trace, index)
        elif len(token.proclitic) > 1:
            yield usage.doubled_consonant(trace, index)
        elif following and following.word.letters == word.letters:
            yield usage.doubled(trace, index)
        if takes_nu and following and following.onset in quantity.BEFORE_VOWEL:
            yield usage.hiatus(trace, index)
        elif takes_nu and following and following.onset in _ONE_CONSONANT:
            without_nu.append(index)
    for index in division.merged:
        yield usage.unelided(trace, index)
    for redivision in division.redivisions:
        yield usage.needless_nu(trace, redivision)
    if reading.cost >= costs.LENGTHENING_TENTHS:
        for index in without_nu:
            yield usage.lengthened(trace, reading, index)


class _Facts(NamedTuple):
    """What is true of a word wherever it stands."""

    looks_wrong: bool
    takes_nu: bool


def _facts(key: tuple[str, tuple[int, ...], bool]) -> _Facts:
    letters, marks, elided = key
    word = Word(letters, marks, range(len(letters)), elided, "")
    looks_wrong = bool(spelling.fault_of(word)) or spelling.lacks_breathing(word) or odd_words.is_garbled(word)
    return _Facts(looks_wrong, spelling.takes_movable_nu(word))


_FACTS = Memo(_facts)
