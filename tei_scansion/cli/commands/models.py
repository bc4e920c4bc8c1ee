"""The commands that evaluate a model, train one, and draw its automata."""

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tei_scansion.base import files
from tei_scansion.base.decoding import decode_text
from tei_scansion.base.errors import InputError
from tei_scansion.cli import console, parameters

if TYPE_CHECKING:
    from tei_scansion.training.gold import GoldVerse


def _gold(path: str, quiet: bool) -> "list[GoldVerse]":
    """Read the scanned verses of a table, of a page, or of the pages below a folder in the order of their names."""
    from tei_scansion.training.gold import read_gold, read_page

    def text(path: str) -> str:
        return decode_text(files.read_bytes(path), files.display_name(path))

    def warn(notice: str) -> None:
        console.tell(f"warning: {notice}", quiet=quiet)

    if path == files.STANDARD_STREAM or not Path(path).is_dir():
        return read_gold(text(path), files.display_name(path), warn)
    pages = map(str, files.below(Path(path), (".html", ".htm")))
    if verses := [verse for page in pages for verse in read_page(text(page), page, warn)]:
        return verses
    raise InputError(f"{path}: there is no .html page with scanned verses in this folder")


@click.command()
@click.argument("gold")
@parameters.formats("text", "json")
@parameters.scanning
def evaluate(gold: str, form: str, metre: Any, model: str, quiet: bool, **_: Any) -> None:
    """Measure a model against scanned verses: a table, or Chamberlain's pages."""
    from tei_scansion.output.messages.scores import FORMATS
    from tei_scansion.scanning.scanner import scanner_for
    from tei_scansion.training.evaluate import evaluate as measure

    with console.progress_bar(1, quiet):
        evaluation = measure(_gold(gold, quiet), scanner_for(model), metre)
    console.put_lines(FORMATS[form](evaluation))


def _columns(path: str | None, *names: str) -> list[list[str]]:
    from tei_scansion.training.rows import columns

    return columns(decode_text(files.read_bytes(path), path), path, names) if path else []


@click.command()
@click.argument("gold", nargs=-1, required=True)
@click.option("--output", "-o", metavar="MODEL", required=True, help="The model file to write.")
@click.option("--credit", default="", metavar="TEXT", help="Whose scansions these are; it goes into each header.")
@click.option("--leave-out", metavar="REGEX", help="Do not learn from the verses whose id starts so.")
@click.option("--verses", "unscanned", metavar="FILE", help="Unscanned verses, in the columns id and text.")
@click.option("--stems", metavar="FILE", help="Stems with macrons and breves, in the columns lemma and stem.")
@click.option("--words", metavar="FILE", help="Word forms, in the column form.")
@parameters.running
def train(gold: tuple[str, ...], output: str, credit: str, leave_out: str | None, quiet: bool, **lists: Any) -> None:
    """Learn a model from scanned verses: tables, or Chamberlain's pages."""
    from tei_scansion.training.train import Texts
    from tei_scansion.training.train import train as learn

    sources = [*gold, *filter(None, (lists[name] for name in ("unscanned", "stems", "words")))]
    if os.path.realpath(output) in {os.path.realpath(path) for path in sources if path != files.STANDARD_STREAM}:
        raise InputError(f"{output}: the model would overwrite what it is learned from")
    try:
        unwanted = re.compile(leave_out or "(?!)")
    except re.error as error:
        raise click.UsageError(f"--leave-out: not a regular expression ({error}).") from None
    verses = [verse for path in gold for verse in _gold(path, quiet) if not unwanted.match(verse.id)]
    texts = Texts(
        [(identifier, text) for identifier, text in _columns(lists["unscanned"], "id", "text")],
        [(lemma, stem) for lemma, stem in _columns(lists["stems"], "lemma", "stem")],
        [form for (form,) in _columns(lists["words"], "form")],
    )
    with console.progress_bar(1, quiet):
        model, used = learn(verses, credit, texts)
    console.put(model.to_bytes(), output)
    console.tell(f"model {model.name}: learned from {used} of {len(verses)} verses", quiet=quiet)


@click.command()
@click.argument("machines", nargs=-1, metavar="[13|14|15|16|simple|hexameter|pentameter]...")
@parameters.formats("dot", "mermaid")
@parameters.model
def diagram(machines: tuple[str, ...], form: str, model: str) -> None:
    """Draw the automata, by syllable count, and the transducers, by metre."""
    from tei_scansion.output.messages.diagrams import FORMATS, MACHINES, drawing
    from tei_scansion.scanning.scanner import scanner_for

    if unknown := set(machines).difference(MACHINES):
        raise click.UsageError(f"There is no machine {min(unknown)}; there are {', '.join(MACHINES)}.")
    scanner = scanner_for(model)
    console.put_lines(line for name in machines or MACHINES for line in FORMATS[form](drawing(name, scanner)))


COMMANDS = (evaluate, train, diagram)
