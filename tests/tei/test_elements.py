"""Every element that the schemas allow in a verse has a row in the table, and gives what its row promises."""

import random
from functools import cache

import pytest
from lxml import etree
from support import IL_1_1, IL_1_2, IL_1_4, MET_1_4, OD_1_1, annotated, lines, shared, tei

from tei_scansion import Options, annotate
from tei_scansion.tei.reading.elements import ROLES, Role

RNG = "{http://relaxng.org/ns/structure/1.0}"
SCHEMAS = "tei_all", "tei-epidoc", "tei-epidoc-9.3"
READ = Role.TEXT, Role.WHOLE, Role.WORD, Role.BLOCK


@cache
def content_models(schema):
    """For each element of a schema, the names of the children that it allows, and ``#text`` if it allows text."""
    tree = etree.parse(shared(f"schemas/{schema}.rng"))
    patterns = {}
    for define in tree.iter(RNG + "define"):
        patterns.setdefault(define.get("name"), []).append(define)

    def allowed(pattern, seen):
        for child in pattern:
            if child.tag == RNG + "element":
                yield child.get("name")
            elif child.tag == RNG + "text":
                yield "#text"
            elif child.tag == RNG + "ref" and child.get("name") not in seen:
                seen.add(child.get("name"))
                for define in patterns[child.get("name")]:
                    yield from allowed(define, seen)
            elif child.tag != RNG + "attribute":
                yield from allowed(child, seen)

    named = (element for element in tree.iter(RNG + "element") if element.get("name"))
    return {element.get("name"): set(allowed(element, set())) - {None} for element in named}


def met_by_the_reader(schema):
    """The elements that may stand in ``l``, or in any element whose content the reader may enter from there."""
    models, found, waiting = content_models(schema), set(), ["l"]
    while waiting:
        new = models[waiting.pop()] - found - {"#text"}
        found |= new
        skipped = Role.LEFT_OUT, Role.DIVIDER, Role.GAP
        waiting += [name for name in new if ROLES.get(name) not in skipped or name in ("rdg", "rdgGrp")]
    return found


@pytest.mark.parametrize("schema", SCHEMAS)
def test_every_element_has_a_row(schema):
    found = met_by_the_reader(schema)
    assert len(found) > 100
    assert sorted(found - ROLES.keys()) == []


def test_every_row_is_an_element_of_the_schema():
    assert sorted(ROLES.keys() - content_models("tei_all").keys()) == ["div0"]  # P4 has it


@pytest.mark.parametrize("schema", SCHEMAS)
def test_no_seg_is_put_where_a_schema_forbids_it(schema):
    models = content_models(schema)
    with_text = (name for name in met_by_the_reader(schema) if "#text" in models[name] and "seg" not in models[name])
    assert sorted(name for name in with_text if ROLES[name] in (Role.TEXT, Role.WORD, Role.BLOCK)) == []


def trials(chance):
    """Yield a line with one element in it, and the words that the element's row promises (``None`` for a flag)."""
    models = content_models("tei_all")
    for name in sorted(models["l"] - {"#text"}) * 2:
        role, words = ROLES[name], chance.choice([IL_1_1, IL_1_2, IL_1_4, OD_1_1]).split()
        start = chance.randrange(1, len(words) - 1)
        end = chance.randrange(start + 1, len(words))
        before, inside, after = (" ".join(part) for part in (words[:start], words[start:end], words[end:]))
        must_hold_text = role in (Role.GAP, Role.POINTER) or name in ("damage", "ex", "supplied", "unclear")
        yield f"{before} <{name}/> {inside} {after}", None if must_hold_text else words
        if "#text" in models[name]:
            is_read = role in READ or role is Role.POINTER
            yield f"{before} <{name}>{inside}</{name}> {after}", words if is_read else words[:start] + words[end:]
            extra = [*words[:start], "ῥα", *words[start:]]
            yield f"{before} <{name}>ῥα</{name}> {inside} {after}", extra if is_read else words
        if role in (Role.TEXT, Role.WHOLE) and "#text" in models[name]:
            verse = " ".join(words)
            left, right = sorted(chance.sample(range(len(verse) + 1), 2))
            if len(verse[left:right].strip()) > 3:
                yield f"{verse[:left]}<{name}>{verse[left:right]}</{name}>{verse[right:]}", words


