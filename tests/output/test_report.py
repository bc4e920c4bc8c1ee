"""The page, in Chromium."""

import csv
import json
from pathlib import Path

import pytest
from support import AMBIGUOUS, BROKEN, IL_1_1, IL_1_4, TRIMETERS, lines, shared, tei

from tei_scansion.cli import run

pytestmark = pytest.mark.tools


@pytest.fixture
def page(report):
    books = f'<div n="1">{lines(IL_1_1, BROKEN)}</div><div n="2">{lines(AMBIGUOUS, IL_1_4)}</div>'
    Path("x.xml").write_text(tei(books), "utf-8")
    return report("x.xml")


def references(page):
    return page.locator(".reference").all_inner_texts()


def test_the_text_has_signs_feet_and_caesura(page):
    verse = page.locator(".verse").first
    assert verse.inner_text() == IL_1_1
    assert [verse.locator(f".{name}").count() for name in ("long", "short", "anceps", "foot-end", "caesura")] == [
        7,
        8,
        1,
        5,
        1,
    ]


def test_filters_show_the_reason_and_a_flag_that_is_no_colour(page):
    page.select_option("#status", "failed")
    assert (references(page), page.inner_text(".flag")) == (["1.2"], "†")
    assert "too few" in page.inner_text(".note")
    page.select_option("#status", "doubtful")
    assert (references(page), page.inner_text(".flag")) == (["2.1"], "?")


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("2", ["2.1", "2.2"]),
        ("1.2", ["1.2"]),
        ("ΑΧΙΛΗΟΣ", ["1.1"]),
        ("ἄειδε θεά", ["1.1"]),
        ("κυνεσ", ["2.2"]),
        ("ssddd", ["2.2"]),
        ("––|––|–⏑⏑|–⏑⏑|–⏑⏑", ["2.2"]),
        ("synizesis 1", ["1.1"]),
        ("too-short", ["1.2"]),
        ("Meyer-1 1", ["1.1"]),
        ("shape:++--+", ["1.1"]),
        ("shape: ––– sedes:1 ssddd", ["2.2"]),
        ("θεα sedes:1", []),
        ("(", []),
    ],
)
def test_search_by_keyboard(page, query, found):
    page.keyboard.press("/")
    page.keyboard.type(query)
    assert references(page) == found


def test_figures_are_those_of_stats_and_lead_to_the_verses(page, capsys):
    page.click("#show-figures")
    page.select_option("#compare", "1")
    assert run(["stats", "x.xml", "--by", "book", "--format", "json"]) == 0
    rows = [row for row in json.loads(capsys.readouterr().out) if row["table"] == "laws"]
    laws = page.get_by_role("region", name="Breaches of the laws")
    for column, book in enumerate("12", 2):
        shown = laws.locator(f"td:nth-child({column})").all_inner_texts()
        assert shown == [f"{row['percent']:.2f} %" for row in rows if row["book"] == book]
    assert page.locator("table").last.locator("tbody tr").count() == 32
    laws.locator("tr", has_text="meyer-1").locator("a").first.click()
    page.wait_for_selector("#verses")
    assert references(page) == ["1.1"]


def test_a_word_by_sedes(report):
    Path("x.xml").write_text(tei(lines(IL_1_1, IL_1_4, "ἔνθα δὲ Πηλεΐδης Ἀχιλῆος φαίδιμος υἱός", IL_1_1)), "utf-8")
    page = report("x.xml", at="#q=αχιληος")
    bars = page.locator("#sedes a")
    assert [bar.get_attribute("aria-label") for bar in bars.all()] == ["1 at sedes 6", "2 at sedes 10"]
    bars.first.click()
    page.wait_for_function("() => matches.length === 1")
    assert references(page) == ["3"]


def test_a_search_and_a_verse_have_an_address(page):
    page.fill("#search", "too-short")
    page.reload()
    assert (references(page), page.input_value("#search")) == (["1.2"], "too-short")
    page.click(".reference")
    page.wait_for_selector("#chosen-verse")
    page.reload()
    assert (page.inner_text("#chosen-verse .reference"), len(references(page))) == ("1.2", 4)


def test_a_spoken_metre(report):
    Path("x.xml").write_text(tei(lines(*TRIMETERS)), "utf-8")
    page = report("x.xml", "--metre", "trimeter", at="#q=trimeter")
    assert (len(references(page)), page.locator(".verse").first.locator(".syllable").count()) == (4, 12)
    page.click("#show-figures")
    assert all(part in page.inner_text("#charts") for part in ("Resolutions", "porson", "4 trimeters"))


def test_an_incomplete_verse_has_signs_on_its_settled_feet_and_is_not_flagged(report):
    Path("x.xml").write_text(tei(lines(IL_1_4, IL_1_1.replace("μῆνιν ἄειδε", "[---]"))), "utf-8")
    page = report("x.xml", at="#show=partial")
    assert (page.inner_text(".flag"), page.locator(".long, .short, .anceps").count()) == ("…", 10)
    assert "[–⏕–⏑] θεὰ" in page.inner_text(".verse") and page.inner_text("#show-review") == "Review"


@pytest.mark.parametrize("view", ["text", "review", "figures"])
def test_nothing_is_wider_than_a_phone(page, view):
    page.set_viewport_size({"width": 340, "height": 640})
    page.click(f"#show-{view}")
    assert page.evaluate("document.documentElement.scrollWidth") == 340


