"""Verdicts go into the file, stay there, and come out again."""

import re
from pathlib import Path

import pytest
from support import (
    AMBIGUOUS,
    BROKEN,
    IL_1_1,
    IL_1_2,
    IL_1_4,
    MET_1_1,
    MET_1_2,
    MET_1_4,
    NS,
    TRIMETERS,
    annotated,
    command,
    feet,
    lines,
    parse,
    tei,
)

from tei_scansion import InputError, Options, annotate, check, read_overrides, scan, strip, validate
from tei_scansion.edition.overrides import Overrides, row
from tei_scansion.edition.settle import settle, verdicts_of

SOURCE = tei(lines(IL_1_1, BROKEN, IL_1_4))
BY_BREAKS = tei(f'<p><lb n="1"/>{IL_1_1}\n<lb n="2"/>{BROKEN}\n<lb n="3"/>{IL_1_4}</p>')
OTHER = "+--|+--|++|++|+--|+x"  # Il. 1.1 with ηϊ as one syllable
CONTRARY = "+--|+--|+--|++|++|+x"  # as many syllables as Il. 1.4, and the wrong quantities
FORMS = [
    {},
    {"feet": False},
    {"notation": "unicode", "syllables": True, "caesura": "milestone"},
    {"caesura": "element"},
    {"lines": "lb"},
    {"lines": "lb", "feet": False},
]


def said(data, **options):
    return [
        (ln.scansion.status, ln.scansion.met, ln.scansion.reason) for ln in annotate(data, Options(**options)).lines
    ]


@pytest.mark.parametrize("form", FORMS, ids=str)
def test_verdicts_keep_the_form_of_the_file_and_outlast_every_other_form(form):
    source, markup = BY_BREAKS if "lines" in form else SOURCE, form.get("lines", "l")
    data = settle(annotated(source, **form).data, {"1": "DDSSD", "2": None, "3": CONTRARY}).data
    expected = [("checked", OTHER, ""), ("checked", None, ""), ("checked", CONTRARY, "")]
    assert annotate(data, Options(**form)).data == data
    assert (b"<seg" in data) == form.get("feet", True)
    for with_feet in (False, True, False):
        result = annotate(data, Options(lines=markup, feet=with_feet))
        data = result.data
        assert (said(data, lines=markup), b"<seg" in data) == (expected, with_feet)
        assert (validate(data), result.notices, strip(data).data) == ([], (), source.encode())


def test_no_other_line_is_touched():
    before = annotated(SOURCE).data.replace(MET_1_4.encode(), MET_1_2.encode())
    after = settle(before, {"1": "keep"}).data
    after = re.sub(rb'<\?tei-scansion words="\w+"\?>', b"", after, count=1)
    assert after == before.replace(b'ana="#scansion.scanned"', b'ana="#scansion.checked"', 1)


def test_a_file_that_is_not_annotated_gets_attributes_on_that_line_alone():
    first, second, _ = parse(settle(SOURCE.encode(), {"1": "keep"}).data).iterfind(".//t:l", NS)
    assert (first.get("met"), first.get("ana"), first.text, second.get("ana")) == (
        MET_1_1,
        "#scansion.checked",
        IL_1_1,
        None,
    )


def test_the_rival_and_a_second_verdict():
    verse, rival = AMBIGUOUS, scan(AMBIGUOUS).rivals
    data = settle(annotated(tei(lines(verse))).data, {"1": "rival"}).data
    assert said(data) == [("checked", rival[0].met, "")]
    assert said(settle(data, {"1": None}).data) == [("checked", None, "")]


def test_insisting_lasts_until_the_letters_change():
    data = settle(annotated(SOURCE, feet=False).data, {"3": CONTRARY}).data
    assert said(data.replace("ἡρώων,".encode(), "ἡρώων·".encode()))[2] == ("checked", CONTRARY, "")
    changed = annotate(data.replace("τεῦχε".encode(), "τεῦξε".encode())).data
    assert said(changed)[2] == ("checked", CONTRARY, "pattern-does-not-fit")
    assert said(settle(changed, {"3": "keep"}).data)[2] == ("checked", CONTRARY, "")


