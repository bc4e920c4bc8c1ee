"""XPath functions for lxml, so that a stylesheet can call the scanner: ``scansion:met(.)``."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from lxml import etree

from tei_scansion.edition import Edition
from tei_scansion.metre.scansion import Scansion
from tei_scansion.options import DEFAULTS, Options
from tei_scansion.plain import scan

XPATH_NAMESPACE = "urn:tei-scansion:functions"

_ANSWERS: dict[str, Callable[[Scansion], str]] = {
    "met": lambda result: result.met or "",
    "status": lambda result: result.status,
    "reason": lambda result: result.reason,
    "variant": lambda result: result.variant.letters if result.variant else "",
    "caesurae": lambda result: " ".join(result.caesurae),
}


def register_xpath_functions(options: Options = DEFAULTS) -> None:
    """Make ``met``, ``status``, ``reason``, ``variant`` and ``caesurae`` known in :data:`XPATH_NAMESPACE`.

    Each takes an ``l``, which is read in its document just as ``annotate`` would read it, or a string.
    """

    @lru_cache(maxsize=2)
    def scanned(data: bytes) -> list[Scansion | None]:
        edition = Edition(data, options, "<tree>")
        results = {
            line.element: result
            for verse, result in zip(edition.verses, edition.results, strict=True)
            for line in verse.lines
        }
        return [results.get(element) for element in edition.document.iter(options.lines)]

    def result_for(context: Any, argument: Any) -> Scansion:
        node = (argument[0] if argument else "") if isinstance(argument, list) else argument
        if not isinstance(node, etree._Element):
            return scan(str(node), metre=options.metre, model=options.model)
        if etree.QName(node).localname == options.lines:
            # eval_context lasts for one evaluation or transformation, in which the tree cannot change.
            known = context.eval_context.setdefault(XPATH_NAMESPACE, {})
            if node not in known:
                tree = node.getroottree()
                known.update(
                    zip(tree.iter(str(node.tag)), scanned(etree.tostring(tree, encoding="utf-8")), strict=False)
                )
            if result := known.get(node):
                return result  # type: ignore[no-any-return]
        return scan("".join(node.itertext()), metre=options.metre, model=options.model)

    def function(answer: Callable[[Scansion], str]) -> Callable[..., str]:
        return lambda context, argument=None: answer(
            result_for(context, context.context_node if argument is None else argument)
        )

    namespace = etree.FunctionNamespace(XPATH_NAMESPACE)
    namespace.prefix = "scansion"
    for name, answer in _ANSWERS.items():
        namespace[name] = function(answer)
