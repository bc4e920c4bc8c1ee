"""Worker processes. Jobs are module-level functions of plain data, so they run forked or spawned."""

import contextlib
import gc
import os
import signal
import sys
import threading
from collections.abc import Iterator
from typing import TYPE_CHECKING

from tei_scansion.base.errors import ScansionError

if TYPE_CHECKING:
    from concurrent.futures import Executor

_MOST_WORKERS = 60  # Windows allows no more


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker() -> None:
    """On an interrupt a worker finishes its file; the parent hands out no more."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # so that its temporary file is removed
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.disable()


def _end_with_parent() -> None:
    """A worker whose parent was killed would otherwise wait for work for ever."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


@contextlib.contextmanager
def workers(count: int) -> Iterator["Executor"]:
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor

    try:
        pool: Executor = ProcessPoolExecutor(min(count, _MOST_WORKERS), initializer=_start_worker)
    except (OSError, NotImplementedError):  # some containers have no semaphores
        pool = ThreadPoolExecutor(1)
    try:
        yield pool
    except BrokenExecutor:
        raise ScansionError("a worker process was killed, perhaps for want of memory; try --jobs 1") from None
    finally:
        pool.shutdown(cancel_futures=True)
