"""The program whose running time is the unit of the benchmark, one "yardstick": ``python baseline.py EDITION``.

It does what no annotator in Python can avoid. It reads the XML, examines every character of every verse, and turns
the XML into bytes again.
"""

import sys
from unicodedata import category, normalize

from lxml import etree


def main(path: str) -> None:
    edition = etree.parse(path)
    total = 0
    for line in edition.iter("{*}l"):
        characters = normalize("NFD", "".join(line.itertext()))
        total += sum(category(character)[0] == "L" for character in characters)
    size = len(etree.tostring(edition, encoding="utf-8"))
    print(f"The verses have {total} letters, and the edition has {size} bytes.")


if __name__ == "__main__":
    main(sys.argv[1])
