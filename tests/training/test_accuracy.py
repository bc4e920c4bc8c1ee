"""The floors that docs/accuracy.md stands on."""

import random
from functools import cache

import pytest
from support import shared

from tei_scansion import scan_lines
from tei_scansion.greek import syllables
from tei_scansion.greek.letters import read_word
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.training.evaluate import evaluate, score
from tei_scansion.training.gold import read_gold


@cache
def gold(name):
    return read_gold(shared(f"gold/{name}.tsv").read_text("utf-8"), name)


def without_a_word(verse, generator):
    """Take out one word of two or more syllables."""
    words = verse.split()
    long = [n for n, word in enumerate(words) if len(syllables.vowel_runs(read_word(word))) > 1]
    del words[generator.choice(long)]
    return " ".join(words)


def share_passed(verses, metre):
    return sum(result.met is not None for result in scan_lines(verses, metre=metre)) / len(verses)


def test_default_model_on_hexameters():
    evaluation = evaluate(gold("dev"), scanner_for(), "hexameter")
    trusted = evaluation.groups["trusted part"]
    assert evaluation.groups["Homer"].right >= 0.997
    assert trusted.right >= 0.997
    assert trusted.scanned >= 0.98
    assert trusted.right_if_scanned >= 0.999
    # The aim is 97.7 %; errors in this part of the gold keep it out of reach (docs/accuracy.md).
    assert evaluation.groups["the rest"].right >= 0.973
    assert evaluation.other_metres_passed <= 0.01 * evaluation.other_metres  # the pentameters
    local, with_global, complete = evaluation.ablation.values()
    assert local.recall < with_global.recall < complete.recall


def test_pentameters_under_auto():
    assert evaluate(gold("dev"), scanner_for(), "auto").groups["pentameters"].right >= 0.97


def test_paper_model_on_homer():
    homer = [verse for verse in gold("dev") if verse.work in ("iliad", "odyssey")]
    assert evaluate(homer, scanner_for("paper"), "hexameter").groups["Homer"].right >= 0.93


@pytest.mark.parametrize("metre", ["hexameter", "auto"])
def test_iambics_are_refused(metre):
    assert share_passed([verse.text for verse in gold("other")], metre) <= 0.01


@pytest.mark.parametrize("metre", ["hexameter", "auto"])
def test_hexameters_without_a_word_are_refused(metre):
    generator = random.Random(0)
    verses = [without_a_word(verse.text, generator) for verse in gold("dev") if verse.met.endswith("+x")]
    share = share_passed(verses, metre)
    print(f"{share:.2%} of {len(verses)} were given a pattern")
    assert share <= 0.03


def test_the_papers_measures():
    scores = score(["a", "a", "b", "b"], ["a", "b", "b", None])
    assert (scores.right, scores.precision, scores.recall, scores.f) == pytest.approx((1 / 2, 2 / 3, 2 / 3, 2 / 3))
    assert scores.kappa == pytest.approx((1 / 2 - 3 / 8) / (1 - 3 / 8))
