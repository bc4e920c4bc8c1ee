"""Gaps and supplements are shown where they stand."""

import pytest
from support import IL_1_1, annotated, lines, tei

from tei_scansion.output.drawing import marked, shown_syllables

GAP = '<gap reason="lost"/>'
START, END = "πολλῶν δ’ ἀνθρώπων ἴδεν", "καὶ νόον ἔγνω"


def result_of(verse, **options):
    return annotated(tei(lines(IL_1_1, verse)), **options).lines[-1].scansion


@pytest.mark.parametrize(
    ("verse", "shown"),
    [
        (f"{START} {GAP} {END}", f"{START} [–⏕] {END}"),
        (f"{START} [... καὶ] νόον ἔγνω", f"{START} [–⏕ καὶ] νόον ἔγνω"),
        (f'{START} <supplied reason="lost">ἄστεα {GAP} νόον</supplied> ἔγνω', f"{START} [ἄστεα – νόον] ἔγνω"),
        (f'{START} {GAP}\n <lb break="no"/>α {END}', f"{START} [–⏑]α {END}"),
        ("]ν ἀρετ[", "]ν ἀρετ["),
        (f"{START} [---] {END}", f"{START} [–⏕] {END}"),
        (f'{START} <seg met="++">{GAP}</seg> {END}', f"{START} [––] {END}"),
        (f'{START} <seg met="-+">{GAP}</seg> {END}', f"{START} [⏑–] {END}"),
        (f"{GAP} {END}", f"[–⏕–⏕–⏕–⏕] {END}"),
        (f"τὸν δ’ ἀπαμειβόμενος προσέφη {GAP}", "τὸν δ’ ἀπαμειβόμενος προσέφη [⏕–⏕–×]"),
        (f"{GAP} ἔννεπε μοῦσα [. . .]", "[…] ἔννεπε μοῦσα [. . .]"),
        (f"{START} ἄσ{GAP}α {END}", f"{START} ἄσ[⏑]α {END}"),
        (f'{START} <supplied reason="lost">ἄστεα</supplied> {END}', f"{START} [ἄστεα] {END}"),
        (f'{START} ἄ<supplied reason="omitted">στε</supplied>α {END}', f"{START} ἄ⟨στε⟩α {END}"),
        (f'{START} <supplied reason="lost">πόλεις</supplied> {END}', f"{START} [πόλεις] {END}"),
        (f'{START} <supplied reason="lost">[ἄστεα]</supplied> {END}', f"{START} [ἄστεα] {END}"),
        (f'{START} <supplied reason="lost">– ⏑ ⏑</supplied> {END}', f"{START} [–⏑⏑] {END}"),
    ],
)
def test_the_text_is_shown_as_it_is(verse, shown):
    assert " ".join("".join(shown_syllables(result_of(verse))).split()) == shown


def test_a_checked_verse_keeps_its_gaps_and_brackets():
    verse = f'<supplied reason="lost">πολλῶν</supplied> δ’ ἀνθρώπων ἴδεν {GAP} {END}'
    result = result_of(verse, overrides={"2": "++|++|?|?|+--|+x"})
    assert (result.status, "".join(shown_syllables(result))) == ("checked", f"[πολλῶν] δ’ ἀνθρώπων ἴδεν […] {END}")


def test_feet_that_are_not_settled_are_drawn_as_one():
    signs, text = marked(result_of(f"μῆνιν ἄειδε {GAP} Ἀχιλῆος"), 80)
    assert (signs.replace(" ", ""), text) == ("–⏑⏑|?|–×", "μῆνιν ἄ|ειδε […] Ἀχι|λῆος")
