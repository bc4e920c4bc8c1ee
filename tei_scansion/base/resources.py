"""Find the files that are shipped with the package, and the user's folders in which the program keeps its own."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_APPLICATION = "tei-scansion"


def schema_path(name: str = "") -> Path:
    """Return the folder of our schemas, or a file in it. A wheel has it inside the package, a checkout at the top."""
    inside = _PACKAGE / "schemas"
    return (inside if inside.is_dir() else _PACKAGE.parent / "schemas") / name


def stylesheet_path(name: str = "") -> Path:
    """Return the folder of stylesheets, or a file in it."""
    return _PACKAGE / "xslt" / name


def cache_folder() -> Path:
    """Return the folder for results that are kept between runs. It may not exist yet."""
    from platformdirs import user_cache_path

    if chosen := os.environ.get("TEI_SCANSION_CACHE"):
        return Path(chosen).expanduser()
    return user_cache_path(_APPLICATION, appauthor=False)


def data_folder() -> Path:
    """Return the folder for what the user has added to the program, such as schemas. It may not exist yet."""
    from platformdirs import user_data_path

    return user_data_path(_APPLICATION, appauthor=False)
