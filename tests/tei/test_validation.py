import pytest
from lxml import etree, isoschematron
from support import BROKEN, IL_1_1, IL_1_4, MET_1_1, annotated, library, lines, parse, program, shared, tei

from tei_scansion import InputError, InvalidResultError, Options, annotate, schema_path, validate
from tei_scansion.tei.validation import schema
from tei_scansion.tei.validation.validate import Problem, new_problems
from tei_scansion.tei.writing import writer

SPLIT = IL_1_4.replace("αὐτοὺς", "<hi>αὐτοὺς</hi>")
GOOD = annotated(tei(lines(IL_1_1, BROKEN, SPLIT))).data.decode()
FAILED = 'ana="#scansion.failed #scansion.too-short"'
FOOT = '<seg type="foot" n="{}" met="{}">'

BREAKAGES = {
    "pattern-form": (MET_1_1, "+--|+--|+-|+--|+--|+x"),
    "feet-agree": (FOOT.format(3, "++"), FOOT.format(3, "+--")),
    "feet-in-order": (FOOT.format(4, "+--") + "ληϊά", FOOT.format(2, "+--") + "ληϊά"),
    "first-foot": (FOOT.format(1, "+--") + "μῆνιν ἄ</seg>", "μῆνιν ἄ"),
    "last-foot": (FOOT.format(6, "+x") + "λῆος</seg>", "λῆος"),
    "no-foot-missing": (FOOT.format(4, "+--") + "ληϊά</seg>", "ληϊά"),
    "no-blank-foot": (">ληϊά<", "> <"),
    "failed-has-no-pattern": (FAILED, f'{FAILED} met="{MET_1_1}"'),
    "pointers": ("#scansion.too-short", "#scansion.too-brief"),
    "one-status": (FAILED, 'ana="#scansion.too-short"'),
    "reason": (FAILED, 'ana="#scansion.failed"'),
    "metDecl": ("metDecl", "tagsDecl"),
    "syllables-agree": (">ληϊά<", '><seg type="syll" met="+">ληϊά</seg><'),
    "failed-has-no-feet": ("</body>", f"<p><lb {FAILED}/>{FOOT.format(1, '++')}α</seg></p></body>"),
    "foot-form": ("</body>", f"<p><lb ana='#scansion.scanned'/>{FOOT.format(7, '++')}α</seg></p></body>"),
}


def failed_rules(text):
    rules = isoschematron.Schematron(etree.parse(schema_path("tei-scansion.sch")), store_report=True)
    rules.validate(etree.fromstring(text))
    return rules.validation_report.xpath("//*[local-name() = 'failed-assert']/@id")


def test_a_good_file_passes_both_schemas_as_any_validator_runs_them():
    assert validate(GOOD.encode()) == failed_rules(GOOD) == []
    assert etree.RelaxNG(etree.parse(schema_path("tei-scansion.rng"))).validate(etree.fromstring(GOOD))


def test_every_rule_has_a_broken_file():
    assert set(etree.parse(schema_path("tei-scansion.sch")).xpath("//*[local-name() = 'assert']/@id")) == set(BREAKAGES)


@pytest.mark.parametrize("rule", BREAKAGES)
def test_each_rule_rejects_its_broken_file(rule):
    broken = GOOD.replace(*BREAKAGES[rule])
    assert rule in failed_rules(broken)
    assert validate(broken.encode())


@pytest.mark.parametrize(
    "change",
    [BREAKAGES["pattern-form"], ('n="6" met', 'n="7" met'), ('met="+x"', 'met="+y"'), ('part="I"', 'part="Y"')],
)
def test_the_grammar_rejects(change):
    assert not etree.RelaxNG(etree.parse(schema_path("tei-scansion.rng"))).validate(
        etree.fromstring(GOOD.replace(*change))
    )


