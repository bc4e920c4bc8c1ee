from itertools import product

import pytest
from support import shared

from tei_scansion.metre import automata, transducer
from tei_scansion.metre.metres import HEXAMETER, METRES
from tei_scansion.metre.model import load_model
from tei_scansion.metre.patterns import PATTERNS, VARIANTS
from tei_scansion.scanning.scanner import Scanner

needs_hfst = pytest.mark.skipif(transducer.engine_in_use() != "hfst", reason="hfst has no wheel for this system")


def test_each_automaton_is_deterministic_and_ends_in_success_or_failure():
    for name in automata.AUTOMATA:
        machine = automata.machine(name)
        assert all(len(moves) == 1 for event in machine.events.values() for moves in event.transitions.values())
        assert {state for state in machine.states if not machine.get_triggers(state)} == {"success", "failure"}


def test_spondees_are_sought_in_the_papers_order():
    name, states, pattern = automata.local_search("?" * 16, True)
    assert (name, pattern, states[-1]) == ("16", None, "global_analysis")
    assert [state.split("_")[1] for state in states[1:-1]] == ["2", "1", "4", "3", "5"]


def test_a_plausible_local_answer_is_the_only_reading():
    readings = transducer.Transducer(HEXAMETER, [0] * 5).readings
    answered = set()
    for pattern in (PATTERNS[met] for met in VARIANTS):
        choices = ["+?" if sign == "+" else "?" for sign in pattern.quantities]
        for symbols in map("".join, product(*choices)):
            if found := automata.local_search(symbols, True)[2]:
                assert [each for _, each in readings[symbols]] == [found]
                answered.add(found)
    assert len(answered) == 32


def test_the_transducer_completes_ranks_and_rejects():
    readings = transducer.Transducer(HEXAMETER, [2, 1, 4, 3, 10]).readings
    assert [(weight, pattern.met) for weight, pattern in readings["?" * 16]][:2] == [
        (1, "+--|++|+--|+--|+--|+x"),
        (2, "++|+--|+--|+--|+--|+x"),
    ]
    assert len(readings["?" * 14]) == 10
    assert readings["?" * 11] == readings["-" + "?" * 15] == readings["+-+" + "?" * 13] == []


@needs_hfst
@pytest.mark.parametrize("model", ["default", "paper"])
def test_walker_and_hfst_agree_ties_included(model):
    rows = [row for name in ("dev", "other") for row in shared(f"gold/{name}.tsv").read_text("utf-8").splitlines()[1:]]
    scanners = [Scanner(load_model(model), engine=engine) for engine in ("hfst", "walker")]
    for row, metre in product(rows[::7], METRES.values()):
        one, other = (scanner.scan(row.split("\t")[2], metre) for scanner in scanners)
        assert one[:4] == other[:4]
        assert not one.trace or [r[:2] for r in one.trace.readings] == [r[:2] for r in other.trace.readings]
