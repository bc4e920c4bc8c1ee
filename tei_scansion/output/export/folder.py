"""Replace the files of an earlier export in a folder, and leave every other file there alone."""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tei_scansion.base.errors import InputError, OutputError
from tei_scansion.base.files import cause_of, is_edition, keep_copy, temporary_beside

CORPUS, PACKAGE = "corpus.xml", "datapackage.json"


def checksum(data: bytes) -> str:
    """Return the hash of a file in the form that datapackage.json has."""
    return f"sha256:{hashlib.sha256(data).hexdigest()}"


def exported_files(folder: Path) -> dict[str, str | None]:
    """Return the name and the hash of each file that an earlier export wrote into *folder*, by its description."""
    try:
        package = json.loads((folder / PACKAGE).read_bytes())
        hashes = {resource["path"]: resource.get("hash") for resource in package["resources"]}
        return {PACKAGE: None, **hashes} if package["tei-scansion"] else {}
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def is_exported_corpus(path: Path) -> bool:
    return path.name == CORPUS and CORPUS in exported_files(path.parent)


@contextmanager
def draft_of(folder: Path, names: set[str]) -> Iterator[Path]:
    """Give a temporary folder in which to write files that have some of these *names*.

    When the block ends, the files are moved to *folder*, provided that datapackage.json is among them. It is an error
    if *folder* has a file of one of these names that no export wrote. A corpus.xml that has been edited since it was
    exported is kept as a copy.
    """
    try:
        replaced = names & {path.name for path in folder.iterdir()} if folder.exists() else set()
        if foreign := sorted(replaced.difference(exported_files(folder))):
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
                if CORPUS in replaced and _was_edited(folder):
                    keep_copy(folder / CORPUS)
                _move(draft, target, replaced, folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    except OSError as error:
        raise OutputError(f"{folder}: cannot write the export: {error.strerror or error}") from None


def _was_edited(folder: Path) -> bool:
    """Return whether the corpus.xml in *folder* is not the one that was exported."""
    try:
        data = (folder / CORPUS).read_bytes()
    except OSError:  # If another program holds the file, the attempt to move it says so.
        return False
    return is_edition(data) and checksum(data) != exported_files(folder).get(CORPUS)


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
