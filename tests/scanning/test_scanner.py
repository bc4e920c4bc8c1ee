import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import AMBIGUOUS, BROKEN, DACTYLS, IL_1_1, IL_1_2, IL_1_4, MET_1_1, MET_1_4, OD_1_1

from tei_scansion import InputError, scan
from tei_scansion.base.memo import Memo
from tei_scansion.metre.notation import read_pattern
from tei_scansion.metre.patterns import VARIANTS


@pytest.mark.parametrize("model", ["default", "paper"])
def test_il_1_1_synizesis(model):
    result = scan(IL_1_1, model=model)
    assert result.met == MET_1_1
    assert result.feet == ("μῆνιν ἄ", "ειδε θε", "ὰ Πη", "ληϊά", "δεω Ἀχι", "λῆος")
    assert (result.variant.index, result.variant.letters) == ("12", "DDSDD")


def test_the_paper_model_reaches_synizesis_through_every_stage():
    assert scan(IL_1_1, model="paper").states[-4:] == ("plausibility_check", "vowel_by_vowel", "synizesis", "success")


def test_od_1_4_the_local_search_settles_it():
    assert scan("πολλὰ δ’ ὅ γ’ ἐν πόντῳ πάθεν ἄλγεα ὃν κατὰ θυμόν").states == (
        "syllabified",
        "foot_2_needs_1",
        "plausibility_check",
        "success",
    )


@pytest.mark.parametrize(
    ("verse", "syllables"),
    [
        ("πολλὰς δ’ ἰφθίμους ψυχὰς Ἄϊδι προΐαψεν", "πολ|λὰς |δ’ ἰφ|θί|μους |ψυ|χὰς |Ἄ|ϊ|δι |προ|ΐ|α|ψεν"),
        (OD_1_1, "ἄν|δρα |μοι |ἔν|νε|πε, |μοῦ|σα, |πο|λύτ|ρο|πον, |ὃς |μά|λα |πολ|λὰ"),
        (
            "ἂψ δ’ ἑτέρωσ’ ἐκλίθη· τὸ δ’ ἐπὶ χθονὸς ἐξέχυθ’ ὕδωρ.",
            "ἂψ |δ’ ἑ|τέ|ρωσ’ |ἐ|κλί|θη· |τὸ |δ’ ἐ|πὶ |χθο|νὸς |ἐ|ξέ",
        ),
    ],
)
def test_where_syllables_end(verse, syllables):
    assert "|".join(syllable.text for syllable in scan(verse).syllables).startswith(syllables)


@pytest.mark.parametrize(
    ("verse", "reason", "detail"),
    [
        (BROKEN, "too-short", "about two syllables too few"),
        (IL_1_4 + " κραίνων", "too-long", "breaks at κραίνων"),
        ("ἄειδε μῆνιν θεὰ Ἀχιλῆος Πηληϊάδεω", "unmetrical", "breaks at ἄειδε"),
        ("ἄειδε μῆνιν θεὰ ἄειδε μῆνιν θεὰ [. . .] Ἀχιλῆος θεὰ", "lacuna", "fits nowhere"),
        (f"{IL_1_1} / {IL_1_2}", "too-long", "two verses on one line; the second starts at οὐλομένην"),
        (f"Θύρσις: {IL_1_2}", "too-long", "Θύρσις seems to be a speaker's name"),
        ("μῆνιν ἄειδε " * 100_000, "too-long", "far more"),
        ("δ’", "too-short", "no vowel"),
    ],
    ids=range(8),
)
def test_a_verse_is_never_forced(verse, reason, detail):
    result = scan(verse)
    assert (result.status, result.reason, result.met, result.feet) == ("failed", reason, None, ())
    assert detail in result.detail


def test_od_3_180_a_close_rival_makes_a_verse_doubtful():
    result = scan(AMBIGUOUS)
    assert (result.status, result.reason) == ("doubtful", "close-rival")
    assert {result.met, result.rivals[0].met} == {DACTYLS, "+--|+--|+--|++|+--|+x"}
    assert (result.word, result.detail) == ("Ἄργει", "Ἄργει: three syllables or two")


def test_a_rare_licence_makes_a_verse_doubtful():
    result = scan(IL_1_4.replace("τεῦχε", "φέρε"))
    assert (result.status, result.detail) == ("doubtful", "lengthening in φέρε")


def test_words_have_sedes_and_shape():
    words = [(word.text, word.sedes, word.shape) for word in scan(IL_1_2).words]
    assert words[:4] == [("οὐλομένην", 1, "+--+"), ("ἣ", 4, "+"), ("μυρί’", 5, "+-"), ("Ἀχαιοῖς", 6.5, "-++")]


def test_caesurae_and_diaeresis():
    result = scan(OD_1_1)
    assert (result.caesurae, result.bucolic_diaeresis, result.spondaic_fifth) == (("trochaic",), True, False)
    assert scan(IL_1_4).caesurae == ("trithemimeral", "penthemimeral", "trochaic")
    assert scan("ἁζόμενοι Διὸς υἱὸν ἑκηβόλον Ἀπόλλωνα.").spondaic_fifth


def test_hermanns_bridge_is_breached_by_a_word_but_not_by_a_clitic():
    assert scan("Πηλεύς θήν μοι ἔπειτα γυναῖκα γαμέσσεται αὐτός.").breaches_hermann  # Il. 9.394
    assert not scan("Πηλεύς θήν μοι ἔπειτα γυναῖκά γε μάσσεται αὐτός.").breaches_hermann


def test_the_32_variants_are_indexed_by_their_spondees():
    assert len({variant.index for variant in VARIANTS.values()}) == 32
    assert all(variant.index[0] == str(variant.letters.count("S")) for variant in VARIANTS.values())


@pytest.mark.parametrize(
    "typed", ["SSDDD", "ssddds", "–– –– –⏑⏑ –⏑⏑ –⏑⏑ –×", "--|--|-uu|-uu|-uu|--", "++++ +-- +-- +-- +-"]
)
def test_patterns_as_people_type_them(typed):
    assert read_pattern(typed) == MET_1_4


@pytest.mark.parametrize("typed", ["", "hexameter", "+--|+--|+x", "-+|-+|-+|-+|-x"])
def test_what_is_no_pattern(typed):
    assert read_pattern(typed) is None


def test_a_wrong_metre_is_named():
    with pytest.raises(InputError, match="sapphic"):
        scan(IL_1_1, metre="sapphic")


def test_a_cache_is_bounded():
    cache = Memo(str, 10)
    assert [cache[n] for n in range(25)] == [str(n) for n in range(25)]
    assert len(cache) <= 10


@given(st.integers(0, len(IL_1_2)), st.text(max_size=4) | st.text("[]()†*?‿’᾿῾ͅ\u0313\u0304\u0306ϝo1 ", max_size=4))
def test_debris_never_breaks_the_result(at, debris):
    verse = IL_1_2[:at] + debris + IL_1_2[at:]
    result = scan(verse)
    if result.status == "partial":
        assert "".join(result.feet) in (verse, "")
    elif result.met:
        assert "".join(syllable.text for syllable in result.syllables) == verse
        assert all(syllable.text for syllable in result.syllables)
        assert result.words
    else:
        assert result.reason