def test_an_editions_text_stays_text(report):
    markup = "&lt;/script>&lt;img src=x onerror=alert(1)> $data"
    source = tei(lines(IL_1_4.replace("ἡρώων", "<unclear>ἡρώων</unclear>"), markup)).replace("Test", markup)
    Path("x.xml").write_text(source, "utf-8")
    page = report("x.xml")
    assert page.inner_text("h1") == page.locator(".verse").last.inner_text() == markup.replace("&lt;", "<")
    assert "No feet in the TEI: feet 1 and 2 meet" in page.inner_text(".note")


@pytest.mark.slow
def test_all_editions_at_once_a_page_at_a_time(report):
    page = report(*(path for path in sorted(shared("editions").glob("*.xml")) if "theocritus" not in path.name))
    page.select_option("#work", label="Ἰλιάς")
    page.click("#next")
    assert page.inner_text("#found") == "15,687 verses; showing 201 to 400"
    assert len(references(page)) == 200
    page.click("#show-figures")
    assert page.locator("table").first.locator("thead small").count() == 4


def test_every_figure_leads_to_as_many_verses_as_it_counts(report):
    page = report("samples", "--metre", "all", at="#view=figures")
    figures = []
    for metre in page.locator("#metre option").all_inner_texts():
        page.select_option("#metre", metre)
        assert set(page.locator("td div").all_inner_texts()) == {"0.00 %"}
        figures += page.eval_on_selector_all("td a", "(links) => links.map((link) => [link.hash, link.title])")
    assert all(any(f"q={term}%3A" in address for address, _ in figures) for term in ("spondee", "main"))
    follow = "(address) => { location.hash = address; followAddress(); return byId('found').textContent; }"
    assert [[address, page.evaluate(follow, address)] for address, _ in figures] == figures


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("spondaic", ["2"]),
        ("Spondaic fifth", ["2"]),
        ("spondee:3", ["1"]),
        ("holodactylic", ["3"]),
        ("meyer dds", ["1"]),
    ],
)
def test_search_by_the_terms_of_metrics(report, query, found):
    spondaic = "ἁζόμενοι Διὸς υἱὸν ἑκηβόλον Ἀπόλλωνα"
    Path("x.xml").write_text(tei(lines(IL_1_1, spondaic, "αὖτις ἔπειτα πέδονδε κυλίνδετο λᾶας ἀναιδής")), "utf-8")
    assert references(report("x.xml", at=f"#q={query}")) == found


def test_a_name_that_the_search_does_not_know_is_pointed_out(page):
    page.fill("#search", "spondiac")
    assert page.inner_text("#found") == "0 verses · “spondiac” is not a name that the search knows."


def test_a_sign_stands_over_the_word_that_has_the_vowel(report):
    Path("x.xml").write_text(
        tei(lines("πολλὰς δ’ ἰφθίμους ψυχὰς Ἄϊδι προΐαψεν", "τὸν δʼ αὖτʼ Ἀτρεΐδης προσέφη κρείων Ἀγαμέμνων")), "utf-8"
    )
    page = report("x.xml")
    syllables = page.locator(".syllable").all_inner_texts()
    assert {"ἰφ", "αὖτ"} <= set(syllables) and not any(" " in syllable for syllable in syllables)
    assert page.locator(".verse").first.inner_text() == "πολλὰς δ’ ἰφθίμους ψυχὰς Ἄϊδι προΐαψεν"


def test_all_hits_of_a_search_are_saved(report):
    Path("x.xml").write_text(tei(lines(*[IL_1_1, IL_1_4] * 201)).replace("Test", '=A, "B"'), "utf-8")
    page = report("x.xml", at="#q=ἑλώρια")
    with page.expect_download() as download:
        page.click("#save-hits")
    with Path(download.value.path()).open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 201
    assert rows[-1] == {
        **{"work": '\'=A, "B"', "reference": "402", "text": IL_1_4, "status": "scanned", "metre": "hexameter"},
        **{"met": "––|––|–⏑⏑|–⏑⏑|–⏑⏑|–×", "variant": "SSDDD", "word": "ἑλώρια", "sedes": "6.5", "shape": "⏑–⏑⏑"},
    }


def test_the_shape_of_a_gap_is_drawn_since_fonts_lack_its_signs(report):
    Path("x.xml").write_text(tei(lines(IL_1_4, IL_1_1.replace("μῆνιν ἄειδε", "<gap/>"))), "utf-8")
    verse = report("x.xml", at="#show=partial").locator(".verse")
    assert (verse.locator(".biceps").count(), verse.locator(".breve").count()) == (1, 3)
    assert [sign.bounding_box()["width"] for sign in verse.locator(".unseen").all()] == [0, 0]


@pytest.mark.parametrize("query", ["ἑλώρια", "ἑλώρια τεῦχε"])
def test_the_search_sees_through_the_brackets_of_a_supplement(report, query):
    Path("x.xml").write_text(tei(lines(IL_1_1, IL_1_4.replace("ρια τε", "<supplied>ρια τε</supplied>"))), "utf-8")
    assert references(report("x.xml", at=f"#q={query}")) == ["2"]
