"""Our RELAX NG validator, on small schemas and against Jing on TEI's."""

import copy
import random

import pytest
from lxml import etree
from oracles import jing_errors
from support import IL_1_1, SAMPLES, TEI, lines, program, shared, tei

from tei_scansion import InputError, annotate, validate

RNG = 'xmlns="http://relaxng.org/ns/structure/1.0" datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"'
A, B, C = (f'<element name="{name}"><empty/></element>' for name in "abc")
NUMBER = '<data type="integer"><param name="maxInclusive">9</param></data>'

#: The content of the root in the schema, then valid contents and invalid ones. A space before > starts attributes.
CASES = {
    "sequence": (A + B, ["<a/><b/>", " <a> </a> <b/> "], ["<b/><a/>", "<a/>", "<a/><b/><b/>", "<a/>x<b/>"]),
    "interleave": (f"<interleave>{A}<group>{B}{C}</group></interleave>", ["<b/><a/><c/>"], ["<c/><a/><b/>"]),
    "repetition": (f"<oneOrMore>{A}<optional>{B}</optional></oneOrMore>", ["<a/><a/><b/>"], ["", "<a/><b/><b/>"]),
    "mixed": (f"<mixed><zeroOrMore>{A}</zeroOrMore></mixed>", ["", "x<a/>y<!-- z --><a/>"], ["<a>x</a>"]),
    "ambiguous": (
        f'<choice><group><element name="a">{B}</element>{B}</group><group>{A}{C}</group></choice>',
        ["<a><b/></a><b/>", "<a/><c/>"],
        ["<a><b/></a><c/>", "<a/><b/>"],
    ),
    "data": (NUMBER, ["7", " 0<!-- x -->7 "], ["", "10", "x"]),
    "list": (f"<list><oneOrMore>{NUMBER}</oneOrMore></list>", ["1\n2 3"], ["", "1 x", "1\N{NO-BREAK SPACE}2"]),
    "except": ('<data type="token"><except><value>no</value></except></data>', ["yes", ""], [" no "]),
    "address": ('<data type="anyURI"/>', ["urn:cts:greekLit:a.b:1.1@μῆνιν[1]", "a?b[1]", "#ά"], ["a[1]", "urn:%[1]"]),
    "annotations": (
        '<x:rule xmlns:x="urn:x"><element name="b"><ref name="none"/></element></x:rule>'
        "<element><name><!-- x -->a</name><empty/></element>",
        ["<a/>"],
        ["<b/>"],
    ),
    "types of a DTD": (
        '<element name="a" datatypeLibrary="http://relaxng.org/ns/compatibility/datatypes/1.0">'
        '<attribute name="id"><data type="ID"/></attribute></element>',
        ['<a id="x"/>'],
        ['<a id="1"/>'],
    ),
    "typed value": ('<value type="boolean">true</value>', ["1", "true"], ["0"]),
    "string": ('<value type="string">a b</value>', ["a b"], ["a  b"]),
    "attributes": (
        f'<element name="a"><attribute name="n">{NUMBER}</attribute><optional><attribute name="xml:id">'
        '<data type="ID"/></attribute></optional></element>',
        ['<a n="1"/>', '<a xml:id="x" n="1"/>'],
        ["<a/>", '<a n="x"/>', '<a n="1" m="1"/>'],
    ),
    "attribute or element": (
        f'<element name="a"><choice><attribute name="b"><value>&amp;</value></attribute>{B}</choice></element>',
        ['<a b="&amp;"/>', "<a><b/></a>"],
        ['<a b="&amp;"><b/></a>', "<a/>"],
    ),
    "wildcards": (
        '<element><anyName><except><name>a</name><nsName ns="urn:x"><except><name ns="urn:x">b</name></except>'
        "</nsName></except></anyName><empty/></element>",
        ["<b/>", '<b xmlns="urn:x"/>', '<a xmlns="urn:y"/>'],
        ["<a/>", '<c xmlns="urn:x"/>'],
    ),
    "definitions": (
        f'<grammar><start><grammar><start><parentRef name="x"/></start></grammar></start><define name="x">{A}</define>'
        f'<div><define name="x" combine="interleave">{B}</define></div></grammar>',
        ["<b/><a/>"],
        ["<a/>"],
    ),
}


