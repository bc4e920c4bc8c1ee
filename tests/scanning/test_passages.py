import pytest
from support import BROKEN, IL_1_1, IL_1_2, IL_1_4, MET_PENTAMETER, OD_1_1, PENTAMETER, TRIMETERS, annotated, lines, tei

from tei_scansion import scan, scan_lines
from tei_scansion.metre.labels import metres_named

EPIC = [IL_1_1, IL_1_2, IL_1_4, OD_1_1]


def statuses(body, **options):
    return [line.scansion.status for line in annotated(tei(body), **options).lines]


def test_a_couplet_is_elegiac():
    assert scan_lines([IL_1_1, PENTAMETER])[1].met == MET_PENTAMETER


def test_couplets_with_missing_lines():
    poem = [IL_1_1, PENTAMETER, PENTAMETER, IL_1_2, IL_1_4, PENTAMETER, OD_1_1, PENTAMETER]
    assert "".join(result.metre[0] for result in scan_lines(poem)) == "hpphhphp"


@pytest.mark.parametrize("poem", [[PENTAMETER], [IL_1_1, PENTAMETER, IL_1_2], [*EPIC, PENTAMETER, *EPIC, PENTAMETER]])
def test_a_verse_in_an_epic_never_passes_as_a_pentameter(poem):
    result = scan_lines(poem)[poem.index(PENTAMETER)]
    assert result.status == "failed"
    assert "would scan as a pentameter" in result.detail


def test_an_elegiac_stretch_inside_epic():
    results = scan_lines([*EPIC * 5, *[IL_1_1, PENTAMETER] * 3, *EPIC * 5, PENTAMETER])
    assert [result.met for result in results if result.text == PENTAMETER] == [MET_PENTAMETER] * 3 + [None]


def test_the_option_sets_the_metre():
    assert scan(PENTAMETER, metre="pentameter").met == MET_PENTAMETER
    assert scan_lines([IL_1_1, PENTAMETER], metre="hexameter")[1].status == "failed"


@pytest.mark.parametrize(
    ("label", "metres"),
    [
        ("#hexameter", "hexameter"),
        ("dactylic", ""),
        ("an elegiac couplet", "hexameter pentameter"),
        ("pentameter", "pentameter"),
        (MET_PENTAMETER.replace("x", "±"), "pentameter"),
        ("ia6", "trimeter choliamb none"),
        ("iambic trimeter", "trimeter"),
        ("anapaestic tetrameter", "none"),
        ("2an", "none"),
        ("#m1", ""),
    ],
)
def test_labels(label, metres):
    assert metres_named(label) == set(metres.split())


def test_a_label_admits_a_lone_pentameter_and_skips_another_metre():
    body = f'{lines(*EPIC)}<l met="pentameter">{PENTAMETER}</l><lg met="iambic"><l>{TRIMETERS[0]}</l></lg>'
    assert statuses(body)[-2:] == ["scanned", "skipped"]


def test_a_wrong_label_is_only_a_hint():
    result = annotated(tei(f'<l met="pentameter">{IL_1_1}</l>')).lines[0].scansion
    assert (result.metre, result.reason) == ("hexameter", "editor-disagrees")


def test_an_iambic_speech_is_skipped_but_its_hexameter_is_found():
    assert statuses(f"<sp>{lines(*TRIMETERS, IL_1_1)}</sp>") == ["skipped"] * 4 + ["scanned"]
    assert statuses(f"<sp>{lines(*TRIMETERS)}</sp>", metre="hexameter") == ["failed"] * 4


def test_a_few_broken_verses_are_flagged_not_skipped():
    assert statuses(lines(BROKEN, "ὣς φαμένου", "μῆνιν ἄειδε θεά", IL_1_1)) == ["failed"] * 3 + ["scanned"]


@pytest.mark.parametrize(
    "body",
    [
        lines(IL_1_1, PENTAMETER, "ὦ ξεῖν’ <gap/>"),
        lines("μῆνιν ἄειδε θεὰ <gap/>", PENTAMETER),
        lines(IL_1_1, PENTAMETER, "χαῖρε"),
        f"<lg>{lines(IL_1_1, PENTAMETER)}</lg><lg>{lines(IL_1_2)}</lg>",
    ],
)
def test_a_lone_couplet_on_a_stone(body):
    assert statuses(body)[1] == "scanned"
