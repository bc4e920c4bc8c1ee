"""What each command does to one file. These run in worker processes, so they take and give plain data."""

from collections import Counter
from pathlib import Path

from tei_scansion.base import files
from tei_scansion.base.errors import OutputError
from tei_scansion.cli.batch import Done
from tei_scansion.edition import annotate as library
from tei_scansion.edition.edition import Edition, read_edition
from tei_scansion.edition.options import Options


def _edition(path: str, options: Options) -> Edition:
    return read_edition(files.read_bytes(path), options, files.display_name(path))


def annotate(path: str, output: str | None, make_folder: bool, options: Options, jobs: int) -> Done:
    """The value is the result, if it has no file to go to."""
    if output and make_folder:
        try:
            Path(output).parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise OutputError(f"{Path(output).parent}: cannot make the folder: {error.strerror}") from None
    result = library.annotate_file(path, output, options, jobs=jobs)
    return Done(None if output else result.data, result.counts, result.notices, result.used_overrides)


def validate(path: str, schema: str | None) -> Done:
    name = files.display_name(path)
    problems = library.validate(files.read_bytes(path), schema, name=name)
    return Done([f"{name}:{line}: {message}" for line, message in problems], Counter())


def check(path: str, options: Options, variants: bool) -> Done:
    from tei_scansion.output.findings import findings

    edition = _edition(path, options)
    return Done(findings(edition, variants=variants), edition.counts, edition.notices, edition.used_overrides)


def report(path: str, options: Options) -> Done:
    from tei_scansion.output.report import works_of

    edition = _edition(path, options)
    return Done(works_of(edition), edition.counts, edition.notices, edition.used_overrides)


def export(path: str, name: str, options: Options, table_format: str, sure_only: bool) -> Done:
    from tei_scansion.output.contribution import contribution

    data = files.read_bytes(path)
    edition = read_edition(data, options, files.display_name(path))
    part = contribution(edition, data, name, "csv" if table_format == "csv" else "jsonl", sure_only)
    return Done(part, part.counts, edition.notices, edition.used_overrides)
