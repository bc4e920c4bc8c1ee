"""Files that are no edition, arguments of the wrong type, and entities."""

import gzip
import io
import subprocess
import sys
import zipfile

import pytest
from support import IL_1_1, IL_1_4, MET_1_1, MET_1_4, annotated, lines, tei

from tei_scansion import InputError, annotate, strip, validate
from tei_scansion.base.decoding import decode_text


def zipped(name, content="x"):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(name, content)
    return file.getvalue()


OTHER_KINDS = {
    r"Word document \(.docx\); save": zipped("word/document.xml"),
    r"\(.odt\); save": zipped("mimetype", "application/vnd.oasis.opendocument.text"),
    "spreadsheet; save": zipped("xl/workbook.xml"),
    "zip archive.*unpack": zipped("iliad.xml"),
    r"\.doc,.*save": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500),
    "RTF.*save": rb"{\rtf1\ansi \u956?}",
    "PDF; copy": b"%PDF-1.7\n%\xe2\xe3\n",
    "gzip; unpack": gzip.compress(tei("").encode()),
}


@pytest.mark.parametrize("cause", OTHER_KINDS)
def test_another_kind_of_file_is_named(cause):
    with pytest.raises(InputError, match=f"^x: this is .*{cause}"):
        annotate(OTHER_KINDS[cause], name="x")
    with pytest.raises(InputError, match=f"^x: this is .*{cause}"):
        decode_text(OTHER_KINDS[cause], "x")


@pytest.mark.parametrize("function", [annotate, strip, validate])
@pytest.mark.parametrize("given", [tei(lines(IL_1_1)), "iliad.xml"], ids=["text", "name"])
def test_an_edition_must_be_bytes(function, given):
    with pytest.raises(InputError, match=f"as bytes, not as {type(given).__name__};"):
        function(given)


@pytest.mark.skipif(sys.platform != "linux", reason="reads the size of the process from /proc")
def test_a_parser_without_memory_does_not_blame_the_file():
    script = """
import resource
from tei_scansion.tei.document import parse
source = "<a>" + "<l n='1'>a</l>" * 500_000 + "</a>"
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + 40_000_000, resource.getrlimit(resource.RLIMIT_AS)[1]))
try:
    parse(source, "x")
except MemoryError:
    print("no memory")
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout == b"no memory\n"


def with_entities(subset, body):
    return annotated(tei(body, prolog=f"<!DOCTYPE TEI [{subset}]>"))


@pytest.mark.parametrize("prolog", ["", '<!DOCTYPE TEI [<!ENTITY x "y">]>'])
def test_an_undeclared_html_entity_is_read_with_a_notice(prolog):
    result = annotated(tei(lines(IL_1_4.replace(", ", "&mdash;").replace("δ", "&delta;")), prolog=prolog))
    assert (result.lines[0].text, result.lines[0].scansion.met) == (IL_1_4.replace(", ", "—"), MET_1_4)
    assert "not declared, and read as in HTML: &delta; &mdash;" in result.notices[0]


def test_any_other_undeclared_entity_is_an_error():
    with pytest.raises(InputError, match=r":5: .*'koronis' not defined"):
        annotate(tei(lines("&mdash;&koronis;")).encode())


@pytest.mark.parametrize(
    "subset",
    [
        '<!ENTITY w "μῆνιν"><!ENTITY % w "IGNORE">',
        '<!ENTITY % w "IGNORE"><!ENTITY w "μῆνιν"><!ENTITY w "later">',
        '<!-- <!ENTITY % w "x"> --><!ENTITY w "μῆνιν"><!ENTITY % w SYSTEM "w.ent">',
        """<!ENTITY % w "<!ENTITY w 'μῆνιν'>">%w;""",
        '<!ENTITY w "μῆνιν<note>ὀργήν</note>">',
        """<!ENTITY w "<choice><sic>μῆν</sic><corr rend='gap'>μῆνιν</corr></choice>">""",
        '<!ENTITY w "μῆ<!-- gap --><del>νι</del>νιν">',
    ],
)
def test_an_entity_is_read_as_its_content_would_be(subset):
    line = with_entities(subset, lines(IL_1_1.replace("μῆνιν", "&w;"))).lines[0]
    assert (line.text, line.scansion.status, line.scansion.met) == (IL_1_1, "scanned", MET_1_1)


def test_quotes_in_an_entity_in_an_attribute():
    subset = """<!ENTITY a "l'un"><!ENTITY b '"l&#39;autre"'>"""
    assert with_entities(subset, f"""<l n='&a;' rend="&b;">{IL_1_1}</l>""").counts == {"scanned": 1}


@pytest.mark.parametrize("reference", ["&part;", "&outer;"])
def test_an_external_entity_with_one_of_htmls_names_is_not_read(reference):
    result = with_entities('<!ENTITY part SYSTEM "2.xml"><!ENTITY outer "&part;">', lines(IL_1_1) + reference)
    assert result.notices == ("<bytes>: &part; was not read",)
