"""Answers that are kept between runs, in the user's cache folder. Whatever befalls it changes only the time."""

import contextlib
import json
import os
import sys
import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

MOST_BYTES = 50_000_000  #: some two hundred Iliads
_FILE = "results.sqlite"
_SECONDS_TO_WAIT = 0.2  #: for another process that is writing
_SIZE = """SELECT (page_count - freelist_count) * page_size
    FROM pragma_page_count, pragma_freelist_count, pragma_page_size"""
_PACKAGE = Path(__file__).parents[1]


def folder() -> Path:
    if chosen := os.environ.get("TEI_SCANSION_CACHE"):
        return Path(chosen).expanduser()
    usual = {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache")
    named = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(named or Path.home() / usual, "tei-scansion")


@cache
def program() -> bytes:
    """A digest of the package's code and data, and of the Python that runs it."""
    digest = sha256(sys.version.encode())
    for path in sorted(map(str, (*_PACKAGE.glob("*/*.py"), *_PACKAGE.glob("*/*/*.py"), *_PACKAGE.glob("*/data/*.*")))):
        digest.update(Path(path).read_bytes())
    return digest.digest()


def answers(topic: str, questions: Sequence[str], work_out: Callable[[list[int]], list[Any]]) -> list[Any]:
    """The answer to each question, as JSON can hold it. *work_out* is given the places of those that are not kept.

    *topic* and question must say all that bears on the answer, but for the program itself.
    """
    keys = [sha256(program() + f"{topic}\0{each}".encode("utf-16", "surrogatepass")).digest() for each in questions]
    found = _read(keys) if keys else {}
    if missing := [place for place, key in enumerate(keys) if key not in found]:
        new = dict(zip((keys[place] for place in missing), work_out(missing), strict=True))
        _write(new)
        found |= new
    return [found[key] for key in keys]


@contextlib.contextmanager
def _transaction() -> Iterator[Callable[..., Any]]:
    """Gives what runs a statement. A block that fails ends quietly, and a damaged file is removed."""
    import sqlite3

    try:
        with contextlib.closing(sqlite3.connect(folder() / _FILE, timeout=_SECONDS_TO_WAIT)) as database, database:
            database.execute("PRAGMA synchronous = OFF")
            database.execute("CREATE TABLE IF NOT EXISTS answers (key BLOB UNIQUE, answer BLOB)")
            yield database.execute
    except (sqlite3.Error, ValueError) as error:
        if not any(sign in str(error) for sign in ("locked", "readonly", "unable to open")):
            (folder() / _FILE).unlink()


#: No folder, no home, or a Python that was built without SQLite.
_NO_CACHE = (OSError, RuntimeError, ImportError)


def _read(keys: list[bytes]) -> dict[bytes, Any]:
    found = {}
    with contextlib.suppress(*_NO_CACHE), _transaction() as run:
        for key in keys:
            with contextlib.suppress(zlib.error, TypeError):  # zlib has a checksum
                plain = zlib.decompress(run("SELECT answer FROM answers WHERE key = ?", [key]).fetchone()[0])
                if plain.startswith(key):
                    found[key] = json.loads(plain[len(key) :])
    return found


def _write(new: dict[bytes, Any]) -> None:
    """A full cache loses its older half."""
    rows = [(key, zlib.compress(key + json.dumps(answer).encode(), 1)) for key, answer in new.items()]
    with contextlib.suppress(*_NO_CACHE):
        folder().mkdir(0o700, parents=True, exist_ok=True)
        with _transaction() as run:
            if run(_SIZE).fetchone()[0] > MOST_BYTES:
                run("DELETE FROM answers WHERE rowid <= (SELECT (min(rowid) + max(rowid)) / 2 FROM answers)")
            for row in rows:
                run("REPLACE INTO answers VALUES (?, ?)", row)
