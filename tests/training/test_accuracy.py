"""The floors that docs/accuracy.md stands on. With ``pytest -s`` the tests print their figures."""

import random
from functools import cache

import pytest
from support import shared, tei

from tei_scansion import Options, annotate, scan, scan_lines
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.training.cross_validation import without_a_word
from tei_scansion.training.dictionary import read_rows
from tei_scansion.training.evaluate import evaluate
from tei_scansion.training.gold import read_gold

pytestmark = pytest.mark.slow


@cache
def gold(name):
    return read_gold(shared(f"gold/{name}.tsv").read_text("utf-8"), name)


def hexameters():
    return [verse for verse in gold("dev") if verse.met.endswith("+x")]


def share(what, count, total):
    print(f"\n{what}: {count} of {total}, {count / total:.2%}")
    return count / total


def share_passed(what, verses, metre):
    results = scan_lines(verses, metre=metre)
    return share(f"{what} with a pattern under {metre}", sum(each.met is not None for each in results), len(verses))


def test_default_model_on_hexameters():
    """The gold shortens the first syllable of πασέων and ὑμέων to avoid a synizesis, so they are left out."""
    verses = [verse for verse in gold("dev") if "πασέων" not in verse.text and "ὑμέων" not in verse.text]
    evaluation = evaluate(verses, scanner_for(), "hexameter")
    undisputed = evaluation.groups["trusted, undisputed"]
    assert undisputed.right >= 0.9993
    assert undisputed.scanned >= 0.995
    assert round((1 - undisputed.right_if_scanned) * undisputed.scanned * undisputed.verses) <= 1
    assert evaluation.groups["the rest, undisputed"].right >= 0.9748  # the first release's figure
    assert evaluation.groups["the rest"].right >= 0.973  # with the disputed verses, which follow the stated rule
    assert evaluation.other_metres_passed <= 0.01 * evaluation.other_metres  # the pentameters
    local, with_global, complete = evaluation.ablation.values()
    assert local.recall < with_global.recall < complete.recall


def test_pentameters_under_auto():
    assert evaluate(gold("dev"), scanner_for(), "auto").groups["pentameters"].right >= 0.97


def test_paper_model_on_homer():
    homer = [verse for verse in gold("dev") if verse.work in ("iliad", "odyssey")]
    assert evaluate(homer, scanner_for("paper"), "hexameter").groups["Homer"].right >= 0.93


@pytest.mark.parametrize("metre", ["trimeter", "all"])
def test_the_trimeters_of_the_prometheus(metre):
    """A row whose marks fit no trimeter counts as a miss."""
    verses = [verse for verse in gold("other") if verse.metre == "ia6g"]
    scores = evaluate(verses, scanner_for(), metre).groups["trimeters"]
    assert share(f"trimeters right under {metre}", round(scores.right * scores.verses), len(verses)) >= 0.98


@pytest.mark.parametrize("metre", ["hexameter", "auto"])
def test_iambics_are_no_hexameters(metre):
    assert share_passed("iambics", [verse.text for verse in gold("other")], metre) <= 0.001


def test_hexameters_are_no_trimeters():
    assert share_passed("hexameters", [verse.text for verse in hexameters()], "trimeter") <= 0.002


@pytest.mark.parametrize("metre", ["hexameter", "auto"])
def test_hexameters_without_a_word_are_refused(metre):
    generator = random.Random(0)
    verses = [without_a_word(verse.text, generator) for verse in hexameters()]
    assert share_passed("verses without a word", verses, metre) <= 0.03


def test_the_feet_that_are_given_beside_a_gap():
    generator = random.Random(0)
    verses, body = generator.sample(hexameters(), 1500), ""
    for number, verse in enumerate(verses):
        words, cut = verse.text.replace("<", "").replace(">", "").split(), generator.choice([1, 2])
        at = (0, generator.randint(1, max(1, len(words) - cut - 1)), len(words) - cut)[number % 3]
        body += f"<l>{' '.join([*words[:at], '<gap/>', *words[at + cut :]])}</l>"
    given = [
        [
            ours == his
            for ours, his in zip(line.scansion.met.split("|"), verse.met.split("|"), strict=True)
            if ours != "?"
        ]
        for line, verse in zip(annotate(tei(body).encode()).lines, verses, strict=True)
        if line.scansion.met
    ]
    assert share("cut verses with two feet or more", sum(len(feet) > 1 for feet in given), len(verses)) >= 0.8
    assert share("feet right", sum(map(sum, given)), sum(map(len, given))) >= 0.99


def results(name, **options):
    found = annotate(shared(f"editions/{name}.xml").read_bytes(), Options(**options)).lines
    return {line.reference: line.scansion for line in found if not line.part}


def flagged(found):
    return [result for result in found.values() if result.status in ("doubtful", "failed")]


def test_homer_has_few_flags():
    iliad, odyssey = results("iliad"), results("odyssey")
    count = len(flagged(iliad)) + len(flagged(odyssey))
    share("flags in Homer", count, len(iliad) + len(odyssey))
    assert count <= 55


def test_nonnus_is_held_to_his_own_styles():
    found = results("nonnus-dionysiaca")
    assert found["14.401"].variant.letters == "DSDSD"
    assert [reference for reference, each in found.items() if each.spondaic_fifth and each.status == "scanned"] == []


@pytest.mark.parametrize(
    ("name", "most", "fewest"), [("sophocles-philoctetes", 0.02, 1050), ("aristophanes-birds", 0.04, 900)]
)
def test_the_spoken_lines_of_a_drama(name, most, fewest):
    spoken = {key: each for key, each in results(name, metre="all").items() if each.status != "skipped"}
    assert len(spoken) >= fewest
    assert share(f"flags in {name}", len(flagged(spoken)), len(spoken)) <= most


def test_few_trimeters_of_the_birds_are_skipped():
    """Many stand in scenes that the edition labels as lyric, and have the anapaests of comedy."""
    lines = annotate(shared("editions/aristophanes-birds.xml").read_bytes(), Options(metre="all")).lines
    skipped = [line.text for line in lines if line.scansion.status == "skipped"]
    clean = [text for text in skipped if scan(text, metre="trimeter").status == "scanned"]
    share("skipped lines of the Birds that scan cleanly alone", len(clean), len(skipped))
    assert len(clean) <= 25


def test_the_oracles_of_the_birds_are_found():
    assert sum(result.metre == "hexameter" for result in results("aristophanes-birds").values()) >= 13


def test_few_needless_flags_remain_and_most_faults_are_still_flagged():
    """The rows are model-labelled. Each is scanned alone, so sound lines without a whole pattern are left out."""
    rows = list(read_rows(shared("gold/flags.tsv")))

    def is_flagged(row):
        return scan(row["text"], metre="all").status in ("doubtful", "failed")

    needless = [is_flagged(row) for row in rows if row["class"] == "needless" and row["met"] not in ("none", "partial")]
    faults = [is_flagged(row) for row in rows if row["class"] == "fault"]
    assert share("sound verses that are still flagged", sum(needless), len(needless)) <= 1 / 3
    assert share("faults that are still flagged", sum(faults), len(faults)) >= 0.9


def test_plutarchs_quotations_do_not_fail():
    found = [result for name in ("enemies", "consolation") for result in flagged(results(f"plutarch-{name}"))]
    assert sum(result.status == "failed" for result in found) <= 4
