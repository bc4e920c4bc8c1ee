"""Each way into an editor's toolchain, run with the real tool."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from lxml import etree
from support import (
    BROKEN,
    IL_1_1,
    IL_1_4,
    MET_1_1,
    MET_1_4,
    MET_PENTAMETER,
    NS,
    PENTAMETER,
    ROOT,
    library,
    lines,
    shared,
    tei,
)

import tei_scansion

pytestmark = pytest.mark.usefixtures("workshop")

BODY = f"""<div n="1">
<l n="1" met="hexameter"><w>μῆνιν</w> <w>ἄειδε</w><note>ἄλλως</note> <w>θεὰ</w> Πηλη
  <lb break="no"/>ϊάδεω <choice><sic>Ἀχιλος</sic><corr>Ἀχιλῆος</corr></choice></l>
<l n="2" part="I">ἡρώων, αὐτοὺς δὲ</l><l n="2b" part="F">ἑλώρια τεῦχε κύνεσσιν</l>
<l n="3">{BROKEN}</l></div>"""


def test_xpath_functions_read_a_line_in_its_document():
    tei_scansion.register_xpath_functions()
    root = etree.fromstring(tei(f"{BODY}<div>{lines(IL_1_1, PENTAMETER)}</div>"))
    stylesheet = f"""<x:stylesheet version="1.0" xmlns:x="http://www.w3.org/1999/XSL/Transform" xmlns:t="{NS["t"]}"
        xmlns:scansion="{tei_scansion.XPATH_NAMESPACE}"><x:output method="text"/><x:template match="/">
      <x:for-each select="//t:l"><x:value-of select="concat(scansion:met(.), scansion:reason(), ' ')"/></x:for-each>
    </x:template></x:stylesheet>"""
    found = str(etree.XSLT(etree.fromstring(stylesheet))(root)).split()
    assert found == [MET_1_1, MET_1_4, MET_1_4, "too-short", MET_1_1, MET_PENTAMETER]
    assert root.xpath("//t:l[scansion:status(.) = 'failed']/@n", namespaces=NS) == ["3"]
    assert root.xpath("scansion:variant($verse)", verse=IL_1_1) == "DDSDD"
    line = root.find(".//t:l[@n='3']", NS)
    line.text = IL_1_4
    assert line.xpath("scansion:met(.)") == MET_1_4


def run(*arguments, **more):
    return subprocess.run(list(map(str, arguments)), capture_output=True, text=True, check=False, **more)


def commit(folder):
    for arguments in ("init", "add .", "-c user.name=test -c user.email=test@example.org commit -m test"):
        assert run("git", *arguments.split(), cwd=folder).returncode == 0
    return run("git", "rev-parse", "HEAD", cwd=folder).stdout.strip()


@pytest.fixture
def repository(tmp_path_factory):
    """The project as it is now, committed to a repository of its own."""
    folder = tmp_path_factory.mktemp("repository")
    for name in ("tei_scansion", "schemas"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".pre-commit-hooks.yaml"):
        shutil.copy(ROOT / name, folder)
    return folder, commit(folder)


@pytest.mark.tools
@pytest.mark.slow
def test_pre_commit(repository, tmp_path_factory):
    library("pre_commit")
    hooks = ", ".join(f"{{id: tei-scansion-{name}}}" for name in ("annotate", "validate", "check"))
    Path(".pre-commit-config.yaml").write_text(
        f"repos: [{{repo: {repository[0]}, rev: '{repository[1]}', hooks: [{hooks}]}}]"
    )
    Path("samples/slips.xml").unlink()  # It has a failed verse of its own.
    commit(".")
    environment = {**os.environ, "PRE_COMMIT_HOME": str(tmp_path_factory.mktemp("cache"))}
    first = run(sys.executable, "-m", "pre_commit", "run", "--all-files", env=environment)
    assert "files were modified by this hook" in first.stdout
    assert "1.3: too-short" in first.stdout
    misprint = Path("samples/odyssey-misprint.xml")
    misprint.write_text(misprint.read_text("utf-8").replace("ἴδεν", "ἴδεν ἄστεα"), "utf-8")
    runs = [run(sys.executable, "-m", "pre_commit", "run", "--all-files", env=environment) for _ in range(2)]
    assert [each.returncode for each in runs] == [1, 0]


@pytest.mark.tools
@pytest.mark.slow
@pytest.mark.parametrize("route", ["wheel", "git"])
def test_installed_outside_the_checkout(repository, route):
    library("build")
    target = f"git+{repository[0].as_uri()}"
    if route == "wheel":
        assert run(sys.executable, "-m", "build", "--outdir", "dist", repository[0]).returncode == 0
        (target,) = Path("dist").glob("*.whl")
    run(sys.executable, "-m", "venv", "venv")
    assert run("venv/bin/pip", "install", target).returncode == 0
    result = run("venv/bin/tei-scansion", "annotate", shared("editions/iliad.xml"), "-o", "iliad.scanned.xml")
    assert (result.returncode, result.stderr.splitlines()[-1][:12]) == (0, "15687 lines:")
    shipped = run("venv/bin/tei-scansion", "paths").stdout.splitlines()
    assert len(shipped) == 7
    assert all("site-packages" in path for path in shipped)
