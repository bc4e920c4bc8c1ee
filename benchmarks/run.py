"""Measure speed and memory: ``python benchmarks/run.py [--shared DIR] [--runs N] [ROW...]``.

Each command is timed as a whole process, in turn with the one that it is compared to, and the medians
are reported. A yardstick is always that of the Iliad. Needs Linux, for the memory of a process with its workers.
"""

import argparse
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

TOOL = str(Path(sys.executable).with_name("tei-scansion"))
VERSE = "μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος"
#: Accents that can be swapped without a change to the metre.
ACCENTS = {"ὰ": "ά", "ὲ": "έ", "ὸ": "ό"}


class Work(NamedTuple):
    command: list[str | Path]
    prepare: Callable[[], object] = lambda: None  #: before each run, and not timed
    one_core: bool = False


def start(work: Work) -> subprocess.Popen[bytes]:
    def confine() -> None:
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[: 1 if work.one_core else 2])

    return subprocess.Popen(work.command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, preexec_fn=confine)


def finish(process: subprocess.Popen[bytes]) -> None:
    if process.wait() not in (0, *[1] * ("check" in process.args)):
        sys.exit(f"{' '.join(map(str, process.args))} ended with status {process.returncode}")


def seconds(work: Work) -> float:
    work.prepare()
    begun = time.perf_counter()
    finish(start(work))
    return time.perf_counter() - begun


def in_turn(first: Work, second: Work, runs: int) -> tuple[float, float]:
    pairs = [(seconds(first), seconds(second)) for _ in range(runs)]
    return statistics.median(a for a, _ in pairs), statistics.median(b for _, b in pairs)


def resident(pid: int) -> int:
    """Kilobytes that a process and its children hold now; a page that they share counts once."""
    try:
        own = int(Path(f"/proc/{pid}/smaps_rollup").read_text().partition("Pss:")[2].split()[0])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except (OSError, IndexError):
        return 0
    return own + sum(resident(int(child)) for child in children)


def peak_megabytes(work: Work) -> float:
    work.prepare()
    process, peak = start(work), 0
    while process.poll() is None:
        peak = max(peak, resident(process.pid))
        time.sleep(0.005)
    finish(process)
    return peak / 1024


def tenfold(edition: Path, target: Path) -> Path:
    head, rest = edition.read_bytes().split(b"<body>")
    body, tail = rest.split(b"</body>")
    target.write_bytes(head + b"<body>" + body * 10 + b"</body>" + tail)
    return target


def change_a_verse(edition: Path, number: int) -> None:
    """Turn a grave accent into an acute, in another verse for each *number*."""
    text = edition.read_bytes().decode()
    line = [match.start() for match in re.finditer("<l ", text)][100 * number]
    accent = re.compile("|".join(ACCENTS)).search(text, line)
    edition.write_bytes((text[: accent.start()] + ACCENTS[accent[0]] + text[accent.end() :]).encode())


