"""What the package tells an installer, and what the README tells a user."""

import re
import sys

from support import ROOT

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def test_the_install_without_hfst_names_every_other_dependency():
    (names,) = re.findall(r"pip install ([\w -]+) && pip install --no-deps", (ROOT / "README.md").read_text("utf-8"))
    assert {*names.split(), "hfst"} == {re.match(r"[\w-]+", each)[0] for each in PROJECT["dependencies"]}
    assert "hfst" in PROJECT["optional-dependencies"]


def test_the_metadata_have_the_licence_of_each_source_of_data():
    licences = re.findall(r"\| \[([\w .-]+)\]\(", (ROOT / "LICENSE-DATA.md").read_text("utf-8"))
    assert {"MIT", *(each.replace(" ", "-") for each in licences)} == set(PROJECT["license"].split(" AND "))
