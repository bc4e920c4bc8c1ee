"""A formatter indents the feet; the words must come back whole."""

import re
import subprocess
from pathlib import Path

import pytest
from lxml import etree
from support import BROKEN, IL_1_1, IL_1_2, IL_1_4, OD_1_1, annotated, library, lines, parse, program, tei

from tei_scansion import Options, annotate, strip, validate
from tei_scansion.proofreading.boundaries import parts_words

RELEASE = Path(__file__).parents[1] / "release/1"
IDENTITY = """<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output indent="yes"/><xsl:mode on-no-match="shallow-copy"/></xsl:stylesheet>"""
VERSES = [
    IL_1_1,
    " ".join(f"<w>{word}</w>" for word in IL_1_2.split()),
    "<hi>ἡ</hi>ρώων, <hi>αὐτοὺς</hi> <hi>δὲ</hi> ἑ<hi>λώρια</hi> τεῦχε <hi>κ</hi><supplied>ύ</supplied>νεσσιν",
    OD_1_1.replace("ἔννεπε,", "<unclear>ἔν</unclear>νεπε<note>a b</note>,").replace("ὃς", "<name>ὃς</name>"),
    IL_1_4.replace("ἑλώρια", 'ἑλώ<lb break="no"/>ρια').replace("δὲ", "<choice><sic>τε</sic><corr>δὲ</corr></choice>"),
]


@pytest.fixture(params=["lxml", *(pytest.param(name, marks=pytest.mark.tools) for name in ("xmllint", "saxon"))])
def formatted(request):
    def run(data):
        if request.param == "xmllint":
            return subprocess.run(
                [program("xmllint"), "--format", "-"], input=data, capture_output=True, check=True
            ).stdout
        if request.param == "saxon":
            saxon = library("saxonche").PySaxonProcessor(license=False)
            compiled = saxon.new_xslt30_processor().compile_stylesheet(stylesheet_text=IDENTITY)
            return compiled.transform_to_string(
                xdm_node=saxon.parse_xml(xml_text=data.decode(), encoding="UTF-8")
            ).encode()
        root = parse(data)
        etree.indent(root)
        return etree.tostring(root, encoding="utf-8")

    run.name = request.param
    return run


def words(data):
    root = parse(data)
    for line_break in root.xpath("//*[local-name() = 'lb'][not(@break)]"):
        line_break.text = " "
    return ["".join(each.itertext()).split() for each in root.find(".//{*}body").iter("{*}l", "{*}p")]


def scansions(result):
    return [(line.scansion.status, line.scansion.met, line.text.split()) for line in result.lines]


@pytest.mark.parametrize("options", [{}, {"syllables": True, "caesura": "element"}, {"caesura": "milestone"}], ids=str)
@pytest.mark.parametrize("markup", ["l", "lb"])
def test_the_words_come_back_whole(formatted, markup, options):
    source = tei(
        lines(*VERSES) if markup == "l" else "<p>{}</p>".format("".join(f"\n<lb/>{verse}" for verse in VERSES))
    )
    sound = annotated(source, lines=markup, **options)
    damaged = formatted(sound.data)
    again, stripped = annotate(damaged, Options(lines=markup, **options)), strip(damaged)
    assert words(damaged) != words(again.data) == words(stripped.data) == words(source.encode())
    assert scansions(again) == scansions(sound)
    assert all("a formatter has indented the feet of 5 lines" in each.notices[0] for each in (again, stripped))
    assert ([("formatter" in problem.message) for problem in validate(damaged)], validate(again.data)) == (
        [True] * 5,
        [],
    )


@pytest.mark.parametrize("name", ["plain", "syllables", "caesura", "milestone", "lb", "p4"])
def test_files_of_the_first_release(formatted, name):
    data, options = (RELEASE / f"annotated/{name}.xml").read_bytes(), Options(lines="lb" if name == "lb" else "l")
    assert scansions(annotate(formatted(data), options)) == scansions(annotate(data, options))
    assert words(strip(formatted(data)).data) == words(strip(data).data)


@pytest.mark.parametrize("syllables", [False, True])
@pytest.mark.parametrize("word", ["δὲ", "ἑλώρια"])
def test_a_verse_that_prose_quotes(formatted, word, syllables):
    source = tei(f"<p>ὡς <quote><l>{IL_1_4.replace(word, f'<hi>{word}</hi>')}</l></quote> φησί</p>")
    assert words(strip(formatted(annotated(source, syllables=syllables).data)).data)[1] == IL_1_4.split()


