"""The quantity of a syllable: the paper's five rules, and the licences that may set them aside."""

from dataclasses import dataclass
from functools import cache, lru_cache

from tei_scansion.greek.digamma import had_digamma
from tei_scansion.greek.letters import CONSONANTS, Word
from tei_scansion.greek.syllables import STOP_LIQUID

# What follows a vowel, up to the next one.
VOWEL = "vowel"  # of the same word, or after an elision
HIATUS = "hiatus"
DIGAMMA_HIATUS = "digamma-hiatus"
CONSONANT = "consonant"
FINAL_CONSONANT = "final-consonant"  # and the next word starts with a vowel
DIGAMMA_CONSONANT = "digamma-consonant"
INITIAL_CONSONANT = "initial-consonant"
INITIAL_LIQUID = "initial-liquid"
MUTA_CUM_LIQUIDA = "stop-liquid"
INITIAL_MUTA_CUM_LIQUIDA = "initial-stop-liquid"
WEAK_CLUSTER = "weak-cluster"  # one that a poet may let pass: Σκάμανδρος, ἀνδροτῆτα
CLUSTER = "cluster"
UNKNOWN = "unknown"  # a gap, after the word has ended
CUT = "cut"  # a gap, in which the word goes on
#: A vowel at word end meets one at the start of the next word.
BEFORE_VOWEL = (HIATUS, DIGAMMA_HIATUS)

#: The licences by which the next word makes a short syllable long.
LENGTHENINGS = {INITIAL_LIQUID: "liquid-lengthening", DIGAMMA_CONSONANT: "digamma"}

_CONSONANTS = "".join(CONSONANTS)

_NEVER_ELIDED = frozenset({"τι", "οτι", "περι", "προ", "το", "ο", "συ"})
_LONG_BY_NATURE = ("long-vowel", "macron", "crasis")
_DIPHTHONGS = ("diphthong", "synizesis")
_SHORT = ("short-vowel", "short-by-accent", "breve")


@dataclass(frozen=True, eq=False)
class Context:
    """A kind of vowel with what follows it, and the rule by which it would be long or short."""

    name: str
    vowel: str
    sequel: str
    if_long: str | None  #: ``None``: it cannot be
    if_short: str | None


def onset(word: Word, proclitic: str = "") -> str:
    """How a word starts, as the word before hears it. *proclitic* is a word without a vowel: δ’."""
    consonants = proclitic + word.letters.removesuffix(word.letters.lstrip(_CONSONANTS))
    if consonants == "ϝ":
        return DIGAMMA_HIATUS
    if not proclitic and had_digamma(word):
        return DIGAMMA_CONSONANT if consonants else DIGAMMA_HIATUS
    return _onset_of(consonants)


@lru_cache(maxsize=2_000)
def _onset_of(consonants: str) -> str:
    if not consonants:
        return HIATUS
    if consonants in ("σκ", "σμ", "ζ", "μν"):
        return WEAK_CLUSTER
    inside = sequel_inside(consonants)
    if inside == CONSONANT:
        return INITIAL_LIQUID if consonants in "λμνρσ" else INITIAL_CONSONANT
    return INITIAL_MUTA_CUM_LIQUIDA if inside == MUTA_CUM_LIQUIDA else CLUSTER


def sequel_inside(consonants: str) -> str:
    """Classify the consonants between two vowels of a word."""
    if consonants in ("νδρ", "μβρ"):
        return WEAK_CLUSTER
    if len(consonants) > 1:
        return MUTA_CUM_LIQUIDA if consonants in STOP_LIQUID else CLUSTER
    if not consonants:
        return VOWEL
    return CLUSTER if consonants in "ζξψ" else CONSONANT


def sequel_across(coda: str, elided: bool, next_onset: str) -> str:
    """Classify what stands between the last vowel of a word and the first of the next."""
    if next_onset not in BEFORE_VOWEL:
        return CLUSTER if coda else next_onset
    if not coda and not elided:
        return next_onset
    inside = sequel_inside(coda)
    if inside == CONSONANT and not elided:
        return FINAL_CONSONANT if next_onset == HIATUS else DIGAMMA_CONSONANT
    return inside


def is_long(vowel: str, sequel: str) -> bool:
    """The paper's equation 1: whether a syllable is long by rule."""
    circumflex = vowel == "circumflex"
    nature_1 = vowel in _LONG_BY_NATURE
    nature_2 = vowel in _DIPHTHONGS
    muta_cum_liquida = sequel in (MUTA_CUM_LIQUIDA, INITIAL_MUTA_CUM_LIQUIDA)
    position = muta_cum_liquida or sequel in (CLUSTER, WEAK_CLUSTER)
    return circumflex or nature_1 or nature_2 or (position and not muta_cum_liquida)


@cache
def context(vowel: str, sequel: str) -> Context:
    return Context(f"{vowel} {sequel}", vowel, sequel, *_rules(vowel, sequel))


def _rules(vowel: str, sequel: str) -> tuple[str | None, str | None]:
    if is_long(vowel, CONSONANT):  # by nature
        if vowel == "macron":
            return vowel, None
        if sequel in BEFORE_VOWEL:
            return "hiatus" if sequel == HIATUS else "digamma", "correption"
        return vowel, "internal-correption" if sequel == VOWEL else None
    if is_long(vowel, sequel):
        return "position", "short-before-cluster" if sequel == WEAK_CLUSTER else None
    if sequel in (MUTA_CUM_LIQUIDA, INITIAL_MUTA_CUM_LIQUIDA):
        return "stop-liquid-long", "stop-liquid-short"
    if vowel in _SHORT:
        return LENGTHENINGS.get(sequel, "lengthening"), vowel
    if vowel == "long-by-accent":
        return vowel, "correption" if sequel in BEFORE_VOWEL else "short-dichronon"
    return "long-dichronon", "short-dichronon"


def licence_across(word: Word, nucleus_end: int, vowel: str) -> str | None:
    """The licence by which a word's last vowel could be sounded with a vowel that follows."""
    if word.elided or nucleus_end < len(word.letters):
        return None
    if word.letters in _NEVER_ELIDED:
        return None
    return "synizesis-across-words" if is_long(vowel, CONSONANT) else "unwritten-elision"
