"""The shipped XSLT, in libxslt and in Saxon."""

from pathlib import Path

import pytest
from lxml import etree, html
from support import BROKEN, HEADER, IL_1_1, IL_1_4, MET_1_1, MET_1_4, SAMPLES, annotated, library, lines, tei

import tei_scansion

pytestmark = pytest.mark.usefixtures("workshop")

BODY = f"""<div n="1">
<l n="1" met="hexameter"><w>μῆνιν</w> <w>ἄειδε</w><note>ἄλλως</note> <w>θεὰ</w> Πηλη
  <lb break="no"/>ϊάδεω <choice><sic>Ἀχιλος</sic><corr>Ἀχιλῆος</corr></choice></l>
<l n="2" part="I">ἡρώων, αὐτοὺς δὲ</l><l n="2b" part="F">ἑλώρια τεῦχε κύνεσσιν</l>
<l n="3">{BROKEN}</l></div>"""


@pytest.fixture(params=["libxslt", pytest.param("saxon", marks=pytest.mark.tools)])
def transform(request):
    def run(name, data):
        stylesheet = str(tei_scansion.stylesheet_path(name))
        if request.param == "libxslt":
            return bytes(etree.XSLT(etree.parse(stylesheet))(etree.fromstring(data))).decode()
        Path("in.xml").write_bytes(data)
        saxon = library("saxonche").PySaxonProcessor(license=False).new_xslt30_processor()
        return saxon.compile_stylesheet(stylesheet_file=stylesheet).transform_to_string(
            source_file=str(Path("in.xml").absolute())
        )

    return run


@pytest.mark.parametrize("syllables", [False, True])
@pytest.mark.parametrize(
    "source", [tei(BODY), f"<TEI.2>{HEADER.format('')}<text>{BODY}</text></TEI.2>"], ids=["P5", "P4"]
)
def test_the_list_of_verses(transform, source, syllables):
    assert transform("to-list.xsl", annotated(source, syllables=syllables).data).splitlines() == [
        f"1.1\tscanned\t{MET_1_1}\t{IL_1_1}",
        f"1.2\tscanned\t{MET_1_4}\t{IL_1_4}",
        f"1.3\tfailed\t\t{BROKEN}",
    ]


def test_html_joins_the_parts_of_feet_and_verses(transform):
    first, second, third = html.fromstring(transform("to-html.xsl", annotated(tei(BODY)).data)).find_class("verse")
    assert [foot.text for foot in first.find_class("foot")] == list(tei_scansion.scan(IL_1_1).feet)
    assert [foot.text for foot in second.find_class("foot")] == list(tei_scansion.scan(IL_1_4).feet)
    assert first.find_class("foot")[0].get("data-met") == "–⏑⏑"
    assert third.text_content().endswith(BROKEN + "failed: too-short")


@pytest.fixture
def page(transform):
    def show(body, **options):
        source = body if isinstance(body, bytes) else tei(body)
        return html.fromstring(transform("to-html.xsl", annotated(source, **options).data))

    return show


def texts(page, name="text"):
    return [each.text_content() for each in page.find_class(name)]


def signs(page):
    return ["|".join(foot.get("data-signs") for foot in verse.find_class("foot")) for verse in page.find_class("verse")]


@pytest.mark.parametrize(
    ("markup", "shown"),
    [
        ('<supplied reason="lost">ἄστεα</supplied>', "[ἄστεα]"),
        ('ἄσ<supplied reason="omitted">τε</supplied>α', "ἄσ⟨τε⟩α"),
        ('<supplied reason="lost">ἄσ</supplied><supplied reason="lost">τ</supplied><unclear>ε</unclear>α', "[ἄστ]εα"),
        ('<surplus>δὲ</surplus> <del rend="erasure">τὰ</del> <expan>ἄστ<ex>εα</ex></expan>', "{δὲ} ⟦τὰ⟧ ἄστ(εα)"),
        ('<seg met="+--"><gap/></seg>', "[–∪∪]"),
        ('<gap quantity="5" unit="character"><desc>torn</desc></gap>', "[–∪∪]"),
        ("ἄσ<gap/>α", "ἄσ[∪]α"),
        ("ἄστ<gap/>", "ἄστ[∪∪]"),
        ("ἄστε<gap/>", "ἄστε[…]"),
    ],
)
@pytest.mark.parametrize("unit", ["l", "lb"])
def test_gaps_and_brackets_stand_where_they_are(page, markup, shown, unit):
    verse = "πολλῶν δ’ ἀνθρώπων ἴδεν {} καὶ νόον ἔγνω"
    body = lines(IL_1_4, verse.format(markup)) if unit == "l" else f"<ab><lb/>{IL_1_4} <lb/>{verse.format(markup)}</ab>"
    assert texts(page(body, lines=unit)) == [IL_1_4, verse.format(shown)]


