from pathlib import Path

import pytest
from support import library, program

from tei_scansion.cli import run


@pytest.fixture(scope="module")
def browser():
    with library("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program("chromium"))


@pytest.fixture
def report(browser, workshop):
    """Makes a report and opens it. A script's error, or a request for anything but the page, fails the test."""
    page = browser.new_page()
    page.set_default_timeout(10_000)
    trouble = []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("request", lambda request: request.url.endswith("report.html") or trouble.append(request.url))

    def show(*arguments, at=""):
        assert run(["report", *map(str, arguments), "-o", "report.html", "-j", "1"]) == 0
        page.goto("about:blank")
        page.goto(Path("report.html").absolute().as_uri() + at)
        return page

    yield show
    page.close()
    assert trouble == []
