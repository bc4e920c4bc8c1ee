"""Fuzz the code that finds source offsets: ``make fuzz``.

Random pieces are nested into a document. Whatever is well-formed must be annotated without an error,
keep its text, strip back to its bytes, and not change on a second run.
"""

import sys

import atheris

with atheris.instrument_imports(include=["tei_scansion"]):
    from tei_scansion import InputError, Options, annotate, strip
    from tei_scansion.tei.document import Document

VERSE = "ἡρώων, αὐτοὺς δ’ ἄρ’ ἑλώρια τεῦχε κύνεσσιν"
PROLOGS = ["", "<?xml version='1.0'?><!-- <l> -->", """<!DOCTYPE t SYSTEM "]>" [<?p ]'?><!ENTITY e "<hi>ν</hi>">]>"""]
PIECES = ["<!-- > -->", "<?p <l>?>", "<![CDATA[<]]>", "<![CDATA[]]>", "&#32;", "&amp;", "&e;", "&dagger;", "\r\n", ">"]
PIECES += [
    "<lb/>",
    "<lb break='no' />",
    "<gap/>",
    "<l/>",
    "<caesura/>",
    "\u0301",
    "\u2060",
    "\u00a0",
    "-",
    "𐅵",
    "&#13;",
]
TAGS = ["hi rend='>'", 'w n="/>"', "unclear", "note", "del", "choice", "corr", "app", "lem", "rdg", "pc", "subst", "l"]
TAGS += [
    "seg type='foot'",
    "seg type='syll'",
    "x xmlns='urn:x'",
    "x xmlns=''",
    "q",
    "p",
    "seg type='foot' n='1' met='++'",
]
ATTRIBUTES = [
    "",
    " ana = 'a'",
    " ana=''",
    " met='a|b'",
    " real='x'\n",
    " part='I'",
    " part='F'",
    " n='ana=\"\"'",
    " ana=' '",
]


def document(provider):
    def pick(choices):
        return provider.PickValueInList(choices)

    body = ""
    for _ in range(provider.ConsumeIntInRange(1, 2)):
        text, unclosed, rest = "", [], VERSE
        for _ in range(provider.ConsumeIntInRange(0, 12)):
            size, action = provider.ConsumeIntInRange(0, 12), provider.ConsumeIntInRange(0, 3)
            text, rest = text + rest[:size], rest[size:]
            if action == 0:
                text += pick(PIECES)
            elif action == 1:
                unclosed.append(pick(TAGS))
                text += f"<{unclosed[-1]}>"
            elif action == 2 and unclosed:
                text += f"</{unclosed.pop().split()[0]} >"
            elif action == 3:
                text += provider.ConsumeUnicodeNoSurrogates(1)
        body += f"<l{pick(ATTRIBUTES)}><lb/>{text}{''.join(f'</{tag.split()[0]}>' for tag in unclosed[::-1])}{rest}</l>"
    namespace = pick(["", " xmlns='http://www.tei-c.org/ns/1.0'"])
    return f"{pick(PROLOGS)}<TEI{namespace}><teiHeader><fileDesc/></teiHeader><text>{body}</text></TEI>".encode()


def test_one(seed):
    provider = atheris.FuzzedDataProvider(seed)
    options = Options(
        syllables=provider.ConsumeBool(),
        caesura=provider.PickValueInList([None, "element"]),
        lines=provider.PickValueInList(["l", "lb"]),
    )
    data = document(provider)
    try:
        before = Document.from_bytes(data, "fuzz").root
    except InputError:
        return
    try:
        result = annotate(data, options).data
        assert strip(result).data == data
        assert annotate(result, options).data == result
        assert "".join(Document.from_bytes(result, "fuzz").root[1].itertext()) == "".join(before[1].itertext())
    except Exception:
        print(data.decode(), options)
        raise


if __name__ == "__main__":
    atheris.Setup(sys.argv, test_one)
    atheris.Fuzz()
