import pytest

from tei_scansion.training.evaluate import score


def test_the_papers_measures():
    scores = score(["a", "a", "b", "b"], ["a", "b", "b", None])
    assert (scores.right, scores.precision, scores.recall, scores.f) == pytest.approx((1 / 2, 2 / 3, 2 / 3, 2 / 3))
    assert scores.kappa == pytest.approx((1 / 2 - 3 / 8) / (1 - 3 / 8))
