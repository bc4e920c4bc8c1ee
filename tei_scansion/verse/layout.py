"""Where the syllables of a reading lie in the verse, and the rule behind each."""

import re
from collections.abc import Iterable, Iterator
from functools import partial

from tei_scansion.base.memo import Memo
from tei_scansion.base.signs import ANCEPS, LONG, OPEN
from tei_scansion.greek import quantity
from tei_scansion.greek.digamma import had_digamma_at
from tei_scansion.greek.letters import APOSTROPHES
from tei_scansion.greek.syllables import next_syllable_start
from tei_scansion.greek.vowels import is_crasis
from tei_scansion.lexicon.entries import Entry, SyllabifiedWord
from tei_scansion.metre.division import Division

#: A last vowel that leans this far toward short is short by nature, and long only by what follows it.
_SHORT_WORD = -15
_LOOSE_APOSTROPHE = re.compile(rf"\s[{re.escape(''.join(APOSTROPHES))}]")


def places(division: Division) -> list[tuple[int, int]]:
    """For each syllable its token and its number in that word; a shared syllable is the first word's."""
    return [
        (index, number)
        for index, form in enumerate(division.forms)
        for number in range(index - 1 in division.merged, form.size)
    ]


def cuts(division: Division, starts: list[int], quantities: str, syllables: Iterable[int]) -> list[int]:
    """Where each of *syllables* starts. They are in order, and the first of the verse is not among them."""
    tokens, forms, merged = division.tokens, division.forms, division.merged
    found = []
    index = first = 0
    form = forms[0]
    for syllable in syllables:
        while syllable - first >= form.size:
            first += form.size - (index in merged)
            index += 1
            form = forms[index]
        if number := syllable - first:
            letter, next_vowel = form.nuclei[number - 1][1], form.nuclei[number][0]
            if next_vowel - letter > 1:  # a single consonant always starts the next syllable
                position = quantities[syllable - 1] == LONG and form.contexts[number - 1].if_long == "stop-liquid-long"
                letter = next_syllable_start(form.word.letters, letter, next_vowel, position)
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
    tokens, forms, merged = division.tokens, division.forms, division.merged
    names, may_be_prodelided = _NAMES[division.prices.has_digamma], _LOOSE_APOSTROPHE.search(verse)
    signs = quantities[:-1].replace(OPEN, ANCEPS) + ANCEPS
    found: list[tuple[str, ...]] = []
    for first, token in enumerate(tokens):
        of_word = _OF_WORD[token.entry, forms[first]]
        for number in range(first - 1 in merged, len(of_word)):
            index, form, others, sign = first, forms[first], of_word[number], signs[len(found)]
            if not number:
                if token.proclitic:
                    others += ("elision",)
                if _IS_CRASIS[form]:
                    others += ("crasis",)
                if may_be_prodelided and index and _is_prodelided(verse, starts[index]):
                    others += ("prodelision",)
            while merged and index in merged and number == form.size - 1:
                others += (quantity.licence_across(form.word, form.nuclei[-1][1], form.kinds[-1]) or "",)
                index, number, form = index + 1, 0, forms[index + 1]
            if sign == ANCEPS:
                main = "anceps"
            elif "synizesis-across-words" in others:
                main = "synizesis-across-words"
            else:
                ending = form.endings[tokens[index + 1].onset] if number == form.size - 1 else None
                context = ending.context if ending else form.contexts[number]
                main = (context.if_long if sign == LONG else context.if_short) or "editor"
                if ending:
                    if main == "long-dichronon" and ending.log_odds < _SHORT_WORD:
                        main = quantity.LENGTHENINGS.get(context.sequel, main)  # ἐνὶ μεγάροισιν
                    if form.word.elided:
                        others += ("elision",)
                elif main == "lengthening" and had_digamma_at(form.word, form.nuclei[number][1]):
                    main = "digamma"  # ἔδεισεν
                if not found and main in ("lengthening", "liquid-lengthening"):
                    main = "headless"
                if context.sequel in quantity.BEFORE_VOWEL and main != "correption":
                    others += ("hiatus" if context.sequel == quantity.HIATUS else "digamma",)
            found.append(names[main, others])
    return found


def _names(has_digamma: bool, rules: tuple[str, tuple[str, ...]]) -> tuple[str, ...]:
    names = filter(None, [rules[0], *rules[1]])
    return tuple(dict.fromkeys("hiatus" if name == "digamma" and not has_digamma else name for name in names))


def _of_word(word: tuple[Entry, SyllabifiedWord]) -> list[tuple[str, ...]]:
    entry, form = word
    return [tuple(_of_nucleus(entry, *nucleus)) for nucleus in form.nuclei] if entry.junctions else [()] * form.size


_NAMES = {each: Memo(partial(_names, each)) for each in (True, False)}
_OF_WORD = Memo(_of_word)
_IS_CRASIS: Memo[SyllabifiedWord, bool] = Memo(lambda form: is_crasis(form.word, form.nuclei[0][0]))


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
