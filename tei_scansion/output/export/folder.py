"""Replace the files of an earlier export in a folder, and leave every other file there alone."""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tei_scansion.base.errors import InputError, OutputError
from tei_scansion.base.files import cause_of, temporary_beside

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
                _move(draft, target, replaced, folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    except OSError as error:
        raise OutputError(f"{folder}: cannot write the export: {error.strerror or error}") from None


def _move(draft: Path, target: Path, replaced: set[str], folder: Path) -> None:
    """Put the files of *draft* into *target*, in place of the files *replaced*. Either all are moved, or none.

    The old files are first moved aside. On Windows that fails for a file that another program has open, and then all
    that has been moved is moved back. *folder* is *target* as the user named it.
    """
    if not target.exists():
        draft.rename(target)
        return
    aside = temporary_beside(target)
    aside.mkdir()
    # The description leaves first and arrives last, so it never describes files of another export.
    moves = [(target / name, aside / name) for name in sorted(replaced, key=lambda name: (name != PACKAGE, name))]
    moves += [(path, target / path.name) for path in sorted(draft.iterdir(), key=lambda path: path.name == PACKAGE)]
    begun = []
    try:
        for source, destination in moves:
            begun.append((source, destination))
            try:
                source.rename(destination)
            except OSError as error:
                name = (folder / source.name).as_posix()
                cause = cause_of(error, source)
                raise OutputError(f"{name}: cannot replace it: {cause}; the earlier export is unchanged") from None
    except BaseException:
        for source, destination in reversed(begun):
            if not os.path.lexists(source):
                destination.rename(source)
        aside.rmdir()
        raise
    shutil.rmtree(aside, ignore_errors=True)
