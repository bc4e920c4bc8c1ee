"""An annotated file is edited by hand, and included in others."""

import re

import pytest
from lxml import etree
from support import BROKEN, IL_1_1, IL_1_2, IL_1_4, MET_1_1, NS, TEI, annotated, command, lines, parse, shared, tei

from tei_scansion import Options, annotate, strip, validate
from tei_scansion.edition.settle import settle

SOURCE = tei(lines(IL_1_1, IL_1_2, IL_1_4))
OTHER = "+--|+--|++|++|+--|+x"
INCLUDE = '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="{}"/>'


def test_no_feet_writes_attributes_only_and_a_later_run_changes_the_form():
    plain, full = annotated(SOURCE, feet=False).data, annotated(SOURCE).data
    assert f'<l n="1" met="{MET_1_1}" ana="#scansion.scanned">{IL_1_1}</l>'.encode() in plain
    assert (annotate(plain).data, annotate(full, Options(feet=False)).data) == (full, plain)


@pytest.mark.parametrize(
    ("setting", "flags", "has_feet"),
    [
        ("feet = false", [], False),
        ("no-feet = true", [], False),
        ("feet = false", ["--feet"], True),
        ("syllables = true", ["--no-feet"], False),
    ],
)
def test_no_feet_in_the_settings(tmp_path, setting, flags, has_feet):
    (tmp_path / "tei-scansion.toml").write_text(setting)
    run = command("annotate", "-", *flags, stdin=SOURCE.encode(), cwd=tmp_path)
    assert (run.returncode, b"<seg" in run.stdout) == (0, has_feet)


EDITS = {
    "split between feet": ('<seg type="foot" n="3"', '</l>\n<l><seg type="foot" n="3"'),
    "split inside a foot": ("δεω ", 'δεω </seg></l>\n<l><seg type="foot" n="5" met="+--">'),
    "split with the flags below": ('<l n="1" ([^>]*)>(.*?</seg>)', r'<l>\2</l>\n<l n="1" \1>'),
    "joined": (r'</l>\n<l n="2"[^>]*>', " "),
    "joined at a line end": (r'</l>\n<l n="2"[^>]*>', "\n"),
    "retyped": ("<seg.*</seg>", IL_1_4),
    "half retyped": ('<seg type="foot" n="2".*?Πη</seg>', "ειδε θεὰ Πη"),
}


@pytest.mark.parametrize("edit", EDITS)
def test_an_annotated_line_is_edited_without_strip(edit):
    edited = re.sub(*EDITS[edit], settle(annotated(SOURCE).data, {"3": "keep"}).data.decode(), count=1).encode()
    result, bare = annotate(edited), strip(edited).data
    assert not re.search(rb"<seg|met=|scansion", bare)
    assert result.data == settle(annotate(bare).data, {result.lines[-1].reference: "keep"}).data
    assert "Ἀχιλῆοςοὐ".encode() not in bare


def test_a_verse_between_breaks_is_split_without_strip():
    data = annotated(tei(f"<p><lb/>{IL_1_1}</p>"), lines="lb").data.replace(
        b'<seg type="foot" n="3"', b'<lb/><seg type="foot" n="3"'
    )
    assert annotate(data, Options(lines="lb")).data == annotated(strip(data).data, lines="lb").data
    assert b"<seg" not in strip(data).data


@pytest.mark.parametrize("with_feet", [True, False])
def test_a_pattern_corrected_by_hand_is_not_replaced_in_silence(with_feet):
    (notice,) = annotate(annotated(SOURCE, feet=with_feet).data.replace(MET_1_1.encode(), OTHER.encode())).notices
    assert f"1: the line is not checked, so annotate replaces its pattern {OTHER} with {MET_1_1}" in notice


@pytest.mark.parametrize("markup", ["l", "lb"])
def test_nor_is_a_foot(markup):
    source = tei(f"<l><lb/>{IL_1_1}</l>")
    data = annotated(source, lines=markup).data.replace(b'n="4" met="+--"', b'n="4" met="++"')
    assert OTHER in annotate(data, Options(lines=markup)).notices[0]
    assert markup == "lb" or OTHER in strip(data).notices[0]


