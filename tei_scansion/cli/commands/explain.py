"""The command that shows how one verse is scanned."""

from typing import Any

import click

from tei_scansion.base import files
from tei_scansion.base.decoding import decode_text
from tei_scansion.cli import console, parameters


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


COMMANDS = (explain,)
