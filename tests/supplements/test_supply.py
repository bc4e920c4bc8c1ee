"""The command supply: the shapes of a gap, the words that fit it, and their parallels."""

import json
import random
import re
import unicodedata

import pytest
from support import IL_1_1, IL_1_2, IL_1_4, MET_1_1, OD_1_1, SAMPLES, TRIMETERS, command, lines, shared, tei

from tei_scansion import Options, scan
from tei_scansion.edition.edition import read_edition
from tei_scansion.edition.places import apply_edits
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.supplements import supply
from tei_scansion.supplements.candidates import Restorer
from tei_scansion.supplements.concordance import Concordance

GAP = '<gap reason="lost"/>'
ANSWERED = "τὸν δ’ ἀπαμειβόμενος προσέφη"
FORMULAE = [f"{ANSWERED} πόδας ὠκὺς Ἀχιλλεύς", f"{ANSWERED} πολύμητις Ὀδυσσεύς", f"{ANSWERED} κρείων Ἀγαμέμνων"]
PARALLELS = [IL_1_1, IL_1_2, IL_1_4, OD_1_1, *FORMULAE]


def letters(count):
    return f'<gap reason="lost" quantity="{count}" unit="character"/>'


def edition_of(*verses, **options):
    edition = read_edition(tei(lines(*verses)).encode(), Options(**options), "a.xml")
    concordance = Concordance()
    supply.add_edition(concordance, edition)
    return edition, concordance


def suggested(verse, evidence=PARALLELS, **options):
    return [gap.suggestions for gap in supply.supply(*edition_of(*evidence, verse, **options))]


def texts(suggestions):
    return [candidate.text for candidate in suggestions.candidates]


@pytest.mark.parametrize(
    ("verse", "first"),
    [
        (f"μῆνιν ἄειδε {letters(3)} Πηληϊάδεω Ἀχιλῆος", "θεὰ"),
        (f"μῆνιν ἄειδε θεὰ Πη{GAP} Ἀχιλῆος", "Πηληϊάδεω"),
        (f"μῆνιν ἄειδε θεὰ {GAP}δεω Ἀχιλῆος", "Πηληϊάδεω"),
        (f"μῆνιν ἄειδε θεὰ Πη{letters(2)}ϊά{letters(1)}εω Ἀχιλῆος", "Πηληϊάδεω"),
        (f"{GAP} ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος", "μῆνιν"),
        ("οὐλομένην, ἣ μυρί’ Ἀχ[---] ἄλγε’ ἔθηκε,", "Ἀχαιοῖς"),
        ("οὐλομένην, ἣ μυρί’ ⏑ – – ἄλγε’ ἔθηκε,", "Ἀχαιοῖς"),
        (f"ἄνδρα μοι ἔννεπε,{GAP}, πολύτροπον, ὃς μάλα πολλὰ", "μοῦσα"),
        (f"{ANSWERED} {letters(15)}", "κρείων Ἀγαμέμνων"),
        (f"{ANSWERED} πολ{GAP}σεύς", "πολύμητις Ὀδυσσεύς"),
        (f'{ANSWERED} <gap reason="lost" quantity="3" unit="word"/>', "πόδας ὠκὺς Ἀχιλλεύς"),
    ],
)
def test_the_attested_words_come_first(verse, first):
    for suggestions in suggested(verse):
        assert texts(suggestions)[0] == first
        assert first.split()[0] in suggestions.candidates[0].parallels[0].text


def test_every_candidate_scans_and_has_the_stated_length_and_the_surviving_letters():
    [suggestions] = suggested(f"μῆνιν ἄειδε θεὰ Πηληϊάδεω ἀπ{letters(5)}", evidence=[])
    assert len(suggestions.candidates) == 10
    for candidate in suggestions.candidates:
        assert scan(f"μῆνιν ἄειδε θεὰ Πηληϊάδεω {candidate.text}").met == candidate.verse.met is not None
        assert candidate.text.startswith("ἀπ")
        assert sum(map(str.isalpha, candidate.text)) == 7
        assert candidate.parallels == ()


