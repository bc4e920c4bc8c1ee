"""A Bloom filter of the word list: read in a millisecond, it tells proofreading that a word is not known.

It takes about one unknown word in thirty for a known one, and never the other way round.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from hashlib import blake2b
from pathlib import Path

PATH = Path(__file__).parent / "data" / "digest.bin"
_BYTES, _HASHES = 200_000, 4


def _bits(letters: str) -> Iterator[tuple[int, int]]:
    number = int.from_bytes(blake2b(letters.encode(), digest_size=16).digest(), "big")
    for _ in range(_HASHES):
        number, bit = divmod(number, 8 * _BYTES)
        yield bit // 8, 1 << bit % 8


def to_bytes(words: Iterable[str]) -> bytes:
    data = bytearray(_BYTES)
    for letters in words:
        for at, bit in _bits(letters):
            data[at] |= bit
    return bytes(data)


@cache
def _data() -> bytes:
    return PATH.read_bytes()


def is_known(letters: str) -> bool:
    """*letters* have an apostrophe if the word is elided."""
    return all(_data()[at] & bit for at, bit in _bits(letters))
