"""Read and write the user's files so that nothing is ever half written."""

import contextlib
import os
import re
import stat
import sys
from collections import deque
from collections.abc import Callable, Iterator
from itertools import count, islice
from pathlib import Path
from typing import BinaryIO

from tei_scansion.base.errors import InputError, OutputError

STANDARD_STREAM = "-"
MAX_FILE_BYTES = 200_000_000
_BYTE_ORDER_MARKS_AND_SPACE = b"\xef\xbb\xbf\xff\xfe \t\r\n"
_HTML = re.compile(rb"(?:<\?.*?\?>|<!--.*?-->|\s)*<(?:!doctype\s+)?html\b", re.I | re.S)
_BLOCK = 1_000_000
#: Matches XML or several lines of text, which a caller has passed in place of a path.
_CONTENT = re.compile(r"\A\ufeff?\s*<.*>|\n")
#: Matches control characters, those that turn the direction of writing, and the surrogates by which Python represents
#: the bytes of a file name that are not UTF-8.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def display_name(path: str | os.PathLike[str]) -> str:
    """Return a path as messages name it. Raise if it is not a path, but the content of a file, say."""
    name = os.fspath(path) if isinstance(path, str | os.PathLike) else None
    if not isinstance(name, str):
        given = type(path).__name__
    elif "\0" in name or (_CONTENT.search(name) and not os.path.lexists(name)):
        given = "the text of one"
    else:
        return "<stdin>" if path == STANDARD_STREAM else with_slashes(name)
    raise InputError(f"the path of a file is wanted here, not {given}; annotate, strip and validate take bytes")


def with_slashes(path: str) -> str:
    """Return *path* with / between its folders. Windows accepts that too, and results are then the same everywhere."""
    return path.replace(os.sep, "/")


def printable(text: str) -> str:
    """Return *text* with a visible escape for each control character but tab, and each byte that is not UTF-8.

    File names and attributes can hold both. The escapes, such as ``\\u001b``, are valid inside a string of JSON.
    """
    return _UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def cause_of(error: OSError, path: str | os.PathLike[str]) -> str:
    """Say why the file at *path* could not be used. Two unclear messages of Windows are replaced."""
    if os.name == "nt" and re.search("[*?]", str(path).removeprefix("//?/")):
        return "no file matches this pattern"
    if os.name == "nt" and isinstance(error, PermissionError) and os.path.isfile(path):  # noqa: PTH113
        return "access is denied; if another program has the file open, close it there"
    return error.strerror or str(error)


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
        raise InputError(f"{name}: cannot read it: {cause_of(error, name)}") from None
    check_size(len(data), name)
    return data