def test_the_dictionary_gives_words_where_no_letter_survives():
    [suggestions] = suggested(f"{letters(5)} ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος", evidence=[])
    assert [candidate.verse.met for candidate in suggestions.candidates] == [MET_1_1] * 10


def test_a_word_beside_the_same_neighbour_beats_a_commoner_one():
    common = ["ὣς ἔφατ’ εὐχόμενος, τοῦ δ’ ἔκλυε Φοῖβος Ἀπόλλων"] * 3
    [suggestions] = suggested(f"{ANSWERED} κρείων {GAP}", evidence=[*common, *FORMULAE])
    assert texts(suggestions)[0] == "Ἀγαμέμνων"
    [suggestions] = suggested(f"{ANSWERED} πόδας ὠκὺς {GAP}", evidence=[*common, *FORMULAE])
    assert texts(suggestions)[0] == "Ἀχιλλεύς"
    assert "Ἀπόλλων" in texts(suggestions)


def test_a_supplied_word_is_no_parallel():
    conjecture = IL_1_1.replace("θεὰ", '<supplied reason="lost">θεὰ</supplied>')
    [suggestions] = suggested(f"μῆνιν ἄειδε θε{letters(1)} Πηληϊάδεω Ἀχιλῆος", evidence=[conjecture])
    assert [each.parallels for each in suggestions.candidates if each.text == "θεὰ"] == [()]


def test_the_accent_suits_the_next_word():
    [suggestions] = suggested(f"{letters(5)} μοι ἔννεπε, μοῦσα, πολύτροπον, ὃς μάλα πολλὰ")
    assert {"ἄνδρα", "μοῦσά", "πολλά"} <= set(texts(suggestions))
    [suggestions] = suggested(f"{letters(5)} δὲ πάντες ἄκουσαν ὁμῶς ἐπὶ νῆας Ἀχαιῶν")
    assert {"ἄνδρα", "μοῦσα", "πολλὰ"} <= set(texts(suggestions))


def test_shapes():
    [one] = suggested(f"πολλῶν δ’ ἀνθρώπων ἴδεν {GAP} καὶ νόον ἔγνω")
    assert one.shapes == ("+--", "++")
    first, second = suggested(f"{letters(5)} ἄειδε θεὰ Πηληϊάδεω {letters(7)}")
    assert (first.shapes[0], second.shapes[0]) == ("+-", "--+x")
    assert (texts(first)[0], texts(second)[0]) == ("μῆνιν", "Ἀχιλῆος")


def test_a_wrong_shape_does_not_hide_the_right_one():
    [suggestions] = suggested(f'πολλῶν δ’ ἀνθρώπων ἴδεν <seg met="-+">{GAP}</seg> καὶ νόον ἔγνω')
    assert suggestions.shapes == ("+--", "++")


def test_the_shape_that_the_editor_gives_is_kept():
    [suggestions] = suggested(f'{ANSWERED} <seg met="++--+x">{GAP}</seg>')
    assert (suggestions.shapes, texts(suggestions)[0]) == (("++--+x",), "κρείων Ἀγαμέμνων")
    assert {candidate.verse.met for candidate in suggestions.candidates} == {"+--|+--|+--|++|+--|+x"}


def test_no_consonant_follows_an_elision():
    [suggestions] = suggested(f"τὸν δ’ {GAP} προσέφη πόδας ὠκὺς Ἀχιλλεύς")
    assert texts(suggestions)
    assert not [each for each in texts(suggestions) if re.search("’ [βγδζθκλμνξπστφχψ]", f"’ {each} π".lower())]


