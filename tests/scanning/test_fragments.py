"""Incomplete verses: gaps, typed lacunae, lone parts and quotations."""

import pytest
from support import BROKEN, IL_1_1, IL_1_2, IL_1_4, MET_1_1, TRIMETERS, annotated, feet, first_line, lines, shared, tei

from tei_scansion import Options, check, scan, scan_lines

GAP = '<gap reason="lost"/>'


def last_of(*verses, **options):
    return annotated(tei(lines(*verses)), **options).lines[-1].scansion


@pytest.mark.parametrize(
    ("verse", "met", "texts"),
    [
        (f"{GAP} Ἀχαιοῖς ἄλγε’ ἔθηκε,", "?|?|?|++|+--|+x", ["χαιοῖς ", "ἄλγε’ ἔ", "θηκε,"]),
        (f"πολλὰς δ’ ἰφθίμους ψυ{GAP}", "++|++|?|?|?|?", ["πολλὰς ", "δ’ ἰφθί"]),
        (f"μῆνιν ἄειδε {GAP} Ἀχιλῆος", "+--|?|?|?|?|+x", ["μῆνιν ἄ", "λῆος"]),
        (f"μῆνιν ἄειδε θεὰ Πη{GAP}ηϊάδεω Ἀχιλῆος", "+--|+--|?|?|+--|+x", ["μῆνιν ἄ", "ειδε θε", "δεω Ἀχι", "λῆος"]),
    ],
)
def test_the_certain_feet_are_marked(verse, met, texts):
    line = first_line(tei(lines(verse)))
    assert (line.get("met"), line.get("ana"), feet(line)) == (met, "#scansion.partial #scansion.lacuna", texts)


@pytest.mark.parametrize(
    "lacuna", ["[---]", "[- - -]", "[. . .]", "[...]", "…", "...", "* * *", "[ca. 12]", "⟨⏑–––⏑⏑–⟩", "⏑ – ⏕ – ⏕ –"]
)
def test_a_typed_lacuna_is_a_gap(lacuna):
    result = scan(f"μῆνιν ἄειδε {lacuna} Ἀχιλῆος")
    assert (result.status, result.reason, result.met) == ("partial", "lacuna", "+--|?|?|?|?|+x")
    assert "".join(result.feet) == result.text
    assert [syllable.text for syllable in result.syllables] == ["μῆ", "νιν ", "ἄ", "λῆ", "ος"]


@pytest.mark.parametrize(
    "verse", ["πατ[. . .] τε σῷ μέγα πῆμα πόληΐ τε παντί τε δήμῳ,", "ἤματι τῷ ὅτε ... βροτοῦ ἀνέρος ἔμβαλον εὐνῇ."]
)
def test_what_is_left_is_not_forced_into_a_whole_verse(verse):
    assert scan(verse).status == "partial"


def test_text_that_fits_in_several_places_has_no_pattern_unless_an_extent_places_it():
    middle = "ἄειδε θεὰ Πηληϊάδεω"
    assert (last_of(IL_1_2, f"{GAP} ἔννεπε μοῦσα {GAP}").status, last_of(IL_1_2, f"{GAP} ἔννεπε μοῦσα {GAP}").met) == (
        "partial",
        None,
    )
    sized = '<gap reason="lost" quantity="{}" unit="character"/>'
    assert last_of(IL_1_2, f"{sized.format(8)} ἔννεπε μοῦσα {sized.format(21)}").met == "?|+--|?|?|?|?"
    assert last_of(IL_1_2, f"{sized.format(20)} ἔννεπε μοῦσα {sized.format(9)}").met == "?|?|?|+--|?|?"
    assert last_of(IL_1_2, f"{GAP} {middle} {GAP}").status == "partial"


def test_a_gap_or_an_ellipsis_beside_a_whole_verse_changes_nothing():
    assert [last_of(verse).met for verse in (f"{GAP} {IL_1_1}", f"{IL_1_1} …")] == [MET_1_1] * 2


