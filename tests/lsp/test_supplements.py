"""Supplements as quick fixes at a gap."""

import pytest
from support import IL_1_1, IL_1_2, SAMPLES, lines, tei

GAP = '<gap reason="lost" quantity="3" unit="character"/>'
DAMAGED = IL_1_1.replace("θεὰ", GAP)
RESTORED = IL_1_1.replace("θεὰ", '<supplied reason="lost">θεὰ</supplied>')


@pytest.mark.parametrize("is_annotated", [False, True])
async def test_a_supplement_is_offered_at_the_gap_and_written_as_supplied(opened, is_annotated):
    source = tei(lines(IL_1_1, IL_1_2, DAMAGED))
    buffer = opened(source)
    await buffer.diagnostics()
    if is_annotated:
        await buffer.command("annotate")
    assert await buffer.actions('<l n="3"') == []
    assert "ειδε […] Πη" in await buffer.hover(GAP)
    assert (await buffer.actions(GAP))[0].title.startswith("Supply θεὰ (as in ")
    await buffer.take(GAP, "Supply θεὰ")
    assert await buffer.diagnostics() == []
    assert "[θε|ὰ]" in await buffer.hover("</supplied>")
    await buffer.command("strip")
    assert buffer.text == source.replace(DAMAGED, RESTORED)


async def test_the_settings_name_other_editions(opened, tmp_path):
    (tmp_path / "tei-scansion.toml").write_text(f"like = ['{SAMPLES / 'iliad.xml'}']", "utf-8")
    buffer = opened(tei(lines(DAMAGED)))
    assert (await buffer.actions(GAP))[0].title == "Supply θεὰ (as in iliad.xml 1.1)"