def schema_file(folder, content, name="s.rng"):
    (folder / name).write_text(f'<element name="r" {RNG}>{content}</element>', "utf-8")
    return folder / name


@pytest.mark.parametrize("case", CASES)
def test_each_kind_of_pattern(case, tmp_path):
    content, valid, invalid = CASES[case]
    schema = schema_file(tmp_path, content)
    assert [each for each in valid + invalid if validate(f"<r>{each}</r>".encode(), schema)] == invalid


def test_a_schema_in_several_files(tmp_path):
    (tmp_path / "in parts").mkdir()
    (tmp_path / "in parts/leaf.rng").write_text(f'<element name="q:c" xmlns:q="urn:x" {RNG}><empty/></element>')
    (tmp_path / "in parts/base.rng").write_text(
        f'<grammar {RNG}><start><element name="r"><ref name="x"/><externalRef href="leaf.rng"/></element></start>'
        f'<define name="x">{A}</define></grammar>'
    )
    (tmp_path / "s.rng").write_text(
        f'<grammar {RNG} xmlns:p="urn:x"><include href="in%20parts/base.rng"><define name="x">{B}</define></include>'
        "</grammar>"
    )
    assert validate(b'<r><b/><c xmlns="urn:x"/></r>', tmp_path / "s.rng") == []
    assert validate(b'<r><a/><c xmlns="urn:x"/></r>', tmp_path / "s.rng")
    (tmp_path / "t.rng").write_text(f'<grammar {RNG} xml:base="in%20parts/"><include href="base.rng"/></grammar>')
    assert validate(b'<r><a/><c xmlns="urn:x"/></r>', tmp_path / "t.rng") == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<p/>", "its root element is p"),
        ("", "not well-formed"),
        (f"<grammar {RNG}/>", "no definition of start"),
        (f'<element name="r" {RNG}><element name="unused"><ref name="x"/></element></element>', "no definition of x"),
        (f'<element name="r" {RNG}><data type="nonsense"/></element>', "nonsense"),
        (f'<grammar {RNG}><start><ref name="x"/></start><define name="x"><ref name="x"/></define></grammar>', "itself"),
        (f'<grammar {RNG}><include href="bad.rng"/></grammar>', "includes itself"),
        (f'<grammar {RNG}><include href="https://schemas.invalid/a.rng"/></grammar>', "from the network"),
    ],
)
def test_a_schema_that_cannot_be_used(text, cause, tmp_path):
    (tmp_path / "bad.rng").write_text(text)
    with pytest.raises(InputError, match=rf"bad\.rng.*{cause}"):
        validate(b"<r/>", tmp_path / "bad.rng")


@pytest.mark.tools
def test_the_compact_syntax(tmp_path):
    program("jing")
    (tmp_path / "s.rnc").write_text('# include "gone.rnc"\nstart = element r { a+ }\ninclude "a.rnc"')
    (tmp_path / "a.rnc").write_text("a = element a { 'ἄ&' | xsd:token { pattern = '[α-ω]*' } }", "utf-8")
    assert validate("<r><a/><a>ἄ&amp;</a><a>βγ</a></r>".encode(), tmp_path / "s.rnc") == []
    assert validate(b"<r><a>b</a></r>", tmp_path / "s.rnc") == [(1, '<a> may not have the value "b"')]
    assert validate(b"<r/>", tmp_path / "s.rnc") == [(1, "<r> lacks <a>")]
    (tmp_path / "s.rnc").write_text("element r {")
    with pytest.raises(InputError, match="not a usable RELAX NG schema"):
        validate(b"<r/>", tmp_path / "s.rnc")


