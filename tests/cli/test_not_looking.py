"""No run passes in silence over what it has not looked at, and no name upsets the output."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import BROKEN, IL_1_1, IL_1_4, TOOL, TRIMETERS, lines, program, tei

from tei_scansion.base import files
from tei_scansion.cli import run

pytestmark = pytest.mark.usefixtures("workshop")
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's names, links and permissions")
ON_STONE = f'<ab><lb n="1"/>{IL_1_1}\n<lb n="2"/>{BROKEN}</ab>'


def write(path, body):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(tei(body), "utf-8")


@linux
@pytest.mark.parametrize("mode", [0o000, 0o300, 0o400])
def test_a_subfolder_that_cannot_be_read_is_an_error_and_the_rest_is_done(mode):
    write("texts/sound.xml", lines(IL_1_1))
    write("texts/closed/broken.xml", lines(BROKEN))
    Path("texts/closed").chmod(mode)
    without_roots_rights = [program("setpriv"), "--bounding-set=-dac_override,-dac_read_search"] * (os.geteuid() == 0)
    result = subprocess.run([*without_roots_rights, TOOL, "check", "texts"], capture_output=True, text=True)
    Path("texts/closed").chmod(0o700)
    assert result.returncode == 2
    assert "texts/closed" in result.stderr and "Permission denied" in result.stderr and "1 scanned" in result.stderr


@linux
def test_linked_folders_are_followed_once_and_never_upwards():
    for path in ("texts/own/a.xml", "elsewhere/b.xml"):
        write(path, "")
    for link, target in {"alias": "own", "linked": "../elsewhere", "own/loop": "..", "up": ".."}.items():
        Path("texts", link).symlink_to(target)
    assert files.below(Path("texts"), (".xml",)) == [Path("texts/linked/b.xml"), Path("texts/own/a.xml")]


@linux
def test_a_link_to_a_folder_that_is_absent_is_an_error(capsys):
    write("texts/sound.xml", lines(IL_1_1))
    Path("texts/drama").symlink_to("../other-disk")
    assert run(["check", "texts", "-j", "1"]) == 2
    assert "texts/drama: cannot read it" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("body", "advice"),
    [
        (lines(*TRIMETERS), "--metre all"),
        (f"<div>{lines(*TRIMETERS * 3)}</div><div>{lines(IL_1_1, IL_1_4)}</div>", "--metre all"),
        (ON_STONE, "--lines lb"),
        (f"<div>{ON_STONE}</div><div>{lines('Sing, goddess, the wrath')}</div>", "--lines lb"),
    ],
    ids=["trimeters", "mostly trimeters", "lb", "lb beside a translation in l"],
)
def test_a_check_says_that_it_has_skipped_most_lines(body, advice, capsys):
    write("x.xml", body)
    for command in (["check"], ["annotate", "--strict"]):
        assert run([*command, "x.xml", "--quiet"]) == 0
        assert advice in capsys.readouterr().err
    assert run(["check", "x.xml", "--quiet", "--format", "oxygen"]) == 0
    message = capsys.readouterr().out
    assert message.startswith("Type: W\n") and advice in message


@pytest.mark.parametrize(
    "body", [f"<div>{lines(*[IL_1_1, IL_1_4] * 5)}</div><div>{lines(*TRIMETERS)}</div>", lines("Sing, goddess")]
)
def test_a_quiet_check_is_silent_if_no_option_would_show_much_more(body, capsys):
    write("x.xml", body)
    assert (run(["check", "x.xml", "--quiet"]), *capsys.readouterr()) == (0, "", "")


@linux
@pytest.mark.parametrize(
    "command",
    ["report -o out/page.html", "export -o out", "annotate -o out", "stats --format json", "check", "validate"],
)
def test_a_name_that_is_not_utf_8(command, capsysbinary):
    Path("texts").mkdir()
    Path("out").mkdir()
    shutil.copy("samples/iliad.xml", os.fsdecode(b"texts/Hom\xe8re.xml"))
    write(os.fsdecode(b"texts/\xe9bauche.xml"), "<p/>")
    assert run([*command.split(), "texts", "-j", "1"]) == 0
    written = [*capsysbinary.readouterr(), *(path.read_bytes() for path in Path("out").iterdir())]
    assert "".join(data.decode("utf-8") for data in written)


@linux
@pytest.mark.parametrize("command", ["check", "check --format oxygen", "check --format json", "stats --by book"])
def test_no_control_character_reaches_the_terminal(command, capsys):
    write("texts/\x1b[2J\n.xml", f'<div n="&#x9b;2J&#13;">{lines(IL_1_1)}<l n="2&#10;Type: E">{BROKEN}</l></div>')
    Path("texts/\x07\x1b]0;title.xml").write_text("<TEI>")
    assert run([*command.split(), "texts", "-j", "1"]) == 2
    out, err = capsys.readouterr()
    assert (out + err).replace("\n", "").isprintable()
    assert not any(line.startswith((".xml", "Type: E:")) for line in (out + err).splitlines())
    if "json" in command:
        assert json.loads(out)[0]["file"] == "texts/\x1b[2J\n.xml"
