"""Worker processes. Jobs are module-level functions of plain data, so they run forked or spawned.

``concurrent.futures`` tends its workers from threads, and waits for ever if one of those cannot start or runs out
of memory. Here there are none: whoever waits for a result hands out the jobs, and sees a worker die.
"""

import contextlib
import gc
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterator, MutableSequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

from tei_scansion.base import memory
from tei_scansion.base.errors import ScansionError

if TYPE_CHECKING:
    from multiprocessing import Process
    from multiprocessing.connection import Connection

T = TypeVar("T")
#: A job's value, or what it raised.
JobResult = tuple[Any, Exception | None]

_MOST_WORKERS = 60  # Windows can wait for no more
_OUT_OF_MEMORY, _TERMINATED = 12, 143  # exit statuses of a worker
_SECONDS_TO_TIDY_UP = 2


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def shared_bytes(count: int) -> MutableSequence[int] | None:
    """Zeros that all workers see change, if they have them in common; ``None`` where the system has no such thing."""
    try:
        from multiprocessing import RawArray

        return cast(MutableSequence[int], RawArray("B", count))
    except (ImportError, OSError):
        return None


@dataclass
class Job(Generic[T]):
    pool: "Pool"
    call: tuple[Callable[..., T], tuple[Any, ...]]
    outcome: JobResult | None = None

    def result(self) -> T:
        """Wait for the job. Raises what it raised, or :class:`ScansionError` if its worker died."""
        self.pool.collect(timeout=0)
        while self.outcome is None:
            self.pool.collect(timeout=None)
        value: T = self.outcome[0]
        if error := self.outcome[1]:
            raise error
        return value


class Pool:
    def __init__(self, size: int, common: tuple[Any, ...] = ()) -> None:
        self._size, self._common = size, common
        self._waiting: deque[Job[Any]] = deque()
        self._busy: dict[Connection, tuple[Process, Job[Any]]] = {}
        self._started: list[Process] = []

    def submit(self, function: Callable[..., T], *arguments: Any) -> Job[T]:
        job = Job(self, (function, arguments))
        self._waiting.append(job)
        self._start_workers()
        return job

    def collect(self, timeout: float | None) -> None:
        """Take what is finished, and give each free worker another job or let it end."""
        from multiprocessing.connection import wait

        if self._waiting and not self._busy and timeout is None:  # the system allows no further process
            job = self._waiting.popleft()
            job.outcome = _run(self._common, *job.call)
        ready = wait(list(self._busy), timeout) if self._busy else []
        for pipe in [pipe for pipe in self._busy if pipe in ready]:
            worker, job = self._busy[pipe]
            try:
                job.outcome = pipe.recv()
            except (EOFError, OSError):
                worker.join()
                job.outcome = None, _cause_of_death(worker.exitcode or 0)
            del self._busy[pipe]
            if self._waiting and worker.is_alive():
                self._hand_out(pipe, worker)
            else:
                pipe.close()
        self._start_workers()

    def _start_workers(self) -> None:
        from multiprocessing import Pipe, Process, get_start_method

        while self._waiting and len(self._busy) < self._size:
            try:
                ours, theirs = Pipe()
                inherited = [ours, *self._busy] if get_start_method() == "fork" else []
                worker = Process(target=_serve, args=(theirs, inherited, self._common))
                with theirs:
                    worker.start()
            except OSError:
                self._size = len(self._busy)
                return
            self._started.append(worker)
            self._hand_out(ours, worker)

    def _hand_out(self, pipe: "Connection", worker: "Process") -> None:
        job = self._waiting.popleft()
        self._busy[pipe] = worker, job
        with contextlib.suppress(OSError):  # collect will find it dead
            pipe.send(job.call)

    def close(self) -> None:
        for pipe, (worker, _) in self._busy.items():
            worker.terminate()
            pipe.close()
        for worker in self._started:
            worker.join(_SECONDS_TO_TIDY_UP)
            worker.kill()
            worker.join()


@contextlib.contextmanager
def workers(count: int, *common: Any) -> Iterator[Pool]:
    """No worker outlives the block. Each is given *common* once, and puts it before the arguments of every job."""
    pool = Pool(min(count, _MOST_WORKERS), common)
    try:
        yield pool
    finally:
        pool.close()


def _cause_of_death(status: int) -> Exception:
    if status == _OUT_OF_MEMORY:
        return MemoryError()
    number = signal.SIGTERM if status == _TERMINATED else -status
    names = {each.value: each.name for each in signal.Signals}
    how = f"was killed by {names[number]}" if number in names else f"ended with status {status}"
    advice = "" if number == signal.SIGTERM else ", perhaps because the machine is out of memory; try --jobs 1"
    return ScansionError(f"a worker process {how}{advice}")


def _run(common: tuple[Any, ...], function: Callable[..., Any], arguments: tuple[Any, ...]) -> JobResult:
    try:
        return function(*common, *arguments), None
    except MemoryError:
        pass  # its traceback holds all that the job made
    except Exception as error:
        return None, error
    gc.collect()
    return None, MemoryError()


def _serve(pipe: "Connection", inherited: list["Connection"], common: tuple[Any, ...]) -> None:
    """Run jobs until the parent closes the pipe, or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends its workers
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(_TERMINATED))  # so that a temporary file is removed
    gc.disable()
    for end in inherited:
        end.close()
    try:
        with memory.watched():
            while True:
                pipe.send(_run(common, *pipe.recv()))
    except (EOFError, OSError):
        return
    except MemoryError:
        os._exit(_OUT_OF_MEMORY)