def test_any_element_gives_the_words_of_its_row_or_a_flag():
    marked, promised = zip(*trials(random.Random(3)), strict=True)
    result = annotate(tei(lines(*marked)).encode(), Options(metre="hexameter", feet=False))
    wrong = []
    for markup, words, line in zip(marked, promised, result.lines, strict=True):
        is_flagged = line.scansion.status in ("doubtful", "failed", "partial")
        is_restored = line.scansion.reason == "deleted-text"
        if not (is_flagged if words is None else line.text.split() == words or is_restored):
            wrong.append(markup)
    assert len(marked) > 800
    assert wrong == []


def line_with(old, new, verse=IL_1_4, **options):
    assert old in verse
    return annotated(tei(lines(verse.replace(old, new))), **options).lines[0]


@pytest.mark.parametrize(
    "between",
    [
        "<stage>σιγᾷ</stage>",
        "<label>ΧΟ</label>",
        "<move/>",
        "<note>ἄλλως</note>",
        '<ptr target="#n"/>',
        '<anchor xml:id="a"/>',
        "<pb/>",
        "<fw>ΙΛΙΑΣ</fw>",
        "<del>γε</del>",
        "<figure/>",
        '<pc force="strong"/>',
        '<ref target="#n">1</ref>',
    ],
)
@pytest.mark.parametrize("pair", ["δὲ ἑλώρια", "αὐτοὺς δὲ", "ἑλώρια τεῦχε"])
def test_markup_without_a_space_between_two_words(between, pair):
    line = line_with(pair, pair.replace(" ", between))
    assert (line.text, line.scansion.status) == (IL_1_4, "scanned")


@pytest.mark.parametrize("words", ["μοῦσά τε", "θεὰ δ’", "μοι ἔννεπε", "qea\\ moi", "moi e)/nnepe"])
def test_the_accents_show_two_words_round_a_note(words):
    start = "a)/ndra " if words.isascii() else "ἄνδρα "
    assert annotated(tei(lines(start + words.replace(" ", "<note/>")))).lines[0].text == start + words


@pytest.mark.parametrize("inside", ["<note>ἄλλως</note>", "<space/>", "<lb/>", '<g type="interpunct"/>', "<pb/>"])
@pytest.mark.parametrize("word", ["ἑλ{}ώρια", "ἑλώ{}ρια"])
def test_markup_inside_a_word_leaves_it_whole(inside, word):
    line = line_with("ἑλώρια", word.format(inside))
    assert (line.text, line.scansion.status) == (IL_1_4, "scanned")


@pytest.mark.parametrize(
    "inner",
    [
        "<restore><del>ἑλώρια</del></restore>",
        "<restore><hi><del>ἑλώρια</del></hi></restore>",
        "<del><restore>ἑλώρια</restore></del>",
        "<del>ῥα <restore>ἑλώρια</restore> πάντα</del>",
        "<del><restore><del>ῥα</del></restore></del> ἑλώρια",
        "<restore><subst><del>ἑλώρια</del><add>δαῖτα</add></subst></restore>",
        "<subst><del><restore>ἑλώρια</restore></del><add>δαῖτα</add></subst>",
        '<del xml:id="d">ἑλώρια</del><undo target="#d"/>',
        '<del xml:id="d">ῥα</del><undo target="#d"/><redo target="#d"/> ἑλώρια',
        '<add xml:id="d">ῥα</add><undo target="#d"/> ἑλώρια',
        '<subst xml:id="d"><del>ἑλώρια</del><add>δαῖτα</add></subst><undo target="#d"/>',
        '<mod type="del">ῥα</mod> ἑλώρια',
        '<mod rend="strikethrough">ῥα</mod> ἑλώρια',
        '<mod type="subst"><del>ῥα</del><add>ἑλώρια</add></mod>',
        '<supplied reason="subaudible">ῥα</supplied> ἑλώρια',
        "ἑλώρια <gloss>σπαράγματα</gloss>",
        "<ruby>\n<rb>ἑλώ</rb>\n<rt>helo</rt>\n</ruby>ρια",
        "<cit><quote>ἑλώρια</quote><bibl>Hom.</bibl></cit>",
        "<ellipsis><metamark>…</metamark><supplied>ἑλώρια</supplied></ellipsis>",
        '<seg xml:id="a" exclude="#b">ἑλώρια</seg> <seg xml:id="b" exclude="#a">δαῖτα</seg>',
        '<seg xml:id="a">ἑλώρια</seg> <seg xml:id="b">δαῖτα</seg><alt target="#a #b"/>',
        '<ref target="#n">ἑλώρια</ref>',
        '<ref type="footnoteAnchor">ἑλώρια</ref>',
        'ἑλώρι<hi rend="sup">α</hi>',
    ],
)
def test_changes_and_alternatives(inner):
    line = line_with("ἑλώρια", inner)
    assert (line.text, line.scansion.status, line.scansion.met) == (IL_1_4, "scanned", MET_1_4)


