"""The word at fault, its mends, and what proofreading finds in a verse that scans."""

import json
import unicodedata

import pytest
from support import BROKEN, IL_1_1, IL_1_2, IL_1_4, OD_1_1, PENTAMETER, TRIMETERS, command, lines, tei

from tei_scansion.edition.edition import read_edition
from tei_scansion.edition.findings import findings
from tei_scansion.edition.options import Options
from tei_scansion.greek.letters import read_word
from tei_scansion.greek.words import WORD
from tei_scansion.lexicon.dictionary import form_of
from tei_scansion.metre.metres import METRES
from tei_scansion.output.messages.findings import FORMATS
from tei_scansion.proofreading import spelling
from tei_scansion.proofreading.mends import propose
from tei_scansion.proofreading.misprints import Misprints
from tei_scansion.scanning.scanner import scanner_for

IL_1_3 = "πολλὰς δ’ ἰφθίμους ψυχὰς Ἄϊδι προΐαψεν"
IL_1_43 = "ὣς ἔφατ’ εὐχόμενος, τοῦ δ’ ἔκλυε Φοῖβος Ἀπόλλων,"
IL_1_44 = "βῆ δὲ κατ’ Οὐλύμποιο καρήνων χωόμενος κῆρ,"
IL_1_45 = "τόξ’ ὤμοισιν ἔχων ἀμφηρεφέα τε φαρέτρην·"
IL_1_58 = "τοῖσι δ’ ἀνιστάμενος μετέφη πόδας ὠκὺς Ἀχιλλεύς·"
IL_1_396 = "πολλάκι γάρ σεο πατρὸς ἐνὶ μεγάροισιν ἄκουσα"
OD_1_3 = "πολλῶν δ’ ἀνθρώπων ἴδεν ἄστεα καὶ νόον ἔγνω,"
OD_1_4 = "πολλὰ δ’ ὅ γ’ ἐν πόντῳ πάθεν ἄλγεα ὃν κατὰ θυμόν,"
OD_17_506 = "ἡμένη ἐν θαλάμῳ· ὁ δ’ ἐδείπνεε δῖος Ὀδυσσεύς·"
HIATUS = IL_1_45.replace("ὤμοισιν", "ὤμοισι")


def proposal(text, metre="hexameter"):
    scanner = scanner_for()
    return propose(scanner, scanner.scan(text, METRES[metre]))


@pytest.mark.parametrize(
    ("verse", "sound", "printed"),
    [
        (IL_1_45, "ὤμοισιν", "ὤμοισι"),
        (OD_17_506, "ἐδείπνεε", "ἐδείπνεεν"),
        (OD_1_4, "πάθεν", "πάθε"),
        (IL_1_58, "τοῖσι", "τοῖσιν"),
        (IL_1_3, "δ’", "δὲ"),
        (IL_1_2, "ἄλγε’", "ἄλγεα"),
        (IL_1_44, "κατ’", "κατὰ"),
        (IL_1_43, "ἔφατ’", "ἔφατ"),
        (IL_1_58, "πόδας", "πόδδας"),
        (IL_1_44, "βῆ", "ἔβη"),
        (IL_1_44, "δὲ", "δὲ δὲ"),
        (IL_1_3, "δ’", "δ’ δ’"),
        (OD_1_1, "μοῦσα, πολύτροπον", "μοῦσα, πολύτρπον"),
        (IL_1_44, "καρήνων χωόμενος", "χωόμενος καρήνων"),
        (IL_1_396, "πολλάκι", "πλλάκι"),
        (IL_1_44, "χωόμενος", "χώομενος"),
        (IL_1_44, "χωόμενος", "χώόμενος"),
        (IL_1_44, "χωόμενος", "χωὸμενος"),
        (IL_1_58, "πόδας", "πόδασ"),
        (IL_1_44, "Οὐλύμποιο", "Οὐλύμπoιο"),
        (IL_1_58, "πόδας ὠκὺς", "πόδαςὠκὺς"),
        (IL_1_3, "προΐαψεν", "πρπΐαψεν"),
    ],
)
def test_the_first_mend_undoes_a_slip(verse, sound, printed):
    word, mends, _ = proposal(verse.replace(sound, printed))
    assert (mends[0].text, mends[0].met) == (verse, scanner_for().scan(verse).met)
    assert word in printed.split()
    assert len(mends) <= 3
    assert all(scanner_for().scan(mend.text).met == mend.met for mend in mends)