def _read(file: BinaryIO) -> bytes:
    """Read to the end, or just past the size limit. One large read would reserve that much memory for any file."""
    return b"".join(islice(iter(lambda: file.read(_BLOCK), b""), MAX_FILE_BYTES // _BLOCK + 1))


def below(folder: Path, endings: tuple[str, ...]) -> list[Path]:
    """Return the files below *folder* that have one of these endings and are not hidden, sorted by name.

    Links to folders are followed, unless they lead to a folder that has been seen or that holds *folder* itself. A
    folder that cannot be read is listed as if it were a file, so that the attempt to read it reports the cause.
    """
    found, waiting = [], deque([folder])
    seen = set(Path(os.path.realpath(folder)).parents)
    while waiting:
        current = waiting.popleft()
        if (real := Path(os.path.realpath(current))) in seen:
            continue
        seen.add(real)
        try:
            with os.scandir(current) as listing:
                entries = sorted((each for each in listing if each.name[0] != "."), key=lambda each: each.name)
        except OSError:
            found.append(current)
            continue
        for entry in entries:
            path = current / entry.name
            if entry.is_dir(follow_symlinks=False):
                waiting.appendleft(path)
            elif entry.is_symlink() and _leads_to_folder(path):
                waiting.append(path)  # Links come last, so that a folder goes by its own name if it can.
            elif path.suffix.lower() in endings:
                found.append(path)
    # Paths themselves compare without case on Windows, and would have another order there.
    return sorted(found, key=lambda path: path.parts)


def _leads_to_folder(link: Path) -> bool:
    """Say whether *link* stands for a folder. If it leads nowhere, as to a disk that is absent, its name decides."""
    try:
        return stat.S_ISDIR(link.stat().st_mode)
    except OSError:
        return not link.suffix


def check_size(size: int, name: str) -> None:
    """Raise if a file of *size* bytes is too large to be read."""
    if size > MAX_FILE_BYTES:
        raise InputError(f"{name}: larger than the limit of {MAX_FILE_BYTES // 10**6} MB")


def write_bytes(
    path: str | os.PathLike[str],
    data: bytes,
    *,
    replacing: bytes | None = None,
    is_expendable: Callable[[bytes], bool] = lambda old: False,
) -> None:
    """Write a temporary file and rename it. A symbolic link is followed and permissions are kept.

    *replacing* is what the file held when it was read; if someone has saved it since, it is left alone.
    Without it, only an edition may take the place of an edition. Of any file that an edition replaces, a copy is kept
    unless *is_expendable* says of its content that nothing would be lost.
    """
    name = display_name(path)
    try:
        if replacing is None and (descriptor := _open_as(Path(path))):
            with os.fdopen(os.dup(descriptor), "wb") as stream:
                stream.write(data)
        elif Path(path).exists() and not Path(path).is_file():  # It is a device or a pipe. A folder raises.
            Path(path).write_bytes(data)
        elif data != replacing:
            _replace(Path(os.path.realpath(path)), data, replacing, is_expendable)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"{name}: cannot write it: {cause_of(error, name)}") from None


def _open_as(path: Path) -> int | None:
    """Return the descriptor that a path like /dev/stdout stands for. It may lead to a log, which must not be cut."""
    for descriptor in [int(path.name)] if path.parent.name == "fd" and path.name.isdecimal() else [1, 2]:
        with contextlib.suppress(OSError, OverflowError):
            if path.stat().st_ino and os.path.samestat(path.stat(), os.fstat(descriptor)):
                return descriptor
    return None


def is_edition(data: bytes) -> bool:
    """Return whether a file starts as XML does, and is no web page. A damaged edition or a fragment is one too."""
    # Without their zeros, the tags of UTF-16 and UTF-32 read as ASCII.
    head = data[:10_000].replace(b"\0", b"").lstrip(_BYTE_ORDER_MARKS_AND_SPACE)
    return head.startswith(b"<") and not _HTML.match(head)


def _replace(target: Path, data: bytes, replacing: bytes | None, is_expendable: Callable[[bytes], bool]) -> None:
    """Put *data* in the place of *target* in one step, after any copy of *target* has been written in full."""
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError("the file is read-only")
    needs_copy, old = False, b""
    if target.exists() and replacing is None:
        with target.open("rb") as file:
            old = _read(file)
        if is_edition(old) and not is_edition(data):  # A shell turns `-o *.xml` into `-o a.xml b.xml`.
            raise OSError("that would overwrite an edition; give -o another name")
        needs_copy = is_edition(data) and old not in (b"", data) and not is_expendable(old)
    with _draft(target, data) as draft:
        if needs_copy:
            keep_copy(target)
        if replacing is not None and target.read_bytes() != replacing:
            raise OSError("it was changed by another program during this run")
        draft.replace(target)


def keep_copy(target: Path) -> None:
    """Copy *target* to the first free name of ``a.xml.bak``, ``a.xml.2.bak`` and so on, with a warning."""
    import logging

    copies = (target.with_name(f"{target.name}{f'.{n}' * (n > 1)}.bak") for n in count(1))
    copy, times = next(copy for copy in copies if not os.path.lexists(copy)), target.stat()
    with _draft(target, target.read_bytes()) as draft:
        os.utime(draft, ns=(times.st_atime_ns, times.st_mtime_ns))
        draft.replace(copy)
    warning = f"warning: {target} held text or markup that the result lacks, and is kept as {copy}"
    logging.getLogger("tei_scansion").warning(printable(warning))


@contextlib.contextmanager
def _draft(target: Path, data: bytes) -> Iterator[Path]:
    """Give a temporary file that holds *data*, with the owner and permissions of *target*. It is never left behind."""
    old, draft = target.stat() if target.exists() else None, temporary_beside(target)
    try:
        with draft.open("xb") as file:
            if old:
                if sys.platform != "win32":
                    with contextlib.suppress(PermissionError):
                        os.chown(draft, old.st_uid, old.st_gid)
                draft.chmod(stat.S_IMODE(old.st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        yield draft
    finally:
        draft.unlink(missing_ok=True)


def temporary_beside(target: Path) -> Path:
    """Return an unused name in the same folder, from where a rename is atomic."""
    return target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
