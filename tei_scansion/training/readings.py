"""The readings to learn from: those of the gold, and those of unscanned verses that scan only one way."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, groupby

from tei_scansion.base.signs import LONG
from tei_scansion.greek.letters import read_word
from tei_scansion.greek.styles import ATTIC, COMIC, DORIC, EPIC, STRICT
from tei_scansion.greek.syllables import vowel_runs
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.costs import NEVER
from tei_scansion.lexicon.dictionary import form_of, shipped_dictionary
from tei_scansion.metre.division import ACROSS, Division, Redivision, divide
from tei_scansion.metre.model import Model
from tei_scansion.metre.patterns import ANAPAEST, PATTERNS
from tei_scansion.metre.search import Reading
from tei_scansion.scanning.fitting import fit
from tei_scansion.scanning.lines import InputLine
from tei_scansion.scanning.odds import DRAMA
from tei_scansion.scanning.passages import Passage, scan_passage
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training import tuning
from tei_scansion.training.gold import GoldVerse, letters_of, vowels_of

#: Words that Chamberlain's scansions read now one way, now another.
_DISPUTED = re.compile("χρυσε|δηι[οω]|(ατρ|πηλ|τυδ)ειδ|ευπεπλ")
#: α, ι or υ before ε and a long syllable. If it is long, the word has synizesis: χρῡσέῳ, πᾱσέων. Chamberlain often
#: makes it short instead, which fills the same positions.
_BEFORE_SYNIZESIS = re.compile("[αιυ](?=[^αεηιουω]ε(?:[ηω]|ο[ιυ]))|(?<=χρ)υ(?=σε)")
_STYLES = {"dionysiaca": STRICT, "theoc": DORIC}  #: The style of a poem, by the start of the ids of its verses.


def is_disputed(text: str) -> bool:
    return any(_DISPUTED.search(letters_of(word)) for word in text.split())


def style_of(verse: GoldVerse) -> str:
    style = PATTERNS[verse.met].metre.style if verse.met else EPIC
    return next((own for work, own in _STYLES.items() if verse.id.startswith(work)), style) if style == EPIC else style


def needs_rule(verse: GoldVerse) -> bool:
    """Whether a verse has a disputed word, and so is learned as the rules read it and not as it is marked.

    In Nonnus the υ of χρύσεος can be short, so there the marks of that word are believed.
    """
    style = style_of(verse)
    disputed = {match[0] for word in verse.text.split() if (match := _DISPUTED.search(letters_of(word)))}
    if style == STRICT:
        return bool(disputed - {"χρυσε"})
    return style != ATTIC and (bool(disputed) or WORD.sub(_with_macron, verse.text) != verse.text)


def _with_macron(printed: re.Match[str]) -> str:
    """Return a word with a macron on the vowel before a synizesis, if that is in χρύσεος or Morpheus marks it long."""
    spelling = printed[0]
    if vowel := _BEFORE_SYNIZESIS.search(letters_of(spelling)):
        word = read_word(spelling)
        entry = shipped_dictionary().get(form_of(word))
        if word.letters[: vowel.end()].endswith("χρυ") or (entry and entry.length(vowel.start()) == LONG):
            after = word.offsets[vowel.start()] + 1
            return f"{spelling[:after]}\N{COMBINING MACRON}{spelling[after:]}"
    return spelling


def by_rule(verse: GoldVerse, scanner: Scanner) -> GoldVerse | None:
    """Return a disputed verse with the pattern that the rules give it, or ``None`` if that is doubtful."""
    text = WORD.sub(_with_macron, as_unicode(verse.text))
    result = scanner.scan(text, PATTERNS[verse.met or ""].metre)
    return (
        replace(verse, met=result.met, syllables=tuple(result.greek_syllables()))
        if result.status == "scanned"
        else None
    )


def gold_reading(verse: GoldVerse, scanner: Scanner) -> Reading | None:
    """Return the gold's reading with its cost to *scanner*, or ``None`` if it contradicts the text or a rule."""
    if not verse.met:
        return None
    pattern = PATTERNS[verse.met]
    lexicon = scanner.lexicons[pattern.metre.style]
    tokens, _, suspect = lexicon.tokens(as_unicode(verse.text))
    if not tokens or suspect:
        return None
    if verse.syllables:
        division = _divided_as(divide(tokens, lexicon.weights), [vowels_of(syllable) for syllable in verse.syllables])
    else:
        fitted = fit(scanner, verse.text, verse.met).reading
        division = fitted.division if fitted else None
    if division is None:
        return None
    found = scanner.searches[pattern.metre, pattern.metre.style].readings(
        division, sum(t.cost for t in division.redivisions)
    )
    return next((Reading(each.cost, pattern, division) for each in found if each.pattern.sedes == pattern.sedes), None)


def one_way_readings(verses: Sequence[tuple[str, str]], model: Model) -> dict[str, list[Reading]]:
    """Return, by style, the readings of the unscanned verses that scan in only one way.

    *verses* are ids and texts. Those whose ids agree up to the colon are one work, which may be in any mix of metres.
    """
    limits = replace(model.limits, margin=tuning.ONE_WAY_MARGIN, rare=tuning.ONE_WAY_LIMIT, far_fetched=NEVER)
    # Whether a play is a tragedy is not known until its anapaests have been counted.
    scanner = Scanner(replace(model, limits=replace(limits, doubts_anapaests=False)))
    found: dict[str, list[Reading]] = defaultdict(list)
    for _, rows in groupby(verses, key=lambda row: row[0].rpartition(":")[0]):
        passage = Passage([InputLine(text) for _, text in rows], DRAMA)
        results = [result for _, result in scan_passage(scanner, passage, "all")]
        readings = [r.reading for r in results if r.status == "scanned" and r.reading and not is_disputed(r.text)]
        spoken = [reading for reading in readings if reading.pattern.metre.style == ATTIC]
        anapaests = sum(ANAPAEST in reading.pattern.feet[1:] for reading in spoken)
        found[COMIC if anapaests > tuning.COMIC_SHARE * len(spoken) else ATTIC] += spoken
        found[DORIC] += (reading for reading in readings if reading.pattern.metre.style == EPIC)
    return found


def _divided_as(likeliest: Division, vowels: list[str]) -> Division | None:
    """Return the division whose syllables have these vowels, if one is allowed. The gold's consonants are ignored."""
    tokens = likeliest.tokens
    spelled = "".join(t.word.letters[start:end] for t in tokens for start, end in vowel_runs(t.word))
    if spelled != "".join(vowels):
        return None
    breaks = set(accumulate(map(len, vowels)))
    redivisions = []
    seen = 0
    for index, token in enumerate(tokens):
        form = token.form
        costs = {at: cost for cost, at in form.choices}
        for start, end in vowel_runs(token.word):
            for at in range(start + 1, end):
                joined = seen + at - start not in breaks
                if joined != (at in form.joined):
                    if at not in costs:
                        return None
                    redivisions.append(Redivision(costs[at], index, at, joined))
            seen += end - start
        if seen not in breaks and index not in likeliest.merged:
            redivisions.append(Redivision(token.form.endings[tokens[index + 1].onset].merger, index, ACROSS, True))
    division = likeliest.redivided(tuple(redivisions)) if redivisions else likeliest
    return division if len(division.symbols) == len(vowels) else None
