"""What the editor has done in an annotated file outlasts the next run."""

import re

import pytest
from support import (
    AMBIGUOUS,
    BROKEN,
    DACTYLS,
    IL_1_1,
    IL_1_4,
    MET_1_1,
    PENTAMETER,
    TRIMETERS,
    annotated,
    feet,
    lines,
    parse,
    tei,
)

from tei_scansion import Options, annotate, check, strip
from tei_scansion.edition.overrides import Overrides
from tei_scansion.edition.settle import settle, verdicts_of

OTHER = "+--|+--|++|++|+--|+x"  # Il. 1.1 with ηϊ as one syllable


def edited(data, old, new):
    head, body = data.decode().split("<body>")
    assert old in body
    return f"{head}<body>{body.replace(old, new, 1)}".encode()


def again(data, **options):
    result = annotate(data, Options(**options)).data
    assert annotate(result, Options(**options)).data == result
    return result


@pytest.mark.parametrize("markup", ["l", "lb"])
@pytest.mark.parametrize("options", [{}, {"feet": False}, {"metre": "hexameter"}, {"metre": "pentameter"}])
def test_lines_in_a_metre_that_the_run_does_not_mark_keep_what_they_have(markup, options):
    verses = [*TRIMETERS, *TRIMETERS]
    body = lines(*verses) if markup == "l" else "<p>{}</p>".format("".join(f"\n<lb/>{verse}" for verse in verses))
    data = annotated(tei(body), metre="all", lines=markup, caesura="milestone").data
    corrected = edited(data, 'n="2" met="-+"', 'n="2" met="---"')
    assert again(corrected, lines=markup, **options) == corrected


@pytest.mark.parametrize("metre", ["auto", "hexameter", "pentameter", "trimeter"])
def test_so_does_each_line_of_a_mixed_poem(metre):
    data = annotated(tei(lines(IL_1_1, PENTAMETER, IL_1_4, PENTAMETER, TRIMETERS[0], IL_1_1, PENTAMETER))).data
    data = annotate(data, Options(metre="trimeter", select="//l[@n=5]")).data
    assert data.count(b'ana="#scansion.scanned"') == 7
    assert again(data, metre=metre) == data


@pytest.mark.parametrize(
    ("verse", "status"), [(IL_1_1, "scanned"), (AMBIGUOUS, "doubtful"), (IL_1_4 + " καὶ τε", "failed")]
)
def test_a_trimeter_that_was_retyped_does_not_keep_its_pattern(verse, status):
    data = edited(annotated(tei(lines(TRIMETERS[0])), metre="trimeter", feet=False).data, TRIMETERS[0], verse)
    assert annotate(data, Options(metre="hexameter")).counts == {status: 1}


def test_hexameters_that_were_retyped_in_another_metre_lose_their_patterns():
    data = annotated(tei(lines(*[IL_1_1] * 8)), feet=False).data
    for verse in TRIMETERS * 2:
        data = edited(data, IL_1_1, verse)
    assert again(data) == tei(lines(*TRIMETERS * 2)).encode()


@pytest.mark.parametrize("kind", ["element", "milestone"])
@pytest.mark.parametrize(
    ("new", "left"),
    [
        (' xml:id="c" ana="', ' xml:id="c"/>'),
        (' resp="#me" ana="', ' resp="#me"/>'),
        (' ana="#mine ', ' ana="#mine"/>'),
    ],
)
def test_what_is_added_to_our_caesura_stays(kind, new, left):
    data = annotated(tei(lines(IL_1_1, IL_1_4)), caesura=kind).data
    data = edited(data, ' ana="#scansion.penth', f"{new}#scansion.penth")
    assert len(re.findall("<(?:caesura|milestone) ", again(data, caesura=kind).decode())) == 2
    for options in ({"caesura": kind}, {}, {"feet": False}):
        stripped = strip(again(data, **options)).data.decode()
        assert (left in stripped, "scansion" in stripped) == (True, False)


@pytest.mark.parametrize("syllables", [False, True])
@pytest.mark.parametrize(
    "own",
    [
        '<seg type="syll">λη</seg>',
        '<seg type="syll" n="9">λη</seg>',
        '<seg type="foot" n="1" met="+">λη</seg>',
        '<seg type="foot">λη</seg>',
        '<seg type="word">λη</seg>',
    ],
)
def test_a_seg_of_the_editors_inside_a_foot_stays(own, syllables):
    data = edited(annotated(tei(lines(IL_1_1)), syllables=syllables).data, ">λη", f">{own}")
    expected = tei(lines(IL_1_1.replace("λη", own, 1))).encode()
    assert strip(data).data == strip(again(data, syllables=syllables)).data == expected


def test_so_do_a_few_syllables_in_our_own_form():
    own = '<seg type="syll" met="+">λη</seg><seg type="syll" met="-">ϊ</seg><seg type="syll" met="-">ά</seg>'
    data = edited(annotated(tei(lines(IL_1_1))).data, "ληϊά", own)
    assert strip(again(data)).data == tei(lines(IL_1_1.replace("ληϊά", own))).encode()


@pytest.mark.parametrize(
    ("own", "with_feet"),
    [
        (f'met="{DACTYLS}"', True),
        (f'met="{DACTYLS}"', False),
        (f'real="{DACTYLS}"', True),
        ('real="+--|?|?|?|?|?"', False),
        ('met="+--|?|?|?|?|?"', True),
    ],
)
def test_a_pattern_of_the_editors_on_a_partial_line_stays(own, with_feet):
    source = tei(lines(IL_1_1, "<gap/> τε <gap/>"))
    data = annotated(source, feet=with_feet).data
    assert b'<l n="2" ana="#scansion.partial' in data
    data = edited(data, '<l n="2"', f'<l n="2" {own}')
    expected = source.replace('<l n="2"', f'<l n="2" {own}').encode()
    assert strip(data).data == strip(again(data, feet=with_feet)).data == expected


