"""What goes into the file, and that it comes out again."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from support import (
    BROKEN,
    IL_1_1,
    IL_1_2,
    IL_1_4,
    MET_1_1,
    MET_1_2,
    MET_1_4,
    NS,
    annotated,
    feet,
    first_line,
    lines,
    parents,
    parse,
    tei,
)

import tei_scansion

EXAMPLE = (
    '<l n="1" met="+--|+--|++|+--|+--|+x" ana="#scansion.scanned"><seg type="foot" n="1" met="+--">μῆνιν ἄ</seg>'
    '<seg type="foot" n="2" met="+--">ειδε θε</seg><seg type="foot" n="3" met="++">ὰ Πη</seg>'
    '<seg type="foot" n="4" met="+--">ληϊά</seg><seg type="foot" n="5" met="+--">δεω Ἀχι</seg>'
    '<seg type="foot" n="6" met="+x">λῆος</seg></l>'
)


def test_il_1_1_and_a_failed_verse():
    text = annotated(tei(lines(IL_1_1, BROKEN))).data.decode()
    assert EXAMPLE in text
    assert f'<l n="2" ana="#scansion.failed #scansion.too-short">{BROKEN}</l>' in text


@pytest.mark.parametrize("header", ["", "<encodingDesc><p>Ours.</p></encodingDesc>", "<encodingDesc/>"])
def test_the_header_declares_notation_version_model_and_flags(header):
    root = parse(annotated(tei(lines(IL_1_1), header)).data)
    (declaration,) = root.findall("t:teiHeader/t:encodingDesc/t:metDecl[@pattern]", NS)
    assert f"tei-scansion {tei_scansion.__version__} with the model default-" in "".join(declaration.itertext())
    assert root.xpath("//t:classDecl/t:taxonomy/t:category[@xml:id='scansion.scanned']", namespaces=NS)


def test_feet_wrap_text_not_elements():
    line = first_line(tei("<l>\n " + " ".join(f"<w>{word}</w>" for word in IL_1_1.split()) + "\n</l>"))
    assert len(line.findall("t:w", NS)) == 5
    assert line.xpath(".//t:seg[@n=2]/@part", namespaces=NS) == ["I", "F"]
    assert all(seg.text.strip() for seg in line.iterfind(".//t:seg", NS))


def test_a_foot_end_moves_out_of_an_element_that_takes_no_seg():
    line = first_line(tei(lines(IL_1_4.replace("κύνεσσιν", "κ<unclear>ύν</unclear>εσσιν<pc>.</pc>"))))
    assert feet(line)[4:] == ["τεῦχε κύν", "εσσιν."]
    assert not line.xpath(".//t:unclear/* | .//t:pc/*", namespaces=NS)


def test_a_foot_end_between_two_vowels_of_such_an_element():
    result = annotated(tei(lines(IL_1_4.replace("ἡρώων", "<unclear>ἡρώων</unclear>"))))
    line = parse(result.data).find(".//t:l", NS)
    assert (line.get("met"), feet(line)) == (MET_1_4, ["τοὺς δὲ ἑ", "λώρια ", "τεῦχε κύ", "νεσσιν"])
    assert "between two vowels inside <unclear>" in result.notices[0]


def test_syllables_caesura_and_unicode_notation():
    line = first_line(tei(lines(IL_1_1)), syllables=True, caesura="element", notation="unicode")
    assert line.get("met") == "–⏑⏑|–⏑⏑|––|–⏑⏑|–⏑⏑|–×"
    assert "".join(line.xpath("t:seg/t:seg[@type='syll']/@met", namespaces=NS)) == line.get("met").replace("|", "")
    (caesura,) = line.findall(".//t:caesura", NS)
    assert (caesura.get("ana"), caesura.getprevious().text) == ("#scansion.penthemimeral", "ὰ ")


def test_the_caesura_as_a_milestone():
    assert first_line(tei(lines(IL_1_1)), caesura="milestone").find(".//t:milestone", NS).get("unit") == "caesura"


def test_a_run_with_other_options_replaces_the_markup():
    source = tei(lines(IL_1_1))
    assert (
        tei_scansion.annotate(annotated(source, syllables=True, caesura="element").data).data == annotated(source).data
    )


def test_an_lxml_tree():
    root = etree.fromstring(tei(lines(IL_1_1)))
    assert tei_scansion.annotate_tree(root).find(".//t:l", NS).get("met") == MET_1_1
    assert root.find(".//t:l", NS).get("met") is None


WRAPPERS = ["<hi>{}</hi>", "<supplied reason='lost'>{}</supplied>", "<unclear>{}</unclear>", "<seg n='>'>{}</seg>"]
WRAPPERS += ["<choice><sic>ξ</sic><corr>{}</corr></choice>", "<app> <lem>{}</lem> <rdg>τε</rdg> </app>"]
ASIDES = ["", "<note>καί</note>", "<!-- <l> -->", "<pb/>", "<?pi ?>", "<del>τε</del>", "<anchor\r\n/>"]


@st.composite
def marked_up(draw, text, depth=2):
    if not depth or len(text) < 2:
        return draw(st.sampled_from([text, text, "".join(f"&#{ord(c)};" for c in text), f"<![CDATA[{text}]]>"]))
    start, end = sorted(draw(st.tuples(*[st.integers(0, len(text))] * 2)))
    left, middle, right = (draw(marked_up(piece, depth - 1)) for piece in (text[:start], text[start:end], text[end:]))
    # Without any text, supplied and unclear stand for a gap, which would make it another verse.
    wrappers = [each for each in WRAPPERS if text[start:end].strip() or not each.startswith(("<supplied", "<unclear"))]
    return left + draw(st.sampled_from(wrappers)).format(middle) + draw(st.sampled_from(ASIDES)) + right


@given(
    st.data(),
    st.sampled_from([(IL_1_1, MET_1_1), (IL_1_2, MET_1_2), (IL_1_4, MET_1_4)]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.booleans(),
)
def test_random_markup_gives_the_clean_pattern_and_comes_out_again(data, verse, line_end, syllables):
    source = tei(lines(data.draw(marked_up(verse[0])))).replace("\n", line_end).encode()
    result = annotated(source, syllables=syllables)  # which also strips, and annotates again
    line = parse(result.data).find(".//t:l", NS)
    assert (line.get("met"), line.get("ana")) == (verse[1], "#scansion.scanned")
    assert result.notices or len(feet(line)) == 6
    assert [p for p in parents(result.data) if p[1] != "seg"] == [p for p in parents(source) if p[1] != "seg"]
