"""The markup of every metre and of incomplete verses, under the schemas and the stylesheets."""

from dataclasses import replace

import pytest
from lxml import etree, html
from support import IL_1_1, IL_1_2, MET_1_1, NS, TRIMETERS, annotated, feet, lines, parse, tei

from tei_scansion import Options, schema_path, strip, stylesheet_path, validate
from tei_scansion.edition.edition import read_edition
from tei_scansion.edition.insertions import insertions, obstacles
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.notation import written
from tei_scansion.tei.validation import generate
from tei_scansion.verse.scansion import Fragment, Scansion

GOOD = annotated(tei(lines(IL_1_1))).data.decode()
SCANNED, PARTIAL = "#scansion.scanned", "#scansion.partial #scansion.lacuna"


def with_line(met, ana, left_out=()):
    segs = (
        "α" if foot == "?" or n in left_out else f'<seg type="foot" n="{n}" met="{foot}">α</seg>'
        for n, foot in enumerate(met.split("|"), 1)
    )
    return GOOD.replace("</body>", f'<l met="{met}" ana="{ana}">{"".join(segs)}</l></body>').encode()


@pytest.mark.parametrize("name", ["odd", "rng", "sch"])
def test_the_schemas_follow_from_the_metres(name):
    text = schema_path(f"tei-scansion.{name}").read_text("utf-8")
    assert "<!-- generated: " in text
    assert generate.current(text) == text, "run python -m tei_scansion.tei.validation.generate"


@pytest.mark.parametrize("notation", ["epidoc", "unicode"])
@pytest.mark.parametrize("metre", METRES.values(), ids=METRES)
def test_every_form_of_every_foot_is_valid(metre, notation):
    choices = [list(forms) for forms in metre.written_forms]
    for redivision in range(max(map(len, choices))):
        met = written("|".join(forms[redivision % len(forms)] for forms in choices), notation)
        assert validate(with_line(met, SCANNED)) == []
    assert validate(with_line("?" + met[met.index("|") :], PARTIAL)) == []
    assert validate(with_line(f"{met}|{met}", SCANNED))


@pytest.mark.parametrize(
    ("met", "ana", "left_out", "is_valid"),
    [
        ("+--|?|?|?|?|+x", PARTIAL, (), True),
        ("+--|?|++|+--|+--|?", PARTIAL, (), True),
        ("?|?|?|++|+--|+x", PARTIAL, (4,), True),
        ("?|?|?|++|+--|+x", PARTIAL, (5,), False),
        ("?|?|?|++|+--|+x", SCANNED, (), False),
        ("?|?|?|++|+--|+x", "#scansion.partial", (), False),
        ("?|?|?|+++|+--|+x", PARTIAL, (), False),
        *((MET_1_1, SCANNED, (n, n + 1), True) for n in range(1, 6)),
        *((MET_1_1, SCANNED, (n,), False) for n in range(1, 7)),
    ],
)
def test_which_feet_may_be_missing(met, ana, left_out, is_valid):
    assert (validate(with_line(met, ana, left_out)) == []) == is_valid


@pytest.mark.parametrize("own", ["", 'met="hexameter"', 'met="D|S"'])
def test_a_partial_verse_needs_no_pattern(own):
    ana = PARTIAL + " #scansion.editors-met" * ("|" in own)
    assert validate(GOOD.replace("</body>", f'<l {own} ana="{ana}">α</l></body>').encode()) == []


def test_a_trimeter():
    line = parse(annotated(tei(lines(*TRIMETERS)), metre="trimeter", syllables=True).data).find(".//t:l", NS)
    assert ("".join(feet(line)), len(feet(line))) == (TRIMETERS[0], 6)


@pytest.mark.parametrize("syllables", [False, True])
def test_open_feet_and_the_gap_stay_outside_the_segs(syllables):
    source = tei('<l><gap reason="lost"/> Ἀχαιοῖς ἄλγε’ ἔθηκε,</l>').encode()
    edition = read_edition(source, Options(syllables=syllables), "x")
    (each,) = edition.results
    fragment = Fragment("hexameter", "?|?|?|++|+--|+x", [0, 0, 2, 5, 9, 11, 15, 16, 18], {}, [()] * 10)
    result = Scansion(each.verse.text, "partial", "lacuna", fragment=fragment)
    edition = replace(edition, results=[each._replace(result=result)])
    data = edition.source.document.edited(insertions(edition, obstacles(edition))).encode()
    line = parse(data).find(".//t:l", NS)
    assert (line.get("met"), line.get("ana"), feet(line)) == (fragment.met, PARTIAL, ["χαιοῖς ", "ἄλγε’ ἔ", "θηκε,"])
    assert (line[0].tail, len(line.findall("t:seg/t:seg", NS))) == (" Ἀ", 7 * syllables)
    assert strip(data).data == source


def as_html(data):
    page = etree.XSLT(etree.parse(stylesheet_path("to-html.xsl")))(parse(data))
    return html.fromstring(bytes(page).decode()).find_class("verse")[-1]


def test_the_page_shows_the_words_of_feet_that_are_not_marked():
    verse = as_html(annotated(tei(lines(IL_1_2.replace("Ἀχαιοῖς", "<unclear>Ἀχαιοῖς</unclear>")))).data)
    assert [foot.get("data-n") for foot in verse.find_class("foot")] == ["1", "2", "5", "6"]
    assert verse.text_content().endswith(IL_1_2)
    assert as_html(with_line("+--|?|?|?|?|+x", PARTIAL)).text_content().endswith("α" * 6 + "partial: lacuna")


@pytest.mark.parametrize(("tag", "count"), [('<note type="foot">cf.</note>', 6), ('<seg type="foot">,</seg>', 0)])
def test_only_our_segs_are_feet_on_the_page(tag, count):
    verse = as_html(annotated(tei(lines(IL_1_1.replace("θεὰ", f"θεὰ{tag}")))).data)
    assert (len(verse.find_class("foot")), "cf." in verse.text_content()) == (count, False)


@pytest.mark.parametrize("syllables", [False, True])
def test_no_seg_takes_in_the_white_space_before_a_break_inside_a_word(syllables):
    text = annotated(tei(lines(IL_1_1.replace("Πηλη", 'Πηλη\n  <lb break="no"/>'))), syllables=syllables).data.decode()
    assert '</seg>\n  <lb break="no"/>' in text