@pytest.mark.parametrize(
    ("text", "reason"), [(IL_1_4.upper(), ""), ("a remark", "pattern-does-not-fit"), ("", "pattern-does-not-fit")]
)
def test_an_override_insists_by_giving_the_text(tmp_path, text, reason):
    (tmp_path / "verdicts").write_text(f"3\t{CONTRARY}\t{text}\n", "utf-8")
    overrides = read_overrides(tmp_path / "verdicts")
    assert overrides == {"3": CONTRARY}
    assert said(annotate(SOURCE.encode(), Options(overrides=overrides)).data)[2] == ("checked", CONTRARY, reason)


@pytest.mark.parametrize(
    ("verdicts", "message"),
    [
        ({"1": "keep", "2": "DDDDD"}, "2: .* cannot be laid on the verse"),
        ({"1": "+-+"}, "is no pattern"),
        ({"2": "keep"}, "no reading to keep"),
        ({"2": "rival"}, "no rival"),
        ({"1": "keep", "9": None}, "no line 9; its references run from 1 to 3"),
        ({"other.xml:1": None}, "no line other.xml:1"),
        ({"1": OTHER, "x:1": None}, "different verdicts"),
        (Overrides({"3": CONTRARY}, {"3": IL_1_1}), "nothing written: 3: the verse has changed"),
        ({"1": "mend"}, "it has no mend"),
    ],
)
def test_what_cannot_be_settled(verdicts, message):
    with pytest.raises(InputError, match=message):
        settle(annotated(SOURCE).data, verdicts, name="x.xml")


@pytest.mark.parametrize("with_feet", [True, False])
@pytest.mark.parametrize(
    "own", ['met="hexameter"', f'met="{MET_1_1}"', 'met="hexameter" real="x"', f'met="hexameter" real="{MET_1_2}"']
)
@pytest.mark.parametrize("verdict", [OTHER, None])
def test_a_verdict_on_a_line_with_the_editors_attributes(own, verdict, with_feet):
    source = tei(f'<l n="1" {own}>{IL_1_1}</l>')
    data = settle(annotated(source, feet=with_feet).data, {"1": verdict}).data
    assert said(annotate(data, Options(feet=False)).data) == [("checked", verdict, "")]
    assert strip(data).data == source.encode()


def test_a_split_verse_is_settled_by_either_part():
    source = tei('<l n="1" part="I">ἡρώων, αὐτοὺς δὲ</l><l xml:id="b" part="F">ἑλώρια τεῦχε κύνεσσιν</l>')
    assert said(settle(annotated(source).data, {"b": CONTRARY}).data) == [("checked", CONTRARY, "")] * 2


@pytest.mark.parametrize("with_feet", [True, False])
def test_so_is_one_that_two_speakers_share_between_breaks(with_feet):
    source = tei('<sp><p><lb n="1"/>ἡρώων, αὐτοὺς δὲ</p></sp><sp><p><lb n="1"/>ἑλώρια τεῦχε κύνεσσιν</p></sp>')
    data = settle(annotated(source, lines="lb").data, {"1": "keep"}).data
    for options in (Options(lines="lb", feet=with_feet), Options(lines="lb")):
        data = annotate(data, options).data
        assert (said(data, lines="lb"), strip(data).data) == ([("checked", MET_1_4, "")] * 2, source.encode())


def test_a_trimeter_is_checked_under_auto_too():
    met = annotated(tei(lines(*TRIMETERS)), metre="trimeter").lines[0].scansion.met
    data = annotate(settle(tei(lines(*TRIMETERS)).encode(), {"1": met}).data).data
    assert (said(data)[0], len(feet(parse(data).find(".//t:l", NS)))) == (("checked", met, ""), 6)


