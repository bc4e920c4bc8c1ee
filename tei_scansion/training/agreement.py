"""Find the quantities and diphthongs on which Morpheus and the verses agree. They count as rules."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from tei_scansion.base.signs import LONG, SHORT
from tei_scansion.greek import quantity
from tei_scansion.greek.styles import DORIC, EPIC, STYLES
from tei_scansion.lexicon.costs import BREVE, PRINCEPS
from tei_scansion.lexicon.dictionary import DIPHTHONG, NO_DATIVE, NOTHING, PARTABLE, SHORT_OUTSIDE_EPIC, Entry, WordForm
from tei_scansion.training.examples import Choices

# Both were set by hand.
_FEWEST = 2  #: So many verses must bear Morpheus out.
_NOISE = 0.02  #: This share of the verses may differ, since the scansions have their slips.

#: For a form and the index of a letter, how often the verses showed each sign of the dictionary there.
#: ``SHORT_OUTSIDE_EPIC`` counts the times that the vowel was long in the princeps of a dactylic verse.
Attested = dict[WordForm, dict[int, Counter[str]]]


def attested(choices: Mapping[str, Choices]) -> Attested:
    """Count what the choices of each style show of the forms that the dictionary has."""
    found: Attested = defaultdict(lambda: defaultdict(Counter))
    for style, (quantities, forms, _) in choices.items():
        is_dactylic = EPIC in (style, STYLES[style].parent) and not STYLES[style].licences
        for (form, number, context, _, role), count in quantities.items():
            if not form.entry or (context.vowel, context.if_long) != ("dichronon", "long-dichronon"):
                continue
            at = form.nuclei[number][0]
            if role == BREVE:
                # A long vowel too may be short before a vowel of the next word.
                if context.environment not in quantity.BEFORE_VOWEL or form.entry.analysis[at : at + 1] != LONG:
                    found[form.entry.form][at][SHORT] += count
            elif not (style == DORIC and form.word.letters[at] == "α"):  # That style has its own rule for long α.
                found[form.entry.form][at][SHORT_OUTSIDE_EPIC if is_dactylic and role == PRINCEPS else LONG] += count
        for form, count in forms.items():
            for junction in form.junctions:
                if form.entry and junction.licence == "diaeresis":
                    found[form.entry.form][junction.at][DIPHTHONG if junction.at in form.joined else PARTABLE] += count
    return found


def agreed(entry: Entry, verses: Attested) -> str:
    """Return :attr:`Entry.agreed` for an entry, from what Morpheus says of it and what the *verses* show."""
    seen = verses.get(entry.form, {})
    if not seen and NO_DATIVE not in entry.analysis:
        return ""
    return "".join(_sign(sign, seen.get(at, Counter())) for at, sign in enumerate(entry.analysis)).rstrip(NOTHING)


def _sign(analysis: str, seen: Counter[str]) -> str:
    def is_borne_out(times: int, exceptions: int) -> bool:
        return times >= _FEWEST and exceptions <= _NOISE * times

    long = seen[LONG] + seen[SHORT_OUTSIDE_EPIC]
    if analysis == LONG and is_borne_out(long, seen[SHORT]):
        return LONG
    if analysis == SHORT and is_borne_out(seen[SHORT], seen[LONG]):
        return SHORT_OUTSIDE_EPIC if seen[SHORT_OUTSIDE_EPIC] else SHORT
    if analysis == DIPHTHONG and is_borne_out(seen[DIPHTHONG], seen[PARTABLE]):
        return DIPHTHONG
    return DIPHTHONG if analysis == NO_DATIVE and not seen[PARTABLE] else NOTHING


def contradicts(entry: Entry, verses: Attested) -> bool:
    """Whether the *verses* more often than not go against something that the dictionary holds for agreed."""
    for at, seen in verses[entry.form].items():
        sign, long = entry.agreed[at : at + 1], seen[LONG] + seen[SHORT_OUTSIDE_EPIC]
        if (
            (sign == LONG and seen[SHORT] > long)
            or (sign == SHORT and long > seen[SHORT])
            or (sign == DIPHTHONG and seen[PARTABLE] > seen[DIPHTHONG])
        ):
            return True
    return False