def test_many_gaps():
    result = last_of(IL_1_4, f"μῆνιν ἄειδε {GAP} ὰ {GAP} λη {GAP} ά {GAP} ω {GAP} Ἀχιλῆος")
    assert (result.status, result.met[:4], result.met[-3:]) == ("partial", "+--|", "|+x")


def test_a_part_without_its_fellows():
    body = f'{lines(IL_1_1)}<l part="F">Ἀχαιοῖς ἄλγε’ ἔθηκε,</l><l part="I">ἡρώων, αὐτοὺς δὲ</l>'
    assert [line.scansion.met for line in annotated(tei(body)).lines[1:]] == ["?|?|?|++|+--|+x", "++|++|?|?|?|?"]


def test_a_short_line_without_a_sign_of_damage_fails():
    assert [last_of(IL_1_1, verse).status for verse in (BROKEN, "Ἀχαιοῖς ἄλγε’ ἔθηκε,")] == ["failed"] * 2


def test_a_fragment_of_a_trimeter():
    assert last_of(*TRIMETERS[:2], f"{GAP} Πηλίου πεσεῖν ποτε", metre="all").met == "?|?|?|-+|-+|-x"


def quoted(*verses, **options):
    source = tei(f"<p>λέγει <quote>{lines(*verses)}</quote> καὶ τὰ ἑξῆς.</p>")
    return [(line.scansion.status, line.scansion.met) for line in annotated(source, **options).lines]


def test_prose_quotes_the_end_of_a_verse_and_the_start_of_another():
    assert quoted("πολλῶν ἀντάξιος ἄλλων") == [("partial", "?|?|?|++|+--|+x")]
    assert [status for status, _ in quoted("Ἀχαιοῖς ἄλγε’ ἔθηκε,", BROKEN, "ἡρώων, αὐτοὺς")] == [
        "partial",
        "failed",
        "partial",
    ]


def test_prose_quotes_a_lone_pentameter_trimeter_or_line_of_lyric():
    assert quoted("Ἑλλάδιον Κᾶρες στῆσαν ἀμειβόμενοι·") == [("scanned", "+--|++|+|+--|+--|x")]
    assert quoted(TRIMETERS[2], metre="all") == [("scanned", "++|-+|-+|-+|-+|-x")]
    assert quoted("ἀναξιφόρμιγγες ὕμνοι, τίνα θεόν, τίν’ ἥρωα", metre="all") == [("skipped", None)]


def shaped(shape, attribute="met"):
    return f'<seg {attribute}="{shape}">{GAP}</seg>'


@pytest.mark.parametrize(
    ("verse", "met"),
    [
        (f"{shaped('+--+--')} μοῦσα πολύτροπον {shaped('+--+x')}", "?|?|+--|+--|?|?"),
        (f"{shaped('+--')} μοῦσα πολύτροπον {GAP}", "?|+--|+--|?|?|?"),
        (f"{GAP} μοῦσα πολύτροπον {shaped('+±', 'real')}", "?|?|?|+--|+--|?"),
        (f"{shaped('+')} ἀπαμειβόμενος προσέφη {shaped('--+--+x')}", "?|+--|+--|?|?|?"),
        (f"{shaped('-uu')} μοῦσα πολύτροπον {GAP}", "?|+--|+--|?|?|?"),
        ("– ⏑ ⏑ | – ⏕ μοῦσα πολύτροπον [---]", "?|?|+--|+--|?|?"),
        ("[---] μοῦσα πολύτροπον [– ×]", "?|?|?|+--|+--|?"),
        ("[-˘˘] μοῦσα πολύτροπον …", "?|+--|+--|?|?|?"),
        ("Ἀτρεΐδης· ⏑ γὰρ ἦλθε θοὰς ἐπὶ νῆας Ἀχαιῶν", "+--|?|+--|+--|+--|+x"),
        ("Ἀτρεΐδης· ∪ γὰρ ἦλθε θοὰς ἐπὶ νῆας Ἀχαιῶν", "+--|?|+--|+--|+--|+x"),
    ],
)
def test_the_shape_of_a_gap_places_the_rest(verse, met):
    result = last_of(IL_1_1, verse)
    assert (result.status, result.met) == ("partial", met)


