"""Where the syllables of a reading lie in the text of the verse.

Each function takes *starts*, the offset in that text of each token of the division.
"""

import re
from collections.abc import Iterable

from tei_scansion.base.signs import LONG
from tei_scansion.greek.letters import APOSTROPHES
from tei_scansion.greek.syllables import next_syllable_start
from tei_scansion.metre.division import Division
from tei_scansion.metre.rule_names import rule_names

#: An apostrophe after a space and before a letter stands for a lost first vowel: μὴ ’γώ. Before a capital
#: vowel it is a breathing: ᾿Αχιλῆος.
_PRODELISION = re.compile(rf"(?<=\s)[{re.escape(APOSTROPHES)}](?![\s\u0300-\u036fΑΕΗΙΟΥΩ\u0386-\u038f])")


def places(division: Division) -> list[tuple[int, int]]:
    """Return for each syllable its token and its number in that word. A shared syllable is the first word's."""
    return [
        (index, number)
        for index, form in enumerate(division.forms)
        for number in range(index - 1 in division.merged, form.size)
    ]


def cuts(division: Division, starts: list[int], quantities: str, syllables: Iterable[int]) -> list[int]:
    """Return the offset at which each of *syllables* starts. They are in order, and none is the verse's first."""
    tokens, forms, merged = division.tokens, division.forms, division.merged
    found = []
    index = first = 0  # The token that is being passed, and the number of its first syllable in the verse.
    form = forms[0]
    for syllable in syllables:
        while syllable - first >= form.size:
            first += form.size - (index in merged)
            index += 1
            form = forms[index]
        if number := syllable - first:
            letter, next_vowel = form.nuclei[number - 1][1], form.nuclei[number][0]
            if next_vowel - letter > 1:  # A single consonant always starts the next syllable.
                position = quantities[syllable - 1] == LONG and form.contexts[number - 1].if_long == "stop-liquid-long"
                letter = next_syllable_start(form.word.letters, letter, next_vowel, position)
            found.append(starts[index] + tokens[index].shift + form.word.offsets[letter])
        else:
            found.append(starts[index])
    return found


def between_vowels(division: Division, starts: list[int]) -> list[tuple[int, int]]:
    """Return for each syllable but the first the offsets at which the vowel before it ends and its own vowel starts."""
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
    """Return for each syllable the rule that gives its quantity, and then any other that bears on it."""
    # A token may start at the apostrophe or after it.
    after = {match.start() + step for match in _PRODELISION.finditer(verse) for step in (0, 1)}
    return rule_names(division, quantities, [token for token, at in enumerate(starts) if token and at in after])