TAGGED = [
    IL_1_4.replace("τεῦχε", "<hi>τεῦχε</hi>"),
    IL_1_4.replace("ἡρώων,", "<name>ἡρώων,</name>"),
    IL_1_4.replace("ἡρώων,", "ἡρώων,<note>n</note>").replace("δὲ", "<app><lem>δὲ</lem><rdg>τε</rdg></app>"),
    IL_1_4.replace(" τεῦχε", "<hi> τεῦχε</hi>"),
    IL_1_4.replace("δὲ ἑλώρια", "<hi>δὲ</hi> <hi>ἑλώρια</hi>"),
    IL_1_4.replace("ἑλώρια", "<unclear>ἑ</unclear>λώρια").replace("τεῦχε", "<hi>τεῦχε</hi><!-- c -->"),
    "<hi>τὴν</hi> δ’ ἀπαμειβόμενος προσέφη πόδας ὠκὺς Ἀχιλλεύς",
]


@pytest.mark.parametrize("syllables", [False, True])
@pytest.mark.parametrize("markup", ["l", "lb"])
def test_no_seg_starts_with_white_space(formatted, markup, syllables):
    body = lines(*TAGGED) if markup == "l" else "<p>{}</p>".format("".join(f"\n<lb/>{verse}" for verse in TAGGED))
    data = annotated(tei(body), lines=markup, syllables=syllables).data
    assert not re.search(rb"<seg [^>]*>\s", data)
    assert words(strip(formatted(data)).data) == words(tei(body).encode())


@pytest.mark.tools
@pytest.mark.parametrize("formatted", ["xmllint"], indirect=True)
@pytest.mark.parametrize("syllables", [False, True])
@pytest.mark.parametrize(
    "body",
    [
        "<l><supplied>πολλὰς</supplied> δ’ ἰφθίμους ψυ<gap/></l>",
        "<l>πολλὰς <supplied>δ’</supplied> ἰφθίμους ψυ<gap/></l>",
        "<l><unclear>χρύσεον</unclear> μὲν<unclear> πρώτιστα γένος μ</unclear>ερόπων <gap/></l>",
        f"<p>ὡς <quote><l>{TAGGED[0]}</l></quote> φησί</p>",
        f"<p><lb/>{TAGGED[0]}\n<lb/>{BROKEN}</p>",
    ],
)
def test_a_space_survives_where_nothing_is_indented(formatted, body, syllables):
    data = annotated(tei(body), lines="lb" if "<lb" in body else "l", syllables=syllables).data
    assert words(formatted(data)) == words(tei(body).encode())


@pytest.mark.tools
@pytest.mark.parametrize("formatted", ["xmllint"], indirect=True)
def test_a_space_between_two_tags_of_the_editors_is_restored(formatted):
    source = tei(f"<p>ὡς <quote><l>{TAGGED[4]}</l></quote> φησί</p>")
    damaged = formatted(annotated(source).data)
    assert ["formatter" in problem.message for problem in validate(damaged)] == [True]
    assert words(damaged) != words(annotate(damaged).data) == words(strip(damaged).data) == words(source.encode())


def test_what_keeps_a_formatter_out(formatted):
    source = tei(lines(IL_1_1, IL_1_4))
    assert words(formatted(annotated(source, feet=False).data)) == words(source.encode())
    kept = words(formatted(annotated(source.replace("<text>", '<text xml:space="preserve">')).data))
    assert (kept == words(source.encode())) == (formatted.name != "lxml")


def test_a_space_that_the_editor_types_between_two_feet_stays():
    data = annotated(tei(lines(IL_1_1.replace("θεὰ Πηληϊάδεω", "θεὰ Πη ληϊάδεω")))).data
    typed = data.replace("Πη </seg>".encode(), "Πη</seg> ".encode())
    assert (typed != data, validate(typed), strip(typed).data) == (True, [], strip(data).data)


@pytest.mark.parametrize(
    "text", ["ἄειδε θεὰ", "ἐν νηυσὶ", "οἳ δὲ", "πολλὰς δ’", "δ’ ἄρα", "ἄνδρα μοι", "δὲ ἑλώρια", "μοι ἔννεπε,"]
)
def test_two_words(text):
    assert parts_words(*text.split())


@pytest.mark.parametrize("text", ["ἄ ειδε", "θε ὰ", "κ ύνεσσιν", "ο ὐκ", "ἔθηκε ,", "μῆ λον", "δ ’"])
def test_one_word(text):
    assert not parts_words(*text.split())