@pytest.mark.parametrize("gap", [shaped("-+"), shaped("+--+"), "⏑ –", "[– ⏑]"])
def test_a_shape_that_cannot_stand_there_is_flagged(gap):
    result = last_of(IL_1_1, f"πολλῶν δ’ ἀνθρώπων ἴδεν {gap} καὶ νόον ἔγνω")
    assert (result.status, result.reason, result.met) == ("failed", "lacuna", None)
    assert result.detail.endswith("cannot stand there; the metre needs –⏕")


@pytest.mark.parametrize("start", ["ἐπ’ ἐμῇ παράκοιτι", "πίστιν διένειμα", "ἔπεα πτερόεντα", "τὸν ἐμὸν πόσιν"])
def test_no_foot_rests_on_a_rare_licence(start):
    result = last_of(IL_1_1, f"{start} {GAP}")
    assert (result.status in ("partial", "failed"), result.met) == (True, None)


def test_a_rare_licence_leaves_the_feet_beyond_the_gap():
    assert last_of(IL_1_1, f"ἐπ’ ἐμῇ παράκοιτι {GAP} ἄλγε’ ἔθηκε").met == "?|?|?|?|+--|+x"


@pytest.mark.parametrize(
    ("verse", "word", "needed"),
    [
        ('πολλῶν δ’ ἀνθρώπων ἴδεν <supplied reason="lost">πόλεις</supplied> καὶ νόον ἔγνω', "πόλεις", "–⏕"),
        ('πολλῶν δ’ ἀνθρώπων ἴδεν π<supplied reason="lost">όλεις</supplied> καὶ νόον ἔγνω', "πόλεις", "–⏕"),
        ("πολλῶν δ’ ἀνθρώπων ἴδεν [πόλεις] καὶ νόον ἔγνω", "πόλεις", "–⏕"),
        ("[πολλῶν] δ’ ἀνθρώπων ἴδεν ἄστεα καὶ νόον ⟨ἔμαθεν⟩", "ἔμαθεν", "–×"),
        ('<supplied reason="lost">Τηλεμάχοιο</supplied> δ’ ἀνθρώπων ἴδεν ἄστεα καὶ νόον ἔγνω', "Τηλεμάχοιο", "–⏕"),
    ],
)
def test_a_verse_that_fails_for_its_supplement_blames_that(verse, word, needed):
    [finding] = check(tei(lines(IL_1_1, verse)).encode())
    assert (finding.status, finding.word) == ("failed", word)
    assert finding.detail == f"the supplement {word} does not fit the metre, which needs {needed} there"
    assert all(word in mend.printed for mend in finding.mends)


def test_a_supplement_is_not_blamed_for_a_fault_elsewhere():
    result = last_of(IL_1_1, '<supplied reason="lost">πολλῶν</supplied> δ’ ἀνθρώπων ἴδεν πόλεις καὶ νόον ἔγνω')
    assert (result.status, "supplement" in result.detail) == ("failed", False)


@pytest.mark.parametrize("verse", ["σωφ[ρο]σύνην τιμῶσα", "πολλῶν δ’ ἀνθρώπων [ἴδεν]", "[τόν]"])
def test_a_supplement_is_not_blamed_for_half_a_verse_that_is_missing(verse):
    result = scan(verse)
    assert (result.status, "supplement" in result.detail) == ("failed", False)


def test_the_shape_of_another_gap_shows_what_a_wrong_one_should_be():
    result = last_of(IL_1_1, f"{shaped('+--+--+---')} αὐτῷ τύμβον {shaped('-+±')}")
    assert result.detail.endswith("cannot stand there; the metre needs –⏕–⏕–⏕")


