"""Which rivals count, and the rule of tragedy on anapaests."""

from dataclasses import replace

import pytest
from support import AMBIGUOUS

from tei_scansion.lexicon.costs import NEVER
from tei_scansion.metre.metres import TRIMETER
from tei_scansion.metre.model import load_model
from tei_scansion.scanning.scanner import Scanner, scanner_for

ANAPAEST_IN_FOOT_2 = "ὦ Ζεῦ βασιλεῦ, τὸ χρῆμα τῶν νυκτῶν ὅσον·"  # Nub. 2


def test_an_anapaest_is_doubted_in_tragedy_but_not_in_comedy():
    tragic, comic = (scanner_for().scan(ANAPAEST_IN_FOOT_2, TRIMETER, style=style) for style in ("attic", "comic"))
    assert (tragic.status, tragic.reason, tragic.word) == ("doubtful", "rare-licence", "βασιλεῦ")
    assert (comic.status, comic.met) == ("scanned", tragic.met)


@pytest.mark.parametrize(
    ("verse", "foot"),
    [
        ("τέκνον τυφλοῦ γέροντος Ἀντιγόνη, τίνας", 4),  # OC 1, in a name
        ("ποταμῶν τε πηγαί, ποντίων τε κυμάτων", 0),  # PV 89, in the first foot
    ],
)
def test_tragedy_allows_these_anapaests(verse, foot):
    result = scanner_for().scan(verse, TRIMETER)
    assert (result.status, result.met.split("|")[foot]) == ("scanned", "--+")


@pytest.mark.parametrize(
    "verse",
    [
        "ἀλλ’, ὦ λιποῦσαι Τμῶλον ἔρυμα Λυδίας,",  # Ba. 55
        "ἐλθὼν δὲ σὺν ὅπλοις τοῖσδε πρὸς ναὸν θεᾶς",  # IA 1431
        "ἦ τοὐπίτριπτον κίναδος ἐξήρου μ’ ὅπου;",  # Aj. 103
    ],
)
def test_an_anapaest_that_can_be_avoided_is_no_rival(verse):
    result = scanner_for().scan(verse, TRIMETER)
    assert result.status == "scanned"
    assert "--+" not in result.met.split("|")[1:]


def test_a_rival_that_needs_a_false_quantity_is_none():
    def status(verse, far_fetched):
        model = load_model()
        return (
            Scanner(replace(model, limits=replace(model.limits, margin=120, far_fetched=far_fetched)))
            .scan(verse)
            .status
        )

    verse = "ἔνθα δὲ νύκτ’ ἄεσαν, ὁ δὲ τοῖς πὰρ ξείνια θῆκεν."  # Od. 3.490
    usual = load_model().limits.far_fetched
    assert (status(verse, NEVER), status(verse, usual), status(AMBIGUOUS, usual)) == ("doubtful", "scanned", "doubtful")
