"""Verses that speakers share."""

import pytest
from support import IL_1_1, IL_1_2, MET_1_2, TRIMETERS, annotated, tei

from tei_scansion import Options
from tei_scansion.edition.joining import joined
from tei_scansion.edition.source import read_source

PARTS = "εἴθ’ ὤφελ’", "Ἀργοῦς μὴ", "διαπτάσθαι σκάφος"


def texts(body):
    source = read_source(tei(body).encode(), Options(), "x")
    return [verse.text for verse in joined(source, source.verses)]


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
