"""The runs of four letters that known words have: a small digest of the word list, for proofreading."""

import gzip
from collections.abc import Iterable
from functools import cache
from pathlib import Path

PATH = Path(__file__).parent / "data" / "runs.txt.gz"
_SIZE = 4


def _runs(letters: str) -> list[str]:
    """With a stop at each end of the word."""
    text = f".{letters}."
    return [text[at : at + _SIZE] for at in range(len(text) - _SIZE + 1)]


def to_text(words: Iterable[str]) -> str:
    return " ".join(sorted({run for letters in words for run in _runs(letters)}))


@cache
def _known() -> str:
    return gzip.decompress(PATH.read_bytes()).decode()


def unheard_of(letters: str) -> str:
    """The first run of a word that no known word has, with a hyphen where the word goes on."""
    run = next((run for run in _runs(letters) if run not in _known()), None)
    return f"-{run}-".replace("-.", "").replace("σ.-", "ς").replace(".-", "") if run else ""
