"""The command that finds the shipped files."""

import click

from tei_scansion.base.errors import InputError
from tei_scansion.cli import console


@click.command("paths")
@click.argument("name", required=False)
def shipped_paths(name: str | None) -> None:
    """Print where the stylesheets and schemas are, or the one called NAME."""
    from tei_scansion.base.resources import schema_path, stylesheet_path

    shipped = {path.name: path for folder in (stylesheet_path(), schema_path()) for path in sorted(folder.iterdir())}
    if name and name not in shipped:
        raise InputError(f"{name}: no such file is shipped; there are {', '.join(shipped)}")
    console.put_lines(str(path) for file, path in shipped.items() if name in (None, file))


COMMANDS = (shipped_paths,)
