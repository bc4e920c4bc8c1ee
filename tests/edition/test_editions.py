"""The promises, held on real editions."""

import csv
import unicodedata
from functools import cache

import pytest
from oracles import jing_errors
from support import NS, SAMPLES, SHARED, annotated, feet, parents, parse, shared

import tei_scansion
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.tei.document import Document
from tei_scansion.verse.trace import legible

ILL_FORMED = "theocritus-idylls"
NAMES = sorted(path.stem for path in SHARED.glob("editions/*.xml") if path.stem != ILL_FORMED) or ["iliad"]
MARKED_BY_LB = ("callimachus-hymn1-grc1", "theogony-betacode")
EPICS = "iliad iliad-betacode odyssey hesiod-theogony theogony-betacode hesiod-works-and-days hymn-03-apollo"
EPICS += " hymn-04-hermes apollonius quintus nonnus-dionysiaca"


def source(name):
    return shared(f"editions/{name}.xml").read_bytes()


@cache
def verdicts(name):
    options = tei_scansion.Options(lines="lb" if name in MARKED_BY_LB else "l")
    found = tei_scansion.annotate(source(name), options).lines
    return [(line.reference, line.text, line.scansion.status, line.scansion.met) for line in found]


def assert_no_new_errors(before, after, name, folder):
    document = Document.from_bytes(before, name)
    for schema in () if document.is_p4 else ("tei_all.rng", "tei-epidoc.rng"):
        sources = map(document.self_contained, [document.source, after.decode()])
        old, new = (jing_errors(shared(f"schemas/{schema}"), each, folder) for each in sources)
        # Jing reports stray text once for each buffer that it lies in, so lines are compared, not counts.
        shift = after.count(b"\n") - before.count(b"\n")
        known = {(line + moved, message.partition(";")[0]) for line, message in old for moved in (0, shift)}
        assert {(line, message.partition(";")[0]) for line, message in new} <= known


@pytest.mark.slow
@pytest.mark.parametrize("syllables", [False, True])
@pytest.mark.parametrize("name", NAMES)
def test_insert_only_and_still_valid(name, syllables, tmp_path):
    data = source(name)
    result = annotated(data, syllables=syllables, lines="lb" if name in MARKED_BY_LB else "l")
    assert parents(result.data) == parents(data)
    assert_no_new_errors(data, result.data, name, tmp_path)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.xml")), ids=lambda path: path.stem)
def test_samples_are_valid_before_and_after(path):
    data = annotated(path.read_bytes(), syllables=True, caesura="milestone").data
    for schema in ("tei_all.rng", "tei-epidoc.rng"):
        assert tei_scansion.validate(data, shared(f"schemas/{schema}")) == []


def test_every_case():
    with shared("cases/expected.tsv").open(encoding="utf-8") as file:
        expected = {row["id"]: row for row in csv.DictReader(file, delimiter="\t")}
    root = parse(annotated(shared("cases/markup.xml").read_bytes()).data)
    for line in root.iterfind(".//t:l", NS):
        row = expected.pop(line.xpath("string(@xml:id)"))
        status = line.get("ana", "#scansion.skipped").partition("#scansion.")[2].split()[0]
        assert status in row["status"].split("|"), row
        assert line.get("real", line.get("met", "")) == row["pattern"], row
    assert not expected


@pytest.mark.slow
def test_the_iliad_has_six_feet_in_nearly_every_line():
    found = parse(annotated(source("iliad")).data).findall(".//t:l", NS)
    assert len(found) == 15_687
    assert feet(found[0]) == ["μῆνιν ἄ", "ειδε θε", "ὰ Πη", "ληϊά", "δεω Ἀχι", "λῆος"]
    assert sum(bool(line.get("met")) and len(feet(line)) == 6 for line in found) >= 0.99 * len(found)


@pytest.mark.slow
@pytest.mark.parametrize("name", EPICS.split())
def test_nearly_every_line_of_an_epic_gets_a_pattern(name):
    assert sum(met is not None for *_, met in verdicts(name)) >= 0.98 * len(verdicts(name))


@pytest.mark.slow
def test_the_beta_code_iliad_agrees_with_the_unicode_one():
    def letters(text):
        greek = unicodedata.normalize("NFD", legible(as_unicode(text))).lower().replace("ς", "σ")
        return "".join(c for c in greek if "α" <= c <= "ω" or unicodedata.combining(c))

    in_unicode = {letters(text): met for _, text, _, met in verdicts("iliad")}
    pairs = [
        (in_unicode[letters(text)], met)
        for _, text, _, met in verdicts("iliad-betacode")
        if letters(text) in in_unicode
    ]
    assert len(pairs) > 14_000
    assert all(one == other for one, other in pairs)
    assert len({reference for reference, *_ in verdicts("iliad-betacode")}) == len(verdicts("iliad-betacode"))


def test_the_hexameters_of_the_philoctetes_are_found_and_the_rest_skipped():
    found = [reference for reference, _, status, _ in verdicts("sophocles-philoctetes") if status != "skipped"]
    assert found == ["839", "840", "841", "842"]


def test_the_ill_formed_edition_names_its_line():
    with pytest.raises(tei_scansion.InputError, match=":2658: not well-formed"):
        tei_scansion.annotate(source(ILL_FORMED))
