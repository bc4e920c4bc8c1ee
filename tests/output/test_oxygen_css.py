"""The CSS for oXygen's Author mode, on an annotated file in Chromium."""

import shutil
from pathlib import Path

import pytest
from support import AMBIGUOUS, BROKEN, IL_1_1, IL_1_4, MET_1_1, MET_1_4, annotated, lines, tei

from tei_scansion.base import flags
from tei_scansion.cli import run
from tei_scansion.metre.metres import METRES
from tei_scansion.metre.notation import to_unicode

pytestmark = pytest.mark.tools
PROLOG = '<?xml-stylesheet type="text/css" href="oxygen.css"?>'


@pytest.fixture
def added(browser, workshop, capsys):
    """Gives the text that the CSS puts before or after each element that a selector finds."""
    assert run(["paths", "oxygen.css"]) == 0
    shutil.copy(capsys.readouterr().out.strip(), "oxygen.css")
    page = browser.new_page()

    def read(data, selector, side):
        Path("x.xml").write_bytes(data)
        page.goto(Path("x.xml").absolute().as_uri())
        script = f"[...document.querySelectorAll('{selector}')].map((e) => getComputedStyle(e, '::{side}').content)"
        return [" ".join(text.replace('"', "").split()) for text in page.evaluate(script)]

    yield read
    page.close()


@pytest.mark.parametrize("feet", [True, False])
def test_lines_show_their_patterns_and_flags(added, feet):
    body = lines(IL_1_1, BROKEN, AMBIGUOUS) + f'<l n="4" met="hexameter">{IL_1_4}</l>'
    data = annotated(tei(body, prolog=PROLOG), feet=feet).data
    patterns = added(data, "l", "before")
    assert [patterns[n] for n in (0, 1, 3)] == [f"1 {MET_1_1}", "2", f"4 {MET_1_4}"]
    assert added(data, "l", "after") == ["none", "† too-short", "? close-rival", "none"]


def test_each_flag_has_its_words(added):
    reasons = {"? doubtful": flags.DOUBTS, "† failed": flags.FAILURES, "… partial": flags.INCOMPLETE}
    cases = [(*status.split(), reason) for status, names in reasons.items() for reason in names]
    body = "".join(f'<lb ana="#scansion.{status} #scansion.{reason}"/>' for _, status, reason in cases)
    data = tei(f'<ab>{body}<lb ana="#scansion.checked"/></ab>', prolog=PROLOG).encode()
    assert added(data, "lb", "after") == [*(f"{sign} {reason}" for sign, _, reason in cases), "✓ checked"]


def test_each_foot_after_an_lb_shows_its_pattern_in_common_signs(added):
    feet = sorted({foot for metre in METRES.values() for forms in metre.written_forms for foot in forms})
    body = "".join(f'<seg type="foot" met="{met}"/>' for met in [*feet, *map(to_unicode, feet)])
    shown = [to_unicode(foot).replace("⏑", "∪") for foot in feet]
    assert added(tei(f"<ab>{body}</ab>", prolog=PROLOG).encode(), "seg", "before") == shown * 2
