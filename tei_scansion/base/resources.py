"""Where the shipped schemas and stylesheets are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


def schema_path(name: str = "") -> Path:
    """The folder of schemas, or a file in it. A wheel has it inside the package, a checkout at the top."""
    inside = _PACKAGE / "schemas"
    return (inside if inside.is_dir() else _PACKAGE.parent / "schemas") / name


def stylesheet_path(name: str = "") -> Path:
    """The folder of XSLT stylesheets, or a file in it."""
    return _PACKAGE / "xslt" / name
