import csv
import hashlib
import itertools
import json
import subprocess
from collections import Counter
from pathlib import Path

import pytest
from support import BROKEN, HEADER, IL_1_1, IL_1_4, MET_1_1, NS, command, library, lines, parse, program, shared, tei

from tei_scansion import validate
from tei_scansion.cli import run
from tei_scansion.metre.notation import to_unicode

pytestmark = pytest.mark.usefixtures("workshop")


def rows(table, folder="corpus"):
    with Path(folder, f"{table}.csv").open(encoding="utf-8-sig", newline="") as file:
        yield from csv.DictReader(file)


def export(*arguments):
    run = command("export", *arguments, "-o", "corpus")
    assert run.returncode == 0, run.stderr
    return parse(Path("corpus/corpus.xml").read_bytes())


def assert_tables_agree_with_tei(root):
    syllables = Counter(row["verse"] for row in rows("syllables"))
    shapes = Counter()
    for row in rows("words"):
        shapes[row["verse"]] += len(row["shape"])
    for line, row in zip(root.iterfind(".//t:l", NS), rows("verses"), strict=True):
        status = line.get("ana", "#scansion.skipped").partition("#scansion.")[2].split()[0]
        assert status == row["status"]
        if row["met"]:
            assert row["met"] in (to_unicode(line.get("met", "")), to_unicode(line.get("real", "")))
        count = len(row["met"].replace("|", "").replace("?", "")) if row["part"] == "1" else 0
        assert count == syllables[row["id"]]
        assert count <= shapes[row["id"]] or status == "partial"  # whose words have no sure places


def test_the_samples_and_the_same_bytes_again():
    assert_tables_agree_with_tei(export("samples"))
    first = {path.name: path.read_bytes() for path in Path("corpus").iterdir()}
    command("annotate", "samples", "--in-place", "--syllables")
    export("samples", "--jobs", "1")
    assert [name for name, data in first.items() if Path("corpus", name).read_bytes() != data] == ["datapackage.json"]
    row = next(row for row in rows("verses") if row["work"] == "iliad")
    assert (row["urn"], row["met"]) == ("urn:cts:greekLit:tlg0012.tlg001.sample:1.1", to_unicode(MET_1_1))


def test_the_package_describes_the_files():
    export("samples")
    first = Path("corpus/datapackage.json").read_bytes()
    package = json.loads(first)
    assert package["tei-scansion"]["counts"]["failed"] == 2
    assert package["sources"][0]["licence"] == "The verses are in the public domain."
    for resource in package["resources"]:
        assert resource["hash"] == "sha256:" + hashlib.sha256(Path("corpus", resource["path"]).read_bytes()).hexdigest()
    export("samples", "--jobs", "1")
    assert Path("corpus/datapackage.json").read_bytes() == first


def test_ids_do_not_clash_and_iterata_share_a_group():
    for name, verse in (("a", IL_1_1), ("b", IL_1_1.upper() + "·")):
        Path(f"{name}.xml").write_text(
            tei(f'<l xml:id="v">{verse}</l><l corresp="#v">{IL_1_4 * (name == "a")}</l>'), "utf-8"
        )
    root = export("a.xml", "b.xml")
    assert root.xpath("//t:l/@xml:id | //@corresp", namespaces=NS) == ["a.v", "#a.v", "b.v", "#b.v"]
    assert [row["group"] for row in rows("verses")] == ["1", "", "1", ""]


def test_p4_and_fragments_join_the_corpus():
    Path("p4.xml").write_text(
        f'<TEI.2>{HEADER.format("")}<text lang="greek"><l id="a">{IL_1_1}</l></text></TEI.2>', "utf-8"
    )
    Path("bit.xml").write_text(f"<lg>{lines(IL_1_4)}</lg>", "utf-8")
    root = export("p4.xml", "bit.xml")
    assert root.xpath("t:TEI[t:teiHeader]//t:l/@ana", namespaces=NS) == ["#scansion.scanned"] * 2
    assert validate(Path("corpus/corpus.xml").read_bytes()) == []


def test_text_is_never_a_formula():
    Path("x.xml").write_text(tei('<l n="@1">=cmd("a"),\nb</l>' + lines("-" + IL_1_1)), "utf-8")
    export("x.xml")
    assert next(rows("verses"))["text"] == '\'=cmd("a"), b'
    cells = [cell for table in ("verses", "words", "syllables") for row in rows(table) for cell in row.values()]
    assert not any(cell.startswith(tuple("=+-@")) for cell in cells)


def test_only_the_sure_verses_and_still_valid():
    Path("x.xml").write_text(tei(f"<lg>{lines(IL_1_1, BROKEN, IL_1_4)}</lg><lg><l>{BROKEN}</l></lg>"), "utf-8")
    Path("mine.tsv").write_text("3\tSSDDD")
    schema = shared("schemas/tei_all.rng")
    assert_tables_agree_with_tei(export("x.xml", "--only", "scanned", "--overrides", "mine.tsv", "--schema", schema))
    assert [row["status"] for row in rows("verses")] == ["scanned", "checked"]
    assert validate(Path("corpus/corpus.xml").read_bytes(), schema) == []