@pytest.mark.parametrize(
    ("attributes", "shown"),
    [
        ("", "…"),
        ('quantity="3" unit="character"', "..."),
        ('quantity="16" unit="character" precision="low"', "ca. 16 letters"),
        ('atLeast="2" atMost="3" unit="line"', "2 to 3 lines"),
        ('extent="1" unit="line"', "1 line"),
    ],
)
def test_a_gap_without_a_shape_shows_its_extent(page, attributes, shown):
    result = page(f"<div><l><gap {attributes}/></l><gap {attributes}/>{lines(IL_1_1)}</div>")
    assert texts(result)[0] == texts(result, "lost-lines")[0] == f"[{shown}]"


def test_a_play_has_its_speakers_also_inside_a_verse(page):
    result = page((SAMPLES / "medea.xml").read_bytes(), metre="all")
    assert texts(result, "speaker") == ["Τροφός", "Μήδεια", "Παιδαγωγός", "Μήδεια", "Παιδαγωγός"]
    assert texts(result)[-1] == "αἰαῖ μάλ’ αὖθις. Παιδαγωγός μῶν τιν’ ἀγγέλλων τύχην"


@pytest.mark.parametrize("notation", ["epidoc", "unicode"])
def test_a_file_without_feet_shows_its_patterns_in_common_signs(page, notation):
    result = page(lines(IL_1_4, BROKEN), feet=False, notation=notation)
    assert texts(result, "pattern") == ["––|––|–∪∪|–∪∪|–∪∪|–×"]


def test_verses_marked_by_lb_at_any_depth(page, transform):
    body = f"""<div><ab><lb n="1"/>{IL_1_1.replace("Ἀχιλῆος", '<supplied reason="lost">Ἀχιλῆος')}
    <lb n="2"/>ἡρώων,</supplied> αὐτοὺς <hi>δὲ ἑλώρια</hi> τεῦχε κύνεσσιν<note><lb/>sic</note>
    <lb n="3"/>{BROKEN}</ab></div><div type="translation"><head>English</head><p><lb n="1"/>Sing, goddess</p></div>"""
    result = page(body, lines="lb")
    assert texts(result) == [IL_1_1.replace("Ἀχιλῆος", "[Ἀχιλῆος]"), IL_1_4.replace("ἡρώων,", "[ἡρώων,]"), BROKEN]
    assert signs(result) == ["–∪∪|–∪∪|––|–∪∪|–∪∪|–×", "––|––|–∪∪|–∪∪|–∪∪|–×", ""]
    assert result.findall(".//h2") == []
    assert transform("to-list.xsl", annotated(tei(body), lines="lb").data).splitlines() == [
        f"1\tscanned\t{MET_1_1}\t{IL_1_1}",
        f"2\tscanned\t{MET_1_4}\t{IL_1_4}",
        f"3\tfailed\t\t{BROKEN}",
    ]


def test_a_first_verse_without_lb_is_not_lost(page):
    assert texts(page(f'<ab>{IL_1_1}\n<lb n="2"/>{IL_1_4}</ab>', lines="lb")) == [IL_1_1, IL_1_4]


def test_the_note_of_a_gap_goes_when_the_gap_is_filled_and_stays_out_of_a_master_copy():
    source = tei(lines(IL_1_4, IL_1_1.replace("μῆνιν ἄειδε", "<gap/>")))
    noted = annotated(source).data
    assert b'<gap/><?tei-scansion gap="+=+-"?>' in noted
    assert b"gap=" not in tei_scansion.annotate(noted, tei_scansion.Options(feet=False)).data
    filled = tei_scansion.annotate(noted.replace(b"<gap/>", "μῆνιν ἄειδε".encode())).data
    assert filled == annotated(tei(lines(IL_1_4, IL_1_1))).data
    settled = tei_scansion.settle(noted, {"2": "?|?|++|+--|+--|+x"}).data
    assert tei_scansion.strip(settled).data == source.encode()
