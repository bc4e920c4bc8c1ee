"""The command that lists the verses that deserve a look."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import click

from tei_scansion.base import files
from tei_scansion.cli import console, parameters
from tei_scansion.cli.batch import Batch, Done, find_sources
from tei_scansion.edition.options import Options


def _check_one(path: str, options: Options, variants: bool, words: bool, jobs: int) -> Done:
    from tei_scansion.edition.findings import check_file

    data, name = files.read_bytes(path), files.display_name(path)
    found, summary, notices = check_file(data, options, name, variants=variants, words=words, jobs=jobs)
    return Done(found, summary.counts, notices, summary.used_overrides)


@click.command()
@parameters.paths
@parameters.formats("text", "json", "oxygen")
@click.option(
    "--fail-on", type=click.Choice(["failed", "doubtful"]), default="doubtful", show_default=True,
    help="The least finding that gives exit status 1.",
)  # fmt: skip
@click.option("--variants", is_flag=True, help="Also list the readings of the apparatus that would break the metre.")
@click.option("--words", is_flag=True, help="Also list unknown words that are one slip away from a likely one.")
@parameters.reading
def check(
    paths: Sequence[str],
    form: str,
    fail_on: str,
    variants: bool,
    words: bool,
    jobs: int | None,
    quiet: bool,
    **given: Any,
) -> int:
    """List the failed and doubtful verses, with mends; write nothing."""
    from tei_scansion.edition.findings import Finding
    from tei_scansion.output.messages import findings

    options = parameters.to_options(given)
    batch: Batch[list[Finding]] = Batch(jobs, quiet, judges=True)
    sources = find_sources(paths)
    tasks = [(source.path, options, variants, words, batch.jobs if len(sources) == 1 else 1) for source in sources]
    found = [finding for of_file in batch.run(_check_one, tasks) for finding in of_file]
    fails = any(fail_on == "doubtful" or each.is_error for each in found)
    if form == "oxygen":  # oXygen shows nothing but these messages.
        found += (findings.unusable(path, error) for path, error in batch.errors.items())
        found += (replace(findings.unusable(path, notice), status="warning") for path, notice in batch.not_looked_at)
    lines = findings.FORMATS[form](found)
    # A line break in a file name or a reference must not start a line of its own.
    console.put_lines(lines if form == "json" else map(files.printable, lines))
    return batch.close(options.overrides, findings=fails)


COMMANDS = (check,)
