import pytest
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol import types

from tei_scansion.lsp.text import Text

TEXTS = st.lists(st.sampled_from(["a", "ἄ", "𐅵", "\u2028", "\n", "\r\n"]), max_size=12).map("".join)


@given(TEXTS, TEXTS, st.sampled_from(["utf-8", "utf-16", "utf-32"]))
def test_the_edits_to_a_text_give_that_text(old, new, encoding):
    text = Text(old, 1, encoding)
    changes = [types.TextDocumentContentChangePartial(edit.range, edit.new_text) for edit in text.edits_to(new)]
    assert text.changed(reversed(changes), 2).string == new


def test_edits_leave_alone_what_is_the_same():
    edits = Text("<h></h>\n<l>a</l>\n<l>b</l>\n", 1).edits_to('<h>\n<d/>\n</h>\n<l>a</l>\n<l met="+">b</l>\n')
    assert [(str(edit.range), edit.new_text) for edit in edits] == [("0:3-0:3", "\n<d/>\n"), ("2:2-2:2", ' met="+"')]


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 7), ("utf-16", 3), ("utf-32", 2)])
def test_columns_are_counted_as_the_client_counts_them(encoding, column):
    text = Text("x\r\nἄ𐅵y", 1, encoding)
    assert text.position(5) == types.Position(1, column)
    assert text.offset(types.Position(1, column)) == 5


def test_a_position_beyond_an_end_means_that_end():
    text = Text("ab\r\ncd", 1)
    assert [text.offset(types.Position(*place)) for place in [(0, 9), (7, 0)]] == [2, 6]
