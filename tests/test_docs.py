"""The manual is run. Blocks marked sh, python and pycon are examples; those marked bash set things up.

An example marked ``sh exit=1`` ends with that status. A block marked ``text`` is what the example before it printed,
and a line with only … stands for any lines. A block marked ``xml output`` has some of the printed lines, without their
indentation. A block with ``file=NAME`` is saved under that name.
"""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, TOOL, library, program

import tei_scansion
from tei_scansion.base import flags
from tei_scansion.greek.rules import RULES
from tei_scansion.tei.reading.elements import ROLES, Role

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w+) ?([^\n]*)\n(.*?)^```", re.M | re.S)


def rules_table():
    rows = ["| name | cost | meaning | example |", "|---|---|---|---|"]
    for rule in RULES.values():
        cost = "" if rule.cost is None else f"{rule.cost / 10:g}"
        rows.append(f"| `{rule.name}` | {cost} | {rule.sentence} | {rule.verse} ({rule.citation}) |")
    return "\n".join(rows)


def elements_table():
    rows = ["| elements | what they give |", "|---|---|"]
    for role in Role:
        names = [f"`{name}`" for name in ROLES if ROLES[name] is role]
        more = f" and {len(names) - 8} more" if names[8:] else ""
        rows.append(f"| {' '.join(names[:8])}{more} | {role.value} |")
    return "\n".join(rows)


@pytest.mark.parametrize(("page", "table"), [("prosody", rules_table), ("editions", elements_table)])
def test_the_tables_are_those_of_the_code(page, table):
    assert table() in (ROOT / "docs" / f"{page}.md").read_text("utf-8"), table()


def test_every_flag_and_public_name_is_documented():
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    tokens = [*flags.MARKED, *flags.DOUBTS, *flags.FAILURES, *flags.SKIPS, *flags.JOINED, *flags.OWNERSHIP]
    assert [name for name in [*tokens, *tei_scansion.__all__] if not re.search(f"`{name}[`(]", manual)] == []
    assert all(getattr(tei_scansion, name) and name in dir(tei_scansion) for name in tei_scansion.__all__)


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"](docs/{page.name}) |" not in readme] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists()
        assert not anchor or re.search(f"(?im)^#+ {anchor.replace('-', '.')}$", path.read_text("utf-8"))


def test_the_tutorial_needs_no_unix_shell():
    blocks = BLOCK.findall((ROOT / "docs/tutorial.md").read_text("utf-8"))
    commands = [line for kind, _, code in blocks if kind in ("sh", "bash") for line in code.splitlines()]
    assert commands
    assert [line for line in commands if not re.fullmatch(r"tei-scansion [\w ./-]+", line, re.ASCII)] == []


@pytest.mark.tools
@pytest.mark.parametrize(
    "page", [page for page in PAGES if re.search("```(sh|py)", page.read_text("utf-8"))], ids=lambda page: page.name
)
def test_the_examples_run(page, workshop):
    environment = {**os.environ, "PATH": f"{Path(TOOL).parent}{os.pathsep}{os.environ['PATH']}"}
    names, printed = {}, ""
    for kind, mark, code in BLOCK.findall(page.read_text("utf-8")):
        if "xsltproc" in code:
            program("xsltproc")
        if "pandas" in code:
            library("pandas")
        if kind == "sh":
            run = subprocess.run(["bash", "-eo", "pipefail", "-c", code], env=environment, capture_output=True)
            assert run.returncode == int(mark.removeprefix("exit=") or 0), run.stderr
            printed = run.stdout.decode()
        elif kind == "text":
            assert re.fullmatch("(?:.*\n)*".join(map(re.escape, re.split("(?m)^…\n", code))), printed), printed
        elif mark == "output":
            assert set(code.splitlines()) <= {line.strip() for line in printed.splitlines()}
        elif mark.startswith("file="):
            Path(mark.removeprefix("file=")).write_text(code, "utf-8")
        elif kind == "python":
            assert subprocess.run([sys.executable, "-c", code]).returncode == 0
        elif kind == "pycon":
            example = doctest.DocTestParser().get_doctest(code, names, page.name, None, 0)
            assert doctest.DocTestRunner().run(example, clear_globs=False).failed == 0
            names = example.globs
