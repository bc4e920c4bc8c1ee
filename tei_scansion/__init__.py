"""Scan Ancient Greek verse, and mark up its metre in TEI editions.

The names here are the whole public interface. Each is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from tei_scansion.base.errors import InputError, InvalidResultError, OutputError, ScansionError
from tei_scansion.base.version import __version__

if TYPE_CHECKING:
    from tei_scansion.base.ranges import Range, TextEdit
    from tei_scansion.base.resources import schema_path, stylesheet_path
    from tei_scansion.edition.annotate import (
        Annotated,
        Stripped,
        annotate,
        annotate_file,
        annotate_tree,
        strip,
    )
    from tei_scansion.edition.edition import Line
    from tei_scansion.edition.findings import Finding, check
    from tei_scansion.edition.options import Options
    from tei_scansion.edition.overrides import Overrides, read_overrides
    from tei_scansion.edition.places import apply_edits
    from tei_scansion.edition.settle import Settled, settle, verdicts_of
    from tei_scansion.edition.validation import validate
    from tei_scansion.edition.xpath import XPATH_NAMESPACE, register_xpath_functions
    from tei_scansion.metre.patterns import Variant
    from tei_scansion.proofreading.mends import Mend
    from tei_scansion.scanning.plain import scan, scan_lines
    from tei_scansion.tei.validation.validate import Problem
    from tei_scansion.verse.scansion import MetricalWord, Rival, Scansion, Syllable

_HOMES = {
    "edition.annotate": "Annotated Stripped annotate annotate_file annotate_tree strip",
    "edition.validation": "validate",
    "edition.edition": "Line",
    "edition.findings": "Finding check",
    "edition.places": "apply_edits",
    "base.ranges": "Range TextEdit",
    "proofreading.mends": "Mend",
    "metre.patterns": "Variant",
    "verse.scansion": "MetricalWord Rival Scansion Syllable",
    "edition.options": "Options",
    "edition.overrides": "Overrides read_overrides",
    "edition.settle": "Settled settle verdicts_of",
    "scanning.plain": "scan scan_lines",
    "base.resources": "schema_path stylesheet_path",
    "tei.validation.validate": "Problem",
    "edition.xpath": "XPATH_NAMESPACE register_xpath_functions",
}

__all__ = [
    "XPATH_NAMESPACE", "Annotated", "Finding", "InputError", "InvalidResultError", "Line", "Mend", "MetricalWord",
    "Options", "OutputError", "Overrides", "Problem", "Range", "Rival", "Scansion", "ScansionError", "Settled",
    "Stripped", "Syllable", "TextEdit", "Variant", "__version__", "annotate", "annotate_file", "annotate_tree",
    "apply_edits", "check", "read_overrides", "register_xpath_functions", "scan", "scan_lines", "schema_path", "settle",
    "strip", "stylesheet_path", "validate", "verdicts_of",
]  # fmt: skip


def __getattr__(name: str) -> object:
    for home, names in _HOMES.items():
        if name in names.split():
            return getattr(import_module(f"{__name__}.{home}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    """List the names that are not imported yet as well, so that help() and a notebook's completion show them."""
    return sorted({*globals(), *__all__})
