"""Which text is the verse."""

import pytest
from support import IL_1_1, IL_1_2, IL_1_4, MET_1_1, MET_1_4, NS, annotated, feet, first_line, lines, parse, tei

from tei_scansion import InputError

START, END = "ἡρώων, αὐτοὺς δὲ ", " τεῦχε κύνεσσιν"


def result_of(inner, **options):
    return annotated(tei(f"<l>{START}{inner}{END}</l>"), **options).lines[0]


@pytest.mark.parametrize(
    "inner",
    [
        "ἑλώρια<note>ἄλλως <l>τε καί</l></note>",
        "ἑλώ<!-- δαῖτα -->ρι<?pi καί?>α",
        "ἑλώ<fw>ΙΛΙΑΣ</fw>ρια",
        "ἑλώ<del>λω</del>ρια <surplus>δὲ</surplus>",
        "<choice>\n<sic>ἑλια</sic>\n<corr>ἑλώρια</corr>\n</choice>",
        "<choice><reg>ἑλώρια</reg><orig>ΕΛ</orig></choice>",
        "<choice><abbr>ἑλ</abbr><expan>ἑλώρια</expan></choice>",
        "<expan><abbr>ἑλώρ<am>ρρ</am></abbr><ex>ια</ex></expan>",
        "<app><rdg>δαῖτα</rdg><lem>ἑλώρια</lem><wit>Α</wit></app>",
        "<app><rdgGrp><rdg>ἑλώρια</rdg><rdg>δαῖτα</rdg></rdgGrp></app>",
        "ἑλ<subst> <del>ο</del> <add>ώ</add> </subst>ρια",
        "<supplied>ἑ</supplied><unclear>λ</unclear><hi>ώ</hi><sic>ρ</sic><q><name>ια</name></q>",
        "<w>\n  <supplied>ἑλώ</supplied>\n  <add>ρια</add>\n</w>",
        'ἑλ-\n  <lb break="no"/>\n  ώρια',
        '<w part="I">ἑλ</w><w part="F">ώρια</w>',
        "<invented>ἑλώ</invented><x:y xmlns:x='urn:x' xmlns='urn:z'>ρια</x:y>",
        "&#7953;λ&#x3CE;<![CDATA[ρι]]>α",
    ],
)
def test_markup_that_leaves_the_verse_as_it_is(inner):
    line = result_of(inner)
    assert (line.text, line.scansion.status, line.scansion.met) == (IL_1_4, "scanned", MET_1_4)


def test_w_and_lb_are_word_boundaries():
    body = "<l><w>Ἀτρεΐδης</w><w>τε</w><w>ἄναξ</w>ἀνδρῶν<lb/>καὶ <w>δ</w>’ <w>δῖος</w><pc>.</pc></l>"
    assert annotated(tei(body)).lines[0].text == "Ἀτρεΐδης τε ἄναξ ἀνδρῶν καὶ δ’ δῖος."


@pytest.mark.parametrize("body", [f"<l><del>{IL_1_4}</del></l>", f"<l>[<surplus>{IL_1_4}</surplus>]</l>"])
def test_an_athetised_line_is_scanned(body):
    assert first_line(tei(body)).get("ana") == "#scansion.scanned"


@pytest.mark.parametrize("inner", ["<del>ἑλώρια</del>", "<surplus>ἑλώρια</surplus> <del>μάλα πολλά</del>"])
def test_deleted_words_that_the_metre_needs(inner):
    result = result_of(inner).scansion
    assert (result.status, result.reason, result.met) == ("doubtful", "deleted-text", MET_1_4)


def test_gaps():
    assert result_of("<gap/>").scansion.reason == "lacuna"
    assert result_of("<gap/>ἑλώρια").scansion.reason == "beside-gap"
    results = [line.scansion for line in annotated(tei(lines(f"{IL_1_4}<gap/>", "<gap/>"))).lines]
    assert [(result.status, result.reason) for result in results] == [("scanned", ""), ("partial", "lacuna")]


def test_the_diplomatic_reading():
    assert "ἑλια τ" in result_of("<choice><sic>ἑλια</sic><corr>ἑλώρια</corr></choice>", reading="diplomatic").text


def test_a_witness():
    app = '<app><lem wit="#A">δαῖτα</lem><rdg wit="#B #C">ἑλώρια</rdg></app>'
    assert (result_of(app).scansion.met, result_of(app, witness="C").scansion.met) == (None, MET_1_4)
    with pytest.raises(InputError, match="no witness 'D'; it has A, B, C"):
        result_of(app, witness="D")


def test_whole_lines_in_an_apparatus():
    body = f'<app><lem><l>{IL_1_1}</l></lem><rdg wit="#B"><l>{IL_1_4}</l></rdg></app>'
    assert [line.scansion.met for line in annotated(tei(body)).lines] == [MET_1_1, None]
    assert [line.scansion.met for line in annotated(tei(body), witness="#B").lines] == [None, MET_1_4]


def test_parts_are_joined_and_marked_in_place():
    parts = {"I": "ἡρώων, αὐτοὺς", "M": "δὲ", "F": "ἑλώρια τεῦχε κύνεσσιν"}
    root = parse(annotated(tei("".join(f'<sp><l part="{p}">{text}</l></sp>' for p, text in parts.items()))).data)
    assert root.xpath("//t:l/@met", namespaces=NS) == [MET_1_4] * 3
    assert root.xpath("//t:seg[@n=3]/@part", namespaces=NS) == ["I", "M", "F"]
    assert feet(root)[2] == "τοὺςδὲἑ"


