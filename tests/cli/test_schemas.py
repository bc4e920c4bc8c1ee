"""The store of schemas. Every download goes to a server that the test starts on the loopback address."""

import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from support import IL_1_1, lines, tei

from tei_scansion import validate
from tei_scansion.cli import run
from tei_scansion.tei.validation.store import identity

RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"'

pytestmark = pytest.mark.usefixtures("workshop", "empty_store")


def only(name):
    return f'<grammar {RNG}><start><element name="{name}"><empty/></element></start></grammar>\n\n'.encode()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        status, headers, body = self.server.pages.get(self.path, (404, {}, b"<html>Not found</html>"))
        self.send_response(status)
        for header in headers.items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url, server.asked = f"http://127.0.0.1:{server.server_port}", []
        server.pages = {"/all.rng": (200, {}, only("all")), "/own.rng": (200, {}, only("own"))}
        monkeypatch.setenv("TEI_SCANSION_TEI_ALL", f"{server.url}/all.rng")
        monkeypatch.setenv("no_proxy", "*")
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


def edition(path, href, body=""):
    Path(path).write_text(tei(lines(IL_1_1) + body, prolog=f'<?xml-model href="{href}"?>'), "utf-8")
    return path


def files_of(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_fetch_gets_tei_all_and_each_named_schema_once(server, capsys):
    own = f"{server.url}/own.rng"
    edition("samples/a.xml", own), edition("samples/b.xml", own)
    assert run(["schemas", "fetch", "samples"]) == 0
    assert capsys.readouterr().out.split() == [f"{server.url}/all.rng", own]
    assert server.asked == ["/all.rng", "/own.rng"]
    assert validate(b"<all/>", "tei_all") == validate(f'<?xml-model href="{own}"?><own/>'.encode()) == []
    assert validate(f'<?xml-model href="{own}"?><all/>'.encode())
    assert run(["schemas", "list"]) == 0
    assert [row.split("\t")[0] for row in capsys.readouterr().out.splitlines()] == [own, "tei_all"]


def test_fetch_takes_along_what_a_schema_includes(server):
    server.pages["/all.rng"] = (200, {}, f'<grammar {RNG}><include href="own.rng"/></grammar>'.encode())
    assert run(["schemas", "fetch"]) == 0
    assert validate(b"<own/>", "tei_all") == []
    assert server.asked == ["/all.rng", "/own.rng"]


def test_a_redirect_to_another_spelling_of_the_address_is_followed(server):
    server.pages |= {"/all.rng": (308, {"Location": "/%61ll.rng"}, b""), "/%61ll.rng": (200, {}, only("moved"))}
    assert run(["schemas", "fetch"]) == 0
    assert validate(b"<moved/>", "tei_all") == []


@pytest.mark.parametrize(
    ("old", "new", "is_same"),
    [
        ("http://www.stoa.org/epidoc/schema/8.19/a.rng", "https://epidoc.stoa.org/schema/8.19/a.rng", True),
        ("http://www.stoa.org/epidoc/schema/latest/a.rng", "https://Epidoc.stoa.org:443/schema/latest/a.rng", True),
        ("http://www.tei-c.org/release/xml/tei/custom/schema/relaxng/tei_all.rng", "tei_all", True),
        ("http://www.stoa.org/epidoc/schema/8.19/a.rng", "https://epidoc.stoa.org/schema/latest/a.rng", False),
        ("http://project.invalid/a.rng", "http://project.invalid:8080/a.rng", False),
    ],
)
def test_which_addresses_name_one_schema(old, new, is_same):
    assert (identity(old) == identity(new)) == is_same


BAD_REPLIES = {
    "redirect": ((302, {"Location": "/own.rng"}, b""), "/own.rng, which is not followed; if that is the schema"),
    "endless redirect": ((302, {"Location": "/all.rng"}, b""), "302"),
    "error page": ((500, {}, only("new")), "500"),
    "page": ((200, {}, b"<html><p>Please log in</p></html>"), "its root element is html"),
    "empty": ((200, {}, b""), "not well-formed"),
    "cut off": ((200, {}, only("new")[:60]), "not well-formed"),
    "cut off after the root": ((200, {"Content-Length": len(only("new"))}, only("new")[:-1]), "cut off"),
    "cut off in a chunk": ((200, {"Transfer-Encoding": "chunked"}, b"fff\r\n" + only("new")), "cut off"),
    "incomplete": ((200, {}, f'<grammar {RNG}><start><ref name="x"/></start></grammar>'.encode()), "no definition"),
    "includes a file": ((200, {}, f'<grammar {RNG}><include href="file:///a.rng"/></grammar>'.encode()), "http://"),
}


@pytest.mark.parametrize("reply", BAD_REPLIES)
def test_a_bad_reply_leaves_the_store_as_it_was(reply, server, empty_store, capsys):
    assert run(["schemas", "fetch"]) == 0
    before = files_of(empty_store)
    server.pages["/all.rng"], cause = BAD_REPLIES[reply]
    assert run(["schemas", "fetch"]) == 2
    (error,) = capsys.readouterr().err.splitlines()
    assert cause in error
    assert error.endswith("schemas add FILE --as tei_all")
    assert files_of(empty_store) == before


def test_one_failure_stops_no_other_download(server, empty_store, capsys):
    del server.pages["/all.rng"]
    Path("broken.xml").write_text("<TEI>")
    paths = ["broken.xml", edition("a.xml", "gone.rng"), edition("b.xml", f"{server.url}/own.rng")]
    assert run(["schemas", "fetch", *paths]) == 2
    assert len(capsys.readouterr().err.splitlines()) == 3
    assert len(files_of(empty_store)) == 1


def test_no_other_command_uses_the_network(server):
    include = f'<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="{server.url}/part.xml"/>'
    Path("all.rng").write_bytes(only("all"))
    edition("a.xml", f"{server.url}/own.rng", include)
    for more in ([], ["--schema", "all.rng"]):
        for call in (["validate"], ["annotate", "-o", "b.xml"], ["export", "-o", "corpus"]):
            assert run([*call, "a.xml", *more]) == (call == ["validate"] and bool(more))
    assert server.asked == []


def test_add_replaces_the_schema_of_an_address(empty_store):
    for name, address in (("a", "http://www.project.invalid/s.rng"), ("b", "https://project.invalid/s.rng")):
        Path("s.rng").write_bytes(only(name))
        assert run(["schemas", "add", "s.rng", "--as", address]) == 0
    assert len(files_of(empty_store)) == 1
    assert validate(b"<b/>", "http://project.invalid/s.rng") == []


@pytest.mark.parametrize("file", ["samples/iliad.xml", "samples", "missing.rng"])
def test_add_refuses_what_is_no_schema(file, empty_store, capsys):
    assert run(["schemas", "add", file, "--as", "tei_all"]) == 2
    assert file in capsys.readouterr().err
    assert not empty_store.exists()


def test_an_empty_store_says_how_to_fill_it(capsys):
    assert run(["schemas", "list"]) == 0
    assert "schemas fetch" in capsys.readouterr().err
