"""Measure the time and memory of whole processes. The rows of the benchmark do this through a ``Bench``."""

import os
import re
import resource
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

SAMPLES = Path(__file__).resolve().parents[1] / "samples"
_BASELINE = Path(__file__).with_name("baseline.py")


class BenchmarkError(Exception):
    """A row cannot be measured, because a command failed or the edition does not suit it."""


class Work(NamedTuple):
    """One command to be measured. It runs in the folder of a ``Program``, so it may write to the subfolder ``out``."""

    arguments: Sequence[str | Path]
    #: This is called before each run, and is not timed. The default empties the cache and ``out``.
    prepare: Callable[["Program"], object] = lambda program: program.clear()
    cores: int = 2
    statuses: tuple[int, ...] = (0,)  #: The exit statuses that count as success.
    address_space: int | None = None  #: A limit in megabytes, as ``ulimit -v`` sets it.


class Time(NamedTuple):
    """Seconds on the clock, and seconds of processor time in a process and its workers."""

    wall: float
    cpu: float


@dataclass(frozen=True)
class Program:
    """A command with a working folder of its own, which also holds its cache."""

    command: Sequence[str | Path]
    folder: Path

    def clear(self) -> None:
        """Empty the cache and the subfolder ``out``."""
        for name in ("cache", "out"):
            shutil.rmtree(self.folder / name, ignore_errors=True)
            (self.folder / name).mkdir(parents=True)

    @property
    def environment(self) -> dict[str, str]:
        return {**os.environ, "TEI_SCANSION_CACHE": str(self.folder / "cache")}

    def run(self, work: Work) -> Time:
        """Do *work* once, and return the time that it took."""
        work.prepare(self)
        begun, used = time.perf_counter(), _processor_time()
        self._finish(self._start(work), work)
        return Time(time.perf_counter() - begun, _processor_time() - used)

    def peak_megabytes(self, work: Work) -> float:
        """Do *work* once, and return the most memory that all its processes held together."""
        work.prepare(self)
        process, peak = self._start(work), 0.0
        while process.poll() is None:
            peak = max(peak, resident_megabytes(process.pid))
            time.sleep(0.005)
        self._finish(process, work)
        return peak

    def _start(self, work: Work) -> subprocess.Popen[bytes]:
        def confine() -> None:
            os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[: work.cores])
            if work.address_space:
                resource.setrlimit(resource.RLIMIT_AS, (work.address_space * 2**20,) * 2)

        with (self.folder / "stderr").open("wb") as errors:
            return subprocess.Popen(
                [*self.command, *work.arguments],
                cwd=self.folder,
                env=self.environment,
                stdout=subprocess.DEVNULL,
                stderr=errors,
                preexec_fn=confine,
            )

    def _finish(self, process: subprocess.Popen[bytes], work: Work) -> None:
        if process.wait() not in work.statuses:
            command = " ".join(map(str, [*self.command, *work.arguments]))
            said = (self.folder / "stderr").read_text("utf-8", "replace").strip()[-300:]
            raise BenchmarkError(f"{command} ended with status {process.returncode}: {said}")


def _processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def resident_megabytes(pid: int) -> float:
    """Return the memory that a process and its children hold now. A page that they share counts once."""
    try:
        kilobytes = int(Path(f"/proc/{pid}/smaps_rollup").read_text().partition("Pss:")[2].split()[0])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except (OSError, IndexError):
        return 0
    return kilobytes / 1024 + sum(resident_megabytes(int(child)) for child in children)


def in_turn(tasks: Sequence[tuple[Program, Work]], runs: int) -> list[Time]:
    """Return the median time of each task. They take turns, so that a change in the machine's load hits all alike."""
    rounds = [[program.run(work) for program, work in tasks] for _ in range(runs)]
    return [Time(*map(statistics.median, zip(*times, strict=True))) for times in zip(*rounds, strict=True)]


class Bench:
    """What a row is given: the edition, a scratch folder for the input that it makes, and ways to measure."""

    def __init__(self, edition: Path, unit: Path, runs: int, scratch: Path, against: Path | None) -> None:
        self.edition, self.runs, self.scratch = edition, runs, scratch
        self.tool = Program([Path(sys.executable).with_name("tei-scansion")], scratch / "tool")
        self._others = [Program([against], scratch / "other")] if against else []
        self._baseline = Program([sys.executable, _BASELINE], scratch / "baseline"), Work([unit])
        for program in (self.tool, *self._others):
            program.clear()

    def yardstick(self) -> Time:
        """Return the unit of time, for a row that does its own timing."""
        return in_turn([self._baseline], self.runs)[0]

    def times(self, *works: Work, runs: int | None = None) -> list[Time]:
        """Return the median time of one yardstick, followed by that of each of *works*."""
        return in_turn([self._baseline, *((self.tool, work) for work in works)], runs or self.runs)

    def timed(self, name: str, work: Work) -> str:
        """Return a line that gives the time of *work* in yardsticks, and compares it with the other install."""
        tasks = [self._baseline, *((program, work) for program in (self.tool, *self._others))]
        unit, taken, *others = in_turn(tasks, self.runs)
        line = f"{name}: {ratio(taken, unit)} yardsticks, {taken.wall:.2f} s against {unit.wall:.2f} s"
        return line + "".join(f"; {ratio(taken, other)} times as long as the other install" for other in others)

    def memory(self, name: str, work: Work) -> str:
        """Return a line that gives the peak memory of *work*, and that of the other install."""
        others = "".join(f"; the other install {other.peak_megabytes(work):.0f} MB" for other in self._others)
        return f"peak memory of {name}: {self.tool.peak_megabytes(work):.0f} MB{others}"

    def annotated(self, edition: Path, *options: str) -> Path:
        """Annotate *edition*, and return the path of the result in the scratch folder."""
        target = self.scratch / f"annotated-{edition.name}"
        target.unlink(missing_ok=True)
        self.tool.run(Work(["annotate", edition, "-o", target, *options]))
        return target

    def enlarged(self, edition: Path, times: int) -> Path:
        """Return the path of a copy of *edition* in which the content of ``body`` is repeated."""
        head, start, rest = edition.read_bytes().partition(b"<body")
        attributes, _, rest = rest.partition(b">")
        body, end, tail = rest.partition(b"</body>")
        if not end:
            raise BenchmarkError(f"{edition} has no <body> in UTF-8")
        # An xml:id must not be repeated.
        copy = re.sub(rb"""\sxml:id=("[^"]*"|'[^']*')""", b"", body)
        target = self.scratch / f"{times}-times-{edition.name}"
        target.write_bytes(head + start + attributes + b">" + body + copy * (times - 1) + end + tail)
        return target


def ratio(time: Time, unit: Time) -> str:
    """Return *time* as a multiple of *unit*, by the clock and in processor time."""
    return f"{time.wall / unit.wall:.2f} (processor time {time.cpu / unit.cpu:.2f})"
