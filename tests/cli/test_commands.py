import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from support import AMBIGUOUS, BROKEN, IL_1_1, IL_1_4, MET_1_1, MET_1_4, SAMPLES, command, lines, program, tei

from tei_scansion.metre.transducer import engine_in_use
from tei_scansion.output.messages.diagrams import MACHINES

pytestmark = pytest.mark.usefixtures("workshop")
MISPRINT = "samples/odyssey-misprint.xml"


def table(run):
    header, *rows = (row.split("\t") for row in run.stdout.decode().splitlines())
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_annotate_and_strip_are_clean_filters_in_any_locale():
    source = Path(MISPRINT).read_bytes()
    run = command("annotate", "-", stdin=source, env={**os.environ, "LC_ALL": "C", "PYTHONIOENCODING": "ascii"})
    assert (run.returncode, run.stderr) == (0, b"5 lines: 4 scanned, 0 doubtful, 1 failed, 0 skipped\n")
    assert command("validate", "-", stdin=run.stdout).returncode == 0
    assert command("strip", "-", stdin=run.stdout).stdout == source


def test_strict_and_quiet():
    run = command("annotate", MISPRINT, "--strict", "--quiet", "-o", "out.xml")
    assert (run.returncode, run.stderr, Path("out.xml").exists()) == (1, b"", True)
    assert command("annotate", "samples/iliad.xml", "--strict").returncode == 0


def test_validate_lists_findings():
    run = command(
        "validate", "-", stdin=command("annotate", MISPRINT).stdout.replace(b'n="2" met="+--"', b'n="2" met="++"')
    )
    assert run.returncode == 1
    assert run.stdout.startswith(b"<stdin>:")


@pytest.mark.parametrize(
    "arguments",
    [
        "annotate missing.xml",
        "annotate samples/verses.txt",
        "annotate samples",
        "annotate samples/iliad.xml -o a --in-place",
        "annotate - --in-place",
        "annotate samples/iliad.xml -o no/such/folder.xml",
        "annotate samples/iliad.xml --model missing",
        "annotate samples/iliad.xml --schema missing.rng",
        "annotate samples/iliad.xml --metre sapphic",
        "strip samples",
        "scan samples/iliad.xml",
        "scan",
        "scan samples/verses.txt --encoding linear-b",
        "evaluate samples/verses.txt",
        "report samples/iliad.xml -o samples/iliad.xml",
        "export missing.xml -o corpus",
        "diagram 18",
        "paths nothing",
        "sing",
    ],
)
def test_a_wrong_call_gives_status_2_and_one_line(arguments):
    before = sorted(Path().rglob("*"))
    run = command(*arguments.split())
    assert (run.returncode, run.stdout, len(run.stderr.splitlines())) == (2, b"", 1)
    assert sorted(Path().rglob("*")) == before


def test_scan_tsv_has_a_row_for_each_line_that_is_not_blank():
    text = f"Il. 1.1\t{IL_1_1}\n\n  \n4. {IL_1_4}\n\t{BROKEN}\narma virumque\n"
    rows = table(command("scan", "--format", "tsv", stdin=text.encode()))
    assert [(row["id"], row["status"], row["met"], row["reason"]) for row in rows] == [
        ("Il. 1.1", "scanned", MET_1_1, ""),
        ("4", "scanned", MET_1_4, ""),
        ("3", "failed", "", "too-short"),
        ("5", "skipped", "", "not-greek"),
    ]


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-16-be", "cp1253", "iso-8859-7"])
def test_scan_reads_text_however_it_was_saved(codec):
    text = "Άνδρα μοι έννεπε, μούσα, πολύτροπον, ος μάλα πολλά\r\nουλομένην, η μυρί’ Αχαιοίς άλγε’ έθηκε\r"
    assert command("scan", stdin=text.encode(codec)).stdout == command("scan", stdin=text.encode()).stdout


def test_scan_json():
    (verse,) = json.loads(command("scan", "--format", "json", stdin=IL_1_1.encode()).stdout)
    assert (verse["met"], verse["caesurae"], len(verse["syllables"])) == (MET_1_1, ["penthemimeral"], 16)
    assert verse["words"][2] == {"text": "θεὰ", "sedes": 4.5, "shape": "-+"}


def test_explain():
    text = command("explain", IL_1_1).stdout.decode()
    assert text.splitlines()[:2] == ["–  ⏑  ⏑|– ⏑  ⏑ |– – |– ⏑⏑| –  ⏑⏑ |– ×", "μῆνιν ἄ|ειδε θε|ὰ Πη|ληϊά|δεω Ἀχι|λῆος"]
    assert all(part in text for part in ("synizesis: Two vowels", "foot_2_needs_1 →", "rival", "cost"))
    assert "too few" in command("explain", BROKEN).stdout.decode()


