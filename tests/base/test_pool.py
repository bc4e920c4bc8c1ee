import errno
import multiprocessing
import os
import signal
import sys
import time
from collections import Counter

import pytest

from tei_scansion.base import pool
from tei_scansion.cli.batch import Batch, Done

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs signals, and workers that are forked")


def exhausted(_):
    raise MemoryError


def die_of(name):
    if name.startswith("SIG"):
        os.kill(os.getpid(), getattr(signal, name))
        time.sleep(60)
    return Done(name, Counter())


def test_more_tasks_than_workers_and_larger_than_a_pipe():
    sizes = range(0, 3_000_000, 500_000)
    results = pool.run_tasks(bytes.upper, [b"a" * size for size in sizes], 2)
    assert sorted(results) == [(index, b"A" * size) for index, size in enumerate(sizes)]


@posix
@pytest.mark.parametrize("count", [1, 2])
def test_what_a_task_raises_is_its_result(count):
    results = dict(pool.run_tasks(int, ["x", "7"], count))
    assert (type(results[0]), results[1]) == (ValueError, 7)
    assert [type(error) for _, error in pool.run_tasks(exhausted, [None], count)] == [MemoryError]


@posix
@pytest.mark.parametrize("name", ["SIGKILL", "SIGTERM"])
def test_a_killed_worker_is_named_and_the_other_files_are_done(name, capsys):
    batch = Batch(2, quiet=True)
    assert list(batch.run(die_of, [("a",), (name,), ("b",), ("c",)])) == ["a", "b", "c"]
    assert batch.close() == 2
    assert capsys.readouterr().err.startswith(f"tei-scansion: {name}: a worker process was killed by {name}")


def test_no_worker_outlives_the_generator():
    results = pool.run_tasks(time.sleep, [0, 600, 600], 2)
    assert next(results) == (0, None)
    results.close()
    assert multiprocessing.active_children() == []


def test_tasks_run_here_if_no_process_can_be_started(monkeypatch):
    def refuse(_):
        raise OSError(errno.EAGAIN, "no more processes")

    monkeypatch.setattr(multiprocessing.Process, "start", refuse)
    assert list(pool.run_tasks(lambda _: os.getpid(), "ab", 2)) == [(0, os.getpid()), (1, os.getpid())]
