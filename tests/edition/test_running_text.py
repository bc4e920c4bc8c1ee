"""``--lines flow`` finds the verses of a text in which no element marks them."""

import json
import random
import re
import textwrap
from pathlib import Path

import pytest
from support import IL_1_1, IL_1_2, IL_1_4, MET_1_2, NS, OD_1_1, PENTAMETER, TRIMETERS, annotated, parse, shared, tei

from tei_scansion import Options, annotate, check, settle, strip, validate, verdicts_of
from tei_scansion.cli import run
from tei_scansion.training.gold import read_gold

FLOW = Options(lines="flow")
POEM = [IL_1_1, PENTAMETER, IL_1_2, PENTAMETER]
PROSE = "ἔζησεν ἔτη τριάκοντα καὶ μῆνας τέσσαρας ἐτελεύτησεν δὲ πρὸ πέντε καλανδῶν Φεβρουαρίων"


def bare(text):
    return " ".join(re.sub("[,.;·:!?\u0387\u037e—“”<>()]", " ", text).split())


def stone(text, width=25):
    """The text on lines of about *width* letters."""
    rows = textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)
    return "<ab>" + "".join(f'\n<lb n="{n}"/>{row}' for n, row in enumerate(rows, 1)) + "\n</ab>"


def found(body, **options):
    return [line.text for line in annotated(tei(body), lines="flow", **options).lines]


def flags(data):
    return [each.get("ana").replace("#scansion.", "") for each in parse(data).iterfind(".//t:milestone[@ana]", NS)]


@pytest.mark.parametrize("width", [1, 17, 40, 1000])
def test_a_poem_is_found_between_prose(width):
    assert found(stone(bare(" ".join([PROSE, *POEM, PROSE])), width)) == list(map(bare, POEM))


def test_words_that_a_line_break_parts():
    letters = bare(" ".join(POEM))
    rows = [letters[at : at + 19] for at in range(0, len(letters), 19)]
    breaks = ["<lb/>" if " " in a[-1] + b[0] else '\n<lb break="no"/>' for a, b in zip(rows, rows[1:], strict=False)]  # noqa: RUF007
    body = "".join(tag + row for tag, row in zip(["<lb/>", *breaks], rows, strict=True))
    assert found(f"<ab>{body}</ab>", syllables=True, caesura="milestone") == list(map(bare, POEM))


@pytest.mark.tools
@pytest.mark.parametrize("name", ["ISic000880", "ISic001323", "ISic003022"])
def test_an_inscription_stays_valid_epidoc(name):
    data, schema = shared(f"inscriptions/{name}.xml").read_bytes(), shared("schemas/tei-epidoc.rng")
    result = annotated(data, lines="flow", syllables=True, caesura="milestone")
    assert "".join(line.scansion.metre[0] for line in result.lines) in ("hphp", "hh", "hp")
    assert len(validate(result.data, schema)) == len(validate(data, schema))


def test_the_milestone_stands_before_the_elements_of_the_first_word():
    words = " ".join(f"<name><w>{word}</w></name>" for word in IL_1_2.split())
    data = annotated(tei(f"<p>{words}</p>"), lines="flow").data
    assert b'<p><milestone unit="verse" ana="#scansion.scanned"/><name><w><seg type="foot"' in data
    assert validate(data) == []


def test_trimeters_need_metre_all_and_keep_their_markup_without_it():
    body = stone(" ".join(TRIMETERS))
    assert (found(body), found(body, metre="all")) == ([], TRIMETERS)
    data = annotated(tei(body), lines="flow", metre="all").data
    assert annotate(data, FLOW).data == data


@pytest.mark.parametrize("gap", ['<gap reason="lost"/>', "[---]"])
@pytest.mark.parametrize("lost", ["μυρί’", "ἄλγε’ ἔθηκε,", "οὐλομένην,"])
def test_a_verse_with_a_gap_is_partial(gap, lost):
    text = " ".join([IL_1_1, IL_1_2.replace(lost, gap), IL_1_4, OD_1_1])
    data = annotated(tei(f"<ab>{text}</ab>"), lines="flow").data
    assert flags(data) == ["scanned", "partial lacuna", "scanned", "scanned"]


def test_an_edit_moves_and_removes_milestones():
    source = tei(stone(" ".join([IL_1_1, IL_1_2, IL_1_4, OD_1_1])))
    data = annotated(source, lines="flow").data
    assert annotate(data, FLOW).data == data
    edited = data.replace("ἄλγε".encode(), f"{PROSE} ἄλγε".encode())
    assert edited != data
    assert annotate(edited, FLOW).data == annotate(strip(edited).data, FLOW).data
    assert len(flags(annotate(edited, FLOW).data)) == 3


@pytest.mark.parametrize("is_annotated", [False, True])
def test_a_settled_verse_stays_and_is_reported_when_it_breaks(is_annotated):
    source = tei(stone(" ".join([IL_1_1, IL_1_2, IL_1_4]))).encode()
    settled = settle(annotate(source, FLOW).data if is_annotated else source, {"2": "keep"}, FLOW).data
    assert flags(settled) == (["scanned", "checked", "scanned"] if is_annotated else ["checked"])
    again = annotate(settled, FLOW).data
    assert (flags(again), strip(again).data) == (["scanned", "checked", "scanned"], source)
    assert [row.split("\t")[:2] for row in verdicts_of(again)] == [["2", MET_1_2]]
    [finding] = check(again.replace("μυρί".encode(), "μυρία μυρί".encode()), FLOW)
    assert (finding.reference, finding.reason) == ("2", "pattern-does-not-fit")


