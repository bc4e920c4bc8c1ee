"""What goes wrong only on Windows. .ci/windows runs these tests there; those that can also run elsewhere."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tei_scansion.base import resources
from tei_scansion.cli import run

pytestmark = pytest.mark.usefixtures("workshop")
windows = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")


def command(*arguments):
    """Run the installed command as Windows' shells do, which expand no pattern."""
    return subprocess.run(["tei-scansion", *arguments], input="", capture_output=True, encoding="utf-8")


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


def test_files_are_taken_in_one_order_and_named_with_slashes(capsys):
    names = ["texts/Z.xml", "texts/_.xml", "texts/a/x.xml", "texts/a.xml"]
    Path("texts/a").mkdir(parents=True)
    for name in names:
        shutil.copy("samples/iliad.xml", name)
    assert run(["stats", "texts", str(Path("samples/hymn.xml")), "--format", "json", "-j", "1"]) == 0
    files = [row["file"] for row in json.loads(capsys.readouterr().out)]
    assert list(dict.fromkeys(files)) == [*names, "samples/hymn.xml"]


@windows
def test_a_pattern_below_a_folder_with_brackets():
    shutil.copytree("samples", "Homer [draft]")
    result = command("check", r"Homer [draft]\od*.xml")
    assert (result.returncode, result.stdout.split(":")[0]) == (1, "Homer [draft]/odyssey-misprint.xml")


@windows
@pytest.mark.parametrize("pattern", [r"samples\*.tei", "x?.xml", r"absent\*.xml"])
def test_a_pattern_without_a_match(pattern):
    result = command("check", pattern)
    assert (result.returncode, "no file matches this pattern" in result.stderr) == (2, True)


@pytest.mark.parametrize("path", [r"C:\Users\me\tei.rng", r"..\schemas\tei.rng", r"C:\texts\new\tei.rng"])
def test_a_path_between_double_quotes_in_the_settings(path, capsys):
    Path("tei-scansion.toml").write_text(f'schema = "{path}"\n')
    assert run(["validate", "samples/iliad.xml"]) == 2
    assert "write a path in single quotes" in capsys.readouterr().err


@windows
def test_a_path_between_single_quotes_in_the_settings():
    Path("samples/verdicts.tsv").write_text("1.3\tnone\n")
    Path("tei-scansion.toml").write_text(f"overrides = '{Path('samples/verdicts.tsv').absolute()}'\n")
    assert run(["check", "samples/odyssey-misprint.xml"]) == 0


@windows
def test_an_edition_that_is_open_elsewhere(capsys):
    before = contents(".")
    with Path("samples/iliad.xml").open():
        assert run(["annotate", "samples/iliad.xml", "--in-place"]) == 2
    error = capsys.readouterr().err
    assert "samples/iliad.xml" in error and "another program has the file open" in error
    assert contents(".") == before


@windows
@pytest.mark.parametrize("name", ["datapackage.json", "syllables.csv", "words.csv"])
def test_an_export_over_a_file_that_is_open_elsewhere(name, capsys):
    assert run(["export", "samples/iliad.xml", "-o", "corpus", "--quiet"]) == 0
    before = contents(".")
    with Path("corpus", name).open():
        assert run(["export", "samples/hymn.xml", "-o", "corpus"]) == 2
    error = capsys.readouterr().err
    assert f"corpus/{name}" in error and "another program has the file open" in error
    assert contents(".") == before
    assert run(["export", "samples/hymn.xml", "-o", "corpus"]) == 0
    assert contents(".").keys() == before.keys() and contents(".") != before


@windows
def test_the_users_folders(monkeypatch):
    monkeypatch.delenv("TEI_SCANSION_CACHE")
    assert resources.data_folder().parts[-3:] == ("AppData", "Local", "tei-scansion")
    assert resources.cache_folder() == resources.data_folder() / "Cache"


@windows
def test_the_language_server_finds_the_settings_from_a_uri_as_vs_code_writes_it():
    def send(**message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        server.stdin.flush()

    def receive():
        headers = dict(line.split(b":") for line in iter(server.stdout.readline, b"\r\n"))
        return json.loads(server.stdout.read(int(headers[b"Content-Length"])))

    def diagnostics(path):
        text = path.read_text("utf-8").replace("\n", "\r\n")
        uri = f"file:///{path.drive[0].lower()}%3A{path.as_uri().removeprefix(f'file:///{path.drive}')}"
        document = {"uri": uri, "languageId": "xml", "version": 1, "text": text}
        send(method="textDocument/didOpen", params={"textDocument": document})
        message = next(each for each in iter(receive, None) if each.get("method") == "textDocument/publishDiagnostics")
        return message["params"]["diagnostics"]

    settled = Path(shutil.copytree("samples", "Ὅμηρος [draft]")).absolute()
    (settled / "tei-scansion.toml").write_text("overrides = 'verdicts.tsv'\n")
    (settled / "verdicts.tsv").write_text("1.3\tnone\n")
    with subprocess.Popen(["tei-scansion", "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        send(id=1, method="initialize", params={"capabilities": {}})
        receive()
        send(method="initialized", params={})
        found = [diagnostics(folder / "odyssey-misprint.xml") for folder in (Path("samples").absolute(), settled)]
        send(id=2, method="shutdown")
        send(method="exit")
    assert [len(each) for each in found] == [1, 0]
