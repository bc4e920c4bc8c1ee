import sys

import pytest
from lxml import etree
from support import IL_1_1, command, lines, tei

from tei_scansion.cli.console import unexpected

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits")


def limited(megabytes):
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes * 2**20,) * 2)


@linux
@pytest.mark.parametrize("jobs", "12")
def test_too_little_memory_is_named_and_loses_nothing(tmp_path, jobs):
    edition, text = tmp_path / "a.xml", tei(f"<div>{lines(*[IL_1_1] * 1000)}</div>" * 150).encode()
    edition.write_bytes(text)
    result = command("annotate", edition, "--in-place", "-j", jobs, preexec_fn=limited(200), timeout=120)
    assert (result.returncode, b"out of memory" in result.stderr) == (2, True)
    assert (list(tmp_path.iterdir()), edition.read_bytes() == text) == ([edition], True)


@linux
def test_a_small_file_needs_little(tmp_path):
    (tmp_path / "a.xml").write_text(tei(lines(IL_1_1)), "utf-8")
    assert command("annotate", tmp_path / "a.xml", preexec_fn=limited(200)).returncode == 0


def test_a_library_that_runs_out_of_memory_is_no_fault_of_ours():
    assert unexpected(etree.XSLTParseError("xsltNewStylePreComp : malloc failed")).startswith("out of memory")
    assert unexpected(KeyError("x")).startswith("a fault in tei-scansion")
