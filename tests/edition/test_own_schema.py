"""An edition is validated against its own TEI schema, and stays valid under it."""

import shutil
from pathlib import Path

import pytest
from lxml import etree
from support import IL_1_1, IL_1_4, NS, ROOT, annotated, command, lines, parse, shared, tei

from tei_scansion import InputError, InvalidResultError, Options, annotate, strip, validate
from tei_scansion.cli import run

EPIDOC = "http://www.stoa.org/epidoc/schema/{}/tei-epidoc.rng"
OLD_EPIDOC = EPIDOC.format("8.19")
SCHEMATRON = "http://purl.oclc.org/dsdl/schematron"
BODY = f'<div type="edition">{lines(IL_1_1, IL_1_4)}</div>'
INCLUDE = '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="part.xml"/>'

pytestmark = pytest.mark.usefixtures("workshop", "empty_store")


def naming(href, body=BODY, header=""):
    return tei(body, header, f'<?xml-model href="{href}" schematypens="http://relaxng.org/ns/structure/1.0"?>\n')


def add(name, address):
    assert run(["schemas", "add", str(shared(f"schemas/{name}")), "--as", address]) == 0


def tei_all_without(kind, name):
    """Write custom.rng, which is tei_all without one element or attribute."""
    schema = etree.parse(shared("schemas/tei_all.rng"))
    for node in schema.findall(f".//{{*}}{kind}[@name='{name}']"):
        node.clear()
        node.tag = "{http://relaxng.org/ns/structure/1.0}notAllowed"
    schema.write("custom.rng")
    return "custom.rng"


def has(data, name):
    return parse(data).find(f".//t:{name}", NS) is not None


def test_the_schema_is_the_given_one_or_the_named_one_or_tei_all():
    add("tei_all.rng", "tei_all")
    add("tei-epidoc-9.3.rng", OLD_EPIDOC)
    body = "<l><caesura/></l>"
    assert validate(tei(body).encode()) == []
    assert validate(tei("<l/><bogus/>").encode()) == [(5, "the schema has no element <bogus>")]
    named = naming(OLD_EPIDOC, body).encode()
    assert validate(named) == [(6, "the schema has no element <caesura>")]
    assert validate(named, "tei_all") == validate(named, "none") == validate(named, shared("schemas/tei_all.rng")) == []


@pytest.mark.parametrize(
    "prolog",
    [
        "<?xml-model href='https://epidoc.stoa.org/schema/8.19/tei-epidoc.rng'?>",
        f'<?xml-model\r\n  type="application/xml" href = " {OLD_EPIDOC} "?>',
        f'<?xml-model href="{OLD_EPIDOC[:-1]}c" type="application/relax-ng-compact-syntax"?>',
        f'<?xml-model href="a.rng" schematypens="{SCHEMATRON}"?><?xml-model href="{OLD_EPIDOC}"?>',
        f'<!-- <?xml-model href="old.rng"?> --><!DOCTYPE TEI SYSTEM "missing.dtd"><?xml-model href="{OLD_EPIDOC}"?>',
    ],
)
def test_ways_of_naming_a_schema(prolog):
    add("tei-epidoc-9.3.rng", OLD_EPIDOC)
    assert len(validate(tei("<l><caesura/></l>", prolog=prolog).encode())) == 1


@pytest.mark.parametrize("href", ["../my%20schemas/e.rng", "../my schemas/e.rng", r"..\my schemas\e.rng", "absolute"])
def test_a_local_schema_is_found_from_the_folder_of_the_edition(href, capsys):
    Path("my schemas").mkdir()
    copy = Path(shutil.copy(shared("schemas/tei-epidoc.rng"), "my schemas/e.rng"))
    href = copy.resolve().as_uri() if href == "absolute" else href
    Path("samples/a.xml").write_text(naming(href, "<l><caesura/></l>"))
    assert run(["validate", "samples/a.xml"]) == 1
    assert capsys.readouterr().out == "samples/a.xml:6: the schema has no element <caesura>\n"


