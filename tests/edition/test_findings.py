"""Findings know their place in the file, and each mend is an edit of it."""

import json
import random
import re
import unicodedata

import pytest
from support import BROKEN, IL_1_1, IL_1_2, OD_1_1, command, lines, parse, tei

import tei_scansion
from tei_scansion import Options, apply_edits, check
from tei_scansion.edition.edition import read_edition
from tei_scansion.edition.places import Places

SOUND = "τόξ’ ὤμοισιν ἔχων ἀμφηρεφέα τε φαρέτρην·"
HIATUS = SOUND.replace("ὤμοισιν", "ὤμοισι")
IL_1_44 = "βῆ δὲ κατ’ Οὐλύμποιο καρήνων χωόμενος κῆρ,"


def shown(text, place):
    """The characters of a file that a range covers."""
    starts = [0, *(match.end() for match in re.finditer("\r\n|\r|\n", text))]
    return text[starts[place.line - 1] + place.column - 1 : starts[place.end_line - 1] + place.end_column - 1]


def only_finding(source, **options):
    (finding,) = check(source.encode(), Options(**options))
    return finding


def mended(verse, prolog=""):
    """The content of a line after its first mend, or None if that has no edit."""
    source = tei(lines(verse), prolog=prolog)
    edits = only_finding(source).mends[0].edits
    return re.search('(?s)<l n="1">(.*)</l>', apply_edits(source.encode(), edits).decode())[1] if edits else None


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_the_range_is_the_word_at_fault_and_counts_characters(line_end):
    source = tei(lines(IL_1_1, "<note>𐅵</note>" + HIATUS)).replace("\n", line_end)
    assert shown(source, only_finding(source).range) == "ὤμοισι"


def test_the_range_takes_in_the_feet_inside_the_word():
    source = tei_scansion.annotate(tei(lines(IL_1_1, IL_1_2, HIATUS)).encode()).data.decode()
    assert re.fullmatch("ὤ</seg><seg [^>]*>μοισι", shown(source, only_finding(source).range))


def test_of_two_words_alike_the_range_is_the_one_at_fault():
    source = tei(lines("πᾶσι φίλος καὶ πᾶσι ἔχων ἑκατηβόλα τόξα"))
    finding = only_finding(source)
    assert (finding.word, finding.range.column) == ("πᾶσι", len('<l n="1">πᾶσι φίλος καὶ ') + 1)


def test_a_finding_without_a_word_has_the_range_of_its_verse():
    source = tei(lines(IL_1_1, "  μῆνιν ἄειδε θεὰ\n "))
    finding = only_finding(source, metre="hexameter")
    assert (finding.word, shown(source, finding.range)) == (None, "μῆνιν ἄειδε θεὰ")


def test_a_variant_has_the_range_of_its_element():
    source = tei(lines(IL_1_1.replace("θεὰ", "<app><lem>θεὰ</lem><rdg>θεὰ μοι νῦν</rdg></app>")))
    (finding,) = check(source.encode(), variants=True)
    assert shown(source, finding.range) == "<rdg>θεὰ μοι νῦν</rdg>"


def test_a_word_in_the_second_part_of_a_verse_is_found_there():
    source = tei('<l part="I">τόξ’</l>\n<l part="F">ὤμοισι ἔχων ἀμφηρεφέα τε φαρέτρην·</l>')
    finding = only_finding(source)
    assert (finding.range.line, shown(source, finding.range)) == (finding.line + 1, "ὤμοισι")
    assert apply_edits(source.encode(), finding.mends[0].edits).decode() == source.replace("μοισι", "μοισιν")


