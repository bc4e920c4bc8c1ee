"""What users stored with a release, or wrote against it, keeps working.

The files in ``1/`` were made by commit 98e8e36, and those in ``2/`` by commit 1f2a8d6. They are never made again.
"""

import csv
import inspect
import json
import shutil
from pathlib import Path

import pytest
from support import IL_1_1, MET_PENTAMETER, SAMPLES, command, parse

import tei_scansion
from tei_scansion import Options, annotate, read_overrides, scan, strip, validate
from tei_scansion.cli import cli

HERE = Path(__file__).parent
INTERFACES = {release: json.loads((HERE / release / "interface.json").read_bytes()) for release in "12"}
VERDICTS = {
    "1": {"1.1": "+--|+--|++|++|+--|+x", "1.3": None, "1.4": "+--|++|+--|+--|+--|+x", "2.2": MET_PENTAMETER},
    "2": {
        "1.1": "+--|+--|++|++|+--|+x",
        "1.2": "++|+--|++|+--|++|+x",  # The editor insists on this one, against the quantities.
        "1.3": None,
        "1.9": "++|++|++|?|?|?",
        "2.2": MET_PENTAMETER,
        "3.2": "++|-+|++|-+|++|-x",
    },
}
#: The file with ``lb`` has only the first few verses.
NOT_IN_LB = ("1.9", "2.2", "3.2")
METRE = {"1": "auto", "2": "all"}
ANNOTATED = [
    ("1", "plain", "p5", {}),
    ("1", "unicode", "p5", {"notation": "unicode"}),
    ("1", "syllables", "p5", {"syllables": True}),
    ("1", "caesura", "p5", {"caesura": "element"}),
    ("1", "milestone", "p5", {"caesura": "milestone", "syllables": True, "notation": "unicode"}),
    ("1", "p4", "p4", {}),
    ("1", "lb", "lb", {"lines": "lb"}),
    ("2", "plain", "p5", {}),
    ("2", "no-feet", "p5", {"feet": False}),
    ("2", "caesura", "p5", {"caesura": "element"}),
    ("2", "milestone", "p5", {"caesura": "milestone", "syllables": True, "notation": "unicode"}),
    ("2", "p4", "p4", {}),
    ("2", "epidoc", "epidoc", {}),
    ("2", "lb", "lb", {"lines": "lb"}),
    ("2", "lb-no-feet", "lb", {"lines": "lb", "feet": False}),
]

each_release = pytest.mark.parametrize("release", INTERFACES)


def verdicts(result):
    checked = [line for line in result.lines if line.scansion.status == "checked"]
    assert not any(line.scansion.reason for line in checked)
    return {line.reference: line.scansion.met for line in checked}


def released(part):
    return [entry for interface in INTERFACES.values() for entry in interface[part].items()]


@pytest.mark.parametrize(("release", "name", "source", "given"), ANNOTATED)
def test_an_annotated_file_opens_whole(release, name, source, given):
    options = Options(metre=METRE[release], **given)
    data = (HERE / release / "annotated" / f"{name}.xml").read_bytes()
    again = annotate(data, options)
    assert validate(data) == validate(again.data) == []
    assert strip(data).data == strip(again.data).data == (HERE / release / "sources" / f"{source}.xml").read_bytes()
    expected = {line: met for line, met in VERDICTS[release].items() if source != "lb" or line not in NOT_IN_LB}
    assert verdicts(again) == verdicts(annotate(again.data, options)) == expected


@each_release
def test_overrides(release):
    options = Options(metre=METRE[release], overrides=read_overrides(HERE / release / "overrides.tsv"))
    source = (HERE / release / "sources/p5.xml").read_bytes()
    assert verdicts(annotate(source, options, name="p5.xml")) == VERDICTS[release]


@pytest.mark.parametrize(
    ("release", "present", "absent", "lines", "checked"),
    [
        ("1", ['met="––"', '"syll"', 'unit="caesura"', "Model-labelled."], [], 9, 3),
        ("2", ['met="++|-+|++|-+|++|-x"', "model trained-"], ["<seg"], 17, 6),
    ],
)
def test_settings(release, present, absent, lines, checked):
    run = command("--config", HERE / release / "settings.toml", "annotate", HERE / release / "sources/p5.xml")
    assert run.returncode == 0, run.stderr
    assert [part for part in present + absent if part in run.stdout.decode()] == present
    flags = parse(run.stdout).xpath("//*[local-name() = 'l']/@ana")
    assert (len(flags), flags.count("#scansion.checked")) == (lines, checked)


