"""Write the result of ``annotate`` or ``strip`` over an existing file, without losing work that was done in it.

After ``annotate src.xml -o out.xml``, the editor may settle a verse in out.xml or add a note there, and then run the
command again. The old out.xml is then kept as out.xml.bak. No copy is kept in two cases: the file has nothing that
the new result lacks, or it is byte for byte what we wrote there from the same source. Only the cache can detect the
second, since an old result looks just like an edited one. Without the cache, a needless copy may be kept.
"""

import os
from collections import defaultdict
from os import PathLike

from tei_scansion.base import cache, files
from tei_scansion.base.errors import InputError
from tei_scansion.metre.notation import to_unicode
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
    """Return whether two files are the same without our markup, and *new* says all that *old* says of each line.

    Feet, syllables and caesurae are compared only if *new* has any of that kind, since options leave them out.
    """
    try:
        (old_text, old_facts), (new_text, new_facts) = _contents(old), _contents(new)
    except InputError:
        return False
    return old_text == new_text and all(old_facts[kind] <= new_facts[kind] for kind in {"line", *new_facts})


def _contents(data: bytes) -> tuple[str, dict[str, set[tuple[object, ...]]]]:
    """Return a file without our markup, and what that markup says, by the kind of element that says it."""
    document = Document.from_bytes(data, "")
    ours = ownership.our_elements(document)
    noted = {line: note for note, line in notes.of_document(document)}
    facts: dict[str, set[tuple[object, ...]]] = defaultdict(set)
    for index, line in enumerate(ownership.possible_lines(document)):
        if line not in ours:
            continue
        said = [*patterns.of_unchecked(line, ours[line]), *line.get("ana", "").split()]
        said += noted[line].attrib.values() if line in noted else ()
        facts["line"].update((index, to_unicode(each)) for each in said)
        for element in ours[line]:
            if kind := element.get("type") or document.local_name(element):
                text = "".join(element.itertext()).strip()
                facts[kind].add((index, to_unicode(element.get("met", "")), element.get("ana"), text))
    return document.edited(without_anything(document, ours)), facts
