import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import IL_1_1, MET_1_1

from tei_scansion import scan
from tei_scansion.greek import betacode
from tei_scansion.verse.trace import legible

BETA_1_1 = "mh=nin a)/eide qea\\ *phlhi+a/dew *)axilh=os"


def test_il_1_1_is_read_as_greek():
    assert unicodedata.normalize("NFC", legible(betacode.to_unicode(BETA_1_1))) == IL_1_1


@pytest.mark.parametrize("verse", [BETA_1_1, BETA_1_1.upper(), BETA_1_1[:-1] + "s2"])
def test_feet_stay_in_beta_code(verse):
    result = scan(verse)
    assert result.met == MET_1_1
    assert [foot.lower() for foot in result.feet[:5]] == ["mh=nin a)/", "eide qe", "a\\ *ph", "lhi+a/", "dew *)axi"]


def test_il_18_43_half_of_the_words_have_no_accent():
    assert scan("*dwtw/ te *prwtw/ te *fe/rousa/ te *duname/nh te").met == "++|++|+--|+--|+--|+x"


@given(st.text(alphabet="abehiswSA*()/\\=+|%267[]#'_^? ", max_size=30) | st.text(max_size=30))
def test_length_is_kept(text):
    assert len(betacode.to_unicode(text)) == len(text)
