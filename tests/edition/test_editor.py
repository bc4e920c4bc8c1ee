"""The editor has the last word."""

import pytest
from lxml import etree
from support import BROKEN, DACTYLS, IL_1_1, IL_1_4, MET_1_1, NS, annotated, feet, first_line, lines, parse, tei

import tei_scansion
from tei_scansion import InputError, Options, annotate, read_overrides, strip

OTHER = "+--|+--|++|++|+--|+x"  # Il. 1.1 with ηϊ as one syllable


def checked(source, old, new):
    """What an editor makes of an annotated file."""
    text = annotated(source).data.decode()
    return text.replace(f'met="{old}" ana="#scansion.scanned"', f'met="{new}" ana="#scansion.checked"', 1).encode()


@pytest.mark.parametrize(
    ("own", "met", "real"),
    [
        ('met="hexameter"', "hexameter", MET_1_1),
        (f"met='{DACTYLS}'", DACTYLS, MET_1_1),
        (f'met="{MET_1_1}"', MET_1_1, MET_1_1),
        (f'real="{MET_1_1}"', MET_1_1, MET_1_1),
        (f'real="{MET_1_1}" met="#m"', "#m", MET_1_1),
        ('met="" ana=""', "", MET_1_1),
    ],
)
def test_attributes_survive(own, met, real):
    line = first_line(tei(f"<l {own} >{IL_1_1}</l><l {own}>{BROKEN}</l>"))
    assert (line.get("met"), line.get("real"), len(feet(line))) == (met, real, 6)


def test_our_token_follows_the_editors():
    assert first_line(tei(f"<l ana='#a #b'>{IL_1_1}</l>")).get("ana") == "#a #b #scansion.scanned"


def test_a_disagreement_with_real_is_reported():
    line = first_line(tei(f'<l real="{DACTYLS}">{IL_1_1}</l>'))
    assert line.get("real") == DACTYLS
    assert line.get("ana").startswith("#scansion.doubtful #scansion.editor-disagrees")


def test_the_editors_segs_caesurae_and_declarations_survive():
    header = '<encodingDesc><metDecl><p>Mine.</p></metDecl><classDecl xml:id="scansion"/></encodingDesc>'
    own_feet = '<seg type="foot" n="1" met="+--">μῆνιν ἄ</seg>ειδε θεὰ Πηληϊάδεω Ἀχιλῆος'
    own_syllable = '<seg type="syll">μῆ</seg>νιν ἄειδε θεὰ <caesura/>Πηληϊάδεω Ἀχιλῆος'
    root = parse(annotated(tei(lines(own_feet, own_syllable), header), syllables=True).data)
    assert [len(feet(line)) for line in root.iterfind(".//t:l", NS)] == [1, 6]
    assert len(root.findall(".//t:metDecl", NS)) == 2


def test_what_is_added_to_an_annotated_line_is_not_stripped():
    text = annotated(tei(lines(IL_1_1))).data.decode()
    text = text.replace('scanned">', f'scanned #mine" real="{DACTYLS}">', 2).replace("ληϊά<", "ληϊά<note>n</note><")
    bare = strip(text.replace(f'id="scansion.scanned #mine" real="{DACTYLS}"', 'id="scansion.scanned"').encode())
    assert f'<l n="1" ana="#mine" real="{DACTYLS}">μῆνιν ἄειδε θεὰ Πηληϊά<note>n</note>δεω'.encode() in bare.data


def test_a_checked_pattern_stays_and_feet_follow_it():
    result = annotate(checked(tei(lines(IL_1_1)), MET_1_1, OTHER))
    line = parse(result.data).find(".//t:l", NS)
    assert (line.get("met"), line.get("ana")) == (OTHER, "#scansion.checked")
    assert "|".join(line.xpath("t:seg/@met", namespaces=NS)) == OTHER
    assert annotate(result.data).data == result.data


def test_checked_may_be_added_beside_the_old_tokens():
    data = annotated(tei(lines(BROKEN))).data.replace(b'too-short">\xcf', b'too-short #scansion.checked">\xcf')
    result = annotate(data)
    assert b'<l n="1" ana="#scansion.checked">' in result.data
    assert result.lines[0].scansion[1:3] == ("checked", "")


@pytest.mark.parametrize(("met", "word"), [(MET_1_1, ""), ("+--|+-|+x", "Ἀχι"), ("++|+--|+--|+--|+--|+x", "Ἀχι")])
def test_a_checked_pattern_that_does_not_fit_is_kept_and_reported(met, word):
    result = annotate(checked(tei(lines(IL_1_1)), MET_1_1, met).replace("Ἀχι".encode(), word.encode()))
    assert parse(result.data).find(".//t:l", NS).get("met") == met
    assert result.lines[0].scansion.reason == "pattern-does-not-fit"


def test_strip_warns_of_a_checked_pattern():
    source = tei(lines(IL_1_1))
    result = strip(checked(source, MET_1_1, OTHER))
    assert result.data == source.encode()
    assert OTHER in result.notices[0]


