"""Measure how many real misprints ``check`` finds and mends, and how often it alarms the editor of a sound text.

Run ``python -m tei_scansion.training.misprints FOLDER``. The folder has the scanned verses and the misprints that the
product learned from, ``train.tsv`` and ``misprints-train.tsv``, which are cross-validated by book. It also has
``dev.tsv`` and ``misprints-dev.tsv``, which are measured with the product as it is shipped.
"""

import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from tei_scansion.greek.letters import APOSTROPHES, read_word
from tei_scansion.lexicon.dictionary import Dictionary, Entry, WordForm, form_of
from tei_scansion.metre.model import Model, load_model
from tei_scansion.proofreading.doubts import find_doubt
from tei_scansion.proofreading.mends import propose
from tei_scansion.proofreading.misprints import Misprints
from tei_scansion.proofreading.vocabulary import Vocabulary
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.training import letter_costs
from tei_scansion.training.dictionary import forms_in, read_rows
from tei_scansion.training.gold import read_gold
from tei_scansion.training.train import train

Rows = Sequence[Mapping[str, str]]

_FOLDS = 5
#: False alarms are counted in these works of the kept gold. The dictionary has never seen the words of the last.
_SOUND_WORKS = {
    "Homer": ("iliad", "odyssey"),
    "Quintus and Nonnus": ("qsmyrnaeus", "dionysiaca"),
    "Nicander": ("nicander",),
}


def cross_validated(model: Model, gold: Rows, misprints: Rows) -> Counter[str]:
    """Return the counts of :func:`found` for *misprints*, each with a dictionary and slips that lack its book.

    *model* must not have learned from their corrections.
    """
    books, counts = sorted(set(map(_book, misprints))), Counter[str]()
    for fold in range(_FOLDS):
        held_out = set(books[fold::_FOLDS])
        verses, rows = ([row for row in table if _book(row) in held_out] for table in (gold, misprints))
        entries = list(entries_without(model.dictionary, verses, rows))
        scanner = Scanner(replace(model, dictionary=Dictionary.of(entries)))
        learned = letter_costs.build(entries, [row for row in misprints if _book(row) not in held_out])
        scanner.vocabulary = Vocabulary(scanner.model.dictionary, learned)
        counts += found(scanner, verses, rows)
    return counts


def entries_without(dictionary: Dictionary, verses: Rows, misprints: Rows) -> Iterator[Entry]:
    """Yield the entries as they would be if *verses* had not been counted.

    The corrections of *misprints* stand in those verses, and Morpheus was asked about every word of them. So a form
    that was counted nowhere but in a corrected verse is left out, together with its analysis. The other
    forms of those verses lose the vowel lengths that the verses agreed on.
    """
    corrected = {row["id"] for row in misprints}
    held_out = forms_in(row["text"] for row in verses)
    in_corrected = forms_in(row["text"] for row in verses if row["id"] in corrected)
    for entry in dictionary.starting_with(""):
        if entry.form not in held_out:
            yield entry
        elif entry.epic + entry.verse + entry.prose > (in_corrected if entry.is_analysed else held_out)[entry.form]:
            agreed = "" if entry.form in in_corrected else entry.agreed
            yield entry._replace(epic=max(0, entry.epic - held_out[entry.form]), agreed=agreed)


def found(scanner: Scanner, gold: Rows, misprints: Rows) -> Counter[str]:
    """Count the *misprints* that are ``flagged`` or else ``warned`` of, and those of each that are ``mended``.

    Each misprinted verse is put in the place of its correction in its book of *gold*, and the book is checked as one
    edition. A misprint is mended if the first mend of the first finding in its verse gives the word of the correction.
    """
    counts: Counter[str] = Counter()
    for book in sorted(set(map(_book, misprints))):
        rows = [row for row in misprints if _book(row) == book]
        replaced = {row["id"] for row in rows}
        results = [scanner.scan(row["text"]) for row in rows]
        others = [scanner.scan(row["text"]) for row in gold if _book(row) == book and row["id"] not in replaced]
        words = Misprints(scanner, results + others)
        for row, result in zip(rows, results, strict=True):
            kind = "warned" if result.status == "scanned" else "flagged"
            proposal = next(words.in_verse(result), None) if kind == "warned" else propose(scanner, result)
            counts["all"] += 1
            if proposal:
                counts[kind] += 1
                if proposal.mends and _form(proposal.mends[0].mended) == _form(row["mended"]):
                    counts[f"{kind}, mended"] += 1
    return counts


def false_alarms(scanner: Scanner, verses: Rows) -> Counter[str]:
    """Count the sound *verses*, those that ``check`` flags, those that ``proofreading`` flags, and the ``warnings``."""
    results = [scanner.scan(row["text"]) for row in verses]
    words = Misprints(scanner, results)
    flagged = [result for result in results if result.status != "scanned"]
    vocabulary, read = scanner.vocabulary, [(result.trace, result.reading) for result in flagged]
    return Counter(
        verses=len(results),
        check=len(flagged),
        proofreading=sum(1 for trace, reading in read if trace and reading and find_doubt(vocabulary, trace, reading)),
        warnings=sum(1 for result in results for _ in words.in_verse(result)),
    )


def _book(row: Mapping[str, str]) -> str:
    return row["id"].partition(":")[0]


def _form(word: str) -> WordForm:
    """The tables of misprints give an elided word without its apostrophe."""
    return form_of(read_word(word.rstrip(APOSTROPHES)))


def _report(name: str, counts: Counter[str]) -> Iterator[str]:
    for command, kinds in (("check", ["flagged"]), ("check --words", ["flagged", "warned"])):
        hits, mended = (sum(counts[kind + ending] for kind in kinds) for ending in ("", ", mended"))
        yield (
            f"{name}, {command}: {hits} of {counts['all']} found ({hits / counts['all']:.1%}), "
            f"first mend right for {mended} ({mended / hits:.1%})"
        )


def main(folder: Path) -> None:
    """Print the figures for the four tables in *folder*."""
    gold, misprints, kept_gold, kept_misprints = (
        list(read_rows(folder / f"{name}.tsv")) for name in ("train", "misprints-train", "dev", "misprints-dev")
    )
    shipped = Scanner(load_model("default"))
    kept = found(shipped, kept_gold, kept_misprints)
    print(*_report("kept apart", kept), sep="\n")
    for name, works in _SOUND_WORKS.items():
        counts = false_alarms(shipped, [row for row in kept_gold if row["id"].startswith(works)])
        print(f"false alarms in {name}:", ", ".join(f"{key} {count}" for key, count in counts.items()))

    corrected, verses = {row["id"] for row in misprints}, (folder / "train.tsv").read_text("utf-8")
    model, _ = train([verse for verse in read_gold(verses, "train.tsv") if verse.id not in corrected])
    print(*_report("all misprints", kept + cross_validated(model, gold, misprints)), sep="\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
