"""Read the defaults that a project gives to the options in ``tei-scansion.toml``."""

import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click

from tei_scansion.base.decoding import LINE_END, decode_text
from tei_scansion.base.errors import InputError
from tei_scansion.base.files import read_bytes

_FILE_NAME = "tei-scansion.toml"
_KEYS = (
    "metre", "model", "reading", "witness", "lines", "select", "overrides",
    "notation", "feet", "no-feet", "syllables", "caesura", "schema", "fail-on", "jobs", "cache", "like",
)  # fmt: skip
#: The settings that may hold a path, each with a pattern for its values that are not paths.
_PATHS = {"model": "default|paper", "overrides": "", "schema": "none|tei_all|https?://.*"}
_BACKSLASH_IN_QUOTES = re.compile(r'^[^#\n]*=\s*"[^"\n]*\\', re.MULTILINE)
_BACKSLASH_HINT = r"between double quotes, \ starts an escape; write a path in single quotes, as 'C:\texts\tei.rng'"


def nearest_settings(folder: Path) -> Path | None:
    """Return the tei-scansion.toml in *folder*, or in the nearest folder above it that has one."""
    return next(filter(Path.is_file, (each / _FILE_NAME for each in (folder, *folder.parents))), None)


def read_settings(given: str | None, commands: Mapping[str, click.Command]) -> dict[str, dict[str, Any]]:
    """Return for each command the defaults that the file *given* sets, or else the nearest tei-scansion.toml.

    Relative paths in the file start from the file's own folder.
    """
    path = Path(given) if given else nearest_settings(Path.cwd())
    if path is None:
        return {}
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib
    text = LINE_END.sub("\n", decode_text(read_bytes(path), str(path)))
    try:
        table = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        hint = f"; {_BACKSLASH_HINT}" if _BACKSLASH_IN_QUOTES.search(text) else ""
        raise InputError(f"{path}: {error}{hint}") from None
    types = {parameter.name: parameter.type for command in commands.values() for parameter in command.params}
    settings: dict[str, Any] = {}
    for key, value in table.items():
        if key not in _KEYS:
            raise InputError(f"{path}: unknown setting {key!r}; the settings are {', '.join(_KEYS)}")
        if key == "no-feet" and "feet" in table:
            raise InputError(f"{path}: give feet or no-feet, not both")
        if key in _PATHS and re.search(r"[\0-\x1f]", str(value)):  # "C:\temp" is valid TOML, but has a tab in it.
            raise InputError(f"{path}: {key}: {_BACKSLASH_HINT}")
        if key == "like":
            settings[key] = [str(path.parent / str(each)) for each in (value if isinstance(value, list) else [value])]
            continue
        name = key.removeprefix("no-").replace("-", "_")
        try:
            settings[name] = types[name].convert(str(value), None, None)
        except click.BadParameter as error:
            raise InputError(f"{path}: {key}: {error.message}") from None
        if key == "no-feet":
            settings[name] = not settings[name]
        if key in _PATHS and not re.fullmatch(_PATHS[key], str(value)):
            settings[name] = str(path.parent / str(value))
    return dict.fromkeys(commands, settings)