@pytest.mark.parametrize(
    ("verse", "metre", "sound", "printed"),
    [(PENTAMETER, "pentameter", "ῥήμασι", "ῥήμασιν"), (TRIMETERS[2], "trimeter", "μηδ’", "μηδὲ")],
)
def test_a_mend_is_in_the_metre_of_its_verse(verse, metre, sound, printed):
    assert proposal(verse.replace(sound, printed), metre).mends[0].text == verse


@pytest.mark.parametrize(
    ("text", "printed", "mended"),
    [
        ("to/c' w)/moisi e)/xwn a)mfhrefe/a te fare/trhn:", "w)/moisi", "w)/moisin"),
        ("bh= de\\ kat' *ou)lu/mpoio karh/nwn xw/omenos kh=r,", "xw/omenos", "xwo/menos"),
        ("polla\\s de\\ i)fqi/mous yuxa\\s *)/ai+di proi/+ayen", "de\\", "d'"),
        ("bh= de\\ kat' *ou)lu/mtoio karh/nwn xwo/menos kh=r,", "*ou)lu/mtoio", "*ou)lu/mpoio"),
        ("ΤΟΞ’ ΩΜΟΙΣΙ ΕΧΩΝ ΑΜΦΗΡΕΦΕΑ ΤΕ ΦΑΡΕΤΡΗΝ", "ΩΜΟΙΣΙ", "ΩΜΟΙΣΙΝ"),
        (HIATUS.replace("σ", "ϲ"), "ὤμοιϲι", "ὤμοιϲιν"),
        tuple(unicodedata.normalize("NFD", each) for each in (HIATUS, "ὤμοισι", "ὤμοισιν")),
        ("πολλὰ δὲ ὅ γʼ ἐν πόντῳ πάθεν ἄλγεα ὃν κατὰ θυμόν,", "δὲ", "δʼ"),
        ("κύματά τε ἁλμυρὰ πάντα καὶ ἠέρα καὶ χθόνα δῖαν", "τε", "θ’"),
    ],
)
def test_a_mend_is_printed_as_the_edition_prints(text, printed, mended):
    word, mends, _ = proposal(text)
    assert (word, *mends[0][:3]) == (printed, printed, mended, text.replace(printed, mended, 1))


@pytest.mark.parametrize("line", ["φεῦ φεῦ· {}", "{}. ἔα ἔα."])
def test_a_verse_is_mended_beside_an_exclamation_that_stands_outside_the_metre(line):
    verses = [TRIMETERS[0], line.format(TRIMETERS[2].replace("νάπαισι", "νάπαίσι")), TRIMETERS[3]]
    edition = read_edition(tei(f"<sp>{lines(*verses)}</sp>").encode(), Options(metre="all"), "edition.xml")
    (finding,) = findings(edition)
    assert finding.mends[0].text == line.format(TRIMETERS[2])


def test_a_verse_that_no_small_change_mends_has_a_word_and_no_mend():
    word, mends, _ = proposal(BROKEN)
    assert word in BROKEN.split()
    assert mends == []


@pytest.mark.parametrize("text", [IL_1_1, "", "arma virumque cano", "δ’", "ἀ", "ἀ ἀ", "α " * 500, "ϝ ϝα ϝ’"])
def test_no_mend_for_a_sound_verse_or_for_what_is_none(text):
    assert proposal(text).mends == []


@pytest.mark.parametrize(
    ("text", "reason", "word"),
    [
        (HIATUS, "rare-licence", "ὤμοισι"),
        (IL_1_3.replace("δ’", "δὲ"), "rare-licence", "δὲ"),
        (IL_1_3.replace("δ’", "δ’ δ’"), "rare-licence", "δ’"),
        (IL_1_44.replace("χωόμενος", "χώομενος"), "suspect-word", "χώομενος"),
        (IL_1_44.replace("χωόμενος", "χωόμενοσ").replace("κῆρ", "κῆς"), "suspect-word", "χωόμενοσ"),
        (IL_1_45.replace("ἔχων", "έχων"), "suspect-word", "έχων"),
    ],
)
def test_proofreading_flags_a_verse_but_not_on_stone_nor_for_the_paper(text, reason, word):
    result = scanner_for().scan(text)
    assert (result.status, result.reason, result.word) == ("doubtful", reason, word)
    assert result.detail.startswith(word)
    for other in (scanner_for().scan(text, on_stone=True), scanner_for("paper").scan(text)):
        assert other.detail != result.detail


