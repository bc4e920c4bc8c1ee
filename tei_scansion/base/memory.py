"""End a job promptly when memory runs out."""

import contextlib
import re
import signal
import sys
from collections.abc import Iterator
from pathlib import Path

_SIZE = Path("/proc/self/statm")
_MARGIN = 3_000_000
_SECONDS_BETWEEN_LOOKS, _SECONDS_TO_TIDY_UP = 0.02, 1
#: How libxml2, libxslt, the system and its loader say it.
_SIGNS = re.compile("malloc failed|out of memory|memory allocation|allocate memory|bad_alloc|failed to map", re.I)


def is_exhausted(error: Exception) -> bool:
    return isinstance(error, MemoryError) or bool(_SIGNS.search(str(error)))


@contextlib.contextmanager
def watched() -> Iterator[None]:
    """Under ``ulimit -v``, raise ``MemoryError`` just short of the limit.

    At the limit itself Python may crawl on, with failing system calls for each small object that it makes.
    """
    if sys.platform != "linux" or not _SIZE.exists():
        yield
        return
    import resource

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]

    def look(*_: object) -> None:
        if int(_SIZE.read_bytes().split()[0]) * resource.getpagesize() > limit - _MARGIN:
            signal.setitimer(signal.ITIMER_PROF, _SECONDS_TO_TIDY_UP, _SECONDS_BETWEEN_LOOKS)
            raise MemoryError

    if limit != resource.RLIM_INFINITY:
        signal.signal(signal.SIGPROF, look)
        signal.setitimer(signal.ITIMER_PROF, _SECONDS_BETWEEN_LOOKS, _SECONDS_BETWEEN_LOOKS)
    try:
        yield
    finally:
        if limit != resource.RLIM_INFINITY:
            signal.setitimer(signal.ITIMER_PROF, 0)
