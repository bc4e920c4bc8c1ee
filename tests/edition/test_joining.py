"""One path joins the lines of a passage and chooses their metres."""

import pytest
from support import (
    IL_1_1,
    IL_1_2,
    MET_1_1,
    MET_1_2,
    NS,
    PENTAMETER,
    TRIMETERS,
    annotated,
    feet,
    first_line,
    lines,
    parse,
    tei,
)

from tei_scansion import Options, settle, strip
from tei_scansion.edition.edition import read_edition

PARTS = "εἴθ’ ὤφελ’", "Ἀργοῦς μὴ", "διαπτάσθαι σκάφος"


def texts(body):
    return [verse.text for verse, _ in read_edition(tei(body).encode(), Options(), "x").scanned]


def results(body, metre="all"):
    return [line.scansion for line in sorted(annotated(tei(body), metre=metre).lines, key=lambda line: line.line)]


def play(*speeches):
    """Each speech is one line, or an ``l`` that is written out."""
    return "".join(f"<sp>{each if each.startswith('<') else f'<l>{each}</l>'}</sp>\n" for each in speeches)


@pytest.mark.parametrize("marks", ["IMF", "IFF", "IIF", "IMM", "NMF", "IMN", "YYY", "imf"])
def test_parts_are_joined_however_they_are_marked(marks):
    body = "".join(f'<l part="{mark}">{text}</l>' for mark, text in zip(marks, PARTS, strict=True))
    assert texts(f"{body}<l>{TRIMETERS[1]}</l>") == TRIMETERS[:2]


@pytest.mark.parametrize("speech", ["sp", "said"])
def test_a_change_of_speaker_is_mark_enough(speech):
    assert texts("".join(f"<{speech}><l>{text}</l></{speech}>" for text in (*PARTS, IL_1_1))) == [TRIMETERS[0], IL_1_1]


def test_short_lines_of_one_speech_stay_apart():
    assert texts("<sp>" + "".join(f"<l>{text}</l>" for text in PARTS) + "</sp>") == list(PARTS)


def test_an_elision_at_the_change_of_speaker():
    first, second = IL_1_2.replace(" Ἀ", "|Ἀ").split("|")
    result = annotated(tei(f'<sp><l part="I">{first}</l></sp><sp><l part="F">{second}</l></sp>'))
    assert [(line.scansion.status, line.scansion.met) for line in result.lines] == [("scanned", MET_1_2)] * 2


WHOLE = "ὦ τέκνα, Κάδμου τοῦ πάλαι νέα τροφή,", "τίνας ποθ’ ἕδρας τάσδε μοι θοάζετε"  # OT 1-2
HALVES = "πόλις δ’ ὁμοῦ μὲν", "θυμιαμάτων γέμει,"  # OT 4
DIMETERS = "ἐρῶ τε δηὖτε κοὐκ ἐρῶ", "καὶ μαίνομαι κοὐ μαίνομαι", "θέλω λέγειν Ἀτρείδας", "θέλω δὲ Κάδμον ᾄδειν"


def test_wrong_parts_are_overruled_with_a_notice():
    marked = zip("IFII", [*WHOLE, *HALVES], strict=True)
    result = annotated(tei(play(*(f'<l part="{part}">{text}</l>' for part, text in marked))), metre="all")
    assert [(line.scansion.status, line.part) for line in result.lines] == [("scanned", part) for part in (0, 0, 0, 1)]
    assert [notice.split(": ", 1)[1] for notice in result.notices if "overruled" in notice] == [
        '1: part="I" is overruled: by the metre, the line is a whole verse',
        '1a: part="F" is overruled: by the metre, the line is a whole verse',
        '3: part="I" is overruled: by the metre, the line ends a verse',
    ]


@pytest.mark.parametrize("parts", [("", "", ""), ("I", "", "F"), ("I", "M", "F")])
@pytest.mark.parametrize("cry", ["φεῦ φεῦ.", "ἰού, ἰού.", "ὦ Ζεῦ Ζεῦ."])
def test_an_exclamation_between_the_parts_of_a_verse(parts, cry):
    shared = (f'<l part="{part}">{text}</l>' for part, text in zip(parts, [HALVES[0], cry, HALVES[1]], strict=True))
    found = results(play(WHOLE[0], *shared, WHOLE[1]))
    assert [each.status for each in found] == ["scanned", "scanned", "skipped", "scanned", "scanned"]
    assert found[2].detail == "an exclamation outside the metre"


