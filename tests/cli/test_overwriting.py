"""What ``-o`` may replace, and what a path may be."""

import errno
import io
import itertools
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support import IL_1_1, IL_1_4, ROOT, SAMPLES, TOOL, command, lines, tei

from tei_scansion import InputError, OutputError, annotate_file, read_overrides
from tei_scansion.base import files
from tei_scansion.cli import expanded, run

pytestmark = pytest.mark.usefixtures("workshop")
ILIAD, NONNUS = Path("samples/iliad.xml"), Path("samples/nonnus.xml")
GOLD = ROOT / "tests/release/1/gold.tsv"


def copies():
    return sorted(path.name for path in Path().rglob("*.bak"))


@pytest.mark.parametrize(("name", "source"), [("report", NONNUS), ("train", GOLD), ("export", NONNUS)])
def test_no_command_writes_anything_else_over_an_edition(name, source, capsys):
    before = ILIAD.read_bytes()
    assert run([name, "-o", str(ILIAD), str(source)]) == 2
    assert ILIAD.read_bytes() == before
    assert f"{ILIAD}: cannot write" in capsys.readouterr().err


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("text", [tei(""), "\n<!-- <html> -->\n<lg><l>α</l>", "<!DOCTYPE TEI.2><TEI.2/>"])
def test_an_edition_is_known_by_its_content(text, encoding):
    Path("edition").write_text(text, encoding)
    with pytest.raises(OutputError, match="overwrite an edition"):
        files.write_bytes("edition", b"<!DOCTYPE html><html>")


def test_a_report_replaces_a_report():
    assert [run(["report", str(source), "-o", "page.html"]) for source in (ILIAD, NONNUS)] == [0, 0]
    assert b"Dionysiaca" in Path("page.html").read_bytes()


@pytest.mark.parametrize("name", ["annotate", "strip"])
@pytest.mark.parametrize("annotated", [False, True])
def test_another_edition_is_kept_when_it_is_replaced(name, annotated):
    for path, verse in (("a.xml", IL_1_1), ("b.xml", IL_1_4)):
        Path(path).write_text(tei(lines(verse)), "utf-8")
        annotate_file(path, path if annotated else None)
    before = Path("a.xml").read_bytes()
    Path("a.xml.bak").write_text("an older copy")
    result = command(name, "-q", "-o", "a.xml", "b.xml")
    assert (result.returncode, Path("a.xml.2.bak").read_bytes()) == (0, before)
    assert Path("a.xml.bak").read_text() == "an older copy"
    assert b"a.xml.2.bak" in result.stderr


@pytest.mark.parametrize("old", ["1.1\tDDSDD", "a remark\n<TEI/>", ""])
def test_so_is_any_other_file_that_an_edition_replaces(old):
    Path("out").write_text(old)
    assert run(["annotate", str(ILIAD), "-o", "out"]) == 0
    assert [Path(copy).read_text() for copy in copies()] == ([old] if old else [])


def test_so_is_an_exported_corpus_that_has_been_edited():
    arguments, corpus = ["export", str(ILIAD), "-o", "out"], Path("out/corpus.xml")
    assert (run(arguments), run([*arguments, "--syllables"]), copies()) == (0, 0, [])
    corpus.write_bytes(edited := corpus.read_bytes().replace(b"</l>", b"<note>mine</note></l>", 1))
    assert (run(arguments), run(arguments), copies()) == (0, 0, ["corpus.xml.bak"])
    assert Path("out/corpus.xml.bak").read_bytes() == edited


def test_a_second_run_after_an_edit_leaves_no_copy():
    for options in ([], ["--syllables"]):
        ILIAD.write_text(ILIAD.read_text("utf-8").replace("μῆνιν", "μῆνιν,"), "utf-8")
        assert run(["annotate", str(ILIAD), "-o", "out.xml", *options]) == 0
        assert run(["strip", "out.xml", "-o", "plain.xml"]) == 0
    assert run(["strip", "out.xml", "-o", "out.xml"]) == 0
    assert Path("plain.xml").read_bytes() == Path("out.xml").read_bytes() == ILIAD.read_bytes()
    assert copies() == []


CHANGES = {
    "verdict": ('ana="#scansion.scanned"', 'ana="#scansion.checked"'),
    "note": ("</l>", "<note>mine</note></l>"),
    "comment": ("</l>", "</l><!-- mine -->"),
    "attribute": ("<l ", '<l rend="indent" '),
    "letter": ("μῆνιν", "μῆνυν"),
    "pattern": ('met="+--|+--|++|+--|', 'met="+--|+--|++|++|'),
    "foot": ('n="4" met="+--"', 'n="4" met="++"'),
    "cut": ('ἄ</seg><seg type="foot" n="2" met="+--">', '</seg><seg type="foot" n="2" met="+--">ἄ'),
    "header": ("</teiHeader>", "<revisionDesc/></teiHeader>"),
    "damage": ("</l>", "</"),
}


