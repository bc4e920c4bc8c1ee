"""Write the result of ``annotate`` or ``strip`` over an existing file, without losing work that was done in it.

After ``annotate src.xml -o out.xml``, the editor may settle a verse in out.xml or add a note there, and then run the
command again. The old out.xml is then kept as out.xml.bak. No copy is kept in two cases: the file has nothing that
the new result lacks, or it is byte for byte what we wrote there from the same source. Only the cache can tell the
second, since an old result looks just like an edited one. Without the cache, a needless copy may be kept.
"""

import os
from os import PathLike

from tei_scansion.base import cache, files
from tei_scansion.base.errors import InputError
from tei_scansion.metre.notation import exact_pattern
from tei_scansion.tei.document import Document
from tei_scansion.tei.writing import notes, ownership, patterns
from tei_scansion.tei.writing.strip import without_anything

FilePath = str | PathLike[str]


def write_result(target: FilePath, result: bytes, source: FilePath, data: bytes, *, use_cache: bool) -> None:
    """Write *result*, which was made from the file *source* when that held *data*, to *target*."""
    files.display_name(target)  # This raises for what is no path.
    if source == files.STANDARD_STREAM:
        use_cache = False
    elif os.path.realpath(source) == os.path.realpath(target):
        files.write_bytes(target, result, replacing=data)
        return
    paths = b"".join(os.fsencode(os.path.realpath(path)) + b"\0" for path in (source, target))

    def is_expendable(old: bytes) -> bool:
        return (use_cache and cache.is_remembered(paths + old)) or _is_contained(old, result)

    files.write_bytes(target, result, is_expendable=is_expendable)
    if use_cache:
        cache.remember(paths + result)


def _is_contained(old: bytes, new: bytes) -> bool:
    """Return whether two files are the same without our markup, and *new* says all that *old* says of each line."""
    try:
        (old_text, old_facts), (new_text, new_facts) = _contents(old), _contents(new)
    except InputError:
        return False
    return old_text == new_text and old_facts <= new_facts


def _contents(data: bytes) -> tuple[str, set[tuple[int, str]]]:
    """Return a file without our markup, and the tokens, patterns and notes of each line, with the line's index."""
    document = Document.from_bytes(data, "")
    ours = ownership.our_elements(document)
    noted = {line: note for note, line in notes.of_document(document)}
    facts: set[tuple[int, str]] = set()
    for index, (line, elements) in enumerate(ours.items()):
        said = [exact_pattern(met) or met for met in patterns.of_unchecked(line, elements)]
        said += line.get("ana", "").split()
        if line in noted:  # Whether a note repeats the pattern depends on the form of the markup.
            said += (exact_pattern(value) or value for value in noted[line].attrib.values())
        facts.update((index, each) for each in said)
    return document.edited(without_anything(document, ours)), facts
