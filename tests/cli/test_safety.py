"""Batches, and what happens when writing goes wrong."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from support import IL_1_1, SAMPLES, TOOL, command, lines, tei

from tei_scansion import OutputError
from tei_scansion.base import files
from tei_scansion.cli import run

pytestmark = pytest.mark.usefixtures("workshop")
posix = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices and limits")
ILIAD = Path("samples/iliad.xml")


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_one_bad_file_does_not_stop_the_others():
    Path("samples/deep").mkdir()
    Path("samples/deep/bad.xml").write_text("<TEI>")
    Path("samples/deep/good.xml").write_bytes(ILIAD.read_bytes())
    runs = [command("annotate", "samples", "-o", jobs, "--jobs", jobs) for jobs in "12"]
    assert [each.returncode for each in runs] == [2, 2]
    assert b"bad.xml:1: not well-formed" in runs[0].stderr
    assert runs[0].stderr == runs[1].stderr
    assert contents("1") == contents("2")
    assert len(contents("1")) == len(list(SAMPLES.glob("*.xml"))) + 1


def test_the_pool_works_where_processes_are_spawned():
    Path("large.xml").write_text(tei(f"<div>{lines(*[IL_1_1] * 6000)}</div>" * 2), "utf-8")
    script = "import multiprocessing as m; m.set_start_method('spawn'); from tei_scansion.cli import main; main()"
    for source in ("samples", "large.xml"):
        for start, jobs in (([TOOL], "1"), ([sys.executable, "-c", script], "2")):
            subprocess.run([*start, "annotate", source, "-o", f"{jobs}/", "--jobs", jobs], check=True)
    assert contents("1") == contents("2")


def test_results_never_land_on_each_other():
    Path("iliad.xml").write_text(tei(""))
    result = command("annotate", "iliad.xml", ILIAD, "-o", "out")
    assert (result.returncode, Path("out").exists()) == (2, False)


def test_an_output_folder_inside_the_input_is_not_read():
    for _ in range(2):
        command("annotate", "samples", "-o", "samples/out")
    assert len(contents("samples/out")) == len(list(SAMPLES.glob("*.xml")))


@posix
def test_in_place_keeps_permissions_and_links():
    source = ILIAD.read_bytes()
    ILIAD.chmod(0o640)
    Path("link.xml").symlink_to(ILIAD)
    assert command("annotate", "link.xml", "--in-place").returncode == 0
    assert (Path("link.xml").is_symlink(), ILIAD.stat().st_mode & 0o777) == (True, 0o640)
    assert b"<seg" in ILIAD.read_bytes()
    command("strip", "link.xml", "--in-place")
    assert ILIAD.read_bytes() == source


@posix
def test_a_full_disk_loses_nothing():
    import resource

    before = contents("samples")
    result = command(
        "annotate", ILIAD, "--in-place", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
    )
    assert (result.returncode, len(result.stderr.splitlines())) == (2, 1)
    assert contents("samples") == before


def test_an_interrupt_loses_nothing(monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    before = contents("samples")
    monkeypatch.setattr(os, "fsync", interrupt)
    assert run(["annotate", str(ILIAD), "--in-place"]) == 130
    assert contents("samples") == before


def test_a_file_saved_during_the_run_is_left_alone():
    saved = ILIAD.read_bytes()
    with pytest.raises(OutputError, match="changed by another program"):
        files.write_bytes(ILIAD, b"result", replacing=b"as it was read")
    assert ILIAD.read_bytes() == saved


@posix
def test_a_closed_pipe_is_silent_and_a_full_one_is_not():
    reader, writer = os.pipe()
    os.close(reader)
    assert subprocess.run([TOOL, "annotate", ILIAD], stdout=writer, stderr=subprocess.PIPE, check=False).stderr == b""
    os.close(writer)
    with Path("/dev/full").open("wb") as full:
        result = subprocess.run([TOOL, "annotate", ILIAD], stdout=full, stderr=subprocess.PIPE, check=False)
    assert (result.returncode, len(result.stderr.splitlines())) == (2, 1)


@posix
def test_a_terminal_gets_a_progress_bar():
    ours, theirs = os.openpty()
    subprocess.run(
        [TOOL, "annotate", "samples", "-o", "out"], stderr=theirs, env={**os.environ, "TERM": "xterm"}, check=True
    )
    assert b"Scanning" in os.read(ours, 65_536)
