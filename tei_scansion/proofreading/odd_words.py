"""Find the words of a verse that cannot be Greek as they are printed, or that are unknown and need a licence."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from tei_scansion.greek.letters import APOSTROPHES, Mark, Word
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon import digest
from tei_scansion.lexicon.costs import PRINCEPS
from tei_scansion.metre.search import Reading
from tei_scansion.proofreading import costs, spelling
from tei_scansion.verse.layout import places
from tei_scansion.verse.trace import Trace, legible

#: Older editions close a prefix with ς (προςέφη), and the first of two words that they join (ὅςτις).
_INNER_SIGMA = re.compile("ς[α-ωά-ώἀ-ᾴ](?<!ρ[οό]ς.)(?<![εἐἔιἰἴυύ]ς.)(?<![δπτγ])")
_LAST_SIGMA = re.compile("σ[ ,.·;]")
_EARLY_GRAVE = re.compile("[ὰὲὴὶὸὺὼἂἃἒἓἢἣἲἳὂὃὒὓὢὣ\u0300][β-δζθκ-ξπ-τφ-ψ]+[αεηιουωάέήίόύώ\u1f70-\u1f7dᾶῆῖῦῶ]")
_STRAY_SIGNS = {_EARLY_GRAVE: "a grave before its end", _INNER_SIGMA: "ς inside it", _LAST_SIGMA: "σ at its end"}
_BROKEN_BEFORE = re.compile(rf"(?:[\]\-…{APOSTROPHES}]|\.\s?\.)$")
_BROKEN_AFTER = re.compile(r"[\[\-…]|\s?\.\s?\.")
_GARBLED = 2  #: A garbled word has so many runs of four letters that no known word has.


class Doubt(NamedTuple):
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


def is_garbled(word: Word) -> bool:
    """Its letters run as in no known word, and a single one parts it from a word of epic: ἐνόηδεν.

    Either sign alone is common in sound words. Those without marks, or elided, are spelt too freely to be judged.
    """
    if word.elided or (digest.strangeness(word.letters) or 0) < _GARBLED:
        return False
    return any(word.marks) and "ϝ" not in word.letters and digest.is_near_epic_word(word.letters)


def impossible(trace: Trace, index: int) -> Doubt | None:
    """Doubt a token that breaks a law of spelling, lacks its breathing or is garbled, unless it may be broken."""
    tokens = trace.division.tokens
    word = tokens[index].word
    fault = spelling.fault_of(word)
    if not fault and is_garbled(word):
        fault = "no known word has its letters in this order"
    elif not fault and any(bits & Mark.BREATHING for other in tokens for bits in other.word.marks):
        fault = "it has no breathing"
    return _suspect(trace.spelling(index), fault) if fault and _is_whole(trace, index) else None


def stray_sign(verse: str) -> Doubt | None:
    """Doubt a word with a grave before its last syllable, or with the wrong sigma in a verse that has both forms.

    These are sought in the text, because a word that has been read no longer shows them.
    """
    sign = _EARLY_GRAVE.search(verse) or _INNER_SIGMA.search(verse) or _LAST_SIGMA.search(verse)
    if not sign or (sign.re is not _EARLY_GRAVE and ("ς" not in verse or "σ" not in verse)):
        return None
    for word in WORD.finditer(verse):
        if word.start() <= sign.start() < word.end() and not may_be_broken(verse, *word.span()):
            return _suspect(legible(word[0]), _STRAY_SIGNS[sign.re])
    return None


def unknown_and_strained(trace: Trace, reading: Reading) -> Doubt | None:
    """Doubt an unknown word that needs a rare licence. The stranger its letters, the less of a licence is needed."""
    division = reading.division
    for index, cost in _strains(trace, reading):
        word = division.tokens[index].word
        runs = digest.strangeness(word.with_apostrophe) if cost >= costs.STRAIN_TENTHS else None
        is_accented = any(bits & Mark.ACCENT for bits in word.marks)
        if (
            runs is not None
            and cost + costs.STRANGE_RUN_TENTHS * runs >= costs.UNBEARABLE_TENTHS
            and is_accented
            and _is_whole(trace, index)
        ):
            printed = trace.spelling(index)
            return Doubt("rare-licence", f"{printed} is not a known word, and scans only with a licence", printed)
    return None


def _strains(trace: Trace, reading: Reading) -> Iterator[tuple[int, int]]:
    """Yield each token that needs a licence, with its cost. The licences that poets often take cost less."""
    division = reading.division
    for redivision in division.redivisions:
        is_usual = (
            redivision.merges
            and redivision.at > 0
            and division.forms[redivision.token].word.letters[redivision.at - 1] == "ε"
        )
        yield redivision.token, redivision.cost - costs.USUAL_LICENCE_TENTHS * is_usual
    for syllable, cost in enumerate(reading.pattern.pick(division.costs)):
        if cost >= costs.STRAIN_TENTHS:
            token, number = places(division)[syllable]
            form = division.forms[token]
            if not digest.has(form.word.with_apostrophe):
                letter, rule = form.word.letters[form.nuclei[number][0]], trace.rules(reading)[syllable][0]
                is_stretched = reading.pattern.roles[syllable] == PRINCEPS and letter in "αιυ"
                yield (
                    token,
                    cost
                    - costs.USUAL_LICENCE_TENTHS * (is_stretched or rule in ("long-dichronon", "stop-liquid-short")),
                )
