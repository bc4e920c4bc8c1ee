"""Scan verses that come as plain text."""

from collections.abc import Iterable
from os import PathLike

from tei_scansion.base.errors import InputError
from tei_scansion.metre.metres import METRE_CHOICES
from tei_scansion.scanning.lines import InputLine
from tei_scansion.scanning.passages import Passage, scan_passages
from tei_scansion.scanning.scanner import scanner_for
from tei_scansion.scanning.supplement_faults import with_supplement_blamed
from tei_scansion.verse.scansion import Scansion


def scan(verse: str, *, metre: str = "auto", model: str | PathLike[str] = "default") -> Scansion:
    """Scan one verse. With no neighbours to go by, ``auto`` does not take it for a pentameter."""
    return scan_lines([verse], metre=metre, model=model)[0]


def scan_lines(verses: Iterable[str], *, metre: str = "auto", model: str | PathLike[str] = "default") -> list[Scansion]:
    """Scan the verses of a poem in order, so that ``auto`` can detect where it is elegiac."""
    if metre not in METRE_CHOICES:
        raise InputError(f"metre must be one of {', '.join(METRE_CHOICES)}, not {metre!r}")
    scanner = scanner_for(model)
    [found] = scan_passages(scanner, [Passage(list(map(InputLine, verses)))], metre)
    return [with_supplement_blamed(scanner, result) for _, result in found]
