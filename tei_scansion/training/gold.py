"""Read scanned verses: a table, or pages as Chamberlain publishes them."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import PurePath

from tei_scansion.base.errors import InputError
from tei_scansion.greek.letters import VOWELS, read_word
from tei_scansion.greek.words import WORD
from tei_scansion.metre.notation import read_pattern
from tei_scansion.training.rows import Row, page_rows, table_rows

#: The part of Chamberlain's scansions in which errors are rare.
TRUSTED = ("iliad", "odyssey", "qsmyrnaeus", "dionysiaca")

#: With these labels, marks that fit no metre are a mistake. With any other they are a metre that is not known here.
_DACTYLIC = ("", "hexameter", "pentameter")

Warn = Callable[[str], object]


@dataclass(frozen=True)
class GoldVerse:
    id: str
    text: str
    met: str | None  #: ``None`` for a verse in a metre that the scanner does not know
    syllables: tuple[str, ...]  #: may be empty
    metre: str = ""  #: the label as it is written, such as ``ia6``

    @property
    def book(self) -> str:
        """The id without the line."""
        return self.id.partition(":")[0]

    @property
    def work(self) -> str:
        """The id without book and line."""
        return re.sub(r"[\d\W_]*(:.*)?$", "", self.id) or "verses"


def read_gold(text: str, name: str, warn: Warn = lambda _: None) -> list[GoldVerse]:
    """The verses of a page, or of a table with ``text`` and ``met`` and perhaps ``id``, ``metre``, ``syllables``.

    *warn* is told of each row that is left out.
    """
    if text.lstrip().startswith("<"):
        return _some(list(read_page(text, name, warn)), name)
    verses = []
    for row in _whole(table_rows(text, name), warn):
        verse = _verse(row)
        if _is_mistaken(verse):
            raise InputError(f"{row.place}: {row.met!r} is no hexameter or pentameter, nor any other known metre")
        verses.append(verse)
    return _some(verses, name)


def read_page(text: str, name: str, warn: Warn) -> Iterator[GoldVerse]:
    """A table is the user's to mend. A page is another's work, so its mistakes are only left out."""
    rows = page_rows(text, name, PurePath(name).stem.removeprefix("page-"))
    if not rows:
        warn(f"{name}: the page has no scanned verse")
    for row in _whole(rows, warn):
        verse = _verse(row)
        if _is_mistaken(verse):
            warn(f"{row.place}: left out, since {row.met} is no {row.metre or 'known metre'}")
        else:
            yield verse


def _whole(rows: Iterable[Row], warn: Warn) -> Iterator[Row]:
    for row in rows:
        if row.text and row.met:
            yield row
        else:
            warn(f"{row.place}: left out, since it has no {'met' if row.text else 'text'}")


def _verse(row: Row) -> GoldVerse:
    syllables = tuple(row.syllables.split("|")) if row.syllables else ()
    return GoldVerse(row.id, row.text, read_pattern(row.met), syllables, row.metre)


def _is_mistaken(verse: GoldVerse) -> bool:
    return verse.met is None and verse.metre.lower() in _DACTYLIC


def _some(verses: list[GoldVerse], name: str) -> list[GoldVerse]:
    if not verses:
        raise InputError(f"{name}: no scanned verse in the file")
    return verses


@lru_cache(maxsize=200_000)
def letters_of(text: str) -> str:
    """Return the plain letters of a syllable or a word."""
    return "".join(read_word(spelling).letters for spelling in WORD.findall(text))


@lru_cache(maxsize=50_000)
def vowels_of(syllable: str) -> str:
    return "".join(letter for letter in letters_of(syllable) if letter in VOWELS)
