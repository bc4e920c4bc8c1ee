"""An edition that is read in excerpts gives the same answers as when it is read whole."""

import pytest
from support import AMBIGUOUS, BROKEN, IL_1_1, IL_1_2, lines, shared, tei

import tei_scansion
from tei_scansion.base.errors import InputError
from tei_scansion.lsp import excerpts, features
from tei_scansion.lsp.analysis import Analyser, Settings
from tei_scansion.lsp.text import Span, Text

NO_SETTINGS = Settings(None, {})
BOOK = lines(IL_1_1, IL_1_2, IL_1_1.replace("ἄειδε", "ἄπκειδε"), *[IL_1_2] * 20, BROKEN, AMBIGUOUS)


def books(*contents, between="\n"):
    return tei(between.join(f'<div n="{n}">{content}</div>' for n, content in enumerate(contents, 1)))


def answers(string, analyser=None):
    analysis = (analyser or Analyser("a.xml")).analyse(Text(string, 1), NO_SETTINGS)
    found = features.diagnostics(analysis)
    fixes = [features.code_actions(analysis, "a.xml", each.range, list) for each in found]
    return found, fixes, features.inlay_hints(analysis, analysis.text.range(Span(0, len(string))))


def assert_same_as_whole(string, monkeypatch):
    assert len(excerpts.excerpts(string)) > 1
    in_excerpts = answers(string)
    monkeypatch.setattr(excerpts, "_sections", lambda _: [])
    assert in_excerpts == answers(string)
    assert all(in_excerpts)


@pytest.fixture
def short_sections(monkeypatch):
    monkeypatch.setattr(excerpts, "SECTION_SIZE", 1)


@pytest.mark.usefixtures("short_sections")
@pytest.mark.parametrize(
    "string",
    [
        books(BOOK, BOOK, BOOK),
        books(BOOK, BOOK, between=f"<l>{BROKEN}</l><l>{IL_1_1}</l>"),
        books(f'<!-- </div> --><div n="a">{BOOK}</div><div n="b"/>', BOOK).replace("\n", "\r\n"),
        tei_scansion.annotate(books(BOOK, BOOK).encode()).data.decode().replace('n="6" met', 'n="7" met', 1),
    ],
    ids=["books", "verses between them", "nested, with a comment", "annotated, with an error"],
)
def test_excerpts_give_the_answers_of_the_whole(string, monkeypatch):
    assert_same_as_whole(string, monkeypatch)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["apollonius", "quintus"])
def test_excerpts_of_real_editions_give_the_answers_of_the_whole(name, monkeypatch):
    assert_same_as_whole(shared(f"editions/{name}.xml").read_text("utf-8"), monkeypatch)


@pytest.mark.usefixtures("short_sections")
def test_only_the_changed_section_is_read_again():
    analyser = Analyser("a.xml")
    before = analyser.analyse(Text(books(BOOK, BOOK, BOOK), 1), NO_SETTINGS)
    edited = books(BOOK, "\n\n" + BOOK, BOOK)
    after = analyser.analyse(Text(edited, 2), NO_SETTINGS)
    assert [old.checked is new.checked for old, new in zip(before.parts, after.parts, strict=True)] == [
        True,
        False,
        True,
    ]
    assert answers(edited, analyser) == answers(edited)


@pytest.mark.usefixtures("short_sections")
def test_an_edition_with_pointers_between_sections_is_not_cut():
    first = f'{BOOK}<l xml:id="a">{IL_1_1}</l>'
    assert len(excerpts.excerpts(books(f'{first}<l copyOf="#a"/>', BOOK))) == 2
    assert len(excerpts.excerpts(books(first, f'{BOOK}<l copyOf="#a"/>'))) == 1


@pytest.mark.usefixtures("short_sections")
def test_an_error_has_its_line_in_the_whole_text():
    string = books(BOOK, BOOK, BOOK + "<hi>")
    line = Text(string, 1).position(string.index("<hi>")).line
    with pytest.raises(InputError, match=f"a.xml:{line + 1}: not well-formed"):
        answers(string)


def test_short_divisions_share_a_section():
    found = excerpts.excerpts(books(*[lines(IL_1_1, IL_1_2)] * 500))
    assert 1 < len(found) < 5
