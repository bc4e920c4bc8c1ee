"""What is typed in a line beside the verse, or in the place of its lost parts."""

import unicodedata

import pytest
from support import DACTYLS, IL_1_1, IL_1_2, IL_1_4, MET_1_1, MET_1_4, OD_1_1, annotated, lines, tei

from tei_scansion import scan, scan_lines
from tei_scansion.greek.letters import read_word
from tei_scansion.scanning import preprocessing


def outcome(verse):
    result = scan(verse)
    words = [letters for word in result.words if (letters := read_word(word.text).letters)]
    return result.status, result.met, result.licences, words


@pytest.mark.parametrize(
    "aside",
    [
        *("(Θ 99)", "(α 409).", "(H 75),", "(Ω 185. ω 308)", "[Α 4]", "(Α4)", "(= Α 4-5)", "(Α 4 sq.)"),
        *(
            "(Il. 1.4)",
            "(Hom. Od. α 409)",
            "(fr. 12 N.²)",
            "(Ἰλ. Α 4)",
            "(Ἰλιάς Α, 4)",
            "[Hes. Op. 25]",
            "(cf. Il. I 4)",
        ),
        *(
            "(sic)",
            "(Il. VIII)",
            "(Hom. Θ)",
            "(Eur. Med.)",
            "Θ 99",
            "Il. 1.4",
            "εʹ",
            "ιεʹ",
            "ρκε΄",
            "μ\u0374",
            "ϛʹ",
            "ι̅ε̅",
            "α",
            "(α)",
            "b",
            "β",
        ),
    ],
)
def test_references_numerals_and_marks_after_the_verse(aside):
    assert outcome(f"{IL_1_4} {aside}") == outcome(IL_1_4)


@pytest.mark.parametrize(
    "aside", ["εʹ", "ιε'", "ε’", "Εʹ.", "κε´", "λʹ", "͵αʹ", "(εʹ)", "α)", "(Α 4)", "ε", "ιβ.", "κα)"]
)
def test_numerals_before_the_verse(aside):
    assert outcome(f"{aside} {IL_1_4}") == outcome(IL_1_4)


@pytest.mark.parametrize("aside", [" α", " b", " (α)", "(a)", "(α)", "ᵃ", "ᵝ", " (Θ 99)", " ιεʹ"])
def test_marks_inside_the_verse(aside):
    assert outcome(IL_1_4.replace("αὐτοὺς", "αὐτοὺς" + aside)) == outcome(IL_1_4)


@pytest.mark.parametrize("word", ["(ἑλώρια)", "[ἑλώρια 5]", "ἑλώρι(α)", "ἑλώρι[α]", "ἑλώ(ρ)ια"])
def test_words_in_brackets_are_read(word):
    assert outcome(IL_1_4.replace("ἑλώρια", word)) == outcome(IL_1_4)


def test_a_lone_letter_that_may_be_a_word_stays():
    assert scan(IL_1_2.replace("ἣ", "η")).reason == "suspect-word"
    assert " π εσών" in preprocessing.as_unicode("δούπησεν δὲ π εσών, ἀράβησε δὲ τεύχε’ ἐπ’ αὐτῷ")
    assert scan("πολλὰς δ ἰφθίμους ψυχὰς Ἄϊδι προΐαψεν").met == "++|++|++|+--|+--|+x"
    assert scan("ΟΥΛΟΜΕΝΗΝ Η ΜΥΡΙ’ ΑΧΑΙΟΙΣ ΑΛΓΕ’ ΕΘΗΚΕ").met == scan(IL_1_2).met


@pytest.mark.parametrize("letters", ["κ", "θς", "πρ"])
def test_consonants_that_are_no_word_make_no_position_in_silence(letters):
    assert scan(IL_1_4.replace("τεῦχε", f"{letters} τεῦχε")).reason == "suspect-word"


@pytest.mark.parametrize("word", ["ἑλώρια δ", "ἑλώρια{ς}", "ἑλώρια {καὶ}", "ἑλώ{ρι}ρια", "⟦δαῖτα⟧ ἑλώρια", "{ἑλώρια}"])
def test_marks_and_deleted_letters_that_would_change_the_metre(word):
    result = scan(IL_1_4.replace("ἑλώρια", word))
    assert (result.status, result.met) == ("scanned", MET_1_4)


