import json
import subprocess
from pathlib import Path

import pytest
from support import (
    AMBIGUOUS,
    DACTYLS,
    IL_1_1,
    IL_1_4,
    MET_1_1,
    MET_1_4,
    ROOT,
    TOOL,
    TRIMETERS,
    command,
    program,
    shared,
)

from tei_scansion import InputError, scan
from tei_scansion.metre.model import DATA, load_model, unpacked
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training.gold import GoldVerse, read_gold
from tei_scansion.training.train import train


@pytest.mark.parametrize("met", [DACTYLS, "+--|+--|+--|++|+--|+x"])
def test_a_users_own_verses_teach_a_model_deterministically(tmp_path, met):
    rows = f"{IL_1_1}\t{MET_1_1}\n{IL_1_4}\t{MET_1_4}\n" + f"{AMBIGUOUS}\t{met}\n" * 20
    (tmp_path / "gold.tsv").write_text("text\tmet\n" + rows, "utf-8")
    for name in ("a", "b"):
        assert command("train", tmp_path / "gold.tsv", "-o", tmp_path / name).returncode == 0
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    assert scan(AMBIGUOUS, model=tmp_path / "a").met == met
    assert "Chamberlain" not in load_model(tmp_path / "a").credit


@pytest.mark.slow
def test_the_shipped_model_is_what_train_makes(tmp_path):
    """Another processor may round a weight the other way, and so read a few unscanned verses otherwise."""
    arguments = [f"SHARED={shared('')}", f"MODEL={tmp_path / 'model'}", f"BIN={Path(TOOL).parent}"]
    subprocess.run([program("make"), "-o", ".venv/.has-test", "model", *arguments], cwd=ROOT, check=True)
    made, shipped = load_model(tmp_path / "model"), load_model()
    for name in ("limits", "licences", "biceps", "variants", "credit", "agreed"):
        assert getattr(made, name) == getattr(shipped, name)
    for ours, theirs in ((made.spondees, shipped.spondees), (made.breaks, shipped.breaks)):
        assert ours == {name: pytest.approx(costs, abs=1) for name, costs in theirs.items()}
    assert made.evidence.keys() == shipped.evidence.keys()
    ours, theirs = (
        {(table, cue): weight for table, cues in model.evidence.items() for cue, weight in unpacked(cues).items()}
        for model in (made, shipped)
    )
    far = [cue for cue in ours.keys() | theirs.keys() if abs(ours.get(cue, 0) - theirs.get(cue, 0)) > 1]
    assert len(far) <= len(ours) / 200


def test_the_shipped_model_is_small_credited_and_knows_no_verse():
    model = load_model()
    assert (DATA / "default.json").stat().st_size < 3_000_000
    assert all(source in model.credit for source in ("Chamberlain", "Perseus", "Morpheus"))
    words = (table for name, table in model.evidence.items() if not name.endswith("context"))
    assert not any(" " in cues for table in words for cues in table.values())


def test_stems_and_unscanned_verses_teach_too(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("gold.tsv").write_text(f"id\ttext\tmet\na:1\t{IL_1_1}\t{MET_1_1}\nb:1\t{IL_1_4}\t{MET_1_4}\n", "utf-8")
    Path("stems.tsv").write_text("lemma\tstem\nψυχή\tψῡχ\n", "utf-8")
    Path("verses.tsv").write_text("id\ttext\n" + "".join(f"m:{n}\t{v}\n" for n, v in enumerate(TRIMETERS)), "utf-8")
    run = command("train", "gold.tsv", "--leave-out", "b", "--stems", "stems.tsv", "--verses", "verses.tsv", "-o", "m")
    assert b"from 1 of 1 verses" in run.stderr
    assert unpacked(load_model("m").evidence["length"])["^ψΥχ"] > 0
    assert load_model("m").knows("attic")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 4}, "version 4"),
        ({"format": "x"}, "not written by train"),
        ({"biceps": {"a": "b"}}, "whole number"),
    ],
)
def test_a_damaged_model_is_refused(tmp_path, change, cause):
    (tmp_path / "model").write_text(json.dumps(json.loads((DATA / "paper.json").read_bytes()) | change))
    with pytest.raises(InputError, match=cause):
        load_model(tmp_path / "model")


@pytest.mark.parametrize(("text", "cause"), [("verse\n", "gold:1: .*text and met"), ("text\tmet\nα\t+-\n", "gold:2: ")])
def test_a_bad_gold_file_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_gold(text, "gold")


def test_a_users_own_verses_overrule_the_dictionary():
    """Here the υ of μυρία, on which the dictionary's sources agree, is taught as short."""
    text = "ἄνδρα μοι ἔννεπε, μοῦσα, πολύτροπον, ὃς μυρί’ ἔγνω"
    model, _ = train([GoldVerse("mine", text, DACTYLS, ())] * 20)
    assert model.overruled == ["μυρι’"]
    assert Scanner(model).scan(text).cost < 3 < scan(text).cost
