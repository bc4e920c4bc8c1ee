"""The command line. Each command reads its options, calls the library, and returns an exit status."""

import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from glob import glob
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from pkgutil import iter_modules

import click

from tei_scansion.base.errors import ScansionError
from tei_scansion.base.version import __version__
from tei_scansion.cli import commands
from tei_scansion.cli.console import UNUSABLE, complain, unexpected
from tei_scansion.cli.settings import read_settings

_INTERRUPTED, _PIPE_CLOSED = 130, 141


def _show_version(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        from tei_scansion.metre.model import load_model
        from tei_scansion.metre.transducer import engine_in_use

        click.echo(f"tei-scansion {__version__} (model {load_model().name}, engine {engine_in_use()})")
        context.exit()


@click.group(
    commands=[
        command
        for module in iter_modules(commands.__path__, f"{commands.__name__}.")
        for command in import_module(module.name).COMMANDS
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    invoke_without_command=True,
    subcommand_metavar="COMMAND [ARGS]...",
)
@click.option(
    "--version", is_flag=True, is_eager=True, expose_value=False, callback=_show_version,
    help="Show the version, the model and the engine.",
)  # fmt: skip
@click.option("--config", metavar="FILE", help="Settings; by default the nearest tei-scansion.toml.")
@click.pass_context
def cli(context: click.Context, config: str | None) -> None:
    """Mark up the metre of Greek verse in TEI editions.

    Exit status: 0 done, 1 findings, 2 a wrong call or unusable input.
    """
    if context.invoked_subcommand is None:
        click.echo(context.get_help(), err=True)
        context.exit(UNUSABLE)
    if context.invoked_subcommand != "lsp":  # The server looks for the settings of each document by itself.
        context.default_map = read_settings(config, cli.commands)


def run(arguments: Sequence[str]) -> int:
    """Run one command and return its exit status."""
    try:
        with cli.make_context("tei-scansion", list(arguments)) as context:
            status = cli.invoke(context)
        return status if isinstance(status, int) else 0
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        command = error.ctx.command_path if isinstance(error, click.UsageError) and error.ctx else "tei-scansion"
        complain(f"{error.format_message()} See {command} --help.")
    except ScansionError as error:
        complain(str(error))
    except KeyboardInterrupt:
        complain("interrupted; no file is half written")
        return _INTERRUPTED
    except BrokenPipeError:
        return _PIPE_CLOSED
    except Exception as error:
        complain(unexpected(error))
    return UNUSABLE


def expanded(arguments: Sequence[str]) -> list[str]:
    """Replace patterns such as ``*.xml`` by the files that they match. Windows' shells leave that to the program."""
    found: list[str] = []
    for before, argument in pairwise(["", *arguments]):
        # Quotes do not reach the program, and an XPath, a regular expression or a name may have * or [ in it.
        is_literal = before in ("--select", "--leave-out") or os.path.lexists(argument)
        found += (not is_literal and _matches(argument)) or [argument]
    return found


def _matches(pattern: str) -> list[str]:
    """Return the paths that match. Brackets are first taken as part of a name, as in ``Homer [draft]/*.xml``."""
    for each in (pattern.replace("[", "[[]"), pattern):
        if paths := glob(each, recursive=True):  # noqa: PTH207
            return sorted(paths, key=lambda path: Path(path).parts)
    return []


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # An orderly exit removes temporary files.
    # A run makes millions of small objects and almost no cycles; collecting would cost a third of its time.
    gc.disable()
    status = run(expanded(sys.argv[1:]) if os.name == "nt" else sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:  # What could not be written would fail once more when Python exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    gc.freeze()  # Otherwise Python would examine every object before it exits.
    sys.exit(status)
