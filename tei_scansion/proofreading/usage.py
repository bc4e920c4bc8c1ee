"""What the poets do not do, though the metre would allow it. Each function looks at one token."""

import re

from tei_scansion.base.signs import LONG
from tei_scansion.greek import quantity
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.dictionary import WordForm, form_of
from tei_scansion.metre.division import Redivision
from tei_scansion.metre.search import Reading
from tei_scansion.proofreading import costs
from tei_scansion.proofreading.odd_words import Doubt
from tei_scansion.proofreading.vocabulary import Vocabulary
from tei_scansion.verse.trace import Trace, legible

#: ἕο, οἷ, ἕ and ὅς, "his", began with σϝ, and editors print no ν before them.
_NO_NU_BEFORE = re.compile("οι|ε|εο|εθεν|ευ|ο[νυ]|ωι|η[νσι]|[οη]ισιν?|.*ϝ.*")
_ONE_CONSONANT = (quantity.INITIAL_CONSONANT, quantity.INITIAL_LIQUID)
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


def hiatus(vocabulary: Vocabulary, trace: Trace, index: int) -> Doubt | None:
    """Doubt a token before a vowel that lacks its movable ν.

    If only some of its parses take one, as with an imperfect that looks like an imperative, the poets must often write
    it with ν, and the next word must not have had a digamma.
    """
    first, second = trace.division.tokens[index : index + 2]
    form = form_of(first.word)
    takes_nu = vocabulary.movable_nu(form)
    if takes_nu == "never" or _NO_NU_BEFORE.fullmatch(second.word.letters):
        return None
    if takes_nu == "sometimes" and (second.onset != quantity.HIATUS or not vocabulary.has_nu_often(form)):
        return None
    return _doubt(trace.spelling(index), f"has no movable ν before {trace.spelling(index + 1)}")


def lengthened(vocabulary: Vocabulary, trace: Trace, reading: Reading, index: int) -> Doubt | None:
    """Doubt a token that lacks its movable ν, if its last syllable is long before a single consonant.

    Poets lengthen a vowel before λ, μ, ν, ρ and σ. So if only some parses of the word take a ν, the consonant must be
    another, and the quantity plainly false.
    """
    division = reading.division
    first, second = division.tokens[index : index + 2]
    last = sum(form.size - (at in division.merged) for at, form in enumerate(division.forms[: index + 1])) - 1
    if second.onset not in _ONE_CONSONANT or reading.pattern.quantities[last] != LONG:
        return None
    form = form_of(first.word)
    takes_nu = vocabulary.movable_nu(form)
    is_false = second.onset != quantity.INITIAL_LIQUID and reading.costs[last] >= costs.FALSE_QUANTITY_TENTHS
    if takes_nu == "always" or (takes_nu == "sometimes" and is_false and vocabulary.has_nu_often(form)):
        return _doubt(trace.spelling(index), "is long only with a movable ν")
    return None


def needless_nu(vocabulary: Vocabulary, trace: Trace, redivision: Redivision) -> Doubt | None:
    """Doubt a movable ν before a consonant, if it forces a very rare synizesis in its own syllable or the next word."""
    if not redivision.merges or redivision.cost < costs.RARE_SYNIZESIS_TENTHS:
        return None
    tokens = trace.division.tokens
    is_in_last_syllable = redivision.at >= len(tokens[redivision.token].word.letters) - 2
    index = redivision.token if is_in_last_syllable else redivision.token - 1
    if not 0 <= index < len(tokens) - 1 or tokens[index + 1].onset in quantity.BEFORE_VOWEL:
        return None
    letters, marks = form_of(tokens[index].word)
    if letters[-1] != "ν" or vocabulary.movable_nu(WordForm(letters[:-1], marks[:-1])) == "never":
        return None
    return _doubt(trace.spelling(index), f"forces a synizesis with its movable ν before {trace.spelling(index + 1)}")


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
