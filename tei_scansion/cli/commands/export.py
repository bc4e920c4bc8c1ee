"""The command that writes a corpus."""

import contextlib
import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tei_scansion.base import files
from tei_scansion.cli import console, parameters
from tei_scansion.cli.batch import Batch, Done, find_sources

if TYPE_CHECKING:
    from tei_scansion.output.export.contribution import Request


def _export_one(path: str, name: str, request: "Request", jobs: int) -> Done:
    from tei_scansion.output.export.contribution import contribution

    part = contribution(files.read_bytes(path), files.display_name(path), name, request, jobs)
    return Done(part, part.counts, part.notices, part.used_overrides, part.missing_schema)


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
    from tei_scansion.output.export import contribution
    from tei_scansion.output.export.package import export as write

    options = parameters.to_options(given)
    found = [source.path for source in find_sources(paths, output)]
    names = contribution.work_names(found)
    works = dict(zip(map(os.path.realpath, found), names, strict=True))
    request = contribution.Request(options, form, bool(only), works)
    batch: Batch[contribution.Contribution] = Batch(jobs, quiet)
    each = batch.jobs if len(found) == 1 else 1
    tasks = [(path, name, request, each) for path, name in zip(found, names, strict=True)]
    with contextlib.closing(batch.run(_export_one, tasks)) as parts:
        console.tell(*write(parts, Path(output), options, form), quiet=quiet)
    return batch.close(options.overrides)


COMMANDS = (export,)
