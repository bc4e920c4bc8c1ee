"""Work out how each line is cited, as ``1.23`` or by a CTS URN, from the divisions and ``@n``."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import count

from tei_scansion.base.memo import Memo
from tei_scansion.tei.document import Document, Element
from tei_scansion.tei.reading.setting import DIVISIONS, is_poem

#: Kinds of division whose number is not part of a citation.
NOT_CITED = frozenset({"edition", "translation", "strophe", "antistrophe", "epode", "episode", "choral", "card"})
_WORKS = ("TEI", "TEI.2")
#: In each of these patterns, group 1 is the book, if there is one, and group 2 is the number to count on from.
_PLAIN = re.compile(r"()(\d{1,9})(?:\.\d+)?")  # 359, or 359.1 for a line inserted after it
_WITH_BOOK = re.compile(r"((?:\w+\.)+)(\d{1,9})")  # 2.359
_TWO_NUMBERS = re.compile(r"(\d{1,9})[a-z]?\s*[-–/_,+(]\s*(\d{1,9})[a-z)]?")  # 40-1, 118–20
_ANY_NUMBER = re.compile(r"()(\d{1,9})\D*$")  # the last number in any other label

#: The text that a line belongs to, and the numbers of the divisions above it.
_CitationScope = tuple[Element, tuple[str, ...]]


def _is_work(document: Document, element: Element) -> bool:
    """Whether *element* starts a text of its own: a ``TEI`` element, or a division with its own CTS URN."""
    name, number, parent = document.local_name(element), element.get("n", ""), element.getparent()
    if name not in DIVISIONS or not number.startswith("urn:cts:"):
        return name in _WORKS
    # A URN that cites a passage starts a work only if the text around it is another.
    return not _passage(number) or parent is None or urn_of(document, work_of(document, parent)) != _text_urn(number)


def _text_urn(urn: str) -> str:
    """Return *urn* without the passage that it cites."""
    return ":".join(urn.split(":")[:4])


def _passage(urn: str) -> str:
    """Return the passage that *urn* cites. For a range such as 1.1-1.10, return the division in which it starts."""
    passage = "".join(urn.split(":")[4:5])
    return passage.partition("-")[0].rpartition(".")[0] if "-" in passage else passage


def _number(element: Element) -> str:
    number = element.get("n", "").strip()
    return _passage(number) if number.startswith("urn:cts:") else number


def work_of(document: Document, element: Element) -> Element:
    """Return the ``TEI`` element, or the division with a URN, that *element* is in. A file may have several."""
    return next((each for each in (element, *element.iterancestors()) if _is_work(document, each)), document.root)


def title_of(document: Document, work: Element) -> str:
    """Return the first title in the nearest header, or nothing."""
    path = "/".join(document.ns + name for name in ("teiHeader", "fileDesc", "titleStmt", "title"))
    titles = (title for each in (work, *work.iterancestors()) for title in each.iterfind(path))
    return next((" ".join("".join(title.itertext()).split()) for title in titles), "")


def licence_of(document: Document) -> str:
    """Return what the header says about the terms of use."""
    statement = next(document.iter("availability"), None)
    if statement is None:
        return ""
    targets = [licence.get("target", "") for licence in statement.iter(document.ns + "licence")]
    return " ".join(" ".join([*statement.itertext(), *targets]).split())


def urn_of(document: Document, work: Element) -> str:
    """Return the CTS URN of a text, from ``@n``, ``@xml:base`` or an ``idno``. It is empty if the text has none."""
    for element in work.iter(*(document.ns + name for name in ("text", "body", "div"))):
        for key, value in element.items():
            if value.startswith("urn:cts:") and (key == "n" or key.endswith("base")):
                return _text_urn(value)
    urns = ((idno.text or "").strip() for idno in work.iter(document.ns + "idno"))
    return next((urn for urn in urns if urn.startswith("urn:cts:")), "")


def references(document: Document, lines: Sequence[Element], parents: Mapping[Element, Element]) -> list[str]:
    """Return a reference for each of *lines*. No two in a work, or under one URN, are the same.

    *parents* says where those lines are to stand that are not yet in the document.
    """
    holders = [parents.get(line, line.getparent()) for line in lines]
    numbers = list(map(_number, lines))
    members: dict[_CitationScope, list[int]] = defaultdict(list)
    for index, scope in enumerate(_simplest_scopes(document, holders, numbers)):
        members[scope].append(index)
    found = [""] * len(lines)
    seen: Counter[tuple[Element | str, str]] = Counter()
    texts: Memo[Element, Element | str] = Memo(lambda work: urn_of(document, work) or work)
    for (work, path), indices in members.items():
        continues = [lines[index].get("part") in ("M", "F") for index in indices]
        lost = [_lost_before(document, lines[index]) for index in indices]
        inferred = _inferred([numbers[i] for i in indices], continues, lost)
        prefix, text, plain = "".join(f"{step}." for step in path), texts[work], set(inferred)
        for index, number in zip(indices, inferred, strict=True):
            is_full = number.startswith(prefix) and number.rpartition(".")[0] not in plain
            reference = number if is_full else prefix + number
            times = seen[text, reference] = seen.get((text, reference), 0) + 1
            found[index] = reference if times == 1 else f"{reference}~{times}"
    return found


def _simplest_scopes(document: Document, parents: Sequence[Element | None], numbers: list[str]) -> list[_CitationScope]:
    """Return the scope of each line, with more detail only where that halves the count of repeated line numbers."""
    best: list[_CitationScope] = []
    fewest_clashes = 0
    for detail in range(3):
        scopes = _scopes(document, parents, detail)
        numbered = [(scope, number) for scope, number in zip(scopes, numbers, strict=True) if number]
        clashes = len(numbered) - len(set(numbered))
        if not detail or 2 * clashes < fewest_clashes:
            best, fewest_clashes = scopes, clashes
        if not clashes:
            break
    return best


def _scopes(document: Document, parents: Sequence[Element | None], detail: int) -> list[_CitationScope]:
    """Return the scope of the line in each of *parents*.

    With *detail* 0 only the divisions that are usually cited count. With 1 all do, and with 2 line groups too.
    """
    known: dict[Element | None, _CitationScope] = {None: (document.root, ())}
    siblings: Counter[tuple[Element | None, str]] = Counter()

    def scope(element: Element | None) -> _CitationScope:
        if element not in known and element is not None:
            work, path = scope(element.getparent())
            name, number = document.local_name(element), element.get("n", "").strip()
            if _is_work(document, element):
                work, path = element, ()
            if name in DIVISIONS and number.startswith("urn:cts:"):
                path = tuple(filter(None, [_passage(number)]))
            elif name in DIVISIONS or (name == "lg" and (detail > 1 or is_poem(element))):
                siblings[element.getparent(), name] += 1
                kinds = {element.get("type", "").lower(), element.get("subtype", "").lower()}
                if number and not number.startswith("urn:") and (detail or not kinds & NOT_CITED):
                    path += (number,)
                elif detail and not number and _has_like_sibling(element):
                    path += (str(siblings[element.getparent(), name]),)
            known[element] = work, path
        return known[element]

    return list(map(scope, parents))


def _has_like_sibling(element: Element) -> bool:
    return any(next(element.itersiblings(str(element.tag), preceding=back), None) is not None for back in (True, False))


def _lost_before(document: Document, line: Element) -> int:
    """Return the number of lines that a ``gap`` just before this one stands for."""
    gap = line.getprevious()
    if gap is None or gap.tag != document.ns + "gap" or gap.get("unit") != "line":
        return 0
    quantity = gap.get("quantity", "")
    return int(quantity[:9]) if quantity.isdecimal() else 0


def _end_of_pair(first: str, second: str, last: int) -> int:
    """Return the number to count on from after a line such as 40-1, when the line before it had the number *last*.

    After line 40, that is a line inserted there. After line 39 it is the range from 40 to 41.
    """
    if int(first) == last:
        return last
    end = int(first[: -len(second)] + second)
    return end if end > int(first) else int(second) if int(second) > last else int(first)


def _inferred(numbers: list[str], continues: list[bool], lost: list[int]) -> list[str]:
    """Fill in the empty *numbers* by counting on from the printed ones. Where no number is free, add a letter: 24a.

    *continues* says which lines only continue a verse, and *lost* how many lines are missing before each.
    Among plain numbers, 359.1 is a line put in after 359. Where there are none, it is line 1 of book 359.
    """
    taken = set(numbers)
    counted = _PLAIN if any(map(str.isdecimal, numbers)) else _WITH_BOOK
    book, last = "", 0
    for index, number in enumerate(numbers):
        if first := counted.fullmatch(number):
            book, last = first[1], max(0, int(first[2]) - continues[:index].count(False) - 1)
            break
    letters = count()
    found = []
    for number, continued, missing in zip(numbers, continues, lost, strict=True):
        last += missing
        if pair := _TWO_NUMBERS.fullmatch(number):
            last, letters = _end_of_pair(pair[1], pair[2], last), count()
        elif digits := counted.fullmatch(number) or _ANY_NUMBER.search(number):
            book, last, letters = digits[1], int(digits[2]), count()
        elif not number and not continued and f"{book}{last + 1}" not in taken:
            last, letters = last + 1, count()
            number = f"{book}{last}"
        while not number:
            rounds, letter = divmod(next(letters), 26)
            number = f"{book}{last}{chr(ord('a') + letter)}{rounds or ''}"
            number = "" if number in taken else number
        taken.add(number)
        found.append(number)
    return found
