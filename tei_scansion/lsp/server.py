"""Receive the messages of the Language Server Protocol, and answer them.

Messages are read in the main thread. All work on an edition is done in one other thread, because the library's
caches are not made for several. So typing is never held up, and versions that are overtaken are never analysed.
"""

import asyncio
import logging
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol, lsp_method
from pygls.uris import to_fs_path

from tei_scansion.base.errors import InputError, ScansionError
from tei_scansion.base.version import __version__
from tei_scansion.lsp import commands, features
from tei_scansion.lsp.analysis import Analyser, DocumentAnalysis, Settings
from tei_scansion.lsp.commands import Rewritten, Subject
from tei_scansion.lsp.supplements import Supplements
from tei_scansion.lsp.text import Text

T = TypeVar("T")

_LOG = logging.getLogger(__name__)
_NOTICES_SHOWN = 3
#: A text that cannot be parsed counts as an edition of Greek verse if each of these is found in it.
_SIGNS_OF_GREEK_VERSE = [re.compile(each) for each in (r"tei-c\.org/ns/|<TEI\b", r"<(\w+:)?l[\s>]", "[ἀ-ῼ]")]


class OpenDocument:
    def __init__(self, uri: str, text: Text) -> None:
        self.uri, self.text = uri, text
        self.path = Path(path) if (path := to_fs_path(uri)) else None
        self.name = self.path.name if self.path else uri
        self.analyser = Analyser(self.name)
        self.supplements = Supplements()
        #: This is ``None`` while the text cannot be read.
        self.analysis: DocumentAnalysis | None = None
        #: The text or the settings have changed since the latest analysis was begun.
        self.is_stale = False
        self.refreshing: asyncio.Task[None] | None = None


class _Protocol(LanguageServerProtocol):
    """Changes go straight to the server, which keeps the texts itself. See :mod:`tei_scansion.lsp.text` for why."""

    _server: "Server"

    @lsp_method(types.TEXT_DOCUMENT_DID_OPEN)
    def lsp_text_document__did_open(self, params: types.DidOpenTextDocumentParams) -> None:
        self._server.opened(params.text_document)

    @lsp_method(types.TEXT_DOCUMENT_DID_CHANGE)
    def lsp_text_document__did_change(self, params: types.DidChangeTextDocumentParams) -> None:
        self._server.changed(params)

    @lsp_method(types.TEXT_DOCUMENT_DID_CLOSE)
    def lsp_text_document__did_close(self, params: types.DidCloseTextDocumentParams) -> None:
        self._server.closed(params.text_document.uri)


