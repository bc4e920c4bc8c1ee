"""The command that shows how one verse is scanned."""

import os
from collections.abc import Iterator
from typing import Any

import click

from tei_scansion.base import files
from tei_scansion.base.decoding import decode_text
from tei_scansion.cli import console, parameters
from tei_scansion.edition.options import Options


def _names_a_file(argument: str, is_alone: bool) -> bool:
    """Say whether the first argument is an edition, and not the first word of a verse."""
    if argument == files.STANDARD_STREAM:
        return not is_alone
    exists = os.path.isfile(argument)  # noqa: PTH113, since pathlib raises an error for a long verse
    return argument.lower().endswith((".xml", ".tei")) or (exists and not is_alone)


def _from_edition(path: str, references: tuple[str, ...], options: Options) -> Iterator[str]:
    from tei_scansion.edition.edition import read_edition
    from tei_scansion.output.messages import explanation
    from tei_scansion.scanning.scanner import scanner_for

    name = files.display_name(path)
    edition = read_edition(files.read_bytes(path), options, name)
    for reference in references:
        for (verse, _), line in edition.named(reference):
            yield from ("", f"{name}:{line.line}: {line.reference}")
            yield from explanation.explain(line.scansion, scanner_for(options.model), on_stone=verse.setting.on_stone)


def _from_text(text: str, metre: str, model: str) -> Iterator[str]:
    from tei_scansion.output.messages import explanation
    from tei_scansion.scanning import plain
    from tei_scansion.scanning.scanner import scanner_for

    if text == files.STANDARD_STREAM:
        text = decode_text(files.read_bytes(text), files.display_name(text)).strip()
    if not text.strip():
        raise click.UsageError("The verse is empty.")
    return explanation.explain(plain.scan(text, metre=metre, model=model), scanner_for(model))


@click.command()
@click.argument("verse", nargs=-1, required=True, metavar="VERSE | FILE REF")
@parameters.reading
def explain(verse: tuple[str, ...], jobs: int | None, quiet: bool, **given: Any) -> None:
    """Show how one verse is scanned, and why.

    Give the verse itself, or an edition and a reference such as 1.23.
    """
    first, references = verse[0], verse[1:]
    if not _names_a_file(first, is_alone=not references):
        console.put_lines(_from_text(" ".join(verse), given["metre"], given["model"]))
    elif references:
        console.put_lines(list(_from_edition(first, references, parameters.to_options(given)))[1:])
    else:
        raise click.UsageError(f"After {first}, give the reference of a verse, such as 1.23.")


COMMANDS = (explain,)
