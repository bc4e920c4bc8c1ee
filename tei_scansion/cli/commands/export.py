"""The command that writes a corpus."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from tei_scansion.base import files
from tei_scansion.cli import parameters
from tei_scansion.cli.batch import Batch, Done, find_sources
from tei_scansion.edition.options import Options


def _export_one(path: str, name: str, options: Options, table_format: str, sure_only: bool) -> Done:
    from tei_scansion.edition.edition import read_edition
    from tei_scansion.output.contribution import contribution

    data = files.read_bytes(path)
    edition = read_edition(data, options, files.display_name(path))
    part = contribution(edition, data, name, "csv" if table_format == "csv" else "jsonl", sure_only)
    return Done(part, part.counts, edition.notices, edition.used_overrides)


@click.command()
@parameters.paths
@click.option("--output", "-o", metavar="DIR", required=True, help="The folder of the corpus.")
@parameters.formats("csv", "jsonl")
@click.option("--only", type=click.Choice(["scanned"]), help="Only the sure verses: scanned, or checked by an editor.")
@parameters.writing
def export(
    paths: Sequence[str],
    output: str,
    form: Any,
    only: str | None,
    jobs: int | None,
    quiet: bool,
    **given: Any,
) -> int:
    """Write a validated corpus: TEI and tables."""
    from tei_scansion.output import contribution
    from tei_scansion.output.export import export as write

    options = parameters.to_options(given)
    found = [source.path for source in find_sources(paths, output)]
    named = zip(found, contribution.work_names(found), strict=True)
    batch: Batch[contribution.Contribution] = Batch(jobs, quiet)
    write(
        batch.run(_export_one, [(path, name, options, form, bool(only)) for path, name in named]),
        Path(output),
        options,
        form,
    )
    return batch.close(options.overrides)


COMMANDS = (export,)