def test_a_broken_schema_is_an_error_with_a_way_round():
    Path("bad.rng").write_text("<html/>")
    with pytest.raises(InputError, match=r"bad\.rng.*--schema none"):
        annotated(naming("bad.rng"))
    assert annotated(naming("bad.rng"), schema="none").counts["scanned"] == 2


@pytest.mark.parametrize("call", [["validate"], ["annotate", "-o", "out"], ["export", "-o", "out"]])
def test_one_line_says_which_schemas_are_missing(call):
    Path("samples/old.xml").write_text(naming(OLD_EPIDOC), "utf-8")
    done = command(*call, "samples", "-j", "2")
    (notice,) = [line for line in done.stderr.decode().splitlines() if "schemas fetch" in line]
    assert done.returncode == 0
    assert "files were not checked against the TEI schema tei_all and 1 more" in notice


def test_the_settings_can_ask_for_no_schema(capsys):
    Path("tei-scansion.toml").write_text('schema = "none"')
    assert run(["validate", "samples/iliad.xml"]) == 0
    assert capsys.readouterr().err == "1 valid, 0 invalid\n"


def test_validate_says_that_p4_has_no_schema(capsys):
    assert run(["validate", str(ROOT / "tests/release/1/annotated/p4.xml")]) == 0
    assert "not TEI P5" in capsys.readouterr().err


def test_a_fragment_that_names_no_schema_is_checked_as_a_fragment():
    add("tei_all.rng", "tei_all")
    fragment = '<lg xmlns="http://www.tei-c.org/ns/1.0"><l/>{}</lg>'
    assert [len(validate(fragment.format(each).encode())) for each in ("", "<bogus/>")] == [0, 1]


@pytest.mark.parametrize("is_on_machine", [False, True])
@pytest.mark.parametrize("header", ["", "<encodingDesc><p>mine</p></encodingDesc>"])
def test_old_epidoc_gets_a_declaration_that_it_allows(is_on_machine, header):
    if is_on_machine:
        add("tei-epidoc-9.3.rng", OLD_EPIDOC)
    result = annotated(naming(OLD_EPIDOC, header=header))
    assert "is a long syllable" in result.data.decode()
    assert (result.notices, result.missing_schema) == ((), None if is_on_machine else OLD_EPIDOC)
    assert validate(result.data, shared("schemas/tei-epidoc-9.3.rng")) == []


@pytest.mark.parametrize(
    ("href", "allowed"),
    [
        *((EPIDOC.format(version), False) for version in ("8.21", "8", "9.6")),
        *((EPIDOC.format(version), True) for version in ("9.7", "9.10", "10.0", "latest")),
        ("../schema/tei-epidoc.rng", False),
        ("https://project.invalid/own.rng", False),
        ("https://www.tei-c.org/release/xml/tei/custom/schema/relaxng/tei_all.rng", True),
    ],
)
@pytest.mark.parametrize("schema", [None, "none"])
def test_without_the_schema_its_address_decides_on_metdecl(href, allowed, schema):
    assert has(annotated(naming(href), schema=schema).data, "metDecl") == allowed


def test_another_schema_for_one_run_does_not_make_the_file_invalid_under_its_own():
    assert not has(annotated(naming(OLD_EPIDOC), schema=shared("schemas/tei_all.rng")).data, "metDecl")


@pytest.mark.parametrize(("lacking", "kept"), [("metDecl", "classDecl"), ("classDecl", "metDecl")])
def test_a_schema_of_a_project_is_asked_what_it_allows(lacking, kept):
    data = annotated(naming(tei_all_without("element", lacking))).data
    assert (has(data, lacking), has(data, kept), validate(data)) == (False, True, [])


def test_a_file_of_a_release_is_put_right():
    add("tei-epidoc-9.3.rng", OLD_EPIDOC)
    released = (ROOT / "tests/release/1/annotated/plain.xml").read_bytes()
    released = released.replace(b"<TEI", f'<?xml-model href="{OLD_EPIDOC}"?><TEI'.encode(), 1)
    assert any("metDecl" in problem.message for problem in validate(released))
    again = annotate(released).data
    assert strip(again).data == strip(released).data
    assert [each.message for each in validate(again)] == [each.message for each in validate(strip(released).data)]


