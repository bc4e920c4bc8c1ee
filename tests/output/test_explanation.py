from pathlib import Path

import pytest
from support import AMBIGUOUS, BROKEN, IL_1_1, IL_1_4, MET_1_4, TRIMETERS, lines, tei

from tei_scansion.cli import run

pytestmark = pytest.mark.usefixtures("workshop")


@pytest.fixture
def explain(capsys):
    more = f'<l n="5" xml:id="last">Sing, goddess</l><l n="6">{" ".join([IL_1_1] * 4)}</l>'
    Path("x.xml").write_text(tei(f'<div n="1">{lines(IL_1_1, BROKEN, AMBIGUOUS, IL_1_4)}{more}</div>'), "utf-8")

    def printed(*arguments, status=0):
        assert run(["explain", *arguments]) == status
        out, err = capsys.readouterr()
        assert all(len(line) <= 80 for line in out.splitlines())
        return out + err

    return printed


def test_plain_words_come_first_and_states_last(explain):
    text = explain("x.xml", "1.1")
    first_screen = "\n".join(text.splitlines()[:24])
    assert text.startswith("x.xml:5: 1.1\n") and text.endswith("success\n")
    assert all(part in first_screen for part in ("penthemimeral, after θεὰ", "Πηληϊάδεω (synizesis)", "Meyer's first"))
    assert "automaton" not in first_screen and "cost" not in first_screen


@pytest.mark.parametrize(
    ("reference", "said"),
    [("1.2", "too few"), ("1.3", "\nrival"), ("last", "The line is not Greek."), ("1.6", "too-long")],
)
def test_every_status(explain, reference, said):
    assert said in explain("x.xml", reference)


def test_a_checked_verse(explain):
    Path("mine.tsv").write_text(f"1.2\tnone\n1.4\t{MET_1_4}\n1.1\tSSSSS\n", "utf-8")
    assert "left as unmetrical" in explain("x.xml", "1.2", "--overrides", "mine.tsv")
    assert "The editor has settled" in explain("x.xml", "1.4", "--overrides", "mine.tsv")
    assert "pattern-does-not-fit" in explain("x.xml", "1.1", "--overrides", "mine.tsv")


def test_the_word_at_fault_and_its_mend(explain):
    text = explain(IL_1_4.replace("τεῦχε", "τεῦχεν"))
    assert all(part in text for part in ("word      τεῦχεν", "mend      τεῦχεν → τεῦχε", "|τεῦχε κύ|"))


def test_an_incomplete_verse(explain):
    text = explain(IL_1_1.replace("μῆνιν ἄειδε", "[---]"))
    assert all(part in text for part in ("[–⏕–⏑] θε", "partial (lacuna)", "?|?|––|–⏑⏑|–⏑⏑|–×"))


def test_another_metre_and_a_verse_in_several_arguments(explain):
    assert "metre     trimeter" in explain(*TRIMETERS[0].split(), "--metre", "trimeter")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [(["x.xml"], "give the reference"), (["x.xml", "9"], "run from 1.1 to 1.6"), (["no.xml", "1"], "no.xml")],
)
def test_a_wrong_call_is_named(explain, arguments, said):
    assert said in explain(*arguments, status=2)
