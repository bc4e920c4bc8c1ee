import pytest
from lxml import etree, isoschematron
from oracles import jing_errors
from support import BROKEN, IL_1_1, IL_1_4, MET_1_1, annotated, command, library, lines, parse, shared, tei

from tei_scansion import InvalidResultError, annotate, schema_path, validate
from tei_scansion.tei.validation.validate import Problem
from tei_scansion.tei.writing import writer

SPLIT = IL_1_4.replace("αὐτοὺς", "<hi>αὐτοὺς</hi>")
GOOD = annotated(tei(lines(IL_1_1, BROKEN, SPLIT))).data.decode()
FAILED = 'ana="#scansion.failed #scansion.too-short"'
SCANNED = 'ana="#scansion.scanned"'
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
    "checked-pattern": (f'met="{MET_1_1}" {SCANNED}', 'met="+--|zz|+" ana="#scansion.checked"'),
    "no-foot-in-foot": (">ληϊά<", f">{FOOT.format(4, '+--')}ληϊά</seg><"),
    "no-foot-in-foot-of-break": ("</body>", f"<p><lb {SCANNED}/>{FOOT.format(1, '++') * 2}α</seg></seg></p></body>"),
    "reason-fits-status": (SCANNED, 'ana="#scansion.scanned #scansion.too-short"'),
    "caesura-name": (">ληϊά<", '>ληϊά<caesura ana="#scansion.too-long"/><'),
    "pointer-form": (SCANNED, 'ana="scansion.scanned"'),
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
    [
        BREAKAGES["pattern-form"],
        ('n="6" met', 'n="7" met'),
        ('met="+x"', 'met="+y"'),
        ('part="I"', 'part="Y"'),
        BREAKAGES["no-foot-in-foot"],
    ],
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
    wrong = '<seg type="foot" n="1" met="++">%s</seg>' * 6
    monkeypatch.setattr(writer, "_template", lambda *_: wrong)
    with pytest.raises(InvalidResultError, match="nothing written"):
        annotate(tei(lines(IL_1_1)).encode())


@pytest.mark.parametrize(
    "change",
    [
        (f'met="{MET_1_1}" {SCANNED}', 'met="+--|+--|++|+--|+x" ana="#scansion.checked"'),
        (SCANNED, 'ana="#scansion.doubtful #scansion.too-long"'),
        (SCANNED, 'ana="#scansion.scanned #scansion.close-rival"'),
        (SCANNED, 'ana="#scansion.scanned #scansion.trochaic"'),
        (FAILED, 'ana="#scansion.failed #scansion.close-rival"'),
        (FAILED, 'ana="#scansion.partial #scansion.too-short"'),
        (FAILED, 'ana="#scansion.failed scansion.too-short"'),
        (">ληϊά<", '>ληϊά<milestone unit="caesura" ana="#scansion.scanned"/><'),
        (">ληϊά<", '>ληϊά<caesura ana="#scansion.trochaic #scansion.medial"/><'),
        (">ληϊά<", f"><hi>{FOOT.format(4, '+--')}ληϊά</seg></hi><"),
        ("</body>", f"<p><milestone unit='verse' {FAILED}/>{FOOT.format(1, '++')}α</seg></p></body>"),
        ("</body>", "<p><milestone unit='verse' ana='#scansion.doubtful'/>α</p></body>"),
    ],
)
def test_other_wrong_markup(change):
    assert validate(GOOD.replace(*change).encode())


@pytest.mark.parametrize(
    "met", [MET_1_1, "+--|+--|++|+--|+--|+-", "–⏑⏑ | –⏑⏑ | –– | –⏑⏑ | –⏑⏑ | –×", "-uu|-uu|--|-uu|-uu|--", "DDSDD"]
)
def test_a_checked_pattern_may_be_typed_in_any_usual_way(met):
    checked = f'met="{met}" ana="#scansion.checked #scansion.close-rival"'
    assert validate(GOOD.replace(f'met="{MET_1_1}" {SCANNED}', checked).encode()) == []


def test_export_refuses_a_checked_pattern_that_is_none(tmp_path):
    (tmp_path / "a.xml").write_text(GOOD.replace(*BREAKAGES["checked-pattern"]), "utf-8")
    run = command("export", tmp_path / "a.xml", "-o", tmp_path / "corpus")
    assert (run.returncode, (tmp_path / "corpus").exists()) == (2, False)
    assert b"pattern" in run.stderr


def test_a_fault_is_reported_on_every_line_that_has_it():
    text = annotated(tei(lines(IL_1_1, IL_1_4, IL_1_1))).data.decode().replace(*BREAKAGES["feet-agree"])
    wanted = [number for number, row in enumerate(text.splitlines(), 1) if "μῆνιν" in row]
    assert [problem.line for problem in validate(text.encode())] == wanted


@pytest.mark.tools
def test_jing_accepts_the_grammar_and_the_odd(tmp_path):
    assert jing_errors(schema_path("tei-scansion.rng"), GOOD, tmp_path) == []
    odd = etree.parse(schema_path("tei-scansion.odd"))
    odd.xinclude()
    assert set(odd.xpath("//*[local-name() = 'assert']/@id")) == set(BREAKAGES)
    assert validate(etree.tostring(odd), shared("schemas/tei_all.rng")) == []
