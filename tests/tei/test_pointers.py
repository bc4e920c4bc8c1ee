"""The reader follows what the file declares: glyphs, copies, spans and witnesses."""

import pytest
from support import IL_1_1, IL_1_2, IL_1_4, MET_1_1, MET_1_2, MET_1_4, NS, annotated, lines, parse, tei

from tei_scansion import Options, check
from tei_scansion.edition.source import read_source

GLYPH = '<encodingDesc><charDecl><glyph xml:id="g">{}</glyph>{}</charDecl></encodingDesc>'
WITNESSES = (
    '<listWit><listWit xml:id="all"><listWit xml:id="fam"><witness xml:id="A"/><witness xml:id="B"/></listWit>'
    '<witness xml:id="C"/></listWit><witness xml:id="D"/><witness xml:id="E"/><witness xml:id="de" corresp="#D #E"/>'
    '<witness xml:id="F"><listWit><witness xml:id="F1"/></listWit></witness></listWit>'
)


def with_word(markup):
    return IL_1_4.replace("ἑλώρια", markup)


def read(*verses, header="", after="", **options):
    source = tei(lines(*verses) + after, header).replace("<sourceDesc><p/>", f"<sourceDesc>{WITNESSES}")
    return annotated(source, **options).lines


def outcome(line):
    return line.text, line.scansion.status, line.scansion.met


SOUND = IL_1_4, "scanned", MET_1_4


@pytest.mark.parametrize(
    ("markup", "declaration"),
    [
        ('ἑλώ<g ref="#g"/>α', "<mapping>ρι</mapping>"),
        ('ἑλώ<g ref="g"/>α', "<mapping>\n  ρι\n</mapping>"),
        ('ἑλώ<g ref="#g">\ue000</g>α', '<mapping type="PUA">\ue000</mapping><mapping type="standard">ρι</mapping>'),
        (
            'ἑλώ<g ref="#g">ϼ</g>α',
            '<mapping type="PUA">U+E000</mapping><mapping type="Unicode">U+03C1 U+03B9</mapping>',
        ),
        ('ἑλώ<g ref="#g"/>α', '<mapping type="diplomatic">ρ</mapping><mapping type="normalized">ρι</mapping>'),
        ('ἑλώ<g ref="#g"/>α', '<mapping><g ref="#rho"/>&#x3B9;</mapping>'),
        ('ἑλ<g ref="#g">ώ</g>ρια', "<mapping>ω</mapping>"),
        ('ἑλ<g ref="#nowhere">ώ</g>ρια', ""),
        ('ἑλώρια<g ref="#g"/>', "<desc>An ivy leaf</desc>"),
        ('ἑλώρια<g ref="#g"/>', '<localProp name="name" value="HIGH DOT"/>'),
        ('ἑλώρια <g ref="signs.xml#hedera"/>', ""),
        ('<g type="chirho"/> ἑλώρια <g type="paragraphos"/><g type="highDot"/>', ""),
    ],
)
def test_a_glyph_gives_its_mapping_or_is_an_ornament(markup, declaration):
    header = GLYPH.format(declaration, '<char xml:id="rho"><mapping>ρ</mapping></char>')
    assert outcome(read(with_word(markup), header=header)[0]) == SOUND


@pytest.mark.parametrize(
    ("glyph", "declaration"),
    [
        ('<g type="apostrophe"/>', ""),
        ('<g ref="#apostrophe"/>', ""),
        ('<pc type="apostrophe"/>', ""),
        ('<g type="elision">’</g>', ""),
        ('<g ref="#g"/>', "<mapping>’</mapping>"),
        ('<g ref="#g"/>', "<desc>Apostrophus</desc>"),
    ],
)
@pytest.mark.parametrize("space", [" ", ""])
def test_a_glyph_for_an_apostrophe_marks_elision(glyph, declaration, space):
    [line] = read(IL_1_2.replace("’ ", glyph + space), header=GLYPH.format(declaration, ""))
    assert (line.scansion.status, line.scansion.met) == ("scanned", MET_1_2)
    assert line.scansion.licences == read(IL_1_2)[0].scansion.licences


