"""The language server, driven through the protocol."""

import asyncio
import subprocess
import sys

import pytest
from lsprotocol import types
from support import AMBIGUOUS, BROKEN, HEADER, IL_1_1, IL_1_2, SAMPLES, TEI, TRIMETERS, lines, tei

import tei_scansion

HYMN = (SAMPLES / "hymn.xml").read_text("utf-8")
MISPRINT, MENDED, DOUBT = "Κπουνοὺς", "Κρουνοὺς", "δὴ ἐπὶ"
ERROR, WARNING = types.DiagnosticSeverity.Error, types.DiagnosticSeverity.Warning


def annotated(text, **options):
    return tei_scansion.annotate(text.encode(), tei_scansion.Options(**options)).data.decode()


async def test_diagnostics_follow_the_typing(opened):
    buffer = opened(tei(lines(IL_1_1, IL_1_2, BROKEN, AMBIGUOUS)))
    assert [each.severity for each in await buffer.diagnostics()] == [ERROR, WARNING]
    buffer.type("ἴδεν", "ἴδεν ἄστεα")
    assert [each.severity for each in await buffer.diagnostics()] == [WARNING]
    buffer.text = HYMN
    buffer.send(types.TextDocumentContentChangeWholeDocument(HYMN))
    assert (await buffer.underlined())[0] == ("suspect-word", MISPRINT)


SAVED_OTHERWISE = {
    "as it is": HYMN,
    "CRLF": HYMN.replace("\n", "\r\n"),
    "CR": HYMN.replace("\n", "\r"),
    "beyond U+FFFF": HYMN.replace('<l n="425">', '<!--𐅵𐅵--><l n="425"><note>𐆊</note>'),
    "signs that end no line": HYMN.replace("The traditional", "The\u2028 \x85traditional"),
    "a byte-order mark, on one line": "\ufeff" + HYMN.replace("\n", ""),
    "declared as UTF-16": HYMN.replace("UTF-8", "UTF-16"),
    "declared as an encoding without its letters": HYMN.replace("UTF-8", "ISO-8859-1"),
}


@pytest.mark.parametrize("text", SAVED_OTHERWISE.values(), ids=SAVED_OTHERWISE)
async def test_underline_mend_annotate_and_strip_are_exact(opened, text):
    buffer = opened(text)
    assert (await buffer.underlined())[0] == ("suspect-word", MISPRINT)
    await buffer.take(MISPRINT, "Mend")
    assert buffer.text == text.replace(MISPRINT, MENDED)
    assert [each.code for each in await buffer.diagnostics()] == ["close-rival"]
    await buffer.command("annotate")
    assert buffer.text.count('<seg type="foot" n="6"') == 8
    await buffer.command("strip")
    assert (buffer.text, buffer.applied) == (text.replace(MISPRINT, MENDED), 2)


async def test_a_mend_reaches_across_our_feet(opened):
    buffer = opened(annotated(HYMN))
    await buffer.take("Κπου", "Mend")
    await buffer.command("strip")
    assert buffer.text == HYMN.replace(MISPRINT, MENDED)


@pytest.mark.parametrize(
    ("title", "attributes"),
    [("Keep", 'met="+--|++|+--|+--|+--|+x" '), ("Take the rival", 'met="++|++|+--|+--|+--|+x" '), ("Mark", "")],
)
async def test_a_verdict_is_one_edit_of_the_buffer(opened, tmp_path, title, attributes):
    buffer = opened(HYMN)
    await buffer.take("ἀπείρων", title)
    assert f'<l n="431" {attributes}ana="#scansion.checked' in buffer.text
    assert (buffer.applied, await buffer.underlined()) == (1, [("suspect-word", MISPRINT)])
    assert list(tmp_path.iterdir()) == []


