"""The rows of a table of scanned verses, or of one of Chamberlain's pages, as they stand."""

import re
from collections.abc import Iterator, Sequence
from html.parser import HTMLParser
from typing import NamedTuple

from tei_scansion.base.decoding import LINE_END
from tei_scansion.base.errors import InputError
from tei_scansion.base.signs import ANCEPS, LONG, SHORT

_WEIGHTS = {"long": LONG, "short": SHORT, "anceps": ANCEPS}


class Row(NamedTuple):
    place: str  #: file and line, for a message
    id: str
    metre: str
    text: str
    met: str
    syllables: str


def table_rows(text: str, name: str) -> Iterator[Row]:
    for line, row in _named_cells(text, name, ("text", "met")):
        yield Row(f"{name}:{line}", row.get("id") or str(line), *(row.get(column, "") for column in Row._fields[2:]))


def columns(text: str, name: str, wanted: Sequence[str]) -> list[list[str]]:
    """These columns of any table, row by row."""
    return [[row.get(column, "") for column in wanted] for _, row in _named_cells(text, name, wanted)]


def _named_cells(text: str, name: str, needed: Sequence[str]) -> Iterator[tuple[int, dict[str, str]]]:
    """The rows below the line that names the *needed* columns, each with its line."""
    text = LINE_END.sub("\n", text)
    for separator in "\t,;":
        records = _records(text, separator)
        headers = ([cell.lower() for cell in cells] for _, cells in records)
        if names := next((header for header in headers if set(needed) <= set(header)), None):
            break
    else:
        raise InputError(f"{name}:1: the first line must name the tab-separated columns {' and '.join(needed)}")
    body = [(line, cells) for line, cells in records if any(cells)]
    if all(len(cells) == len(names) + 1 and cells[0].isdigit() for _, cells in body) and text.startswith('"'):
        names.insert(0, "")  # R numbers the rows in a column without a heading
    return ((line, dict(zip(names, cells, strict=False))) for line, cells in body)


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """The cells of each row, with the line on which it starts.

    ``csv`` must be told whether cells are quoted, and an unquoted verse may open a speech that closes rows later.
    Here a cell is quoted if the marks enclose all of it, and not both a tab and a line break.
    """
    cell = re.compile(rf'(?:"((?:""|\\"|[^"\t])*|(?:""|[^"\n])*)"|([^{separator}\n]*))({separator}|\n|\Z)')
    line, cells = 1, []
    for quoted, plain, end in cell.findall(text):
        cells.append(re.sub(r'["\\]"', '"', quoted) if quoted else "" if plain == "NA" else plain)  # R's empty cell
        if end != separator:
            yield line, [" ".join(cell.split()) for cell in cells]
            line, cells = line + 1 + "".join(cells).count("\n"), []


def page_rows(text: str, name: str, page: str) -> list[Row]:
    """The lines of a page from hypotactic.com. An id is the page and the position on it."""
    parser = _Page()
    parser.feed(text)
    parser.close()
    rows = []
    for number, line in enumerate(parser.lines, 1):
        verse, syllables = " ".join("".join(line.text).split()), "|".join(map(str.strip, line.syllables))
        rows.append(
            Row(f"{name}: verse {number}", f"{page}:{number}", line.metre, verse, "".join(line.marks), syllables)
        )
    return rows


class _Line(NamedTuple):
    metre: str
    text: list[str]
    marks: list[str]
    syllables: list[str]


class _Page(HTMLParser):
    """A ``div`` of class ``line`` holds a ``span`` for each word, and that one for each syllable."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[_Line] = []
        self._open: list[list[str]] = []  #: the classes of each div and span that is open

    def _inside(self, kind: str) -> bool:
        return any(kind in classes for classes in self._open)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag not in ("div", "span"):
            return
        attributes = dict(attrs)
        classes = (attributes.get("class") or "").split()
        if "line" in classes:
            named = (kind for kind in classes if kind.endswith("meter"))
            self.lines.append(_Line(attributes.get("data-metre") or next(named, ""), [], [], []))
        elif self._inside("line"):
            line = self.lines[-1]
            if "word" in classes:
                line.text.append(" ")
            elif "syll" in classes and (mark := next((_WEIGHTS[kind] for kind in classes if kind in _WEIGHTS), None)):
                line.marks.append(mark)
                line.syllables.append("")
        self._open.append(classes)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("div", "span") and self._open:
            self._open.pop()

    def handle_data(self, data: str) -> None:
        if not self._inside("line"):
            return
        line = self.lines[-1]
        if self._inside("syll") and line.syllables:
            line.syllables[-1] += data
        if self._inside("syll") or self._inside("word") or data.isspace():
            line.text.append(data)
