"""The pointers of an export, its description, and its bytes."""

import csv
import json
from collections import Counter
from pathlib import Path

import pytest
from support import BROKEN, IL_1_1, IL_1_4, NS, TRIMETERS, library, lines, parse, shared, tei

from tei_scansion import validate
from tei_scansion.cli import run

pytestmark = pytest.mark.usefixtures("workshop")
PREFIXES = (
    '<encodingDesc><listPrefixDef><prefixDef ident="v" matchPattern="(\\d+)" replacementPattern="#a$1"/>'
    '<prefixDef ident="b" matchPattern="(.+)" replacementPattern="../b%20b.xml#$1"/>'
    '<prefixDef ident="web" matchPattern="(.+)" replacementPattern="https://example.org/$1"/></listPrefixDef>'
    "</encodingDesc>"
)


def exported(markup, *options):
    """The element *markup* as it stands in the corpus, and the pointers that are told to be lost."""
    Path("in/deep").mkdir(parents=True)
    body = f'<l xml:id="a1">{IL_1_1}</l><l xml:id="a2"><seg xml:id="inner">{BROKEN}</seg></l><p>{markup}</p>'
    Path("in/deep/a.xml").write_text(tei(body, PREFIXES), "utf-8")
    Path("in/b b.xml").write_text(tei(f'<l xml:id="b1">{IL_1_4}</l>'), "utf-8")
    assert run(["export", "in", "-o", "corpus", "-j1", *options]) == 0
    source = json.loads(Path("corpus/datapackage.json").read_bytes())["sources"][1]
    return parse(Path("corpus/corpus.xml").read_bytes()).find(".//t:body/t:p/*", NS), source.get("unresolved", [])


@pytest.mark.parametrize(
    ("pointer", "followed"),
    [
        ("#a1  #a2", "#a.a1  #a.a2"),
        ("a.xml#a1 ../b%20b.xml#b1", "#a.a1 #b-b.b1"),
        ("v:1 b:b1", "#a.a1 #b-b.b1"),
        ("#range(a1, a2) #a1", "#range(a.a1, a.a2) #a.a1"),
        ("#range(left(a1),string-index(a2,3))", "#range(left(a.a1),string-index(a.a2,3))"),
        ("#match(a1,'(a1) a2',1)", "#match(a.a1,'(a1) a2',1)"),
        ("#xpath(//l[@xml:id='a1'])", "#xpath(//l[@xml:id='a.a1'])"),
        ("../b%20b.xml#xpath(id('b1'))", "#xpath(id('b-b.b1'))"),
        *((same, same) for same in ("web:a1", "https://example.org/a.xml#a1", "urn:cts:x:1.1", "#unknown", "Ion")),
    ],
)
def test_a_pointer_follows_its_target(pointer, followed):
    element, unresolved = exported(f'<ptr target="{pointer}"/>')
    assert (element.get("target"), unresolved) == (followed, [])


@pytest.mark.parametrize(
    "pointer", ["img/1.jpg", "c.xml#a1", "../b%20b.xml#b2", "#xpath(//l[@n='1'])", "#element(a1/1)", "#inner"]
)
def test_a_pointer_that_cannot_follow_is_listed(pointer, capsys):
    assert exported(f'<ptr target="{pointer}"/>', "--only", "scanned")[1] == [pointer]
    assert f"a.xml: these pointers may not resolve in corpus.xml: {pointer}\n" in capsys.readouterr().err


def test_a_base_is_honoured():
    assert exported('<ptr xml:base="../" target="b%20b.xml#b1"/>')[0].get("target") == "#b-b.b1"


@pytest.mark.parametrize(("name", "start"), [("span", "#a.a1"), ("locus", "#a1")])
def test_only_pointers_change(name, start):
    element, _ = exported(f'<{name} from="#a1" rend="#a1" n="#a1"/>')
    assert dict(element.attrib) == {"from": start, "rend": "#a1", "n": "#a1"}


@pytest.mark.tools
@pytest.mark.parametrize("form", ["csv", "jsonl"])
def test_the_package_is_valid_under_both_profiles(form):
    exported('<graphic url="1.jpg"/>', "--format", form)
    package = json.loads(Path("corpus/datapackage.json").read_bytes())
    for version in ("1.0", "2.0"):
        profile = json.loads(shared(f"schemas/datapackage-{version}.json").read_bytes())
        library("jsonschema").validate(package, profile)
    assert {resource["encoding"] for resource in package["resources"]} == {"utf-8"}


def table(name):
    with Path(f"corpus/{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("only", [[], ["--only", "scanned"]])
def test_other_metres_and_incomplete_verses(only):
    broken_off = '<gap reason="lost"/> Ἀχαιοῖς ἄλγε’ ἔθηκε,'
    poems = (lines(IL_1_1, broken_off, IL_1_4), lines(*TRIMETERS))
    Path("a.xml").write_text(tei("".join(f'<div n="{n}">{poem}</div>' for n, poem in enumerate(poems, 1))), "utf-8")
    assert run(["export", "a.xml", "-o", "corpus", "--metre", "all", *only]) == 0
    verses = {row["reference"]: row for row in table("verses")}
    syllables = Counter(row["reference"] for row in table("syllables"))
    corpus = Path("corpus/corpus.xml").read_bytes()
    assert (verses["2.1"]["metre"], verses["2.1"]["part"], syllables["2.1"]) == ("trimeter", "1", 12)
    assert validate(corpus) == []
    assert (b'ana="#scansion.partial' in corpus, "1.2" in verses) == (not only, not only)
    if not only:
        assert (verses["1.2"]["status"], verses["1.2"]["met"], syllables["1.2"]) == ("partial", "?|?|?|––|–⏑⏑|–×", 7)


@pytest.mark.parametrize(
    "body", ["{}", "<lg>{}</lg>", "<sp><speaker>Α</speaker>{}</sp>", "<div><head>Α</head>{}<trailer>Ω</trailer></div>"]
)
def test_a_corpus_is_valid_when_no_verse_of_a_passage_is_sure(body):
    Path("a.xml").write_text(tei(body.format(lines(BROKEN, BROKEN))), "utf-8")
    assert run(["export", "a.xml", "-o", "corpus", "--only", "scanned", "--metre", "hexameter"]) == 0
    corpus = Path("corpus/corpus.xml").read_bytes()
    assert parse(corpus).find(".//t:l", NS) is None
    assert validate(corpus, shared("schemas/tei_all.rng")) == []
