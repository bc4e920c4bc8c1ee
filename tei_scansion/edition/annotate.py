"""Write the scansion into an edition, and take it out again."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from os import PathLike
from typing import NamedTuple

from lxml import etree

from tei_scansion.base import files
from tei_scansion.edition.chunks import in_chunks
from tei_scansion.edition.edition import Edition, Line, read_edition
from tei_scansion.edition.inclusion import Inclusion, includes_others
from tei_scansion.edition.insertions import insertions, kept_markup, obstacles
from tei_scansion.edition.options import DEFAULTS, Options
from tei_scansion.edition.overwriting import write_result
from tei_scansion.edition.source import Source
from tei_scansion.edition.validation import check_result, missing_schema
from tei_scansion.metre.model import load_model
from tei_scansion.proofreading.boundaries import parts_words
from tei_scansion.tei.document import Document, Edit, Element, parse
from tei_scansion.tei.validation.schema import forbidden_declarations
from tei_scansion.tei.writing import header, markup_damage, notes, ownership, patterns
from tei_scansion.tei.writing.strip import without_anything


@dataclass(frozen=True)
class Annotated:
    """The result of :func:`annotate`."""

    data: bytes  #: the edition with its metre marked up
    counts: Counter[str]  #: lines by status
    notices: tuple[str, ...]  #: what the editor should know, though nothing went wrong
    used_overrides: frozenset[str]  #: the keys of ``Options.overrides`` that matched a line
    _edition: Callable[[], Edition] = field(repr=False, compare=False)
    missing_schema: str | None = None  #: the address of the edition's TEI schema, if it is not on this machine

    @cached_property
    def lines(self) -> list[Line]:
        """Every line of the edition with its scansion. The file is scanned again when this is first asked for."""
        return self._edition().lines


@dataclass(frozen=True)
class Stripped:
    """The result of :func:`strip`."""

    data: bytes
    notices: tuple[str, ...]  #: which of the editor's verdicts were dropped, and what was repaired


def annotate(
    data: bytes,
    options: Options = DEFAULTS,
    *,
    name: str = "<bytes>",
    jobs: int = 1,
    inclusion: Inclusion | None = None,
) -> Annotated:
    """Mark up the metre of a TEI file. Raises :class:`InvalidResultError` rather than return invalid markup.

    With *jobs* above 1, the poems of a large file are shared out among that many processes.
    *inclusion* is the file's part in a document that XInclude assembles.
    """
    # This reads and scans the file, and calls _markup on each chunk of it.
    source, found, summary = in_chunks(data, options, name, _markup, jobs)
    document = source.document
    kept = [edit for each in found for edit in each.kept]
    edits = [*kept, *(edit for each in found for edit in each.new)]
    notices = [*summary.notices(source), *(notice for each in found for notice in each.notices)]
    annotated, missing = data, None
    if edits or not source.refresh.given.is_bare or inclusion == "including":
        if edits and not inclusion and header.header_of(document) is None:
            notices.append(
                f"{name}: it has no teiHeader to declare the flags; "
                "if another file includes it, annotate their folder, and that file gets the declarations"
            )
        result, declarations = spliced(source, edits, inclusion)
        was_annotated = source.refresh.given.has_declarations
        del found, edits, source  # These are as large as the result, and validation needs the memory.
        notices += check_result(document, result, [*declarations, *kept], options, was_annotated=was_annotated)
        annotated, missing = document.encoding.encode(result), missing_schema(document, options.schema)
    edition = partial(read_edition, data, options, name)
    return Annotated(annotated, summary.counts, tuple(notices), frozenset(summary.used_overrides), edition, missing)


class _Markup(NamedTuple):
    """The markup for one chunk of an edition."""

    new: list[Edit]
    kept: list[Edit]  #: earlier markup that is put back; an error in it is an error of the input
    notices: list[str]  #: one for each verse that goes without its feet


def _markup(edition: Edition) -> _Markup:
    without_feet, source = obstacles(edition), edition.source
    notices = [f"{source.location(line)}: feet were left out: {cause}" for line, cause in without_feet.items()]
    return _Markup(insertions(edition, without_feet), kept_markup(edition), notices)


def spliced(source: Source, edits: list[Edit], inclusion: Inclusion | None = None) -> tuple[str, list[Edit]]:
    """Return the text of the edition with *edits* and our declarations, and the edits that made the declarations.

    If *inclusion* is not given, the file's part in an XInclude document is taken from its earlier markup.
    """
    document, given = source.document, source.refresh.given
    is_including = inclusion == "including" or (given.has_declarations and includes_others(document))
    if not (edits or is_including or ownership.our_elements(document)):
        declarations = []
    elif inclusion == "included" or given.is_declared_elsewhere:
        declarations = header.declared_elsewhere(document)
    else:
        options = source.options
        model, forbidden = load_model(options.model), forbidden_declarations(document, options.schema)
        feet = options.feet or any(' type="foot"' in text for _, _, text in edits)  # Kept lines may have them.
        declarations = header.declarations(document, options.notation, model.name, model.credit, forbidden, feet)
    return document.edited([*declarations, *source.without_stale_milestones(), *edits]), declarations


def annotate_file(
    path: str | PathLike[str],
    output: str | PathLike[str] | None = None,
    options: Options = DEFAULTS,
    *,
    jobs: int = 1,
    inclusion: Inclusion | None = None,
) -> Annotated:
    """Annotate a file, and write the result to *output* if it is given. That may be *path* itself."""
    data = files.read_bytes(path)
    result = annotate(data, options, name=files.display_name(path), jobs=jobs, inclusion=inclusion)
    if output is not None:
        write_result(output, result.data, path, data, use_cache=options.cache)
    return result


def annotate_tree(tree: "Element | etree._ElementTree", options: Options = DEFAULTS) -> "etree._ElementTree":
    """Return an annotated copy of an lxml tree or element."""
    data = annotate(etree.tostring(tree, encoding="utf-8", with_tail=False), options, name="<tree>").data
    return parse(data.decode(), "<tree>").getroottree()


def strip(data: bytes, *, name: str = "<bytes>") -> Stripped:
    """Return the file as it was before :func:`annotate`."""
    document = Document.from_bytes(data, name)
    ours = ownership.our_elements(document)
    damage = markup_damage.find(document, ours, parts_words)
    source = document.edited([*without_anything(document, ours), *damage.repairs])
    warnings = (f"{name}:{document.line_number(line)}: warning: {loss}" for line, loss in _losses(document, ours))
    return Stripped(document.encoding.encode(source), (*damage.notices(document), *warnings))


def _losses(document: Document, ours: dict[Element, list[Element]]) -> Iterator[tuple[Element, str]]:
    """Yield each line on which ``strip`` drops a verdict or a correction of the editor's, with a message."""
    noted = {line: note for note, line in notes.of_document(document)}
    for line, elements in ours.items():
        if "checked" not in ownership.tokens(line):
            if len(both := patterns.of_unchecked(line, elements)) > 1:
                yield line, f"dropping a correction by hand: the line and its feet say {' and '.join(sorted(both))}"
        elif attribute := ownership.our_attribute(line):
            yield line, f"dropping the editor's checked pattern {line.get(attribute)}"
        elif line in noted and (met := noted[line].get("met")):
            yield line, f"dropping the editor's checked pattern {met}"
        else:
            yield line, "dropping the editor's flag checked, and the feet; the line's other attributes stay"
