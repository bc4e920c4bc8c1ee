"""How many slips are found and mended, and at what price in false alarms. The gold is David Chamberlain's."""

import random
import re
import unicodedata

import pytest
from support import shared

from tei_scansion.greek.letters import read_word
from tei_scansion.lexicon.dictionary import Dictionary, Entry, form_of, shipped_dictionary
from tei_scansion.proofreading import letter_costs
from tei_scansion.proofreading.mends import propose
from tei_scansion.proofreading.misprints import Misprints
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.training.dictionary import read_rows
from tei_scansion.training.letter_costs import build
from tei_scansion.training.misprints import entries_without, found

HOMER = ("iliad", "odyssey")
TRUSTED = (*HOMER, "qsmyrnaeus", "dionysiaca")
SAMPLE = 150
#: Where a slip is made, and what it puts there. A ν is added only where it changes the syllable.
SLIPS = {
    "ν added": (r"(?:(?<=\wσι)|(?<=\w\w[^τδθγ\W]ε))(?= [βγδθκλμνπρστφχ][αεηιουωά-ώὰ-ῷ])", "ν"),
    "ν dropped": (r"(?:(?<=\wσι)|(?<=\w\w[^μ]ε))ν(?=,? [αεοἀ-ᾯ])", ""),
    "δ’ written out": (r"\bδ’ ", "δὲ "),
    "a word doubled": (r"(?<!\S)([\w’]+)(?= )", r"\1 \1"),
}


def plain(text):
    return re.sub("[’ʼ᾽] ?", "’ ", unicodedata.normalize("NFC", text)).strip()


@pytest.fixture(scope="module")
def dev():
    rows = read_rows(shared("gold/dev.tsv"))
    return [(row["id"], scanner_for().scan(plain(row["text"]))) for row in rows if row["id"].startswith(TRUSTED)]


@pytest.mark.parametrize("kind", SLIPS)
def test_a_slip_made_in_a_sound_verse_is_flagged_and_undone(dev, kind):
    (place, slip), scanner, dice = SLIPS[kind], scanner_for(), random.Random(12)
    sound = [result.text for _, result in dev if result.status == "scanned" and re.search(place, result.text)]
    flagged = undone = 0
    for verse in dice.sample(sound, SAMPLE):
        at = dice.choice(list(re.finditer(place, verse)))
        result = scanner.scan(verse[: at.start()] + at.expand(slip) + verse[at.end() :])
        flagged += result.status != "scanned"
        undone += [mend.text for mend in propose(scanner, result).mends[:1]] == [verse]
    print(f"{kind}: {flagged / SAMPLE:.1%} flagged, {undone / SAMPLE:.1%} undone")
    assert flagged >= 0.85 * SAMPLE
    assert undone >= 0.70 * SAMPLE


def test_real_misprints_are_flagged_and_mended():
    counts = found(scanner_for(), [], list(read_rows(shared("gold/misprints-dev.tsv"))))
    flagged, warned = counts["flagged"], counts["warned"]
    assert flagged >= 0.35 * counts["all"]
    assert flagged + warned >= 0.65 * counts["all"]
    assert counts["flagged, mended"] >= 0.75 * flagged
    assert counts["flagged, mended"] + counts["warned, mended"] >= 0.80 * (flagged + warned)


def test_a_fold_forgets_the_counts_of_its_books_and_a_word_that_only_a_correction_has():
    wrath, sing, goddess = (form_of(read_word(word)) for word in ("μῆνιν", "ἄειδε", "θεά"))
    entries = [Entry(wrath, epic=1, analysis="....."), Entry(sing, epic=3, agreed="-...."), Entry(goddess, epic=2)]
    verses = [{"id": "book:1", "text": "μῆνιν ἄειδε"}, {"id": "book:2", "text": "θεὰ"}]
    left = entries_without(Dictionary.of(entries), verses, [{"id": "book:1"}])
    assert set(left) == {Entry(sing, epic=2), Entry(goddess, epic=1)}


def test_sound_verses_of_homer_get_few_warnings(dev):
    results = [result for name, result in dev if name.startswith(HOMER)]
    misprints = Misprints(scanner_for(), results)
    warnings = sum(1 for result in results for _ in misprints.in_verse(result))
    print(f"{warnings} warnings in {len(results)} verses")
    assert warnings <= 0.015 * len(results)


def test_proofreading_seldom_doubts_a_sound_verse(dev):
    """Some of the words that it calls impossible are misprints in the gold."""
    doubted = [result for _, result in dev if re.search("movable|elided|twice|known word|cannot be", result.detail)]
    print(f"in {len(dev)} verses: {[result.detail for result in doubted]}")
    assert sum(result.reason != "suspect-word" for result in doubted) <= 0.0015 * len(dev)
    assert len(doubted) <= 0.002 * len(dev)


def test_the_shipped_costs_of_letters_are_what_their_sources_make():
    made = build(shipped_dictionary().starting_with(""), list(read_rows(shared("gold/misprints-train.tsv"))))
    assert made.to_bytes() == letter_costs.PATH.read_bytes()
