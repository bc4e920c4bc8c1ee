"""Explain a failed verse by scanning it in another metre, or by scanning a part of it."""

import re
from collections.abc import Iterable

from tei_scansion.scanning.scanner import Scanner
from tei_scansion.verse.scansion import Scansion

#: One or two words before a colon or full stop at the start of a line, as a speaker's name is printed.
_NAME = re.compile(r"\W*(\w[^\s:.]*(?: [^\s:.]+)?)[:.]\s")


def with_cause(scanner: Scanner, result: Scansion, others: Iterable[Scansion]) -> Scansion:
    """Return the failed *result* with a better explanation, if there is one. *others* is the line in other metres.

    The line may be in another metre, start with the name of a speaker, or hold two verses.
    """
    trace, text = result.trace, result.text
    if other := next((other for other in others if other.status == "scanned"), None):
        return result._replace(detail=f"{result.detail}; it would scan as a {other.metre}")
    if trace is None or result.reason != "too-long":
        return result

    def scans(part: str) -> bool:
        return scanner.scan(part, trace.metre).status == "scanned"

    if (name := _NAME.match(text)) and scans(text[name.end() :]):
        return result._replace(detail=f"{name[1]} seems to be a speaker's name; the rest scans", word=name[1])
    if len(trace.division.symbols) >= 2 * trace.metre.syllables[0]:
        for token, start in enumerate(trace.starts):
            if scans(text[:start]):
                return result._replace(detail=f"two verses on one line; the second starts at {trace.spelling(token)}")
    return result
