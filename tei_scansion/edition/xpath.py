"""XPath functions for lxml, so that a stylesheet can call the scanner: ``scansion:met(.)``."""

from collections.abc import Callable
from typing import Any

from lxml import etree

from tei_scansion.edition.edition import read_edition
from tei_scansion.edition.options import DEFAULTS, Options
from tei_scansion.scanning.plain import scan
from tei_scansion.verse.scansion import Scansion

XPATH_NAMESPACE = "urn:tei-scansion:functions"

_ANSWERS: dict[str, Callable[[Scansion], str]] = {
    "met": lambda result: result.met or "",
    "status": lambda result: result.status,
    "reason": lambda result: result.reason,
    "variant": lambda result: result.variant.letters if result.variant else "",
    "caesurae": lambda result: " ".join(result.caesurae),
}


class _Lines:
    """Keeps the results for the document that was last asked about, so that a loop over its lines scans it once."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self._known: dict[etree._Element, tuple[bytes, Scansion | None]] = {}

    def scansion(self, line: etree._Element, evaluation: dict[str, bool]) -> Scansion | None:
        """Return the result for *line*, and scan its document again if the tree may have changed.

        A change shows in the line itself, unless the line is only part of a verse. For such lines the document is
        scanned once in each XPath evaluation; *evaluation* is the dictionary that lxml keeps for that long.
        """
        is_current = line in self._known and self._known[line][0] == _written(line)
        if not is_current or (line.get("part") and XPATH_NAMESPACE not in evaluation):
            self._scan(line.getroottree(), str(line.tag))
            evaluation[XPATH_NAMESPACE] = True
        return self._known[line][1] if line in self._known else None

    def _scan(self, tree: "etree._ElementTree", tag: str) -> None:
        edition = read_edition(etree.tostring(tree, encoding="utf-8"), self._options, "<tree>")
        results = {line.element: result for verse, result in edition.scanned for line in verse.lines}
        copies = zip(tree.iter(tag), edition.source.document.iter(self._options.lines), strict=False)
        self._known = {line: (_written(line), results.get(copy)) for line, copy in copies}


def _written(line: etree._Element) -> bytes:
    return etree.tostring(line, encoding="utf-8")


def register_xpath_functions(options: Options = DEFAULTS) -> None:
    """Make ``met``, ``status``, ``reason``, ``variant`` and ``caesurae`` known in :data:`XPATH_NAMESPACE`.

    Each takes an ``l``, which is read in its document just as ``annotate`` would read it, or a string.
    """

    lines = _Lines(options)

    def result_for(context: Any, argument: Any) -> Scansion:
        node = (argument[0] if argument else "") if isinstance(argument, list) else argument
        if isinstance(node, etree._Element):
            is_line = etree.QName(node).localname == options.lines
            if is_line and (result := lines.scansion(node, context.eval_context)):
                return result
            node = "".join(node.itertext())
        return scan(str(node), metre=options.metre, model=options.model)

    def function(answer: Callable[[Scansion], str]) -> Callable[..., str]:
        return lambda context, argument=None: answer(
            result_for(context, context.context_node if argument is None else argument)
        )

    namespace = etree.FunctionNamespace(XPATH_NAMESPACE)
    namespace.prefix = "scansion"
    for name, answer in _ANSWERS.items():
        namespace[name] = function(answer)
