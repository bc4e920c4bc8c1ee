"""The page, in Chromium."""

from pathlib import Path

import pytest
from support import AMBIGUOUS, BROKEN, IL_1_1, IL_1_4, command, library, lines, program, shared, tei

pytestmark = [pytest.mark.tools, pytest.mark.usefixtures("workshop")]


@pytest.fixture
def report():
    with library("playwright.sync_api").sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program("chromium"))
        page = browser.new_page(permissions=["clipboard-read", "clipboard-write"])
        trouble = []
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", lambda request: request.url.endswith("report.html") or trouble.append(request.url))

        def show(*paths):
            assert command("report", *paths, "-o", "report.html").returncode == 0
            page.goto(Path("report.html").absolute().as_uri())
            return page

        yield show
        browser.close()
        assert trouble == []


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


def test_filters_show_reason_rival_and_a_flag_that_is_no_colour(page):
    page.select_option("#status", "failed")
    assert (references(page), page.inner_text(".flag")) == (["1.2"], "†")
    assert "too few" in page.inner_text(".note")
    page.select_option("#status", "doubtful")
    assert (references(page), page.inner_text(".flag")) == (["2.1"], "?")
    assert "Take the rival" in page.inner_text(".note")


def test_copied_override_lines_give_a_clean_check(page):
    copied = []
    for note in page.locator(".note").all():
        note.locator("button").last.press("Enter")
        note.get_by_text("Copied").wait_for()
        copied.append(page.evaluate("navigator.clipboard.readText()"))
    Path("mine.tsv").write_text("\n".join(copied), "utf-8")
    assert command("check", "x.xml", "--overrides", "mine.tsv").returncode == 0


@pytest.mark.parametrize(
    ("query", "found"),
    [("2", ["2.1", "2.2"]), ("1.2", ["1.2"]), ("ΑΧΙΛΗΟΣ", ["1.1"]), ("ssd", ["2.2"]), ("––|––", ["2.2"])],
)
def test_search_by_keyboard(page, query, found):
    page.keyboard.press("/")
    page.keyboard.type(query)
    assert references(page) == found


def test_figures_by_book(page):
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.select_option("#compare", "0")
    spondees = page.locator("table").first
    assert spondees.locator("tbody tr").nth(0).locator("td").all_inner_texts() == ["0.0 %", "50.0 %"]
    assert page.locator("table").last.locator("tbody tr").count() == 32


def test_an_editions_text_stays_text(report):
    markup = "&lt;/script>&lt;img src=x onerror=alert(1)> $data"
    source = tei(lines(IL_1_4.replace("ἡρώων", "<unclear>ἡρώων</unclear>"), markup)).replace("Test", markup)
    Path("x.xml").write_text(source, "utf-8")
    page = report("x.xml")
    assert page.inner_text("h1") == page.locator(".verse").last.inner_text() == markup.replace("&lt;", "<")
    assert "No feet in the TEI: a foot ends between two vowels" in page.inner_text(".note")


@pytest.mark.slow
def test_all_editions_at_once_a_page_at_a_time(report):
    page = report(*(path for path in sorted(shared("editions").glob("*.xml")) if "theocritus" not in path.name))
    page.select_option("#work", label="Ἰλιάς")
    page.click("#next")
    assert page.inner_text("#found") == "15,687 verses; showing 201 to 400"
    assert len(references(page)) == 200
    page.click("#show-figures")
    assert page.locator("table").first.locator("thead small").count() == 4
