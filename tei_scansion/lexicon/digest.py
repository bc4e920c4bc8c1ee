"""A Bloom filter of the known words and their runs of letters, which tells proofreading how strange a word is.

It is read in a millisecond. It takes a few unknown words in a hundred for known ones, but never the reverse.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from hashlib import blake2b
from pathlib import Path

PATH = Path(__file__).parent / "data" / "digest.bin"
_BYTES, _HASHES = 250_000, 4


def _runs(letters: str) -> list[str]:
    """Each four letters in a row, where a stop stands for either end of the word."""
    text = f".{letters}."
    return [f"-{text[at : at + 4]}" for at in range(len(text) - 3)]


def _bits(key: str) -> Iterator[tuple[int, int]]:
    number = int.from_bytes(blake2b(key.encode(), digest_size=16).digest(), "big")
    for _ in range(_HASHES):
        number, bit = divmod(number, 8 * _BYTES)
        yield bit // 8, 1 << bit % 8


def to_bytes(words: Iterable[str]) -> bytes:
    data = bytearray(_BYTES)
    for key in {key for letters in words for key in (letters, *_runs(letters))}:
        for at, bit in _bits(key):
            data[at] |= bit
    return bytes(data)


@cache
def _data() -> bytes:
    return PATH.read_bytes()


def has(key: str) -> bool:
    return all(_data()[at] & bit for at, bit in _bits(key))


def strangeness(letters: str) -> int | None:
    """How many runs of an unknown word no known one has. *letters* have an apostrophe if the word is elided."""
    return None if has(letters) else sum(not has(run) for run in _runs(letters))
