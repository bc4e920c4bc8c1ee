"""The trimeter, the choliamb and the trochaic tetrameter."""

import pytest
from support import IL_1_1, IL_1_2, TRIMETERS, annotated, feet, first_line, lines, tei

from tei_scansion import scan, scan_lines


@pytest.mark.parametrize(
    ("verse", "metre", "met"),
    [
        ("μηδ’ ἐν νάπαισι Πηλίου πεσεῖν ποτε", "trimeter", "++|-+|-+|-+|-+|-x"),  # Med. 3
        ("κενταυροπληθῆ πόλεμον οὐκ ἐξήνυσα;", "trimeter", "++|-+|+--|-+|++|-x"),  # HF 1273: resolution
        ("θεοὺς μὲν αἰτῶ τῶνδ’ ἀπαλλαγὴν πόνων", "trimeter", "-+|-+|++|-+|x+|-x"),  # Ag. 1; Morpheus has ἀπαλλᾱγήν
        ("ἐγὼ οὔτ’ ἐμαυτὸν οὔτε σ’ ἀλγυνῶ. τί ταῦτ’", "trimeter", "-+|-+|-+|-+|-+|-x"),  # OT 332: synizesis
        ("ὦ Ζεῦ βασιλεῦ, τὸ χρῆμα τῶν νυκτῶν ὅσον·", "trimeter", "++|--+|-+|-+|++|-x"),  # Nub. 2: an anapaest
        ("ἀκούσαθ’ Ἱππώνακτος· οὐ γὰρ ἀλλ’ ἥκω", "choliamb", "-+|-+|++|-+|-+|+x"),  # Callimachus, Ia. 1.1
        ("ὦ βαθυζώνων ἄνασσα Περσίδων ὑπερτάτη,", "tetrameter", "+-|++|+-|+-|+-|+-|+-|x"),  # Pers. 155
    ],
)
def test_each_metre_is_found_and_marked(verse, metre, met):
    for choice in (metre, "all"):
        result = scan(verse, metre=choice)
        assert (result.status, result.metre, result.met) == ("scanned", metre, met)
    line = first_line(tei(lines(verse)), metre="all", syllables=True, caesura="element")
    assert ("".join(feet(line)), len(feet(line))) == (verse, met.count("|") + 1)


def test_an_anceps_that_nothing_decides_is_x():
    assert scan("πατρὸς γὰρ ἐσθλοῦ καὶ δόμων ἐπώνυμος", metre="trimeter").met.startswith("x+|")


def test_auto_marks_dactyls_only_and_names_the_metre():
    result = scan(TRIMETERS[0])
    assert (result.status, result.reason, result.detail) == ("skipped", "other-metre", "a trimeter")


@pytest.mark.parametrize(
    "verse", ["ὑμᾶς δ’ ὑβρίζειν οὐκ ἐχρῆν τοιάνδ’ ὕβριν.", "τῶν μὲν πιτνόντων, τῶν δὲ θραυσθέντων δίφρων"]
)
def test_a_heavy_trimeter_is_no_hexameter_of_spondees(verse):
    assert (scan(verse, metre="all").metre, scan(verse, metre="hexameter").met) == ("trimeter", None)


def test_one_trimeter_among_hexameters_is_a_fault():
    result = scan_lines([IL_1_1, TRIMETERS[0], IL_1_2], metre="all")[1]
    assert (result.status, result.detail.endswith("it would scan as a trimeter")) == ("failed", True)


def test_an_oracle_is_found_under_a_wrong_label():
    body = f'<div subtype="iambics"><sp>{lines(*TRIMETERS[:2], IL_1_1, IL_1_2, *TRIMETERS[2:])}</sp></div>'
    assert "".join(line.scansion.metre[0] for line in annotated(tei(body), metre="all").lines) == "tthhtt"


def test_iambics_elsewhere_in_the_file_hide_no_broken_verse():
    epigram = lines("οὐ βροτὸς ὁ γλύπτας· οἵαν", "δέ σε Βάκχος ἐραστὰς", "εἶδεν ὑπὲρ πέτρας ἔξεσε κεκλιμέναν.")
    found = annotated(tei(f"<div>{epigram}</div><div>{lines(*TRIMETERS * 8)}</div>")).lines
    assert [line.scansion.status for line in found[:4]] == ["failed", "failed", "scanned", "skipped"]


def test_a_last_syllable_that_two_words_share_is_still_an_anceps():
    assert scan("μηδ’ ἐν νάπαισι Πηλίου πεσεῖν τὸ μὴ οὐ", metre="trimeter").met == "++|-+|-+|-+|-+|-x"
