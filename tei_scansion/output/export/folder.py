"""Replace the files of an earlier export in a folder, and leave every other file there alone."""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tei_scansion.base.errors import InputError, OutputError
from tei_scansion.base.files import temporary_beside

CORPUS, PACKAGE = "corpus.xml", "datapackage.json"


def exported_files(folder: Path) -> set[str]:
    """Return the names of the files that an earlier export wrote into *folder*, as its description lists them."""
    try:
        package = json.loads((folder / PACKAGE).read_bytes())
        return {PACKAGE, *(resource["path"] for resource in package["resources"])} if package["tei-scansion"] else set()
    except (OSError, ValueError, KeyError, TypeError):
        return set()


def is_exported_corpus(path: Path) -> bool:
    return path.name == CORPUS and CORPUS in exported_files(path.parent)


@contextmanager
def draft_of(folder: Path, names: set[str]) -> Iterator[Path]:
    """Give a temporary folder in which to write files that have some of these *names*.

    When the block ends, the files are moved to *folder*, provided that datapackage.json is among them. It is an error
    if *folder* has a file of one of these names that no export wrote.
    """
    try:
        replaced = names & {path.name for path in folder.iterdir()} if folder.exists() else set()
        if foreign := sorted(replaced - exported_files(folder)):
            raise InputError(
                f"{folder / foreign[0]}: it is there already, and not from an export; choose another folder"
            )
        target = Path(os.path.realpath(folder))
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = temporary_beside(target)
        draft.mkdir()
        try:
            yield draft
            if (draft / PACKAGE).exists():
                _move(draft, target, replaced)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    except OSError as error:
        raise OutputError(f"{folder}: cannot write the export: {error.strerror or error}") from None


def _move(draft: Path, target: Path, replaced: set[str]) -> None:
    """Move the files of *draft* to *target*, and delete those of the earlier export, *replaced*, that have no
    successor.
    """
    if not target.exists():
        draft.rename(target)
        return
    names = sorted(path.name for path in draft.iterdir())
    for name in sorted(names, key=PACKAGE.__eq__):  # The description is moved last.
        (draft / name).replace(target / name)
    for name in replaced.difference(names):
        (target / name).unlink()
