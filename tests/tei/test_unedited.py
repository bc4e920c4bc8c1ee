"""Dropping the markup of unedited lines before the parse changes nothing but the time."""

import random

import pytest
from support import BROKEN, IL_1_1, IL_1_2, IL_1_4, OD_1_1, lines, tei

import tei_scansion
from tei_scansion.edition.edition import read_edition
from tei_scansion.edition.source import read_source
from tei_scansion.tei.writing import unedited

VERSES = IL_1_1, f'\n<milestone unit="para"/>{IL_1_2}\n', BROKEN, IL_1_4, f"{OD_1_1}<note>καί</note>", IL_1_2, IL_1_4
ANNOTATED = tei_scansion.annotate(tei(lines(*VERSES)).encode()).data.decode()
LINE = ANNOTATED[ANNOTATED.index('<l n="4"') : ANNOTATED.index('<l n="5"')]
CHANGES = [
    *(("</l>", f"</l>{aside % LINE}") for aside in ("<!--%s-->", "<?x %s?>", "<p><![CDATA[%s]]></p>")),
    ("</l>", f'</l><x xmlns="urn:x">{LINE}</x>'),
    ("</l>", f"<note>{LINE}</note></l>"),
    ("</l>", '</l><l><seg type="foot" n="6" met="+x">θηκε</seg></l>'),
    ("</seg><seg", "</seg>\n  <seg"),
    ("</seg><seg", "</seg></l>\n<l><seg"),
    ("</seg>", "&amp;</seg>"),
    ("</seg>", "&am</seg><seg>p;</seg>"),
    ("</seg>", "</seg><lb/>"),
    ("scansion.scanned", "scansion.checked"),
    ("scansion.scanned", "scansion.cheked"),
    ("#scansion.scanned", "#scanned"),
    (' ana="#scansion.scanned"', ""),
    ('met="+--', 'met="++'),
    (' met="+', ' met="x" met="+'),
    (' met="+', ' real="++|++|++|++|+--|+x" met="+'),
    ("<seg ", '<seg xml:id="a" '),
    ("ν", "ντα\r\n"),
]


def outcome(text, options):
    try:
        result = tei_scansion.annotate(text.encode(), options)
    except tei_scansion.ScansionError as error:
        return str(error)
    found = [(line.line, line.reference, line.text) for line in read_edition(text.encode(), options, "x").lines]
    return result.data, result.counts, result.notices, found


@pytest.mark.parametrize("seed", range(3 * len(CHANGES)))
def test_any_changed_file_is_read_as_by_the_general_code(monkeypatch, seed):
    chance, text = random.Random(seed), ANNOTATED
    for old, new in (CHANGES[seed // 3], *chance.sample(CHANGES, seed % 3)):
        at = chance.choice([at for at in range(text.index("<body>"), len(text)) if text.startswith(old, at)])
        text = text[:at] + new + text[at + len(old) :]
    options = tei_scansion.Options(feet=chance.random() < 0.8)
    quick = outcome(text, options)
    monkeypatch.setattr(unedited, "_drop_markup", lambda source: (source, {}))
    assert quick == outcome(text, options)


def test_only_the_first_line_and_unusual_ones_are_parsed_with_their_feet():
    dropped = read_source(ANNOTATED.encode(), tei_scansion.Options(), "x").refresh.given.dropped
    assert [ANNOTATED[line.old_start :].split('"')[1] for line in dropped] == ["2", "4", "6", "7"]


@pytest.mark.parametrize("select", [None, "//l"])
def test_each_character_of_the_bare_document_is_found_in_the_file(select):
    refresh = read_source(ANNOTATED.encode(), tei_scansion.Options(select=select), "x").refresh
    offsets = [refresh.original_offset(at) for at in range(len(refresh.bare.source))]
    assert "".join(ANNOTATED[at] for at in offsets) == refresh.bare.source
    assert offsets == sorted(set(offsets))
