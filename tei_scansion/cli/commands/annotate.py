"""The commands that write or validate TEI."""

import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from tei_scansion.base import files
from tei_scansion.base.errors import InputError, OutputError
from tei_scansion.cli import console, parameters
from tei_scansion.cli.batch import Batch, Done, InputFile, find_sources
from tei_scansion.edition.options import Options

if TYPE_CHECKING:
    from tei_scansion.edition.inclusion import Inclusion


def _check_destination(paths: Sequence[str], output: str | None, in_place: bool) -> None:
    if in_place and output:
        raise click.UsageError("Give -o or --in-place, not both.")
    if in_place and files.STANDARD_STREAM in paths:
        raise click.UsageError("Standard input cannot be changed in place.")


def _in_folder(sources: list[InputFile], folder: str) -> list[str | None]:
    """Return the path in *folder* for the result of each source. No result may replace another, or another source."""
    owners = {os.path.realpath(source.path): source.path for source in sources}
    targets = [str(folder / source.relative) for source in sources]
    for source, target in zip(sources, targets, strict=True):
        if (other := owners.setdefault(os.path.realpath(target), source.path)) != source.path:
            raise InputError(f"{target}: both {other} and {source.path} would end up here; annotate them apart")
    return list(targets)


def _annotate_one(
    path: str, output: str | None, make_folder: bool, options: Options, jobs: int, inclusion: "Inclusion | None"
) -> Done:
    """Annotate one file. If there is no *output*, the value that is returned is the annotated edition."""
    from tei_scansion.edition import annotate as library

    if output and make_folder:
        try:
            Path(output).parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise OutputError(f"{Path(output).parent}: cannot make the folder: {error.strerror}") from None
    result = library.annotate_file(path, output, options, jobs=jobs, inclusion=inclusion)
    return Done(
        None if output else result.data, result.counts, result.notices, result.used_overrides, result.missing_schema
    )


@click.command()
@parameters.paths
@click.option("--output", "-o", metavar="OUT", help="A file; for a folder or several files, a folder.")
@parameters.in_place
@click.option("--strict", is_flag=True, help="Exit with 1 if a verse is failed or doubtful.")
@parameters.writing
def annotate(
    paths: Sequence[str],
    output: str | None,
    in_place: bool,
    strict: bool,
    jobs: int | None,
    quiet: bool,
    **given: Any,
) -> int:
    """Mark up the metre of TEI editions.

    One file and no -o: the result goes to standard output. The path - is standard input.
    """
    from tei_scansion.edition.inclusion import inclusions

    _check_destination(paths, output, in_place)
    typed = {
        name for name in given if click.get_current_context().get_parameter_source(name) is ParameterSource.COMMANDLINE
    }
    if not given["feet"] and any(given[name] for name in typed & {"syllables", "caesura"}):
        raise click.UsageError("Syllables and caesurae stand inside the feet, so they need --feet.")
    options = parameters.to_options(given)
    sources = find_sources(paths, output)
    output = None if output == files.STANDARD_STREAM else output
    several = len(paths) > 1 or Path(paths[0]).is_dir()
    to_folder = bool(output and (several or Path(output).is_dir() or output.endswith(("/", os.sep))))
    if several and not (output or in_place):
        raise click.UsageError("For a folder or several files give -o FOLDER or --in-place.")
    if to_folder and files.STANDARD_STREAM in paths:
        raise click.UsageError("Standard input has no name to be given in a folder.")
    targets = _in_folder(sources, output) if output and to_folder else [s.path if in_place else output for s in sources]
    batch: Batch[bytes | None] = Batch(jobs, quiet, judges=strict)
    each = batch.jobs if len(sources) == 1 else 1
    parts = inclusions([source.path for source in sources]) if len(sources) > 1 else {}
    tasks = [
        (source.path, target, to_folder, options, each, parts.get(source.path))
        for source, target in zip(sources, targets, strict=True)
    ]
    for data in list(batch.run(_annotate_one, tasks)):
        if data is not None:
            console.put(data)
    return batch.close(options.overrides, findings=strict and bool(batch.counts["failed"] + batch.counts["doubtful"]))


@click.command()
@click.argument("file")
@click.option("--output", "-o", metavar="OUT", help="The file to write.  [default: standard output]")
@parameters.in_place
@click.option("--cache/--no-cache", default=True, help="Remember what was written to OUT, to spare a needless .bak.")
@parameters.running
def strip(file: str, output: str | None, in_place: bool, cache: bool, **_: Any) -> None:
    """Take out exactly what annotate put in."""
    from tei_scansion.edition.annotate import strip as stripped
    from tei_scansion.edition.overwriting import write_result

    _check_destination([file], output, in_place)
    data = files.read_bytes(file)
    result = stripped(data, name=files.display_name(file))
    console.tell(*result.notices)  # a warning of loss is given under --quiet too
    if (target := file if in_place else output) and target != files.STANDARD_STREAM:
        write_result(target, result.data, file, data, use_cache=cache)
    else:
        console.put(result.data)


def _validate_one(path: str, schema: str | None) -> Done:
    """Validate one file. The value that is returned is the list of its errors."""
    from tei_scansion.edition.validation import validation_of

    name = files.display_name(path)
    found = validation_of(files.read_bytes(path), schema, name)
    errors = [f"{name}:{line}: {message}" for line, message in found.problems]
    return Done(errors, Counter({"not P5": found.has_no_schema}), missing_schema=found.missing_schema)


@click.command()
@parameters.paths
@parameters.schema
@parameters.running
def validate(paths: Sequence[str], schema: str | None, jobs: int | None, quiet: bool) -> int:
    """Check the scansion markup, and each file against its TEI schema."""
    from tei_scansion.tei.validation.schema import given_schema

    if schema:
        given_schema(schema)  # A bad one is reported once, not for each file.
    batch: Batch[list[str]] = Batch(jobs, quiet)
    reports = list(batch.run(_validate_one, [(source.path, schema) for source in find_sources(paths)]))
    console.put_lines(files.printable(line) for report in reports for line in report)
    invalid = sum(map(bool, reports))
    if count := batch.counts["not P5"]:
        subject = f"{count} files are" if count > 1 else "1 file is"
        console.tell(f"{subject} not TEI P5, so only the scansion markup was checked", quiet=quiet)
    console.tell(f"{len(reports) - invalid} valid, {invalid} invalid", quiet=quiet or not reports)
    return console.UNUSABLE if batch.errors else console.FINDINGS if invalid else console.DONE


COMMANDS = (annotate, strip, validate)