@pytest.mark.parametrize(
    "text",
    [
        IL_1_4,
        "δαῖέ οἱ ἐκ κόρυθός τε καὶ ἀσπίδος ἀκάματον πῦρ",
        "Ἀτρεΐδη κύδιστε ἄναξ ἀνδρῶν Ἀγάμεμνον",
        "Ἆρες Ἄρες βροτολοιγὲ μιαιφόνε τειχεσιπλῆτα",
        "τὸν δ’ ἀπαμειβόμενος προςέφη πόδας ὠκὺς Ἀχιλλεύς·",
        unicodedata.normalize("NFD", "τοῖσι δ’ ἔπειτ’ εἴςω μετέφη πόδας ὠκὺς Ἀχιλλεύς"),
        IL_1_58.replace("ς", "σ"),
        "τοίσι δ’ ανιστάμενος μετέφη πόδας ωκύς Αχιλλεύς",
        IL_1_58.upper(),
        IL_1_1.replace("δεω", "δε‿ω"),
    ],
)
def test_proofreading_passes_what_poets_and_printers_do(text):
    result = scanner_for().scan(text)
    assert result.met
    assert result.reason not in ("suspect-word", "rare-licence")


@pytest.mark.parametrize(
    "word", ["πλλάκις", "νἱὸς", "πείθομενος", "ἄνθρωπου", "δῶρου", "λο͂γος", "ῥῆματα", "κελάδοντεζ", "αἰνπὸν"]
)
def test_words_that_cannot_be_greek(word):
    assert spelling.fault_of(read_word(word))


def test_an_unknown_word_is_flagged_only_if_a_slip_from_a_known_one_is_far_likelier():
    verse = "τὸν δὲ ἰδὼν {} ἄναξ ἀνδρῶν Ἀγαμέμνων"
    result = scanner_for().scan(verse.format("ἐνόηδεν"))
    assert (result.status, result.reason, result.word) == ("doubtful", "unknown-word", "ἐνόηδεν")
    assert "cannot be Greek" not in result.detail
    assert propose(scanner_for(), result).mends[0].mended == "ἐνόησεν"
    assert scanner_for().scan(verse.format("ἐκόηδεν")).status == "scanned"
    assert scanner_for().scan(verse.format("ενοηδεν")).status == "scanned"


@pytest.mark.parametrize(
    "verse",
    [
        "Λῆμνον ἐς ἠγαθέην, ἑκατόμβοιον δέ τοι ἦλφον.",
        "δάφνης δ’ ἢ πτελέης ἀκιώτατοι ἱστοβοῆες,",
        "ἰχθύσι μὲν καὶ θηρσὶ καὶ οἰωνοῖς πετεηνοῖς",
    ],
)
def test_a_rare_word_is_not_flagged(verse):
    assert scanner_for().scan(verse).status == "scanned"


@pytest.mark.parametrize(
    ("verse", "lacks_nu"),
    [
        ("ἔρρε, ἐπεὶ ἄρα θεοῖσιν ἀπεχθόμενος τόδ’ ἱκάνεις.", False),  # an imperative
        ("χερσὶν ἔχε ῥαδινήν, ᾗ περ τὸ πρόσθεν ἔλαυνες,", False),  # an imperative, long before ῥ
        ("ἀλλ’ ἄγε αὐτίκα νῦν ἴομεν ποτὶ δώματα πατρός", False),
        ("ὦ φίλε, οὔ σε ἔολπα κακὸν καὶ ἄναλκιν ἔσεσθαι,", False),  # a vocative
        ("ἀλλὰ σὺ ἐσσὶ ἄριστος Ἀχαιῶν χαλκοχιτώνων", False),  # a second person in -σι
        ("ὣς φάτο, καί ῥ’ ἀνέλυσε ἀπ’ ὤμων τεύχεα καλά", True),
        ("λέξομαι· ἦ γὰρ τῇ γε σιδήρεον ἐν φρεσὶ ἦτορ.", True),
    ],
)
def test_the_parse_decides_whether_a_movable_nu_is_wanted(verse, lacks_nu):
    result = scanner_for().scan(verse)
    assert result.met
    assert ("movable ν" in result.detail) == lacks_nu


