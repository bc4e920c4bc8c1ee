import json

import pytest
from support import AMBIGUOUS, DACTYLS, IL_1_1, IL_1_4, MET_1_1, MET_1_4, command, shared

from tei_scansion import InputError, scan
from tei_scansion.metre.model import DATA, load_model
from tei_scansion.training.gold import read_gold


@pytest.mark.parametrize("met", [DACTYLS, "+--|++|+--|+--|+--|+x"])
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
    assert command("train", shared("gold/train.tsv"), "-o", tmp_path / "model").returncode == 0
    made, shipped = load_model(tmp_path / "model"), load_model()
    for name in ("limits", "licences", "spondees", "breaks", "biceps", "credit"):
        assert getattr(made, name) == getattr(shipped, name)
    assert made.evidence.keys() == shipped.evidence.keys()
    for table, weights in made.evidence.items():  # another processor may round a weight the other way
        others = shipped.evidence[table]
        assert all(abs(weights.get(cue, 0) - others.get(cue, 0)) <= 1 for cue in weights.keys() | others.keys())


def test_the_shipped_model_is_small_credited_and_knows_no_verse():
    model = load_model()
    assert (DATA / "default.json").stat().st_size < 3_000_000
    assert "Chamberlain" in model.credit
    assert not any(" " in cue for table, cues in model.evidence.items() if table != "context" for cue in cues)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "version 2"),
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
