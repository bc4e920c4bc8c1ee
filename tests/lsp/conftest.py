"""A client that behaves as an editor does. It keeps its own copy of each text, and counts columns in UTF-16."""

import asyncio
import re

import pytest
import pytest_lsp
from lsprotocol import types
from pygls.protocol import default_converter
from support import TOOL


class Buffer:
    """One open document."""

    def __init__(self, client, uri):
        self.client, self.uri, self.text, self.version = client, uri, "", 1
        self.id = types.TextDocumentIdentifier(uri)
        self.applied = 0  # how many edits the server has asked for

    def offset(self, position):
        start = [0, *(end.end() for end in re.finditer("\r\n|\r|\n", self.text))][position.line]
        return start + len(self.text[start:].encode("utf-16-le")[: 2 * position.character].decode("utf-16-le"))

    def position(self, offset):
        lines = re.split("\r\n|\r|\n", self.text[:offset])
        return types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)

    def range_of(self, words):
        start = self.text.index(words)
        return types.Range(self.position(start), self.position(start + len(words)))

    def text_in(self, place):
        return self.text[self.offset(place.start) : self.offset(place.end)]

    def send(self, *changes):
        self.version += 1
        identifier = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(identifier, list(changes)))

    def edit(self, edits):
        edits = sorted(edits, key=lambda edit: edit.range.start, reverse=True)
        for edit in edits:
            start, end = self.offset(edit.range.start), self.offset(edit.range.end)
            self.text = self.text[:start] + edit.new_text + self.text[end:]
        self.send(*(types.TextDocumentContentChangePartial(edit.range, edit.new_text) for edit in edits))

    def type(self, old, new):
        self.edit([types.TextEdit(self.range_of(old), new)])

    def apply(self, workspace_edit):
        [change] = workspace_edit.document_changes
        assert (change.text_document.uri, change.text_document.version) == (self.uri, self.version)
        self.edit(change.edits)

    async def diagnostics(self):
        """Wait for the diagnostics of the present version."""
        while (self.uri, self.version) not in self.client.published:
            await asyncio.wait_for(self.client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS), 120)
        return list(self.client.published[self.uri, self.version])

    async def underlined(self):
        return [(each.code, self.text_in(each.range)) for each in await self.diagnostics()]

    async def actions(self, words):
        params = types.CodeActionParams(self.id, self.range_of(words), types.CodeActionContext([]))
        return list(await self.client.text_document_code_action_async(params) or [])

    async def take(self, words, title):
        action = next(action for action in await self.actions(words) if action.title.startswith(title))
        if action.edit:
            self.apply(action.edit)
        else:
            await self.execute(action.command)

    async def execute(self, command):
        params = types.ExecuteCommandParams(command.command, command.arguments)
        return await self.client.workspace_execute_command_async(params)

    async def command(self, name):
        return await self.execute(types.Command("", f"tei-scansion.{name}", arguments=[self.uri]))

    async def hover(self, words):
        found = await self.client.text_document_hover_async(types.HoverParams(self.id, self.range_of(words).start))
        return found and found.contents.value

    async def hints(self):
        everything = types.Range(types.Position(0, 0), types.Position(10**6, 0))
        return list(await self.client.text_document_inlay_hint_async(types.InlayHintParams(self.id, everything)) or [])


def make_client():
    # lsprotocol takes every code action that has a command for a bare command, so it is told what they are.
    converter = default_converter()
    converter.register_structure_hook(
        types.Command | types.CodeAction, lambda value, _: converter.structure(value, types.CodeAction)
    )
    client = pytest_lsp.LanguageClient(converter_factory=lambda: converter)
    client.buffers, client.published = {}, {}

    @client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    def publish(params):
        client.published[params.uri, params.version] = params.diagnostics

    @client.feature(types.WINDOW_SHOW_MESSAGE)
    def show(params):
        client.messages.append(params)

    @client.feature(types.WINDOW_LOG_MESSAGE)
    def log(params):
        client.log_messages.append(params)

    @client.feature(types.WORKSPACE_APPLY_EDIT)
    def apply(params):
        buffer = client.buffers[params.edit.document_changes[0].text_document.uri]
        buffer.apply(params.edit)
        buffer.applied += 1
        return types.ApplyWorkspaceEditResult(True)

    return client


@pytest_lsp.fixture(scope="module", config=pytest_lsp.ClientServerConfig([TOOL, "lsp"], make_client))
async def client(lsp_client: pytest_lsp.LanguageClient):
    await lsp_client.initialize_session(types.InitializeParams(pytest_lsp.client_capabilities("visual-studio-code")))
    yield
    await lsp_client.shutdown_session()


@pytest.fixture
def opened(client, tmp_path):
    """Open a text as a file of the test's folder. The file itself is never written."""
    client.messages.clear()

    def open_text(text, name="ἔκδοσις 1.xml"):
        buffer = Buffer(client, (tmp_path / name).as_uri())
        buffer.text, client.buffers[buffer.uri] = text, buffer
        client.text_document_did_open(
            types.DidOpenTextDocumentParams(types.TextDocumentItem(buffer.uri, "xml", 1, text))
        )
        return buffer

    return open_text
