"""A character put into a verse leaves it as it was, or is read, or gets it flagged."""

import random
import sys
import unicodedata

import pytest
from support import IL_1_1, IL_1_2, IL_1_4, OD_1_1

from tei_scansion import scan
from tei_scansion.greek.letters import APOSTROPHES, LEADING_MARKS, read_word

VERSES = IL_1_1, IL_1_2, IL_1_4, OD_1_1
#: Where editions, keyboards and OCR take their signs from.
BLOCKS = (0, 0x180), (0x2B0, 0x400), (0x1FBD, 0x2070), (0x2200, 0x2220), (0x23D0, 0x23E0), (0x2E00, 0x2E40)


def outcome(verse):
    result = scan(verse)
    return result.status, result.met, [letters for word in result.words if (letters := read_word(word.text).letters)]


def is_read(before, character, after):
    """Space, an apostrophe, a letter, a mark, a breathing before a word, or a hyphen after one."""
    if character in LEADING_MARKS and not before[-1:].isalpha():
        return True
    if character in "-‐‑\xad¬⸗" and after.startswith(" "):
        return True
    word, plain = read_word("βα" + character), read_word("βα")
    changes = (word.letters, list(word.marks)) != (plain.letters, list(plain.marks))
    return character.isspace() or character in APOSTROPHES or (changes and not word.suspect)


def misreadings(characters, chance):
    before = {verse: outcome(verse) for verse in VERSES}
    for character in characters:
        verse = chance.choice(VERSES)
        at = chance.randrange(len(verse) + 1)
        changed = verse[:at] + character + verse[at:]
        found = outcome(changed)
        is_flagged = found[0] in ("doubtful", "failed", "partial")
        if found != before[verse] and not is_flagged and not is_read(verse[:at], character, verse[at:]):
            yield f"U+{ord(character):04X} in {changed}"


@pytest.mark.parametrize("sign", ["-", "»", ")", "?"])
def test_a_very_long_word_before_a_sign_comes_to_an_end(sign):
    word = "λοπαδοτεμαχοσελαχογαλεοκρανιολειψανοδριμυποτριμματοσιλφιο"  # Ar. Eccl. 1169
    assert scan(word + sign, metre="hexameter").reason == "too-long"


@pytest.mark.parametrize("vowels", ["αι", " ι"])
def test_a_very_long_line_of_vowels_comes_to_an_end(vowels):
    assert scan("μῆ" + vowels * 190, metre="hexameter").reason == "too-long"


def test_every_sign_of_the_usual_blocks():
    characters = [chr(code) for block in BLOCKS for code in range(*block)]
    assert list(misreadings(characters * 2, random.Random(1))) == []


def test_characters_from_all_of_unicode():
    chance = random.Random(2)
    codes = chance.sample(range(0x20000), 1500) + chance.sample(range(sys.maxunicode), 300)
    assert list(misreadings(map(chr, codes), chance)) == []


@pytest.mark.parametrize("character", ["©", "\ue000", "\ufffd", "\x02", "7", "?", "ש", "😀", "\u0378", "%", "="])
@pytest.mark.parametrize("word", ["{}ἑλώρια", "ἑλ{}ώρια", "ἑλ[{}]ώρια", "{}[ἑλώρια"])
def test_what_may_stand_for_a_letter_is_reported(character, word):
    if character in "7?" and "[" in word:
        word = "ἑλώρι{}α"  # beside a bracket they are a number and a doubt
    result = scan(IL_1_4.replace("ἑλώρια", word.format(character)))
    assert (result.reason, result.met) == ("suspect-letter", scan(IL_1_4).met)
    assert character in result.detail


