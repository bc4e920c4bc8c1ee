"""Do an editor's whole round in a real VS Code: ``python loop.py CODE_SERVER EXTENSION.vsix SCREENSHOTS``.

The computer is made to look new: at first it has no Python, and it never has tei-scansion. Each step waits for
something to appear, and never for a fixed time.
"""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote

from playwright.sync_api import Locator, Page, expect, sync_playwright

SAMPLE = Path(__file__).resolve().parents[3] / "samples" / "hymn.xml"
MISPRINT, MENDED = "Κπουνοὺς", "Κρουνοὺς"
SECONDS_AT_MOST = 300
USER_SETTINGS = {
    "workbench.startupEditor": "none",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "chat.disableAIFeatures": True,
    "security.workspace.trust.startupPrompt": "never",
    "security.workspace.trust.banner": "never",
    "files.autoSave": "off",
    "editor.minimap.enabled": False,
    "editor.stickyScroll.enabled": False,
    "editor.fontFamily": "DejaVu Sans Mono",
}


def wait_until(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + SECONDS_AT_MOST
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited in vain until {what}")
        time.sleep(0.1)


class Computer:
    """A folder with an edition, a folder of programs that is the whole PATH, and the folders of VS Code."""

    def __init__(self, scratch: Path, code_server: Path) -> None:
        self.scratch, self.programs, self.workspace = scratch, scratch / "bin", scratch / "My ἔκδοσις"
        self.data = scratch / "data"
        for folder in (self.programs, self.workspace / ".vscode", self.data / "User", scratch / "home"):
            folder.mkdir(parents=True)
        for name in ("sh", "dirname", "readlink", "uname"):  # The script that starts code-server needs these.
            (self.programs / name).symlink_to(shutil.which(name))
        (self.programs / "node").symlink_to(code_server.with_name("node"))
        (self.data / "User" / "settings.json").write_text(json.dumps(USER_SETTINGS))
        self.edition = Path(shutil.copy(SAMPLE, self.workspace))
        self._code = [code_server, "--user-data-dir", self.data, "--extensions-dir", scratch / "extensions"]
        self._environment = os.environ | {
            "PATH": str(self.programs),
            "HOME": str(scratch / "home"),
            "VSCODE_CLI": "1",  # VS Code would otherwise ask a login shell for its PATH.
            "EXTENSIONS_GALLERY": "{}",
        }
        # The workspace has a scanner of its own, and names it in its settings. It only records that it was run.
        self.was_run = scratch / "was-run"
        own = self.workspace / ".venv" / "bin" / "tei-scansion"
        own.parent.mkdir(parents=True)
        own.write_text(f"#!/bin/sh\n: > '{self.was_run}'\nexit 1\n")
        own.chmod(0o755)
        (self.workspace / ".vscode" / "settings.json").write_text(json.dumps({"teiScansion.path": str(own)}))

    def install_python(self) -> None:
        (self.programs / "python3").symlink_to(Path(sys.executable).resolve())

    def install_extension(self, vsix: Path) -> None:
        subprocess.run([*self._code, "--install-extension", vsix], env=self._environment, check=True)

    @contextmanager
    def running_code(self) -> Iterator[str]:
        """Run VS Code on a free port, and give the address that opens the workspace."""
        log = self.scratch / "code-server.log"
        options = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check"]
        with log.open("w") as output:
            code = subprocess.Popen(
                [*self._code, *options], env=self._environment, stdout=output, stderr=output, start_new_session=True
            )
        try:
            address = re.compile(r"listening on (http://\S+)")
            wait_until(lambda: address.search(log.read_text()), "code-server listens")
            yield f"{address.search(log.read_text())[1]}?folder={quote(str(self.workspace))}"
        finally:
            os.killpg(code.pid, signal.SIGKILL)
            code.wait()


class Editor:
    """What a person can do and see in the window of VS Code."""

    def __init__(self, page: Page, screenshots: Path) -> None:
        self.page, self._screenshots = page, screenshots
        self.text = page.locator(".editor-instance .view-lines")
        self.warnings = page.locator(".editor-instance .squiggly-warning")

    def screenshot(self, name: str) -> None:
        self.page.screenshot(path=self._screenshots / f"{name}.png")
        print(f"seen: {name}", flush=True)

    def command(self, title: str) -> None:
        self.page.keyboard.press("F1")
        self.page.locator(".quick-input-box input").fill(f">{title}")
        self.page.locator(".quick-input-list .monaco-list-row").filter(has_text=title).first.click()

    def message(self, words: str) -> Locator:
        found = self.page.locator(".notification-toast").filter(has_text=words)
        expect(found).to_be_visible()
        return found

    def point_at(self, word: str) -> tuple[float, float]:
        """Return the place on the screen of the middle of *word*."""
        expect(self.text).to_contain_text(word)
        script = """(lines, word) => {
            const walker = document.createTreeWalker(lines, NodeFilter.SHOW_TEXT);
            while (!walker.nextNode().data.includes(word));
            const range = new Range(), start = walker.currentNode.data.indexOf(word);
            range.setStart(walker.currentNode, start);
            range.setEnd(walker.currentNode, start + word.length);
            const box = range.getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2];
        }"""
        return tuple(self.text.evaluate(script, word))

    def quick_fixes(self, word: str) -> Locator:
        """VS Code drops a request for fixes if diagnostics arrive meanwhile, so the key may have to be repeated."""
        self.page.mouse.click(*self.point_at(word))
        fixes = self.page.locator(".action-widget .monaco-list-row.action")
        refusal = self.page.locator(".monaco-editor-overlaymessage")

        def are_shown() -> bool:
            expect(refusal).to_have_count(0)
            self.page.keyboard.press("Control+.")
            expect(fixes.or_(refusal).first).to_be_visible()
            if fixes.count():
                return True
            self.page.keyboard.press("Escape")
            return False

        wait_until(are_shown, f"there are fixes at {word}")
        return fixes

    def take(self, fix: Locator) -> None:
        """The list of fixes ignores the mouse until it has moved, so a plain click is not enough."""
        box = fix.bounding_box()
        self.page.mouse.move(box["x"] + 40, box["y"] + box["height"] / 2, steps=3)
        fix.click()


def install(computer: Computer, editor: Editor) -> None:
    editor.page.locator(".explorer-folders-view").get_by_text("hymn.xml").dblclick()
    editor.message("needs Python 3.10 or later")
    editor.screenshot("1-no-python")
    computer.install_python()
    editor.command("Notifications: Clear All Notifications")
    editor.command("Scansion: Restart or Install")
    offer = editor.message("needs to install its scanner")
    editor.screenshot("2-offer")
    offer.get_by_role("button", name="Install", exact=True).click()
    expect(editor.warnings).to_have_count(2)


def proofread(editor: Editor) -> None:
    editor.command("View: Toggle Primary Side Bar Visibility")
    expect(editor.page.locator(".explorer-folders-view")).to_be_hidden()
    expect(editor.text).to_contain_text("–uu|––|––|–uu|–uu|–×")
    expect(editor.page.locator(".unicode-highlight")).to_have_count(0)
    x, _ = editor.point_at(MISPRINT)
    underline = editor.warnings.first.bounding_box()
    assert abs(underline["x"] + underline["width"] / 2 - x) < 3, "the underline is not under the misprint"
    editor.page.mouse.move(*editor.point_at(MISPRINT), steps=3)
    expect(editor.page.locator(".monaco-hover:visible")).to_contain_text("caesura")
    editor.screenshot("3-hover")

    fixes = editor.quick_fixes(MISPRINT)
    expect(fixes.first).to_contain_text(f"Mend: {MISPRINT} → {MENDED}")
    editor.screenshot("4-mend")
    editor.take(fixes.first)
    expect(editor.text).to_contain_text(MENDED)
    expect(editor.warnings).to_have_count(1)

    fixes = editor.quick_fixes("Κρίσης")
    editor.screenshot("5-verdict")
    editor.take(fixes.filter(has_text="Keep the reading"))
    expect(editor.page.locator("#status\\.problems a")).to_have_attribute("aria-label", "No Problems")


def annotate(computer: Computer, editor: Editor) -> None:
    """The file is saved after each step, since only a part of it is on the screen."""

    def save_until(condition: Callable[[str], bool], what: str) -> None:
        expect(editor.page.locator(".tab.dirty")).to_be_visible()
        editor.page.keyboard.press("Control+s")
        wait_until(lambda: condition(computer.edition.read_text("utf-8")), what)
        expect(editor.page.locator(".tab.dirty")).to_have_count(0)

    assert computer.edition.read_bytes() == SAMPLE.read_bytes(), "the edition was written before it was saved"
    save_until(lambda text: "#scansion.checked" in text and "</TEI>" in text, "the verdict is saved")
    settled = computer.edition.read_text("utf-8")
    editor.command("Scansion: Annotate with Feet")
    save_until(lambda text: text.count('<seg type="foot" n="6"') == 8, "each verse has its feet")
    editor.page.keyboard.press("Control+z")
    save_until(lambda text: text == settled, "one undo has taken the feet out")
    editor.command("Scansion: Strip the Markup")
    editor.message("dropping the editor's checked pattern")
    save_until(lambda text: text == SAMPLE.read_text("utf-8").replace(MISPRINT, MENDED), "only the mend is left")
    editor.page.keyboard.press("Control+z")
    save_until(lambda text: text == settled, "one undo has brought the verdict back")
    editor.command("Scansion: Annotate without Feet")
    save_until(lambda text: text.count('ana="#scansion.scanned"') == 7, "each verse has its pattern")
    editor.command("Notifications: Clear All Notifications")
    editor.page.keyboard.press("Control+End")
    expect(editor.text).to_contain_text("|–×")
    editor.screenshot("6-annotated")

    [scanner] = computer.data.glob("User/globalStorage/*/venv/bin/tei-scansion")
    subprocess.run([scanner, "check", "--no-cache", computer.edition], check=True)


def other_commands(computer: Computer, editor: Editor) -> None:
    editor.command("Scansion: Show or Hide Patterns")
    expect(editor.text).not_to_contain_text("|–×")
    editor.command("Scansion: Write the Report")
    editor.message("hymn.report.html")
    assert "Homeric Hymn to Apollo" in (computer.workspace / "hymn.report.html").read_text("utf-8")
    editor.command("Scansion: Export Corpus and Tables")
    editor.message("hymn.export")
    assert MENDED in (computer.workspace / "hymn.export" / "verses.csv").read_text("utf-8")
    editor.screenshot("7-report-and-export")


def trust(computer: Computer, editor: Editor) -> None:
    """All so far was done in an untrusted workspace. Its program is run only once the workspace is trusted."""
    assert not computer.was_run.exists(), "a program of the untrusted workspace was run"
    editor.command("Workspaces: Manage Workspace Trust")
    editor.page.locator(".workspace-trust-editor").get_by_role("button", name=re.compile(r"^Trust\b")).first.click()
    editor.message("The setting teiScansion.path")
    assert computer.was_run.exists()
    editor.screenshot("8-trusted")


def main(code_server: Path, vsix: Path, screenshots: Path) -> None:
    shutil.rmtree(screenshots, ignore_errors=True)
    screenshots.mkdir(parents=True)
    expect.set_options(timeout=SECONDS_AT_MOST * 1000)
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        computer = Computer(Path(scratch), code_server)
        computer.install_extension(vsix)
        with computer.running_code() as address:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1060, "height": 680})
            page.set_default_timeout(SECONDS_AT_MOST * 1000)
            editor = Editor(page, screenshots)
            try:
                page.goto(address)
                install(computer, editor)
                proofread(editor)
                annotate(computer, editor)
                other_commands(computer, editor)
                trust(computer, editor)
            except Exception:
                editor.screenshot("failure")
                raise


if __name__ == "__main__":
    main(*(Path(argument).absolute() for argument in sys.argv[1:]))
