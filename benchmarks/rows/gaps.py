"""What verses with gaps cost. They are made from the hexameters of the named edition."""

import random
import re
from collections.abc import Callable, Iterator
from itertools import cycle, islice
from pathlib import Path

from lxml import etree
from measuring import Bench, BenchmarkError, Time, Work, ratio

_GAP = '<gap reason="lost" extent="unknown" unit="character"/>'
_WORD = re.compile(r"[^\W\d]+[’ʼ']?")


def _damaged(bench: Bench, count: int, damage: Callable[[list[str], random.Random], list[str]]) -> Path:
    """Write an edition of *count* verses, each with its words changed by *damage*, and return its path."""
    tree = etree.parse(bench.edition, etree.XMLParser(resolve_entities=False))
    verses = [words for line in tree.iter("{*}l") if len(words := _WORD.findall("".join(line.itertext()))) >= 6]
    if not verses:
        raise BenchmarkError("the edition has no <l> with six words")
    chance = random.Random(1)
    lines = "".join(f"<l>{' '.join(damage(list(words), chance))}</l>\n" for words in islice(cycle(verses), count))
    path = bench.scratch / f"{count}-damaged.xml"
    path.write_text(f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>\n{lines}</body></text></TEI>', "utf-8")
    return path


def _three_gaps(words: list[str], chance: random.Random) -> list[str]:
    """The start and the end of the verse are lost, and one word between them."""
    words = words[1:-1]
    words[chance.randrange(1, len(words) - 1)] = _GAP
    return [_GAP, *words, _GAP]


def _one_word(words: list[str], chance: random.Random) -> list[str]:
    """A word is lost. Its length is stated, and in half of the verses two of its letters survive."""
    number = max(range(len(words)), key=lambda each: (len(words[each]) >= 5, chance.random()))
    kept = words[number][: chance.choice((0, 2))]
    words[number] = f'{kept}<gap reason="lost" quantity="{len(words[number]) - len(kept)}" unit="character"/>'
    return words


def row_gaps(bench: Bench) -> Iterator[str]:
    work = Work(["annotate", _damaged(bench, 1_000, _three_gaps), "-o", "out"], address_space=450)
    yield bench.timed("annotate 1,000 lines with three gaps each, within 450 MB of address space", work)


def row_supply(bench: Bench) -> Iterator[str]:
    """The time for each further gap, with the edition as ``--like``."""
    few, many = 1, 201
    works = (Work(["supply", _damaged(bench, count, _one_word), "--like", bench.edition]) for count in (few, many))
    unit, reading, with_gaps = bench.times(*works)
    each = Time(*((more - less) / (many - few) for more, less in zip(with_gaps, reading, strict=True)))
    yield f"supply, one gap with the reading of the edition: {ratio(reading, unit)} yardsticks"
    yield f"supply, each further gap: {ratio(each, unit)} yardsticks, {1000 * each.wall:.0f} ms"
