"""Take many jobs through each stage before any starts the next.

The processor then stays in one small piece of code for a while, and the same work takes much less time.
"""

from collections.abc import Generator, Iterable
from typing import TypeVar

T = TypeVar("T")
#: A job that yields after each stage, and returns its result.
Staged = Generator[None, None, T]


def run(job: Staged[T]) -> T:
    try:
        while True:
            next(job)
    except StopIteration as end:
        result: T = end.value
        return result


def run_in_step(jobs: Iterable[Staged[T]]) -> list[T]:
    results: dict[Staged[T], T] = {}
    running = order = list(jobs)
    while running:
        for job in running:
            try:
                next(job)
            except StopIteration as end:
                results[job] = end.value
        running = [job for job in running if job not in results]
    return [results[job] for job in order]