def test_a_numeral_sign_that_is_typed_for_an_apostrophe():
    verse = "οἰωνοῖσί τε πᾶσι, Διὸς δ’ ἐτελείετο βουλή"
    assert outcome(verse.replace("’", "ʹ")) == outcome(verse)


@pytest.mark.parametrize("breathing", ["᾿", "’", "'", "ʼ", "᾽", " \u0313"])
def test_a_breathing_before_a_capital(breathing):
    assert outcome(IL_1_1.replace("Ἀ", breathing + "Α")) == outcome(IL_1_1)


@pytest.mark.parametrize("breathing", ["῾", "‘", "ʽ", " \u0314", "\u0314"])
def test_a_rough_breathing_before_a_capital(breathing):
    assert outcome(IL_1_4.replace("ἡ", breathing + "Η")) == outcome(IL_1_4)


@pytest.mark.parametrize("apostrophe", ["᾽", "᾿", "´"])
@pytest.mark.parametrize("form", ["NFKC", "NFKD"])
@pytest.mark.parametrize("space", [" ", ""])
def test_an_apostrophe_that_normalisation_has_taken_apart(apostrophe, form, space):
    for verse in IL_1_2, "πολλὰς δ’ ἰφθίμους ψυχὰς Ἄϊδι προΐαψεν":
        assert outcome(unicodedata.normalize(form, verse.replace("’ ", apostrophe + space))) == outcome(verse)


def test_prodelision_is_still_found():
    verse = "ἡρώων, αὐτοὺς δὴ ’λώρια τεῦχε κύνεσσιν"
    for typed in verse, unicodedata.normalize("NFKC", verse.replace("’", "᾽")):
        assert "prodelision" in scan(typed).licences


@pytest.mark.parametrize("sign", ["'", "’", "ʼ", "᾽", "ˈ"])
@pytest.mark.parametrize(
    ("verse", "pair"), [(OD_1_1, "τρ"), (OD_1_1, "λλ"), ("ἄγγελος ἦλθε θέουσ’ ἀπ’ Ὀλύμπου θωρήσσεσθαι", "γγ")]
)
def test_an_apostrophe_between_the_consonants_of_a_word(sign, verse, pair):
    assert outcome(verse.replace(pair, sign.join(pair))) == outcome(verse)


@pytest.mark.parametrize(
    "word", ["hελώρια", "hἑλώρια", "Hελώρια", "ͱελώρια", "⊢ελώρια", "[h]ελώρια", '<g type="heta"/>ελώρια', "ἑλώρhια"]
)
def test_heta_on_stone(word):
    verse = IL_1_4.replace("ἑλώρια", word).replace("αὐτοὺς", "hαυτοὺς").replace("κύν", "ϙύν")
    result = annotated(tei(f'<div type="edition"><l><lb/>{verse}</l></div>')).lines[0].scansion
    assert (result.status, result.met) == ("scanned", MET_1_4)


def test_a_latin_h_in_a_book_is_a_doubt():
    assert scan(IL_1_4.replace("ἑλώρια", "hελώρια")).reason == "suspect-letter"


BETA_CODE = "mh=nin a)/eide qea\\ *phlhi+a/dew *)axilh=os"


@pytest.mark.parametrize("escape", ["#1", "#2", "#3", "#4", "#5", "#400"])
def test_a_letter_in_an_escape_of_beta_code_is_a_doubt(escape):
    assert scan(BETA_CODE.replace("xil", f"xi{escape}l")).reason == "suspect-letter"


@pytest.mark.parametrize("verse", [f"#13 {BETA_CODE}", f"{BETA_CODE} #6", f"ie# {BETA_CODE}", f"{BETA_CODE} [1*a 1]1"])
def test_signs_numerals_and_references_in_beta_code(verse):
    assert (scan(verse).status, scan(verse).met) == ("scanned", MET_1_1)


def test_metrical_signs_in_beta_code():
    assert scan(BETA_CODE.replace("*)axilh=os", "%40%40%41%43")).status == "partial"


