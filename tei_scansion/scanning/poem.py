"""Choose the metre of each verse from its label and its neighbours."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from tei_scansion.metre.labels import ELEGIAC, OTHER
from tei_scansion.metre.metres import HEXAMETER, METRES, PENTAMETER
from tei_scansion.scanning.scanner import Scanner
from tei_scansion.verse import diagnosis
from tei_scansion.verse.scansion import Scansion

_BATCH = 16_000  #: lines, whose words fit into the lexicon at once
_WOULD_SCAN = "; it would scan as a pentameter"
_LONE_COUPLET = re.compile(r"_{0,3}(?:HP|_P|HPH\?|H\?HP)_{0,3}")
_SCRAP = 4  #: syllables
_STRETCH = 8  #: lines; three pentameters among them make it elegiac
_MANY_ALIEN = 20  #: lines; a file with so many in other metres is a drama or an anthology


class Unscanned(NamedTuple):
    text: str
    label: str = ""  #: as :func:`labels.metre_of` gives it
    poem: Hashable = None
    speech: Hashable = None
    damaged: bool = False
    stanza: Hashable = None


def scan_poems(scanner: Scanner, lines: Sequence[Unscanned], metre: str) -> list[Scansion]:
    """Scan lines in order. Under ``auto`` a pentameter needs a label or an elegiac neighbourhood."""
    results: list[Scansion] = []
    for start in range(0, len(lines), _BATCH):
        batch = lines[start : start + _BATCH]
        scanner.lexicon.prepare(line.text for line in batch if len(line.text) < 200 and not line.text.isascii())
        results += [_scan_labelled(scanner, line, metre) for line in batch]
    if metre == "auto":
        for poem in _groups((line.poem for line in lines), results).values():
            _find_pentameters(scanner, lines, results, poem)
        for stanza in _groups_inside((line.stanza for line in lines), results):
            if len(stanza) == 2:
                _find_pentameters(scanner, lines, results, stanza)
    return results


def _scan_labelled(scanner: Scanner, line: Unscanned, metre: str) -> Scansion:
    labelled = METRES.get(line.label)
    if line.label == OTHER or (labelled and metre not in ("auto", line.label)):
        result = scanner.scan(line.text)
        return result if result.status == "skipped" else Scansion(line.text, "skipped", "other-metre")
    result = scanner.scan(line.text, labelled or METRES.get(metre, HEXAMETER))
    if result.status == "failed" and labelled is PENTAMETER and metre == "auto":
        other = scanner.scan(line.text, HEXAMETER)
        if other.met:
            return other._replace(status="doubtful", reason="editor-disagrees", detail="it is labelled a pentameter")
    return result


def _groups(keys: Iterable[Hashable], results: list[Scansion]) -> dict[Hashable, list[int]]:
    """The lines that are not skipped, gathered by key."""
    groups = defaultdict(list)
    for index, key in enumerate(keys):
        if results[index].status != "skipped":
            groups[key].append(index)
    return groups


def _groups_inside(keys: Iterable[Hashable], results: list[Scansion]) -> list[list[int]]:
    """The same for speeches or stanzas, which a line need not be in."""
    return [group for key, group in _groups(keys, results).items() if key is not None]


def _find_pentameters(scanner: Scanner, lines: Sequence[Unscanned], results: list[Scansion], poem: list[int]) -> None:
    tried = {
        index: scanner.scan(lines[index].text, PENTAMETER)
        for index in poem
        if results[index].reason in ("too-short", "too-long", "unmetrical", "rare-licence", "lacuna")
        and lines[index].label in ("", ELEGIAC)
        and results[index].metre != "pentameter"
    }
    if not tried:
        return
    better = {index for index, other in tried.items() if _cost(other) < _cost(results[index])}
    sure = {index for index in better if tried[index].reason != "rare-licence"}
    signs = "".join("P" if index in sure else _sign(lines[index], results[index]) for index in poem)
    elegiac = _is_elegiac(signs)
    for place, index in enumerate(poem):
        if index not in tried:
            continue
        if elegiac or lines[index].label == ELEGIAC or _in_elegiac_stretch(signs, place):
            # A line that is neither is most usefully explained as what its place calls for.
            if index in better or (signs[place - 1 : place + 1] == "H?" and signs[place + 1 : place + 2] != "P"):
                results[index] = tried[index]
        elif index in sure and results[index].status == "failed":
            detail = results[index].detail.removesuffix(_WOULD_SCAN) + _WOULD_SCAN
            results[index] = results[index]._replace(detail=detail)


def _cost(result: Scansion) -> float:
    return float("inf") if result.cost is None else result.cost


def _sign(line: Unscanned, result: Scansion) -> str:
    """P or H for the metre; _ for a line too damaged or short to tell, such as a name; ? for a broken one."""
    if result.met:
        return "P" if result.metre == "pentameter" else "H"
    return "_" if line.damaged or not result.trace or len(result.trace.division.symbols) <= _SCRAP else "?"


def _is_elegiac(signs: str) -> bool:
    """A third of the lines are pentameters, and no more are broken. A lone one must close a couplet."""
    pentameters = signs.count("P")
    if pentameters < 2:
        return bool(_LONE_COUPLET.fullmatch(signs))
    return 3 * pentameters >= len(signs) and pentameters >= signs.count("?")


def _in_elegiac_stretch(signs: str, place: int) -> bool:
    """Lines may be missing from a couplet, so pentameters are counted, never odd and even."""
    starts = range(max(0, place - _STRETCH + 1), min(place, len(signs) - _STRETCH) + 1)
    stretches = (signs[start : start + _STRETCH] for start in starts)
    return any(stretch.count("P") > 1 and _is_elegiac(stretch) for stretch in stretches)


def skip_other_metres(lines: Sequence[Unscanned], results: list[Scansion]) -> list[Scansion]:
    """Skip, rather than flag, the lines of a poem or speech that is plainly in another metre."""
    alien = {
        index for index, result in enumerate(results) if result.status == "failed" and _is_alien(lines[index], result)
    }
    if not alien:
        return results
    passages = list(_groups((line.poem for line in lines), results).values())
    passages += _groups_inside((line.speech for line in lines), results)
    passages = [passage for passage in passages if 2 * len(alien.intersection(passage)) > len(passage)]
    if len(alien & {index for passage in passages for index in passage}) < _MANY_ALIEN:
        # In a file of epic a few broken lines are faults, unless they are seen to be iambic.
        passages = [passage for passage in passages if _is_iambic([results[index] for index in passage])]
    kept = list(results)
    for passage in passages:
        for place, index in enumerate(passage):
            beside = [results[other].met for other in passage[max(0, place - 1) : place + 2] if other != index]
            # A doubtful hexameter that stands alone among lyrics is chance.
            if not (lines[index].label or results[index].status == "scanned" or (results[index].met and any(beside))):
                kept[index] = Scansion(lines[index].text, "skipped", "other-metre")
    return kept


def _is_alien(line: Unscanned, result: Scansion) -> bool:
    if line.label or line.damaged or result.trace is None:
        return False
    return not any(diagnosis.is_near(result.trace.division, metre) for metre in (HEXAMETER, PENTAMETER))


def _is_iambic(results: list[Scansion]) -> bool:
    trimeters = sum(1 for result in results if result.trace and diagnosis.is_trimeter(result.trace.division))
    return trimeters >= 2 and 2 * trimeters >= len(results)
