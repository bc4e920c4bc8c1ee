"""What makes a verse doubtful although it scans: what is not Greek, and what the poets do not do."""

import re
from typing import NamedTuple

from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import LONG
from tei_scansion.greek import quantity, spelling
from tei_scansion.greek.letters import APOSTROPHES, Mark
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.entries import Token
from tei_scansion.metre.model import Model
from tei_scansion.metre.search import Reading
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import Trace, legible

#: ἕο, οἷ, ἕ and ὅς, "his", began with σϝ, and editors print no ν before them.
_NO_NU_BEFORE = re.compile("οι|ε|εο|εθεν|ευ|ο[νυ]|ωι|η[νσι]|[οη]ισιν?")
_ONE_CONSONANT = (quantity.INITIAL_CONSONANT, quantity.INITIAL_LIQUID)
#: Poets repeat nouns, verbs and cries, but not these.
_LITTLE_WORDS = (
    "δε τε γε μεν γαρ δη αν κε κεν αρα αρ ρα περ και αλλα αλλ ουδε ουδ ηδε ηδ αυταρ μοι τοι οι μιν με "
    "εν ενι εσ εισ εκ εξ επι απο υπο κατα μετα παρα περι προσ συν αμφι δια ανα"
)
_SAID_ONCE = {letters: chr(0x100 + number) for number, letters in enumerate(_LITTLE_WORDS.split())}
#: An odd word, one that could take a ν before a vowel, or a little word twice.
_CLOSER_LOOK = re.compile(r"([XN\u0100-\u01ff])(?:(?<=X)|(?<=N)(?=V)|(?<!N)(?=..\1))")
_LENGTHENING = 30  #: tenths of a nat; a cheaper verse lengthens no vowel against the habit of its word
#: Older editions close a prefix with ς (προςέφη), and the first of two words that they join (ὅςτις).
_INNER_SIGMA = re.compile("ς[α-ωά-ώἀ-ᾴ](?<!ρ[οό]ς.)(?<![εἐἔιἰἴυύ]ς.)(?<![δπτγ])")
_LAST_SIGMA = re.compile("σ[ ,.·;]")
_BROKEN_BEFORE = re.compile(rf"(?:[\]\-…{APOSTROPHES}]|\.\s?\.)$")
_BROKEN_AFTER = re.compile(r"[\[\-…]|\s?\.\s?\.")


class Doubt(NamedTuple):
    reason: str
    detail: str
    word: str


def _traits(token: Token) -> str:
    """A token in the signs that :data:`_CLOSER_LOOK` reads: how it starts, what it is, and how it ends."""
    word = token.entry.word
    letters = word.letters
    start = "V" if token.onset in quantity.BEFORE_VOWEL else "C" if token.onset in _ONE_CONSONANT else "-"
    is_odd = not spelling.is_plain(word, token.form.nuclei) and (
        spelling.fault_of(word) or spelling.lacks_breathing(word)
    )
    if is_odd or (token.proclitic and _is_doubled(token.proclitic)):
        return start + "X-"
    return (
        start + _SAID_ONCE.get(letters, "-") + ("N" if letters[-1] in "ει" and spelling.takes_movable_nu(word) else "-")
    )


def _is_doubled(proclitic: str) -> bool:
    return len(proclitic) > 1 and proclitic[-1] == proclitic[-2]


_TRAITS = Memo(_traits)


def proofread(result: Scansion, suspect: str, on_stone: bool, model: Model) -> Scansion:
    """*result* has a pattern. *suspect* is the letters in its text that are not Greek."""
    if suspect:
        detail = "not Greek: " + " ".join(dict.fromkeys(suspect))
        return result._replace(status="doubtful", reason="suspect-letter", detail=detail)
    # A mason spells as he speaks, and the paper knows no words.
    if on_stone or not (model.evidence and result.reading and result.trace):
        return result
    if doubt := find_doubt(result.trace, result.reading):
        return result._replace(status="doubtful", reason=doubt.reason, detail=doubt.detail, word=doubt.word)
    return result


