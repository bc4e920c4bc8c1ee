"""Proofread a verse that scans. It is doubtful if a word is misprinted, or if it does what the poets do not do."""

from collections.abc import Iterator

from tei_scansion.greek import quantity
from tei_scansion.greek.letters import VOWELS
from tei_scansion.metre.search import Reading
from tei_scansion.proofreading import costs, odd_words, usage
from tei_scansion.proofreading.odd_words import Doubt
from tei_scansion.proofreading.vocabulary import Vocabulary
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import Trace

#: A verse is flagged for the first of these that it has, since a misprint may cause a fault of usage.
_REASONS = ("suspect-word", "unknown-word", "rare-licence")


def proofread(result: Scansion, suspect: str, vocabulary: Vocabulary | None) -> Scansion:
    """Return *result*, which has a pattern, as doubtful if proofreading finds a fault in it, and else unchanged.

    *suspect* holds the letters of the verse that are not Greek. Without a *vocabulary*, nothing else is looked for.
    """
    if suspect:
        detail = "not Greek: " + " ".join(dict.fromkeys(suspect))
        return result._replace(status="doubtful", reason="suspect-letter", detail=detail)
    trace, reading = result.trace, result.reading
    if vocabulary and trace and reading and (doubt := find_doubt(vocabulary, trace, reading)):
        return result._replace(status="doubtful", reason=doubt.reason, detail=doubt.detail, word=doubt.word)
    return result


def find_doubt(vocabulary: Vocabulary, trace: Trace, reading: Reading) -> Doubt | None:
    """Return the weightiest fault that proofreading finds in a reading of a verse."""
    doubts = [doubt for doubt in _doubts(vocabulary, trace, reading) if doubt]
    return min(doubts, key=lambda doubt: _REASONS.index(doubt.reason)) if doubts else None


def _doubts(vocabulary: Vocabulary, trace: Trace, reading: Reading) -> Iterator[Doubt | None]:
    """Look at each word, then at each pair of neighbouring words, and then at the licences of the reading."""
    division = reading.division
    tokens = division.tokens
    yield odd_words.stray_sign(trace.verse)
    for index, token in enumerate(tokens):
        # The dictionary has no word that breaks a law of spelling, but it does not list a second accent, and it has
        # the lone letters that prose uses as numerals.
        if not token.entry or token.entry.form.marks != token.word.marks or token.word.marks == (0,):
            yield odd_words.impossible(trace, index)
        if not token.entry:
            yield odd_words.misprinted(vocabulary, trace, reading, index)
        if token.proclitic and token.word.letters[0] not in VOWELS:  # Before a vowel it may only lack its apostrophe.
            yield odd_words.without_vowel(trace, index)
        if len(token.proclitic) > 1:
            yield usage.doubled_consonant(trace, index)
    for index, following in enumerate(tokens[1:]):
        letters = tokens[index].word.letters
        if letters == following.word.letters:
            yield usage.doubled(trace, index)
        if letters[-1] in "ει":
            if following.onset in quantity.BEFORE_VOWEL:
                yield usage.hiatus(vocabulary, trace, index)
            elif reading.cost >= costs.LENGTHENING_TENTHS:
                yield usage.lengthened(vocabulary, trace, reading, index)
    for index in division.merged:
        yield usage.unelided(trace, index)
    for redivision in division.redivisions:
        yield usage.needless_nu(vocabulary, trace, redivision)
