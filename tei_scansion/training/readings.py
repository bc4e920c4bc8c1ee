"""The readings to learn from: those of the gold, and those of unscanned verses that scan only one way."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, groupby

import unicodedata2

from tei_scansion.greek.styles import ATTIC, COMIC, DORIC, EPIC, STRICT
from tei_scansion.greek.syllables import vowel_runs
from tei_scansion.metre.division import ACROSS, Division, Redivision, divide
from tei_scansion.metre.model import Model
from tei_scansion.metre.patterns import PATTERNS
from tei_scansion.metre.search import Reading
from tei_scansion.scanning.fitting import fit
from tei_scansion.scanning.lines import InputLine
from tei_scansion.scanning.odds import DRAMA
from tei_scansion.scanning.passages import Passage, scan_passage
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training.gold import GoldVerse, letters_of, vowels_of

#: Words that Chamberlain's scansions read now one way, now another.
_DISPUTED = re.compile("χρυσε|δηι[οω]|(ατρ|πηλ|τυδ)ειδ|ευπεπλ")
_GOLDEN = re.compile("(?i)(?<=χρυ)(?=\u0301?σε)")
_STYLES = {"dionysiaca": STRICT, "theoc": DORIC}  #: by the start of the id
_ONE_WAY, _CREDIBLE = 35, 130
_ANAPAEST, _COMIC_SHARE = "--+", 0.15  #: tragedy admits one beyond the first foot only in a name


def is_disputed(text: str) -> bool:
    return any(_DISPUTED.search(letters_of(word)) for word in text.split())


def style_of(verse: GoldVerse) -> str:
    style = PATTERNS[verse.met].metre.style if verse.met else EPIC
    return next((own for work, own in _STYLES.items() if verse.id.startswith(work)), style) if style == EPIC else style


def by_rule(verse: GoldVerse, scanner: Scanner) -> GoldVerse | None:
    """A disputed verse with the pattern that the rules give it. The υ of χρύσεος is long."""
    text = _GOLDEN.sub("\N{COMBINING MACRON}", unicodedata2.normalize("NFD", as_unicode(verse.text)))
    result = scanner.scan(text, PATTERNS[verse.met or ""].metre)
    return (
        replace(verse, met=result.met, syllables=tuple(result.greek_syllables()))
        if result.status == "scanned"
        else None
    )


def gold_reading(verse: GoldVerse, scanner: Scanner) -> Reading | None:
    """The gold's reading with its cost to *scanner*, unless it contradicts the text or a rule."""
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
    """By style. *verses* are ids and texts; those whose ids agree up to a colon are one work, in any mix of metres."""
    scanner = Scanner(replace(model, limits=replace(model.limits, margin=_ONE_WAY, rare=_CREDIBLE)))
    found: dict[str, list[Reading]] = defaultdict(list)
    for _, rows in groupby(verses, key=lambda row: row[0].rpartition(":")[0]):
        passage = Passage([InputLine(text) for _, text in rows], DRAMA)
        results = [result for _, result in scan_passage(scanner, passage, "all")]
        readings = [r.reading for r in results if r.status == "scanned" and r.reading and not is_disputed(r.text)]
        spoken = [reading for reading in readings if reading.pattern.metre.style == ATTIC]
        anapaests = sum(_ANAPAEST in reading.pattern.feet[1:] for reading in spoken)
        found[COMIC if anapaests > _COMIC_SHARE * len(spoken) else ATTIC] += spoken
        found[DORIC] += (reading for reading in readings if reading.pattern.metre.style == EPIC)
    return found


def _divided_as(likeliest: Division, vowels: list[str]) -> Division | None:
    """The division whose syllables have these vowels. Consonants are not trusted."""
    tokens = likeliest.tokens
    spelled = "".join(t.word.letters[start:end] for t in tokens for start, end in vowel_runs(t.word))
    if spelled != "".join(vowels):
        return None
    breaks = set(accumulate(map(len, vowels)))
    redivisions = []
    seen = 0
    for index, token in enumerate(tokens):
        entry = token.form
        costs = {at: cost for cost, at in entry.choices}
        for start, end in vowel_runs(token.word):
            for at in range(start + 1, end):
                joined = seen + at - start not in breaks
                if joined != (at in entry.joined):
                    if at not in costs:
                        return None
                    redivisions.append(Redivision(costs[at], index, at, joined))
            seen += end - start
        if seen not in breaks and index not in likeliest.merged:
            redivisions.append(Redivision(token.form.endings[tokens[index + 1].onset].merger, index, ACROSS, True))
    division = likeliest.redivided(tuple(redivisions)) if redivisions else likeliest
    return division if len(division.symbols) == len(vowels) else None
