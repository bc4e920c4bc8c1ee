"""Measure the speed and memory of tei-scansion on an edition. This needs Linux.

A row is a function in a file of the folder rows/ whose name starts with "row_". It takes a Bench, and yields the lines
that are to be printed.
"""

import argparse
import runpy
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from measuring import SAMPLES, Bench, BenchmarkError


def find_rows() -> dict[str, Callable[[Bench], Iterable[str]]]:
    return {
        name.removeprefix("row_"): function
        for path in sorted(Path(__file__).with_name("rows").glob("*.py"))
        for name, function in runpy.run_path(str(path)).items()
        if name.startswith("row_")
    }


def existing_file(name: str) -> Path:
    if not Path(name).is_file():
        raise argparse.ArgumentTypeError(f"there is no file {name}")
    return Path(name).absolute()


def command(name: str) -> Path:
    return existing_file(shutil.which(name) or name)


def main() -> int:
    rows = find_rows()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"some of {', '.join(rows)}; by default all")
    parser.add_argument("--edition", type=existing_file, default=SAMPLES / "iliad.xml", help="by default a sample")
    parser.add_argument("--unit", type=existing_file, metavar="EDITION", help="time the baseline on this edition")
    parser.add_argument("--against", type=command, metavar="COMMAND", help="compare with this other install")
    parser.add_argument("--runs", type=int, default=9, help="the number of runs whose median is reported")
    given = parser.parse_args()
    if unknown := set(given.rows).difference(rows):
        parser.error(f"there is no row {min(unknown)}")
    unit, status = given.unit or given.edition, 0
    print(f"The edition is {given.edition.name}. A yardstick is the time of baseline.py on {unit.name}.", flush=True)
    for name in given.rows or rows:
        with tempfile.TemporaryDirectory() as scratch:
            try:
                for line in rows[name](Bench(given.edition, unit, given.runs, Path(scratch), given.against)):
                    print(line, flush=True)
            except BenchmarkError as error:
                print(f"The row {name} was not measured: {error}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