def find_doubt(trace: Trace, reading: Reading) -> Doubt | None:
    """This runs for every verse, so one search picks out the few words that need a closer look."""
    division = reading.division
    traits = "".join(map(_TRAITS.__getitem__, division.tokens))
    found = _unelided(trace, reading) if division.merged else None
    if reading.cost >= _LENGTHENING and not division.merged:
        found = _lengthened(trace, reading, traits)
    for match in _CLOSER_LOOK.finditer(traits):
        index = match.start() // 3
        if match[0] != "X":
            found = (_hiatus if match[0] == "N" else _doubled)(trace, index + 1) or found
        elif doubt := _odd_word(trace, index):
            return doubt
    verse = trace.verse
    sigma = _INNER_SIGMA.search(verse) or _LAST_SIGMA.search(verse)
    return (sigma and _stray_sigma(verse, sigma)) or found


def _lengthened(trace: Trace, reading: Reading, traits: str) -> Doubt | None:
    for match in re.finditer("NC", traits):
        index = match.start() // 3
        syllables = sum(form.size for form in reading.division.forms[: index + 1])
        if reading.pattern.quantities[syllables - 1] == LONG and not _may_have_no_nu(reading.division.tokens[index]):
            return _without_nu(trace, index, "is long only with a movable ν")
    return None


def _odd_word(trace: Trace, index: int) -> Doubt | None:
    tokens, start = trace.division.tokens, trace.starts[index]
    token, printed = tokens[index], trace.spelling(index)
    if _is_doubled(token.proclitic):
        twice = legible(WORD.findall(trace.verse, start, start + token.shift)[-1])
        return Doubt("rare-licence", f"{twice} stands twice", twice)
    match = WORD.match(trace.verse, start + token.shift)
    if not match or may_be_broken(trace.verse, *match.span()):
        return None
    fault = spelling.fault_of(token.entry.word)
    if not fault and any(bits & Mark.BREATHING for other in tokens for bits in other.entry.word.marks):
        fault = "it has no breathing"
    return _suspect(printed, fault) if fault else None


def may_be_broken(verse: str, start: int, end: int) -> bool:
    """Whether a word may have lost letters to a lacuna, to the end of a line or to prodelision."""
    return bool(_BROKEN_BEFORE.search(verse, 0, start) or _BROKEN_AFTER.match(verse, end))


def _suspect(word: str, fault: str) -> Doubt:
    return Doubt("suspect-word", f"{word} cannot be Greek: {fault}", word)


def _stray_sigma(verse: str, sigma: re.Match[str]) -> Doubt | None:
    """Only where the verse has both forms of the letter."""
    if "ς" not in verse or "σ" not in verse:
        return None
    for word in WORD.finditer(verse):
        if word.start() < sigma.start() < word.end() and not _BROKEN_AFTER.match(verse, word.end()):
            return _suspect(legible(word[0]), "σ at its end" if sigma.re is _LAST_SIGMA else "ς inside it")
    return None


def _unelided(trace: Trace, reading: Reading) -> Doubt | None:
    division = reading.division
    for index in division.merged:
        token = division.tokens[index]
        if token.entry.word.letters[-1] == "ε" and not token.tied:
            word = trace.spelling(index)
            return Doubt("rare-licence", f"{word} is not elided before {trace.spelling(index + 1)}", word)
    return None


def _hiatus(trace: Trace, index: int) -> Doubt | None:
    tokens = trace.division.tokens
    first, second = tokens[index - 1 : index + 1]
    if _NO_NU_BEFORE.fullmatch(second.entry.word.letters) or "ϝ" in second.entry.word.letters:
        return None
    if second.onset != quantity.HIATUS and _may_have_no_nu(first):  # a digamma would excuse it
        return None
    return _without_nu(trace, index - 1, f"has no movable ν before {trace.spelling(index)}")


def _may_have_no_nu(token: Token) -> bool:
    word = token.entry.word
    return word.letters[-1] == "ε" and not spelling.is_surely_third_person(word)


def _without_nu(trace: Trace, index: int, what: str) -> Doubt:
    word = trace.spelling(index)
    return Doubt("rare-licence", f"{word} {what}", word)


def _doubled(trace: Trace, index: int) -> Doubt | None:
    """The same little word twice, with nothing between."""
    first, second = trace.division.tokens[index - 1 : index + 1]
    word = trace.spelling(index)
    between = trace.verse[trace.starts[index - 1] + first.shift : trace.starts[index]]
    if second.proclitic or legible(between) != word:
        return None
    return Doubt("rare-licence", f"{word} stands twice", word)
