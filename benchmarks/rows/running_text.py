"""What ``--lines flow`` costs. The running text is made from the words of the named edition."""

import re
import textwrap
from collections.abc import Iterator
from itertools import cycle, islice

from lxml import etree
from measuring import Bench, Work

_WORD = re.compile(r"[^\W\d]+[’ʼ']?")


def row_flow(bench: Bench) -> Iterator[str]:
    """One block without punctuation, on lines of 40 letters. The longer text shows whether the time grows in step."""
    tree = etree.parse(bench.edition, etree.XMLParser(resolve_entities=False))
    words = [word for line in tree.iter("{*}l") for word in _WORD.findall("".join(line.itertext()))]
    for count in (10_000, 40_000):
        lines = "".join(f"<lb/>{line}\n" for line in textwrap.wrap(" ".join(islice(cycle(words), count)), 40))
        path = bench.scratch / f"{count}-words.xml"
        path.write_text(
            f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body><ab>{lines}</ab></body></text></TEI>', "utf-8"
        )
        yield bench.timed(
            f"annotate --lines flow, {count:,} words", Work(["annotate", path, "--lines", "flow", "-o", "out"])
        )
