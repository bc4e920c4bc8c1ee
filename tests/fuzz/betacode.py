"""Fuzz the Beta Code reader and the scanner behind it: ``make fuzz``."""

import sys

import atheris

with atheris.instrument_imports(include=["tei_scansion"]):
    from tei_scansion import scan
    from tei_scansion.greek import betacode

VERSES = ["ou)lome/nhn, h(\\ muri/' *)axaioi=s a)/lge' e)/qhke,", "τίς δὴ αὖ τοι δολομῆτα θεῶν συμφράσσατο βουλάς;"]
SIGNS = "*()/\\=+|'%267[]_^? saiew‿\u035c\u0313\u0345\u0304\u0306᾿῎’ϝᾳ"


def test_one(seed):
    provider = atheris.FuzzedDataProvider(seed)
    text = provider.PickValueInList(VERSES)
    for _ in range(provider.ConsumeIntInRange(0, 6)):
        at = provider.ConsumeIntInRange(0, len(text))
        added = provider.PickValueInList([*SIGNS, provider.ConsumeUnicodeNoSurrogates(2)])
        text = text[:at] + added + text[at + provider.ConsumeIntInRange(0, 2) :]
    try:
        assert len(betacode.to_unicode(text)) == len(text)
        result = scan(text)
        if result.met:
            assert "".join(result.feet) == text
            assert all(syllable.text for syllable in result.syllables)
            assert all(start <= cut <= end for cut, (start, end) in result.cut_ranges().items())
            assert result.words
        else:
            assert result.reason
    except Exception:
        print(ascii(text))
        raise


if __name__ == "__main__":
    atheris.Setup(sys.argv, test_one)
    atheris.Fuzz()
