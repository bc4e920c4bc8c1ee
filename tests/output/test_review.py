"""The review loop, in Chromium: from a flagged edition to a clean ``check``."""

import shlex
from pathlib import Path

import pytest
from support import AMBIGUOUS, BROKEN, HEADER, IL_1_1, IL_1_4, TEI, lines, tei

from tei_scansion import scan
from tei_scansion.cli import run
from tei_scansion.metre.notation import read_pattern

pytestmark = pytest.mark.tools
#: Od. 1.1 with a false quantity that no licence allows.
LAME = "ἄνδρα μοι ἔννεπε, μοῦσα, πωλύτρωπον, ὃς μάλα πολλὰ"
VERSES = (IL_1_1, AMBIGUOUS, BROKEN, IL_1_4, LAME, AMBIGUOUS.rstrip(".,·") + ";")


@pytest.fixture
def page(report):
    Path("x.xml").write_text(tei(lines(*VERSES)), "utf-8")
    page = report("x.xml")
    page.keyboard.press("n")
    return page


def saved(page):
    with page.expect_download() as download:
        page.keyboard.press("s")
    download.value.save_as("verdicts.tsv")
    return [row.split("\t") for row in Path("verdicts.tsv").read_text("utf-8").splitlines()]


def test_from_flags_to_a_clean_check(page):
    assert page.locator(".choice .label").all_inner_texts()[:2] == ["Reading", "Rival"]
    page.keyboard.type("ru")
    page.reload()
    assert (page.inner_text("#settled"), page.inner_text("#card a")) == ("Flag 3 · 3 of 4 settled", "5")
    page.keyboard.type("pddddd\n")
    assert "settle x.xml --from verdicts.tsv" in page.inner_text("#finished")
    rival = scan(AMBIGUOUS).rivals[0].met
    assert saved(page) == [
        ["2", rival, VERSES[1]],
        ["3", "none", BROKEN],
        ["5", read_pattern("DDDDD"), LAME],
        ["6", rival, VERSES[5]],
    ]
    assert run(["check", "x.xml"]) == 1
    assert run(["check", "x.xml", "--overrides", "verdicts.tsv"]) == 0
    assert run(["settle", "x.xml", "--from", "verdicts.tsv"]) == 0
    assert run(["check", "x.xml"]) == 0


def test_a_mend_is_drawn_over_the_words(report):
    Path("x.xml").write_text(tei(lines(IL_1_1, IL_1_4.replace("τεῦχε", "τεῦχεν"))), "utf-8")
    page = report("x.xml", at="#view=review")
    text, mend = page.locator(".choice").all()[:2]
    assert "".join(text.locator("mark").all_inner_texts()) == "τεῦχεν"
    assert (mend.locator("small").inner_text(), mend.locator(".verse").inner_text()) == ("τεῦχεν → τεῦχε", IL_1_4)
    assert mend.locator(".syllable").count() == 15


def run_what_the_page_says(page):
    saved(page)
    assert "not changed yet" in page.inner_text("#next-step")
    return [run(shlex.split(command)[1:]) for command in page.inner_text("#commands").splitlines()]


def test_a_mend_is_accepted_with_one_key(report):
    misprinted = IL_1_4.replace("τεῦχε", "τεῦχεν")
    Path("x.xml").write_text(tei(lines(IL_1_1, misprinted, AMBIGUOUS, misprinted + ".")), "utf-8")
    page = report("x.xml", "--metre", "hexameter", at="#view=review")
    page.keyboard.type("m3")
    page.reload()
    assert page.inner_text("#settled") == "Flag 2 · 2 of 3 settled"
    assert saved(page)[0] == ["2", "mend", misprinted, IL_1_4]
    assert page.inner_text("#commands") == "tei-scansion settle x.xml --from verdicts.tsv --metre hexameter"
    assert run_what_the_page_says(page) == [0]
    assert Path("x.xml").read_text("utf-8") == tei(lines(IL_1_1, IL_1_4, AMBIGUOUS, IL_1_4 + "."))


