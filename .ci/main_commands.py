"""Run the main commands on the samples, and keep all that they write in a folder: ``main_commands.py FOLDER``.

.ci/windows does this on Linux and on Windows, and compares the two folders.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

SAMPLES = Path(__file__).resolve().parents[1] / "samples"
ANYTHING = b"""<grammar xmlns="http://relaxng.org/ns/structure/1.0"><start><ref name="any"/></start>
<define name="any"><element><anyName/><zeroOrMore><choice>
<attribute><anyName/></attribute><text/><ref name="any"/></choice></zeroOrMore></element></define></grammar>"""
#: Each command line with its exit status. Paths are given to Windows with backslashes.
COMMANDS = (
    ("schemas add schemas/anything.rng --as tei_all", 0),
    ("schemas list", 0),
    ("annotate texts -o annotated --metre all --syllables --caesura element --jobs 2", 0),
    ("annotate long.xml -o long-annotated.xml --jobs 2", 0),
    ("annotate texts/Ὅμηρος/CRLF.xml", 0),
    ("validate annotated --jobs 1", 0),
    ("strip annotated/Ὅμηρος/CRLF.xml", 0),
    ("check texts --metre all --format json --jobs 1", 1),
    ("check annotated/odyssey-misprint.xml", 1),
    ("settle annotated/odyssey-misprint.xml 1.3 --unmetrical", 0),
    ("explain texts/iliad.xml 1.1", 0),
    ("supply texts/fragments.xml --like texts/iliad.xml --format json", 0),
    ("scan texts/verses.txt --format json", 0),
    ("stats texts --format csv --jobs 1", 0),
    ("export texts -o corpus --jobs 2", 0),
    ("report texts -o report.html --jobs 1", 0),
)


def make_input() -> None:
    """Copy the samples. Add a file with Windows' line ends under a Greek name, and one that is shared among workers."""
    shutil.copytree(SAMPLES, "texts")
    iliad = (SAMPLES / "iliad.xml").read_bytes()
    Path("texts/Ὅμηρος").mkdir()
    Path("texts/Ὅμηρος/CRLF.xml").write_bytes(iliad.replace(b"\n", b"\r\n"))
    Path("texts/Zeta.xml").write_bytes(iliad)
    Path("schemas").mkdir()
    Path("schemas/anything.rng").write_bytes(ANYTHING)
    book = iliad[iliad.index(b'<div type="textpart"') : iliad.index(b"</div>")] + b"</div>"
    Path("long.xml").write_bytes(iliad.replace(book, book * 250))


def main(folder: Path) -> None:
    (folder / "printed").mkdir(parents=True)
    environment = {
        **os.environ,
        "TEI_SCANSION_CACHE": str(folder.with_name(f"{folder.name}-cache")),
        "TEI_SCANSION_SCHEMAS": "store",
    }
    os.chdir(folder)
    make_input()
    for number, (line, status) in enumerate(COMMANDS, 1):
        arguments = line.replace("/", os.sep).split()
        command = [sys.executable, "-m", "tei_scansion", *arguments]
        result = subprocess.run(command, input=b"", capture_output=True, env=environment, check=False)
        if result.returncode != status:
            sys.exit(f"{line!a} ended with status {result.returncode}: {result.stderr!a}")
        # Messages end their lines as the system does. Results must not.
        printed = result.stdout + result.stderr.replace(b"\r\n", b"\n")
        Path("printed", f"{number}-{arguments[0]}.txt").write_bytes(printed)


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute())
