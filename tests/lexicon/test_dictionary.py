import pytest

from tei_scansion.greek.letters import read_word
from tei_scansion.lexicon.dictionary import PATH, Dictionary, Entry, form_of, shipped_dictionary


def form(spelling):
    return form_of(read_word(spelling))


def entry(spelling):
    return shipped_dictionary().get(form(spelling))


def test_entries_come_back_as_they_went_in():
    god = Entry(form("θεά"), 3, 0, 12, False, "never", "..+", "..+")
    sight, elided = Entry(form("θέα"), prose=4), Entry(form("θε’"), verse=1)
    dictionary = Dictionary.of([god, sight, elided])
    assert dictionary.get(form("θεά")) == god
    assert dictionary.get(form("θεᾶ")) is None
    assert set(dictionary.entries("θεα")) == {god, sight}
    assert set(dictionary.starting_with("")) == set(dictionary.starting_with("θε")) == {god, sight, elided}
    assert dictionary.common_in_verse(3) == [god]
    assert ("θεα" in dictionary, "θε" in dictionary, dictionary.has_start("θε")) == (True, False, True)


@pytest.mark.parametrize(
    ("printed", "listed"), [("Θεὰ", "θεά"), ("μοῦσά", "μοῦσα"), ("ἄλγεϊ", "ἄλγει"), ("ψῡχάς", "ψυχάς"), ("ἐπʼ", "ἐπ’")]
)
def test_what_editors_print_as_they_please_is_ignored(printed, listed):
    assert entry(printed) == entry(listed) is not None


@pytest.mark.parametrize(
    ("word", "answer"),
    [("ἔλυσε", "always"), ("φρεσί", "always"), ("ἄειδε", "sometimes"), ("κε", "sometimes"), ("ἄνθρωπε", "never")],
)
def test_a_parse_decides_whether_a_nu_can_follow(word, answer):
    assert entry(word).movable_nu == answer


def test_lengths_and_names():
    assert [entry("ψυχάς").length(letter) for letter in range(5)] == ["", "+", "", "+", ""]
    assert entry("πατέρα").length(5) == "-"
    assert (entry("Ἀχιλλεύς").is_name, entry("πατέρα").is_name) == (True, False)


def test_the_file_leaves_room_for_the_rest_of_the_wheel():
    assert PATH.stat().st_size < 4_500_000