@pytest.mark.parametrize(
    ("markup", "why"),
    [
        ("<g/>", "nothing says which letters <g> stands for"),
        ('<g type="ligature"/>', "nothing says"),
        ('<g ref="#nowhere"/>', "points to nothing in this file"),
        ('<g ref="signs.xml#kai"/>', "points into another file"),
        ('<g ref="#g"/>', "leads back to itself"),
        ('<seg copyOf="#nowhere"/>', '<seg copyOf="#nowhere"> points to nothing'),
        ('<seg copyOf="https://example.org/a.xml#b"/>', "points into another file"),
        ('<seg xml:id="s" copyOf="#s"/>', "leads back to itself"),
        ('<seg xml:id="s" copyOf="#t"/><seg xml:id="t" copyOf="#s"/>', "leads back to itself"),
        ('<hi xml:id="s"><seg copyOf="#s"/></hi>', "leads back to itself"),
        ('<anchor xml:id="s"/><seg copyOf="#s"/>', "an element without text"),
        ('<anchor xml:id="s"/><anchor xml:id="s"/><seg copyOf="#s"/>', "several elements"),
        ('<delSpan spanTo="#nowhere"/>', "points to nothing"),
        ("<delSpan/>", "points to nothing"),
        ('<anchor xml:id="s"/><delSpan spanTo="#s"/>', "before the start of its span"),
        ("<oRef/>", "does not say which word"),
        ('<include xmlns="http://www.w3.org/2001/XInclude" href="word.xml"/>', "points into another file"),
    ],
)
@pytest.mark.parametrize(("word", "met"), [("ἑλώρια", MET_1_4), ("", None)])
def test_what_should_give_text_and_cannot_is_a_doubt(markup, why, word, met):
    result = read(with_word(f"{word} {markup}"), header=GLYPH.format('<mapping><g ref="#g"/></mapping>', ""))[
        0
    ].scansion
    assert (result.status, result.reason, result.met) == ("doubtful", "unread-markup", met)
    assert why in result.detail


def test_a_pointer_with_a_declared_prefix_or_with_the_name_of_its_own_file():
    prefix = '<listPrefixDef><prefixDef ident="ch" matchPattern="(.+)" replacementPattern="#$1"/></listPrefixDef>'
    header = GLYPH.format("<mapping>ρι</mapping>", "").replace("<charDecl>", prefix + "<charDecl>")
    source = tei(lines(with_word('ἑλώ<g ref="ch:g"/>α'), with_word('ἑλώ<g ref="poem.xml#g"/>α')), header)
    assert [verse.text for verse in read_source(source.encode(), Options(), "texts/poem.xml").verses] == [IL_1_4] * 2


def test_copies_of_copies_come_to_an_end():
    doubling = "".join(
        f'<seg xml:id="s{n}"><seg copyOf="#s{n + 1}"/><seg copyOf="#s{n + 1}"/></seg>' for n in range(60)
    )
    [line] = read('<seg copyOf="#s0"/>', after=f'<note>{doubling}<seg xml:id="s60">τε</seg></note>')
    assert "more than 100 pointers" in line.scansion.detail


@pytest.mark.parametrize(
    ("original", "copy"),
    [
        ('<seg xml:id="s">ἑλώρια</seg>', '<seg copyOf="#s"/>'),
        ('<w xml:id="s">ἑλώρια</w>', '<w sameAs="#s"/>'),
        ('<seg xml:id="s">ἑλώρια</seg>', '<seg copyOf="#s">ἑλώρια</seg>'),
        ('<seg xml:id="s">ἑλώρια</seg>', '<seg copyOf="#s">…</seg>'),
        ('<seg xml:id="s">ἑλώρια</seg>', '<oRef target="#s"/>'),
        ('<choice xml:id="s"><sic>ἑλια</sic><corr>ἑλώρια</corr></choice>', '<seg copyOf="#s"/>'),
        ('<seg xml:id="s">ἑλώ<note>ἄλλως</note>ρια</seg>', '<app><lem copyOf="#s"/><rdg>δαῖτα</rdg></app>'),
        ('<seg xml:id="s" copyOf="#t"/><note><seg xml:id="t">ἑλώρια</seg></note>', '<hi copyOf="#s"/>'),
    ],
)
def test_a_copy_gives_the_text_of_its_original(original, copy):
    assert list(map(outcome, read(with_word(copy), with_word(original)))) == [SOUND] * 2


def test_only_the_feet_outside_a_copy_are_written():
    body = lines(with_word('<seg xml:id="s">ἑλώρια</seg>'), with_word('<seg copyOf="#s"/>')) + '<l copyOf="#a"/>'
    root = parse(annotated(tei(body.replace('n="1"', 'xml:id="a"'))).data)
    _, partly, wholly = root.iterfind(".//t:l", NS)
    assert partly.xpath("t:seg[@type='foot']/@n", namespaces=NS) == ["1", "2", "5", "6"]
    assert (wholly.get("met"), len(wholly)) == (MET_1_4, 0)


def test_borrowed_text_is_marked_and_all_other_text_has_its_place():
    body = lines(IL_1_4.replace("αὐτοὺς", '<seg copyOf="#s"/>').replace("ρι", '<g ref="#g"/>'))
    source = tei(f'{body}<note xml:id="s">αὐτοὺς</note>', GLYPH.format("<mapping>ρι</mapping>", ""))
    runs = read_source(source.encode(), Options(), "x").verses[0].lines[0].runs
    assert [run.text for run in runs if run.borrowed] == ["αὐτοὺς", "ρι"]
    assert all(source[run.start : run.end] == run.text for run in runs if not run.borrowed)


