"""What has befallen our markup since it was written: a formatter's indentation, or a mistyped token."""

from collections.abc import Iterator
from typing import NamedTuple

from tei_scansion.tei.document import Document, Edit, Element
from tei_scansion.tei.writing import indentation, ownership


class MarkupDamage(NamedTuple):
    indented: list[Element]
    repairs: list[Edit]
    slips: dict[Element, ownership.Slip]

    def questions(self, document: Document) -> Iterator[tuple[int, str]]:
        for line, (typed, meant) in self.slips.items():
            question = f"{typed} in @ana points nowhere; did you mean {ownership.pointer(meant, document.is_p4)}?"
            yield document.line_number(line), question

    def problems(self, document: Document) -> Iterator[tuple[int, str]]:
        """For ``validate``: the line in the file, and what is wrong there."""
        yield from self.questions(document)
        for line in self.indented:
            message = "a formatter has put white space between the feet, which breaks the words; annotate mends that"
            yield document.line_number(line), message

    def notices(self, document: Document) -> Iterator[str]:
        yield from (f"{document.name}:{number}: {question}" for number, question in self.questions(document))
        if count := len(self.indented):
            yield (
                f"{document.name}:{document.line_number(self.indented[0])}: a formatter has indented the feet of "
                f"{count} line{'s' * (count > 1)}; the words were joined again. "
                'To keep formatters out, put xml:space="preserve" on <text>, or annotate with --no-feet'
            )


def find(document: Document, ours: dict[Element, list[Element]], judge: indentation.Judge) -> MarkupDamage:
    repairs = indentation.repairs(document, ours, judge)
    return MarkupDamage(
        list(repairs), [edit for edits in repairs.values() for edit in edits], ownership.slips(document)
    )
