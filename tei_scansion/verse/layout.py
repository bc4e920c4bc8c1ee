"""Where the syllables of a reading lie in the verse, and the rule behind each."""

from collections.abc import Iterable, Iterator

from tei_scansion.base.signs import ANCEPS, LONG, OPEN
from tei_scansion.greek import quantity
from tei_scansion.greek.digamma import had_digamma_at
from tei_scansion.greek.letters import APOSTROPHES
from tei_scansion.greek.syllables import next_syllable_start
from tei_scansion.greek.vowels import is_crasis
from tei_scansion.lexicon.entries import Entry
from tei_scansion.metre.division import Division

#: A last vowel that leans this far toward short is short by nature, and long only by what follows it.
_SHORT_WORD = -15


def places(division: Division) -> list[tuple[int, int]]:
    """For each syllable its token and its number in that word; a shared syllable is the first word's."""
    return [
        (index, number)
        for index, form in enumerate(division.forms)
        for number in range(index - 1 in division.merged, form.size)
    ]


def cuts(division: Division, starts: list[int], quantities: str, syllables: Iterable[int]) -> list[int]:
    """Where each of *syllables* starts. They are in order, and the first of the verse is not among them."""
    tokens, forms, merged = division[:3]
    found = []
    index = first = 0
    form = forms[0]
    for syllable in syllables:
        while syllable - first >= form.size:
            first += form.size - (index in merged)
            index += 1
            form = forms[index]
        if number := syllable - first:
            position = quantities[syllable - 1] == LONG and form.contexts[number - 1].if_long == "stop-liquid-long"
            letter = next_syllable_start(
                form.word.letters, form.nuclei[number - 1][1], form.nuclei[number][0], position
            )
            found.append(starts[index] + tokens[index].shift + form.word.offsets[letter])
        else:
            found.append(starts[index])
    return found


def between_vowels(division: Division, starts: list[int]) -> list[tuple[int, int]]:
    """For each syllable but the first, the end of the vowel before it and the start of its own."""
    found = []
    previous_end = 0
    for index, (token, form) in enumerate(zip(division.tokens, division.forms, strict=True)):
        offsets = [starts[index] + token.shift + offset for offset in form.word.offsets]
        for number, (start, end) in enumerate(form.nuclei):
            if number or (index and index - 1 not in division.merged):
                found.append((previous_end, offsets[start]))
            previous_end = offsets[end] if end < len(offsets) else offsets[-1] + 1
    return found


def rules(division: Division, verse: str, starts: list[int], quantities: str) -> list[tuple[str, ...]]:
    """For each syllable, the rule that gives its quantity and then any other that bears on it."""
    found = []
    for syllable, (index, number) in enumerate(places(division)):
        form, sign = division.forms[index], quantities[syllable]
        others = list(_of_nucleus(division.tokens[index].entry, *form.nuclei[number]))
        if number == 0:
            if division.tokens[index].proclitic:
                others.append("elision")
            if is_crasis(form.word, form.nuclei[0][0]):
                others.append("crasis")
            if index and _is_prodelided(verse, starts[index]):
                others.append("prodelision")
        while index in division.merged and number == form.size - 1:
            others.append(quantity.licence_across(form.word, form.nuclei[-1][1], form.kinds[-1]) or "")
            index, number, form = index + 1, 0, division.forms[index + 1]
        if sign in (ANCEPS, OPEN) or syllable == len(quantities) - 1:
            main = "anceps"
        elif "synizesis-across-words" in others:
            main = "synizesis-across-words"
        else:
            last = number == form.size - 1
            context = form.endings[division.tokens[index + 1].onset].context if last else form.contexts[number]
            main = (context.if_long if sign == LONG else context.if_short) or "editor"
            if last and main == "long-dichronon" and form.endings[division.tokens[index + 1].onset].lean < _SHORT_WORD:
                main = quantity.LENGTHENINGS.get(context.sequel, main)  # ἐνὶ μεγάροισιν
            if not last and main == "lengthening" and had_digamma_at(form.word, form.nuclei[number][1]):
                main = "digamma"  # ἔδεισεν
            if syllable == 0 and main in ("lengthening", "liquid-lengthening"):
                main = "headless"
            if last and form.word.elided:
                others.append("elision")
            if main != "correption" and context.sequel in quantity.BEFORE_VOWEL:
                others.append("hiatus" if context.sequel == quantity.HIATUS else "digamma")
            if not division.prices.has_digamma:
                main, *others = ("hiatus" if name == "digamma" else name for name in (main, *others))
        found.append(tuple(dict.fromkeys(filter(None, [main, *others]))))
    return found


def _of_nucleus(entry: Entry, start: int, end: int) -> Iterator[str]:
    """The licences by which these letters, and no more or fewer, make one syllable."""
    for junction in entry.junctions:
        is_adscript = entry.word.letters[junction.at - 1 : junction.at + 1] in ("ηι", "ωι")
        if start < junction.at < end:
            if junction.at == entry.ruled and not junction.printed:
                yield "contraction"
            elif junction.licence != "diaeresis":
                if junction.licence != "adscript" or not junction.printed:
                    yield junction.licence
            elif is_adscript and not junction.printed:
                yield "adscript"
        elif junction.at == start and junction.joined and not is_adscript:
            yield "diaeresis"


def _is_prodelided(verse: str, at: int) -> bool:
    """An apostrophe after a space and before a consonant: μὴ ’γώ."""
    window = verse[max(0, at - 2) : at + 1]
    signs = [n for n in range(1, len(window)) if window[n] in APOSTROPHES and window[n - 1].isspace()]
    return bool(signs) and not verse[at + signs[0] - 1 :][:1].isspace()