@pytest.mark.parametrize("with_feet", [True, False])
@pytest.mark.parametrize(
    "token", ["#checked", "checked", "#scansion.chekced", "#scansion.Checked", "#scansoin.checked"]
)
def test_a_mistyped_token(token, with_feet):
    good = annotated(SOURCE, feet=with_feet).data
    data = good.replace(b'ana="#scansion.scanned"', f'ana="{token}"'.encode(), 1)
    result = annotate(data, Options(feet=with_feet))
    assert (result.data, "metDecl" in str(result.notices)) == (data, False)
    for told in (result.notices[0], strip(data).notices[0], str(validate(data))):
        assert "did you mean #scansion.checked?" in told
    assert not with_feet or strip(data).data == SOURCE.encode()


@pytest.mark.parametrize("declared", ["", '<interp xml:id="checked"/>'])
def test_a_token_of_the_editors_own_is_no_slip(declared):
    assert not annotate(
        annotated(tei(f'{declared}<l ana="#checked">{IL_1_1}</l><l ana="#checked">{BROKEN}</l>')).data
    ).notices


@pytest.mark.parametrize("default", ["", 'default="true"'])
def test_each_value_is_legal_under_the_declaration_that_governs_it(default):
    header = f'<encodingDesc><metDecl type="met" pattern="[DS]+" {default}><p/></metDecl></encodingDesc>'
    root = parse(annotated(tei(f'<l met="DDSDDS">{IL_1_1}</l><l met="hex. (1)">{IL_1_2}</l>', header)).data)
    (governing,) = root.xpath("//t:metDecl[@default = 'true']", namespaces=NS)
    if chosen := root.find("t:text", NS).get("decls"):
        (governing,) = root.xpath("//t:metDecl[@xml:id = $id]", namespaces=NS, id=chosen[1:])
    grammar = etree.RelaxNG(
        etree.XML(
            '<element name="v" xmlns="http://relaxng.org/ns/structure/1.0" datatypeLibrary="http://www.w3.org/2001/'
            f'XMLSchema-datatypes"><data type="token">'
            f'<param name="pattern">{governing.get("pattern")}</param></data></element>'
        )
    )
    assert all(grammar.validate(etree.XML(f"<v>{value}</v>")) for value in root.xpath("//@met | //@real"))
    assert not grammar.validate(etree.XML("<v>other</v>"))


CORPUS = (
    tei("").split("<text>")[0].replace("<TEI", "<teiCorpus") + INCLUDE.format("a.xml") + INCLUDE.format("sub/b%201.xml")
)
BOOK = f'<div xmlns="{TEI}">{lines(IL_1_1)}</div>'
ASSEMBLIES = {
    "corpus": {"main.xml": CORPUS + "</teiCorpus>", "a.xml": SOURCE, "sub/b 1.xml": tei(lines(BROKEN))},
    "books": {
        "main.xml": tei(INCLUDE.format("sub/all.xml")),
        "sub/all.xml": f'<div xmlns="{TEI}">{INCLUDE.format("../a.xml")}</div>',
        "a.xml": BOOK,
    },
}


@pytest.mark.parametrize("kind", ASSEMBLIES)
def test_a_document_that_xinclude_assembles(tmp_path, kind):
    (tmp_path / "sub").mkdir()
    for name, text in ASSEMBLIES[kind].items():
        (tmp_path / name).write_text(text, "utf-8")
    run = command("annotate", tmp_path, "--in-place", "-j1")
    assert (run.returncode, b"teiHeader" in run.stderr) == (0, False)
    whole = etree.parse(tmp_path / "main.xml")
    whole.xinclude()
    ids = whole.xpath("//@xml:id")
    assert len(ids) == len(set(ids))
    assert set() < {token[1:] for ana in whole.xpath("//@ana") for token in ana.split()} <= set(ids)
    assert validate(etree.tostring(whole), shared("schemas/tei_all.rng")) == []
    for name, text in ASSEMBLIES[kind].items():  # as a hook takes them, one at a time
        data = (tmp_path / name).read_bytes()
        assert (annotate(data).data, validate(data), strip(data).data) == (data, [], text.encode())


def test_a_book_alone_gets_a_notice():
    assert "no teiHeader" in annotated(BOOK).notices[0]
