"""The everyday commands, on the named edition."""

import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from measuring import Bench, BenchmarkError, Program, Work, ratio

VERSE = "μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος"
#: The exit status of ``check`` is 1 if it finds something.
CHECKED = (0, 1)


def annotation(source: Path, *options: str, cores: int = 2) -> Work:
    return Work(["annotate", source, "-o", "out", *options], cores=cores)


def change_a_verse(edition: Path) -> None:
    """Add a comma to the verse in the middle of the file, so that the cache has not seen that verse."""
    data = edition.read_bytes()
    ends = [match.start() for match in re.finditer(rb"</(?:\w+:)?l>", data)]
    if not ends:
        raise BenchmarkError("the edition has no <l> in UTF-8")
    middle = ends[len(ends) // 2]
    edition.write_bytes(data[:middle] + b"," + data[middle:])


def after_a_change(edition: Path, *command: str) -> Work:
    """Return *command* on the annotated *edition*, with the cache that it left before a verse was changed."""
    copy = f"{command[0]}.xml"

    def prepare(program: Program) -> None:
        if not (program.folder / copy).exists():
            program.run(Work(["annotate", edition, "-o", copy]))
            program.run(Work([*command, copy], statuses=CHECKED))
        change_a_verse(program.folder / copy)

    return Work([*command, copy], prepare, statuses=CHECKED)


def row_first(bench: Bench) -> Iterator[str]:
    yield bench.timed("first annotate, two cores", annotation(bench.edition))
    yield bench.timed("first annotate, one core", annotation(bench.edition, "--jobs", "1", cores=1))


def row_again(bench: Bench) -> Iterator[str]:
    for command in (["check"], ["annotate", "--in-place"]):
        yield bench.timed(f"{' '.join(command)} after a change", after_a_change(bench.edition, *command))


def row_export(bench: Bench) -> Iterator[str]:
    yield bench.timed("export", Work(["export", bench.edition, "-o", "out"]))


def row_memory(bench: Bench) -> Iterator[str]:
    yield bench.memory("a first annotate", annotation(bench.edition))
    yield bench.memory("a first check", Work(["check", bench.annotated(bench.edition)], statuses=CHECKED))
    yield bench.memory("check after a change", after_a_change(bench.edition, "check"))


def row_metres(bench: Bench) -> Iterator[str]:
    yield bench.timed("first annotate --metre all", annotation(bench.edition, "--metre", "all"))


def row_verse(bench: Bench) -> Iterator[str]:
    (bench.scratch / "verse.txt").write_text(VERSE, "utf-8")
    yield bench.timed("scan one verse", Work(["scan", bench.scratch / "verse.txt"]))
    yield bench.timed("explain one verse", Work(["explain", VERSE]))


def row_tenfold(bench: Bench) -> Iterator[str]:
    small, large = annotation(bench.edition), annotation(bench.enlarged(bench.edition, 10))
    _, once, ten_times = bench.times(small, large, runs=max(1, bench.runs // 3))
    memory = bench.tool.peak_megabytes(large) / bench.tool.peak_megabytes(small)
    yield f"ten copies in one file: {ratio(ten_times, once)} times the time, {memory:.1f} times the memory"


def row_folder(bench: Bench) -> Iterator[str]:
    folder = bench.scratch / "folder"
    folder.mkdir()
    for number in range(8):
        shutil.copyfile(bench.edition, folder / f"{number}.xml")
    serial, parallel = (annotation(folder, "--no-cache", "--jobs", jobs) for jobs in "12")
    _, one, two = bench.times(serial, parallel, runs=max(1, bench.runs // 3))
    yield f"eight copies in a folder: --jobs 2 is {one.wall / two.wall:.2f} times as fast as --jobs 1"
