"""The language server: the time from an edit to its diagnostics, and its memory over many edits."""

import json
import re
import statistics
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from measuring import Bench, BenchmarkError, Time, ratio, resident_megabytes

LINE = re.compile(r"<l[\s>].*?</l>", re.S)
POEM_LINES, TIMED_EDITS, MANY_EDITS = 1_000, 20, 1_000


class Editor:
    """A client that has one file open in a server, and types into its verses."""

    def __init__(self, server: "subprocess.Popen[bytes]", edition: Path) -> None:
        self.server, self._uri, self._version = server, edition.absolute().as_uri(), 0
        text = edition.read_text("utf-8")
        #: For each line of the file that has a verse, this is the position before its first ``</l>``.
        self._verse_ends = [
            {"line": number, "character": len(line[: line.index("</l>")].encode("utf-16-le")) // 2}
            for number, line in enumerate(text.split("\n"))
            if "</l>" in line
        ]
        self._send("initialize", {"capabilities": {}, "processId": None, "rootUri": None}, id=1)
        self._receive()
        self._send("initialized", {})
        item = {"uri": self._uri, "languageId": "xml", "version": 0, "text": text}
        self._send("textDocument/didOpen", {"textDocument": item})
        self._await_diagnostics()

    def type(self, share: float, text: str) -> Time:
        """Type *text* into the verse that lies this *share* of the way through the file, and wait for the result."""
        self._version += 1
        position = self._verse_ends[int(share * len(self._verse_ends))]
        change = {"range": {"start": position, "end": position}, "text": text}
        identifier = {"uri": self._uri, "version": self._version}
        begun, used = time.perf_counter(), self._processor_time()
        self._send("textDocument/didChange", {"textDocument": identifier, "contentChanges": [change]})
        self._await_diagnostics()
        return Time(time.perf_counter() - begun, self._processor_time() - used)

    def _processor_time(self) -> float:
        threads = Path(f"/proc/{self.server.pid}/task").iterdir()
        return sum(int((thread / "schedstat").read_text().split()[0]) for thread in threads) / 1e9

    def _send(self, method: str, params: Any, **more: Any) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.server.stdin.flush()

    def _receive(self) -> Any:
        headers = b"".join(iter(lambda: self.server.stdout.readline().strip(), b""))
        if not (length := re.search(rb"Content-Length: (\d+)", headers)):
            raise BenchmarkError("the language server ended")
        return json.loads(self.server.stdout.read(int(length[1])))

    def _await_diagnostics(self) -> None:
        while (params := self._receive().get("params", {})).get("version") != self._version:
            pass
        for diagnostic in params["diagnostics"]:
            if diagnostic["code"] == "not-checked":
                raise BenchmarkError(diagnostic["message"])


@contextmanager
def editing(bench: Bench, edition: Path) -> Iterator[Editor]:
    """The server ends when its input is closed."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*bench.tool.command, "lsp"], cwd=bench.tool.folder, **pipes) as server:
        yield Editor(server, edition)


def poem(bench: Bench) -> Path:
    """Return the path of a file that has the first thousand lines of the edition as one poem."""
    lines = LINE.findall(bench.edition.read_text("utf-8", "replace"))
    if not lines:
        raise BenchmarkError("the edition has no <l> in UTF-8")
    verses = (re.sub("<note.*?</note>|<[^>]*>", "", line, flags=re.S) for line in (lines * POEM_LINES)[:POEM_LINES])
    body = "\n".join(f"<l>{verse}</l>" for verse in verses)
    target = bench.scratch / "poem.xml"
    target.write_text(f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader/><text>\n{body}\n</text></TEI>', "utf-8")
    return target


def row_typing(bench: Bench) -> Iterator[str]:
    """Each edit adds a syllable to another verse, so that the server must also look for mends."""
    unit = bench.yardstick()
    for name, plain in (("a poem of 1,000 lines", poem(bench)), ("the edition", bench.edition)):
        for form, edition in (("", plain), (" with feet", bench.annotated(plain))):
            with editing(bench, edition) as editor:
                times = [editor.type(number / TIMED_EDITS, " τε") for number in range(TIMED_EDITS)]
                megabytes = resident_megabytes(editor.server.pid)
            median, worst = (Time(*map(choose, zip(*times, strict=True))) for choose in (statistics.median, max))
            yield (
                f"from an edit to its diagnostics in {name}{form}: {ratio(median, unit)} yardsticks, "
                f"{median.wall:.2f} s; at worst {ratio(worst, unit)}; the server holds {megabytes:.0f} MB"
            )


def row_long_typing(bench: Bench) -> Iterator[str]:
    """Each edit adds a comma to another verse, so that no version of the poem has been seen before."""
    sizes = []
    with editing(bench, poem(bench)) as editor:
        for number in range(MANY_EDITS):
            editor.type(number / MANY_EDITS, ",")
            if (number + 1) % (MANY_EDITS // 5) == 0:
                sizes.append(f"{resident_megabytes(editor.server.pid):.0f}")
    yield f"memory of the server after each fifth of {MANY_EDITS:,} edits of a poem: {', '.join(sizes)} MB"
