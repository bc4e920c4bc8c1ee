import pytest
from support import AMBIGUOUS, BROKEN, IL_1_1, OD_1_1

from tei_scansion import scan
from tei_scansion.metre.patterns import PATTERNS, VARIANTS
from tei_scansion.output.choices import syllable_counts
from tei_scansion.scanning.fitting import fit
from tei_scansion.scanning.scanner import scanner_for


@pytest.mark.parametrize("verse", [AMBIGUOUS, BROKEN, IL_1_1, OD_1_1, "πολλῶν δ’ ἀνθρώπων ἴδεν", f"{OD_1_1} πλάγχθη"])
def test_the_page_takes_just_the_patterns_that_can_be_laid(verse):
    fewest, most = syllable_counts(scan(verse, metre="hexameter"))
    for count, met in {len(PATTERNS[met].quantities): met for met in VARIANTS}.items():
        assert (fewest <= count <= most) == fit(scanner_for(), verse, met).has_feet
