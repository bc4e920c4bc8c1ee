"""Check the scansion markup against the project's own RELAX NG schema and Schematron rules."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from lxml import etree, isoschematron

from tei_scansion.base.errors import InputError
from tei_scansion.base.resources import schema_path
from tei_scansion.tei.document import TEI, Document, Element, in_tei_namespace, parse
from tei_scansion.tei.writing import ownership

_BLOCK = 50_000
_SVRL = "{http://purl.oclc.org/dsdl/svrl}"
#: Text that is not blank. Text with a reference in it is left for the parser to judge.
_TEXT = re.compile(r">\s*[^<&\s][^<&]*")
_ASIDE = r"!--.*?-->|\?(?!tei-scansion declarations).*?\?>|!\[CDATA\[.*?\]\]>"
_LINE_START_TAG = re.compile(r"<((?:[\w.-]+:)?l)[\s>]")
_LINE_NUMBER = re.compile(r'<l n="[^"<>&]*"')
#: A line of six feet whose every tag follows from its attributes. Most lines of an epic are such.
_SIX_FEET = r'l n="[^"<>&]*"( met="{}" ana="[^"<>&]*">){}</l>\s*'.format(
    r"\|".join(['([^"|<>&]+)'] * 6),
    "".join(rf'<seg type="foot" n="{n}" met="\{n + 1}">[^<&\s][^<&]*</seg>' for n in range(1, 7)),
)
_SIX_FEET_OR_ASIDE = re.compile(f"<(?:{_SIX_FEET}|{_ASIDE})", re.S)


class Problem(NamedTuple):
    line: int
    message: str


@cache
def _schemas() -> tuple[etree.RelaxNG, etree.XSLT]:
    failures_only: dict[str, Any] = {"generate-fired-rule": "'false'"}
    rules = isoschematron.iso_svrl_for_xslt1(etree.parse(schema_path("tei-scansion.sch")), **failures_only)
    return etree.RelaxNG(etree.parse(schema_path("tei-scansion.rng"))), etree.XSLT(rules)


def check_markup(document: Document, source: str) -> list[Problem]:
    """What is wrong with the scansion markup in *source*, which is the document's own or an edit of it."""
    source = document.self_contained(source)
    if not document.ns:  # the schemas speak of P5
        source = in_tei_namespace(source)
    try:
        if not _problems(parse(_one_line_of_each_kind(source), document.name)):
            return []
    except InputError:
        pass
    whole = Document(source, document.name, document.encoding)
    return sorted(Problem(whole.line_number(element), message) for element, message in _problems(whole.root))


def _one_line_of_each_kind(source: str) -> str:
    """The document without the lines whose markup repeats an earlier line's, tag for tag.

    No rule looks beyond one line and the header, or at more of the text than whether it is blank, so this
    is valid exactly if the whole is. An epic shrinks to a few hundred lines.
    """
    source = _thinned(source)
    first = _LINE_START_TAG.search(source)
    if first is None:
        return source
    bare_tag, open_tag, end_tag = f"<{first[1]}>", f"<{first[1]} ", f"</{first[1]}>"
    kept = []
    repeatable: set[str] = set()
    for chunk in _skeletons(source, end_tag):
        before, tag, rest = chunk.rpartition(open_tag)
        kept.append(before if tag and rest in repeatable else chunk + end_tag)
        if tag and bare_tag not in rest:
            repeatable.add(rest)
    return "".join(kept) + source[source.rfind(end_tag) + len(end_tag) if kept else 0 :]


def _thinned(source: str) -> str:
    """Without comments and their like, and with only the first of the plain lines that have the same attributes."""
    firsts: dict[str, re.Match[str]] = {}

    def left(match: re.Match[str]) -> str:
        if attributes := match[1]:
            return match[0] if firsts.setdefault(attributes, match) is match else ""
        return "text" if match[0].startswith("<![") else ""

    return _SIX_FEET_OR_ASIDE.sub(left, source)


def _skeletons(source: str, end_tag: str) -> Iterator[str]:
    """What stands before each *end_tag*, without line numbers and with an x for each text. A block at a time."""
    start, last = 0, source.rfind(end_tag)
    while start <= last:
        end = source.find(end_tag, min(start + _BLOCK, last))
        yield from _LINE_NUMBER.sub("<l", _TEXT.sub(">x", source[start:end])).split(end_tag)
        start = end + len(end_tag)


def _problems(root: Element) -> list[tuple[Element, str]]:
    grammar, rules = _schemas()
    tree = root.getroottree()
    found = []
    for failure in rules(tree).getroot().iter(_SVRL + "failed-assert"):
        place = tree.xpath(failure.get("location", "/*"))
        found.append((place[0] if place else root, " ".join(failure.findtext(_SVRL + "text", "").split())))
    blamed = {line for element, _ in found for line in (element, *element.iterancestors())}
    # libxml2 cannot say where a choice of patterns failed, so it is given one line at a time.
    for line in root.iter(f"{{{TEI}}}l", f"{{{TEI}}}lb"):
        if ownership.tokens(line) and line not in blamed and not grammar.validate(line):
            found.append((line, "the line's flags, pattern or segments do not have the form of tei-scansion.rng"))
    return found


def new_problems(before: list[Problem], after: list[Problem], header: range) -> list[Problem]:
    """Those of *after* that the input did not have. *header* is the lines that were inserted.

    A fault of the input may be worded differently once feet stand beside it, so its line excuses it too.
    """

    def gist(problem: Problem) -> str:
        return problem.message.partition(";")[0]

    lines, unmatched = {problem.line for problem in before}, Counter(map(gist, before))
    found = []
    for problem in after:
        line = problem.line - len(header) if problem.line >= header.stop else min(problem.line, header.start - 1)
        if line not in lines:
            unmatched[gist(problem)] -= 1
            found += [problem] * (unmatched[gist(problem)] < 0)
    return found
