"""The command that counts what a metrician asks about."""

from collections.abc import Sequence
from typing import Any

import click

from tei_scansion.base import files
from tei_scansion.cli import console, parameters
from tei_scansion.cli.batch import Batch, Done, find_sources
from tei_scansion.edition.options import Options


def _count_one(path: str, options: Options, by_book: bool) -> Done:
    from tei_scansion.edition.edition import read_edition
    from tei_scansion.output.statistics import tally, works

    name = files.display_name(path)
    edition = read_edition(files.read_bytes(path), options, name)
    tallies = [each for work, lines in works(edition) for each in tally(name, work, lines, by_book=by_book)]
    return Done(tallies, edition.counts, edition.notices, edition.used_overrides)


@click.command()
@parameters.paths
@click.option("--by", type=click.Choice(["work", "book"]), default="work", show_default=True, help="What to compare.")
@parameters.formats("text", "csv", "json")
@parameters.reading
def stats(paths: Sequence[str], by: str, form: str, jobs: int | None, quiet: bool, **given: Any) -> int:
    """Count variants, spondees, caesurae, licences and breaches of laws."""
    from tei_scansion.output.statistics import FORMATS, Tally

    options = parameters.to_options(given)
    batch: Batch[list[Tally]] = Batch(jobs, quiet)
    tasks = [(source.path, options, by == "book") for source in find_sources(paths)]
    console.put_lines(FORMATS[form]([each for of_file in batch.run(_count_one, tasks) for each in of_file]))
    return batch.close(options.overrides)


COMMANDS = (stats,)