def test_lines_that_are_skipped_stay_untouched():
    skipped = f'<l>arma virumque cano</l><l/><l> </l><l xml:lang="la">{IL_1_1}</l><l met="iambic">{IL_1_1}</l>'
    assert skipped.encode() in annotated(tei(lines(IL_1_1) + skipped)).data


def test_greek_under_an_inherited_english():
    assert first_line(tei(f'<div xml:lang="en">{lines(IL_1_1)}</div>')).get("met") == MET_1_1


@pytest.mark.parametrize(
    ("body", "why"),
    [("<l>arma virumque</l>", "not Greek"), ("<p/>", "no <l>"), (f"<p><lb/>{IL_1_1}</p>", "--lines lb")],
)
def test_a_file_with_nothing_to_scan_says_why(body, why):
    result = annotated(tei(body))
    assert result.data == tei(body).encode()
    assert why in result.notices[0]


@pytest.mark.parametrize("xpath", ["//tei:div[@n=2]", "//div[@n=2]/l", "//tei:div[@n=2]/l"])
def test_select(xpath):
    source = tei(f'<div n="1">{lines(IL_1_1)}</div><div n="2">{lines(IL_1_4)}</div>')
    assert [line.scansion.met for line in annotated(source, select=xpath).lines] == [None, MET_1_4]


@pytest.mark.parametrize("xpath", ["//l[", "count(//l)", "//@n", "//x:l"])
def test_a_selection_that_is_no_use(xpath):
    with pytest.raises(InputError, match="--select"):
        annotated(tei(lines(IL_1_1)), select=xpath)


def test_verse_marked_by_lb():
    body = f'<head><lb/>ΙΛΙΑΣ</head><p><lb n="1"/>{IL_1_1}\n<lb/><q>{IL_1_2}\n<lb/>ὣς</q> φάτο</p><p>τέλος</p>'
    result = annotated(tei(body), lines="lb")
    root = parse(result.data)
    assert [line.reference for line in result.lines] == ["1", "2", "3"]
    assert [ana.split()[0][10:] for ana in root.xpath("//t:lb/@ana", namespaces=NS)] == ["scanned", "scanned", "failed"]
    assert (root.xpath("//t:lb/@met", namespaces=NS), len(root.findall(".//t:seg", NS))) == ([], 12)


@pytest.mark.parametrize(
    ("numbers", "references"),
    [
        ("_ _ _ _ 5 _", "1 2 3 4 5 6"),
        ("_ _ 105 _", "103 104 105 106"),
        ("1 _ _ _ 3 _", "1 2 2a 2b 3 4"),
        ("7 7 8a _", "7 7~2 8a 9"),
    ],
)
def test_references(numbers, references):
    body = "".join("<l/>" if n == "_" else f'<l n="{n}"/>' for n in numbers.split())
    source = tei(f'<div type="edition" n="urn:cts:greekLit:a.b"><div n="2">{body}</div></div>')
    found = annotated(source).lines
    assert [line.reference for line in found] == [f"2.{reference}" for reference in references.split()]
    assert found[0].urn == f"urn:cts:greekLit:a.b:{found[0].reference}"


def test_unnumbered_divisions_are_counted_where_numbers_start_again():
    assert [line.reference for line in annotated(tei('<div><l n="1"/></div>' * 2)).lines] == ["1.1", "2.1"]


@pytest.mark.parametrize("divider", ["<space/>", "<caesura/>", '<g type="interpunct"/>', '<g ref="#cross">cross</g>'])
def test_dividers_part_words(divider):
    assert annotated(tei(lines(IL_1_1.replace("ὰ Π", f"ὰ{divider}Π")))).lines[0].text == IL_1_1


def test_an_app_that_points_back_repeats_nothing():
    assert result_of('<anchor xml:id="a"/>ἑλώρια<app from="#a"><lem>ἑλώρια</lem></app>').text == IL_1_4


@pytest.mark.parametrize("links", [('part="Y"', 'part="Y"'), ('xml:id="a" next="#b"', 'xml:id="b" prev="#a"')])
def test_other_ways_to_split_a_verse(links):
    body = f'<l part="Y">ὣς φάτο</l><l {links[0]}>{START}</l><l {links[1]}>ἑλώρια{END}</l>'
    alone, *parts = (line.scansion for line in annotated(tei(body)).lines)
    assert (alone.status, [part.met for part in parts]) == ("partial", [MET_1_4, MET_1_4])


def test_apparatus_and_translation_are_not_the_text():
    translation = '<div type="translation" xml:lang="el"><l>Τραγούδησε, θεά, το θυμό</l></div>'
    assert annotated(tei(translation)).counts == {"skipped": 1}
    assert annotated(tei('<div type="apparatus"><p><lb/>ἄειδε· ἄειδον</p></div>'), lines="lb").counts == {"skipped": 1}


def test_references_count_lost_lines_numbered_poems_and_editions():
    poem = '<lg type="epigram" n="7"><l n="1"/><gap quantity="6" unit="line"/><l/></lg>'
    body = "".join(f'<div type="edition" n="urn:cts:a:{work}">{poem}</div>' for work in "bc")
    assert [line.urn[10:] for line in annotated(tei(body)).lines] == ["b:7.1", "b:7.8", "c:7.1", "c:7.8"]
