"""The commands that change a document. Each returns its new text, and the server makes that an edit of the buffer."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from lsprotocol import types

from tei_scansion.base.decoding import decode_xml
from tei_scansion.base.errors import InputError
from tei_scansion.edition import annotate as library
from tei_scansion.edition.corrections import exact_reference
from tei_scansion.edition.options import Options
from tei_scansion.edition.settle import settle as settle_by_reference
from tei_scansion.lsp.analysis import (
    BYTE_ORDER_MARK,
    CheckedExcerpt,
    DocumentAnalysis,
    Part,
    Settings,
    as_bytes,
    is_tei,
)
from tei_scansion.lsp.excerpts import whole
from tei_scansion.lsp.text import Text
from tei_scansion.tei.document import Document

SETTLE = "tei-scansion.settle"
UNMETRICAL = "unmetrical"


class Rewritten(NamedTuple):
    string: str
    notices: Sequence[str]


class Subject(NamedTuple):
    """The document that a command works on."""

    text: Text
    name: str
    settings: Settings

    def options(self) -> Options:
        data = as_bytes(self.text.string)
        if not is_tei(Document.from_bytes(data, self.name)):
            raise InputError(f"{self.name}: this is not a TEI file")
        return self.settings.options(data, self.name)

    def rewritten(self, data: bytes, notices: Sequence[str]) -> Rewritten:
        mark = BYTE_ORDER_MARK if self.text.string.startswith(BYTE_ORDER_MARK) else ""
        return Rewritten(mark + decode_xml(data, self.name)[0], notices)


def annotate(subject: Subject, *, feet: bool) -> Rewritten:
    options = replace(subject.options(), feet=feet)
    result = library.annotate(as_bytes(subject.text.string), options, name=subject.name)
    return subject.rewritten(result.data, result.notices)


def strip(subject: Subject) -> Rewritten:
    result = library.strip(as_bytes(subject.text.string), name=subject.name)
    return subject.rewritten(result.data, result.notices)


def settle(subject: Subject, verdict: str, position: types.Position, version: int | None) -> Rewritten:
    """Give a verdict on the verse at *position*. *version* is that of the text in which the position was taken."""
    text, name, settings = subject
    if version not in (None, text.version):
        raise InputError(f"{name}: the text has changed since this fix was offered; choose it again")
    # The verse is named to the library by its reference, which only the whole text gives for certain.
    checked = CheckedExcerpt(text.string, name, settings)
    verse = DocumentAnalysis(text, [Part(whole(text.string), checked)]).verse_at(text.offset(position))
    if verse is None:
        raise InputError(f"{name}:{position.line + 1}: there is no verse here")
    reference = exact_reference(checked.edition.source, verse.scanned.verse)
    verdicts = {reference: None if verdict == UNMETRICAL else verdict}
    result = settle_by_reference(as_bytes(text.string), verdicts, checked.options, name=name)
    return subject.rewritten(result.data, result.notices)


#: These are the commands whose only argument is the URI of a document.
ON_DOCUMENT: dict[str, Callable[[Subject], Rewritten]] = {
    "tei-scansion.annotate": partial(annotate, feet=True),
    "tei-scansion.annotateWithoutFeet": partial(annotate, feet=False),
    "tei-scansion.strip": strip,
}
