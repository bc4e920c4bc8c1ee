import pytest
from support import IL_1_1, OD_1_1, ROOT, TRIMETERS, shared

from tei_scansion import Options, scan
from tei_scansion.edition.edition import read_edition
from tei_scansion.verse.laws import LAWS


@pytest.mark.parametrize("law", LAWS.values(), ids=LAWS)
def test_each_law_is_in_the_manual_with_a_verse_that_breaks_it(law):
    assert law.name in scan(law.verse, metre=next(iter(law.sedes))).breaches
    row = f"| `{law.name}` | {law.sentence} | {law.verse} ({law.citation}) |"
    assert row in (ROOT / "docs/rules.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("verse", "caesura"),
    [
        ("νηυσὶν ἐπικρατέως, οἳ δὲ ῥηγμῖνι θαλάσσης", "penthemimeral"),  # Il. 16.67: οἳ is no enclitic
        ("οὐτήσω τὸν Ἔρωτα; πόθεν πτερόεντα κιχήσω;", "trochaic"),  # Dion. 34.66: πόθεν asks
        ("οὐτήσω τὸν Ἔρωτα πόθεν πτερόεντα κιχήσω", "trochaic"),
        ("οὐτήσω τὸν Ἔρωτά ποθεν πτερόεντα κιχήσω", "hephthemimeral"),
        ("ἡρώων, αὐτοὺς δὲ ἑλώρια τεῦχε κύνεσσιν", "trochaic"),
        ("ΗΡΩΩΝ ΑΥΤΟΥΣ ΔΕ ΕΛΩΡΙΑ ΤΕΥΧΕ ΚΥΝΕΣΣΙΝ", "trochaic"),
        ("h(rw/wn, au)tou\\s de\\ e(lw/ria teu=xe ku/nessin", "trochaic"),
    ],
)
def test_the_main_caesura_parts_no_word_from_its_appositive(verse, caesura):
    assert scan(verse).main_caesura[0] == caesura


@pytest.mark.parametrize(
    ("verse", "ends"),
    [
        (IL_1_1, (2.5, 4.5, 6, 10)),
        (OD_1_1, (3, 5, 6.5, 9, 11)),
        ("ἥν τινά οἱ Κρονίδης ἐπὶ γούνασι θῆκε θεάων", (4, 6, 9, 10.5)),  # οἱ is the pronoun, ἐπὶ leans forward
        ("ἥν τινα καὶ Κρονίδης ἔπι γούνασι θῆκε θεάων", (3, 7, 9, 10.5)),  # ἔπι leans back
    ],
)
def test_word_ends_are_those_of_groups(verse, ends):
    assert scan(verse).word_ends == ends


@pytest.mark.parametrize(
    ("verse", "breach"),
    [
        ("ἔρχομ’ ἔχων ἐπὶ νῆας, ἐπεί κε κάμω πολεμίζων.", True),  # Il. 1.168: after an enclitic
        ("οἵ κέ με τιμήσουσι, μάλιστα δὲ μητίετα Ζεύς.", False),  # Il. 1.175: before δέ
        ("καὶ βάλεν, οὐδ’ ἀφάμαρτε, τυχὼν δὲ κατ’ ἀσπίδα δῖον", False),  # after another monosyllable
    ],
)
def test_hermanns_bridge_after_schein(verse, breach):
    result = scan(verse)
    assert (result.breaches_hermann, "hermann" in result.breaches) == (breach, breach)


def test_a_trimeter_has_its_own_caesurae_and_law():
    result = scan(TRIMETERS[0], metre="trimeter")
    assert (result.main_caesura, result.breaches) == (("penthemimeral", 5), ())


def test_porsons_bridge_holds_before_enclitics_in_a_row():
    assert scan("ἔμπρησον, ὦ γενναῖε· κἀγώ τοί ποτε", metre="trimeter").breaches == ()  # Soph. Phil. 801


def shares(name, laws):
    edition = read_edition(shared(f"editions/{name}.xml").read_bytes(), Options(), name)
    verses = [result for _, result in edition.scanned if result.reading]
    return [sum(law in result.breaches for result in verses) for law in laws], len(verses)


@pytest.mark.slow
def test_homer_and_nonnus_are_as_the_handbooks_say():
    laws = ("naeke", "meyer-1", "hermann")
    (*homer, hermann), in_iliad = shares("iliad", laws)
    (*nonnus, _), in_dionysiaca = shares("nonnus-dionysiaca", laws)
    assert abs(hermann - 41) <= 4
    for early, late in zip(homer, nonnus, strict=True):
        assert 0.02 < early / in_iliad < 0.08
        assert late / in_dionysiaca < early / in_iliad / 5
