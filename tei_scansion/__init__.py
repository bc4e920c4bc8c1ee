"""Mark up the metre of Greek hexameters and elegiacs in TEI editions.

The names here are the whole public interface. Each is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from tei_scansion.errors import InputError, InvalidResultError, OutputError, ScansionError
from tei_scansion.version import __version__

if TYPE_CHECKING:
    from tei_scansion.annotation import (
        Annotated,
        Stripped,
        annotate,
        annotate_file,
        annotate_tree,
        strip,
        validate,
    )
    from tei_scansion.edition import Line
    from tei_scansion.metre.patterns import Variant
    from tei_scansion.metre.scansion import MetricalWord, Rival, Scansion, Syllable
    from tei_scansion.options import Options
    from tei_scansion.overrides import read_overrides
    from tei_scansion.plain import scan, scan_lines
    from tei_scansion.resources import schema_path, stylesheet_path
    from tei_scansion.tei.validate import Problem
    from tei_scansion.xpath import XPATH_NAMESPACE, register_xpath_functions

_HOMES = {
    "annotation": "Annotated Stripped annotate annotate_file annotate_tree strip validate",
    "edition": "Line",
    "metre.patterns": "Variant",
    "metre.scansion": "MetricalWord Rival Scansion Syllable",
    "options": "Options",
    "overrides": "read_overrides",
    "plain": "scan scan_lines",
    "resources": "schema_path stylesheet_path",
    "tei.validate": "Problem",
    "xpath": "XPATH_NAMESPACE register_xpath_functions",
}

__all__ = [
    "XPATH_NAMESPACE", "Annotated", "InputError", "InvalidResultError", "Line", "MetricalWord", "Options",
    "OutputError", "Problem", "Rival", "Scansion", "ScansionError", "Stripped", "Syllable", "Variant",
    "__version__", "annotate", "annotate_file", "annotate_tree", "read_overrides", "register_xpath_functions",
    "scan", "scan_lines", "schema_path", "strip", "stylesheet_path", "validate",
]  # fmt: skip


def __getattr__(name: str) -> object:
    for home, names in _HOMES.items():
        if name in names.split():
            return getattr(import_module(f"{__name__}.{home}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
