"""The laws of word end, as one table. The docs, the statistics and the tests read from it."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from tei_scansion.base.signs import LONG
from tei_scansion.greek.appositives import ENCLITIC, POSTPOSITIVE
from tei_scansion.metre.patterns import Pattern
from tei_scansion.verse.groups import WordEnd

Ends = Mapping[float, WordEnd]
#: A test tells whether a word end at the law's sedes is a breach. It is given that end, all the word ends of the verse,
#: and the pattern.
Test = Callable[[WordEnd, Ends, Pattern], bool]


class Law(NamedTuple):
    name: str
    title: str
    sentence: str
    sedes: Mapping[str, float]  #: for each metre, the sedes at which no word should start
    test: Test
    citation: str
    verse: str  #: a verse that breaks the law


def _from_first_foot(end: WordEnd, ends: Ends, pattern: Pattern) -> bool:
    return end.is_break and end.start < 3


def _full_word_from_first_foot(end: WordEnd, ends: Ends, pattern: Pattern) -> bool:
    """Even Nonnus, who keeps the law, freely writes συμφυέες δὲ δράκοντες."""
    return end.kind not in (POSTPOSITIVE, ENCLITIC) and _from_first_foot(end, ends, pattern)


def _after_long(end: WordEnd, ends: Ends, pattern: Pattern) -> bool:
    return end.is_break and pattern.quantities[end.syllables - 1] == LONG


def _iambic(end: WordEnd, ends: Ends, pattern: Pattern) -> bool:
    return end.is_break and end.start == 4.5


def _also_before(sedes: float) -> Test:
    return lambda end, ends, _: end.is_break and sedes in ends and ends[sedes].is_break


def _after_position(end: WordEnd, ends: Ends, pattern: Pattern) -> bool:
    """An α, ι or υ counts only where the accent or a breve shows that it is short."""
    form = end.form
    coda = form.word.letters[form.nuclei[-1][1] :]
    is_short = form.kinds[-1] in ("short-vowel", "short-by-accent", "breve") and coda in ("", "ν", "ρ", "σ")
    return is_short and not form.word.elided and _after_long(end, ends, pattern)


def _by_schein(end: WordEnd, ends: Ends, pattern: Pattern) -> bool:
    """Schein counts a breach after a polysyllable or an enclitic, unless a postpositive follows."""
    return (end.form.size > 1 or end.kind == ENCLITIC) and not end.has_postpositive


def _after_long_polysyllable(end: WordEnd, ends: Ends, pattern: Pattern) -> bool:
    return (end.form.size > 1 or end.kind == ENCLITIC) and _after_long(end, ends, pattern)


def _hexameter(sedes: float) -> dict[str, float]:
    return {"hexameter": sedes}


# fmt: off
_TABLE = (
    Law("hermann", "Hermann's bridge", "No word ends between the shorts of the fourth foot.",
        _hexameter(8.5), _by_schein, "Il. 6.2", "πολλὰ δ’ ἄρ’ ἔνθα καὶ ἔνθ’ ἴθυσε μάχη πεδίοιο"),
    Law("meyer-1", "Meyer's first law",
        "No word that begins in the first foot ends between the shorts of the second.",
        _hexameter(4.5), _full_word_from_first_foot, "Il. 1.1", "μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος"),
    Law("meyer-2", "Meyer's second law", "No iambic word stands before the penthemimeral caesura.",
        _hexameter(6), _iambic, "Il. 1.1", "μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος"),
    Law("meyer-3", "Meyer's third law", "Words do not end after both the third and the fifth princeps.",
        _hexameter(10), _also_before(6), "Il. 1.1", "μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος"),
    Law("giseke", "Giseke's law", "No word that begins in the first foot ends with the second.",
        _hexameter(5), _from_first_foot, "Il. 1.5", "οἰωνοῖσί τε πᾶσι, Διὸς δ’ ἐτελείετο βουλή"),
    Law("hilberg", "Hilberg's law", "No word ends with a spondaic second foot.",
        _hexameter(5), _after_long, "Il. 1.59", "Ἀτρεΐδη νῦν ἄμμε παλιμπλαγχθέντας ὀΐω"),
    Law("naeke", "Naeke's law", "No word ends with a spondaic fourth foot.",
        _hexameter(9), _after_long, "Il. 1.2", "οὐλομένην, ἣ μυρί’ Ἀχαιοῖς ἄλγε’ ἔθηκε"),
    Law("wernicke", "Wernicke's law",
        "No word ends with a spondaic fourth foot in a syllable that only the next word makes long.",
        _hexameter(9), _after_position, "Il. 1.551", "τὸν δ’ ἠμείβετ’ ἔπειτα βοῶπις πότνια Ἥρη"),
    Law("tiedke", "Tiedke's law", "Words do not end after both the fourth and the fifth princeps.",
        _hexameter(10), _also_before(8), "Il. 1.3", "πολλὰς δ’ ἰφθίμους ψυχὰς Ἄϊδι προΐαψεν"),
    Law("porson", "Porson's bridge",
        "No word of more than one syllable ends with a long anceps before the last three positions.",
        {"trimeter": 10, "tetrameter": 13}, _after_long_polysyllable,
        "Eur. Ion 1", "Ἄτλας, ὁ χαλκέοισι νώτοις οὐρανὸν"),
)
# fmt: on

LAWS = {law.name: law for law in _TABLE}


def breaches(ends: Ends, pattern: Pattern) -> tuple[str, ...]:
    """Name the laws that a verse with these word ends and this pattern breaks."""
    found = []
    for law in _TABLE:
        end = ends.get(law.sedes.get(pattern.metre.name, 0))
        if end and law.test(end, ends, pattern):
            found.append(law.name)
    return tuple(found)
