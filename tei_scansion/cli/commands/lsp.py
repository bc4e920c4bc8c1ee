"""The command that runs the language server."""

import gc
import os
import signal
import sys
from dataclasses import fields
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, cast

import click

from tei_scansion.cli import parameters
from tei_scansion.cli.batch import find_sources
from tei_scansion.cli.settings import nearest_settings, read_settings
from tei_scansion.edition.options import Options

if TYPE_CHECKING:
    from tei_scansion.lsp.analysis import Settings

#: Garbage is collected after this many new objects. At Python's default of 700 that takes a third of the time.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def _settings_for(root: click.Context, document: Path | None) -> "Settings":
    """Return the settings that ``--config`` names, or else those that are nearest to the document."""
    from tei_scansion.lsp.analysis import Settings

    config = root.params["config"]
    file = Path(config).absolute() if config else document and nearest_settings(document.parent)
    if file is None:
        return Settings(None, {})
    written = read_settings(str(file), cast(click.Group, root.command).commands)["lsp"]
    given = {field.name: written[field.name] for field in fields(Options) if field.name in written}
    options = parameters.to_options({"model": "default", "overrides": None, **given})
    like = tuple(Path(each.path) for each in find_sources(written.get("like", ())) if Path(each.path) != document)
    return Settings(file, {name: getattr(options, name) for name in given}, like)


@click.command()
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False, help="Some editors always pass this.")
@click.pass_context
def lsp(context: click.Context) -> None:
    """Run the language server for an editor, on standard input and output."""
    from tei_scansion.base import cache
    from tei_scansion.lsp.server import Server

    cache.keep_in_memory()
    # The other commands end soon, and run without the collector.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()
    # The server has no file to tidy up, and an orderly exit would wait for the thread that reads the input.
    for ending in (signal.SIGINT, signal.SIGTERM):
        signal.signal(ending, signal.SIG_DFL)
    # pygls closes the stream that it writes to, so it gets a copy of standard output.
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as output:
        Server(partial(_settings_for, context.find_root())).start_io(stdout=output)


COMMANDS = (lsp,)