@pytest.mark.parametrize(
    ("verse", "word", "printed", "expected"),
    [
        (SOUND, "ὤμοισιν", "ὤ<hi>μοι</hi>σι", "ὤ<hi>μοι</hi>σιν"),
        (SOUND, "ὤμοισιν", "<w>ὤμοισι</w>", "<w>ὤμοισιν</w>"),
        (SOUND, "ὤμοισιν", "ὤμοισ<unclear>ι</unclear>", "ὤμοισ<unclear>ιν</unclear>"),
        (SOUND, "ὤμοισιν", "ὤμοι&#x3C3;&#x3B9;", "ὤμοι&#x3C3;&#x3B9;&#x3BD;"),
        (SOUND, "ὤμοισιν", "ὤμοισ&#953;", "ὤμοισ&#953;&#957;"),
        (SOUND, "ὤμοισιν", "ὤ[μο]ισ̣ι", "ὤ[μο]ισ̣ιν"),
        (SOUND, "ὤμοισιν", 'ὤμοι-\r\n<lb break="no"/>σι', 'ὤμοι-\r\n<lb break="no"/>σιν'),
        (SOUND, "ὤμοισιν", *(f"<choice><sic>ὤμοις</sic><corr>ὤμοισι{nu}</corr></choice>" for nu in ("", "ν"))),
        (IL_1_44, "χωόμενος", "χώ<!-- sic -->ομενος", "χω<!-- sic -->όμενος"),
        (IL_1_44, "δὲ", "δὲ\r\n  δὲ", "δὲ"),
        (IL_1_44, "καρήνων χωόμενος", "χωόμενος καρήνων", "καρήνων χωόμενος"),
    ],
)  # fmt: skip
def test_a_mend_changes_only_the_characters_at_fault(verse, word, printed, expected):
    assert mended(verse.replace(word, printed)) == verse.replace(word, expected)


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("to/c' w)/m[oi]si e)/xwn a)mfhrefe/a te fare/trhn:", "to/c' w)/m[oi]sin e)/xwn a)mfhrefe/a te fare/trhn:"),
        (HIATUS.upper(), SOUND.upper()),
        tuple(unicodedata.normalize("NFD", each) for each in (IL_1_44.replace("χωό", "χώο"), IL_1_44)),
        tuple(each.replace("ό", "\u1f79") for each in (IL_1_44.replace("χωό", "χ\u1f7dο"), IL_1_44)),
    ],
)
def test_a_mend_keeps_the_script_the_capitals_and_the_unicode_form(printed, expected):
    assert mended(printed) == expected


@pytest.mark.parametrize(
    ("verse", "word", "printed"),
    [
        (SOUND, "ὤμοισιν", "&shoulders;"),
        (SOUND, "ὤμοισιν", "&marked;"),
        (SOUND, "ὤμοισιν", "<![CDATA[ὤμοισι]]>"),
        (IL_1_44, "δὲ", "<w>δὲ</w> <w>δὲ</w>"),
        (IL_1_44, "δὲ", "δὲ †δὲ†"),
        (IL_1_44, "καρήνων χωόμενος", "χωόμενος <name>καρήνων</name>"),
        (IL_1_44, "Οὐλύμποιο", "Οὐλύμπ<hi>ξ</hi>οιο"),
    ],
)
def test_a_mend_that_cannot_be_written_safely_is_shown_without_an_edit(verse, word, printed):
    prolog = '<!DOCTYPE TEI [<!ENTITY shoulders "ὤμοισι"><!ENTITY marked "<hi>ὤμοισι</hi>">]>'
    assert mended(verse.replace(word, printed), prolog) is None


def test_a_copied_verse_is_mended_only_where_its_text_stands():
    source = tei(f'<l xml:id="a">{HIATUS}</l>\n<l copyOf="#a"/>')
    first, copy = check(source.encode())
    assert (shown(source, first.range), len(first.mends[0].edits)) == ("ὤμοισι", 1)
    assert (shown(source, copy.range), copy.mends[0].mended, copy.mends[0].edits) == ('<l copyOf="#a"/>', "ὤμοισιν", ())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "iso-8859-1"])
def test_edits_keep_the_encoding(encoding):
    def saved(verse):
        prolog = '<?xml version="1.0" encoding="iso-8859-1"?>' * (encoding == "iso-8859-1")
        return tei(lines(verse), prolog=prolog).encode(encoding, "xmlcharrefreplace")

    assert apply_edits(saved(HIATUS), check(saved(HIATUS))[0].mends[0].edits) == saved(SOUND)


@pytest.mark.parametrize("places", [[(9, 1, 9, 1)], [(1, 7, 1, 7)], [(1, 3, 1, 2)], [(1, 1, 1, 4), (1, 2, 1, 3)]])
def test_edits_that_do_not_fit_the_file_are_refused(places):
    with pytest.raises(tei_scansion.InputError, match="edit"):
        apply_edits(b"<TEI>\n</TEI>", [tei_scansion.TextEdit(tei_scansion.Range(*each), "x") for each in places])