@pytest.mark.parametrize(
    ("included", "cause"),
    [
        ('include "http://schemas.invalid/a.rnc"', "use a local copy"),
        ("a = element a { attribute b { '#' }, external '''//schemas.invalid/a''' }", "use a local copy"),
        ('include "s.rnc"', "needs the program jing"),
    ],
)
def test_a_compact_schema_that_cannot_be_used(included, cause, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "s.rnc").write_text('include "a.rnc"')
    (tmp_path / "a.rnc").write_text(included)
    with pytest.raises(InputError, match=cause):
        validate(b"<r/>", tmp_path / "s.rnc")


def test_every_error_is_reported_on_its_line():
    rows = ["<lg>", "<bogus><l part='Q'/></bogus>", "stray", "<l xml:id='a' foo=''/>", "<l xml:id='a'><body/></l></lg>"]
    source = tei("\n".join(rows)).replace("<titleStmt><title>Test</title></titleStmt>", "")
    assert validate(source.encode(), shared("schemas/tei_all.rng")) == [
        (2, "<fileDesc> lacks <titleStmt> before <publicationStmt>"),
        (6, '@part of <l> may not have the value "Q"'),
        (6, "the schema has no element <bogus>"),
        (7, 'text is not allowed in <lg>: "stray"'),
        (8, "the attribute @foo of <l> is not allowed"),
        (9, "<body> is not allowed at this place in <l>"),
        (9, "<body> lacks some content"),
        (9, 'the xml:id "a" is used more than once'),
    ]


def test_an_error_beyond_line_65535_is_placed():
    source = tei(lines(IL_1_1) + "\n" * 70_000 + "<bogus/>")
    assert [problem.line for problem in validate(source.encode(), shared("schemas/tei_all.rng"))] == [70_005]


def mutated(source, chance):
    """Return *source* with one element removed, moved, renamed, or given text or an attribute."""
    root = etree.fromstring(source)
    element, other = chance.sample(list(root.iterdescendants("{*}*")), 2)
    match chance.randrange(5):
        case 0:
            element.getparent().remove(element)
        case 1:
            other.insert(chance.randint(0, len(other)), copy.deepcopy(element))
        case 2:
            element.tag = f"{{{TEI}}}{chance.choice(['p', 'head', 'note', 'lg', 'div', 'w', 'caesura', 'date', 'ab'])}"
        case 3:
            element.text = "text"
        case 4:
            name = chance.choice(["type", "part", "when", "cert", "ana", "met", "reason", "rend"])
            element.set(name, chance.choice(["", "I", "a b", "1999-02-30", "1999", "high", "#x", "0.5", "lost"]))
    return etree.tostring(root, encoding="unicode")


@pytest.mark.tools
@pytest.mark.parametrize("name", ["tei_all.rng", "tei-epidoc.rng"])
def test_jing_finds_the_same_documents_invalid(name, tmp_path):
    """Each line of one corpus is a document with one change, so that Jing has to start only once."""
    schema, chance = shared(f"schemas/{name}"), random.Random(1)
    samples = [annotate((SAMPLES / each).read_bytes()).data for each in ("medea.xml", "fragments.xml")]
    members = [
        mutated(chance.choice(samples), chance).replace("\n", " ").replace(" xml:id=", " n=") for _ in range(200)
    ]
    header = etree.tostring(etree.fromstring(tei(""))[0], encoding="unicode").replace("\n", "")
    corpus = "\n".join([f'<teiCorpus xmlns="{TEI}">{header}', *members, "</teiCorpus>"]).replace("scansion.", "")
    invalid = {problem.line for problem in validate(corpus.encode(), schema)}
    assert 50 < len(invalid) < 170
    assert invalid == {line for line, _ in jing_errors(schema, corpus, tmp_path)}