async def test_a_verdict_in_a_corpus_is_for_one_work_only(opened):
    work = tei(lines(IL_1_1, AMBIGUOUS))
    buffer = opened(f'<teiCorpus xmlns="{TEI}">{HEADER.format("")}{work}{work.replace("ἐίσας.", "ἐίσας;")}</teiCorpus>')
    await buffer.take("ἐίσας;", "Keep")
    assert ["#scansion.checked" in line for line in buffer.text.splitlines() if "ἐίσας" in line] == [False, True]


async def test_only_what_can_be_done_is_offered(opened):
    buffer = opened(tei(lines(IL_1_1, IL_1_2, BROKEN)))
    assert await buffer.actions("μῆνιν") == []
    assert [each.title for each in await buffer.actions("ἔγνω") if not each.edit] == ["Mark the verse as unmetrical"]


async def test_a_fix_for_an_earlier_text_is_refused(opened, client):
    buffer = opened(HYMN)
    keep = next(action for action in await buffer.actions(DOUBT) if action.command)
    buffer.type("<text>", "<text>\n")
    await buffer.execute(keep.command)
    assert buffer.applied == 0
    assert "the text has changed" in client.messages[0].message


async def test_annotate_gives_what_the_command_line_gives(opened):
    buffer = opened(HYMN)
    await buffer.command("annotateWithoutFeet")
    assert buffer.text == annotated(HYMN, feet=False, metre="all")
    await buffer.command("annotate")
    assert buffer.text == annotated(HYMN, metre="all")


async def test_annotate_writes_no_sign_that_the_encoding_lacks(opened, tmp_path):
    (tmp_path / "tei-scansion.toml").write_text('notation = "unicode"')
    verse = IL_1_1.encode("ascii", "xmlcharrefreplace").decode()
    buffer = opened(tei(lines(verse), prolog='<?xml version="1.0" encoding="US-ASCII"?>'))
    await buffer.command("annotate")
    assert "&#9169;" in buffer.text
    assert buffer.text.isascii()


async def test_strip_warns_of_the_verdicts_that_it_drops(opened, client):
    buffer = opened(HYMN)
    await buffer.take(DOUBT, "Keep")
    client.messages.clear()
    await buffer.command("strip")
    assert "dropping the editor's checked pattern" in client.messages[0].message


async def test_hover_and_hints_use_common_signs(opened):
    buffer = opened(tei(lines(IL_1_1, IL_1_2, BROKEN)))
    hover = await buffer.hover("θεὰ")
    signs, verse = hover.splitlines()[1:3]
    assert (signs.replace(" ", ""), verse.replace("|", "")) == ("–uu|–uu|––|–uu|–uu|–×", IL_1_1)
    assert "penthemimeral" in hover
    assert "synizesis" in hover
    assert "⏑" not in hover
    assert "failed" in await buffer.hover("ἔγνω")
    assert await buffer.hover("<title>") is None
    first, _ = await buffer.hints()
    assert (first.label, first.position) == ("–uu|–uu|––|–uu|–uu|–×", buffer.range_of("</l>").end)


async def test_an_error_in_our_markup_is_shown_on_its_line(opened):
    buffer = opened(annotated(tei(lines(IL_1_1, IL_1_2))))
    assert await buffer.diagnostics() == []
    buffer.type('<seg type="foot" n="3" met="++">', '<seg type="foot" n="9" met="++">')
    found = await buffer.diagnostics()
    assert {(each.code, each.severity, each.range.start.line) for each in found} == {
        ("markup", ERROR, buffer.range_of('n="9"').start.line)
    }


async def test_every_metre_is_read_unless_the_settings_say_otherwise(opened, client, tmp_path):
    buffer = opened(tei(lines(*TRIMETERS)), "plays/medea.xml")
    assert len(await buffer.hints()) == len(TRIMETERS)
    settings = tmp_path / "tei-scansion.toml"
    settings.write_text('metre = "auto"')
    event = types.FileEvent(settings.as_uri(), types.FileChangeType.Created)
    client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([event]))
    assert await buffer.hints() == []
    options = await buffer.command("options")
    assert settings.samefile(options.pop("settings"))  # On Windows the letter of the drive may differ in case.
    assert options == {"metre": "auto", "lines": "l"}