@pytest.mark.parametrize(
    "markup",
    [
        '<delSpan spanTo="#e"/>ῥα <anchor xml:id="e"/>ἑλώρια',
        '<delSpan spanTo="#e"/><hi>ῥα</hi> <gap/><seg xml:id="e">μάλα</seg> ἑλώρια',
        '<hi>ἑλώ<delSpan spanTo="#e"/>λω</hi>λω<anchor xml:id="e"/>ρια',
        '<mod type="del" spanTo="#e"/>ῥα <anchor xml:id="e"/>ἑλώρια',
        '<restore><delSpan spanTo="#e"/></restore>ἑλώρια<anchor xml:id="e"/>',
        '<addSpan spanTo="#e"/>ἑλώρια<anchor xml:id="e"/>',
        '<addSpan place="margin" spanTo="#e"/>ἑλώρια<anchor xml:id="e"/>',
        'ἑλώρια <addSpan place="margin" spanTo="#e"/>σπαράγματα<anchor xml:id="e"/>',
        '<damageSpan spanTo="#e"/>ἑλώρια<anchor xml:id="e"/>',
    ],
)
def test_a_span_acts_like_its_element(markup):
    assert outcome(read(with_word(markup))[0]) == SOUND


def test_a_deletion_over_several_lines():
    found = read(f'{IL_1_1} <delSpan spanTo="#e"/>ὣς', IL_1_2, f'φάτο <anchor xml:id="e"/>{IL_1_4}')
    assert [(line.text, line.scansion.status) for line in found] == [(v, "scanned") for v in (IL_1_1, IL_1_2, IL_1_4)]


def test_a_deleted_span_that_the_metre_needs():
    [line] = read(with_word('<delSpan spanTo="#e"/>ἑλώρια<anchor xml:id="e"/>'))
    assert (line.scansion.reason, line.scansion.met) == ("deleted-text", MET_1_4)


def test_a_broken_span_between_lines_is_reported():
    result = annotated(tei(f'<l>{IL_1_1}</l><delSpan spanTo="#e"/><l>{IL_1_4}</l>'))
    assert [line.scansion.reason for line in result.lines] == ["", "unread-markup"]
    assert ['<delSpan spanTo="#e"> points to nothing' in notice for notice in result.notices] == [True]


@pytest.mark.parametrize(
    ("witness", "app"),
    [
        ("A", '<lem>δαῖτα</lem><rdg wit="#fam">ἑλώρια</rdg>'),
        ("A", '<lem>δαῖτα</lem><rdg wit="#all">ἑλώρια</rdg>'),
        ("A", '<rdg wit="#all">δαῖτα</rdg><rdg wit="#fam">ἑλώρια</rdg>'),
        ("A", '<lem wit="#fam">δαῖτα</lem><rdg wit="#A">ἑλώρια</rdg>'),
        ("A", '<lem>δαῖτα</lem><rdgGrp wit="#fam"><rdgGrp><rdg>ἑλώρια</rdg></rdgGrp></rdgGrp>'),
        ("D", '<lem>δαῖτα</lem><rdg wit="#de">ἑλώρια</rdg>'),
        ("F1", '<lem>δαῖτα</lem><rdg wit="#F">ἑλώρια</rdg>'),
        ("fam", '<lem>δαῖτα</lem><rdg wit="#A #B">ἑλώρια</rdg>'),
        ("fam", '<lem>ἑλώρια</lem><rdg wit="#A">δαῖτα</rdg>'),
        ("C", '<lem>ἑλώρια</lem><rdg wit="#fam">δαῖτα</rdg>'),
        ("C", '<rdg wit="#A">δαῖτα</rdg><rdg>ἑλώρια</rdg>'),
        ("C", '<rdgGrp><lem wit="#A">δαῖτα</lem></rdgGrp><lem>ἑλώρια</lem>'),
        (None, '<rdg wit="#A">ἑλώρια</rdg>'),
        (None, '<rdg wit="#A"><lacunaStart/></rdg><rdg wit="#B">ἑλώρια</rdg>'),
    ],
)
def test_the_variant_of_a_witness(witness, app):
    assert outcome(read(with_word(f"<app>{app}</app>"), witness=witness)[0]) == SOUND