@pytest.mark.parametrize(
    ("verse", "written"),
    [
        (f"ΜΗΝΙΝ {GAP} ΘΕΑ ΠΗΛΗΙΑΔΕΩ ΑΧΙΛΗΟΣ", "ΑΕΙΔΕ"),
        (f"ΜΗΝΙΝ ΑΕΙΔ{letters(1)} ΘΕΑ ΠΗΛΗΙΑΔΕΩ ΑΧΙΛΗΟΣ", "Ε"),
        (f"μηνιν {GAP} θεα πηληιαδεω αχιληοϲ", "αειδε"),
        ("μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχ[", "ιλῆος"),
    ],
)
def test_a_supplement_is_printed_as_its_verse_is(verse, written):
    edition, concordance = edition_of(IL_1_1, verse)
    last = edition.scanned[-1]
    candidate = Restorer(scanner_for(), concordance).suggest(last.result)[0].candidates[0]
    assert [edit.text for edit in supply.edits(edition.source, *last, candidate)] == [supplied(written)]


@pytest.mark.parametrize("word", ["<w>δ’</w>", '<w part="F">ν</w> δ’'])
def test_a_word_that_is_marked_as_whole_is_not_completed(word):
    [suggestions] = suggested(f"{GAP}{word} ἀπαμειβόμενος προσέφη πόδας ὠκὺς Ἀχιλλεύς")
    assert texts(suggestions)[0] == "τὸν"
    assert not [each for each in texts(suggestions) if each.endswith("δ’")]


def test_a_trimeter():
    [suggestions] = suggested(f"μηδ’ ἐν νάπαισι {GAP} πεσεῖν ποτε", evidence=TRIMETERS, metre="all")
    assert (suggestions.shapes[0], texts(suggestions)[0]) == ("+-+", "Πηλίου")


@pytest.mark.parametrize("verse", [f"{GAP} {IL_1_1}", GAP])
def test_a_gap_that_gives_nothing_to_go_by_has_no_suggestions(verse):
    assert [(each.shapes, each.candidates) for each in suggested(verse)] == [((), ())]


def supplied(text):
    return f'<supplied reason="lost">{text}</supplied>'


@pytest.mark.parametrize(
    ("damaged", "written"),
    [
        (GAP, supplied("Πηληϊάδεω")),
        (f"Πη{letters(2)}ϊά{letters(1)}εω", f"Πη{supplied('λη')}ϊά{supplied('δ')}εω"),
        ("Πηλ[. . .]δεω", f"Πηλ{supplied('ηϊά')}δεω"),
        (supplied("– – ⏑ ⏑ –"), supplied("Πηληϊάδεω")),
        ('<gap reason="omitted"/>', '<supplied reason="omitted">Πηληϊάδεω</supplied>'),
        ("⟨...⟩", '<supplied reason="omitted">Πηληϊάδεω</supplied>'),
        (supplied(f"Πηλ{GAP}"), supplied("Πηληϊάδεω")),
        (
            f'Π{letters(2)}<lb break="no"/>{letters(3)}δεω',
            f'Π{supplied("ηλ")}<lb break="no"/>{supplied("ηϊά")}δεω',
        ),
        (f'{GAP}\n<lb break="no"/>δεω', f'{supplied("Πηληϊά")}\n<lb break="no"/>δεω'),
        ("<unclear>Πη[...]εω</unclear>", None),
        ('<gap reason="lost" xml:id="g"/>', None),
        ('<gap reason="lost"><desc>a hole</desc></gap>', None),
    ],
)
def test_a_candidate_is_written_as_supplied(damaged, written):
    source = tei(lines(IL_1_1, IL_1_1.replace("Πηληϊάδεω", damaged)))
    edition, concordance = edition_of(IL_1_1, IL_1_1.replace("Πηληϊάδεω", damaged))
    verse, result = edition.scanned[-1]
    candidate = Restorer(scanner_for(), concordance).suggest(result)[0].candidates[0]
    edited = apply_edits(source.encode(), supply.edits(edition.source, verse, result, candidate))
    assert edited.decode() == source.replace(damaged, written or damaged)


