"""Gather the text of a verse from its elements, with the place of every character in the source."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from tei_scansion.base.gaps import Gap, Unit
from tei_scansion.base.signs import FILLER as FILLER
from tei_scansion.tei.document import Document, Element
from tei_scansion.tei.entities import REFERENCE
from tei_scansion.tei.reading.elements import ROLES, Role, TextChoice, chosen, is_beside_the_line, role_of
from tei_scansion.tei.reading.gaps import extent_of, unit_of

_INDENTATION = re.compile(r"(?<![ \t])[ \t]*[\r\n][ \t\r\n]*|\A[ \t]+\Z")
_HYPHENS = "-\N{HYPHEN}\N{NON-BREAKING HYPHEN}\N{SOFT HYPHEN}¬⸗"
#: After a space, another hyphen or a final sigma it is a dash.
_HYPHENATED = re.compile(rf"[^\sς,.;·{re.escape(_HYPHENS)}][{_HYPHENS}][\s{FILLER}]*\Z")
_BRACKETS = "[]()<>{}⟨⟩⟦⟧†" + FILLER
#: These end the word before them, or belong to it.
_ENDS_A_WORD = re.compile("[\\s,.:;!?·\u0387\u037e…–—\"“”‘«»'’ʼ᾽´ʹ′`\u1ffd\u0300-\u036f]|᾿(?!\\w)")
_BLOCKS = frozenset({"p", "ab", "lg", "l", "sp", "div", "body", "front", "back", *(f"div{n}" for n in range(8))})


class Run(NamedTuple):
    """A stretch of the verse that stands in one piece in the source."""

    text: str
    start: int
    end: int  #: the same as *start* for a word boundary that only markup shows
    parent: Element
    whole: bool = False  #: a reference or an element that no tag may be put into


@dataclass(slots=True)
class LineText:
    """An ``l``, or the text after an ``lb``."""

    element: Element
    runs: list[Run] = field(default_factory=list)
    gaps: tuple[Gap, ...] = ()
    deleted: tuple[Element, ...] = ()  #: what was left out as ``del`` or ``surplus``
    added: tuple[Element, ...] = ()  #: what was read although it stands beside the line
    apps: tuple[Element, ...] = ()

    @property
    def text(self) -> str:
        return "".join([run.text for run in self.runs])


def read_line(document: Document, element: Element, choice: TextChoice) -> LineText:
    """Gather the text of an ``l``."""
    gatherer = _Gatherer(document, choice, LineText(element), split=False)
    gatherer.content(element)
    return gatherer.lines[0]


def read_between_breaks(document: Document, container: Element, choice: TextChoice) -> list[LineText]:
    """The verses in *container* that each start with an ``lb``; one before the first ``lb`` has its block's element."""
    gatherer = _Gatherer(document, choice, LineText(container), split=True)
    gatherer.content(container)
    with_breaks = {line.element.getparent() for line in gatherer.lines if line.element.tag == document.ns + "lb"}
    if with_breaks:  # a speech that only ends a verse has no lb of its own
        with_breaks.update(block for speech in container.iter(document.ns + "sp") for block in speech)
    return [
        line
        for line in gatherer.lines
        if line.element.tag == document.ns + "lb" or (line.element in with_breaks and line.text.strip())
    ]


def joins(element: Element) -> bool:
    """Whether a break stands inside a word."""
    return element.get("break") == "no" or (element.get("type") or "").lower() in ("worddiv", "inword")