@pytest.mark.parametrize(
    ("witness", "app"),
    [
        ("C", '<rdg wit="#A">ῥα</rdg>'),
        ("C", '<rdg wit="#A">ῥα</rdg><rdg wit="#B">γε</rdg>'),
        ("C", '<rdgGrp wit="#fam"><rdg>ῥα</rdg></rdgGrp>'),
        ("C", '<rdg resp="#Bentley">ῥα</rdg>'),
        (None, '<rdg wit="#A" type="addition">ῥα</rdg>'),
        (None, '<rdg wit="#A">σπαράγματα</rdg>'),
    ],
)
def test_what_one_witness_adds_is_not_read_into_another(witness, app):
    assert outcome(read(with_word(f"<app>{app}</app> ἑλώρια"), witness=witness)[0]) == SOUND


@pytest.mark.parametrize(
    ("markup", "apparatus"),
    [
        ('<anchor xml:id="a"/>δαῖτα<app from="#a">{}</app>', ""),
        ('<anchor xml:id="a"/>δαῖτα<anchor xml:id="b"/>', '<listApp><app from="#a" to="#b">{}</app></listApp>'),
        ('<w xml:id="a">δαῖτα</w>', '<listApp><app from="#a">{}</app></listApp>'),
        ('<anchor xml:id="a"/>', '<listApp><app from="#a" to="#a">{}</app></listApp>'),
    ],
)
def test_an_apparatus_that_points_to_the_text(markup, apparatus):
    variant = '<rdg wit="#A">ἑλώρια</rdg>'
    verse, after = with_word(markup.format(variant)), apparatus.format(variant)
    assert outcome(read(verse, after=after, witness="A")[0]) == SOUND
    assert "ἑλώρια" not in read(verse, after=after, witness="C")[0].text


def edge(name, wit="#A"):
    return f'<app><rdg wit="{wit}"><{name}/></rdg></app>'


@pytest.mark.parametrize(
    ("stops", "resumes", "statuses"),
    [
        (edge("lacunaStart"), edge("lacunaEnd"), "scanned partial skipped partial scanned"),
        (edge("witEnd"), edge("witStart"), "scanned partial skipped partial scanned"),
        (edge("lacunaStart", "#fam"), edge("lacunaEnd", "#B #A"), "scanned partial skipped partial scanned"),
        ('<app><rdg><witEnd wit="#A"/></rdg></app>', "", "scanned partial skipped skipped skipped"),
        ("", edge("witStart"), "skipped skipped skipped partial scanned"),
        (edge("lacunaStart", "#C"), edge("lacunaEnd", "#C"), "scanned scanned scanned scanned scanned"),
    ],
)
@pytest.mark.parametrize("markup", ["l", "lb"])
def test_what_a_witness_lacks_is_not_scanned(stops, resumes, statuses, markup):
    verses = IL_1_1, with_word(stops + "ἑλώρια"), IL_1_2, with_word(resumes + "ἑλώρια"), IL_1_1
    body = lines(*verses) if markup == "l" else "<p><lb/>" + "\n<lb/>".join(verses) + "</p>"
    source = tei(body).replace("<sourceDesc><p/>", f"<sourceDesc>{WITNESSES}")
    assert [line.scansion.status for line in annotated(source, witness="A", lines=markup).lines] == statuses.split()
    assert annotated(source, lines=markup).counts == {"scanned": 5}


def test_a_lacuna_of_whole_lines_leaves_its_neighbours_whole():
    found = read(IL_1_1 + edge("lacunaStart"), IL_1_2, edge("lacunaEnd") + IL_1_4, witness="A")
    assert [line.scansion.met for line in found] == [MET_1_1, None, MET_1_4]
    assert [line.scansion.status for line in found] == ["scanned", "skipped", "scanned"]


def test_where_a_witness_stops_is_no_variant_that_breaks_the_metre():
    app = '<app><lem>ἑλώρια</lem><rdg wit="#A"><lacunaStart/></rdg><rdg wit="#B">δαῖτα</rdg></app>'
    assert ["δαῖτα" in each.detail for each in check(tei(lines(with_word(app))).encode(), variants=True)] == [True]


def test_a_variant_that_is_lost_is_a_gap():
    [line] = read(with_word('<app><lem>ἑλώρια</lem><rdg wit="#A" cause="lacuna"/></app>'), witness="A")
    assert (line.scansion.status, line.scansion.reason) == ("partial", "lacuna")


@pytest.mark.parametrize(
    ("description", "status"),
    [("kappa with a stroke", "doubtful"), ("abbreviation stroke", "doubtful"), ("cross with serifs", "scanned")],
)
def test_a_sign_for_letters_is_not_taken_for_an_ornament(description, status):
    declaration = f'<charDecl><glyph xml:id="g1"><desc>{description}</desc></glyph></charDecl>'
    source = tei(lines(f'<g ref="#g1"/> {IL_1_4}')).replace(
        "</fileDesc>", f"</fileDesc><encodingDesc>{declaration}</encodingDesc>"
    )
    assert annotated(source).lines[0].scansion.status == status
