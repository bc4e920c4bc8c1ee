"""The commands that fill and show the store of TEI schemas."""

from collections.abc import Sequence
from pathlib import Path

import click

from tei_scansion.base import files
from tei_scansion.base.errors import InputError, ScansionError
from tei_scansion.cli import console
from tei_scansion.cli.batch import find_sources


@click.group(invoke_without_command=True, subcommand_metavar="fetch|add|list")
@click.pass_context
def schemas(context: click.Context) -> int:
    """Download, add or list the TEI schemas that editions are validated against."""
    if context.invoked_subcommand is None:
        click.echo(context.get_help(), err=True)
    return console.UNUSABLE


@schemas.command()
@click.argument("paths", nargs=-1, metavar="[PATH]...")
def fetch(paths: Sequence[str]) -> int:
    """Download tei_all, and the schemas that these editions name.

    No other command uses the network.
    """
    from tei_scansion.tei.validation import download, store

    status = console.DONE
    addresses = {store.TEI_ALL: store.TEI_ALL}
    for source in find_sources(paths):
        try:
            if address := _address_to_fetch(source.path):
                addresses.setdefault(store.identity(address), address)
        except InputError as error:
            console.complain(str(error))
            status = console.UNUSABLE
    for address in addresses.values():
        try:
            download.fetch(address, announce=lambda url: console.put_lines([url]))
        except ScansionError as error:
            console.complain(str(error))
            status = console.UNUSABLE
    return status


def _address_to_fetch(path: str) -> str | None:
    """Return the address that the edition at *path* names, or ``None`` if it names none or a file on this machine."""
    from tei_scansion.tei.document import Document
    from tei_scansion.tei.validation import schema, store

    name = files.display_name(path)
    address = schema.named_address(Document.from_bytes(files.read_bytes(path), name))
    if address is None or schema.is_address(address):
        return address
    if not (schema.local_file(address, path) or store.find(address)):
        raise InputError(
            f"{name}: it names the schema {address}, but there is no such file; "
            f"if you have a copy elsewhere, run: tei-scansion schemas add FILE --as {address}"
        )
    return None


@schemas.command()
@click.argument("file")
@click.option("--as", "address", metavar="ADDRESS", required=True, help="The href that editions have, or tei_all.")
def add(file: str, address: str) -> None:
    """Put a local copy of a schema into the store."""
    from tei_scansion.tei.validation.schema import add_to_store

    if not address.strip():
        raise click.UsageError("The address after --as is empty.")
    add_to_store(Path(file), address)


@schemas.command("list")
def list_schemas() -> None:
    """Print the address and the file of each schema in the store."""
    from tei_scansion.tei.validation import store

    stored = store.contents()
    console.put_lines(f"{address}\t{path.as_posix()}" for address, path in stored.items())
    if not stored:
        console.tell(f"{store.folder()} holds no schema; run tei-scansion schemas fetch")


COMMANDS = (schemas,)
