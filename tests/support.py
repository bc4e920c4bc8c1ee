"""Verses, documents and look-ups that the tests share."""

import importlib
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest
from lxml import etree

import tei_scansion

ROOT = Path(__file__).resolve().parents[1]
SAMPLES = ROOT / "samples"
SHARED = ROOT.parent / "shared"
TOOL = str(Path(sysconfig.get_path("scripts"), "tei-scansion"))
TEI = "http://www.tei-c.org/ns/1.0"
NS = {"t": TEI}

IL_1_1, MET_1_1 = "μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος", "+--|+--|++|+--|+--|+x"
IL_1_2, MET_1_2 = "οὐλομένην, ἣ μυρί’ Ἀχαιοῖς ἄλγε’ ἔθηκε,", "+--|++|+--|++|+--|+x"
IL_1_4, MET_1_4 = "ἡρώων, αὐτοὺς δὲ ἑλώρια τεῦχε κύνεσσιν", "++|++|+--|+--|+--|+x"
OD_1_1, DACTYLS = "ἄνδρα μοι ἔννεπε, μοῦσα, πολύτροπον, ὃς μάλα πολλὰ", "+--|+--|+--|+--|+--|+x"
BROKEN = "πολλῶν δ’ ἀνθρώπων ἴδεν καὶ νόον ἔγνω,"
#: Od. 3.180: Ἄργεϊ or Ἄργει.
AMBIGUOUS = "τέτρατον ἦμαρ ἔην, ὅτ’ ἐν Ἄργει νῆας ἐίσας."
PENTAMETER, MET_PENTAMETER = "κείμεθα, τοῖς κείνων ῥήμασι πειθόμενοι.", "+--|++|+|+--|+--|x"
TRIMETERS = [
    "εἴθ’ ὤφελ’ Ἀργοῦς μὴ διαπτάσθαι σκάφος",
    "Κόλχων ἐς αἶαν κυανέας Συμπληγάδας,",
    "μηδ’ ἐν νάπαισι Πηλίου πεσεῖν ποτε",
    "τμηθεῖσα πεύκη, μηδ’ ἐρετμῶσαι χέρας",
]

HEADER = (
    "<teiHeader>\n<fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p/></publicationStmt>"
    "<sourceDesc><p/></sourceDesc></fileDesc>{}\n</teiHeader>"
)


def tei(body, header="", prolog=""):
    return f'{prolog}<TEI xmlns="{TEI}">{HEADER.format(header)}\n<text><body>\n{body}\n</body></text></TEI>\n'


def lines(*verses):
    return "\n".join(f'<l n="{n}">{verse}</l>' for n, verse in enumerate(verses, 1))


def parse(data):
    return etree.fromstring(data, etree.XMLParser(collect_ids=False, resolve_entities=False))


def annotated(source, **options):
    """Annotate, and hold the result to the promises: insert only, and nothing more on a second run."""
    data = source.encode() if isinstance(source, str) else source
    result = tei_scansion.annotate(data, tei_scansion.Options(**options))
    assert tei_scansion.strip(result.data).data == data
    assert tei_scansion.annotate(result.data, tei_scansion.Options(**options)).data == result.data
    return result


def first_line(source, **options):
    return parse(annotated(source, **options).data).find(".//t:l", NS)


def feet(line):
    """The text of each foot, with its parts joined."""
    found = {}
    for seg in line.iterfind(".//t:seg[@type='foot']", NS):
        found[seg.get("n")] = found.get(seg.get("n"), "") + "".join(seg.itertext())
    return list(found.values())


def parents(data):
    """Each element of the editor's with its parent. One that no seg may enter is wrapped whole."""
    wrapped_whole = {"ex", "g", "c", "pc", "unclear"}

    def name(element):
        return etree.QName(element).localname

    def is_ours(element):
        return name(element) == "seg" and element.get("type") in ("foot", "syll")

    found = []
    for element in parse(data).iterfind(".//{*}text//*"):
        if not is_ours(element):
            parent = element.getparent()
            while name(element) in wrapped_whole and is_ours(parent):
                parent = parent.getparent()
            found.append((name(element), name(parent)))
    return found


def command(*arguments, stdin=b"", **more):
    return subprocess.run([TOOL, *map(str, arguments)], input=stdin, capture_output=True, check=False, **more)


def _missing(what):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not on this machine")


def shared(path):
    if not (SHARED / path).exists():
        _missing(f"../shared/{path}")
    return SHARED / path


def program(name):
    return shutil.which(name) or _missing(name)


def library(name):
    try:
        return importlib.import_module(name)
    except ImportError:
        _missing(f"the package {name}")