@pytest.mark.parametrize("markup", ["l", "lb"])
@pytest.mark.parametrize(
    ("verse", "met", "expected"),
    [
        ("<gap/> Ἀχαιοῖς ἄλγε’ ἔθηκε,", "?|?|?|++|+--|+x", ["χαιοῖς", "ἄλγε’ ἔ", "θηκε,"]),
        ("μῆνιν ἄειδε <gap/> Ἀχιλῆος", "+--|?|?|?|?|+x", ["μῆνιν ἄ", "λῆος"]),
        ("<gap/> μυρί’ Ἀχαιοῖς <gap/>", "?|?|+--|++|?|?", ["μυρί’ Ἀ", "χαιοῖς"]),
    ],
)
def test_a_pattern_with_open_feet(verse, met, expected, markup):
    body = f'<l n="1">{verse}</l>' if markup == "l" else f'<p><lb n="1"/>{verse}</p>'
    options = Options(lines=markup)
    data = annotate(settle(tei(body).encode(), {"1": met}, options).data, options).data
    assert said(data, lines=markup) == [("checked", met, "")]
    assert [foot.strip() for foot in feet(parse(data))] == expected


def test_the_list_is_an_overrides_file():
    data = settle(annotated(SOURCE).data, {"2": None, "3": CONTRARY}).data
    assert list(verdicts_of(data)) == [f"2\tnone\t{BROKEN}", f"3\t{CONTRARY}\t{IL_1_4}"]


def test_the_command(tmp_path):
    file, table = tmp_path / "x.xml", tmp_path / "verdicts.tsv"
    file.write_bytes(before := annotated(SOURCE).data)
    for wrong in (["1"], ["--keep"], ["1", "--keep", "--rival"], ["1", "2", "--pattern", "DDSSD"]):
        assert (command("settle", file, *wrong).returncode, file.read_bytes()) == (2, before)
    table.write_text(f"x.xml:2\tnone\t{BROKEN}\ny.xml:7\tnone\n3\t{CONTRARY}\n", "utf-8")
    assert command("settle", file, "--from", table).returncode == 0
    assert (command("check", file).returncode, len(command("settle", file, "--list").stdout.splitlines())) == (0, 2)


@pytest.mark.parametrize("row", ["1,3\tDDSDD", "1,3;DDSDD", '"1,3",DDSDD', "1,3 DDSDD", f"1,3\tDDSDD\t{IL_1_2}"])
def test_a_citation_with_a_comma(tmp_path, row):
    (tmp_path / "overrides").write_text(row, "utf-8")
    assert read_overrides(tmp_path / "overrides") == {"1,3": MET_1_1}


def test_a_stale_none_gets_a_notice():
    (notice,) = annotate(SOURCE.encode(), Options(overrides={"1": None, "2": None})).notices
    assert "1: the override says none, but the verse now scans" in notice
    mended = settle(SOURCE.encode(), {"2": None}).data.replace("ἴδεν".encode(), "ἴδεν ἄστεα".encode())
    assert "2: it is checked as unmetrical, but the verse now scans" in annotate(mended).notices[0]


def test_an_override_that_was_given_on_another_verse_is_refused():
    result = annotate(tei(lines(BROKEN)).encode(), Options(overrides=Overrides({"1": None}, {"1": IL_1_4})))
    assert "1: the verse has changed since this verdict was given" in result.notices[0]
    assert result.counts == {"failed": 1}


@pytest.mark.parametrize(
    ("path", "is_meant"),
    [
        *((path, True) for path in ("text.xml", "text", "il/text.xml", "il/text", "./il/text.xml", "il\\text.xml")),
        *((path, False) for path in ("od/text.xml", "l/text.xml", "ext.xml", "od/il/text.xml")),
    ],
)
def test_a_row_names_its_file_by_the_end_of_its_path(path, is_meant):
    options = Options(overrides={f"{path}:2": None})
    assert annotate(SOURCE.encode(), options, name="il/text.xml").counts["checked"] == is_meant


