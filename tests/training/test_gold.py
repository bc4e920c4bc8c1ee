import csv
import io

import pytest
from support import IL_1_1, IL_1_4, MET_1_1, MET_1_4, command, shared

from tei_scansion import InputError
from tei_scansion.cli.commands.models import _gold
from tei_scansion.training.gold import read_gold

SPEECH = f'"{IL_1_1}, "ἔφη"'
ROWS = [("a:1", SPEECH, MET_1_1), ("a:2", IL_1_4, MET_1_4)]


def rows_of(text, warn=pytest.fail):
    return [(verse.id, verse.text, verse.met) for verse in read_gold(text, "gold", warn)]


def line(marks, metre="hexameter"):
    weights = {"+": "long", "-": "short"}
    words = (f'<span class="word"><span class="syll  {weights[mark]}">τα</span></span>' for mark in marks)
    return f'<div class="line" data-metre="{metre}"><span class="speaker">Χο.</span>{"".join(words)}<br></div>'


@pytest.mark.parametrize("quoting", [csv.QUOTE_ALL, csv.QUOTE_MINIMAL])
@pytest.mark.parametrize("separator", "\t,;")
def test_a_quoted_table_is_read(quoting, separator):
    table = io.StringIO()
    csv.writer(table, delimiter=separator, quoting=quoting).writerows([("ID", "Text", "met"), *ROWS])
    assert rows_of(table.getvalue()) == ROWS


def test_a_table_is_read_as_r_writes_it():
    escaped = SPEECH.replace('"', '\\"')
    table = f'"id"\t"text"\t"met"\t"syllables"\n"1"\t"a:1"\t"{escaped}"\t"{MET_1_1}"\tNA\n'
    assert rows_of(table) == ROWS[:1]
    assert read_gold(table, "gold")[0].syllables == ()


def test_a_speech_over_several_unquoted_rows_is_no_quoted_cell():
    table = f'text\tmet\n"{IL_1_1}\t{MET_1_1}\n{IL_1_4}"\t{MET_1_4}\n'
    assert rows_of(table) == [("2", f'"{IL_1_1}', MET_1_1), ("3", f'{IL_1_4}"', MET_1_4)]


def test_a_tab_in_a_cell_is_a_space():
    broken = IL_1_1.replace(" ", "\t")
    assert rows_of(f'text\tmet\n"{broken}"\t{MET_1_1}') == [("2", IL_1_1, MET_1_1)]


def test_a_line_break_in_a_cell_is_a_space():
    broken = IL_1_1.replace(" ", "\r\n", 1)
    table = f'text\tmet\n"{broken}"\t{MET_1_1}\n{IL_1_4}\t{MET_1_4}'
    assert rows_of(table) == [("2", IL_1_1, MET_1_1), ("4", IL_1_4, MET_1_4)]


def test_rows_that_cannot_be_used_are_named(tmp_path):
    (tmp_path / "gold").write_text(f"text\tmet\n{IL_1_1}\n\t\n\t{MET_1_1}\n{IL_1_4}\t{MET_1_4}\n", "utf-8")
    run = command("evaluate", tmp_path / "gold")
    assert run.returncode == 0
    assert [notice.split("gold:")[-1] for notice in run.stderr.decode().splitlines()] == [
        "2: left out, since it has no met",
        "4: left out, since it has no text",
    ]


def test_spoken_metres_are_read_and_unknown_ones_have_no_pattern():
    table = "metre\ttext\tmet\nia6g\tὦ κοινὸν αὐτάδελφον Ἰσμήνης κάρα\t++-+-+-+++-x\nlyric\tἰὼ ἰώ\t-+-x\n"
    assert [(v.metre, v.met) for v in read_gold(table, "gold")] == [("ia6g", "++|-+|-+|-+|++|-x"), ("lyric", None)]


def test_a_page_gives_the_rows_of_the_table():
    table = [verse for verse in _gold(shared("gold/train.tsv"), quiet=True) if verse.work == "cleanthes"]
    assert len(table) == 39
    assert _gold(shared("gold/page-cleanthes.html"), quiet=True) == table


def test_a_folder_of_pages(tmp_path, capsys):
    (tmp_path / "b.HTML").write_text(line("+-+") + line("+--" * 5 + "+-"), "utf-8")
    (tmp_path / "a.html").write_text(line("-+" * 6, "ia6"), "utf-16")
    (tmp_path / "index.html").write_text("<p>Contents</p>")
    verses = _gold(tmp_path, quiet=False)
    assert [(v.id, v.met) for v in verses] == [("a:1", "-+|" * 5 + "-x"), ("b:2", "+--|" * 5 + "+x")]
    assert verses[0].text == " ".join(["τα"] * 12)
    assert capsys.readouterr().err.replace("warning: ", "").splitlines() == [
        f"{tmp_path / 'b.HTML'}: verse 1: left out, since +-+ is no hexameter",
        f"{tmp_path / 'index.html'}: the page has no scanned verse",
    ]


def test_a_folder_without_pages_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"no \.html page"):
        _gold(tmp_path, quiet=True)