@pytest.mark.parametrize("form", ["{} φεῦ.", "ἔα, ἔα· {}", "{} τί φῄς, παῖ;", "{} <hi>οἴμοι</hi> μοι."])
def test_an_exclamation_that_shares_the_line_stays_outside_the_feet(form):
    verse = WHOLE[0].replace("τροφή,", "τροφή.")
    source = tei(play(form.format(verse), WHOLE[1]))
    line = first_line(source, metre="all", syllables=True)
    assert (line.get("ana"), "".join(feet(line))) == ("#scansion.scanned", verse)
    data = annotated(source, metre="all").data
    for verdict in ("keep", line.get("met")):
        settled = settle(data, {"1": verdict}, Options(metre="all")).data
        assert "".join(feet(parse(settled).find(".//t:l", NS))) == verse
        assert strip(settled).data == source.encode()


def test_a_name_or_a_word_too_many_is_no_exclamation():
    found = results(play(WHOLE[1], f"{WHOLE[0][:-1]}. Χο.", WHOLE[1], f"{WHOLE[1]} πάλιν", WHOLE[0]))
    assert [each.status == "scanned" for each in found] == [True, False, True, False, True]


@pytest.mark.parametrize("at", range(3))
@pytest.mark.parametrize("broken", [["πόλις δ’ ὁμοῦ μὲν γέμει,"], ["πόλις δ’ ὁμοῦ", "θυμιαμάτων γέμει,"]])
def test_a_broken_verse_in_stichomythia_is_flagged(at, broken):
    found = results(play(*WHOLE[:at], *broken, *WHOLE[at:]))
    assert [each.status for each in found] == ["scanned"] * at + ["failed"] * len(broken) + ["scanned"] * (2 - at)


@pytest.mark.parametrize(("one", "other"), [WHOLE, (IL_1_1, IL_1_2), (IL_1_1, PENTAMETER)])
@pytest.mark.parametrize("shift", [-1, 1, 2])
def test_a_misplaced_line_break_is_named(one, other, shift):
    words, at = f"{one} {other}".split(), len(one.split()) + shift
    found = results(lines(one, other, " ".join(words[:at]), " ".join(words[at:]), one, other))
    wanted = f"it belongs between {one.split()[-1].rstrip(',')} and {other.split()[0].rstrip(',')}"
    assert [each.detail.partition(": ")[2] for each in found] == ["", "", wanted, wanted, "", ""]


def test_no_lone_choliamb_stands_in_a_play():
    choliamb = "ἀκούσαθ’ Ἱππώνακτος· οὐ γὰρ ἀλλ’ ἥκω"
    for speeches in ([choliamb, *WHOLE], [WHOLE[0], choliamb, WHOLE[1]], [*WHOLE, choliamb]):
        assert results(play(*speeches))[speeches.index(choliamb)].status == "failed"
    assert {each.metre for each in results(play(*[choliamb] * 4))} == {"choliamb"}


@pytest.mark.parametrize("wrapping", ["{}", "<lg>{}</lg>", "<q>{}</q>", "<quote>{}</quote>"])
@pytest.mark.parametrize("prose", ["{}", "<s>{}</s>"])
def test_nothing_is_joined_across_prose(wrapping, prose):
    first, second = (wrapping.format(f"<l>{half}</l>") for half in IL_1_2.replace(" Ἀ", "|Ἀ").split("|"))
    found = results(f"<p>{prose.format('ὡς τὸ')} {first} {prose.format('καὶ πάλιν')} {second}</p>", "auto")
    assert [(each.status, each.reason) for each in found] == [("partial", "quotation")] * 2


@pytest.mark.parametrize("verses", [(IL_1_1, IL_1_2), WHOLE])
def test_the_short_lines_of_an_epode_are_skipped(verses):
    found = results(lines(verses[0], DIMETERS[0], verses[1], DIMETERS[1]))
    assert [each.status for each in found] == ["scanned", "skipped"] * 2


def test_short_lines_among_others_like_them_are_skipped():
    found = results(lines(IL_1_1, IL_1_2, *DIMETERS, *[IL_1_1, IL_1_2] * 2, DIMETERS[0], IL_1_1), "auto")
    assert "".join(each.status[:2] for each in found) == "scsc" + "sk" * 4 + "sc" * 4 + "fasc"
    assert found[2].detail == "it fits no known metre, and is not taken for a broken verse"


def test_a_label_keeps_broken_lines_in_its_metre():
    found = results(f'<lg met="hexameter">{lines(*DIMETERS, "μῆνιν ἄειδε <gap/>")}</lg>', "auto")
    assert [each.status for each in found] == ["failed"] * 4 + ["partial"]


def test_an_endless_series_of_parts_that_are_whole_verses():
    body = f'<l part="I">{HALVES[0]}</l>' + f'<l part="M">{IL_1_1}</l>' * 1100 + f'<l part="F">{HALVES[1]}</l>'
    assert {each.met for each in results(body, "auto")[1:-1]} == {MET_1_1}
