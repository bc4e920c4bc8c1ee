import pytest
from support import AMBIGUOUS, IL_1_1

from tei_scansion import scan
from tei_scansion.greek import quantity
from tei_scansion.greek.rules import RULES


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_each_rule_is_at_work_in_its_verse(rule):
    assert rule.name in {name for syllable in scan(rule.verse).syllables for name in syllable.rules}


@pytest.mark.parametrize(
    ("vowel", "consonants", "long"),
    [
        ("circumflex", "ν", True),
        ("long-vowel", "ν", True),
        ("diphthong", "τρ", True),
        ("short-vowel", "στ", True),
        ("short-vowel", "ξ", True),
        ("short-vowel", "τρ", False),
        ("dichronon", "ν", False),
    ],
)
def test_equation_1(vowel, consonants, long):
    assert quantity.is_long(vowel, quantity.environment_inside(consonants)) is long


def test_a_printed_macron_or_breve_binds():
    assert scan(IL_1_1.replace("θεὰ", "θεᾰ̀")).syllables[6].rules == ("lengthening",)
    assert scan(IL_1_1.replace("ἄειδε", "ᾱ̓́ειδε")).status == "failed"


def test_od_3_180_an_undertie_or_a_diaeresis_decides():
    results = [scan(AMBIGUOUS.replace("γει", spelling)) for spelling in ("γε‿ι", "γεϊ")]
    assert [(result.status, result.variant.letters) for result in results] == [
        ("scanned", "DDDSD"),
        ("scanned", "DDDDD"),
    ]


def test_il_1_540_an_undertie_joins_words():
    plain = RULES["synizesis-across-words"].verse
    tied = scan(plain.replace("δὴ ", "δὴ‿"))
    assert (tied.met, len(tied.words)) == (scan(plain).met, len(scan(plain).words))
    assert tied.cost < scan(plain).cost
