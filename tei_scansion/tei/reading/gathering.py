"""Walk through the elements of a line or a block, and gather its text by the table in ``elements``."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from tei_scansion.base.gaps import Gap
from tei_scansion.tei.document import XINCLUDE, Document, Element
from tei_scansion.tei.entities import REFERENCE
from tei_scansion.tei.reading import elements, glyphs
from tei_scansion.tei.reading.builder import LineBuilder, WordBreak
from tei_scansion.tei.reading.elements import Role, joins
from tei_scansion.tei.reading.gaps import read_gap
from tei_scansion.tei.reading.setting import DIVISIONS
from tei_scansion.tei.reading.spans import MarkedSpans
from tei_scansion.tei.reading.targets import BrokenPointerError, Targets
from tei_scansion.tei.reading.text import UNWRITTEN_NUMERAL, Language, LineText, Run
from tei_scansion.tei.reading.variants import TextChoice, chosen, is_lost, variants_of

_EXAMPLE = "{http://www.tei-c.org/ns/Examples}egXML"
#: The most pointers that are followed for one line. Copies of copies could otherwise double without end.
_MOST_POINTERS = 100


@dataclass(frozen=True)
class GatheringContext:
    """The facts about a document that are needed to gather any of its lines."""

    document: Document
    choice: TextChoice
    language: Language
    targets: Targets
    spans: MarkedSpans
    #: The names of the elements met so far that are not in the table of elements.
    unknown: set[str] = field(default_factory=set)


def gather(context: GatheringContext, element: Element) -> LineText:
    """Return the text of *element*, which is an ``l`` or any block, as one line."""
    gatherer = _Gatherer(context, element, split=False)
    if why := context.spans.broken.get(element):
        gatherer.builder.line.doubts = (why,)
    gatherer.content(element)
    return gatherer.builder.finished(context.language)


def gather_between_breaks(context: GatheringContext, container: Element) -> list[LineText]:
    """Return the verses in *container* that each start with an ``lb``.

    A verse before the first ``lb`` of a block has that block as its element.
    """
    gatherer = _Gatherer(context, container, split=True)
    gatherer.content(container)
    lines = [builder.finished(context.language) for builder in gatherer.builders]
    ns = context.document.ns
    with_breaks = {line.element.getparent() for line in lines if line.element.tag == ns + "lb"}
    if with_breaks:  # a speech that only ends a verse has no lb of its own
        with_breaks.update(block for speech in container.iter(ns + "sp") for block in speech)
    return [
        line for line in lines if line.element.tag == ns + "lb" or (line.element in with_breaks and line.text.strip())
    ]


class _Gatherer:
    """One walk through an element and all that it holds or points to.

    ``content`` is the way in. It hands each child to ``_element``, which chooses a method by the child's role, and
    the text between the children to ``_source``. With *split*, each ``lb`` and each block starts a new line. Otherwise
    all text goes into one.
    """

    def __init__(self, context: GatheringContext, element: Element, split: bool) -> None:
        self.context, self.split = context, split
        self.document = context.document  # inside an entity, that entity as a document
        self.builder = LineBuilder(element)
        self.builders = [self.builder]
        self.in_word = self.in_whole = 0
        self.brackets = ""  # inside ``supplied``, the brackets in which it is printed
        self.borrowing: list[Element] = []  # the targets of the pointers that are being followed
        self.pointers_followed = 0

    # Elements

    def content(self, element: Element) -> None:
        """Gather what stands inside *element*, or inside the element of which it is a copy."""
        if attribute := _copy_attribute(element):
            self._follow(element, attribute)
            return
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
        if not name:  # a comment or a processing instruction
            return
        if why := self.context.spans.broken.get(element):
            self.builder.add_doubt(why)
        role = self._role(element, name)
        if self.split and (role is Role.BLOCK or name == "l"):
            self._block(element, name)
            return
        match role:
            case Role.TEXT:
                self._text(element, name)
            case Role.WHOLE:
                with self._as_one_run(element, parent):
                    self.content(element)
                if elements.is_empty(element):
                    self._end_word(WordBreak.POSSIBLE)
            case Role.WORD:
                self._word(element)
            case Role.BLOCK:
                self._end_word(WordBreak.CERTAIN)
                self.content(element)
                self._end_word(WordBreak.CERTAIN)
            case Role.LEFT_OUT:
                self._end_word(WordBreak.POSSIBLE)
            case Role.DIVIDER:
                self._end_word(WordBreak.LIKELY)
                if name == "l" and any(map(str.isalpha, self.builder.line.text)):
                    self.builder.add_doubt("another <l> stands inside the line, and was not read")
            case Role.BREAK:
                self._break(element, name)
            case Role.DELETED:
                self._deletion(element)
            case Role.GAP:
                self._gap(read_gap(element), element)
            case Role.CHOICE:
                self._choice(element, name)
            case Role.POINTER:
                self._pointer(element, name, parent)
            case None:
                self._unknown(element)

    def _role(self, element: Element, name: str) -> Role | None:
        """Return the role from the table, unless a pointer cancels the element or prefers an alternative to it."""
        role = elements.role_of(element, name)
        if role is Role.DELETED and self._is_restored(element):
            return Role.TEXT
        if role in (Role.TEXT, Role.WORD, Role.WHOLE):
            spans, places = self.context.spans, self.context.document.spans
            rivals = self.context.targets.all(element, "exclude")
            follows_rival = element in places and any(places[rival] < places[element] for rival in rivals)
            if follows_rival or element in spans.excluded or (name == "add" and element in spans.undone):
                return Role.DELETED
        return Role.LEFT_OUT if name == _EXAMPLE else role

    def _unknown(self, element: Element) -> None:
        if element.tag == XINCLUDE:
            error = BrokenPointerError(element, "href", "points into another file, which is not read")
            self.builder.add_doubt(str(error))
            return
        self.context.unknown.add(":".join(filter(None, [element.prefix, elements.bare_name(element)])))
        self.content(element)

    def _text(self, element: Element, name: str) -> None:
        if name in ("num", "ref", "hi", "seg") and self._is_left_out_as_mark(element, name):
            self._end_word(WordBreak.POSSIBLE)
        elif name == "add" and elements.is_beside_the_line(element) and not self._holds_verses(element):
            if self._is_read_if_it_fits(element):
                self.content(element)
        elif name == "supplied":
            outer, self.brackets = self.brackets, "⟨⟩" if element.get("reason") == "omitted" else "[]"
            self.content(element)
            self.brackets = outer
        else:
            self.content(element)

    def _is_read_if_it_fits(self, element: Element) -> bool:
        """Whether *element* is read on this pass. It is noted, so that the verse can be tried without it."""
        if element in self.context.choice.forced:
            self._end_word(WordBreak.POSSIBLE)
            return False
        if element not in self.builder.line.added:
            self.builder.line.added += (element,)
        return True

    def _is_left_out_as_mark(self, element: Element, name: str) -> bool:
        """Whether *element* holds a numeral or the mark of a footnote, and no word of the verse."""
        is_certain = name == "num" or elements.may_be_footnote_mark(element, name)
        if not (is_certain or elements.is_raised(element)):
            return False
        text, before = "".join(map(str, element.itertext())).strip(), self.builder.line.text
        language = self.context.language
        if not language.is_mark(text):
            return False
        if name == "num" and element.get("value") and any(map(str.isalpha, before)):
            self.builder.doubt_if_letters_follow = f"the numeral {text} {UNWRITTEN_NUMERAL}"
        # Scribes also raise the last letter of a word, so the metre decides unless that word is plainly complete.
        return is_certain or bool(language.word_ends_between(before, text)) or not self._is_read_if_it_fits(element)

    def _word(self, element: Element) -> None:
        part = element.get("part")
        if part not in ("M", "F"):
            self._end_word(WordBreak.CERTAIN)
        self.in_word += 1
        self.content(element)
        self.in_word -= 1
        if part not in ("I", "M"):
            self._end_word(WordBreak.CERTAIN)

    def _end_word(self, certainty: WordBreak) -> None:
        if not self.in_word:
            self.builder.end_word(certainty)

    @contextmanager
    def _as_one_run(self, element: Element, parent: Element) -> Iterator[None]:
        """Merge the runs that are gathered meanwhile into one, which has the place of the whole *element*."""
        runs = self.builder.line.runs
        first = len(runs)
        self.in_whole += 1
        yield
        self.in_whole -= 1
        if inner := runs[first:]:
            start, _, _, end = self.document.spans[element]
            text, is_borrowed = "".join(run.text for run in inner), any(run.borrowed for run in inner)
            runs[first:] = [Run(text, start, end, parent, True, is_borrowed)]

    # Lines and blocks

    def _start_line(self, element: Element) -> None:
        self.builder = LineBuilder(element)
        self.builders.append(self.builder)
        self.pointers_followed = 0

    def _block(self, element: Element, name: str) -> None:
        """Gather a block, and end the verse with it.

        An ``lb`` with nothing after it starts the first verse of the next block, if that is in the same division.
        """
        if not self._awaits_verse():
            self._start_line(element)
        self.content(element)
        if name in DIVISIONS or not self._awaits_verse():
            self._start_line(self.document.root)

    def _awaits_verse(self) -> bool:
        return self.document.local_name(self.builder.line.element) == "lb" and self.builder.is_blank

    def _holds_verses(self, element: Element) -> bool:
        return self.split and next(element.iter(self.document.ns + "lb"), None) is not None

    def _break(self, element: Element, name: str) -> None:
        starts_verse = name == "lb" and self.split and not self.in_whole
        is_between_words = element.get("break") == "yes"
        is_hyphenated = "hyphen" in f"{element.get('rend')} {element.get('type')}" or self.builder.ends_in_hyphen
        if joins(element) or (is_hyphenated and not (starts_verse or is_between_words)):
            self.builder.join()
        elif starts_verse:
            self._start_line(element)
        elif is_between_words:
            self._end_word(WordBreak.CERTAIN)
        else:
            self._end_word(WordBreak.LIKELY if name == "lb" else WordBreak.POSSIBLE)

    # Deletions and alternatives

    def _is_restored(self, deletion: Element) -> bool:
        """Whether an ``undo``, or a ``restore`` round it, cancels *deletion*."""
        nearest = next(deletion.iterancestors("{*}restore", "{*}del"), None)
        is_in_restore = nearest is not None and self.document.local_name(nearest) == "restore"
        is_undone = not self.context.spans.undone.isdisjoint([deletion, deletion.getparent()])  # or its ``subst``
        return is_undone or (is_in_restore and self.document.local_name(deletion) in ("del", "mod"))

    def _deletion(self, element: Element) -> None:
        if element in self.context.choice.forced or self._holds_verses(element):
            self.content(element)
            return
        self.builder.line.deleted += (element,)
        self._end_word(WordBreak.POSSIBLE)
        for restore in _restored_inside(element):
            self.content(restore)
            self._end_word(WordBreak.POSSIBLE)

    def _choice(self, element: Element, name: str) -> None:
        if attribute := _copy_attribute(element):
            self._follow(element, attribute)
            return
        if name == "app":
            self.builder.line.apps += (element,)
            self._variant(element)
            return
        if name == "choice":
            children = chosen(self.document, element, self.context.choice)
        elif name == "subst":
            children = self._substituted(element)
        else:  # ``ruby`` and ``ellipsis`` hold their text beside a gloss or a sign
            children = [child for child in element if self.document.local_name(child) in ("rb", "supplied")]
        for child in children:
            if self.document.local_name(child) in ("add", "am"):
                self.content(child)
            else:
                self._element(child, element)

    def _substituted(self, subst: Element) -> list[Element]:
        """Return the children of *subst* that are read: what was added, unless the deleted text was restored."""
        name = self.document.local_name
        deletions = [child for child in subst if name(child) in ("del", "surplus")]
        restored = [each for each in deletions if self._is_restored(each) or _restored_inside(each)]
        if restored:
            return [child for child in subst if child in restored or name(child) not in ("add", "del", "surplus")]
        return [child for child in subst if child not in deletions]

    def _variant(self, app: Element) -> None:
        choice = self.context.choice
        found = chosen(self.document, app, choice)
        # A lone ``rdg`` may be the text, or it may be what one witness adds to the text.
        is_lone = [self.document.local_name(each) for each in variants_of(self.document, app)] == ["rdg"]
        if not found or (is_lone and not choice.witness and not self._is_read_if_it_fits(app)):
            self._end_word(WordBreak.POSSIBLE)
        elif is_lost(found[0]):
            self._gap(Gap(0), app)
        else:
            self.content(found[0])

    # Pointers

    def _pointer(self, element: Element, name: str, parent: Element) -> None:
        with self._as_one_run(element, parent):
            if name in ("g", "c", "pc") and not _copy_attribute(element):
                self._glyph(element)
            elif element.get("target") and elements.is_empty(element):
                self._follow(element, "target")
            elif elements.is_empty(element) and not _copy_attribute(element):
                self.builder.add_doubt(f"<{name}/> does not say which word it stands for")
            else:
                self.content(element)

    def _glyph(self, glyph: Element) -> None:
        at = self.document.spans[glyph][0]
        if not self._is_in_the_text(at):
            return
        declaration, mapped, why = None, [], ""
        try:
            declaration = self._target(glyph, "ref")
        except BrokenPointerError as error:
            why = str(error) if glyph.get("ref") else ""
        else:
            for mapping in glyphs.mappings(declaration, self.context.choice.side):
                mapped.append(self._text_of(mapping, self.context.document, declaration))
        own = self._text_of(glyph, self.document, glyph)
        text = glyphs.text_of_glyph(glyph, own, declaration, mapped, self.context.language.is_greek)
        if text is None:
            said = "".join(f' {key}="{glyph.get(key)}"' for key in ("ref", "type") if glyph.get(key))
            self.builder.add_doubt(why or f"nothing says which letters <g{said}> stands for")
        elif not text:
            self._end_word(WordBreak.LIKELY)
        elif text == own.strip():
            self.content(glyph)
        else:
            self._add(Run(text, at, at, glyph, True, True))
            if text == "’":
                self._end_word(WordBreak.POSSIBLE)

    def _text_of(self, element: Element, document: Document, target: Element) -> str:
        """Return the text of *element*, which is *target* or a part of it, without adding it to the line."""
        inner = _Gatherer(self.context, element, split=False)
        inner.document, inner.borrowing = document, [*self.borrowing, target]
        inner.pointers_followed = self.pointers_followed
        inner.content(element)
        self.pointers_followed = inner.pointers_followed
        for why in inner.builder.line.doubts:
            self.builder.add_doubt(why)
        return inner.builder.line.text

    def _target(self, element: Element, attribute: str) -> Element:
        """Return the element that *attribute* points to, or raise :class:`BrokenPointerError`."""
        target = self.context.targets.one(element, attribute)
        if target in self.borrowing or target is element:
            raise BrokenPointerError(element, attribute, "leads back to itself")
        self.pointers_followed += 1
        if self.pointers_followed > _MOST_POINTERS:
            raise BrokenPointerError(element, attribute, f"is one of more than {_MOST_POINTERS} pointers in the line")
        return target

    def _follow(self, element: Element, attribute: str) -> None:
        """Gather, in the place of *element*, the text of the element that *attribute* points to."""
        at = self.document.spans[element][1]
        if not self._is_in_the_text(at):
            return
        try:
            target = self._target(element, attribute)
            if target in element.iterancestors():
                raise BrokenPointerError(element, attribute, "leads back to itself")
        except BrokenPointerError as error:
            self.builder.add_doubt(str(error))
            return
        line = self.builder.line
        before = len(line.runs), line.gaps, line.deleted, line.doubts
        self._borrow(self.context.document, target, at, element)
        if before == (len(line.runs), line.gaps, line.deleted, line.doubts) and not element.get("wit"):
            self.builder.add_doubt(str(BrokenPointerError(element, attribute, "points to an element without text")))

    def _borrow(self, document: Document, element: Element, at: int, parent: Element) -> None:
        """Gather the content of *element*, which stands elsewhere, as text without a place at offset *at*."""
        outer, runs = (self.document, self.split), self.builder.line.runs
        first = len(runs)
        self.document, self.split = document, False
        self.borrowing.append(element)
        is_entity = element is document.root
        if not is_entity and self._role(element, document.local_name(element)) in (Role.CHOICE, Role.POINTER, Role.GAP):
            self._element(element, parent)
        else:
            self.content(element)
        self.borrowing.pop()
        self.document, self.split = outer
        runs[first:] = [Run(run.text, at, at, parent, True, True) for run in runs[first:]]

    # Text

    def _is_in_the_text(self, at: int) -> bool:
        """Whether what stands at offset *at* is read. If a marked span leaves it out, the line records that."""
        spans = self.context.spans.at(at)
        if not spans or self.document is not self.context.document:
            return True
        if self.borrowing:  # a span round the original does not hold for its copy
            start, _, _, end = self.document.spans.get(self.borrowing[-1], (0, 0, 0, 0))
            spans = [span for span in spans if start <= span.start < end]
        if any(span.kind == "lacking" for span in spans):
            self.builder.add_lack()
            return False
        for span in spans:
            if span.kind == "replaced" or (span.kind == "added" and not self._is_read_if_it_fits(span.element)):
                return False
            if span.kind == "deleted" and span.element not in self.context.choice.forced:
                if span.element not in self.builder.line.deleted:
                    self.builder.line.deleted += (span.element,)
                self._end_word(WordBreak.POSSIBLE)
                return False
        return True

    def _gap(self, gap: Gap, element: Element) -> None:
        if self._is_in_the_text(self.document.spans[element][0]):
            self.builder.add_gap(gap, None if self.borrowing else element)

    def _source(self, at: int, end: int, parent: Element) -> None:
        """Gather the stretch of the source from *at* to *end*, which holds no tag."""
        variant = self.context.spans.replacements.get(at) if self.document is self.context.document else None
        if variant is not None and variant not in self.borrowing:
            self._end_word(WordBreak.POSSIBLE)
            self._borrow(self.document, variant, at, parent)
            self._end_word(WordBreak.POSSIBLE)
        if not self._is_in_the_text(at):
            return
        source, entities = self.document.source, self.document.entities
        for match in REFERENCE.finditer(source, at, end):
            self._add(Run(source[at : match.start()], at, match.start(), parent))
            at = match.end()
            text = entities.text(match[1]) if match[1] else match[2]
            if text is not None:
                self._add(Run(text, match.start(), at, parent, True))
            elif (markup := entities.markup(match[1])) is None:
                self.builder.add_gap(Gap(0))
            else:  # wrapping the entity would give its elements another parent, so its text has no place
                entity = self.document.inside_entity(markup, parent)
                self._borrow(entity, entity.root, at, parent)
        self._add(Run(source[at:end], at, end, parent))

    def _add(self, run: Run) -> None:
        if run.text:
            self.builder.add(run, in_word=self.in_word > 0, brackets=self.brackets)


def _copy_attribute(element: Element) -> str | None:
    """Return ``copyOf`` or ``sameAs`` if *element* takes its content from another. Text of its own comes first."""
    attribute = "copyOf" if element.get("copyOf") is not None else "sameAs" if element.get("sameAs") else None
    if attribute and not any(map(str.isalpha, "".join(map(str, element.itertext())))):
        return attribute
    return None


def _restored_inside(deletion: Element) -> list[Element]:
    """Return each ``restore`` that cancels a part of *deletion*. One that holds a ``del`` cancels only that."""
    return [
        restore
        for restore in deletion.iter("{*}restore")
        if next(restore.iterancestors("{*}del", "{*}restore", "{*}note"), deletion) is deletion
        and restore.find(".//{*}del") is None
    ]
