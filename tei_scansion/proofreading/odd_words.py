"""Find the words of a verse that cannot be Greek as they are printed, or that are unknown and likely misprints."""

import re
from functools import lru_cache
from typing import NamedTuple

from unicodedata2 import normalize

from tei_scansion.greek.letters import APOSTROPHES, Mark, read_word
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.dictionary import form_of
from tei_scansion.lexicon.tokens import Token
from tei_scansion.metre.search import Reading
from tei_scansion.proofreading import costs, spelling
from tei_scansion.proofreading.neighbours import neighbours
from tei_scansion.proofreading.vocabulary import Vocabulary
from tei_scansion.verse.layout import places
from tei_scansion.verse.trace import Trace, legible

#: Older editions close a prefix with ς (προςέφη), and the first of two words that they join (ὅςτις).
_INNER_SIGMA = re.compile("ς[α-ωά-ώἀ-ᾴ](?<!ρ[οό]ς.)(?<![εἐἔιἰἴυύ]ς.)(?<![δπτγ])")
_LAST_SIGMA = re.compile("σ[ ,.·;]")
_EARLY_GRAVE = re.compile("[ὰὲὴὶὸὺὼἂἃἒἓἢἣἲἳὂὃὒὓὢὣ\u0300][β-δζθκ-ξπ-τφ-ψ]+[αεηιουωάέήίόύώ\u1f70-\u1f7dᾶῆῖῦῶ]")
_STRAY_SIGNS = {_EARLY_GRAVE: "a grave before its end", _INNER_SIGMA: "ς inside it", _LAST_SIGMA: "σ at its end"}
_BROKEN_BEFORE = re.compile(rf"(?:[\]\-…{APOSTROPHES}]|\.\s?\.)$")
_BROKEN_AFTER = re.compile(r"[\[\-…]|\s?\.\s?\.")
_NO_BREATHING = "it has no breathing"
_TOKENS_KEPT = 20_000


class Doubt(NamedTuple):
    """A fault that proofreading finds: its reason token, its explanation, and the word at fault."""

    reason: str
    detail: str
    word: str


def may_be_broken(verse: str, start: int, end: int) -> bool:
    """Tell whether the word at ``verse[start:end]`` may have lost letters to a lacuna, a line break or prodelision."""
    return bool(_BROKEN_BEFORE.search(verse, 0, start) or _BROKEN_AFTER.match(verse, end))


def _is_whole(trace: Trace, index: int) -> bool:
    match = WORD.match(trace.verse, trace.starts[index] + trace.division.tokens[index].shift)
    return bool(match and not may_be_broken(trace.verse, *match.span()))


def _suspect(word: str, fault: str) -> Doubt:
    return Doubt("suspect-word", f"{word} cannot be Greek: {fault}", word)


def impossible(trace: Trace, index: int) -> Doubt | None:
    """Doubt a token that breaks a law of spelling, or that lacks a breathing in a verse that has breathings."""
    tokens = trace.division.tokens
    fault = _fault(tokens[index])
    if fault == _NO_BREATHING and not any(bits & Mark.BREATHING for other in tokens for bits in other.word.marks):
        return None
    return _suspect(trace.spelling(index), fault) if fault and _is_whole(trace, index) else None


@lru_cache(maxsize=_TOKENS_KEPT)
def _fault(token: Token) -> str:
    return spelling.fault_of(token.word) or _NO_BREATHING * spelling.lacks_breathing(token.word)


def stray_sign(verse: str) -> Doubt | None:
    """Doubt a word with a grave before its last syllable, or with the wrong sigma in a verse that has both forms.

    These are sought in the text, because a word that has been read no longer shows them.
    """
    composed = normalize("NFC", verse)
    sign = _EARLY_GRAVE.search(composed) or _INNER_SIGMA.search(composed) or _LAST_SIGMA.search(composed)
    if not sign or (sign.re is not _EARLY_GRAVE and ("ς" not in verse or "σ" not in verse)):
        return None
    for word, printed in zip(WORD.finditer(composed), WORD.finditer(verse), strict=False):
        if word.start() <= sign.start() < word.end() and not may_be_broken(composed, *word.span()):
            return _suspect(legible(printed[0]), _STRAY_SIGNS[sign.re])
    return None


def without_vowel(trace: Trace, index: int) -> Doubt | None:
    """Doubt letters before a token that have neither a vowel nor an apostrophe. They are no word, but make position."""
    start, verse = trace.starts[index], trace.verse
    for word in WORD.finditer(verse, start, start + trace.division.tokens[index].shift):
        with_sign_before = verse[max(0, word.start() - 1) : word.end()]
        is_elided = read_word(word[0]).elided or any(sign in with_sign_before for sign in APOSTROPHES)
        if not (is_elided or may_be_broken(verse, *word.span())):
            return _suspect(legible(word[0]), "it has no vowel")
    return None


def misprinted(vocabulary: Vocabulary, trace: Trace, reading: Reading, index: int) -> Doubt | None:
    """Doubt a token that is not known, if a slip from a known word is far likelier than a new word.

    What the word costs the metre counts against it. A word without marks, or with a digamma, is spelt too freely to be
    judged.
    """
    word = trace.division.tokens[index].word
    form = form_of(word)
    if not any(form.marks) or "ϝ" in word.letters or vocabulary.knows(form) or not _is_whole(trace, index):
        return None
    strain = _strain(reading, index)
    limit = vocabulary.cost(form) + costs.METRE_WEIGHT * strain - costs.FLAGGED_SUSPICION
    slip_limit = min(limit - costs.COMMON_WORD, costs.SEEN_SLIP + strain)
    for cost, other in neighbours(vocabulary, form, slip_limit):
        # A word that fits the metre without a licence cannot stand for one with more or fewer syllables.
        is_as_long = spelling.syllables_in(other.letters) == spelling.syllables_in(form.letters)
        if cost <= limit and (is_as_long or strain >= costs.LICENCE):
            printed = trace.spelling(index)
            return Doubt("unknown-word", f"{printed} is not a known word, and one slip from a likely one", printed)
    return None


def _strain(reading: Reading, index: int) -> float:
    """Return what the costliest syllable, synizesis or diaeresis of a token costs in a reading, in nats."""
    division = reading.division
    of_syllables = (cost for cost, (token, _) in zip(reading.costs, places(division), strict=False) if token == index)
    of_redivisions = (each.cost for each in division.redivisions if each.token == index)
    return max([0, *of_syllables, *of_redivisions]) / 10
