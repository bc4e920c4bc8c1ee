import errno
import multiprocessing
import os
import signal
import sys
import time
from collections import Counter

import pytest

from tei_scansion import ScansionError
from tei_scansion.base import pool
from tei_scansion.cli.batch import Batch, Done

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs signals, and workers that are forked")


def exhausted():
    raise MemoryError


def die_of(name):
    if name.startswith("SIG"):
        os.kill(os.getpid(), getattr(signal, name))
        time.sleep(60)
    return Done(name, Counter())


def test_more_jobs_than_workers_and_larger_than_a_pipe():
    with pool.workers(2) as workers:
        jobs = [workers.submit(bytes.upper, b"a" * size) for size in range(0, 3_000_000, 500_000)]
        assert [job.result() for job in reversed(jobs)] == [b"A" * size for size in range(2_500_000, -1, -500_000)]


@posix
def test_what_a_job_raises_is_raised():
    with pool.workers(1) as workers:
        with pytest.raises(ValueError, match="invalid literal"):
            workers.submit(int, "x").result()
        with pytest.raises(MemoryError):
            workers.submit(exhausted).result()


@posix
@pytest.mark.parametrize("name", ["SIGKILL", "SIGTERM"])
def test_a_killed_worker_is_named_and_the_other_files_are_done(name, capsys):
    batch = Batch(2, quiet=True)
    assert list(batch.run(die_of, [("a",), (name,), ("b",), ("c",)])) == ["a", "b", "c"]
    assert batch.close() == 2
    assert capsys.readouterr().err.startswith(f"tei-scansion: {name}: a worker process was killed by {name}")


def test_no_worker_outlives_an_error():
    with pytest.raises(ScansionError), pool.workers(2) as workers:
        workers.submit(time.sleep, 600)
        raise ScansionError
    assert multiprocessing.active_children() == []


def test_jobs_run_here_if_no_process_can_be_started(monkeypatch):
    def refuse(_):
        raise OSError(errno.EAGAIN, "no more processes")

    monkeypatch.setattr(multiprocessing.Process, "start", refuse)
    with pool.workers(2) as workers:
        jobs = [workers.submit(os.getpid) for _ in range(3)]
        assert [job.result() for job in jobs] == [os.getpid()] * 3
