import pytest
from support import IL_1_1

from tei_scansion.scanning.verse_list import read_verses


@pytest.mark.parametrize(
    ("rows", "ids"),
    [
        ("V|V|V|5 V|V|V\t7", "1 2 3 5 6 7"),
        ("V|V   10|V|V (12)|V [13a]|V 1.14", "1 10 3 12 13a 1.14"),
        ("a\tV|V|a\tV", "a 2 a~2"),
        ("V|V|2 V|2 V", "1 3 2 2~2"),
    ],
)
@pytest.mark.parametrize("verse", [IL_1_1, "mh=nin a)/eide qea\\ *phlhi+a/dew *)axilh=os"])
def test_ids_stand_before_or_after_a_verse_and_are_unique(rows, ids, verse):
    text = rows.replace("|", "\n").replace("V", verse)
    assert read_verses(text, "x") == [(identifier, verse) for identifier in ids.split()]


@pytest.mark.parametrize("end", ["\v", "\f", "\u2028"])
def test_the_line_ends_of_word_processors(end):
    assert read_verses(IL_1_1 + end + IL_1_1, "x") == [("1", IL_1_1), ("2", IL_1_1)]
