"""The commands for reviewing an edition."""

import os
from collections.abc import Sequence
from typing import Any

import click

from tei_scansion.base.errors import InputError
from tei_scansion.cli import console, parameters
from tei_scansion.cli.batch import Batch, find_sources


@click.command()
@parameters.paths
@parameters.formats("text", "json", "oxygen")
@click.option(
    "--fail-on", type=click.Choice(["failed", "doubtful"]), default="doubtful", show_default=True,
    help="The least finding that gives exit status 1.",
)  # fmt: skip
@click.option("--variants", is_flag=True, help="Also list the readings of the apparatus that would break the metre.")
@parameters.reading
def check(
    paths: Sequence[str], form: str, fail_on: str, variants: bool, jobs: int | None, quiet: bool, **given: Any
) -> int:
    """List the failed and doubtful verses; write nothing."""
    from tei_scansion.cli.jobs import check as job
    from tei_scansion.output import findings

    options = parameters.to_options(given)
    batch: Batch[list[findings.Finding]] = Batch(jobs, quiet)
    tasks = [(source.path, options, variants) for source in find_sources(paths)]
    found = [finding for of_file in batch.run(job, tasks) for finding in of_file]
    if form == "oxygen":  # which shows nothing but linked messages
        found += (findings.unusable(path, error) for path, error in batch.errors.items())
    console.put_lines(findings.FORMATS[form](found))
    return batch.close(options.overrides, findings=any(fail_on == "doubtful" or each.is_error for each in found))


@click.command()
@parameters.paths
@click.option("--output", "-o", metavar="FILE.html", required=True, help="The page to write.")
@parameters.reading
def report(paths: Sequence[str], output: str, jobs: int | None, quiet: bool, **given: Any) -> int:
    """Write a page in which to read and review the scansion."""
    from tei_scansion.cli.jobs import report as job
    from tei_scansion.metre.model import load_model
    from tei_scansion.output.report import Work, page

    options = parameters.to_options(given)
    sources = find_sources(paths)
    if output != "-" and os.path.realpath(output) in {os.path.realpath(source.path) for source in sources}:
        raise InputError(f"{output}: the page would overwrite an edition")
    batch: Batch[list[Work]] = Batch(jobs, quiet)
    works = [work for of_file in batch.run(job, [(source.path, options) for source in sources]) for work in of_file]
    if works:
        console.put(page(works, load_model(options.model)), output)
    return batch.close(options.overrides)


COMMANDS = (check, report)
