"""Read and write the user's files so that nothing is ever half written."""

import contextlib
import os
import re
import stat
import sys
from itertools import count, islice
from pathlib import Path
from typing import BinaryIO

from tei_scansion.base.errors import InputError, OutputError
from tei_scansion.base.overwriting import is_earlier_version, is_edition

STANDARD_STREAM = "-"
MAX_FILE_BYTES = 200_000_000
_BLOCK = 1_000_000
#: Matches XML or several lines of text, which a caller has passed in place of a path.
_CONTENT = re.compile(r"\A\ufeff?\s*<.*>|\n")


def display_name(path: str | os.PathLike[str]) -> str:
    """Return a path as messages name it. Raise for what is no path, such as the content of a file."""
    name = os.fspath(path) if isinstance(path, str | os.PathLike) else None
    if not isinstance(name, str):
        given = type(path).__name__
    elif "\0" in name or (_CONTENT.search(name) and not os.path.lexists(name)):
        given = "the text of one"
    else:
        return "<stdin>" if path == STANDARD_STREAM else name
    raise InputError(f"the path of a file is wanted here, not {given}; annotate, strip and validate take bytes")


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """Return the content of a file, or of standard input for ``-``."""
    name = display_name(path)
    try:
        if path == STANDARD_STREAM:
            data = _read(sys.stdin.buffer)
        else:
            check_size(Path(path).stat().st_size, name)
            with Path(path).open("rb") as file:
                data = _read(file)
    except OSError as error:
        raise InputError(f"{name}: cannot read it: {error.strerror or error}") from None
    check_size(len(data), name)
    return data


def _read(file: BinaryIO) -> bytes:
    """Read to the end, or just past the size limit. One large read would reserve that much memory for any file."""
    return b"".join(islice(iter(lambda: file.read(_BLOCK), b""), MAX_FILE_BYTES // _BLOCK + 1))


def below(folder: Path, endings: tuple[str, ...]) -> list[Path]:
    """Return the files below *folder* that have one of these endings and are not hidden, sorted by name."""
    return [
        path
        for path in sorted(folder.rglob("*"))
        if path.suffix.lower() in endings
        and not path.is_dir()
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]


def check_size(size: int, name: str) -> None:
    """Raise if a file of *size* bytes is too large to be read."""
    if size > MAX_FILE_BYTES:
        raise InputError(f"{name}: larger than the limit of {MAX_FILE_BYTES // 10**6} MB")


def write_bytes(path: str | os.PathLike[str], data: bytes, *, replacing: bytes | None = None) -> None:
    """Write a temporary file and rename it. A symbolic link is followed and permissions are kept.

    *replacing* is what the file held when it was read; if someone has saved it since, it is left alone.
    Without it, only an edition may take the place of an edition, and a copy is kept of one that is not the same.
    """
    name = display_name(path)
    try:
        if replacing is None and (descriptor := _open_as(Path(path))):
            with os.fdopen(os.dup(descriptor), "wb") as stream:
                stream.write(data)
        elif Path(path).exists() and not Path(path).is_file():  # It is a device or a pipe. A folder raises.
            Path(path).write_bytes(data)
        elif data != replacing:
            _replace(Path(os.path.realpath(path)), data, replacing)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"{name}: cannot write it: {error.strerror or error}") from None


def _open_as(path: Path) -> int | None:
    """Return the descriptor that a path like /dev/stdout stands for. It may lead to a log, which must not be cut."""
    for descriptor in [int(path.name)] if path.parent.name == "fd" and path.name.isdecimal() else [1, 2]:
        with contextlib.suppress(OSError, OverflowError):
            if path.stat().st_ino and os.path.samestat(path.stat(), os.fstat(descriptor)):
                return descriptor
    return None


def _spare_edition(target: Path, data: bytes) -> None:
    with target.open("rb") as file:
        old = _read(file)
    if old == data or not is_edition(old):
        return
    if not is_edition(data):
        raise OSError("that would overwrite an edition; give -o another name")
    if not is_earlier_version(old, data):
        import logging
        import shutil

        copies = (target.with_name(f"{target.name}{f'.{n}' * (n > 1)}.bak") for n in count(1))
        copy = next(copy for copy in copies if not os.path.lexists(copy))
        shutil.copy2(target, copy)
        logging.getLogger("tei_scansion").warning("warning: %s held another text, which is kept as %s", target, copy)


def _replace(target: Path, data: bytes, replacing: bytes | None) -> None:
    """Put *data* in the place of *target* in one step, with the same owner and permissions."""
    old = target.stat() if target.exists() else None
    if old and not os.access(target, os.W_OK):
        raise OSError("the file is read-only")
    if old and replacing is None:
        _spare_edition(target, data)
    temporary = temporary_beside(target)
    try:
        with temporary.open("xb") as file:
            if old:
                if sys.platform != "win32":
                    with contextlib.suppress(PermissionError):
                        os.chown(temporary, old.st_uid, old.st_gid)
                temporary.chmod(stat.S_IMODE(old.st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if replacing is not None and target.read_bytes() != replacing:
            raise OSError("it was changed by another program during this run")
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


def temporary_beside(target: Path) -> Path:
    """Return an unused name in the same folder, from where a rename is atomic."""
    return target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