class _Gatherer:
    def __init__(self, document: Document, choice: TextChoice, first: LineText, split: bool) -> None:
        self.document, self.choice, self.split = document, choice, split
        self.lines = [first]
        self.in_word = self.in_whole = 0
        self.boundary = False  # a word has ended: part it from the next letter
        self.after_gap = False
        self.joining = False  # a word goes on: pass over white space

    def content(self, element: Element) -> None:
        spans = self.document.spans
        _, at, end, _ = spans[element]
        for child in element:
            if child in spans:  # an entity is read from the source
                self._source(at, spans[child][0], element)
                self._element(child, element)
                at = spans[child][3]
        self._source(at, end, element)

    def _element(self, element: Element, parent: Element) -> None:
        name = self.document.local_name(element)
        role, line = role_of(element, name), self.lines[-1]
        if not name:
            return
        if self.split and name in _BLOCKS:
            self._block(element)
        elif is_beside_the_line(element, name) and not self._holds_verses(element):
            if element not in self.choice.forced:
                line.added += (element,)
                self.content(element)
        elif role is None or (role is Role.DELETED and self._is_restored(element, parent)):
            self.content(element)
        elif role is Role.DELETED:
            line.deleted += (element,)
        elif role is Role.CHOICE:
            line.apps += (element,) * (name == "app")
            for child in chosen(self.document, element, self.choice):
                if ROLES.get(self.document.local_name(child)) in (None, Role.LEFT_OUT):
                    self.content(child)
                else:
                    self._element(child, element)
        elif role is Role.WORD:
            self._word(element)
        elif role is Role.BREAK:
            self._break(element, name)
        elif role is Role.DIVIDER:
            self.boundary |= not (self.in_word or self.joining)
        elif role is Role.GAP:
            self._gap(unit_of(element), extent_of(element))
        elif role is Role.WHOLE:
            self._whole(element, parent)

    def _holds_verses(self, element: Element) -> bool:
        return self.split and next(element.iter(self.document.ns + "lb"), None) is not None

    def _is_restored(self, element: Element, parent: Element) -> bool:
        is_forced = element in self.choice.forced
        return is_forced or self._holds_verses(element) or self.document.local_name(parent) == "restore"

    def _block(self, element: Element) -> None:
        if self.lines[-1].text.strip() or self.document.local_name(self.lines[-1].element) != "lb":
            self.lines.append(LineText(element))
        self.content(element)
        if self.lines[-1].text.strip():
            self.lines.append(LineText(self.document.root))

    def _word(self, element: Element) -> None:
        part = element.get("part")
        if not self.in_word and part not in ("M", "F") and not self.joining:
            self.boundary = True
        self.in_word += 1
        self.content(element)
        self.in_word -= 1
        if not self.in_word and part not in ("I", "M") and not self.joining:
            self.boundary = True

    def _break(self, element: Element, name: str) -> None:
        runs = self.lines[-1].runs
        starts_verse = name == "lb" and self.split and not self.in_whole
        if joins(element) or (not starts_verse and self._is_hyphenated(element)):
            for index in reversed(range(len(runs))):
                text = runs[index].text
                kept = text.rstrip(" \t\r\n" + _HYPHENS + FILLER)
                runs[index] = runs[index]._replace(text=kept.ljust(len(text), FILLER))
                if kept:
                    break
            self.joining, self.boundary = True, False
        elif starts_verse:
            self.lines.append(LineText(element))
        elif (name == "lb" or element.get("break") == "yes") and not (self.in_word or self.joining):
            self.boundary = True

    def _is_hyphenated(self, element: Element) -> bool:
        if element.get("break") == "yes":
            return False
        end = "".join(run.text for run in self.lines[-1].runs[-9:])
        return "hyphen" in f"{element.get('rend')} {element.get('type')}" or bool(_HYPHENATED.search(end))

    def _gap(self, unit: Unit = "", extent: tuple[int, int] | None = None) -> None:
        text = self.lines[-1].text
        self.lines[-1].gaps += (Gap(len(text), unit, extent, not (self.boundary or text[-1:].isspace())),)
        self.boundary = self.after_gap = True

    def _whole(self, element: Element, parent: Element) -> None:
        runs = self.lines[-1].runs
        first = len(runs)
        self.in_whole += 1
        self.content(element)
        self.in_whole -= 1
        if len(runs) > first:
            start, _, _, end = self.document.spans[element]
            runs[first:] = [Run("".join(run.text for run in runs[first:]), start, end, parent, True)]

    def _source(self, at: int, end: int, parent: Element) -> None:
        source = self.document.source
        for match in REFERENCE.finditer(source, at, end):
            self._add(Run(source[at : match.start()], at, match.start(), parent))
            at = match.end()
            text = self.document.entities.text(match[1]) if match[1] else match[2]
            if text is not None:
                self._add(Run(text, match.start(), at, parent, True))
            elif (markup := self.document.entities.markup(match[1])) is None:
                self._gap()
            else:
                self._entity(markup, at, parent)
        self._add(Run(source[at:end], at, end, parent))

    def _entity(self, markup: str, at: int, parent: Element) -> None:
        """Wrapping it would give its elements another parent, so its text has no place of its own."""
        outer, runs = (self.document, self.split), self.lines[-1].runs
        first = len(runs)
        self.document, self.split = self.document.inside_entity(markup, parent), False
        self.content(self.document.root)
        self.document, self.split = outer
        runs[first:] = [Run(run.text, at, at, parent, True) for run in runs[first:]]

    def _add(self, run: Run) -> None:
        text = run.text
        if self.in_word:
            text = _INDENTATION.sub(lambda match: FILLER * len(match[0]), text)
        if self.joining:
            text = text.lstrip().rjust(len(text), FILLER)
        if not text:
            return
        runs = self.lines[-1].runs
        if first := text.lstrip(FILLER)[:1]:
            if self.after_gap and (gaps := self.lines[-1].gaps):
                self.lines[-1].gaps = (*gaps[:-1], gaps[-1]._replace(cuts_after=not first.isspace()))
            if self.boundary and (word := text.lstrip(_BRACKETS)):
                if runs and not _ENDS_A_WORD.match(word):
                    runs.append(Run(" ", run.start, run.start, run.parent))
                self.boundary = False
            self.joining = self.after_gap = False
        runs.append(run._replace(text=text))