@pytest.mark.parametrize(
    "lost",
    [
        *("[.]", "..", "**", "⋯", "___", "+++", "■", "· · ·", " \u0323", "[]", "⟨ ⟩", "⟦...⟧", "(lacuna)"),
        *("[- 2 -]", "[.2]", "[ca. 2 litt.]", "[-ca.?-]", "[?]"),
        *('<seg met="-"/>', '<seg met="-"><space/></seg>', "<unclear><desc>traces</desc></unclear>"),
        *('<supplied reason="lost"><!-- ? --></supplied>', "<damage><note>a hole</note></damage>"),
    ],
)
def test_a_lost_syllable_is_not_passed_over_where_the_rest_would_scan(lost):
    result = last_of(IL_1_1, f"Ἀτρεΐδης· {lost} γὰρ ἦλθε θοὰς ἐπὶ νῆας Ἀχαιῶν")
    assert (result.status, result.reason) in [("partial", "lacuna"), ("doubtful", "beside-gap")]


@pytest.mark.parametrize("scheme", ["-uu", "- u u", "[–υυ]", "[- v v]", "– ᴗ ᴗ", "‒ ⌣ ⌣"])
def test_a_shape_in_improvised_signs(scheme):
    result = scan(f"πολλῶν δ’ ἀνθρώπων ἴδεν {scheme} καὶ νόον ἔγνω")
    assert (result.met, [gap.shape for gap in result.gaps]) == ("++|++|+--|?|+--|+x", ["+--"])


@pytest.mark.parametrize("sign", [" (?)", "[1]", " [12]", " [3-4]", " —", " --", " vac.", " (vacat)", " vv"])
def test_doubts_numbers_and_blank_space_are_no_gaps(sign):
    [result] = scan_lines([IL_1_4.replace("αὐτοὺς", "αὐτοὺς" + sign)])
    assert (result.status, result.gaps) == ("scanned", ())


@pytest.mark.parametrize("damaged", ["[– ⏑ ⏑ καὶ]", "[... καὶ]", "[ἄστεα ...]", "[ἄστεα –⏑]"])
def test_a_gap_that_shares_the_brackets_of_a_supplement_is_one_gap(damaged):
    [result] = scan_lines([f"πολλῶν δ’ ἀνθρώπων ἴδεν {damaged} νόον ἔγνω"])
    assert len(result.gaps) == 1


@pytest.mark.parametrize(("typed", "extent"), [("[.....]", (5, 5)), (" \u0323 \u0323", (2, 2)), ("[...]", None)])
def test_a_dot_stands_for_a_letter(typed, extent):
    assert [gap.extent for gap in scan(f"μῆνιν ἄειδε θεὰ Πη{typed} Ἀχιλῆος").gaps] == [extent]


def test_an_erasure_that_cannot_be_read_is_a_gap():
    result = last_of(IL_1_1, f'πολλῶν δ’ ἀνθρώπων ἴδεν <del rend="erasure">{GAP}</del> καὶ νόον ἔγνω')
    assert (result.status, result.met) == ("partial", "++|++|+--|?|+--|+x")


def test_a_date_in_prose_is_not_doubted_for_its_numerals():
    found = check(shared("inscriptions/ISic000880.xml").read_bytes(), Options(lines="lb"))
    assert [finding.reference for finding in found] == ["1", "2"]  # These two are one hexameter.


def test_lines_of_stone_inside_a_verse_get_a_notice():
    edition = annotated(tei("<l><lb/>μῆνιν ἄειδε θεὰ <lb/>Πηληϊάδεω Ἀχιλῆος</l>"), lines="lb")
    assert any("use --lines l" in notice for notice in edition.notices)


def test_a_supplement_in_plain_text_is_blamed():
    assert scan("πολλῶν δ’ ἀνθρώπων ἴδεν [πόλεις] καὶ νόον ἔγνω").word == "πόλεις"
