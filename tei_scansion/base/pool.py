"""Run tasks in worker processes, and report how far a long task has come.

``concurrent.futures`` and ``multiprocessing.Pool`` do not meet the needs in tests/base/test_pool.py. When a worker is
killed, for instance for lack of memory, the first fails all remaining tasks and the second waits for ever.
"""

import contextlib
import gc
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, TypeVar

from tei_scansion.base.errors import ScansionError

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Task = TypeVar("Task")
Value = TypeVar("Value")

#: The work on one file calls this function with the share that is done, from 0 to 1. A progress bar sets it.
PROGRESS: ContextVar[Callable[[float], None]] = ContextVar("progress", default=lambda share: None)

_MOST_WORKERS = 60  # Windows cannot wait for more pipes at once.
_SECONDS_TO_TIDY_UP = 2  # A worker that is asked to end has this long to remove its temporary file.
_OUT_OF_MEMORY, _TERMINATED = 12, 143  # These are exit statuses of a worker.


class WorkerError(ScansionError):
    """A worker process died before it had finished its task."""


def cores() -> int:
    """Return the number of processor cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_tasks(
    function: Callable[[Task], Value], tasks: Sequence[Task], count: int
) -> Generator[tuple[int, Value | Exception], None, None]:
    """Call *function* on each task in *count* processes, and yield the task's index and result as it finishes.

    The result is the value that was returned, or the exception that was raised. A task whose worker dies has a
    ``WorkerError``, and a new worker takes over the other tasks. If *count* is 1, or the system refuses to start a
    process, the tasks run in this process. Closing the generator ends all workers. The function, the tasks and the
    results must be picklable.
    """
    waiting = deque(enumerate(tasks))
    if count > 1:
        yield from _run_in_workers(function, waiting, min(count, _MOST_WORKERS))
    for index, task in waiting:
        yield index, _result(function, task)


def _run_in_workers(
    function: Callable[[Any], Any], waiting: deque[tuple[int, Any]], count: int
) -> Generator[tuple[int, Any], None, None]:
    """Take tasks from *waiting* until none is left, or until there is no worker and none can be started."""
    from multiprocessing.connection import wait

    started: list[_Worker] = []
    busy: dict[Any, _Worker] = {}  # The key is the worker's pipe.
    try:
        while True:
            with contextlib.suppress(OSError):
                while waiting and len(busy) < count:
                    started.append(worker := _Worker(function, list(busy)))
                    busy[worker.pipe] = worker
                    worker.send(*waiting.popleft())
            if not busy:
                return
            worker = busy[wait(list(busy))[0]]
            finished = worker.index, worker.receive()
            if waiting and worker.process.is_alive():
                worker.send(*waiting.popleft())
            else:
                del busy[worker.pipe]
                worker.pipe.close()
            yield finished
    finally:
        for worker in busy.values():
            worker.process.terminate()
            worker.pipe.close()
        for worker in started:
            worker.process.join(_SECONDS_TO_TIDY_UP)
            worker.process.kill()
            worker.process.join()


class _Worker:
    """A worker process, seen from its parent. It ends when its pipe is closed."""

    index: int  #: The index of the task that it was sent last.

    def __init__(self, function: Callable[[Any], Any], other_pipes: list["Connection"]) -> None:
        from multiprocessing import Pipe, Process, get_start_method

        self.pipe, its_end = Pipe()
        # A forked process inherits the parent's ends of all pipes. It must close them, or no pipe could be closed.
        inherited = [self.pipe, *other_pipes] if get_start_method() == "fork" else []
        self.process = Process(target=_serve, args=(function, its_end, inherited))
        with its_end:
            self.process.start()

    def send(self, index: int, task: Any) -> None:
        self.index = index
        with contextlib.suppress(OSError):  # The worker has died, which receive() will report.
            self.pipe.send(task)

    def receive(self) -> Any:
        try:
            return self.pipe.recv()
        except (EOFError, OSError):
            self.process.join()
            return _cause_of_death(self.process.exitcode or 0)


def _cause_of_death(status: int) -> Exception:
    if status == _OUT_OF_MEMORY:
        return MemoryError()
    number = signal.SIGTERM if status == _TERMINATED else -status
    names = {each.value: each.name for each in signal.Signals}
    how = f"was killed by {names[number]}" if number in names else f"ended with status {status}"
    advice = "" if number == signal.SIGTERM else ", perhaps because the machine is out of memory; try --jobs 1"
    return WorkerError(f"a worker process {how}{advice}")


def _result(function: Callable[[Task], Value], task: Task) -> Value | Exception:
    try:
        return function(task)
    except MemoryError:
        pass  # This error is not returned, because its traceback keeps alive all that the task has made.
    except Exception as error:
        return error
    gc.collect()
    return MemoryError()


def _serve(function: Callable[[Any], Any], pipe: "Connection", inherited: list["Connection"]) -> None:
    """In a worker, answer each task with its result until the parent closes the pipe or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # After Ctrl-C the parent ends its workers.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(_TERMINATED))  # An orderly exit removes temporary files.
    gc.disable()
    for end in inherited:
        end.close()
    try:
        while True:
            pipe.send(_result(function, pipe.recv()))
    except (EOFError, OSError):
        return
    except MemoryError:
        os._exit(_OUT_OF_MEMORY)
