"""What the model knows of words and poets, and the names of licences."""

import pytest
from support import IL_1_1

from tei_scansion import scan, scan_lines
from tei_scansion.greek.junctions import junctions
from tei_scansion.greek.letters import read_word
from tei_scansion.greek.syllables import vowel_runs

NONNUS = [
    "εἰπέ, θεά, Κρονίδαο διάκτορον αἴθοπος εὐνῆς,",
    "νυμφιδίῳ σπινθῆρι μογοστόκον ἄσθμα κεραυνοῦ,",
    "καὶ στεροπὴν Σεμέλης θαλαμηπόλον· εἰπὲ δὲ φύτλην",
]


@pytest.mark.parametrize(
    ("verse", "variant"),
    [
        ("πᾶν δ’ εὖ λειήνας χρυσέην ἐπέθηκε κορώνην.", "SSSDD"),  # Il. 4.111
        ("ὄφρα τις ἐρρίγῃσι καὶ ὀψιγόνων ἀνθρώπων", "DSDDS"),  # Il. 3.353
        ("τὸν τῶν κλεπτόντων μανύτορα Φοῖβον ἔκλεψεν", "SSSDD"),
        ("ἁ βάκχα Παρία μέν, ἐνεψύχωσε δ’ ὁ γλύπτας", "SDDSD"),
        ("Μάντικλός μ’ ἀνέθε̄κε ϝεκᾱβόλο̄ι ἀργυροτόξσο̄ι", "SDDDD"),
        ("πολλάκι γάρ σεο πατρὸς ἐνῐ̀ μεγάροισιν ἄκουσα", "DDDDD"),
    ],
)
def test_sound_verses(verse, variant):
    result = scan(verse)
    assert (result.status, result.variant.letters) == ("scanned", variant)


@pytest.mark.parametrize(
    ("verse", "variant"),
    [("Βορέης καὶ Ζέφυρος, τώ τε Θρῄκηθεν ἄητον", "SDSSD"), ("ὅν ῥά τ’ ἔναυλος ἀποέρσῃ χειμῶνι περῶντα.", "DDSSD")],
)
def test_homers_irregular_verses_are_not_refused(verse, variant):
    assert scan(verse).variant.letters == variant


@pytest.mark.parametrize(
    ("verse", "spellings", "variant"),
    [
        ("ἥ τ’ ἔριν Ἀτρ{}δῃσι μετ’ ἀμφοτέροισιν ἔθηκε.", ("εί", "εΐ", "ει"), "DDDDD"),
        ("χάζεο, Πηλ{}δη, Τρώων ἑκάς, οὐ γὰρ ἔοικεν", ("εί", "εΐ"), "DDSDD"),
        ("ἐκ πολέμου ἀνιόντα καὶ ἐκ δη{}ων μάλα πολλῶν", ("ί", "ΐ"), "DDDDD"),
    ],
)
def test_disputed_vowels_are_apart_whatever_the_spelling(verse, spellings, variant):
    results = [scan(verse.format(spelling)) for spelling in spellings]
    assert {(result.status, result.variant.letters) for result in results} == {("scanned", variant)}


def test_a_spondaic_fifth_is_sound_in_homer_and_suspect_in_nonnus():
    verse = "ἁζόμενοι Διὸς υἱὸν ἑκηβόλον Ἀπόλλωνα."
    assert scan_lines([IL_1_1, verse])[1].status == "scanned"
    result = scan_lines([*NONNUS * 12, verse, *NONNUS * 12])[36]
    assert (result.status, result.detail) == ("doubtful", "a pattern that this poet avoids")


def test_no_diphthong_is_parted_behind_an_accent_that_can_go_no_further_back():
    assert scan("οὔτε θεῶν πρότερος τὸν εἴσεται οὔτ’ ἀνθρώπων·").status == "scanned"  # Il. 1.548
    words = {spelling: read_word(spelling) for spelling in ("εἴσεται", "ἧμαι", "πίφαυσκε", "ἄχει", "γήραι", "ημαι")}
    free = [spelling for spelling, word in words.items() if not junctions(word, vowel_runs(word))[-1].printed]
    assert free == ["ἄχει", "γήραι", "ημαι"]


