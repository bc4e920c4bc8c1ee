"""Results can be sent between processes."""

import multiprocessing
import pickle

import pytest
from support import AMBIGUOUS, BROKEN, IL_1_1, IL_1_2, PENTAMETER, TRIMETERS, lines, tei

import tei_scansion
from tei_scansion import Scansion

VERSES = [
    IL_1_1, PENTAMETER, IL_1_2, PENTAMETER, AMBIGUOUS, BROKEN, *TRIMETERS, "arma virumque", "",
    "μῆνιν ἄειδε […] Ἀχιλῆος", "mh=nin a)/eide qea\\ *phlhi+a/dew *)axilh=os",
]  # fmt: skip
PUBLIC = """text status reason detail word met metre variant feet syllables words licences caesurae main_caesura
    word_ends breaches bucolic_diaeresis spondaic_fifth breaches_hermann cost rivals states has_feet""".split()  # noqa: SIM905


def public(result):
    return [getattr(result, name) for name in PUBLIC], result.cuts(), result.cut_ranges(), result.greek_syllables()


def copied(value):
    return pickle.loads(pickle.dumps(value))


def test_a_scansion_keeps_its_attributes_and_is_small():
    for result in tei_scansion.scan_lines(VERSES, metre="all"):
        assert type(copied(result)) is Scansion
        assert public(copied(result)) == public(result) == public(copied(copied(result)))
        assert len(pickle.dumps(result)) < 2_500


def test_a_copy_equals_its_original_and_no_other_result():
    results = list(tei_scansion.scan_lines(VERSES, metre="all"))
    assert copied(results) == results
    assert not any(copy != result for copy, result in zip(copied(results), results, strict=True))
    assert set(copied(results)) == set(results)
    assert copied(tei_scansion.scan(IL_1_1)) != tei_scansion.scan(IL_1_1, metre="pentameter")


@pytest.mark.parametrize("lines_first", [False, True])
def test_an_annotated_edition_keeps_its_lines(lines_first):
    options = tei_scansion.Options(overrides={"1": "+--|+--|++|+--|+--|+x", "6": None})
    result = tei_scansion.annotate(tei(lines(*VERSES)).encode(), options)
    assert not lines_first or result.lines
    copy = copied(result)
    assert copy == result
    assert [(line.reference, public(line.scansion)) for line in copy.lines] == [
        (line.reference, public(line.scansion)) for line in result.lines
    ]


def test_the_other_results():
    data = tei_scansion.annotate(tei(lines(IL_1_1)).encode()).data
    problems = tei_scansion.validate(data.replace(b"scansion.scanned", b"scansion.bogus"))
    results = [tei_scansion.strip(data), tei_scansion.settle(data, {"1": "keep"}), problems[0], tei_scansion.Options()]
    assert copied(results) == results


@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())))
def test_a_pool_of_processes(method):
    data = tei(lines(*VERSES)).encode()
    with multiprocessing.get_context(method).Pool(1) as pool:
        results, [edition] = pool.map(tei_scansion.scan, VERSES), pool.map(tei_scansion.annotate, [data])
    assert list(map(public, results)) == [public(tei_scansion.scan(verse)) for verse in VERSES]
    assert edition == tei_scansion.annotate(data)
    assert edition.lines[0].scansion.met == results[0].met
