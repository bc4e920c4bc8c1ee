"""The maintainer's commands, which ``make dictionary`` and ``make cross-validation`` run.

Each takes a folder with the scanned verses in ``gold/`` and the other sources in ``texts/``.
"""

import gc
from pathlib import Path

import click

from tei_scansion.lexicon.dictionary import PATH, Dictionary
from tei_scansion.training import agreement, cross_validation, dictionary, morpheus, train, tuning
from tei_scansion.training.dictionary import read_rows
from tei_scansion.training.gold import GoldVerse, read_gold

_FOLDER = click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))


def _gold(folder: Path, name: str) -> list[GoldVerse]:
    path = folder / "gold" / f"{name}.tsv"
    return read_gold(path.read_text("utf-8"), str(path))


def _material(folder: Path) -> train.Material:
    """Gather what the shipped model is learned from. ``make model`` names the same sources."""
    iambics = [verse for verse in _gold(folder, "other") if verse.work != "prometheus"]
    texts = train.Texts(
        [(row["id"], row["text"]) for row in read_rows(folder / "texts" / "verse.tsv")],
        [(row["lemma"], row["stem"]) for row in read_rows(folder / "texts" / "stems.tsv")],
        [row["form"] for row in read_rows(folder / "texts" / "words.tsv")],
    )
    return train.gather([*_gold(folder, "train"), *iambics], texts)


@click.group()
def main() -> None:
    gc.disable()  # The readings are millions of objects that all stay in use.


@main.command("dictionary")
@_FOLDER
def build_dictionary(folder: Path) -> None:
    """Rebuild the shipped dictionary.

    The verses are read with the analyses of the dictionary that is there, so run this twice if those have changed.
    """
    material = _material(folder)
    seen = train.attested(material)
    entries = dictionary.entries(
        morpheus.entries(read_rows(folder / "texts" / "dictionary.tsv.gz")),
        dictionary.forms_in(verse.text for verse in _gold(folder, "train")),
        dictionary.forms_in(text for _, text in material.texts.verses),
        dictionary.prose_forms(read_rows(folder / "texts" / "words.tsv")),
    )
    data = Dictionary.of(entry._replace(agreed=agreement.agreed(entry, seen)) for entry in entries).to_bytes()
    # The old file is mapped into memory, so it is replaced and not written over.
    new = PATH.with_suffix(".new")
    new.write_bytes(data)
    new.replace(PATH)


@main.command("cross-validation")
@_FOLDER
def cross_validate(folder: Path) -> None:
    """Print the figures of the scanner on held-out books. The books of dev.tsv are measured, and never learned from."""
    material, learned = _material(folder), _gold(folder, "train")
    results = cross_validation.HeldOut([], [], [])
    for books in cross_validation.folds([*learned, *_gold(folder, "dev")]):
        cross_validation.scan_books(books, cross_validation.model_without(books, material, learned), results)
    for line in cross_validation.report(results, tuning.LIMITS):
        click.echo(line)


if __name__ == "__main__":
    main()
