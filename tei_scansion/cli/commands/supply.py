"""The command that suggests words for the gaps of an edition."""

import os
from collections.abc import Sequence
from typing import Any

import click

from tei_scansion.base import files
from tei_scansion.cli import console, parameters
from tei_scansion.cli.batch import find_sources


def _is_path(argument: str) -> bool:
    """Tell a file or folder from the reference of a verse, which a folder such as ``1`` may happen to resemble."""
    return argument.lower().endswith((".xml", ".tei", ".tsv", ".csv", ".txt")) or (
        os.path.lexists(argument) and not argument[:1].isdigit()
    )


@click.command()
@click.argument("file")
@click.argument("references", nargs=-1, metavar="[REF]...")
@click.option(
    "--like", multiple=True, metavar="PATH...",
    help="Editions, folders of editions or lists of verses in which to look for parallels.",
)  # fmt: skip
@parameters.formats("text", "json")
@parameters.reading
def supply(
    file: str, references: Sequence[str], like: Sequence[str], form: str, jobs: int | None, quiet: bool, **given: Any
) -> None:
    """Suggest attested words that fit each gap; write nothing.

    REF is the reference of a verse, such as 1.23. Without one, every gap is shown.
    """
    from tei_scansion.edition.edition import read_edition
    from tei_scansion.output.messages.supplements import FORMATS
    from tei_scansion.supplements import supply as supplements
    from tei_scansion.supplements.concordance import Concordance

    if like:  # An option takes one value, so the further paths after --like arrive among the references.
        like, references = [*like, *filter(_is_path, references)], [each for each in references if not _is_path(each)]
    options, name = parameters.to_options(given), files.display_name(file)
    edition = read_edition(files.read_bytes(file), options, name)
    console.tell(*edition.notices, quiet=quiet)
    for reference in references:
        edition.named(reference)  # A wrong one is reported before the slow work begins.
    concordance = Concordance()
    supplements.add_edition(concordance, edition, supplements.OWN_WEIGHT)
    for path, _ in find_sources(like):
        if os.path.realpath(path) == os.path.realpath(file):
            continue
        if not supplements.add_file(concordance, files.read_bytes(path), files.display_name(path), options):
            console.tell(f"warning: {path} has no verse that scans, so it gives no parallels", quiet=quiet)
    gaps = list(supplements.supply(edition, concordance, references))
    console.put_lines(FORMATS[form](name, gaps))
    if not gaps:
        console.tell(f"{name}: {'these verses have' if references else 'its verses have'} no gap", quiet=quiet)


COMMANDS = (supply,)
