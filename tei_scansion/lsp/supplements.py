"""Offer supplements as quick fixes at a gap."""

from collections.abc import Iterator

from lsprotocol import types

from tei_scansion.base import files
from tei_scansion.lsp.analysis import DocumentAnalysis, PlacedVerse, Settings
from tei_scansion.lsp.features import Wrap
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.supplements import supply
from tei_scansion.supplements.candidates import Candidate, Restorer
from tei_scansion.supplements.concordance import Concordance


class Supplements:
    """The supplements for the gaps of one document.

    The parallels are gathered when they are first needed. That takes seconds in an epic, so it is not done again after
    each edit. The server starts a new object when the document is saved or the settings change.
    """

    def __init__(self) -> None:
        self._restorer: Restorer | None = None

    def actions(
        self, analysis: DocumentAnalysis, settings: Settings, asked: types.Range, wrap: Wrap
    ) -> Iterator[types.CodeAction]:
        """Yield an action for each candidate of the gap that the range *asked* touches, the likeliest first."""
        text, span = analysis.text, analysis.text.span(asked)
        verse = analysis.verse_at(span.start)
        if verse is None or verse.scanned.result.status == "scanned":
            return
        source, result = verse.part.checked.edition.source, verse.in_full()
        ranges = (supply.range_of_gap(source, verse.scanned.verse, result.gaps, n) for n in range(len(result.gaps)))
        number = next((n for n, place in enumerate(ranges) if verse.part.span(place).touches(span)), None)
        if number is None:
            return
        for candidate in self._restorer_for(analysis, settings, verse).suggest(result)[number].candidates:
            if edits := supply.edits(source, verse.scanned.verse, result, candidate):
                changes = [types.TextEdit(text.range(verse.part.span(edit.range)), edit.text) for edit in edits]
                yield types.CodeAction(_title(candidate), types.CodeActionKind.QuickFix, edit=wrap(changes))

    def _restorer_for(self, analysis: DocumentAnalysis, settings: Settings, verse: PlacedVerse) -> Restorer:
        if self._restorer is None:
            options, concordance = verse.part.checked.options, Concordance()
            for part in analysis.parts:
                supply.add_edition(concordance, part.checked.edition, supply.OWN_WEIGHT)
            for path in settings.like:
                supply.add_file(concordance, files.read_bytes(path), path.name, options)
            self._restorer = Restorer(scanner_for(options.model), concordance)
        return self._restorer


def _title(candidate: Candidate) -> str:
    cited = [f"{each.file} {each.reference}" for each in candidate.parallels[:1]]
    return f"Supply {candidate.text} ({'as in ' + cited[0] if cited else 'from the dictionary'})"
