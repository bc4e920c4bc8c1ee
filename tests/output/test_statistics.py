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


@pytest.mark.parametrize("form", ["csv", "jsonl"])
def test_an_export_ends_its_rows_with_the_breaks(stats, form):
    assert run(["export", "x.xml", "-o", "out", "--format", form]) == 0
    text = Path(f"out/verses.{form}").read_text("utf-8-sig").splitlines()
    row = next(csv.DictReader(text)) if form == "csv" else json.loads(text[0])
    assert list(row)[-5:] == ["part", "group", "main_caesura", "word_ends", "breaches"]
    assert list(row.values())[-3:] == ["penthemimeral", "2.5 4.5 6 10", "meyer-1 meyer-2 meyer-3"]