@pytest.mark.parametrize(
    "mark",
    [
        '<ref type="footnoteAnchor" target="#n">α</ref>',
        '<ref target="#n">b</ref>',
        '<ref target="#n">(α)</ref>',
        '<ref target="#n">[ιβ]</ref>',
        '<ref type="note" n="1">η</ref>',
        '<ref target="#n"><hi rend="sup">ε</hi></ref>',
        '<hi rend="superscript">α</hi>',
        '<hi rend="sup">b</hi>',
        '<hi style="vertical-align: super">β</hi>',
        '<seg type="noteAnchor">α</seg>',
        '<ref target="#n">Il. 1.4</ref>',
    ],
)
@pytest.mark.parametrize("word", ["δὲ", "αὐτοὺς", "ἑλώρια", "κύνεσσιν"])
def test_the_mark_of_a_footnote_is_no_part_of_the_verse(mark, word):
    line = line_with(word, word + mark)
    assert (line.text, line.scansion.status) == (IL_1_4, "scanned")


@pytest.mark.parametrize("numeral", ["μʹ", "ε", "ιε", "ρκε΄", "ΛΕ", "40", "XV", "͵α", "ϛʹ", "ιε̅"])
def test_a_numeral_that_counts_the_line(numeral):
    marked = f"<num>{numeral}</num>{IL_1_4}", f'{IL_1_4} <num value="5">{numeral}</num>'
    found = annotated(tei(lines(*marked)), metre="hexameter").lines
    assert [(line.text, line.scansion.status) for line in found] == [(IL_1_4, "scanned")] * 2


def test_a_number_that_is_written_out_is_read_and_a_numeral_inside_the_verse_is_a_doubt():
    verse = "ἐννῆμαρ μὲν ἀνὰ στρατὸν ᾤχετο κῆλα θεοῖο"
    assert line_with("ἐννῆμαρ", '<num value="9">ἐννῆμαρ</num>', verse).scansion.status == "scanned"
    assert line_with("μὲν", 'μὲν <num value="9">θ</num>', verse).scansion.reason == "unread-markup"


@pytest.mark.parametrize("empty", ['<supplied reason="lost"/>', "<unclear/>", '<damage quantity="6" unit="chars"/>'])
def test_an_empty_element_that_should_hold_text_is_a_gap(empty):
    assert line_with("ἑλώρια", empty).scansion.reason == "lacuna"


def test_elements_of_another_namespace_get_one_notice():
    foreign = '<x:a xmlns:x="urn:x">ἑλώ</x:a><x:b xmlns:x="urn:x">ρια</x:b>'
    result = annotated(tei(lines(*[IL_1_4.replace("ἑλώρια", foreign)] * 3)))
    assert result.counts == {"scanned": 3}
    [notice] = result.notices
    assert notice.endswith("<x:a>, <x:b>")


def test_a_line_that_only_quotes_another_line():
    inner = annotated(tei(f"<l><quote><l>{IL_1_4}</l></quote></l>")).lines[1]
    assert inner.scansion.met == MET_1_4
    assert line_with("ἑλώρια", "<quote><l>ἑλώρια</l></quote>").scansion.reason == "unread-markup"


@pytest.mark.parametrize("last", ["<gap/>", "", "<del>ὣς φάτο</del>"])
def test_a_verse_after_an_lb_ends_with_its_division(last):
    words = " ".join(f"<w>{word}</w>" for word in IL_1_1.split())
    body = f"<div><ab><lb/>{IL_1_4}\n<lb/>{last}</ab></div><div><ab>{words}</ab></div>"
    assert f"<div><ab>{words}</ab></div>".encode() in annotated(tei(body), lines="lb").data


def test_a_verse_after_an_lb_ends_with_its_item():
    body = f"<list><item><lb/>{IL_1_4}</item><item>τέλος</item></list>"
    assert [line.text for line in annotated(tei(body), lines="lb").lines] == [IL_1_4]
