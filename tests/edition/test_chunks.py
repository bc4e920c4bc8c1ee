"""A file gives the same in chunks and in several processes as in one piece."""

import multiprocessing
from pathlib import Path

import pytest
from support import AMBIGUOUS, BROKEN, IL_1_1, IL_1_2, IL_1_4, TRIMETERS, lines, tei

import tei_scansion
from tei_scansion.base import pool
from tei_scansion.cli import run
from tei_scansion.edition import chunks

POEMS = [
    lines(*["arma virumque cano Troiae qui primus ab oris"] * 3),
    lines(IL_1_1, BROKEN, IL_1_4),
    lines(*TRIMETERS),
    f"{lines(IL_1_1, IL_1_2, IL_1_4)}<quote>{lines(IL_1_2, BROKEN)}</quote>{lines(AMBIGUOUS)}",
    lines(IL_1_4, f"{IL_1_1}<note>{lines(IL_1_2)}</note>"),
]
EDITION = tei("".join(f'<div n="{n}">{poem}</div>' for n, poem in enumerate(POEMS))).encode()


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods()[:2])
@pytest.mark.parametrize(
    "command", [["annotate", "-o", "out/a.xml"], ["check"], ["export", "-o", "out", "--only", "scanned"]]
)
def test_the_same_files_findings_and_notices(workshop, monkeypatch, capfd, method, command):
    def outcome(jobs):
        status = run([*command, "a.xml", "-j", jobs, "--no-cache"])
        return status, capfd.readouterr(), {path.name: path.read_bytes() for path in Path("out").iterdir()}

    Path("a.xml").write_bytes(EDITION)
    Path("out").mkdir()
    whole = outcome("1")
    assert "scanned" in whole[1].err and "nothing to scan" not in whole[1].err
    monkeypatch.setattr(chunks, "_CHUNK_SIZE", 1)
    monkeypatch.setattr(multiprocessing, "Process", multiprocessing.get_context(method).Process)
    monkeypatch.setattr(multiprocessing, "get_start_method", lambda: method)
    assert outcome("2") == whole


def _number(edition):
    return edition.scanned[0].verse.setting.poem.get("n")


def test_each_chunk_counts_once_and_in_order(monkeypatch):
    monkeypatch.setattr(chunks, "_CHUNK_SIZE", 1)
    _, numbers, summary = chunks.in_chunks(EDITION, tei_scansion.Options(), "a.xml", _number, 3)
    assert numbers == ["0", "1", "2", "3", "4", "4"]  # the last is the verse in the note
    assert summary.counts.total() == 19


def test_progress_is_told_after_each_chunk_and_none_ends_inside_a_poem(monkeypatch):
    monkeypatch.setattr(chunks, "_CHUNK_SIZE", 1)
    shares = []
    token = pool.PROGRESS.set(shares.append)
    tei_scansion.annotate(EDITION)
    pool.PROGRESS.reset(token)
    assert [round(19 * share) for share in shares] == [3, 6, 10, 16, 18, 19]


@pytest.mark.parametrize("given", [Path("a.xml"), None, "<TEI/>"])
def test_what_is_not_bytes_is_refused(given):
    with pytest.raises(tei_scansion.InputError, match="must be given as bytes"):
        tei_scansion.annotate(given, jobs=2)
