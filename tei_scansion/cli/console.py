"""Results to standard output; everything else to standard error."""

import contextlib
import sys
from collections.abc import Callable, Iterable, Iterator

from tei_scansion.base import files, memory, progress
from tei_scansion.base.errors import OutputError

DONE, FINDINGS, UNUSABLE = 0, 1, 2


def complain(message: str) -> None:
    tell(f"tei-scansion: {' '.join(message.split())}")


def unexpected(error: Exception) -> str:
    """One line for an error that nothing has put into words."""
    if memory.is_exhausted(error):
        return "out of memory; try fewer --jobs"
    return str(error) if isinstance(error, OSError) else f"a fault in tei-scansion, please report it: {error!r}"


def tell(*messages: str, quiet: bool = False) -> None:
    for message in () if quiet else messages:
        print(message, file=sys.stderr)


def put(data: bytes, path: str | None = None) -> None:
    """Write to a file, or to standard output if there is none."""
    if path not in (None, files.STANDARD_STREAM):
        files.write_bytes(str(path), data)
        return
    try:
        rest = memoryview(data)
        while rest:
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"<stdout>: cannot write it: {error.strerror}") from None


def put_lines(lines: Iterable[str]) -> None:
    put("".join(line + "\n" for line in lines).encode(errors="backslashreplace"))


@contextlib.contextmanager
def progress_bar(total: int, quiet: bool) -> Iterator[Callable[[], None]]:
    """On a terminal, a bar that each call moves on by one. A single step tells its own progress."""
    if quiet or not sys.stderr.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import Progress, TimeElapsedColumn

    columns = (*Progress.get_default_columns()[:3], TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("Scanning", total=total if total > 1 else None)
        token = progress.LISTENER.set(lambda share: bar.update(task, total=1, completed=share) if total == 1 else None)
        try:
            yield lambda: bar.advance(task)
        finally:
            progress.LISTENER.reset(token)
