"""Read and write the user's files so that nothing is ever half written."""

import contextlib
import os
import stat
import sys
from pathlib import Path

from tei_scansion.base.errors import InputError, OutputError

STANDARD_STREAM = "-"
MAX_FILE_BYTES = 200_000_000


def display_name(path: str | os.PathLike[str]) -> str:
    return "<stdin>" if path == STANDARD_STREAM else os.fspath(path)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The content of a file, or of standard input for ``-``."""
    try:
        if path == STANDARD_STREAM:
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        else:
            check_size(Path(path).stat().st_size, display_name(path))
            with Path(path).open("rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{display_name(path)}: cannot read it: {error.strerror or error}") from None
    check_size(len(data), display_name(path))
    return data


def below(folder: Path, endings: tuple[str, ...]) -> list[Path]:
    """The files below *folder* that have one of these endings and are not hidden, in the order of their names."""
    return [
        path
        for path in sorted(folder.rglob("*"))
        if path.suffix.lower() in endings
        and not path.is_dir()
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]


def check_size(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"{name}: larger than the limit of {MAX_FILE_BYTES // 10**6} MB")


def write_bytes(path: str | os.PathLike[str], data: bytes, *, replacing: bytes | None = None) -> None:
    """Write a temporary file and rename it. A symbolic link is followed and permissions are kept.

    *replacing* is what the file held when it was read; if someone has saved it since, it is left alone.
    """
    try:
        if Path(path).exists() and not Path(path).is_file():  # a device or a pipe; a folder gives its error
            Path(path).write_bytes(data)
        elif data != replacing:
            _replace(Path(os.path.realpath(path)), data, replacing)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"{os.fspath(path)}: cannot write it: {error.strerror or error}") from None


def _replace(target: Path, data: bytes, replacing: bytes | None) -> None:
    old = target.stat() if target.exists() else None
    if old and not os.access(target, os.W_OK):
        raise OSError("the file is read-only")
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
    """An unused name in the same folder, from where a rename is atomic."""
    return target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