def test_files_of_the_user_are_left_alone():
    export("samples")
    Path("corpus/notes.txt").write_text("mine")
    export("samples", "--format", "jsonl")
    assert {path.suffix for path in Path("corpus").iterdir()} == {".xml", ".json", ".jsonl", ".txt"}
    Path("corpus/datapackage.json").unlink()
    assert command("export", "samples", "-o", "corpus").returncode == 2


def test_nothing_appears_if_the_corpus_is_invalid():
    run = command(
        "export", "samples", "-o", "corpus", "--caesura", "element", "--schema", shared("schemas/tei-epidoc.rng")
    )
    assert (run.returncode, [path.name for path in Path().iterdir()]) == (2, ["samples"])


@pytest.mark.tools
@pytest.mark.parametrize("form", ["csv", "jsonl"])
def test_frictionless_accepts_it(form):
    export("samples", "--format", form)
    report = library("frictionless").validate("corpus/datapackage.json")
    assert report.valid, report.flatten(["type", "message"])


@pytest.mark.tools
def test_pandas_and_r_read_it():
    export("samples/iliad.xml")
    verses = library("pandas").read_csv("corpus/verses.csv")
    assert (verses.id[0], verses.text[0], verses.spondaic_fifth.dtype) == ("iliad:1.1", IL_1_1, bool)
    script = 'v <- read.csv("corpus/verses.csv", fileEncoding = "UTF-8-BOM");'
    script += "cat(v$id[1], v$text[1], class(v$spondaic_fifth))"
    run = subprocess.run(
        [program("Rscript"), "-e", script],
        capture_output=True,
        env={"LC_ALL": "C.UTF-8", "PATH": "/usr/bin:/bin"},
        check=True,
    )
    assert run.stdout.decode() == f"iliad:1.1 {IL_1_1} logical"


@pytest.mark.slow
def test_all_editions_at_once():
    editions = [path for path in sorted(shared("editions").glob("*.xml")) if "theocritus" not in path.name]
    root = export(*editions)
    assert len(root.findall("t:TEI", NS)) == len(editions) > 25
    assert_tables_agree_with_tei(root)
    ids = root.xpath("//@xml:id")
    assert len(ids) == len(set(ids))


@pytest.mark.slow
def test_valid_editions_make_a_valid_corpus():
    names = ("hesiod-theogony", "hymn-03-apollo", "homeric-epigrams", "plato-ion", "sophocles-philoctetes")
    export(*(shared(f"editions/{name}.xml") for name in names))
    assert validate(Path("corpus/corpus.xml").read_bytes(), shared("schemas/tei_all.rng")) == []


def test_a_selection_from_an_annotated_edition():
    command("annotate", "samples/iliad.xml", "--in-place")
    assert_tables_agree_with_tei(export("samples/iliad.xml", "--select", "//l[@n=1]"))


def test_only_sure_verses_where_the_last_one_of_a_group_is_in_an_apparatus():
    body = f"<lg><head>Α</head><app><lem><l>{IL_1_1}</l></lem></app><l>{BROKEN}</l></lg>"
    Path("x.xml").write_text(tei(body), "utf-8")
    assert_tables_agree_with_tei(export("x.xml", "--only", "scanned"))
    assert validate(Path("corpus/corpus.xml").read_bytes(), shared("schemas/tei_all.rng")) == []


@pytest.mark.parametrize(
    "verse",
    [
        "τὸν δ’ ἀπαμειβόμενος προσέφη πόδας ὠκὺς Ἀχιλλεύς·",
        "τ[ὸν δ᾽ ἀπ]αμειβόμενο\u0323ς προσέφη πόδαϲ ὠκ\u1f7bς Α\u0313χι\u0306λλεὺς",
        "to\\n d' a)pameibo/menos prose/fh po/das w)ku\\s *)axilleu/s:",
    ],
)
def test_the_form_of_a_word_is_the_same_however_it_is_printed(verse, workshop):
    Path("x.xml").write_text(tei(lines(verse, "οἰωνοῖσί τε πᾶσι, Διὸς δ’ ἐτελείετο βουλῇ")), "utf-8")
    assert run(["export", "x.xml", "-o", "out", "--format", "jsonl"]) == 0
    rows = [json.loads(row) for row in Path("out/words.jsonl").read_text("utf-8").splitlines()]
    assert list(rows[0])[-1] == "form"
    assert " ".join(row["form"] for row in rows) == (
        "τόν δ’ ἀπαμειβόμενος προσέφη πόδας ὠκύς Ἀχιλλεύς οἰωνοῖσι τε πᾶσι Διός δ’ ἐτελείετο βουλῇ"
    )


@pytest.mark.parametrize("failure", [PermissionError, KeyboardInterrupt])
@pytest.mark.parametrize("step", [1, 5, 6, 10])
def test_an_export_that_stops_among_its_ten_moves_leaves_the_earlier_one(step, failure, workshop, monkeypatch):
    def rename(source, destination):
        if next(steps) == step:
            raise failure
        source.replace(destination)

    def everything():
        return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}

    assert run(["export", "samples/iliad.xml", "-o", "out"]) == 0
    before, steps = everything(), itertools.count(1)
    monkeypatch.setattr(Path, "rename", rename)
    assert run(["export", "samples/hymn.xml", "-o", "out"]) in (2, 130)
    assert everything() == before
