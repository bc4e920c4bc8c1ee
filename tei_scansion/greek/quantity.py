"""The quantity of a syllable: the paper's five rules, and the licences that may set them aside."""

from dataclasses import dataclass
from functools import cache, lru_cache

from tei_scansion.greek.digamma import had_digamma
from tei_scansion.greek.letters import CONSONANTS, Word
from tei_scansion.greek.syllables import STOP_LIQUID

# The environments of a vowel: what can follow it, up to the next vowel. "Initial" consonants start the next word.
VOWEL = "vowel"  # It is in the same word, or follows an elision.
HIATUS = "hiatus"
DIGAMMA_HIATUS = "digamma-hiatus"
CONSONANT = "consonant"
FINAL_CONSONANT = "final-consonant"  # The word ends in one consonant, and the next starts with a vowel.
DIGAMMA_CONSONANT = "digamma-consonant"
INITIAL_CONSONANT = "initial-consonant"
INITIAL_LIQUID = "initial-liquid"
MUTA_CUM_LIQUIDA = "stop-liquid"
INITIAL_MUTA_CUM_LIQUIDA = "initial-stop-liquid"
WEAK_CLUSTER = "weak-cluster"  # A poet may let it make no position: Σκάμανδρος, ἀνδροτῆτα.
CLUSTER = "cluster"
UNKNOWN = "unknown"  # The word has ended, and a gap follows.
CUT = "cut"  # A gap follows, in which the word goes on.
#: In these a vowel at word end meets one at the start of the next word.
BEFORE_VOWEL = (HIATUS, DIGAMMA_HIATUS)

#: The licences by which the next word makes a short syllable long.
LENGTHENINGS = {INITIAL_LIQUID: "liquid-lengthening", DIGAMMA_CONSONANT: "digamma"}

_CONSONANTS = "".join(CONSONANTS)

# The kinds of vowel are those of :func:`tei_scansion.greek.vowels.vowel_kinds`.
_LONG_BY_NATURE = ("long-vowel", "macron", "crasis")
_DIPHTHONGS = ("diphthong", "synizesis")
_SHORT = ("short-vowel", "short-by-accent", "breve")


@dataclass(frozen=True, eq=False)
class Context:
    """A kind of vowel in an environment, with the rules by which its syllable would be long or short."""

    name: str
    vowel: str
    environment: str
    if_long: str | None  #: The name of the rule or licence, or ``None`` if the syllable cannot be long.
    if_short: str | None  #: The same for a short syllable.


def onset(word: Word, proclitic: str = "") -> str:
    """Return the environment that the start of *word* makes for a vowel at the end of the word before it.

    *proclitic* is the letters of any word without a vowel that stands between the two, such as δ’.
    """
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
    inside = environment_inside(consonants)
    if inside == CONSONANT:
        return INITIAL_LIQUID if consonants in "λμνρσ" else INITIAL_CONSONANT
    return INITIAL_MUTA_CUM_LIQUIDA if inside == MUTA_CUM_LIQUIDA else CLUSTER


def environment_inside(consonants: str) -> str:
    """Return the environment that *consonants* make between two vowels of one word."""
    if consonants in ("νδρ", "μβρ"):
        return WEAK_CLUSTER
    if len(consonants) > 1:
        return MUTA_CUM_LIQUIDA if consonants in STOP_LIQUID else CLUSTER
    if not consonants:
        return VOWEL
    return CLUSTER if consonants in "ζξψ" else CONSONANT


def environment_across(coda: str, elided: bool, next_onset: str) -> str:
    """Return the environment of a word's last vowel. *coda* is the consonants with which the word ends."""
    if next_onset not in BEFORE_VOWEL:
        return CLUSTER if coda else next_onset
    if not coda and not elided:
        return next_onset
    inside = environment_inside(coda)
    if inside == CONSONANT and not elided:
        return FINAL_CONSONANT if next_onset == HIATUS else DIGAMMA_CONSONANT
    return inside


def is_long(vowel: str, environment: str) -> bool:
    """Whether a syllable is long by rule. This is the paper's equation 1."""
    circumflex = vowel == "circumflex"
    nature_1 = vowel in _LONG_BY_NATURE
    nature_2 = vowel in _DIPHTHONGS
    muta_cum_liquida = environment in (MUTA_CUM_LIQUIDA, INITIAL_MUTA_CUM_LIQUIDA)
    position = muta_cum_liquida or environment in (CLUSTER, WEAK_CLUSTER)
    return circumflex or nature_1 or nature_2 or (position and not muta_cum_liquida)


def is_long_by_nature(vowel: str) -> bool:
    return is_long(vowel, CONSONANT)


@cache
def context(vowel: str, environment: str) -> Context:
    """Return the one object for this kind of vowel in this environment."""
    return Context(f"{vowel} {environment}", vowel, environment, *_rules(vowel, environment))


def _rules(vowel: str, environment: str) -> tuple[str | None, str | None]:
    """Return the rule by which the syllable would be long, and that by which it would be short."""
    if is_long_by_nature(vowel):
        if vowel == "macron":
            return vowel, None
        if environment in BEFORE_VOWEL:
            return "hiatus" if environment == HIATUS else "digamma", "correption"
        return vowel, "internal-correption" if environment == VOWEL else None
    if is_long(vowel, environment):
        return "position", "short-before-cluster" if environment == WEAK_CLUSTER else None
    if environment in (MUTA_CUM_LIQUIDA, INITIAL_MUTA_CUM_LIQUIDA):
        return "stop-liquid-long", "stop-liquid-short"
    if vowel in _SHORT:
        return LENGTHENINGS.get(environment, "lengthening"), vowel
    if vowel == "long-by-accent":
        return vowel, "correption" if environment in BEFORE_VOWEL else "short-dichronon"
    return "long-dichronon", "short-dichronon"
