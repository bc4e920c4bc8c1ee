"""The options that several commands share."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from tei_scansion.edition.options import CHOICES, Options

F = TypeVar("F", bound=Callable[..., Any])


def _together(*decorators: Callable[[Any], Any]) -> Callable[[F], F]:
    """Return one decorator that adds all of these options, in this order."""

    def apply(command: F) -> F:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def _choice(name: str, default: str | None, text: str) -> Callable[[F], F]:
    return click.option(f"--{name}", type=click.Choice(CHOICES[name]), default=default, show_default=True, help=text)


def formats(*names: str) -> Callable[[F], F]:
    return click.option("--format", "form", type=click.Choice(names), default=names[0], show_default=True)


def notation(default: str | None = "epidoc") -> Callable[[F], F]:
    return _choice("notation", default, "Write patterns as + - x or as – ⏑ ×.")


paths = click.argument("paths", nargs=-1, required=True, metavar="PATH...")
in_place = click.option("--in-place", is_flag=True, help="Replace the file itself, atomically.")
schema = click.option(
    "--schema",
    metavar="FILE.rng|none",
    help="The TEI schema to validate against.  [default: that of the edition's xml-model, or else tei_all]",
)
model = click.option("--model", default="default", metavar="default|paper|PATH", help="The rules and weights.")
running = _together(
    click.option("--jobs", "-j", type=click.IntRange(1), metavar="N", help="Processes to use.  [default: all cores]"),
    click.option("--quiet", "-q", is_flag=True, help="No progress, notices or summary."),
)
_METRE_HELP = (
    "auto marks hexameters and pentameters, and skips other metres. all also marks the spoken metres of iambus "
    "and drama. The name of a metre reads every line in that one."
)
scanning = _together(_choice("metre", "auto", _METRE_HELP), model, running)
text = _together(
    scanning,
    _choice("reading", "edited", "The side of each <choice> to read."),
    click.option("--witness", metavar="ID", help="Read this witness in each <app>."),
    _choice("lines", "l", "The element that marks a verse, or flow to find the verses in running text."),
    click.option("--cache/--no-cache", default=True, help="Keep results between runs, in the user's cache folder."),
)
reading = _together(
    text,
    click.option("--select", metavar="XPATH", help="Only these lines, or the lines inside these elements."),
    click.option("--overrides", metavar="FILE", help="The editor's own patterns, by reference."),
)
writing = _together(
    reading,
    notation(),
    click.option("--feet/--no-feet", default=True, help="Without feet only attributes are written: words stay whole."),
    click.option("--syllables/--no-syllables", help='Add <seg type="syll">.'),
    _choice("caesura", None, "Mark the main caesura with <caesura> or <milestone>."),
    schema,
)


def to_options(given: dict[str, Any]) -> Options:
    """Return the library's options. The files that they name are read now, so that a bad one is reported only once."""
    from tei_scansion.edition.overrides import read_overrides
    from tei_scansion.metre.model import load_model
    from tei_scansion.tei.validation.schema import given_schema

    load_model(given["model"])
    if given.get("schema"):
        given_schema(given["schema"])
    return Options(**{**given, "overrides": read_overrides(given["overrides"]) if given["overrides"] else {}})
