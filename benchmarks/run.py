"""Measure speed and memory, in yardsticks: ``python benchmarks/run.py [--shared DIR] [--runs N]``.

Each command is timed as a whole process, in turn with the one that it is compared to, and the medians
are reported. Needs Linux, for the memory of a process with its workers.
"""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TOOL = str(Path(sys.executable).with_name("tei-scansion"))
VERSE = "μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος"
Command = list[str | Path]


def seconds(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, input=VERSE.encode(), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def in_turn(first: Command, second: Command, runs: int) -> tuple[float, float]:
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


def peak_megabytes(command: Command) -> float:
    peak = 0
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, resident(process.pid))
            time.sleep(0.005)
    return peak / 1024


def tenfold(edition: Path, target: Path) -> Path:
    head, rest = edition.read_bytes().split(b"<body>")
    body, tail = rest.split(b"</body>")
    target.write_bytes(head + b"<body>" + body * 10 + b"</body>" + tail)
    return target


def main(shared: Path, runs: int, scratch: Path) -> None:
    iliad = shared / "editions" / "iliad.xml"
    yardstick: Command = [sys.executable, shared / "tools" / "yardstick.py", iliad]
    annotate: Command = [TOOL, "annotate", iliad, "-o", scratch / "out.xml"]
    for name, command in (
        ("annotate the Iliad", annotate),
        ("the same with --jobs 1", [*annotate, "--jobs", "1"]),
        ("scan one verse", [TOOL, "scan"]),
        ("explain one verse", [TOOL, "explain", VERSE]),
    ):
        unit, taken = in_turn(yardstick, command, runs)
        print(f"{name}: {taken / unit:.1f} yardsticks ({taken:.2f} s; yardstick {unit:.2f} s)", flush=True)
    memory = peak_megabytes(annotate)
    print(f"peak memory for the Iliad, all processes: {memory:.0f} MB", flush=True)

    large: Command = [TOOL, "annotate", tenfold(iliad, scratch / "ten.xml"), "-o", scratch / "out.xml"]
    once, ten_times = in_turn(annotate, large, max(1, runs // 3))
    print(
        f"ten Iliads in a file: {ten_times / once:.1f} times the time, {peak_megabytes(large) / memory:.1f} the memory"
    )

    # Theocritus is not well-formed.
    folder = shutil.copytree(shared / "editions", scratch / "in", ignore=shutil.ignore_patterns("theocritus*"))
    folder.chmod(0o755)
    serial, parallel = ([TOOL, "annotate", folder, "-o", scratch / jobs, "--jobs", jobs] for jobs in "12")
    one, two = in_turn(serial, parallel, max(1, runs // 3))
    same = all(path.read_bytes() == (scratch / "2" / path.name).read_bytes() for path in (scratch / "1").iterdir())
    print(f"a folder: --jobs 2 is {one / two:.2f} times as fast ({two:.1f} s against {one:.1f} s); same bytes: {same}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=Path(__file__).resolve().parents[2] / "shared")
    parser.add_argument("--runs", type=int, default=15)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        main(arguments.shared, arguments.runs, Path(temporary))
