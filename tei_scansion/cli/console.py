"""Print results to standard output, and all messages to standard error."""

import contextlib
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from tei_scansion.base import files, pool
from tei_scansion.base.errors import OutputError
from tei_scansion.base.flags import STATUSES

#: The exit statuses.
DONE, FINDINGS, UNUSABLE = 0, 1, 2
#: These are the words in which libxml2, libxslt, the system and its loader report that memory has run out.
_OUT_OF_MEMORY = re.compile(
    "malloc failed|out of memory|memory allocation|allocate memory|bad_alloc|failed to map", re.I
)


def complain(message: str) -> None:
    """Print an error on one line."""
    tell(f"tei-scansion: {' '.join(message.split())}")


def unexpected(error: Exception) -> str:
    """Return the message for an error that is not one of the package's own."""
    if isinstance(error, MemoryError) or _OUT_OF_MEMORY.search(str(error)):
        return "out of memory; try fewer --jobs"
    return str(error) if isinstance(error, OSError) else f"a fault in tei-scansion, please report it: {error!r}"


def tell(*messages: str, quiet: bool = False) -> None:
    """Print notices, unless *quiet* is set."""
    for message in () if quiet else messages:
        print(files.printable(message), file=sys.stderr)


def closing_line(counts: Counter[str]) -> str:
    """Say how many lines have each status. ``partial`` and ``checked`` are named only if some line has them."""
    shown = [status for status in STATUSES if status not in ("partial", "checked") or counts[status]]
    total = counts.total()
    return f"{total} line{'s' * (total != 1)}: " + ", ".join(f"{counts[status]} {status}" for status in shown)


def put(data: bytes, path: str | None = None) -> None:
    """Write a result to the file at *path*, or to standard output if there is no path."""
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
    """Print *lines*, of which each may hold several. No other control character than tab reaches the terminal."""
    put("".join(files.printable(part) + "\n" for line in lines for part in line.split("\n")).encode())


@contextlib.contextmanager
def progress_bar(total: int, quiet: bool) -> Iterator[Callable[[], None]]:
    """Show a bar of *total* steps on a terminal, and give a function that moves it on by one step.

    If there is only one step, the bar follows ``pool.PROGRESS`` instead.
    """
    if quiet or not sys.stderr.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import Progress, TimeElapsedColumn

    columns = (*Progress.get_default_columns()[:3], TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("Scanning", total=total if total > 1 else None)
        token = pool.PROGRESS.set(lambda share: bar.update(task, total=1, completed=share) if total == 1 else None)
        try:
            yield lambda: bar.advance(task)
        finally:
            pool.PROGRESS.reset(token)
