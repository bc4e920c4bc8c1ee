"""Name the rules and licences by which each syllable of a division has the quantity that a pattern gives it."""

from collections.abc import Container

from tei_scansion.base.signs import ANCEPS, LONG, OPEN
from tei_scansion.greek import quantity
from tei_scansion.greek.digamma import had_digamma_at
from tei_scansion.greek.junctions import SYNIZESIS_ACROSS_WORDS
from tei_scansion.lexicon.words import licences_inside, starts_with_crasis
from tei_scansion.metre.division import Division

#: A final α, ι or υ with log-odds below this is called short by nature, and long only through what follows it.
#: It is in tenths of a nat, was set by hand, and changes only the name of the rule.
_SHORT_BY_NATURE = -15


def rule_names(division: Division, quantities: str, prodelided: Container[int] = ()) -> list[tuple[str, ...]]:
    """Return for each syllable the rule that gives its quantity, and then any other that bears on it.

    *prodelided* are the numbers of the tokens that have lost their first vowel.
    """
    forms, merged = division.forms, division.merged
    signs = quantities[:-1].replace(OPEN, ANCEPS) + ANCEPS
    found: list[tuple[str, ...]] = []
    for token, form in enumerate(forms):
        inside = licences_inside(form)
        for number in range(token - 1 in merged, form.size):
            others, sign = inside[number], signs[len(found)]
            if number == 0:
                others += ("elision",) * bool(division.tokens[token].proclitic)
                others += ("crasis",) * starts_with_crasis(form) + ("prodelision",) * (token in prodelided)
            # A syllable that words share takes its quantity from the last of them.
            owner = token
            while owner in merged and number == forms[owner].size - 1:
                others += (forms[owner].licence_across or "",)
                owner, number = owner + 1, 0
            if sign == ANCEPS:
                names = ("anceps", *others)
            elif SYNIZESIS_ACROSS_WORDS in others:
                names = (SYNIZESIS_ACROSS_WORDS, *others)
            else:
                main, at_word_end = _of_quantity(division, owner, number, sign)
                is_headless = not found and main in ("lengthening", "liquid-lengthening")
                names = ("headless" if is_headless else main, *others, *at_word_end)
            if not division.weights.has_digamma:
                names = tuple("hiatus" if name == "digamma" else name for name in names)
            found.append(names if len(names) == 1 else tuple(dict.fromkeys(filter(None, names))))
    return found


def _of_quantity(division: Division, token: int, number: int, sign: str) -> tuple[str, tuple[str, ...]]:
    """Return the rule by which a syllable of a word is long or short, and the licences at the end of the word."""
    form = division.forms[token]
    ending = form.endings[division.tokens[token + 1].onset] if number == form.size - 1 else None
    context = ending.context if ending else form.contexts[number]
    main = (context.if_long if sign == LONG else context.if_short) or "editor"
    if not ending:
        had_digamma = main == "lengthening" and had_digamma_at(form.word, form.nuclei[number][1])  # ἔδεισεν
        return "digamma" if had_digamma else main, ()
    if main == "long-dichronon" and ending.log_odds < _SHORT_BY_NATURE:
        main = quantity.LENGTHENINGS.get(context.environment, main)  # ἐνὶ μεγάροισιν
    others = ("elision",) * form.word.elided
    if context.environment in quantity.BEFORE_VOWEL and main != "correption":
        others += ("hiatus" if context.environment == quantity.HIATUS else "digamma",)
    return main, others