class Server(LanguageServer):
    """The language server. *settings_for* returns the settings for the path of a document, which may be ``None``."""

    def __init__(self, settings_for: Callable[[Path | None], Settings]) -> None:
        super().__init__("tei-scansion", __version__, protocol_cls=_Protocol)
        self._settings_for = settings_for
        self._documents: dict[str, OpenDocument] = {}
        self._worker = ThreadPoolExecutor(1)
        self._register()

    def _register(self) -> None:
        """Register the handlers. They are functions and not methods, since pygls sets attributes on them."""
        quick_fixes = types.CodeActionOptions(code_action_kinds=[types.CodeActionKind.QuickFix])

        @self.feature(types.TEXT_DOCUMENT_DID_SAVE)
        @self.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
        def read_settings_again(_: types.DidSaveTextDocumentParams | types.DidChangeWatchedFilesParams) -> None:
            for document in self._documents.values():
                document.supplements = Supplements()
                self._refresh_soon(document)

        @self.feature(types.TEXT_DOCUMENT_CODE_ACTION, quick_fixes)
        async def code_actions(params: types.CodeActionParams) -> list[types.CodeAction] | None:
            uri = params.text_document.uri

            def actions(found: DocumentAnalysis) -> list[types.CodeAction]:
                document, wrap = self._documents[uri], partial(self._edit, uri, found.text)
                supplements = document.supplements.actions(found, self._settings_for(document.path), params.range, wrap)
                return [*features.code_actions(found, uri, params.range, wrap), *supplements]

            return await self._answer(uri, actions)

        @self.feature(types.TEXT_DOCUMENT_HOVER)
        async def hover(params: types.HoverParams) -> types.Hover | None:
            return await self._answer(params.text_document.uri, lambda found: features.hover(found, params.position))

        @self.feature(types.TEXT_DOCUMENT_INLAY_HINT)
        async def inlay_hints(params: types.InlayHintParams) -> list[types.InlayHint] | None:
            return await self._answer(params.text_document.uri, lambda found: features.inlay_hints(found, params.range))

        @self.command(commands.SETTLE)
        async def settle(uri: str, verdict: str, line: int, character: int, *version: int) -> None:
            position, seen = types.Position(line, character), version[0] if version else None
            await self._rewrite(uri, lambda subject: commands.settle(subject, verdict, position, seen))

        @self.command("tei-scansion.options")
        async def options(uri: str) -> dict[str, Any]:
            """Tell a client how to have the command line read the document as the server does."""
            subject = self._subject(uri)
            found = await self._work(subject.options)
            file = subject.settings.file
            return {"settings": file and str(file), "metre": found.metre, "lines": found.lines}

        def register(name: str, command: Callable[[Subject], Rewritten]) -> None:
            @self.command(name)
            async def on_document(uri: str) -> None:
                await self._rewrite(uri, command)

        for name, command in commands.ON_DOCUMENT.items():
            register(name, command)

    def opened(self, item: types.TextDocumentItem) -> None:
        text = Text(item.text, item.version, self.workspace.position_encoding or "utf-16")
        self._documents[item.uri] = OpenDocument(item.uri, text)
        self._refresh_soon(self._documents[item.uri])

    def changed(self, params: types.DidChangeTextDocumentParams) -> None:
        if document := self._documents.get(params.text_document.uri):
            document.text = document.text.changed(params.content_changes, params.text_document.version)
            self._refresh_soon(document)

    def closed(self, uri: str) -> None:
        if self._documents.pop(uri, None):
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    def report_server_error(self, error: Exception, source: Any) -> None:
        """Do nothing. pygls has logged the error, and by default it would also show it in a pop-up."""

    async def _work(self, task: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._worker, task)

    def _refresh_soon(self, document: OpenDocument) -> None:
        document.is_stale = True
        if document.refreshing is None or document.refreshing.done():
            document.refreshing = asyncio.create_task(self._refresh(document))

    async def _refresh(self, document: OpenDocument) -> None:
        """Analyse the document until the result is that of its present text, and publish the diagnostics."""
        while document.is_stale:
            document.is_stale, text = False, document.text
            document.analysis, found = await self._work(partial(self._analyse, document, text))
            if text is document.text and self._documents.get(document.uri) is document:
                self.text_document_publish_diagnostics(
                    types.PublishDiagnosticsParams(document.uri, found, text.version)
                )

    def _analyse(self, document: OpenDocument, text: Text) -> tuple[DocumentAnalysis | None, list[types.Diagnostic]]:
        """Return the analysis and the diagnostics of *text*. No error leaves this method."""
        try:
            analysis = document.analyser.analyse(text, self._settings_for(document.path))
            return analysis, features.diagnostics(analysis)
        except Exception as error:
            cause = _described(document.name, error)
        is_verse = all(sign.search(text.string) for sign in _SIGNS_OF_GREEK_VERSE)
        return None, [features.not_checked(text, document.name, cause)] if is_verse else []

    async def _answer(self, uri: str, feature: Callable[[DocumentAnalysis], T]) -> T | None:
        """Return what *feature* makes of the analysis of the document's present text, if there is one."""
        if (document := self._documents.get(uri)) is None:
            return None
        if document.refreshing:  # It is shielded, or a request that is cancelled would cancel the analysis too.
            await asyncio.shield(document.refreshing)
        try:
            return await self._work(partial(feature, document.analysis)) if document.analysis else None
        except Exception:
            _LOG.exception("%s: a request could not be answered", document.name)
            return None

    def _subject(self, uri: str) -> Subject:
        if (document := self._documents.get(uri)) is None:
            raise InputError(f"{uri}: the document is not open")
        return Subject(document.text, document.name, self._settings_for(document.path))

    async def _rewrite(self, uri: str, command: Callable[[Subject], Rewritten]) -> None:
        """Run *command*, and ask the client to make its result one edit of the buffer."""
        try:
            subject = self._subject(uri)
            result = await self._work(partial(command, subject))
            edits = await self._work(partial(subject.text.edits_to, result.string))
            if self._subject(uri).text is not subject.text:
                raise InputError(f"{subject.name}: the text changed while the command ran, so nothing was done")
            if edits:
                params = types.ApplyWorkspaceEditParams(self._edit(uri, subject.text, edits), "Scansion")
                if not (await self.workspace_apply_edit_async(params)).applied:
                    raise InputError(f"{subject.name}: the editor did not accept the change")
        except Exception as error:
            self.window_show_message(types.ShowMessageParams(types.MessageType.Error, _described(uri, error)))
            return
        self._show_notices(list(result.notices))

    def _show_notices(self, notices: list[str]) -> None:
        """Show the first few notices, and write all of them to the client's log."""
        for notice in notices:
            self.window_log_message(types.LogMessageParams(types.MessageType.Warning, notice))
        if notices:
            more = len(notices) - _NOTICES_SHOWN
            message = "\n".join(notices[:_NOTICES_SHOWN]) + (f"\nThe log has {more} more." if more > 0 else "")
            self.window_show_message(types.ShowMessageParams(types.MessageType.Warning, message))

    def _edit(self, uri: str, text: Text, edits: list[types.TextEdit]) -> types.WorkspaceEdit:
        """Wrap *edits* for the client. If it can check versions, it is told that of *text*, and edits no later one."""
        workspace = self.client_capabilities.workspace
        if workspace and workspace.workspace_edit and workspace.workspace_edit.document_changes:
            identifier = types.OptionalVersionedTextDocumentIdentifier(uri, text.version)
            return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(identifier, edits)])
        return types.WorkspaceEdit(changes={uri: edits})


def _described(name: str, error: Exception) -> str:
    """Return the message of an error. One that was not foreseen is also logged, with its traceback."""
    if isinstance(error, ScansionError):
        return str(error)
    _LOG.error("%s: unexpected error", name, exc_info=error)
    return f"{name}: tei-scansion met an unexpected error, which the log describes: {error!r}"
