"""The commands for verses in plain text."""

from collections import Counter
from typing import Any

import click

from tei_scansion.base import files
from tei_scansion.base.decoding import decode_text
from tei_scansion.cli import console, parameters
from tei_scansion.output.summary import summary


@click.command()
@click.argument("file", default=files.STANDARD_STREAM)
@parameters.formats("text", "tsv", "json")
@parameters.notation(default=None)
@click.option("--encoding", metavar="NAME", help="The file's encoding, where it cannot be told from the bytes.")
@parameters.scanning
def scan(
    file: str, form: str, notation: Any, encoding: str | None, quiet: bool, jobs: int | None, **given: Any
) -> None:
    """Scan plain verses: one a line, or id<TAB>verse.

    With no FILE, they are read from standard input.
    """
    from tei_scansion.output.scans import FORMATS
    from tei_scansion.scanning import plain

    name = files.display_name(file)
    verses = plain.read_verses(decode_text(files.read_bytes(file), name, encoding), name)
    with console.progress_bar(1, quiet or len(verses) < 1000):
        results = plain.scan_lines([text for _, text in verses], **given)
    rows = [(identifier, result) for (identifier, _), result in zip(verses, results, strict=True)]
    console.put_lines(FORMATS[form](rows, notation or ("unicode" if form == "text" else "epidoc")))
    console.tell(summary(Counter(result.status for result in results)), quiet=quiet)


@click.command()
@click.argument("verse", nargs=-1, required=True)
@parameters.scanning
def explain(verse: tuple[str, ...], metre: Any, model: str, **_: Any) -> None:
    """Show how one verse is scanned: rules, states and rivals."""
    from tei_scansion.metre.metres import HEXAMETER, METRES
    from tei_scansion.output import explanation
    from tei_scansion.scanning import plain
    from tei_scansion.scanning.scanner import Scanner, scanner_for

    text = " ".join(verse)
    if text == files.STANDARD_STREAM:
        text = decode_text(files.read_bytes(text), files.display_name(text)).strip()
    if not text.strip():
        raise click.UsageError("The verse is empty.")
    result, chosen = plain.scan(text, metre=metre, model=model), scanner_for(model).model
    thorough = Scanner(chosen, thorough=True).scan(text, METRES.get(metre, HEXAMETER))
    console.put_lines(explanation.explain(result, thorough, chosen.limits))


COMMANDS = (scan, explain)