def test_markup_that_has_no_valid_form_is_refused_with_a_way_round():
    add("tei-epidoc.rng", EPIDOC.format("latest"))
    with pytest.raises(InvalidResultError, match="no element <caesura>; use --caesura milestone"):
        annotated(naming(EPIDOC.format("latest")), caesura="element")
    assert annotated(naming(EPIDOC.format("latest")), caesura="milestone").notices == ()
    with pytest.raises(InvalidResultError, match=r"@met .* verse module.*--schema none"):
        annotated(naming(tei_all_without("attribute", "met")))
    with pytest.raises(InvalidResultError, match="--no-feet"):
        annotated(naming(tei_all_without("element", "seg")))
    assert annotated(naming("custom.rng"), feet=False).notices == ()


def test_without_the_schema_such_markup_gets_a_warning():
    (notice,) = annotated(naming(OLD_EPIDOC), caesura="element").notices
    assert "has no caesura; use --caesura milestone" in notice
    (notice,) = annotated(naming("tei_lite.rng")).notices
    assert "has no @met" in notice


def test_export_uses_the_schema_of_each_edition(capsys):
    add("tei-epidoc-9.3.rng", OLD_EPIDOC)
    add("tei_all.rng", "tei_all")
    Path("a.xml").write_text(naming(OLD_EPIDOC), "utf-8")
    assert run(["export", "a.xml", "-o", "corpus", "--caesura", "element"]) == 2
    assert "--caesura milestone" in capsys.readouterr().err
    assert not Path("corpus").exists()
    for more in ([], ["--schema", OLD_EPIDOC]):
        assert run(["export", "a.xml", "-o", "corpus", *more]) == 0
        assert run(["validate", "corpus/corpus.xml", *more]) == 0


@pytest.mark.parametrize("fault", ["<bogus/>", "stray", "<l><caesura/></l>", "<l part='Q'/>", INCLUDE])
@pytest.mark.parametrize("line_end", ["\n", ""])
def test_a_fault_of_the_input_neither_blocks_nor_excuses(fault, line_end):
    source = tei(f'<div type="edition">{fault}{lines(IL_1_1)}</div>').replace("\n", line_end)
    schema = shared("schemas/tei-epidoc.rng")
    notices = annotated(source, schema=schema).notices
    assert ["already invalid in the input" in each for each in notices] == ([] if fault == INCLUDE else [True])
    with pytest.raises(InvalidResultError, match="caesura"):
        annotated(source, schema=schema, caesura="element")


def test_an_old_error_has_its_line_in_an_annotated_file_too():
    options = Options(schema=shared("schemas/tei_all.rng"))
    first = annotate(tei(BODY + "\n<bogus/>").encode(), options)
    line = first.data.partition(b"<bogus/>")[0].count(b"\n") + 1
    assert first.notices[0].startswith("<bytes>:7: already")
    assert annotate(first.data, options).notices[0].startswith(f"<bytes>:{line}: already")


def test_feet_round_text_that_was_not_allowed_are_no_new_error():
    source = tei(f"<div><lb/>{IL_1_1}\n<lb/>{IL_1_4}</div>")
    assert annotated(source, lines="lb", schema=shared("schemas/tei_all.rng")).counts["scanned"] == 2


def test_an_include_is_not_followed_and_may_stand_for_what_is_required():
    Path("part.xml").write_text("<bogus/>")
    source = f'<TEI xmlns="{NS["t"]}">{INCLUDE}<text><body>{INCLUDE}</body></text></TEI>'
    assert validate(source.encode(), shared("schemas/tei_all.rng"), name="a.xml") == []


def test_the_reported_cases():
    old = annotated(shared("cases/faults/writing/old-epidoc.xml").read_bytes())
    assert validate(old.data, shared("schemas/tei-epidoc-9.3.rng")) == []
    including = shared("cases/faults/writing/xinclude-relative.xml").read_bytes()
    with pytest.raises(InvalidResultError, match="caesura"):
        annotated(including, caesura="element", schema=shared("schemas/tei-epidoc.rng"))