@pytest.mark.tools
def test_the_rules_say_the_same_as_xslt_2():
    rules = isoschematron.iso_svrl_for_xslt1(etree.parse(schema_path("tei-scansion.sch")))
    rules.getroot().set("version", "2.0")
    saxon = library("saxonche").PySaxonProcessor(license=False)
    compiled = saxon.new_xslt30_processor().compile_stylesheet(stylesheet_text=etree.tostring(rules).decode())
    changes = [*BREAKAGES.values(), ('n="3" met', 'n="iii" met'), ('n="1" met', "met"), (MET_1_1, "?|?|?|+--|+--|+x")]
    for text in (GOOD, *(GOOD.replace(*each) for each in changes)):
        report = parse(compiled.transform_to_string(xdm_node=saxon.parse_xml(xml_text=text, encoding="UTF-8")).encode())
        assert report.xpath("//*[local-name() = 'failed-assert']/@id") == failed_rules(text)


def test_one_fault_among_many_like_lines_is_found_and_placed():
    rows = annotated(tei(lines(*[IL_1_1] * 600))).data.decode().splitlines()
    rows[500] = rows[500].replace(*BREAKAGES["feet-agree"])
    assert validate("\n".join(rows).encode()) == [Problem(501, "a foot's @met disagrees with the line's pattern")]


@pytest.mark.parametrize(
    "rule", ["pattern-form", "feet-agree", "feet-in-order", "first-foot", "no-blank-foot", "syllables-agree"]
)
def test_a_broken_line_does_not_pass_for_its_sound_twin(rule):
    text = annotated(tei(lines(IL_1_1, IL_1_1, IL_1_1))).data.decode()
    before, _, after = text.rpartition(BREAKAGES[rule][0])
    assert validate(text.encode()) == []
    assert validate((before + BREAKAGES[rule][1] + after).encode())


def test_annotate_refuses_its_own_wrong_markup(monkeypatch):
    wrong = f' met="{MET_1_1}" ana="#scansion.scanned">' + '<seg type="foot" n="1" met="++">%s</seg>' * 6
    monkeypatch.setattr(writer, "_line_template", lambda *_: wrong)
    with pytest.raises(InvalidResultError, match="nothing written"):
        annotate(tei(lines(IL_1_1)).encode())


def test_an_old_error_is_told_from_a_new_one():
    old, new = Problem(20, "bad"), Problem(35, "worse")
    assert new_problems([old], [Problem(30, "bad, in other words"), new], range(5, 15)) == [new]


@pytest.fixture(params=[pytest.param("jing", marks=pytest.mark.tools), "lxml"])
def validator(request, monkeypatch):
    if request.param == "jing":
        program("jing")
    else:
        monkeypatch.setattr(schema.shutil, "which", lambda _: None)


def test_errors_of_the_input_are_reported_and_do_not_block(validator):
    source = tei(f"{lines(IL_1_1)}\n<invented/>\n<l>{IL_1_4}</l>", prolog='<!DOCTYPE TEI SYSTEM "missing.dtd">')
    result = annotated(source, schema=shared("schemas/tei-epidoc.rng"))
    assert result.counts["scanned"] == 2
    assert "already invalid in the input" in result.notices[0]


def test_new_errors_block(validator):
    options = Options(caesura="element", schema=shared("schemas/tei-epidoc.rng"))  # EpiDoc has no caesura
    with pytest.raises(InvalidResultError, match="would not be valid under"):
        annotate(tei(f'<div type="edition">{lines(IL_1_1)}</div>').encode(), options)


def test_a_schema_that_is_none(validator, tmp_path):
    (tmp_path / "bad.rng").write_text("<p/>")
    with pytest.raises(InputError, match=r"bad\.rng"):
        validate(GOOD.encode(), tmp_path / "bad.rng")


@pytest.mark.tools
def test_jing_accepts_the_grammar_and_the_odd():
    program("jing")
    assert validate(GOOD.encode(), schema_path("tei-scansion.rng")) == []
    odd = etree.parse(schema_path("tei-scansion.odd"))
    odd.xinclude()
    assert set(odd.xpath("//*[local-name() = 'assert']/@id")) == set(BREAKAGES)
    assert validate(etree.tostring(odd), shared("schemas/tei_all.rng")) == []
