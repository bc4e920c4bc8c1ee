"""The server on running text."""

from support import IL_1_1, IL_1_2, IL_1_4, tei


async def test_a_misprint_in_running_text_is_found_and_mended(opened, tmp_path):
    (tmp_path / "tei-scansion.toml").write_text('lines = "flow"', "utf-8")
    source = tei(f"<ab>{IL_1_1}\n<lb/>{IL_1_2} {IL_1_4}</ab>")
    buffer = opened(source.replace("Ἀχαιοῖς", "Ἀχαιoῖς"))
    assert len(await buffer.diagnostics()) == 1
    await buffer.command("annotate")
    assert buffer.text.count('<milestone unit="verse"') == 3
    assert len(await buffer.diagnostics()) == 1
    await buffer.command("strip")
    assert "hexameter" in (await buffer.hover("ἑλώρια")).lower()
    await buffer.take("Ἀχαιoῖς", (await buffer.actions("Ἀχαιoῖς"))[0].title)
    assert (await buffer.diagnostics(), buffer.text) == ([], source)