@pytest.mark.parametrize(
    ("verse", "letter", "look_alike"),
    [
        (IL_1_1, "Π", "∏"),
        (IL_1_2.replace("ἄλγε’", "δ’ ἄλγε’"), "δ", "∆"),
        (IL_1_4, "σσ", "∑∑"),
        (OD_1_1, "μοι", "μ0ι"),
        (OD_1_1, "λλ", "𝜆𝜆"),
        (OD_1_1, "π", "п"),
    ],
)
def test_a_look_alike_is_read_and_reported(verse, letter, look_alike):
    changed = verse.replace(letter, look_alike)
    assert (outcome(changed)[1:], scan(changed).reason) == (outcome(verse)[1:], "suspect-letter")


@pytest.mark.parametrize(
    "word",
    [
        "ἑλ\N{OHM SIGN}ρια",
        "ἑλώ\u200bρια",
        "ἑλώ\u202aρια",
        "ἑλώ⸏ρια",
        "ἑλώ|5ρια",
        "ἑ[λώ?]ρια",
        "ἑλώρια¹²",
        "ἑλώρια3",
        "15ἑλώρια",
        "※ἑλώρια",
        "% ἑλώρια",
        "ἑλώ- ρια",
        "ἑλώ¬\nρια",
        "ἑλώ/ρια",
        "“ἑλώ”ρια",
        "\\ἑλώρια/",
        "ἑλώρια?",
    ],
)
def test_editorial_signs_are_silent(word):
    assert outcome(IL_1_4.replace("ἑλώρια", word)) == outcome(IL_1_4)


@pytest.mark.parametrize("number", ["5", "5 ", "(120)", "24a ", "1.5"])
def test_so_is_the_number_of_the_line(number):
    assert outcome(number + IL_1_2) == outcome(IL_1_2)


@pytest.mark.parametrize("start", ["0ὐλομένην", "8υλομένην"])
def test_but_not_a_digit_in_the_place_of_the_first_letter(start):
    assert scan(IL_1_2.replace("οὐλομένην", start)).reason == "suspect-letter"


@pytest.mark.parametrize("sign", ["|", "‖", "-", "- ", "/", "\u200b", ",", "·", "—"])
def test_a_sign_between_two_words_needs_no_space(sign):
    assert outcome(IL_1_1.replace(" ", sign)) == outcome(IL_1_1)


def test_a_stop_inside_a_word_is_reported():
    assert scan(OD_1_1.replace("μοῦσα", "μοῦ,σα")).reason == "suspect-letter"


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize("speaker", ["Α.", "ΧΟ.", "Χο.", "β.", "Οἰ.", "ΘΥΡΣΙΣ:", "{Β.}", "(Α.)", "Δάφ.", "B.", "Αʹ."])
def test_a_speakers_initials_are_no_part_of_the_verse(speaker, form):
    for verse in f"{speaker} {IL_1_4}", IL_1_4.replace(",", f"; {speaker}"):
        if not (speaker == "ΘΥΡΣΙΣ:" and ";" in verse):
            verse = unicodedata.normalize(form, verse)
            assert (outcome(verse), scan(verse).licences) == (outcome(IL_1_4), scan(IL_1_4).licences)


@pytest.mark.parametrize("verse", ["Ἕκτωρ. αὐτοὺς δὲ ἑλώρια τεῦχε κύνεσσιν", IL_1_4.upper().replace(",", ".")])
def test_a_word_before_a_stop_is_no_speaker(verse):
    assert len(scan(verse).trace.starts) == 6


@pytest.mark.parametrize(
    ("verse", "words"),
    [
        ("a)/ndra moi e)/nnepe, *mou=sa_polu/tropon_o(\\s ma/la polla\\", 8),
        ("a)/ndra moi_e)/nnepe_mou=sa_ polu/tropon o(\\s ma/la_polla\\", 8),
        ("polla\\s d' i)_fqi/_mous yu_xa\\s *)/ai+di proi/+ayen", 6),
        ("polla_\\s d' i_)fqi_/mous_yu_xa\\_s *)/ai+di_proi/+ayen", 6),
    ],
)
def test_an_underscore_in_beta_code_is_a_dash_or_a_macron(verse, words):
    result = scan(verse)
    assert (result.status, len(result.words)) == ("scanned", words)
