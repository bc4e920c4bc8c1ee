import unicodedata

import pytest
from support import IL_1_1, IL_1_2, IL_1_4, MET_1_1, MET_1_2, MET_1_4

from tei_scansion import scan
from tei_scansion.greek import junctions, syllables
from tei_scansion.greek.letters import Mark, read_word
from tei_scansion.greek.vowels import vowel_kinds


def nuclei(spelling):
    word = read_word(spelling)
    runs = syllables.vowel_runs(word)
    return word, syllables.nuclei(runs, tuple(j.at for j in junctions.junctions(word, runs) if j.joined))


@pytest.mark.parametrize("form", ["NFC", "NFD", "NFKC", "NFKD"])
def test_any_normal_form(form):
    assert scan(unicodedata.normalize(form, IL_1_1)).met == MET_1_1


@pytest.mark.parametrize("apostrophe", ["'", "ʼ", "᾽", "᾿", "\N{COMBINING COMMA ABOVE}", "´"])
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_any_apostrophe(apostrophe, form):
    result = scan(unicodedata.normalize(form, IL_1_2.replace("’", apostrophe)))
    assert (result.met, result.cost) == (MET_1_2, scan(IL_1_2).cost)


@pytest.mark.parametrize(
    "verse",
    [
        IL_1_4.upper(),
        IL_1_4.replace("σ", "ϲ").replace("ς", "ϲ"),
        IL_1_4.replace("ώ", "\N{GREEK SMALL LETTER OMEGA WITH OXIA}"),
        IL_1_4.replace(" ", "\N{NO-BREAK SPACE}"),
        "“ἡρώων, αὐ[τοὺ]ς δὲ ⟨ἑ⟩λώ\N{COMBINING DOT BELOW}ρια †τεῦχε† κύνεσσιν” 4",
    ],
)
def test_case_sigma_and_editorial_signs(verse):
    result = scan(verse)
    assert (result.status, result.met) == ("scanned", MET_1_4)
    assert "".join(result.feet) == verse


def test_vowels_stay_apart_across_an_apostrophe_without_space():
    assert scan(IL_1_2.replace("’ ", "’")).met == MET_1_2


def test_every_letter_keeps_its_offset():
    word = read_word(unicodedata.normalize("NFD", "τ[ῷ]δε"))
    assert (word.letters, list(word.offsets)) == ("τωιδε", [0, 2, 4, 6, 7])
    assert word.marks[1:3] == (Mark.CIRCUMFLEX, Mark.SUBSCRIPT)


def test_a_letter_is_never_parted_from_its_marks():
    assert not any(unicodedata.combining(s.text[0]) for s in scan(unicodedata.normalize("NFD", IL_1_1)).syllables)


@pytest.mark.parametrize(
    ("spelling", "vowels"),
    [("πάϊς", "α ι"), ("παῖς", "αι"), ("ἐύς", "ε υ"), ("Εὔιος", "ευ ι ο"), ("θυμῶι", "υ ωι"), ("῎Αιδος", "α ι ο")],
)
def test_diaeresis_and_the_place_of_the_accent_part_vowels(spelling, vowels):
    word, found = nuclei(spelling)
    assert [word.letters[start:end] for start, end in found] == vowels.split()


@pytest.mark.parametrize(
    ("spelling", "kinds"),
    [
        ("μοῦσα", ["circumflex", "short-by-accent"]),
        ("χώρα", ["long-vowel", "long-by-accent"]),
        ("οὔτις", ["diphthong", "dichronon"]),
        ("φίλος", ["short-by-accent", "short-vowel"]),
        ("κἀγώ", ["crasis", "long-vowel"]),
    ],
)
def test_what_accents_prove(spelling, kinds):
    assert vowel_kinds(*nuclei(spelling)) == kinds


def test_latin_look_alike_is_read_and_reported():
    result = scan(IL_1_1.replace("ος", "oς"))
    assert (result.status, result.reason, result.met) == ("doubtful", "suspect-letter", MET_1_1)


def test_latin_debris_is_passed_over_and_reported():
    result = scan(IL_1_1 + " [cite: 12]")
    assert (result.reason, result.met) == ("suspect-letter", MET_1_1)


@pytest.mark.parametrize("text", ["arma virumque cano, Troiae qui primus ab oris", "Sing (O goddess) and/or tell", "A"])
def test_other_languages_are_skipped(text):
    assert scan(text).reason == "not-greek"