@pytest.mark.parametrize(
    ("word", "is_near_a_known_word"),
    [("πετεηνοῖσι", True), ("πετκεινοῖς", True), ("πετεηνοῖσ", False), ("ζβρεηνοῖς", False), ("κεκεηνοῖσιν", False)],
)
def test_a_mend_is_a_known_word(word, is_near_a_known_word):
    mends = proposal(f"ἰχθύσι μὲν καὶ θηρσὶ καὶ οἰωνοῖς {word}").mends
    words = [form_of(read_word(each)) for mend in mends for each in WORD.findall(mend.mended)]
    assert [form.letters for form in words if not scanner_for().vocabulary.knows(form)] == []
    assert bool(mends) == is_near_a_known_word


def test_odd_words_that_are_greek():
    words = (
        "ἀργυροτόξσο̄ι ϝεκᾱβόλο̄ι κὰπ κὰγ κὰδ πὸτ οὐχ κοὐκ ὑπὲκ κἀγώ χὠ θοἰμάτιον ἐγᾦμαι μεντἂν ὦγαθέ τύχἀγαθῇ ἅλς "
        "σφίγξ Ἰσραήλ πόλεως δύσερως Οὔλυμπόνδε ὧντινων ἦπου ὅνπερ τοῖσδεσσι ἄνθρωπός βρεκεκεκὲξ ὀτοτοτοῖ ΠΛΛΑΚΙΣ "
        "ἦλφον ἱστοβοῆες ἀπόφανσις ἤνσει πάνσοφος θρεττανελό γρᾴδιο Θμοῦις Μαθθαῖος Μάνλιος Ὀκτάουιος"
    )
    assert [word for word in words.split() if spelling.fault_of(read_word(word))] == []


def test_an_unknown_word_that_needs_a_licence_is_flagged_but_not_one_that_is_near_no_other():
    smooth, strained = (IL_1_44.replace("Οὐλύμποιο", word) for word in ("Οὐλέμβοιο", "Οὐλυέμποιο"))
    assert scanner_for().scan(strained).detail.startswith("Οὐλυέμποιο is not a known word")
    assert scanner_for().scan(smooth).status == "scanned"


def warnings(*verses):
    results = [scanner_for().scan(verse) for verse in verses]
    misprints = Misprints(scanner_for(), results)
    return [(each.word, each.mends[0].mended) for result in results for each in misprints.in_verse(result)]


def test_an_unknown_word_is_suspect_unless_the_edition_keeps_using_it():
    verse = IL_1_44.replace("καρήνων", "καρίνων")
    assert warnings(IL_1_1, verse) == [("καρίνων", "καρήνων")]
    assert warnings(*[verse] * 8) == []


@pytest.fixture
def edition(tmp_path):
    path = tmp_path / "edition.xml"
    path.write_text(tei(lines(IL_1_1, HIATUS, IL_1_44.replace("καρήνων", "καρίνων"))), encoding="utf-8")
    return path


def test_check_shows_the_mends_in_each_format(edition):
    checked = findings(read_edition(edition.read_bytes(), Options(), edition.name))
    text, oxygen, data = ("\n".join(FORMATS[form](checked)) for form in ("text", "oxygen", "json"))
    assert "    mend: ὤμοισι → ὤμοισιν" in text
    assert "; mend: ὤμοισι → ὤμοισιν" in oxygen
    (found,) = json.loads(data)
    assert found["word"] == "ὤμοισι"
    mend = found["mends"][0]
    assert (mend["printed"], mend["mended"], mend["text"], mend["met"]) == ("ὤμοισι", "ὤμοισιν", IL_1_45, found["met"])


def test_unknown_words_are_warnings(edition):
    done = command("check", "--words", "--fail-on", "failed", "--format", "json", edition)
    assert done.returncode == 0
    found = json.loads(done.stdout)[1]
    assert (found["status"], found["reason"], found["word"]) == ("warning", "unknown-word", "καρίνων")
