from collections import Counter
from dataclasses import replace

import pytest
from support import IL_1_1, IL_1_2, IL_1_4, MET_1_1, MET_1_2, MET_1_4

from tei_scansion.greek.letters import read_word
from tei_scansion.lexicon.dictionary import Dictionary, form_of
from tei_scansion.metre.model import unpacked
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training import agreement, cross_validation, dictionary, morpheus, train
from tei_scansion.training.gold import GoldVerse


def form(spelling):
    return form_of(read_word(spelling))


def analysed(*rows):
    names = ("form", "spelling", "lemma", "parses", "dialects")
    return morpheus.entries(dict(zip(names, row, strict=True)) for row in rows)


@pytest.mark.parametrize(
    ("rows", "signs"),
    [
        ([("νίκη", "νῑ́κη", "νίκη", "N fem nom sg", "")], ".+.."),
        ([("ἵκετο", "", "ἵκω", "V 3rd sg", "ionic"), ("ἵκετο", "ῑ̔́κετο", "ἵκω", "V 3rd sg", "")], "?...."),
        ([("σφόδρα", "", "σφόδρα", "N", ""), ("σφόδρα", "σφόδρᾱ", "σφοδρός", "N fem nom dual", "")], ".....-"),
        ([("νίκ’", "νῑ́κα", "νικάω", "V pres imperat act 2nd sg", "")], ".+.."),
        ([("λέγει", "", "λέγω", "V pres ind act 3rd sg", "")], "....v"),
        ([("τέλει", "", "τέλος", "N neut dat sg", "")], "....d"),
        ([("κἄν", "ἄν", "ἄν", "N", "")], "..."),
    ],
)
def test_what_morpheus_says_of_each_letter(rows, signs):
    assert analysed(*rows)[form(rows[0][0])].analysis == signs


def test_only_forms_that_can_be_greek_are_counted():
    counted = dictionary.forms_in(["θεὰ θεά, ἐχθπά"])
    (entry,) = dictionary.entries({}, counted, Counter(), Counter())
    assert (entry.form, entry.epic, entry.is_analysed) == (form("θεά"), 2, False)


@pytest.mark.parametrize(
    ("seen", "agreed"), [({"+": 2}, ".+"), ({"+": 1}, ""), ({"+": 9, "-": 1}, ""), ({"+": 99, "-": 1}, ".+")]
)
def test_the_verses_must_bear_morpheus_out(seen, agreed):
    entry = analysed(("νίκη", "νῑ́κη", "νίκη", "N fem nom sg", ""))[form("νίκη")]
    assert agreement.agreed(entry, {entry.form: {1: Counter(seen)}}) == agreed


def test_nothing_of_a_held_out_book_is_in_the_dictionary_or_the_cues():
    books = {"iliad1": (IL_1_1, MET_1_1), "iliad2": (IL_1_2, MET_1_2), "iliad3": (IL_1_4, MET_1_4)}
    verses = [GoldVerse(f"{book}:{n}", *verse, ()) for book, verse in books.items() for n in range(5)]
    morpheus_says = analysed(("θεά", "θεᾱ́", "θεά", "N fem nom sg", ""))
    counted = dictionary.forms_in(verse.text for verse in verses)
    small = Dictionary.of(dictionary.entries(morpheus_says, counted, Counter(), Counter()))
    material = train.gather(verses, train.Texts())
    material = material._replace(untaught=Scanner(replace(material.untaught.model, dictionary=small)))
    first, second, *_ = cross_validation.folds(verses)
    assert (list(first), list(second)) == (["iliad1"], ["iliad2"])

    without, with_it = (cross_validation.model_without(books, material, verses) for books in (first, second))
    assert ("μηνιν" in without.dictionary, "μηνιν" in with_it.dictionary) == (False, True)
    assert without.dictionary.get(form("θεά")) == morpheus_says[form("θεά")]
    assert with_it.dictionary.get(form("θεά")).agreed == "..+"
    knows = [any("^θεΑ" in cue for cue in unpacked(model.evidence["length"])) for model in (without, with_it)]
    assert knows == [False, True]
