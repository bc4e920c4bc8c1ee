"""What the poets do not do, though the metre would allow it. Each function looks at one token."""

import re
from dataclasses import replace

from tei_scansion.base.signs import LONG
from tei_scansion.greek import quantity
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon import digest
from tei_scansion.lexicon.tokens import Token
from tei_scansion.metre.division import Redivision
from tei_scansion.metre.search import Reading
from tei_scansion.proofreading import costs, spelling
from tei_scansion.proofreading.odd_words import Doubt
from tei_scansion.verse.trace import Trace, legible

#: ἕο, οἷ, ἕ and ὅς, "his", began with σϝ, and editors print no ν before them.
_NO_NU_BEFORE = re.compile("οι|ε|εο|εθεν|ευ|ο[νυ]|ωι|η[νσι]|[οη]ισιν?|.*ϝ.*")
_ELIDABLE = re.compile("ε$|[^αεηιουω][αοι]$|..εα$")
#: Poets repeat nouns, verbs and cries, but not these words.
_SAID_ONCE = re.compile(
    "δε|τε|γε|μεν|γαρ|δη|αν|κεν?|αρα?|ρα|περ|και|αλλα?|ουδε?|ηδε?|αυταρ|μοι|τοι|οι|μιν|με|"
    "ενι?|εσ|εισ|εκ|εξ|επι|απο|υπο|κατα|μετα|παρα|περι|προσ|συν|αμφι|δια|ανα"
)


def _doubt(word: str, what: str) -> Doubt:
    return Doubt("rare-licence", f"{word} {what}", word)


def unelided(trace: Trace, index: int) -> Doubt | None:
    """Doubt a token that is sounded with the next, if its last vowel should have been elided."""
    token = trace.division.tokens[index]
    if token.tied or not _ELIDABLE.search(token.word.letters):
        return None
    return _doubt(trace.spelling(index), f"is not elided before {trace.spelling(index + 1)}")


def hiatus(trace: Trace, index: int) -> Doubt | None:
    """Doubt a token that could take a movable ν and stands before a vowel without one."""
    first, second = trace.division.tokens[index : index + 2]
    has_digamma = second.onset != quantity.HIATUS
    if _NO_NU_BEFORE.fullmatch(second.word.letters) or (has_digamma and _may_have_no_nu(first)):
        return None
    if _is_vocative(first.word.letters):
        return None
    return _doubt(trace.spelling(index), f"has no movable ν before {trace.spelling(index + 1)}")


def lengthened(trace: Trace, reading: Reading, index: int) -> Doubt | None:
    """Doubt a token that could take a movable ν, if its last syllable is long before a single consonant."""
    division = reading.division
    syllables = sum(form.size - (at in division.merged) for at, form in enumerate(division.forms[: index + 1]))
    if reading.pattern.quantities[syllables - 1] != LONG:
        return None
    word, cost = trace.spelling(index), reading.pattern.pick(division.costs)[syllables - 1]
    if _may_have_no_nu(division.tokens[index]) and (
        cost < costs.FALSE_QUANTITY_TENTHS or word.istitle()
    ):  # a name is no verb
        return None
    return _doubt(word, "is long only with a movable ν")


def needless_nu(trace: Trace, redivision: Redivision) -> Doubt | None:
    """Doubt a movable ν before a consonant, if it forces a very rare synizesis in its own word or the next."""
    tokens = trace.division.tokens
    for index in (
        (redivision.token, redivision.token - 1)
        if redivision.merges and redivision.cost >= costs.RARE_SYNIZESIS_TENTHS
        else ()
    ):
        word = tokens[index].word
        is_before_consonant = 0 <= index < len(tokens) - 1 and tokens[index + 1].onset not in quantity.BEFORE_VOWEL
        bare = replace(word, letters=word.letters[:-1], marks=word.marks[:-1])
        if is_before_consonant and word.letters[-1] == "ν" and spelling.takes_movable_nu(bare):
            return _doubt(
                trace.spelling(index), f"forces a synizesis with its movable ν before {trace.spelling(index + 1)}"
            )
    return None


def _is_vocative(letters: str) -> bool:
    """Known with -ος, and not with -εν: ἑκάεργε."""
    return letters[-1] == "ε" and digest.has(letters[:-1] + "οσ") and not digest.has(letters + "ν")


def _may_have_no_nu(token: Token) -> bool:
    word = token.word
    return word.letters[-1] == "ε" and not spelling.is_surely_third_person(word)


def doubled(trace: Trace, index: int) -> Doubt | None:
    """Doubt a particle or preposition that has the letters of the next token, if nothing stands between them."""
    first, second = trace.division.tokens[index : index + 2]
    if not _SAID_ONCE.fullmatch(first.word.letters):
        return None
    between = trace.verse[trace.starts[index] + first.shift : trace.starts[index + 1]]
    word = trace.spelling(index + 1)
    return None if second.proclitic or legible(between) != word else _doubt(word, "stands twice")


def doubled_consonant(trace: Trace, index: int) -> Doubt | None:
    """Doubt a word without a vowel that stands twice at the start of a token: δ’ δ’ ἄρα."""
    start = trace.starts[index]
    *others, last = WORD.findall(trace.verse, start, start + trace.division.tokens[index].shift)
    return _doubt(legible(last), "stands twice") if others[-1:] == [last] else None