async def test_bad_settings_are_named_without_a_pop_up(opened, client, tmp_path):
    (tmp_path / "tei-scansion.toml").write_text('meter = "all"')
    [note] = await opened(HYMN).diagnostics()
    assert "unknown setting 'meter'" in note.message
    assert client.messages == []


async def test_overrides_in_the_settings_are_followed(opened, tmp_path):
    (tmp_path / "tei-scansion.toml").write_text('overrides = "verdicts.txt"')
    (tmp_path / "verdicts.txt").write_text("431 DSDDD")
    assert await opened(HYMN).underlined() == [("suspect-word", MISPRINT)]


async def test_an_annotated_file_is_read_as_it_was_annotated(opened):
    text = tei(f'<ab><lb n="1"/>{IL_1_1}\n<lb n="2"/>{IL_1_2}</ab>')
    assert await opened(text, "plain.xml").hints() == []
    buffer = opened(annotated(text, lines="lb", feet=False))
    assert len(await buffer.hints()) == 2


async def test_an_ill_formed_file_brings_a_note_and_no_pop_up(opened, client):
    buffer = opened(HYMN)
    buffer.type("Δύμην</l>", "Δύμην<hi</l>")
    [note] = await buffer.diagnostics()
    assert (note.severity, note.range.start.line) == (types.DiagnosticSeverity.Information, 15)
    assert (await buffer.hover(DOUBT), await buffer.hints(), await buffer.actions(DOUBT)) == (None, [], [])
    buffer.type("<hi", "")
    assert len(await buffer.diagnostics()) == 2
    assert client.messages == []


@pytest.mark.parametrize(
    "text",
    [
        "",
        "<project><l>",
        f"<poem>{lines(IL_1_1, IL_1_2, BROKEN)}</poem>",
        tei(lines("arma virumque cano, Troiae qui primus ab oris")),
        tei(f"<p>{BROKEN}</p>"),
        tei(f"<p>{BROKEN}"),
    ],
    ids=["empty", "ill-formed", "not TEI", "Latin", "prose", "ill-formed prose"],
)
async def test_other_files_get_nothing(opened, client, text):
    buffer = opened(text)
    assert (await buffer.diagnostics(), await buffer.hints(), client.messages) == ([], [], [])


async def test_closing_a_file_clears_its_diagnostics(opened, client):
    buffer = opened(HYMN)
    assert await buffer.diagnostics()
    client.text_document_did_close(types.DidCloseTextDocumentParams(buffer.id))
    buffer.version = None
    assert await buffer.diagnostics() == []


async def test_an_unforeseen_error_in_one_document_leaves_the_others_alone():
    from tei_scansion.lsp.analysis import Settings
    from tei_scansion.lsp.server import Server

    def settings_for(path):
        if path.name == "bad.xml":
            raise ZeroDivisionError
        return Settings(None, {})

    server, published = Server(settings_for), asyncio.Queue()
    server.text_document_publish_diagnostics = published.put_nowait
    list(server.protocol.lsp_initialize(types.InitializeParams(types.ClientCapabilities())))
    for name in ("bad.xml", "good.xml"):
        server.opened(types.TextDocumentItem(f"file:///{name}", "xml", 1, HYMN))
    bad, good = [(await asyncio.wait_for(published.get(), 120)).diagnostics for _ in range(2)]
    assert "unexpected error" in bad[0].message
    assert [each.code for each in good] == ["suspect-word", "close-rival"]


def test_other_commands_do_not_import_pygls():
    code = "import sys, tei_scansion.cli; sys.exit('pygls' in sys.modules or 'lsprotocol' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