def test_what_is_the_editors_stays():
    own = '<milestone unit="verse"/>'
    source = tei(f'<ab>{own}{IL_1_1} {own}{IL_1_2}</ab><l><seg type="foot" n="1" met="++">ὣς φά</seg>το</l>')
    data = annotated(source, lines="flow").data
    adopted = data.replace(b'unit="verse" ana', b'unit="verse" n="a" ana', 1)
    assert annotate(adopted, FLOW).data == adopted
    assert strip(adopted).data.decode() == source.replace(own, f'{own}<milestone unit="verse" n="a"/>', 1)


def test_what_cannot_be_read_touches_only_its_own_verse():
    doubtful = IL_1_2.replace("μυρί’", 'μυρί’ <g ref="#unknown"/>')
    data = annotated(tei(f"<ab>{IL_1_1} {doubtful} {IL_1_4} ἔτη <num>κ</num> ἔζησεν</ab>"), lines="flow").data
    assert flags(data) == ["scanned", "doubtful unread-markup", "scanned"]


def test_an_element_that_holds_the_ends_of_two_verses():
    text = f"{IL_1_1} {IL_1_2}".replace("ος οὐλ", "<unclear>ος ο</unclear>ὐλ")
    data = annotated(tei(f"<ab>{text}</ab>"), lines="flow").data
    assert (flags(data), annotate(data, FLOW).data) == (["scanned"] * 2, data)


def test_words_in_another_language_end_a_verse():
    assert found(f"<p>And so forth {IL_1_1} {IL_1_2} by Homer</p>") == [IL_1_1, IL_1_2]
    assert found(f"<p>{IL_1_2.replace('μυρί’', 'μυρί’ that is many')}</p>") == []


def test_a_selection():
    source = tei(f'<div n="1"><p>{IL_1_1} {IL_1_2}</p></div><div n="2"><p>{IL_1_4} {OD_1_1}</p></div>')
    second = annotated(source, lines="flow", select="//tei:div[@n='2']").data
    assert len(flags(second)) == 2
    both = annotate(second, Options(lines="flow", select="//tei:div[@n='1']")).data
    assert both == annotate(source.encode(), FLOW).data


def test_every_command(workshop, capfd):
    variant = IL_1_4.replace("τεῦχε", '<app><lem>τεῦχε</lem><rdg wit="#B">ἔτευχεν</rdg></app>')
    misprint = IL_1_2.replace("Ἀχαιοῖς", "Ἀχαιoῖς")
    Path("a.xml").write_text(
        tei(f"<ab>{IL_1_1} {misprint} {variant} {OD_1_1.replace('ἔννεπε,', '<gap/>')}</ab>"), "utf-8"
    )

    def output(*arguments, status=0):
        assert run([*arguments, "--lines", "flow"]) == status
        return capfd.readouterr().out

    findings = json.loads(output("check", "a.xml", "--variants", "--format", "json", status=1))
    assert [(each["reference"], each["status"]) for each in findings] == [("2", "doubtful"), ("3", "variant")]
    assert "hexameter" in output("explain", "a.xml", "1")
    assert "hexameter" in output("stats", "a.xml").lower()
    assert json.loads(output("supply", "a.xml", "--format", "json"))[0]["reference"] == "4"
    output("report", "a.xml", "-o", "a.html")
    output("export", "a.xml", "-o", "corpus")
    assert len(Path("corpus/verses.csv").read_text("utf-8").splitlines()) == 1 + 4
    output("annotate", "a.xml", "--in-place")
    output("settle", "a.xml", "2", "--mend")
    assert flags(Path("a.xml").read_bytes()) == ["scanned"] * 3 + ["partial lacuna"]


@pytest.mark.parametrize("body", [f"<p>{IL_1_1}</p>", stone(IL_1_1)])
def test_the_notice_names_the_option(body):
    assert "--lines flow" in annotated(tei(body)).notices[0]


def test_unpunctuated_poems_of_four_verses():
    verses, chance = read_gold(shared("gold/dev.tsv").read_text("utf-8"), "dev"), random.Random(0)
    poems = [[bare(verse.text) for verse in verses[at : at + 4]] for at in chance.sample(range(len(verses) - 3), 150)]
    body = "".join(f"<div>{stone(' '.join(poem), chance.randint(10, 80))}</div>" for poem in poems)
    texts = {line.text for line in annotate(tei(body).encode(), FLOW).lines}
    right = sum(verse in texts for poem in poems for verse in poem)
    print(f"\nverses found in running text: {right} of 600")
    assert right >= 0.95 * 600


@pytest.mark.parametrize("metre", ["auto", "all"])
def test_prose_has_few_verses(metre):
    """The verses that the Ion quotes are in ``l``, and so are not read."""
    found = annotate(shared("editions/plato-ion.xml").read_bytes(), Options(lines="flow", metre=metre)).lines
    print(f"\nverses in the 4,000 words of the Ion under {metre}: {[line.text for line in found]}")
    assert len(found) <= 4
