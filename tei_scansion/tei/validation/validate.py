"""Check the scansion markup against the project's own RELAX NG schema and Schematron rules."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple

from lxml import etree, isoschematron

from tei_scansion.base.resources import schema_path
from tei_scansion.tei.document import TEI, Document, Element, in_tei_namespace, line_starts, parse
from tei_scansion.tei.offsets import find_spans
from tei_scansion.tei.writing import ownership

_SVRL = "{http://purl.oclc.org/dsdl/svrl}"
#: Matches an ``l`` that holds no other ``l``, comment, instruction or CDATA section. It also matches those last
#: three, without any group, so that no line is found inside them.
_LINE = re.compile(
    r"""<(?:!--.*?-->|\?.*?\?>|!\[CDATA\[.*?\]\]>
    |(?P<name>(?:[\w.-]+:)?l)(?P<attributes>(?:\s+[^\s=<>]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*
    (?P<content>>[^<]*(?:<(?![!?]|/?(?P=name)[\s/>])[^<]*)*</(?P=name)\s*>))""",
    re.S | re.X,
)
_NUMBER_OR_ID = re.compile(r'\s(?:n|xml:id)="[^"]*"')
#: Matches a text between two tags that is surely not blank. One that starts with a reference may be blank.
_TEXT = re.compile(r">\s*[^<>&\s][^<>]*<")


class Problem(NamedTuple):
    """An error that validation found, and the line of the file on which it stands."""

    line: int
    message: str


def check_markup(document: Document, source: str) -> list[Problem]:
    """Return the errors in the scansion markup of *source*, which is the document's own or an edit of it."""
    source = document.self_contained(source)
    if not document.ns:  # The schemas are written for P5.
        source = in_tei_namespace(source)
    sample = _Sample(source)
    root = parse(sample.text, document.name)
    if not (failures := _failures(root)):
        return []
    spans, starts = find_spans(root, sample.text, document.name), line_starts(source)
    return sorted(
        Problem(bisect_right(starts, offset), message)
        for element, message in failures
        for offset in sample.offsets_in_source(spans[element][0])
    )


class _Part(NamedTuple):
    """A part of the source that is kept in the sample."""

    start: int  #: its offset in the sample
    occurrences: list[int]  #: its offset in the source, and the offsets of the lines that it stands for


class _Sample:
    """A source without the lines whose markup repeats that of an earlier line, tag for tag.

    No rule looks beyond one line and the header, or at more of a text than whether it is blank. So the sample has
    the same errors as the source. An epic shrinks to a few hundred lines, which saves more than half of its run.
    """

    def __init__(self, source: str) -> None:
        self._source = source
        self._parts: list[_Part] = []
        texts: list[str] = []
        length = 0
        for start, end, occurrences in self._kept():
            self._parts.append(_Part(length, occurrences))
            texts.append(source[start:end])
            length += end - start
        self.text = "".join(texts)

    def _kept(self) -> Iterator[tuple[int, int, list[int]]]:
        """Yield the start and end of each part to keep, and a list of its occurrences that later lines add to."""
        kinds: dict[tuple[str, str], list[int]] = {}
        done = 0
        for line in _LINE.finditer(self._source):
            if not line["name"]:
                continue
            start, end = line.span()
            if self._source[done:start].strip():
                yield done, start, [done]
            kind = _NUMBER_OR_ID.sub("", line["attributes"]), _TEXT.sub(">x<", line["content"])
            occurrences = kinds.setdefault(kind, [])
            occurrences.append(start)
            if len(occurrences) == 1:
                yield start, end, occurrences
            done = end
        yield done, len(self._source), [done]

    def offsets_in_source(self, tag: int) -> Iterator[int]:
        """Yield the offset in the source of each tag for which the one at offset *tag* of the sample stands."""
        part = self._parts[bisect_right(self._parts, tag, key=attrgetter("start")) - 1]
        if len(part.occurrences) == 1:
            yield part.occurrences[0] + tag - part.start
            return
        tags_before = self.text.count("<", part.start, tag)
        for offset in part.occurrences:
            for _ in range(tags_before):
                offset = self._source.index("<", offset + 1)
            yield offset


@cache
def _schemas() -> tuple[etree.RelaxNG, etree.XSLT]:
    failures_only: dict[str, Any] = {"generate-fired-rule": "'false'"}
    rules = isoschematron.iso_svrl_for_xslt1(etree.parse(schema_path("tei-scansion.sch")), **failures_only)
    return etree.RelaxNG(etree.parse(schema_path("tei-scansion.rng"))), etree.XSLT(rules)


def _failures(root: Element) -> list[tuple[Element, str]]:
    """Return each element that breaks a Schematron rule or the grammar, with the message for it."""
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