def test_beta_code_is_supplied_in_beta_code():
    whole = "mh=nin a)/eide qea\\ *phlhi+a/dew *)axilh=os"
    edition, concordance = edition_of(whole, whole.replace("a)/eide", GAP))
    candidate = Restorer(scanner_for(), concordance).suggest(edition.scanned[-1].result)[0].candidates[0]
    assert (candidate.text, candidate.supplied) == ("ἄειδε", ((0, "a)/eide"),))


def test_the_command(workshop):
    path = workshop / "a.xml"
    path.write_text(source := tei(lines(f"μῆνιν ἄειδε {letters(3)} Πηληϊάδεω Ἀχιλῆος", f"{ANSWERED} {GAP}")), "utf-8")
    (workshop / "list.txt").write_text("\n".join(FORMULAE), "utf-8")
    first, second = json.loads(command("supply", path, "--format", "json", "--like", "samples", "list.txt").stdout)
    assert (first["reference"], first["gap"], first["shapes"][0]) == ("1", 1, "-+")
    best = first["candidates"][0]
    assert (best["text"], best["verse"], best["met"]) == ("θεὰ", IL_1_1, MET_1_1)
    assert best["parallels"][0] == {"file": "samples/iliad.xml", "reference": "1.1", "text": IL_1_1}
    assert second["candidates"][0]["parallels"][0]["file"] == "list.txt"
    text = command("supply", path, "--like", SAMPLES / "iliad.xml", "1").stdout.decode()
    assert ("1. θεὰ" in text, "iliad.xml 1.1" in text, ANSWERED in text) == (True, True, False)
    assert path.read_text("utf-8") == source


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["9"], "no line has the reference 9"), (["--like", "none.xml"], "none.xml: cannot read it")],
)
def test_a_wrong_argument_is_named(workshop, arguments, message):
    run = command("supply", "samples/fragments.xml", *arguments)
    assert (run.returncode, message in run.stderr.decode()) == (2, True)


def _plain(word):
    """A word without its capital, its marks and its apostrophe."""
    return re.sub("[^α-ω ]", "", unicodedata.normalize("NFD", word).lower())


@pytest.mark.slow
def test_lost_words_of_unseen_books_are_among_the_first_ten(tmp_path):
    """Run it with ``-s`` to see the figures of docs/accuracy.md."""
    rows = [row.split("\t") for row in shared("gold/dev.tsv").read_text("utf-8").splitlines()]
    trusted = [row[2] for row in rows if row[0].startswith(("iliad", "odyssey", "qsmyrnaeus", "dionysiaca"))]
    chance, verses, lost = random.Random(1), [], []
    for verse in chance.sample(trusted, 400):
        word = chance.choice(list(re.finditer(r"[^\W\dʼ]{5,}[’ʼ'᾽]?", verse)))
        for kept in (0, 2):
            gap = letters(len(_plain(word[0])) - kept)
            verses.append(verse[: word.start() + kept] + gap + verse[word.end() :])
            lost.append(_plain(word[0]))
    (tmp_path / "a.xml").write_text(tei(lines(*verses)), "utf-8")
    run = command("supply", tmp_path / "a.xml", "--like", shared("gold/train.tsv"), "--format", "json")
    gaps = {int(gap["reference"]) - 1: gap for gap in json.loads(run.stdout) if gap["gap"] == 1}
    ranked = [[_plain(each["text"]) for each in gaps[n]["candidates"]] if n in gaps else [] for n in range(len(lost))]
    shares = {
        (kept, most): sum(word in found[:most] for word, found in zip(lost[n::2], ranked[n::2], strict=True)) / 400
        for n, kept in enumerate((0, 2))
        for most in (1, 10)
    }
    print(f"By letters kept and candidates counted: {shares}")
    assert shares[0, 10] >= 0.35
    assert shares[2, 10] >= 0.65