def test_a_dative_in_ei_may_be_parted_but_not_a_verb_or_a_monosyllable():
    assert scan("ἡ δ’ ἄχει οὗ παιδὸς ἀπέφθιτο κυδαλίμοιο,").variant.letters == "DSDDD"  # Od. 15.358
    assert scan("θεινομένου ῥαίοιτο πρὸς οὔδει, κὰδ δέ κ’ ἐμὸν κῆρ").variant.letters == "DSDDD"  # Od. 9.459
    assert scan("ἁζόμενοι· ᾤκει γὰρ ἐν ἄλσει δενδρήεντι").variant.letters == "DSDDS"  # Od. 9.200
    for word in ("εὕδει", "ἀλλ’ εἰ"):
        assert scan(f"θεινομένου ῥαίοιτο πρὸς {word} κὰδ δέ κ’ ἐμὸν κῆρ").variant.letters == "DSDSD"


def test_want_of_a_caesura_is_no_flag():
    result = scan("ὅς κε θεοῖς ἐπιπείθηται μάλα τ’ ἔκλυον αὐτοῦ.")  # Il. 1.218
    assert (result.status, result.main_caesura[0]) == ("scanned", "hephthemimeral")


@pytest.mark.parametrize(
    ("verse", "named", "not_named"),
    [
        ("ὣς εἰπὼν ὄτρυνε πάρος μεμαυῖαν Ἀθήνην,", set(), {"diaeresis", "synizesis"}),  # Il. 4.73
        ("ὀκτώ, ἀτὰρ μήτηρ ἐνάτη ἦν ἣ τέκε τέκνα·", {"hiatus"}, {"digamma"}),  # Il. 2.313
        ("ὣς ἔφατ’, ἔδεισεν δ’ ὃ γέρων καὶ ἐπείθετο μύθῳ·", {"digamma"}, {"lengthening"}),  # Il. 1.33
        ("καὶ τότε δὴ περὶ κῆρι Ποσειδάων ἐχολώθη", set(), {"contraction", "diaeresis"}),
        ("φραζέσθω νήεσσιν ἀλεξέμεναι δήιον πῦρ.", set(), {"diaeresis"}),  # Il. 9.347
    ],
)
def test_licences_have_their_right_names(verse, named, not_named):
    licences = set(scan(verse).licences)
    assert (named - licences, not_named & licences) == (set(), set())


def test_od_3_139_the_digamma_is_that_of_the_next_word():
    result = scan("οἱ δ’ ἦλθον οἴνῳ βεβαρηότες υἷες Ἀχαιῶν,")
    assert result.trace.strain(result.reading) == "digamma in οἴνῳ"


def test_a_vocative_lacks_no_movable_nu():
    assert scan("αὐτὸς δ’, ἀργυρότοξε, ἄναξ ἑκατηβόλ’ Ἄπολλον,").status == "scanned"  # h. Ap. 140


@pytest.mark.parametrize(
    "verse",
    ["ἄτερ καμάτοιο· φίλου δ’ ἐμνήσατο παιδὸς", "πολλὰ δὲ μερμήριζε κατὰ καὶ κατὰ θυμόν,"],
)
def test_a_verse_that_has_lost_a_word_does_not_pass_as_doric(verse):
    assert scan(verse).status != "scanned"


def test_the_upsilon_of_chryseos_is_long_in_homer_and_may_be_short_in_nonnus():
    assert "synizesis" in scan("χρυσέῳ ἀνὰ σκήπτρῳ, καὶ λίσσετο πάντας Ἀχαιούς,").licences  # Il. 1.15
    verse = "οὔ πω γὰρ χρυσέων ἑλίκων πλεκτοῖσι κορύμβοις"  # Dion. 11.515
    result = scan_lines([*NONNUS * 12, verse, *NONNUS * 12])[36]
    assert (result.status, result.variant.letters) == ("scanned", "SDDSD")


def test_a_long_vowel_of_the_stem_is_kept_before_a_synizesis():
    result = scan("τάων ἐκ πασέων κειμήλια πολλὰ καὶ ἐσθλὰ")  # Il. 9.330
    assert (result.status, result.variant.letters) == ("scanned", "SSSDD")