@pytest.mark.parametrize("others", ["", f"<l>{BROKEN}</l>", f"<lg><l>{IL_1_1}</l></lg>"])
def test_it_stays_when_no_line_beside_it_has_feet(others):
    source, own = tei(lines("<gap/> τε <gap/>") + others), '<l n="1" met="+--|?|?|?|?|?"'
    data = edited(annotated(source).data, '<l n="1"', own)
    for later in (data, again(data), again(data, feet=False)):
        assert strip(later).data == source.replace('<l n="1"', own).encode()


@pytest.mark.parametrize("with_feet", [True, False])
@pytest.mark.parametrize("text", ["Ἀχαιοῖς ἄλγε’ ἔθηκε,", "<![CDATA[Ἀχαιοῖς ἄλγε’ ἔθηκε,]]>"])
def test_our_pattern_on_a_lone_partial_line_is_ours(text, with_feet):
    assert b'<l n="1" met=' in annotated(tei(lines(f"<gap/> {text}")), feet=with_feet).data


@pytest.mark.parametrize("with_feet", [True, False])
@pytest.mark.parametrize(
    "verse", ["<gap/> Ἀχαιοῖς ἄλγε’ ἔθηκε,", "<gap/> <unclear>Ἀχαιοῖς ἄλγε’ ἔθηκε,</unclear>", f"<gap/>{IL_1_1}"]
)
def test_our_pattern_on_a_partial_line_is_still_ours(verse, with_feet):
    assert b'<l n="2" met=' in annotated(tei(lines(IL_1_1, verse)), feet=with_feet).data


def settled_lb(met, has_note=True):
    """Without its note, the verse is as an earlier release settled it, or as an editor checks it by hand."""
    data = settle(annotated(tei(f'<p><lb n="1"/>{IL_1_1}</p>'), lines="lb").data, {"1": met}).data
    return data if has_note else re.sub(rb"<\?tei-scansion.*?\?>", b"", data)


def retyped(data, numbers):
    return re.sub(f'<seg type="foot" n="[{numbers}]"[^>]*>(.*?)</seg>', r"\1", data.decode()).encode()


@pytest.mark.parametrize(
    ("numbers", "met", "has_note"),
    [*((each, OTHER, True) for each in ("1", "4", "34")), *((each, MET_1_1, False) for each in ("1", "4", "56"))],
)
def test_retyping_a_foot_of_a_checked_lb_verse_keeps_its_verdict(numbers, met, has_note):
    data = settled_lb(met, has_note)
    result = annotate(retyped(data, numbers), Options(lines="lb"))
    assert (result.lines[0].scansion.met, len(result.notices)) == (met, 0 if has_note else 1)
    assert again(retyped(data, numbers), lines="lb") == data
    assert len(feet(parse(data))) == 6


@pytest.mark.parametrize("numbers", ["4", "34", "123456"])
def test_a_verdict_that_the_scanner_would_not_find_again_gets_a_note_from_the_next_run(numbers):
    old = settled_lb(OTHER, has_note=False)
    noted = again(old, lines="lb")
    assert noted == edited(old, 'checked"/>', f'checked"/><?tei-scansion met="{OTHER}"?>')
    assert again(retyped(noted, numbers), lines="lb") == again(retyped(old, "56"), lines="lb") == noted


def test_a_foot_of_a_checked_lb_verse_can_be_corrected_by_hand():
    data = settle(annotated(tei(f'<p><lb n="1"/>{IL_1_1}</p>'), lines="lb").data, {"1": OTHER}).data
    corrected = edited(data, 'n="4" met="++"', 'n="4" met="+--"')
    assert annotate(corrected, Options(lines="lb")).lines[0].scansion.met == MET_1_1


@pytest.mark.parametrize(
    ("verse", "verdict", "old", "new", "is_flagged"),
    [
        (IL_1_4, "keep", "τεῦχε", "τεῦχεν", True),
        (IL_1_4, "keep", "τεῦχε", "τεῦχe", True),
        (IL_1_1, "keep", "θεὰ", "θἐὰ", True),
        (IL_1_4, "keep", "ἡρώων,", "Ἡρώων·", False),
        (IL_1_4, "keep", "τεῦχε", "θῆκε", False),
        (AMBIGUOUS, "rival", "τέτρατον", "ἕβδομον", False),
        (BROKEN, None, "νόον", "νόμον", True),
    ],
)
def test_a_checked_verse_is_proofread_once_its_words_have_changed(verse, verdict, old, new, is_flagged):
    data = settle(tei(lines(verse)).encode(), {"1": verdict}).data
    changed = again(edited(data, old, new))
    assert (check(data), [each.status for each in check(changed)]) == ([], ["checked"] if is_flagged else [])
    assert not is_flagged or check(changed)[0].reason == check(tei(lines(verse.replace(old, new))).encode())[0].reason
    assert len(list(verdicts_of(changed))) == 1
    assert check(settle(changed, {"1": "keep"}).data) == []


def test_the_mend_of_a_checked_verse_brings_its_verdict_back():
    data = settle(tei(lines(IL_1_4)).encode(), {"1": "keep"}).data
    assert settle(edited(data, "τεῦχε", "τεῦχεν"), {"1": "mend"}).data == data


def test_an_override_that_quotes_its_verse_is_proofread_too():
    options = Options(overrides=Overrides({"1": MET_1_1}, {"1": IL_1_1}))
    (finding,) = check(tei(lines(IL_1_1.replace("θεὰ", "θἐὰ"))).encode(), options)
    assert (finding.status, finding.reason, finding.is_error) == ("checked", "suspect-word", False)
