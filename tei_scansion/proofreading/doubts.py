"""What makes a verse doubtful although it scans: what is not Greek, and what the poets do not do.

This runs for every verse. So each token is summed up once, in three signs, and one search over those picks out the few
that need a closer look. The first sign is ``V`` before a vowel or ``C`` for one consonant; the second ``X`` for a word
that looks wrong, ``D`` for δ’ δ’, or the sign of a little word; the third ``N`` if a movable ν could follow.
"""

import re
from collections.abc import Iterable, Iterator
from sys import intern

from tei_scansion.greek import quantity, spelling
from tei_scansion.lexicon.tokens import Token
from tei_scansion.metre.model import Model
from tei_scansion.metre.search import Reading
from tei_scansion.proofreading import odd_words, usage
from tei_scansion.proofreading.odd_words import Doubt
from tei_scansion.verse.scansion import Scansion
from tei_scansion.verse.trace import Trace

_STARTS = dict.fromkeys(quantity.BEFORE_VOWEL, "V") | {quantity.INITIAL_CONSONANT: "C", quantity.INITIAL_LIQUID: "C"}
#: Poets repeat nouns, verbs and cries, but not these.
_SAID_ONCE = (
    "δε τε γε μεν γαρ δη αν κε κεν αρα αρ ρα περ και αλλα αλλ ουδε ουδ ηδε ηδ αυταρ μοι τοι οι μιν με "
    "εν ενι εσ εισ εκ εξ επι απο υπο κατα μετα παρα περι προσ συν αμφι δια ανα"
)
_LITTLE_WORDS = {letters: chr(0x100 + number) for number, letters in enumerate(_SAID_ONCE.split())}
_CLOSER_LOOK = re.compile(r"([XDN\u0100-\u01ff])(?:(?<=[XD])|(?<=N)(?=V)|(?<!N)(?=..\1))")
_CHECKS = {"X": odd_words.impossible, "D": usage.doubled_consonant, "N": usage.hiatus}
_LENGTHENING = 30  #: tenths of a nat; a cheaper verse lengthens no vowel against the style of its word


def _signs(token: Token) -> str:
    word, before = token.entry.word, token.proclitic
    is_plain = spelling.is_plain(word, token.form.nuclei)
    if (not is_plain and (spelling.fault_of(word) or spelling.lacks_breathing(word))) or odd_words.is_garbled(word):
        kind = "X"
    else:
        kind = "D" if len(before) > 1 and before[-1] == before[-2] else _LITTLE_WORDS.get(word.letters, "-")
    takes_nu = word.letters[-1] in "ει" and spelling.takes_movable_nu(word)
    token.signs = intern(_STARTS.get(token.onset, "-") + kind + ("N" if takes_nu else "-"))
    return token.signs


def prepare(tokens: Iterable[Token]) -> None:
    """Sum up many tokens in one go."""
    for token in tokens:
        _signs(token)


def proofread(result: Scansion, suspect: str, on_stone: bool, model: Model) -> Scansion:
    """*result* has a pattern. *suspect* is the letters in its text that are not Greek."""
    if suspect:
        detail = "not Greek: " + " ".join(dict.fromkeys(suspect))
        return result._replace(status="doubtful", reason="suspect-letter", detail=detail)
    trace, reading = result.trace, result.reading
    # A mason spells as he speaks, and the paper knows no words.
    if on_stone or not (model.evidence and trace and reading):
        return result
    _, pattern, division = reading
    is_strained = reading.cost >= odd_words.STRAIN and bool(
        division.redivisions or max(pattern.pick(division.costs)) >= odd_words.STRAIN
    )
    doubt = find_doubt(trace, reading)
    if not doubt and is_strained and result.status == "scanned":
        doubt = odd_words.unknown_and_strained(trace, reading)
    if doubt:
        return result._replace(status="doubtful", reason=doubt.reason, detail=doubt.detail, word=doubt.word)
    return result


def find_doubt(trace: Trace, reading: Reading) -> Doubt | None:
    """A word that cannot be Greek comes before a fault of usage, which it may have caused."""
    signs = "".join([token.signs or _signs(token) for token in reading.division.tokens])
    doubt = odd_words.stray_sign(trace.verse)
    if not doubt and (reading.cost >= _LENGTHENING or reading.division.merged or _CLOSER_LOOK.search(signs)):
        doubts = filter(None, _looks(trace, reading, signs))
        return min(doubts, key=lambda each: each.reason != "suspect-word", default=None)
    return doubt


def _looks(trace: Trace, reading: Reading, signs: str) -> Iterator[Doubt | None]:
    for match in _CLOSER_LOOK.finditer(signs):
        yield _CHECKS.get(match[0], usage.doubled)(trace, match.start() // 3)
    for index in reading.division.merged:
        yield usage.unelided(trace, index)
    for redivision in reading.division.redivisions:
        yield usage.needless_nu(trace, redivision)
    for match in re.finditer("NC", signs) if reading.cost >= _LENGTHENING else ():
        yield usage.lengthened(trace, reading, match.start() // 3)