class Bench:
    """Each method that ``ROWS`` names gives the lines of one row."""

    def __init__(self, shared: Path, runs: int, scratch: Path) -> None:
        self.editions, self.runs, self.scratch = shared / "editions", runs, scratch
        self.yardstick = Work([sys.executable, shared / "tools" / "yardstick.py", self.editions / "iliad.xml"])
        os.environ["TEI_SCANSION_CACHE"] = str(scratch / "cache")

    def first_run(self, *arguments: str | Path, one_core: bool = False) -> Work:
        """With an empty cache, and no output of an earlier run."""

        def clear() -> None:
            for folder in (self.scratch / "cache", self.scratch / "out"):
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()

        return Work([TOOL, *arguments], clear, one_core)

    def annotation(self, source: Path, *options: str, one_core: bool = False) -> Work:
        return self.first_run("annotate", source, "-o", self.scratch / "out", *options, one_core=one_core)

    def annotated(self, poem: str) -> Path:
        seconds(self.annotation(self.editions / f"{poem}.xml"))
        return Path(shutil.copy(self.scratch / "out" / f"{poem}.xml", self.scratch))

    def after_a_change(self, poem: str, *command: str) -> Work:
        """On the annotated file, with the cache that the same command left before a verse was changed."""
        edition, numbers = self.annotated(poem), count(1)
        seconds(Work([TOOL, *command, edition]))
        return Work([TOOL, *command, edition], lambda: change_a_verse(edition, next(numbers)))

    def timed(self, name: str, work: Work) -> str:
        unit, taken = in_turn(self.yardstick, work, self.runs)
        return f"{name}: {taken / unit:.1f} yardsticks ({taken:.2f} s; yardstick {unit:.2f} s)"

    def first(self, poem: str = "iliad") -> Iterator[str]:
        source = self.editions / f"{poem}.xml"
        yield self.timed(f"{poem}, first annotate, two cores", self.annotation(source))
        yield self.timed(f"{poem}, first annotate, one core", self.annotation(source, "--jobs", "1", one_core=True))

    def again(self, poem: str = "iliad") -> Iterator[str]:
        for command in (["check"], ["annotate", "--in-place"]):
            yield self.timed(f"{poem}, {' '.join(command)} after a change", self.after_a_change(poem, *command))

    def export(self, poem: str = "iliad") -> Iterator[str]:
        work = self.first_run("export", self.editions / f"{poem}.xml", "-o", self.scratch / "out")
        yield self.timed(f"{poem}, export", work)

    def memory(self) -> Iterator[str]:
        for name, work in (
            ("first annotate", lambda: self.annotation(self.editions / "iliad.xml")),
            ("check of the annotated file, empty cache", lambda: self.first_run("check", self.annotated("iliad"))),
            ("check after a change", lambda: self.after_a_change("iliad", "check")),
        ):
            yield f"iliad, peak memory of {name}, all processes: {peak_megabytes(work()):.0f} MB"

    def quintus(self) -> Iterator[str]:
        for row in (self.first, self.again, self.export):
            yield from row("quintus")

    def drama(self) -> Iterator[str]:
        work = self.annotation(self.editions / "sophocles-philoctetes.xml", "--metre", "all")
        yield self.timed("Philoctetes, first annotate --metre all", work)

    def verse(self) -> Iterator[str]:
        (self.scratch / "verse.txt").write_text(VERSE, "utf-8")
        yield self.timed("scan one verse", self.first_run("scan", self.scratch / "verse.txt"))
        yield self.timed("explain one verse", self.first_run("explain", VERSE))

    def tenfold(self) -> Iterator[str]:
        iliad = self.editions / "iliad.xml"
        small, large = self.annotation(iliad), self.annotation(tenfold(iliad, self.scratch / "ten.xml"))
        once, ten_times = in_turn(small, large, max(1, self.runs // 3))
        memory = peak_megabytes(large) / peak_megabytes(small)
        yield f"ten Iliads in a file: {ten_times / once:.1f} times the time, {memory:.1f} the memory"

    def folder(self) -> Iterator[str]:
        # Theocritus is not well-formed.
        folder = shutil.copytree(self.editions, self.scratch / "in", ignore=shutil.ignore_patterns("theocritus*"))
        folder.chmod(0o755)
        serial, parallel = (self.first_run("annotate", folder, "-o", self.scratch / n, "--jobs", n) for n in "12")
        one, two = in_turn(serial, parallel, max(1, self.runs // 3))
        first, second = ({path.name: path.read_bytes() for path in (self.scratch / n).iterdir()} for n in "12")
        yield f"a folder: --jobs 2 is {one / two:.2f} times as fast ({two:.1f} s); same bytes: {first == second}"


ROWS = ("first", "again", "export", "memory", "quintus", "drama", "verse", "tenfold", "folder")

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"of {', '.join(ROWS)}; by default all")
    parser.add_argument("--shared", type=Path, default=Path(__file__).resolve().parents[2] / "shared")
    parser.add_argument("--runs", type=int, default=9)
    arguments = parser.parse_args()
    if unknown := set(arguments.rows).difference(ROWS):
        parser.error(f"there is no row {min(unknown)}")
    with tempfile.TemporaryDirectory() as temporary:
        bench = Bench(arguments.shared, arguments.runs, Path(temporary))
        for row in arguments.rows or ROWS:
            for line in getattr(bench, row)():
                print(line, flush=True)