def test_check_in_three_formats():
    Path("x.xml").write_text(tei(f'<div n="3">{lines(IL_1_1, BROKEN, AMBIGUOUS)}</div>'), "utf-8")
    text = command("check", "x.xml").stdout.decode().splitlines()
    assert text[0].startswith("x.xml:6: 3.2: too-short (failed): about two")
    assert "rival: –⏑⏑|" in text[-1]
    found = json.loads(command("check", "x.xml", "--format", "json").stdout)
    assert [(each["line"], each["status"]) for each in found] == [(6, "failed"), (7, "doubtful")]
    oxygen = command("check", "x.xml", "--format", "oxygen").stdout.decode().splitlines()
    assert oxygen[:3] + oxygen[7:8] == [
        "Type: E",
        f"SystemID: {Path('x.xml').absolute().as_uri()}",
        "Line: 6",
        "Type: W",
    ]
    assert oxygen[6].startswith("Description: 3.2: too-short")


def test_check_counts_the_lines_of_an_annotated_file():
    command("annotate", MISPRINT, "--in-place")
    (finding,) = json.loads(command("check", MISPRINT, "--format", "json").stdout)
    assert BROKEN in Path(MISPRINT).read_text("utf-8").splitlines()[finding["line"] - 1]


def test_fail_on_and_a_clean_run():
    Path("x.xml").write_text(tei(lines(AMBIGUOUS)), "utf-8")
    assert [command("check", "x.xml", "--fail-on", least).returncode for least in ("doubtful", "failed")] == [1, 0]
    Path("mine.tsv").write_text("1\tDDDDD\n9\tDDDDD\n")
    run = command("check", "x.xml", "--overrides", "mine.tsv")
    assert (run.returncode, run.stdout) == (0, b"")
    assert b"the override for 9 matches no line" in run.stderr


def test_check_variants():
    app = '<app><lem>τεῦχε</lem><rdg wit="#A">θῆκε</rdg><rdg wit="#B">ἐποιήσατο</rdg></app>'
    Path("x.xml").write_text(tei(lines(IL_1_4.replace("τεῦχε", app))), "utf-8")
    assert command("check", "x.xml").stdout == b""
    (finding,) = json.loads(command("check", "x.xml", "--variants", "--format", "json").stdout)
    assert finding["detail"].startswith("the reading ἐποιήσατο of B breaks the metre")


def test_settings_are_found_above_and_yield_to_options():
    Path("tei-scansion.toml").write_text('notation = "unicode"\nsyllables = true\noverrides = "mine.tsv"\n')
    Path("mine.tsv").write_text("1.3\tnone\n")
    text = command("annotate", "odyssey-misprint.xml", cwd="samples").stdout.decode()
    assert all(part in text for part in ('met="–⏑⏑"', 'type="syll"', '"#scansion.checked"'))
    assert b'type="syll"' not in command("annotate", MISPRINT, "--no-syllables").stdout


@pytest.mark.parametrize("setting", ["meter = 'auto'", "metre = 'sapphic'", "jobs = true", "metre ="])
def test_bad_settings_name_their_file(setting):
    Path("tei-scansion.toml").write_text(setting)
    run = command("check", MISPRINT)
    assert (run.returncode, b"tei-scansion.toml: " in run.stderr) == (2, True)


def test_evaluate():
    Path("gold.tsv").write_text(f"id\ttext\tmet\na:1\t{IL_1_1}\t{MET_1_1}\nb:1\t{IL_1_4}\t{MET_1_1}\n", "utf-8")
    result = json.loads(command("evaluate", "gold.tsv", "--format", "json", "--model", "paper").stdout)
    assert [result["groups"][name]["right"] for name in ("a", "b", "all hexameters")] == [1, 0, 0.5]
    assert [each["id"] for each in result["disagreements"]] == ["b:1"]
    assert b"+ global analysis" in command("evaluate", "gold.tsv").stdout


@pytest.mark.tools
def test_graphviz_draws_every_machine():
    drawn = subprocess.run([program("dot"), "-Tsvg"], input=command("diagram").stdout, capture_output=True, check=True)
    assert drawn.stdout.count(b"<svg") == len(MACHINES)


def test_mermaid_shows_the_weights_of_the_model():
    assert "?:+|/0.2" in command("diagram", "hexameter", "--format", "mermaid", "--model", "paper").stdout.decode()


def test_version_names_model_and_engine():
    assert f"engine {engine_in_use()})" in command("--version").stdout.decode()
    run = command("--version", env={**os.environ, "TEI_SCANSION_ENGINE": "walker"})
    assert b"(model default-" in run.stdout
    assert b"engine walker" in run.stdout


def test_scanning_one_verse_loads_nothing_heavy():
    script = f"from tei_scansion.cli import run; import sys; run(['scan', {str(SAMPLES / 'verses.txt')!r}]); "
    script += "print({'lxml', 'numpy', 'rich', 'concurrent'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.endswith(b"set()\n")


def test_oxygen_is_told_of_an_ill_formed_file():
    Path("x.xml").write_text("<TEI>\n<l></TEI>")
    run = command("check", "x.xml", "--format", "oxygen")
    assert (run.returncode, run.stdout.splitlines()[:3:2]) == (2, [b"Type: E", b"Line: 2"])


def test_a_tab_inside_a_verse_makes_no_id():
    (row,) = table(command("scan", "--format", "tsv", stdin=IL_1_4.replace("δὲ ", "δὲ\t").encode()))
    assert (row["id"], row["met"]) == ("1", MET_1_4)