@pytest.mark.parametrize("cache", ["--cache", "--no-cache"])
@pytest.mark.parametrize("change", CHANGES)
def test_work_that_was_done_in_the_result_is_kept(change, cache):
    arguments, result = ["annotate", str(ILIAD), "-o", "out.xml", cache], Path("out.xml")
    assert run(arguments) == 0
    result.write_bytes(edited := result.read_bytes().decode().replace(*CHANGES[change], 1).encode())
    assert (run(arguments), run(arguments), copies()) == (0, 0, ["out.xml.bak"])
    assert Path("out.xml.bak").read_bytes() == edited


@pytest.mark.parametrize("then", [["settle", "out.xml", "1.1", "--keep"], ["annotate", "./out.xml", "-o", "out.xml"]])
def test_a_run_in_place_does_not_make_that_work_ours(then):
    arguments, result = ["annotate", str(ILIAD), "-o", "out.xml"], Path("out.xml")
    run(arguments)
    if "annotate" in then:
        result.write_bytes(result.read_bytes().replace(b"</l>", b"<note>mine</note></l>", 1))
    assert (run(then), copies(), run(arguments), copies()) == (0, [], 0, ["out.xml.bak"])


def test_another_form_of_the_same_result_needs_no_copy_and_no_cache():
    for options in ([], ["--syllables"], ["--no-feet", "--notation", "unicode"], []):
        assert run(["annotate", str(ILIAD), "-o", "out.xml", "--no-cache", *options]) == 0
    assert copies() == []


@pytest.mark.parametrize("failing", [1, 2])
def test_a_full_disk_leaves_no_part_of_a_file(monkeypatch, failing):
    before, calls = {path: path.read_bytes() for path in ILIAD.parent.iterdir()}, itertools.count(1)

    def fsync(_):
        if next(calls) == failing:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(OutputError, match="No space left"):
        annotate_file(NONNUS, ILIAD)
    assert {path: path.read_bytes() for path in ILIAD.parent.iterdir()} == before


@pytest.mark.skipif(sys.platform == "win32", reason="needs /dev/stdout")
@pytest.mark.parametrize("name", ["annotate", "strip", "report"])
@pytest.mark.parametrize("stream", ["/dev/stdout", "/dev/fd/{}"])
def test_a_log_is_added_to(name, stream):
    Path("log").write_bytes(b"earlier\n")
    with Path("log").open("ab") as log:
        arguments = [TOOL, name, ILIAD, "-o", stream.format(log.fileno())]
        subprocess.run(arguments, stdout=log if "stdout" in stream else None, pass_fds=[log.fileno()], check=True)
    assert Path("log").read_bytes() == b"earlier\n" + command(name, ILIAD, "-o", "-").stdout


@pytest.mark.parametrize("folder", ["samples", "samples/corpus"])
def test_a_folder_does_not_stand_for_an_export_in_it(folder, capsys):
    assert run(["export", "samples", "-o", folder, "-j1"]) == 0
    corpus = Path(folder, "corpus.xml").read_bytes()
    assert run(["annotate", "samples", "--in-place", "--syllables", "-j1"]) == 0
    assert capsys.readouterr().err.splitlines()[-1].startswith(f"{len(list(SAMPLES.glob('*.xml')))} files, ")
    assert Path(folder, "corpus.xml").read_bytes() == corpus


def test_an_export_that_is_named_is_read(capsys):
    run(["export", str(ILIAD), "-o", "corpus"])
    assert run(["validate", "corpus"]) == 0
    assert capsys.readouterr().err.endswith("1 valid, 0 invalid\n")


@pytest.mark.parametrize("content", [tei(lines(IL_1_1) * 200), "<TEI/>", b"<TEI/>", io.BytesIO(b"<TEI/>")], ids=type)
@pytest.mark.parametrize("call", [annotate_file, read_overrides, lambda output: annotate_file(ILIAD, output)])
def test_content_in_the_place_of_a_path_gets_one_line(call, content):
    with pytest.raises(InputError, match=r"\Athe path of a file is wanted here, not .{,80}\Z"):
        call(content)


def test_patterns_are_expanded_for_windows():
    Path("a[1].xml").touch()
    Path("a1.xml").touch()
    given = ["check", "samples/[in]*.xml", "a[1].xml", "none*.xml", "--select", "*"]
    assert expanded(given) == ["check", str(ILIAD), str(NONNUS), *given[2:]]


def test_the_hooks_take_every_name_of_an_edition():
    patterns = re.findall("files: (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text())
    names = ["a.xml", "A.XML", "a.tei", "a.xml.bak", "a.xsl"]
    assert [[name for name in names if re.search(pattern, name)] for pattern in patterns] == [names[:3]] * 3
