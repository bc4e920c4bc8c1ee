"""Find the files that a command is given, and run one job on each. A bad file is reported and stops no other."""

import contextlib
import gc
import os
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from tei_scansion.base import files, pool
from tei_scansion.base.errors import InputError, NotLookedAt, ScansionError
from tei_scansion.cli import console
from tei_scansion.output.export.folder import is_exported_corpus

T = TypeVar("T")
#: The arguments of a job. The first is the path of the file.
Arguments = tuple[Any, ...]
_ENDINGS = (".xml", ".tei")


class InputFile(NamedTuple):
    path: str
    relative: Path  #: The path from the folder that the user named, or the bare name of a file that they named.


class Done(NamedTuple):
    """What a job returns for one file."""

    value: Any
    counts: Counter[str]  #: The number of lines that have each status.
    notices: Sequence[str] = ()
    used_overrides: Iterable[str] = ()
    missing_schema: str | None = None  #: The address of its TEI schema, if that is not on this machine.


def find_sources(paths: Sequence[str], leave_out: str | None = None) -> list[InputFile]:
    """Return each of the named files once. A folder stands for the XML files below it.

    Hidden files are left out, and so are those in the folder *leave_out*. The corpus.xml of an export is taken only
    from a folder that has no other edition.
    """
    found: dict[str, InputFile] = {}
    for given in paths:
        folder = Path(given)
        if given == files.STANDARD_STREAM or not folder.is_dir():
            found.setdefault(os.path.realpath(given), InputFile(files.with_slashes(given), Path(folder.name)))
            continue
        output = Path(os.path.realpath(leave_out)) if leave_out else None
        inside = [
            path
            for path in files.below(folder, _ENDINGS)
            if not (output and folder.resolve() in output.parents and output in path.resolve().parents)
        ]
        if not inside:
            raise InputError(f"{given}: there is no .xml file in this folder")
        for path in [path for path in inside if not is_exported_corpus(path)] or inside:
            found.setdefault(os.path.realpath(path), InputFile(path.as_posix(), path.relative_to(folder)))
    return list(found.values())


def _do_one_of_many(job: Callable[..., Done], task: Arguments) -> Done:
    """Run *job*, and then free what it left behind, since the command runs with the garbage collector off."""
    try:
        return job(*task)
    finally:
        gc.collect()
        gc.freeze()  # What remains is the scanner's caches, which later collections need not examine.


def _size(path: str) -> int:
    try:
        return Path(path).stat().st_size
    except OSError:
        return 0


def _message(path: str, error: Exception) -> str:
    """Say why the file at *path* could not be done."""
    if isinstance(error, pool.WorkerError):
        return f"{path}: {error}"
    return str(error) if isinstance(error, ScansionError) else f"{path}: {console.unexpected(error)}"


def _not_checked(missing_schemas: Counter[str]) -> str:
    """Say in one line which schemas were not run. *missing_schemas* counts the files that have each."""
    count, (first, *others) = missing_schemas.total(), missing_schemas
    subject = f"{count} files were not checked" if count > 1 else "not checked"
    schemas = f"{first} and {len(others)} more, which are" if others else f"{first}, which is"
    paths = "" if list(missing_schemas) == ["tei_all"] else " PATH"
    return f"{subject} against the TEI schema {schemas} not on this machine; run: tei-scansion schemas fetch{paths}"


class Batch(Generic[T]):
    """One run of a command over its files. It collects their counts and errors for the closing line.

    A run that *judges* the verses says in which files it has skipped most verses, even if it is *quiet*.
    """

    def __init__(self, jobs: int | None, quiet: bool, *, judges: bool = False) -> None:
        self.jobs, self.quiet, self._judges = jobs or pool.cores(), quiet, judges
        self.counts: Counter[str] = Counter()
        self.files_done = 0
        self.errors: dict[str, str] = {}  #: The message for each file that could not be done.
        self.not_looked_at: list[tuple[str, str]] = []  #: Each file whose verses were skipped, with the notice.
        self._used_overrides: set[str] = set()

    def run(self, job: Callable[..., Done], tasks: Sequence[Arguments]) -> Generator[T, None, None]:
        """Yield the value of each task that succeeds, in the order of *tasks*. Print their errors and notices."""
        missing_schemas: Counter[str] = Counter()
        with console.progress_bar(len(tasks), self.quiet) as advance:
            for result, (path, *_) in zip(self._results(job, tasks), tasks, strict=True):
                advance()
                if isinstance(result, BrokenPipeError):
                    raise result
                if isinstance(result, Exception):
                    self.errors[path] = _message(path, result)
                    console.complain(self.errors[path])
                    continue
                warnings = [each for each in result.notices if self._judges and isinstance(each, NotLookedAt)]
                self.not_looked_at += ((path, warning) for warning in warnings)
                console.tell(*(warnings if self.quiet else result.notices))
                self.files_done += 1
                self.counts += result.counts
                self._used_overrides.update(result.used_overrides)
                missing_schemas.update([result.missing_schema] if result.missing_schema else [])
                yield result.value
        if missing_schemas:
            console.tell(_not_checked(missing_schemas), quiet=self.quiet)

    def _results(self, job: Callable[..., Done], tasks: Sequence[Arguments]) -> Iterator[Done | Exception]:
        """Yield the result of each task, in the order of *tasks*."""
        reads_standard_input = any(path == files.STANDARD_STREAM for path, *_ in tasks)
        count = 1 if reads_standard_input else min(self.jobs, len(tasks))
        order = list(range(len(tasks)))
        if count > 1:
            # The largest files go first, so that no worker is left alone with an epic at the end.
            order.sort(key=lambda index: -_size(tasks[index][0]))
        function = partial(_do_one_of_many, job) if len(tasks) > 1 else lambda task: job(*task)
        finished: dict[int, Done | Exception] = {}
        with contextlib.closing(pool.run_tasks(function, [tasks[index] for index in order], count)) as results:
            for index in range(len(tasks)):
                while index not in finished:
                    place, result = next(results)
                    finished[order[place]] = result
                yield finished.pop(index)

    def close(self, overrides: Iterable[str] = (), *, findings: bool = False) -> int:
        """Print the closing line, and return the exit status."""
        if self.files_done:
            unused = (key for key in overrides if key not in self._used_overrides)
            console.tell(*(f"warning: the override for {key} matches no line" for key in unused), quiet=self.quiet)
            several = self.files_done + len(self.errors) > 1
            unusable = f" ({len(self.errors)} more unusable)" * bool(self.errors)
            prefix = f"{self.files_done} file{'s' * (self.files_done > 1)}{unusable}, " * several
            console.tell(prefix + console.closing_line(self.counts), quiet=self.quiet)
        return console.UNUSABLE if self.errors else console.FINDINGS if findings else console.DONE
