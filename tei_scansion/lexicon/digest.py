"""A digest of the word list, which tells proofreading how strange a word is. It is read in a millisecond.

It is a hash table with the checksums of the known words, of their runs of letters, and of the common words of epic. One
unknown word in 15,000 is taken for a known one, but never the reverse.
"""

import sys
from array import array
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from zlib import crc32

from tei_scansion.base.memo import Memo
from tei_scansion.greek.letters import ALPHABET

PATH = Path(__file__).parent / "data" / "digest.bin"
_RUN, _EPIC = "-", "+"  #: before the keys that are not just words
_RUN_LENGTH = 4
#: A checksum stands in the first free slot from its home. The last slots are no home, and so end every search.
_HOMES, _SLOTS = 500_000, 500_100


def _runs(letters: str) -> list[str]:
    """Each four letters in a row, where a stop stands for either end of the word."""
    text = f".{letters}."
    return [text[at : at + _RUN_LENGTH] for at in range(len(text) - _RUN_LENGTH + 1)]


def to_bytes(words: Iterable[str], of_epic: Iterable[str]) -> bytes:
    keys = {key for letters in words for key in (letters, *(_RUN + run for run in _runs(letters)))}
    keys.update(_EPIC + letters for letters in of_epic)
    table = [0] * _SLOTS
    for checksum in sorted({crc32(key.encode()) for key in keys}):
        table[table.index(0, checksum % _HOMES)] = checksum
    return b"".join(each.to_bytes(4, "little") for each in table)


@cache
def _table() -> "array[int]":
    table = array("I", PATH.read_bytes())
    if sys.byteorder == "big":
        table.byteswap()
    return table


def has(key: str) -> bool:
    table, checksum = _table(), crc32(key.encode())
    at = checksum % _HOMES
    while table[at] and table[at] != checksum:
        at += 1
    return table[at] != 0


_IS_STRANGE: Memo[str, bool] = Memo(lambda run: not has(_RUN + run))


def strangeness(letters: str) -> int | None:
    """How many runs of an unknown word no known one has. *letters* have an apostrophe if the word is elided."""
    return None if has(letters) else sum(map(_IS_STRANGE.__getitem__, _runs(letters)))


def is_near_epic_word(letters: str) -> bool:
    """Whether another letter in one place would make a common word of epic."""
    return any(
        has(f"{_EPIC}{letters[:at]}{other}{letters[at + 1 :]}") for at in range(len(letters)) for other in ALPHABET
    )
