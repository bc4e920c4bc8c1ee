"""Run one job on many files. A bad file is reported and does not stop the others."""

import gc
import os
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from tei_scansion.base import files, pool
from tei_scansion.base.errors import InputError, ScansionError
from tei_scansion.cli import console
from tei_scansion.output.export.folder import is_exported_corpus
from tei_scansion.output.messages.summary import closing_line

T = TypeVar("T")
_ENDINGS = (".xml", ".tei")


class InputFile(NamedTuple):
    path: str
    relative: Path  #: its place below the folder that was named


class Done(NamedTuple):
    """What a job tells of one file."""

    value: Any
    counts: Counter[str]
    notices: Sequence[str] = ()
    used_overrides: Iterable[str] = ()


def find_sources(paths: Sequence[str], leave_out: str | None = None) -> list[InputFile]:
    """Each file once. A folder stands for the XML files below it, but for hidden ones and those in *leave_out*.

    The corpus of an export counts only in a folder that has nothing else.
    """
    found: dict[str, InputFile] = {}
    for given in paths:
        folder = Path(given)
        if given == files.STANDARD_STREAM or not folder.is_dir():
            found.setdefault(os.path.realpath(given), InputFile(given, Path(folder.name)))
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
            found.setdefault(os.path.realpath(path), InputFile(str(path), path.relative_to(folder)))
    return list(found.values())


def _attempt(job: Callable[..., Done], arguments: tuple[Any, ...], tidy: bool) -> Done | ScansionError:
    try:
        return job(*arguments)
    except ScansionError as error:
        return error
    except BrokenPipeError:
        raise
    except Exception as error:
        return ScansionError(f"{arguments[0]}: {console.unexpected(error)}")
    finally:
        if tidy:
            gc.collect()
            gc.freeze()  # what is left is the scanner's caches, which need not be looked at again


def _size(path: str) -> int:
    return Path(path).stat().st_size if Path(path).is_file() else 0


class Batch(Generic[T]):
    def __init__(self, jobs: int | None, quiet: bool) -> None:
        self.jobs, self.quiet = jobs or pool.cores(), quiet
        self.counts: Counter[str] = Counter()
        self.files_done = 0
        self.errors: dict[str, str] = {}  #: by file
        self._used_overrides: set[str] = set()

    def run(self, job: Callable[..., Done], tasks: Sequence[tuple[Any, ...]]) -> Generator[T, None, None]:
        """The value of each task that succeeds, in order. A task is the job's arguments, the path first."""
        with console.progress_bar(len(tasks), self.quiet) as advance:
            for outcome, task in zip(self._outcomes(job, tasks), tasks, strict=True):
                advance()
                if isinstance(outcome, ScansionError):
                    console.complain(str(outcome))
                    self.errors[task[0]] = str(outcome)
                    continue
                console.tell(*outcome.notices, quiet=self.quiet)
                self.files_done += 1
                self.counts += outcome.counts
                self._used_overrides.update(outcome.used_overrides)
                yield outcome.value

    def _outcomes(self, job: Callable[..., Done], tasks: Sequence[tuple[Any, ...]]) -> Iterator[Done | ScansionError]:
        count = min(self.jobs, len(tasks))
        if count < 2 or any(task[0] == files.STANDARD_STREAM for task in tasks):
            yield from (_attempt(job, task, len(tasks) > 1) for task in tasks)
            return
        with pool.workers(count) as workers:
            # The largest go first, so that no worker is left alone with an epic at the end.
            order = sorted(range(len(tasks)), key=lambda index: -_size(tasks[index][0]))
            started = {index: workers.submit(_attempt, job, tasks[index], True) for index in order}
            for index, task in enumerate(tasks):
                try:
                    yield started.pop(index).result()
                except (ScansionError, MemoryError) as error:  # of the worker, not of the job
                    cause = error if isinstance(error, ScansionError) else console.unexpected(error)
                    yield ScansionError(f"{task[0]}: {cause}")

    def close(self, overrides: Iterable[str] = (), *, findings: bool = False) -> int:
        """Print the summary and give the exit status."""
        if self.files_done:
            unused = (key for key in overrides if key not in self._used_overrides)
            console.tell(*(f"warning: the override for {key} matches no line" for key in unused), quiet=self.quiet)
            several = self.files_done + len(self.errors) > 1
            unusable = f" ({len(self.errors)} more unusable)" * bool(self.errors)
            prefix = f"{self.files_done} file{'s' * (self.files_done > 1)}{unusable}, " * several
            console.tell(prefix + closing_line(self.counts), quiet=self.quiet)
        return console.UNUSABLE if self.errors else console.FINDINGS if findings else console.DONE
