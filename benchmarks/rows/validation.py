"""What validation costs. The row ``schema`` needs ``tei_all`` in the store of schemas."""

from collections.abc import Iterator

from measuring import SAMPLES, Bench, BenchmarkError, Time, Work, ratio

DACTYL, SPONDEE = b'<seg type="foot" n="5" met="+--">', b'<seg type="foot" n="5" met="++">'


def row_schema(bench: Bench) -> Iterator[str]:
    """How much longer ``annotate`` takes with ``tei_all`` than with no TEI schema."""
    for name, source in (("a sample", SAMPLES / "iliad.xml"), ("the edition", bench.edition)):
        works = (Work(["annotate", source, "-o", "out", "--schema", schema]) for schema in ("tei_all", "none"))
        unit, checked, unchecked = bench.times(*works)
        more = Time(checked.wall - unchecked.wall, checked.cpu - unchecked.cpu)
        yield f"annotate {name}, more for tei_all: {ratio(more, unit)} yardsticks, {more.wall:.2f} s"


def row_wrong_foot(bench: Bench) -> Iterator[str]:
    """``validate`` of the annotated edition with one wrong foot near its end, against the clean file."""
    clean, wrong = bench.annotated(bench.edition), bench.scratch / "wrong-foot.xml"
    before, foot, after = clean.read_bytes().rpartition(DACTYL)
    if not foot:
        raise BenchmarkError("the edition has no hexameter in UTF-8")
    wrong.write_bytes(before + SPONDEE + after)
    unit, of_clean, of_wrong = bench.times(
        Work(["validate", clean, "--schema", "none"]), Work(["validate", wrong, "--schema", "none"], statuses=(1,))
    )
    yield f"validate without a TEI schema: {ratio(of_clean, unit)} yardsticks"
    yield f"validate with one wrong foot: {ratio(of_wrong, of_clean)} times as long as the clean file"
