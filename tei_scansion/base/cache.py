"""A cache of answers, in the user's cache folder or in memory. If it is lost or damaged, only time is lost."""

import contextlib
import json
import sys
import zlib
from collections import OrderedDict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from tei_scansion.base.resources import cache_folder

MOST_BYTES = 50_000_000  #: on disk; enough for some two hundred Iliads
MOST_BYTES_IN_MEMORY = 2_000_000
_FILE = "results.sqlite"
_SECONDS_TO_WAIT = 0.2  #: for another process that is writing
_SIZE = """SELECT (page_count - freelist_count) * page_size
    FROM pragma_page_count, pragma_freelist_count, pragma_page_size"""
_PACKAGE = Path(__file__).parents[1]
#: The errors of a system that has no cache folder or no home, or whose Python was built without SQLite.
_NO_CACHE = (OSError, RuntimeError, ImportError)


def answers(topic: str, questions: Sequence[str], work_out: Callable[[list[int]], list[Any]]) -> list[Any]:
    """Return the answer to each question. *work_out* gets the indexes of those that the cache lacks, and answers them.

    An answer is anything that JSON can hold. *topic* and question together must say all that bears on the answer,
    apart from the program itself.
    """
    keys = [sha256(program() + f"{topic}\0{each}".encode("utf-16", "surrogatepass")).digest() for each in questions]
    found = {}
    for key, stored in _store.read(keys).items() if keys else ():
        with contextlib.suppress(zlib.error, TypeError):  # zlib has a checksum, so a damaged answer ends here
            if (plain := zlib.decompress(stored)).startswith(key):
                found[key] = json.loads(plain[len(key) :])
    if missing := [index for index, key in enumerate(keys) if key not in found]:
        new = dict(zip((keys[index] for index in missing), work_out(missing), strict=True))
        _store.write({key: zlib.compress(key + json.dumps(answer).encode(), 1) for key, answer in new.items()})
        found |= new
    return [found[key] for key in keys]


def remember(fact: bytes) -> None:
    """Store that *fact* is true. Unlike an answer, it outlasts a change of the program."""
    _store.write({sha256(fact).digest(): b""})


def is_remembered(fact: bytes) -> bool:
    """Return whether :func:`remember` has stored *fact*, and the cache still has it."""
    return bool(_store.read([sha256(fact).digest()]))


def keep_in_memory() -> None:
    """From now on, hold answers in this process and leave the disk alone. This is for a process that runs long."""
    global _store
    _store = _Memory()


@cache
def program() -> bytes:
    """Return a digest of the package's code and data, and of the Python that runs it."""
    digest = sha256(sys.version.encode())
    for path in sorted(map(str, (*_PACKAGE.rglob("*.py"), *_PACKAGE.glob("*/data/*.*")))):
        digest.update(Path(path).read_bytes())
    return digest.digest()


class _Memory:
    """When this store is full, it drops the answers that have gone unused for longest."""

    def __init__(self) -> None:
        self._rows: OrderedDict[bytes, bytes] = OrderedDict()
        self._size = 0

    def read(self, keys: list[bytes]) -> dict[bytes, bytes]:
        found = {key: self._rows[key] for key in keys if key in self._rows}
        for key in found:
            self._rows.move_to_end(key)
        return found

    def write(self, rows: dict[bytes, bytes]) -> None:
        self._rows.update(rows)
        self._size += sum(map(len, rows.values()))
        while self._rows and self._size > MOST_BYTES_IN_MEMORY:
            self._size -= len(self._rows.popitem(last=False)[1])


class _Disk:
    """When this store is full, it drops its older half."""

    def read(self, keys: list[bytes]) -> dict[bytes, bytes]:
        found: dict[bytes, bytes] = {}
        with contextlib.suppress(*_NO_CACHE), _transaction() as run:
            for key in keys:
                if row := run("SELECT answer FROM answers WHERE key = ?", [key]).fetchone():
                    found[key] = row[0]
        return found

    def write(self, rows: dict[bytes, bytes]) -> None:
        with contextlib.suppress(*_NO_CACHE):
            cache_folder().mkdir(0o700, parents=True, exist_ok=True)
            with _transaction() as run:
                if run(_SIZE).fetchone()[0] > MOST_BYTES:
                    run("DELETE FROM answers WHERE rowid <= (SELECT (min(rowid) + max(rowid)) / 2 FROM answers)")
                for row in rows.items():
                    run("REPLACE INTO answers VALUES (?, ?)", row)


_store: _Disk | _Memory = _Disk()


@contextlib.contextmanager
def _transaction() -> Iterator[Callable[..., Any]]:
    """Give a function that runs an SQL statement. A block that fails ends quietly, and a damaged file is removed."""
    import sqlite3

    path = cache_folder() / _FILE
    try:
        with contextlib.closing(sqlite3.connect(path, timeout=_SECONDS_TO_WAIT)) as database, database:
            database.execute("PRAGMA synchronous = OFF")
            database.execute("CREATE TABLE IF NOT EXISTS answers (key BLOB UNIQUE, answer BLOB)")
            yield database.execute
    except (sqlite3.Error, ValueError) as error:
        if not any(sign in str(error) for sign in ("locked", "readonly", "unable to open")):
            path.unlink()
