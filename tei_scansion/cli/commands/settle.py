"""The command that records the editor's verdicts."""

from collections.abc import Mapping, Sequence
from typing import Any

import click

from tei_scansion.base import files
from tei_scansion.cli import console, parameters
from tei_scansion.edition.options import Options


@click.command()
@click.argument("file")
@click.argument("references", nargs=-1, metavar="[REF]...")
@click.option("--keep", is_flag=True, help="Accept the reading that check shows.")
@click.option("--rival", is_flag=True, help="Take the rival reading.")
@click.option("--pattern", metavar="P", help="Give the pattern, in signs or as DDSDD.")
@click.option("--unmetrical", is_flag=True, help="Accept the verse as it is, without a pattern.")
@click.option(
    "--mend",
    type=click.IntRange(min=1),
    is_flag=False,
    flag_value=1,
    metavar="[N]",
    help="Change the words by the first mend that check shows, or by the Nth.",
)
@click.option("--from", "table", metavar="OVERRIDES", help="Take the verdicts from a file, as the report saves it.")
@click.option("--list", "listing", is_flag=True, help="Print the file's verdicts, as overrides.")
@parameters.text
@parameters.notation()
@parameters.schema
@click.option("--feet/--no-feet", default=True, hidden=True)  # from the settings, for a file that does not show it
def settle(
    file: str,
    references: Sequence[str],
    keep: bool,
    rival: bool,
    pattern: str | None,
    unmetrical: bool,
    mend: int | None,
    table: str | None,
    listing: bool,
    jobs: int | None,
    quiet: bool,
    **given: Any,
) -> None:
    """Mark verses as checked, or mend them, in place.

    REF is a reference as check prints it, or an xml:id. No other line is touched, and the file keeps the form
    of its markup. A pattern that can be laid on the syllables is accepted, whatever their quantities.
    """
    from tei_scansion.edition import settle as library
    from tei_scansion.edition.overrides import MEND, read_overrides

    if [keep, rival, pattern is not None, unmetrical, mend is not None, table is not None, listing].count(True) != 1:
        raise click.UsageError("Give one of --keep, --rival, --pattern, --unmetrical, --mend, --from and --list.")
    if bool(references) == (table is not None or listing):
        raise click.UsageError("--from and --list take no REF." if references else "Name a verse: FILE REF...")
    if file == files.STANDARD_STREAM and not listing:
        raise click.UsageError("Standard input cannot be changed in place.")
    data, name, options = files.read_bytes(file), files.display_name(file), Options(**given)
    if listing:
        console.put_lines(library.verdicts_of(data, options, name=name))
        return
    verdict = library.KEEP if keep else library.RIVAL if rival else f"{MEND} {mend}" if mend else pattern
    verdicts: Mapping[str, str | None] = dict.fromkeys(references, verdict) if table is None else read_overrides(table)
    result = library.settle(data, verdicts, options, name=name)
    files.write_bytes(file, result.data, replacing=data)
    rows = (f"{reference}: checked, {met or 'without a pattern'}" for reference, met in result.verdicts.items())
    console.put_lines(f"{reference}: {each.printed} → {each.mended}" for reference, each in result.mends.items())
    count = len(result.verdicts)
    totals = [f"{count} verse{'s' * (count != 1)} settled"] if count or not result.mends else []
    totals += [f"{len(result.mends)} mended"] if result.mends else []
    console.tell(*result.notices, *rows, ", ".join(totals), quiet=quiet)


COMMANDS = (settle,)
