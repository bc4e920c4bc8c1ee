"""Read a file of scanned verses."""

import csv
import io
import re
from dataclasses import dataclass
from functools import lru_cache

from tei_scansion.base.errors import InputError
from tei_scansion.greek.letters import VOWELS, read_word
from tei_scansion.greek.words import WORD
from tei_scansion.metre.notation import read_pattern

#: The part of Chamberlain's scansions in which errors are rare.
TRUSTED = ("iliad", "odyssey", "qsmyrnaeus", "dionysiaca")


@dataclass(frozen=True)
class GoldVerse:
    id: str
    text: str
    met: str | None  #: ``None`` for a verse in a metre that the scanner does not know
    syllables: tuple[str, ...]  #: may be empty

    @property
    def work(self) -> str:
        """The id without book and line."""
        return re.sub(r"[\d\W_]*(:.*)?$", "", self.id) or "verses"


def read_gold(text: str, name: str) -> list[GoldVerse]:
    """The verses of a table with the columns ``text`` and ``met``, and perhaps ``id``, ``metre``, ``syllables``."""
    rows = csv.DictReader(io.StringIO(text, newline=None), delimiter="\t", quoting=csv.QUOTE_NONE, restval="")
    verses = []
    try:
        rows.fieldnames = [column.strip().lower() for column in rows.fieldnames or ()]
        if not {"text", "met"} <= set(rows.fieldnames):
            raise InputError(f"{name}:1: the first line must name the tab-separated columns text and met")
        for row in rows:
            if not (row["text"].strip() and row["met"].strip()):
                continue
            known = row.get("metre", "").strip() in ("", "hexameter", "pentameter")
            met = read_pattern(row["met"]) if known else None
            if known and not met:
                raise InputError(f"{name}:{rows.line_num}: {row['met']!r} is no hexameter or pentameter")
            syllables = tuple(row["syllables"].split("|")) if row.get("syllables") else ()
            verses.append(GoldVerse(row.get("id") or str(rows.line_num), row["text"], met, syllables))
    except csv.Error as error:
        raise InputError(f"{name}:{rows.line_num}: {error}") from None
    if not verses:
        raise InputError(f"{name}: no scanned verse in the file")
    return verses


def letters_of(syllable: str) -> str:
    return "".join(read_word(spelling).letters for spelling in WORD.findall(syllable))


@lru_cache(maxsize=50_000)
def vowels_of(syllable: str) -> str:
    return "".join(letter for letter in letters_of(syllable) if letter in VOWELS)
