"""The cache changes nothing but the time."""

import os
import random
import sqlite3
from pathlib import Path

import pytest
from support import AMBIGUOUS, BROKEN, IL_1_1, IL_1_2, IL_1_4, OD_1_1, PENTAMETER, TRIMETERS, lines, tei

import tei_scansion
from tei_scansion.base import cache
from tei_scansion.cli import run
from tei_scansion.edition import caching
from tei_scansion.metre.model import DATA

POEMS = [
    [IL_1_1, IL_1_2, BROKEN, AMBIGUOUS, IL_1_4],
    [OD_1_1, PENTAMETER] * 2,
    TRIMETERS,
    ['<gap reason="lost"/> ἑλώρια τεῦχε κύνεσσιν', "μῆνιν ἄ<ex>ειδ</ex>ε <del>θεὰ</del> Πηληϊάδεω Ἀχιλῆος", "arma"],
]
EDITION = tei("".join(f'<div n="{n}">{lines(*poem)}</div>' for n, poem in enumerate(POEMS)))
EDITS = [
    *((old, new) for old in ("ο", "ε", "ω", "ν", " δ") for new in ("", "η", "o", "τα ")),
    ("ν", 'ν<gap reason="lost"/>'),
    ("scansion.scanned", "scansion.checked"),
    ("<l ", '<l part="I" '),
    ("<div ", '<div met="trimeter" '),
    ("</l>\n", "</l></div><div>"),
]
OPTIONS = [[], [], ["--metre", "all"], ["--metre", "hexameter"], ["--model", "paper"], ["--reading", "diplomatic"]]


@pytest.fixture(autouse=True)
def kept(workshop, monkeypatch):
    monkeypatch.setenv("TEI_SCANSION_CACHE", str(workshop / "cache"))
    Path("a.xml").write_text(EDITION, "utf-8")
    return workshop / "cache" / "results.sqlite"


@pytest.fixture
def outcome(capfd):
    return lambda *arguments: (run([*arguments, "a.xml"]), capfd.readouterr())


@pytest.fixture
def scanned(monkeypatch):
    """The passages that were scanned."""
    passages, scan = [], caching.scan_passages
    monkeypatch.setattr(caching, "scan_passages", lambda *given: passages.extend(given[1]) or scan(*given))
    return passages


@pytest.mark.parametrize("seed", range(4))
def test_the_same_bytes_and_findings_over_a_run_of_edits(outcome, seed):
    chance = random.Random(seed)
    for _ in range(10):
        options, form = chance.choice(OPTIONS), chance.choice([[], [], ["--syllables"], ["--caesura", "element"]])
        more = chance.choice([[], ["--words"], ["--variants"]])
        for command in (["check", "--format", "json", *more], ["annotate", *form]):
            status, (text, _) = without = outcome(*command, *options, "--no-cache")
            assert outcome(*command, *options) == without == outcome(*command, *options)
        assert status == 0
        old, new = chance.choice(EDITS)
        places = [at for at in range(text.index("<body>"), len(text)) if text.startswith(old, at)]
        at = chance.choice(places or [0])
        edited = text[:at] + new + text[at + len(old) :]
        is_well_formed = at and 'part="I" part' not in edited and 'met="trimeter" met' not in edited
        Path("a.xml").write_text(edited if is_well_formed else text, "utf-8")


def test_only_the_poem_that_has_changed_is_scanned(outcome, scanned):
    outcome("annotate", "--in-place")
    assert len(scanned) == len(POEMS)
    Path("a.xml").write_bytes(Path("a.xml").read_bytes().replace("μῆνιν".encode(), "μῆτιν".encode(), 1))
    outcome("check")
    assert [passage.lines[0].text[:5] for passage in scanned[len(POEMS) :]] == ["μῆτιν"]


def test_another_model_or_program_scans_again(outcome, scanned, monkeypatch):
    for number, model in enumerate(["default", "paper"]):
        Path("model.json").write_bytes((DATA / f"{model}.json").read_bytes())
        os.utime("model.json", (number, number))
        outcome("check", "--model", "model.json")
    monkeypatch.setattr(cache, "program", lambda: b"another")
    outcome("check", "--model", "model.json")
    assert len(scanned) == 3 * len(POEMS)


def test_nothing_is_written_unless_it_is_asked_for(outcome, kept):
    tei_scansion.annotate(EDITION.encode())
    outcome("annotate", "--no-cache")
    assert not kept.parent.exists()
    tei_scansion.annotate(EDITION.encode(), tei_scansion.Options(cache=True))
    assert kept.exists()


@pytest.mark.parametrize("seed", range(12))
def test_a_damaged_cache_is_mended(outcome, kept, scanned, seed):
    sound, chance = outcome("check"), random.Random(seed)
    data = bytearray(kept.read_bytes())
    for at in chance.sample([at for at, byte in enumerate(data) if byte], 1 + seed**2):
        data[at] ^= 1 << chance.randrange(8)
    kept.write_bytes(data[: len(data) // 2] if seed == 1 else data)
    assert outcome("check") == sound == outcome("check")
    scanned.clear()
    assert (outcome("check"), scanned) == (sound, [])


def test_a_cache_that_is_locked_or_cannot_be_made(outcome, kept, monkeypatch):
    monkeypatch.setattr(cache, "_SECONDS_TO_WAIT", 0)
    sound = outcome("check")
    other = sqlite3.connect(kept)
    other.execute("BEGIN EXCLUSIVE")
    assert outcome("check") == sound
    other.close()
    assert kept.exists()
    monkeypatch.setenv("TEI_SCANSION_CACHE", "a.xml/cache")
    assert outcome("check") == sound


def test_a_full_cache_forgets_the_oldest(kept, monkeypatch):
    monkeypatch.setattr(cache, "MOST_BYTES", 100_000)
    for number in range(100):
        cache.answers("test", [str(number)], lambda _: [os.urandom(5_000).hex()])
    assert kept.stat().st_size < 150_000
    assert [cache.answers("test", [question], lambda _: [""]) == [""] for question in ("99", "0")] == [False, True]


def test_a_cache_in_memory_leaves_the_disk_alone_and_stays_small(outcome, kept, scanned, monkeypatch):
    monkeypatch.setattr(cache, "_store", cache._store)
    monkeypatch.setattr(cache, "MOST_BYTES_IN_MEMORY", 100_000)
    cache.keep_in_memory()
    first = outcome("check")
    for number in range(30):
        cache.answers("test", [str(number)], lambda _: [os.urandom(5_000).hex()])
        assert outcome("check") == first
    assert (len(scanned), kept.exists()) == (len(POEMS), False)
    assert [cache.answers("test", [question], lambda _: [""]) == [""] for question in ("29", "0")] == [False, True]