def test_a_mended_typo_refreshes_that_line_only():
    before = annotated(tei(lines(IL_1_1, BROKEN, IL_1_4))).data.decode()
    after = annotate(before.replace("ἴδεν", "ἴδεν ἄστεα").encode()).data.decode()
    (changed,) = [new for old, new in zip(before.splitlines(), after.splitlines(), strict=True) if old != new]
    assert changed.startswith('<l n="2" met="++|++|+--|+--|+--|+x" ana="#scansion.scanned">')


def test_a_selection_leaves_earlier_markup_elsewhere():
    data = annotated(tei(lines(IL_1_1, IL_1_4))).data
    again = parse(annotate(data, Options(select="//tei:l[2]", syllables=True)).data)
    assert [(len(feet(line)), len(line.findall(".//t:seg", NS))) for line in again.iterfind(".//t:l", NS)] == [
        (6, 6),
        (6, 21),
    ]


def test_a_checked_lb_keeps_its_feet():
    data = annotated(tei(f"<p><lb/>{IL_1_1}</p>"), lines="lb").data.replace(b"#scansion.scanned", b"#scansion.checked")
    result = annotate(data, Options(lines="lb"))
    assert (result.data, result.lines[0].scansion.met) == (data, MET_1_1)


@pytest.mark.parametrize(
    "table",
    [
        f"1\t{OTHER}\n2\tnone\n".encode(),
        b'\xef\xbb\xbfreference;pattern\r\n\r\n"1";"DDSSD"\r\n2;none\r\n',
        "# mine\n1 –⏑⏑|–⏑⏑|––|––|–⏑⏑|–×\nx:2 none  # seen, and left".encode("utf-16"),
    ],
)
def test_overrides(tmp_path, table):
    (tmp_path / "overrides").write_bytes(table)
    options = Options(overrides=read_overrides(tmp_path / "overrides"))
    result = tei_scansion.annotate(tei(lines(IL_1_1, BROKEN)).encode(), options, name="x.xml")
    assert [(line.scansion.status, line.scansion.met) for line in result.lines] == [
        ("checked", OTHER),
        ("checked", None),
    ]
    assert result.used_overrides == set(options.overrides)


@pytest.mark.parametrize("table", ["1\tDDSDD\n2\t+-+\n", "1\tDDSDD\n1\tDDDDD\n", "1\tDDSDD\n2\n"])
def test_bad_overrides_name_their_line(tmp_path, table):
    (tmp_path / "overrides").write_text(table)
    with pytest.raises(InputError, match="overrides:2: "):
        read_overrides(tmp_path / "overrides")


def test_the_editors_feet_in_a_note_survive():  # found by tests/fuzz/offsets.py
    line = first_line(tei(lines(BROKEN + '<note><seg type="foot">πολλῶν</seg></note>')))
    assert line.get("ana").endswith("#scansion.editors-feet")


def test_a_file_annotated_by_lb_and_then_by_l_strips_whole():
    source = tei(f"<l><lb/>{IL_1_1}</l>").encode()
    assert strip(annotate(annotated(source, lines="lb").data).data).data == source


def test_the_editors_feet_after_the_last_lb_survive():  # found by tests/fuzz/offsets.py
    source = tei(f'<p><lb/>{IL_1_1}</p><p><seg type="foot" n="1" met="++">ἡρώ</seg></p>')
    assert annotated(source, lines="lb").data.count(b'type="foot"') == 1


def test_the_editors_feet_after_an_lb_in_a_choice_survive():  # found by tests/fuzz/offsets.py
    body = '<p><lb/>ὣς <choice><corr>φάτο<lb/>ἡ<seg type="foot">ρώων</seg></corr></choice></p>'
    assert annotated(tei(body), lines="lb").data.count(b"#scansion.editors-feet") == 2


@pytest.mark.parametrize("after", ["</classDecl>", "</taxonomy>", "</catDesc>", "@real.</p>"])
def test_what_is_added_to_our_header_stays(after):
    data = annotated(tei(lines(IL_1_1))).data.replace(after.encode(), f"{after}<note>MINE</note>".encode(), 1)
    again = annotate(data).data
    assert b"MINE" in strip(again).data
    assert b"scansion" not in strip(again).data
    assert annotate(again).data == again
    etree.fromstring(again)  # which refuses a repeated xml:id


@pytest.mark.parametrize(
    "change", [('n="3" met', 'xml:id="f" n="3" met'), ("ληϊά", 'ληϊά<note><seg type="foot"/></note>')]
)
def test_a_foot_that_the_editor_has_touched_or_added_is_not_lost(change):
    data = annotate(annotated(tei(lines(IL_1_1))).data.decode().replace(*change).encode()).data
    assert change[1].encode() in strip(data).data
    assert "xml:id" not in change[1] or data.count(b'type="foot"') == 6


@pytest.mark.parametrize("real", ["x", MET_1_1])
def test_an_override_where_no_attribute_is_free(real):
    result = annotated(tei(f'<l n="1" met="hexameter" real="{real}">{IL_1_1}</l>'), overrides={"1": OTHER})
    assert result.lines[0].scansion.met == (OTHER if real == "x" else MET_1_1)
    assert len(result.notices) == (real != "x")