@each_release
def test_a_model_scans_as_it_did(release):
    for verse, *expected in json.loads((HERE / release / "model-scans.json").read_bytes()):
        result = scan(verse, model=HERE / release / "model.json", metre=METRE[release])
        assert [result.status, result.met, result.cost] == expected


def test_a_table_of_scanned_verses_is_still_read(tmp_path):
    assert command("train", HERE / "1/gold.tsv", "-o", tmp_path / "model").returncode == 0
    assert command("evaluate", HERE / "1/gold.tsv", "--model", tmp_path / "model").returncode == 0


def columns(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return next(csv.reader(file)) if path.suffix == ".csv" else list(json.loads(file.readline()))


@each_release
@pytest.mark.parametrize(("folder", "form"), [("export", "csv"), ("export-jsonl", "jsonl")])
def test_an_export_is_valid_and_can_be_replaced_with_its_columns_kept(tmp_path, release, folder, form):
    old = HERE / release / folder
    corpus = (old / "corpus.xml").read_bytes()
    assert (validate(corpus), verdicts(annotate(corpus, Options(metre=METRE[release])))) == ([], VERDICTS[release])
    new = shutil.copytree(old, tmp_path / "export")
    assert command("export", SAMPLES / "iliad.xml", "-o", new, "--format", form).returncode == 0
    for table in (f"{name}.{form}" for name in ("verses", "words", "syllables")):
        assert (new / table).read_bytes() != (old / table).read_bytes()
        assert columns(new / table)[: len(columns(old / table))] == columns(old / table)


@each_release
def test_every_name_and_attribute(release):
    interface = INTERFACES[release]
    assert all(name in tei_scansion.__all__ and getattr(tei_scansion, name) for name in interface["names"])
    assert all(hasattr(scan(IL_1_1), name) for name in interface["scansion"])
    for name, fields in interface["fields"].items():
        assert list(inspect.signature(getattr(tei_scansion, name)).parameters)[: len(fields)] == fields


@pytest.mark.parametrize(("name", "arguments"), released("functions"))
def test_every_argument_and_no_new_one_that_must_be_given(name, arguments):
    parameters = inspect.signature(getattr(tei_scansion, name)).parameters.values()
    now = [[each.name, each.kind.name, each.default is not each.empty] for each in parameters]
    assert now[: len(arguments)] == arguments
    assert all(optional for *_, optional in now[len(arguments) :])


@pytest.mark.parametrize(("name", "flags"), released("commands"))
def test_every_command_flag_and_choice(name, flags):
    parameters = (cli.commands[name] if name else cli).params
    now = {flag: getattr(each.type, "choices", ()) for each in parameters for flag in each.opts + each.secondary_opts}
    assert all(flag in now and set(choices) <= set(now[flag]) for flag, choices in flags.items())


@each_release
def test_what_programs_read_from_scan_and_check(release):
    interface = INTERFACES[release]
    verses, misprint = SAMPLES / "verses.txt", SAMPLES / "odyssey-misprint.xml"
    header = command("scan", verses, "--format", "tsv").stdout.decode().splitlines()[0].split("\t")
    assert header[: len(interface["scan-columns"])] == interface["scan-columns"]
    for keys, run in (("scan-keys", ("scan", verses)), ("finding-keys", ("check", misprint))):
        assert set(interface[keys]) <= set(json.loads(command(*run, "--format", "json").stdout)[0])


def test_what_programs_read_from_mends_and_stats():
    interface = INTERFACES["2"]
    findings = json.loads(command("check", SAMPLES / "hymn.xml", "--select", "//l[@n=425]", "--format", "json").stdout)
    assert set(interface["mend-keys"]) <= set(findings[0]["mends"][0])
    header = command("stats", SAMPLES / "iliad.xml", "--format", "csv").stdout.decode("utf-8-sig").splitlines()[0]
    assert header.split(",")[: len(interface["stats-columns"])] == interface["stats-columns"]
