"""The command for verses in plain text."""

from collections import Counter
from typing import Any

import click

from tei_scansion.base import files
from tei_scansion.base.decoding import decode_text
from tei_scansion.base.flags import OTHER_METRES
from tei_scansion.cli import console, parameters


@click.command()
@click.argument("file", default=files.STANDARD_STREAM)
@parameters.formats("text", "tsv", "json")
@parameters.notation(default=None)
@click.option("--encoding", metavar="NAME", help="The file's encoding, if it cannot be detected.")
@parameters.scanning
def scan(
    file: str, form: str, notation: Any, encoding: str | None, quiet: bool, jobs: int | None, **given: Any
) -> None:
    """Scan plain verses: one a line, or id<TAB>verse.

    With no FILE, they are read from standard input.
    """
    from tei_scansion.output.messages.scans import FORMATS
    from tei_scansion.scanning import plain
    from tei_scansion.scanning.passages import SPOKEN_VERSE
    from tei_scansion.scanning.verse_list import read_verses

    name = files.display_name(file)
    verses = read_verses(decode_text(files.read_bytes(file), name, encoding), name)
    with console.progress_bar(1, quiet or len(verses) < 1000):
        results = plain.scan_lines([text for _, text in verses], **given)
    rows = [(identifier, result) for (identifier, _), result in zip(verses, results, strict=True)]
    console.put_lines(FORMATS[form](rows, notation or ("unicode" if form == "text" else "epidoc")))
    if any(result.detail in SPOKEN_VERSE for result in results):
        console.tell(f"{name}: {OTHER_METRES}", quiet=quiet)
    console.tell(console.closing_line(Counter(result.status for result in results)), quiet=quiet)


COMMANDS = (scan,)
