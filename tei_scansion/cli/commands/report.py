"""The command that writes the page for review."""

import os
from collections.abc import Sequence
from typing import Any

import click

from tei_scansion.base import files
from tei_scansion.base.errors import InputError
from tei_scansion.cli import console, parameters
from tei_scansion.cli.batch import Batch, Done, find_sources
from tei_scansion.edition.options import Options


def _report_one(path: str, options: Options) -> Done:
    from tei_scansion.edition.edition import read_edition
    from tei_scansion.output.report.page import works_of

    edition = read_edition(files.read_bytes(path), options, files.display_name(path))
    return Done(works_of(edition), edition.counts, edition.notices, edition.used_overrides)


@click.command()
@parameters.paths
@click.option("--output", "-o", metavar="FILE.html", required=True, help="The page to write.")
@parameters.reading
def report(paths: Sequence[str], output: str, jobs: int | None, quiet: bool, **given: Any) -> int:
    """Write a page in which to read and review the scansion."""
    from tei_scansion.metre.model import load_model
    from tei_scansion.output.report.page import WorkData, page

    options = parameters.to_options(given)
    sources = find_sources(paths)
    if output != "-" and os.path.realpath(output) in {os.path.realpath(source.path) for source in sources}:
        raise InputError(f"{output}: the page would overwrite an edition")
    batch: Batch[list[WorkData]] = Batch(jobs, quiet)
    tasks = [(source.path, options) for source in sources]
    works = [work for of_file in batch.run(_report_one, tasks) for work in of_file]
    if works:
        console.put(page(works, load_model(options.model)), output)
    return batch.close(options.overrides)


COMMANDS = (report,)