def test_a_place_in_the_file_leads_back_to_its_offset_in_the_verse():
    data = tei_scansion.annotate(tei(lines(IL_1_1, IL_1_2)).encode()).data
    edition = read_edition(data, Options(), "edition.xml")
    places, verse = Places(edition.source), edition.results[1].verse
    letters = [at for at, character in enumerate(verse.text) if character != " "]
    assert [places.offset(verse, *places.range(verse, at, at + 1)[:2]) for at in letters] == letters
    assert places.offset(verse, 1, 1) is None


def test_the_command_and_the_python_interface_give_the_same_places(tmp_path):
    path = tmp_path / "edition.xml"
    path.write_text(tei(lines(IL_1_1, BROKEN, OD_1_1, HIATUS)), encoding="utf-8")
    found = check(path.read_bytes(), Options(), name=str(path))
    objects = json.loads(command("check", "--format", "json", path).stdout)
    assert [each["range"] for each in objects] == [each.range._asdict() for each in found]
    line, column, _, end = found[1].range
    at_the_end = {"line": line, "column": end, "end_line": line, "end_column": end}
    assert objects[1]["mends"][0]["edits"] == [{"range": at_the_end, "text": "ν"}]
    messages = command("check", "--format", "oxygen", path).stdout.decode().splitlines()
    assert messages[-5:-1] == [f"Line: {line}", f"Column: {column}", f"EndLine: {line}", f"EndColumn: {end}"]


SLIPS = [
    (SOUND, "ὤμοισιν", "ὤμοισι"),
    (IL_1_2, "ἄλγε’", "ἄλγεα"),
    (OD_1_1, "πολύτροπον", "πολύτρπον"),
    *((IL_1_44, "χωόμενος", word) for word in ("χώομενος", "χωόμενοσ", "χωό[μενο]σ", "χωόμ ενος")),
    (IL_1_44, "κατ’", "κατὰ"),
    (IL_1_44, "βῆ", "ἔβη"),
    (IL_1_44, "δὲ", "δὲ δὲ"),
    (IL_1_44, "Οὐλύμποιο", "Οὐλύμπoιο"),
    (IL_1_44, "καρήνων χωόμενος", "χωόμενος καρήνων"),
    (IL_1_44, "καρήνων χωόμενος", "καρήνωνχωόμενος"),
]


def with_markup(verse, dice):
    """The verse with tags, references and line ends at random places, none of which changes how it reads."""
    pieces = re.findall(".[\u0300-\u036f]*", unicodedata.normalize(dice.choice(["NFC", "NFD"]), verse))
    for at in dice.sample(range(len(pieces)), 4):
        reference = "".join(f"&#x{ord(each):X};" for each in pieces[at])
        aside = dice.choice(["<!-- sic -->", "<note>a note</note>", '<milestone unit="page"/>', "<del>ξ</del>"])
        broken = pieces[at].replace(" ", dice.choice(["\r\n   ", "\n", "  "]))
        pieces[at] = dice.choice([reference, pieces[at] + aside, broken, f"<unclear>{pieces[at]}</unclear>"])
    start, end = sorted(dice.sample(range(len(pieces) + 1), 2))
    tag = dice.choice(["hi", "name", "supplied", "add"])
    return "".join([*pieces[:start], f"<{tag}>", *pieces[start:end], f"</{tag}>", *pieces[end:]])


@pytest.mark.parametrize("options", [None, Options(), Options(syllables=True, caesura="element")])
def test_any_mend_leaves_the_markup_whole_and_the_verse_as_it_said(options):
    dice, offered, written = random.Random(21), 0, 0
    for verse, word, printed in SLIPS * 5:
        data = tei(lines(IL_1_1, IL_1_2, with_markup(verse.replace(word, printed), dice), OD_1_1)).encode()
        data = tei_scansion.annotate(data, options).data if options else data
        for mend in (mend for finding in check(data) for mend in finding.mends):
            offered, written = offered + 1, written + bool(mend.edits)
            if mend.edits:
                after = apply_edits(data, mend.edits)
                assert parse(after) is not None
                assert re.findall(rb"<[^>]*>", after) == re.findall(rb"<[^>]*>", data)
                assert not re.search(rb"<(hi|name|supplied|add|unclear)></\1>", after)
                line = read_edition(after, Options(), "edition.xml").lines[2]
                assert (line.text, line.scansion.met) == (mend.text, mend.met)
    assert written > 0.8 * offered > 40
