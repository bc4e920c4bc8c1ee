"""Styles of real editions that are easily misread."""

import pytest
from support import DACTYLS, IL_1_1, IL_1_4, MET_1_1, MET_1_4, NS, OD_1_1, annotated, feet, lines, parse, shared, tei

from tei_scansion import Options
from tei_scansion.edition.source import read_source


def line_of(verse):
    return annotated(tei(lines(verse))).lines[0]


@pytest.mark.parametrize(
    "word",
    [
        "μοῦ-<lb/>σα",
        "μοῦ‐\n <lb/> σα",
        "μοῦ¬<pb/><lb/>σα",
        "μοῦ<pc>-</pc><lb/>σα",
        'μοῦ<lb rend="hyphen"/>σα',
    ],
)
def test_a_hyphen_at_a_break_joins(word):
    line = line_of(OD_1_1.replace("μοῦσα", word))
    assert (line.text, line.scansion.met, line.scansion.main_caesura[0]) == (OD_1_1, DACTYLS, "trochaic")


@pytest.mark.parametrize(
    "between", ['<pb break="yes"/>', '<cb break="yes"/>', '<milestone unit="p" break="yes"/>', "-<lb/>", "<lb/>["]
)
def test_a_break_that_parts_words(between):
    result = line_of(IL_1_4.replace("ς δὲ", f"ς{between}δὲ")).scansion
    assert [word.text for word in result.words][1:3] == ["αὐτοὺς", "δὲ"]


def test_markup_parts_words_whatever_they_start_with():
    words = "mh=nin a)/eide qea\\ *phlhi+a/dew *)axilh=os"
    assert line_of("".join(f"<w>{word}</w>" for word in words.split())).text == words
    assert len(line_of(IL_1_1.replace(" Π", "<lb/>∏").replace(" Ἀ", "<lb/>᾿Α")).scansion.words) == 5


@pytest.mark.parametrize("place", ["supralinear", "above", "margin", "margin left", "interlinear", "below"])
@pytest.mark.parametrize(
    "inner", ["ἑλώρια<add>ἑλκύσματα</add>", "<add>ἑλώρια</add>", "ἑ<add>λώρι</add>α<add> τὰ σπαράγματα</add>"]
)
def test_an_addition_beside_the_line_is_read_if_the_metre_allows(inner, place):
    line = line_of(IL_1_4.replace("ἑλώρια", inner.replace("<add", f'<add place="{place}"')))
    assert (line.text, line.scansion.status, line.scansion.met) == (IL_1_4, "scanned", MET_1_4)


@pytest.mark.parametrize("place", ["", ' place="inline"'])
def test_an_addition_in_the_line_is_always_read(place):
    assert line_of(f"{IL_1_4} <add{place}>ἑλκύσματα</add>").scansion.status == "failed"


def cited(body):
    return [line.urn.removeprefix("urn:cts:a:") for line in annotated(tei(body)).lines]


@pytest.mark.parametrize(
    ("numbers", "references"),
    [
        ("359 359.1 _ 361", "2.359 2.359.1 2.360 2.361"),
        ("5 _ 6.1 6.2 _", "2.5 2.6 2.6.1 2.6.2 2.7"),
        ("2 2.1 _", "2.2 2.2.1 2.3"),
        ("_ 2.5 _", "2.4 2.5 2.6"),
        ("urn:cts:a:b:2.5 _", "2.5 2.6"),
    ],
)
@pytest.mark.parametrize("division", ["2", "urn:cts:a:b:2", "urn:cts:a:b:2.1-2.400"])
def test_numbers_with_dots_and_urns(numbers, references, division):
    body = "".join("<l/>" if n == "_" else f'<l n="{n}"/>' for n in numbers.split())
    found = cited(f'<div type="edition" n="urn:cts:a:b"><div n="{division}">{body}</div></div>')
    assert found == [f"b:{reference}" for reference in references.split()]


def test_no_two_lines_share_a_urn():
    poems = "".join(f'<div n="urn:cts:a:{urn}"><l n="1"/></div>' for urn in ("b:1", "b:2", "c:1", "d", "d"))
    assert cited(poems) == ["b:1.1", "b:2.1", "c:1.1", "d:1", "d:1~2"]


@pytest.mark.parametrize("start", ['<lb n="2"/>', "<lb/>", ""])
def test_speakers_share_a_verse_that_is_marked_by_lb(start):
    first, second = IL_1_4.split(" δὲ ")
    body = f'<sp><p><lb n="1"/>{IL_1_1}<lb n="2"/>{first}</p></sp><sp><p>{start}δὲ {second}</p></sp>'
    result = annotated(tei(body), lines="lb")
    assert [line.scansion.met for line in result.lines] == [MET_1_1, MET_1_4, MET_1_4][: 3 if start else 2]
    assert feet(parse(result.data).findall(".//t:sp", NS)[1])[0] == "δὲ ἑ"


def test_whole_verses_with_one_number_stay_apart():
    body = f'<sp><p><lb n="1"/>{IL_1_1}</p></sp><sp><p><lb n="1"/>{IL_1_4}</p></sp>'
    assert [line.scansion.met for line in annotated(tei(body), lines="lb").lines] == [MET_1_1, MET_1_4]


@pytest.mark.parametrize("body", [f"{IL_1_1}\n<l/>{IL_1_4}", f'<l n="1"></l>{IL_1_1}', f"{IL_1_1}<l/>"])
def test_an_empty_l_as_a_milestone_gets_a_notice(body):
    [notice] = annotated(tei(f"{lines(IL_1_1)}<p><quote>{body}</quote></p>")).notices
    assert "the text beside an empty <l/> was not scanned" in notice


def test_an_empty_l_among_lines_gets_none():
    assert annotated(tei(lines(IL_1_1, "", IL_1_4))).notices == ()


def on_stone(data):
    return {verse.setting.on_stone for verse in read_source(data, Options(), "x").verses}


@pytest.mark.parametrize(
    ("support", "division", "expected"),
    [
        ("<material>White marble</material>", "", True),
        ("<material>Papyrus</material>", 'type="edition" n="urn:cts:greekLit:a.b"', True),
        ("<objectType>Стела</objectType>", 'type="edition"', True),
        ("", 'type="edition"', True),
        ("<material>parchment</material>", 'type="edition"', False),
        ("", 'type="edition" n="urn:cts:greekLit:a.b"', False),
        ("", "", False),
    ],
)
def test_inscriptions_and_papyri_are_told_from_books(support, division, expected):
    source = tei(f"<div {division}><l><lb/>{IL_1_1}</l></div>")
    source = source.replace("<sourceDesc><p/>", f"<sourceDesc><msDesc><objectDesc>{support}</objectDesc></msDesc>")
    assert on_stone(source.encode()) == {expected}


@pytest.mark.parametrize("name", ["ISic000645", "iospe-3.195", "papyrus-h87", "hymn-01-dionysus", "plato-ion"])
def test_real_inscriptions_and_books(name):
    assert on_stone(shared(f"editions/{name}.xml").read_bytes()) == {not name.startswith(("hymn", "plato"))}
