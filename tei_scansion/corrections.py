"""The editor's last word on a verse: a checked line, an override, or their own ``@real``."""

from collections.abc import Callable, Mapping
from pathlib import PurePath

from tei_scansion.flags import MISFIT
from tei_scansion.metre.fitting import fit
from tei_scansion.metre.scanner import Scanner
from tei_scansion.metre.scansion import Scansion
from tei_scansion.notation import read_pattern, to_unicode
from tei_scansion.tei.document import XML_ID, Element
from tei_scansion.tei.reader import Verse


class Corrections:
    def __init__(
        self,
        file: str,
        checked: Mapping[Element, str | None],
        overrides: Mapping[str, str | None],
        reference: Callable[[Element], str],
    ) -> None:
        self._file, self._checked, self._overrides, self._reference = file, checked, overrides, reference
        self.used_overrides: set[str] = set()
        self.notices: list[str] = []

    def applied(self, scanner: Scanner, verse: Verse, result: Scansion) -> Scansion:
        if settled := (self._checked or self._overrides) and self._settled([line.element for line in verse.lines]):
            pattern = read_pattern(settled[0] or "")
            if settled[0] and not pattern:
                return Scansion(verse.text, "checked", MISFIT, f"{settled[0]} is no hexameter or pentameter")
            return fit(scanner, verse.text, pattern)
        real = verse.lines[0].element.get("real")
        if real and (own := read_pattern(real)) and result.met not in (own, None):
            detail = f"the editor's @real is {to_unicode(own)}"
            return result._replace(status="doubtful", reason="editor-disagrees", detail=detail)
        return result

    def _settled(self, lines: list[Element]) -> list[str | None]:
        """What the editor has said of a verse. A pattern in the file itself comes before an override."""
        in_file = [self._checked[line] for line in lines if line in self._checked]
        keys = self._override_keys(lines) if self._overrides else []
        self.used_overrides.update(keys)
        given = [self._overrides[key] for key in keys]
        if given and lines[0].get("met") is not None and read_pattern(real := lines[0].get("real", "")):
            in_file = in_file or [real]  # no attribute is free for the override
        patterns = [value for value in in_file if value]
        if given and patterns and read_pattern(given[0] or "") != read_pattern(patterns[0]):
            self.notices.append(f"{self._file}: the override for {keys[0]} yields to the pattern in the file")
        return [*patterns, *given, *in_file]

    def _override_keys(self, lines: list[Element]) -> list[str]:
        names = [name for line in lines for name in (self._reference(line), line.get(XML_ID), line.get("id")) if name]
        file = PurePath(self._file)
        keys = (prefix + name for prefix in (f"{file.name}:", f"{file.stem}:", "") for name in names)
        return [key for key in keys if key in self._overrides]
