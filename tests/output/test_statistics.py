import csv
import json
from pathlib import Path

import pytest
from support import BROKEN, IL_1_1, IL_1_2, IL_1_4, TRIMETERS, lines, tei

from tei_scansion.cli import run

pytestmark = pytest.mark.usefixtures("workshop")
RESOLVED = "πατέρα φονεῦσαι κτεινέτω τε μητέρα"


@pytest.fixture
def stats(capsys):
    books = f'<div n="1">{lines(IL_1_1, IL_1_2, BROKEN)}</div><div n="2">{lines(IL_1_4)}</div>'
    Path("x.xml").write_text(tei(books), "utf-8")

    def printed(*arguments):
        assert run(["stats", *arguments]) == 0
        return capsys.readouterr().out

    return printed


def test_by_work_counts_only_verses_with_a_pattern(stats):
    rows = {(row["table"], row["name"]): row for row in json.loads(stats("x.xml", "--format", "json"))}
    assert [rows["spondees", "foot 2"][key] for key in ("count", "verses", "percent", "book")] == [2, 3, 66.67, None]
    assert [rows["laws", law]["count"] for law in ("naeke", "meyer-1", "hermann")] == [1, 1, 0]
    assert rows["licences", "synizesis"]["count"] == rows["variants", "SSDDD"]["count"] == 1


def test_by_book(stats):
    rows = csv.DictReader(stats("x.xml", "--by", "book", "--format", "csv").splitlines())
    assert [(row["book"], row["count"], row["verses"]) for row in rows if row["name"] == "foot 1"] == [
        ("1", "0", "2"),
        ("2", "1", "1"),
    ]


def test_text_fits_a_terminal(stats):
    text = stats("x.xml", "samples", "--by", "book")
    assert "pentameters" in text and max(map(len, text.splitlines())) <= 80


def test_spoken_verse(stats):
    Path("x.xml").write_text(tei(lines(TRIMETERS[0], RESOLVED)), "utf-8")
    rows = json.loads(stats("x.xml", "--metre", "trimeter", "--format", "json"))
    assert [row["count"] for row in rows if row["table"] == "resolutions"] == [1, 0, 0, 0, 0]
    assert [row["name"] for row in rows if row["table"] == "laws"] == ["porson"]
