"""Detect the options with which a file was annotated, so that new markup can be written in the same form."""

from dataclasses import replace

from tei_scansion.edition.options import Options
from tei_scansion.metre.metres import HEXAMETER, PENTAMETER
from tei_scansion.metre.notation import exact_pattern, metre_of_pattern
from tei_scansion.tei.document import decoded
from tei_scansion.tei.reading.setting import LineMarkup
from tei_scansion.tei.writing import ownership, patterns, unedited

#: The value of ``--lines`` under which each element gets our flags.
_LINE_MARKUP: dict[str, LineMarkup] = {"l": "l", "lb": "lb", "milestone": "flow"}


def in_form_of_file(data: bytes, options: Options, name: str) -> Options:
    """Return *options* with the metre, line markup, notation, feet, syllables and caesura that the file has.

    What the file does not show is left as it is, but a file that is not annotated counts as having no feet.
    """
    source, encoding = decoded(data, name)
    document, dropped = unedited.parse_without_markup(source, name, encoding)
    ours = ownership.our_elements(document)
    carriers = {document.local_name(line) for line in ours}
    elements = [element for some in ours.values() for element in some]
    kinds = {element.get("type") or document.local_name(element) for element in elements}
    every = {line: patterns.of_unchecked(line, some) for line, some in ours.items()}
    # A checked line keeps the notation that it was written in, and may be in a metre of its own.
    unchecked = {met for line, some in every.items() if "checked" not in ownership.tokens(line) for met in some}
    unchecked.update(line.met for line in dropped.values())
    written = unchecked or set().union(*every.values())
    metres = {metre_of_pattern(pattern) for met in unchecked if (pattern := exact_pattern(met))}
    # A failed line never has feet, so a file of such lines does not show whether feet are wanted.
    has_only_failures = bool(ours) and all("failed" in ownership.tokens(line) for line in ours)
    return replace(
        options,
        metre="all" if options.metre == "auto" and metres - {HEXAMETER, PENTAMETER} else options.metre,
        lines=_LINE_MARKUP[carriers.pop()] if len(carriers) == 1 else options.lines,
        notation=("unicode" if any("–" in met for met in written) else "epidoc") if written else options.notation,
        feet="foot" in kinds or any(line.had_feet for line in dropped.values()) or (has_only_failures and options.feet),
        syllables="syll" in kinds,
        caesura="element" if "caesura" in kinds else "milestone" if "milestone" in kinds else None,
    )
