"""Which files can be read, and what is never read."""

import codecs
import re

import pytest
from support import HEADER, IL_1_1, IL_1_4, MET_1_1, MET_1_4, NS, TEI, annotated, feet, first_line, lines, parse, tei

from tei_scansion import InputError, annotate
from tei_scansion.base import files

MONOTONIC = "ηρώων, αυτούς δε ελώρια τεύχε κύνεσσιν"


@pytest.mark.parametrize(
    ("declared", "codec", "mark"),
    [
        ("UTF-8", "utf-8", codecs.BOM_UTF8),
        ("UTF-16", "utf-16-le", codecs.BOM_UTF16_LE),
        ("UTF-16", "utf-16-be", codecs.BOM_UTF16_BE),
        ("UTF-16LE", "utf-16-le", b""),
        ("UTF-8", "utf-16-le", codecs.BOM_UTF16_LE),
        ("UTF-16", "utf-8", b""),
        ("ISO-8859-7", "iso-8859-7", b""),
        ("windows-1253", "cp1253", b""),
        ("US-ASCII", "ascii", b""),
    ],
)
def test_encodings(declared, codec, mark):
    source = tei(lines(IL_1_4, MONOTONIC), prolog=f'<?xml version="1.0" encoding="{declared}"?>\n')
    result = annotated(mark + source.encode(codec, "xmlcharrefreplace"), notation="unicode")
    assert [line.scansion.met for line in result.lines] == [MET_1_4] * 2
    assert result.data.removeprefix(mark).decode(codec).count('type="foot"') == 12


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_line_ends_are_kept_in_the_header_too(line_end):
    result = annotated(tei(lines(IL_1_1)).replace("\n", line_end))
    assert set(re.findall(rb"\r\n|\r|\n", result.data)) == {line_end.encode()}
    assert result.lines[0].line == 5


def test_a_prefix():
    source = re.sub("<(/?)", r"<\1tei:", tei(lines(IL_1_1))).replace("xmlns=", "xmlns:tei=")
    root = parse(annotated(source, syllables=True, caesura="element").data)
    assert all(element.prefix == "tei" for element in root.iter())
    assert len(feet(root)) == 6


def test_a_corpus_gets_one_header():
    result = annotated(f'<teiCorpus xmlns="{TEI}">{HEADER.format("")}{tei(lines(IL_1_1)) * 2}</teiCorpus>')
    assert len(parse(result.data).findall(".//t:metDecl", NS)) == 1
    assert [(line.work, line.reference) for line in result.lines] == [(1, "1"), (2, "1")]


def test_p4_has_its_own_ids_and_pointers():
    header = HEADER.format("<encodingDesc><p/></encodingDesc>")
    root = parse(annotated(f'<TEI.2>{header}<text><div1 n="3">{lines(IL_1_1)}</div1></text></TEI.2>').data)
    assert root.find(".//l").get("ana") == "scansion.scanned"
    assert [child.tag for child in root.findall(".//encodingDesc")[1]] == ["classDecl", "metDecl"]
    assert root.find(".//category[@id='scansion.scanned']") is not None


@pytest.mark.parametrize("source", [f'<l xmlns="{TEI}">{IL_1_1}</l>', f"<lg><l>{IL_1_1}</l></lg>"])
def test_a_fragment(source):
    data = annotated(source).data
    assert (data.count(b"<seg"), data.count(b"metDecl")) == (6, 0)


def test_beta_code_stays_beta_code():
    line = first_line(tei(lines("mh=nin a)/eide qea\\ *phlhi+a/dew *)axilh=os")))
    assert (line.get("met"), feet(line)[0]) == (MET_1_1, "mh=nin a)/")


def test_repeated_and_ill_named_ids_are_no_obstacle():
    assert annotated(tei(f'<l xml:id="1">{IL_1_1}</l>' * 2)).counts["scanned"] == 2


def test_entities_and_a_dtd_that_is_not_at_hand():
    subset = """<!-- ] ' --><!ENTITY e "&#949;"><!ENTITY de "δ&e;"><!ENTITY lost "<gap/>"><!ENTITY t '"]>'>"""
    prolog = f'<!DOCTYPE TEI SYSTEM "missing.dtd" [{subset}]>'
    verses = IL_1_4.replace("δὲ", "&de;") + "&mdash;", "μῆνιν &lost;", "μῆνιν &unknown;"
    result = annotated(tei(lines(*verses), prolog=prolog))
    assert [line.scansion.met or line.scansion.reason for line in result.lines] == [MET_1_4, "lacuna", "lacuna"]
    assert "&unknown; was not read" in result.notices[0]


def test_no_external_entity_or_dtd_is_read(tmp_path):
    (tmp_path / "word").write_text("Ἀχιλῆος", "utf-8")
    (tmp_path / "dtd").write_text("<!BROKEN")  # reading it would be an error
    word, dtd = (tmp_path / "word").as_uri(), (tmp_path / "dtd").as_uri()
    prolog = f'<!DOCTYPE TEI SYSTEM "{dtd}" [<!ENTITY x SYSTEM "{word}"><!ENTITY % p SYSTEM "{dtd}">%p;]>'
    assert annotated(tei(lines(IL_1_1.replace("Ἀχιλῆος", "&x;")), prolog=prolog)).lines[0].scansion.reason == "lacuna"


LAUGHS = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 10))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "x.xml: the file is empty"),
        (tei("<l>\n</p>").encode(), "x.xml:6: not well-formed XML: Opening and ending tag mismatch"),
        (IL_1_1.encode(), "use the command scan"),
        (tei(lines(MONOTONIC)).encode("cp1253"), "x.xml:5: byte 0xE7 is not utf-8"),
        (b'<?xml version="1.0" encoding="linear-b"?><l/>', "unknown encoding 'linear-b'"),
        (tei("<div>" * 250 + "</div>" * 250).encode(), "nested deeper than the limit"),
        (tei("<l>&e9;</l>", prolog=f"<!DOCTYPE TEI [{LAUGHS}]>").encode(), "x.xml:.*entit"),
    ],
    ids=range(7),
)
def test_unusable_input_names_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        annotate(data, name="x.xml")


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "huge.xml").open("wb") as file:
        file.truncate(files.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="limit of 200 MB"):
        files.read_bytes(tmp_path / "huge.xml")


def test_an_endless_line_just_fails():
    assert annotate(tei(lines("μῆνιν " * 1_000_000)).encode()).lines[0].scansion.reason == "too-long"


def test_a_foreign_element_in_a_file_without_a_namespace():  # found by tests/fuzz/offsets.py
    verse = IL_1_4.replace("ώρια τεῦ", "<x xmlns='urn:x'>ώρια τεῦ</x>")
    assert parse(annotated(f"<lg><l>{verse}</l></lg>").data).xpath("//seg/@n") == list("12344556")


def test_a_line_inside_a_choice_inside_a_line():  # found by tests/fuzz/offsets.py
    line = first_line(tei(lines(IL_1_4.replace("ἑλώρια", "<choice><l>ἑλώρια</l></choice>"))))
    assert (line.get("ana"), feet(line)) == ("#scansion.doubtful #scansion.unread-markup", [])