def statuses(*verses):
    return [result.status for result in scan_lines([IL_1_1, *verses, OD_1_1], metre="hexameter")[1:-1]]


START, END = "ἡρώων, αὐτοὺς δὲ ἑλ", "ρια τεῦχε κύνεσσιν"


@pytest.mark.parametrize(
    "verses",
    [
        [f"{START}["],
        [f"{START}[ώρια"],
        ["ἡρώων, αὐτοὺς δὲ ["],
        [f"]{END}"],
        [f"ἑλώ]{END}"],
        ["] τεῦχε κύνεσσιν"],
        ["]ν, αὐτοὺς δὲ ἑλώρια τε["],
        [f"{START}[", f"]{END}"],
        [f"{START}[ώρια", f"]{END}"],
        [f"{START}[ώρια", f"{START}[ώρια"],
        ["ἡρώ[ων], αὐτοὺς δὲ ἑλ["],
    ],
)
def test_an_open_bracket_at_the_edge_is_a_lacuna(verses):
    assert statuses(*verses) == ["partial"] * len(verses)


def test_brackets_with_a_fellow_hide_no_fault():
    short = "ἡρώων, αὐτοὺς δὲ ἑλώρια"
    assert statuses(f"[{short}", f"{short}]") == ["failed", "failed"]
    assert statuses(f"[{short}", IL_1_2, f"{short}]") == ["failed", "scanned", "failed"]
    assert statuses(f"[{IL_1_4}", IL_1_2) == ["scanned", "scanned"]


def test_the_steps_that_are_skipped_for_an_ordinary_verse_would_not_change_it(monkeypatch):
    words = ["ἡρώων,", "δ’", "ἣ", "ὦ", "τε", "με’", "Ἀχιλῆος·", "ΜΗΝΙΝ", "ΥΠ’", "θ'", "ἄλγεʼ"]
    verses = [f"{first} {second} {third}." for first in words for second in words for third in words]
    ordinary = [verse for verse in verses if preprocessing._ORDINARY_VERSE.fullmatch(verse)]
    monkeypatch.setattr(preprocessing, "_ORDINARY_VERSE", preprocessing.re.compile("(?!)"))
    assert len(ordinary) > 500
    assert [verse for verse in ordinary if preprocessing.as_unicode(verse) != verse] == []


def line_with(attributes):
    return annotated(tei(f"{lines(OD_1_1)}<l {attributes}>{IL_1_1}</l>")).lines[1].scansion


@pytest.mark.parametrize(
    "label",
    ["Aeolic dialect, hexameter", "hexameter (Ionic)", "Ionic hexameter", "lyric; hexameter", "hexameter in prose"],
)
def test_a_label_that_names_a_known_metre(label):
    assert line_with(f'met="{label}"').status == "scanned"


@pytest.mark.parametrize("label", ["Aeolic pentameter", "ionic trimeter", "anapaestic tetrameter", "lyric, aeolic"])
def test_a_label_that_names_another_metre(label):
    assert line_with(f'met="{label}"').status == "skipped"


@pytest.mark.parametrize("real", ["+--|+--|+--|+--|--|++", "++|++|+-", "LSSLSSLSSLLLSSLL", "irregular", "DDS", DACTYLS])
def test_a_real_that_is_not_the_pattern_disagrees(real):
    assert line_with(f'real="{real}"').reason == "editor-disagrees"


@pytest.mark.parametrize(
    "real", ["DDSDD", "LSS LSS LL LSS LSS LL", "211|211|22|211|211|22", "-uu|-uu|--|-uu|-uu|-x||", "hexameter", " "]
)
def test_a_real_in_another_notation_agrees(real):
    assert line_with(f'real="{real}"').status == "scanned"


@pytest.mark.parametrize(
    ("numbers", "last"),
    [("40 40-1", "41"), ("39 40-1", "42"), ("117 118–20", "121"), ("40 40/2", "41"), ("8 9-10", "11")],
)
def test_counting_on_after_a_double_number(numbers, last):
    body = "".join(f'<l n="{n}"/>' for n in numbers.split())
    assert annotated(tei(body + "<l/>")).lines[-1].reference == last
