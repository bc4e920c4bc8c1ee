"""Turn an analysis into diagnostics, quick fixes, hovers and inlay hints."""

import re
from collections.abc import Callable, Iterator

from lsprotocol import types

from tei_scansion.base.flags import MISFIT
from tei_scansion.edition.findings import Finding
from tei_scansion.edition.settle import KEEP, RIVAL
from tei_scansion.lsp.analysis import DocumentAnalysis, PlacedFinding
from tei_scansion.lsp.commands import SETTLE, UNMETRICAL
from tei_scansion.lsp.text import Span, Text
from tei_scansion.metre.notation import to_unicode
from tei_scansion.output import choices
from tei_scansion.output.drawing import marked
from tei_scansion.output.messages.explanation import facts
from tei_scansion.verse.scansion import Scansion

SOURCE = "tei-scansion"
#: Few fonts have the metrical signs, so u stands for a short syllable, and U for a long or two shorts in a gap.
_COMMON_SIGNS = str.maketrans({"⏑": "u", "⏕": "U"})
_HOVER_COLUMNS = 72
_END_TAGS = re.compile(r"(?:[^\w<\r\n]*</[^<>]*>)+")
_MARKDOWN_SIGN = re.compile(r"[\\`*_\[\]<>&|~]")

#: This wraps edits of the document in the form that the client understands.
Wrap = Callable[[list[types.TextEdit]], types.WorkspaceEdit]


def _signs(met: str) -> str:
    return to_unicode(met).translate(_COMMON_SIGNS)


def diagnostics(analysis: DocumentAnalysis) -> list[types.Diagnostic]:
    """Return a diagnostic for each finding, and for each error in our own markup."""
    text = analysis.text
    return [
        *(_diagnostic(text, placed) for placed in analysis.findings()),
        *(
            types.Diagnostic(text.range(line), message, types.DiagnosticSeverity.Error, "markup", source=SOURCE)
            for line, message in analysis.problems()
        ),
    ]


def _diagnostic(text: Text, placed: PlacedFinding) -> types.Diagnostic:
    finding = placed.finding
    message = f"{finding.reference}: {finding.detail or finding.reason}"
    if finding.mends:
        message += f"; perhaps {' or '.join(mend.mended or 'without ' + mend.printed for mend in finding.mends)}"
    severity = types.DiagnosticSeverity.Error if finding.is_error else types.DiagnosticSeverity.Warning
    return types.Diagnostic(
        text.range(placed.span), message.translate(_COMMON_SIGNS), severity, finding.reason, source=SOURCE
    )


def not_checked(text: Text, name: str, error: str) -> types.Diagnostic:
    """Return a quiet note that the document called *name* could not be read, on the line that *error* names."""
    place = re.match(rf"{re.escape(name)}:(?:(\d+):)? *", error)
    line = int(place[1]) if place and place[1] else 1
    message = f"The verses are not checked: {error[place.end() if place else 0 :]}"
    severity = types.DiagnosticSeverity.Information
    return types.Diagnostic(text.range(text.line(line - 1)), message, severity, "not-checked", source=SOURCE)


def code_actions(analysis: DocumentAnalysis, uri: str, asked: types.Range, wrap: Wrap) -> list[types.CodeAction]:
    """Return the quick fixes of the findings in the range *asked*, and of the verse in which that range starts."""
    text, span = analysis.text, analysis.text.span(asked)
    verse = analysis.verse_at(span.start)
    chosen = [
        each for each in analysis.findings() if each.span.touches(span) or (verse and each.span.touches(verse.span))
    ]
    return [action for each in chosen for action in (*_mends(text, each, wrap), *_verdicts(text, uri, each))]


def _mends(text: Text, placed: PlacedFinding, wrap: Wrap) -> Iterator[types.CodeAction]:
    """Yield an action for each mend that can be written safely, the likeliest first."""
    for number, mend in enumerate(placed.finding.mends):
        if mend.edits:
            edits = [types.TextEdit(text.range(placed.part.span(edit.range)), edit.text) for edit in mend.edits]
            yield types.CodeAction(
                f"Mend: {mend.printed} → {mend.mended}",
                types.CodeActionKind.QuickFix,
                [_diagnostic(text, placed)],
                is_preferred=not number,
                edit=wrap(edits),
            )


def _verdicts(text: Text, uri: str, placed: PlacedFinding) -> Iterator[types.CodeAction]:
    """Yield an action for each verdict. Each is a command, because its edit is worked out only if it is chosen."""
    position = text.position(placed.span.start)
    for verdict, title in _possible_verdicts(placed.finding):
        command = types.Command(
            title, SETTLE, arguments=[uri, verdict, position.line, position.character, text.version]
        )
        yield types.CodeAction(title, types.CodeActionKind.QuickFix, [_diagnostic(text, placed)], command=command)


def _possible_verdicts(finding: Finding) -> Iterator[tuple[str, str]]:
    if finding.met and finding.reason != MISFIT:
        yield KEEP, f"Keep the reading {_signs(finding.met)}"
    if finding.rival:
        yield RIVAL, f"Take the rival {_signs(finding.rival)}"
    yield UNMETRICAL, "Mark the verse as unmetrical"


def hover(analysis: DocumentAnalysis, position: types.Position) -> types.Hover | None:
    """Return the verse at *position* with its signs above it, its rival, and what ``explain`` says of it first."""
    offset = analysis.text.offset(position)
    if (verse := analysis.verse_at(offset)) is None:
        return None
    result = verse.in_full()
    paragraphs = [_drawn(result)] if result.has_feet else []
    if rival := choices.rival(result):
        paragraphs += ["The rival:", _drawn(rival)]
    rows = (
        (f"**{label}** " if label else "") + _MARKDOWN_SIGN.sub(r"\\\g<0>", fact)
        for label, fact in facts(result)
        if fact and not (label == "pattern" and result.has_feet)
    )
    paragraphs.append("  \n".join(rows))
    markdown = "\n\n".join(paragraphs).translate(_COMMON_SIGNS)
    shown = Span(min(offset, verse.span.start), max(offset, verse.span.end))
    return types.Hover(types.MarkupContent(types.MarkupKind.Markdown, markdown), analysis.text.range(shown))


def _drawn(result: Scansion) -> str:
    return "\n".join(["```text", *marked(result, _HOVER_COLUMNS), "```"])


def inlay_hints(analysis: DocumentAnalysis, asked: types.Range) -> list[types.InlayHint]:
    """Return the pattern of each verse in the range *asked*. It stands after the verse and the end tags that follow."""
    text = analysis.text
    hints = []
    for verse in analysis.verses(text.span(asked)):
        if met := verse.scanned.result.met:
            tags = _END_TAGS.match(text.string, verse.span.end)
            position = text.position(tags.end() if tags else verse.span.end)
            hints.append(types.InlayHint(position, _signs(met), padding_left=True))
    return hints