@pytest.mark.parametrize("key", ["#1 draft.xml:1", "a #1.xml:1", "1\na", "1\r\n2", 'a"b', "a\tb", " 1", "sep=", "1;2"])
def test_any_key_and_any_verse_can_stand_in_a_row(tmp_path, key):
    text = f'"{IL_1_1}" #2'
    rows = f'"# a comment, quoted"\t\n{row(key, "DDSDD", text)} # a remark\n2\tnone\n'
    (tmp_path / "rows").write_bytes(rows.encode())
    overrides = read_overrides(tmp_path / "rows")
    assert (overrides, overrides.texts) == ({key: MET_1_1, "2": None}, {key: text})


def test_a_reference_that_several_works_have_is_refused():
    corpus = f'<teiCorpus xmlns="{NS["t"]}">{tei(lines(IL_1_1))}{tei(lines(IL_1_4))}</teiCorpus>'.encode()
    with pytest.raises(InputError, match="1 names several verses; write work1:1 or work2:1"):
        settle(corpus, {"1": "keep"})
    assert settle(corpus, Overrides({"1": MET_1_4}, {"1": IL_1_4})).verdicts == {"work2:1": MET_1_4}


MISPRINTED = IL_1_4.replace("τεῦχε", "τεῦχεν")


@pytest.mark.parametrize("form", [None, *FORMS], ids=str)
def test_a_mend_gives_the_file_that_the_right_text_would_have_given(form):
    right = BY_BREAKS if form and "lines" in form else SOURCE
    wrong, right = (
        text.encode() if form is None else annotated(text, **form).data
        for text in (right.replace(IL_1_4, MISPRINTED), right)
    )
    result = settle(wrong, {"3": "mend"})
    assert (result.data, result.verdicts, result.notices, result.mends["3"].mended) == (right, {}, (), "τεῦχε")


@pytest.mark.usefixtures("workshop")
def test_the_command_mends():
    file = Path("x.xml")
    file.write_bytes(before := tei(lines(IL_1_1, MISPRINTED)).encode("utf-16"))
    for wrong in (["2", "--mend", "9"], ["2", "--mend", "0"], ["2", "1", "--mend"], ["2", "--mend", "--keep"]):
        assert (command("settle", file, *wrong).returncode, file.read_bytes()) == (2, before)
    assert command("settle", file, "2", "--mend").stdout.decode().splitlines() == ["2: τεῦχεν → τεῦχε"]
    assert file.read_bytes() == tei(lines(IL_1_1, IL_1_4)).encode("utf-16")


def test_the_second_mend():
    data = tei(lines(IL_1_1.replace("θεὰ", "θεὰν ὁ"), IL_1_2.replace("ἄλγε’", "ἄλγεα"), BROKEN)).encode()
    finding = next(each for each in check(data) if len(each.mends) > 1)
    assert finding.mends[1].text in settle(data, {finding.reference: "mend 2"}).data.decode()


def test_a_row_that_accepts_a_mend(tmp_path):
    (tmp_path / "rows").write_text(f"2\tnone\t{BROKEN}\n3\tmend\t{MISPRINTED}\t{IL_1_4}\n", "utf-8")
    rows, data = read_overrides(tmp_path / "rows"), annotated(SOURCE.replace(IL_1_4, MISPRINTED)).data
    settled = settle(data, rows).data
    assert settled == settle(annotated(SOURCE).data, {"2": None}).data
    assert (settle(settled, rows).data, settle(settled, rows).notices) == (settled, ("<bytes>: 3 is already mended",))
    assert "only settle --from applies" in annotate(data, Options(overrides=rows)).notices[0]
    with pytest.raises(InputError, match="3: the verse has changed"):
        settle(SOURCE.replace(IL_1_4, MISPRINTED.replace("αὐτοὺς", "αὑτοὺς")).encode(), rows)