@pytest.mark.parametrize(
    "names", [("il/text.xml", "od/text.xml"), ("text.xml", "od/text.xml"), ("#1 draft.xml", "a; 'b' #2.xml")]
)
@pytest.mark.parametrize("number", ["1", "1&#10;a", "#&quot;1"])
def test_each_verdict_goes_to_its_own_file(report, names, number):
    for name, verse in zip(names, (AMBIGUOUS, BROKEN), strict=True):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(tei(f'<l n="{number}">{verse}</l>'), "utf-8")
    page = report(*names, at="#view=review")
    page.keyboard.type("ku")
    assert run_what_the_page_says(page) == [0, 0]
    assert [run(["check", name]) for name in names] == [0, 0]
    assert [' met="+' in Path(name).read_text("utf-8") for name in names] == [True, False]


def test_each_verdict_goes_to_its_own_work(report):
    works = "".join(tei(lines(verse)) for verse in (AMBIGUOUS, BROKEN))
    Path("x.xml").write_text(f'<teiCorpus xmlns="{TEI}">{HEADER.format("")}{works}</teiCorpus>', "utf-8")
    page = report("x.xml", at="#view=review")
    page.keyboard.type("ku")
    assert [row[0] for row in saved(page)] == ["work1:1", "work2:1"]
    assert (run_what_the_page_says(page), run(["check", "x.xml"])) == ([0], 0)


def test_undo_outlasts_a_reload_and_takes_twins_together(page):
    page.keyboard.type("ku")
    page.reload()
    page.keyboard.type("z")
    assert page.inner_text("#settled") == "Flag 2 · 2 of 4 settled"
    page.keyboard.type("z")
    assert page.inner_text("#settled") == "Flag 1 · 0 of 4 settled"


def test_a_key_that_does_not_apply_does_nothing(page):
    page.keyboard.type("nkrzs")
    assert page.inner_text("#settled") == "Flag 2 · 0 of 4 settled"


def test_a_verdict_stays_with_its_text_and_its_edition(page, report):
    page.keyboard.type("ku")
    Path("y.xml").write_bytes(Path("x.xml").read_bytes())
    Path("x.xml").write_text(tei(lines(*VERSES)).replace("ἴδεν", "ἴδε"), "utf-8")
    page = report("x.xml", "y.xml", at="#view=review")
    assert [row[0] for row in saved(page)] == ["x.xml:2", "x.xml:6"]


def test_a_new_file_of_verdicts_can_replace_the_old(page, report):
    page.keyboard.type("k")
    saved(page)
    page = report("x.xml", "--overrides", "verdicts.tsv", at="#view=review")
    page.keyboard.type("u")
    assert [row[0] for row in saved(page)] == ["2", "3", "6"]


@pytest.mark.parametrize(("typed", "refusal"), [("+--|+", "no whole pattern"), ("SSSSS", "has 12 syllables")])
def test_a_pattern_that_cannot_be_laid_is_refused(page, typed, refusal):
    page.keyboard.type(f"nnp{typed}\n")
    assert refusal in page.inner_text("#preview")
    assert "0 of 4" in page.inner_text("#settled")


def test_the_page_reads_a_pattern_as_the_overrides_do(page):
    typed = ["ddsdd", "DDSDDS", "-uu-uu---uu-uu--", "–⏑⏑|––|–|–⏑⏑|–⏑⏑|×", "-+|-+|---|-+|x+|-x", "+-- / ++", "", "DDS"]
    assert [page.evaluate("typed => readPattern(typed)", each) for each in typed] == list(map(read_pattern, typed))


def test_a_browser_that_keeps_nothing_says_so(page):
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    page.keyboard.type("k")
    assert page.is_visible("#forgetful") and len(saved(page)) == 2
