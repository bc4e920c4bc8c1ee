"""Find the words that may stand outside the metre of a spoken verse (extra metrum), such as ἔα or ἰώ μοι."""

import re
from collections.abc import Iterator, Sequence

import unicodedata2

from tei_scansion.greek.words import WORD
from tei_scansion.scanning.preprocessing import as_unicode
from tei_scansion.verse.scansion import Scansion, Span
from tei_scansion.verse.trace import legible

#: An exclamation that is not made of interjections has at most so many syllables: it is shorter than any sung line.
MOST_SYLLABLES = 4
#: The interjections of drama, without their accents and breathings. Poets draw many of them out at will.
_INTERJECTION = re.compile(
    "[αεηω]+|(αι)+|(οι)+|(ι[ωη])+|(ιου)+|φευ|ειεν|ευγε|ιδου|(οι|ω|ιω)?μοι|αιβοι|ι?(ατ+)+αι(αξ)?|α?(π+απ*)+αι(αξ)?"
    "|(βα)+βαι(αξ)?|(οτ+)+οι|ποποι|ευ(οι|αι|αν)|μυ|ωη|ωοπ"
)
_VOWELS = re.compile("[αεου]ι|[αεηο]υ|[αεηιουω]")
_STOP = re.compile(r"[.;·!?:\u0387\u037e—][\s”’»\"']*(?=\s)")
_PAUSE = re.compile(r"[,.;·!?:\u0387\u037e—](?=\s)")


def _words(text: str) -> list[str]:
    """The words of *text* in small Greek letters, without any mark."""
    words = (unicodedata2.normalize("NFD", word).lower() for word in WORD.findall(text))
    return [bare for word in words if (bare := re.sub("[^α-ω]", "", word))]


def is_interjection(text: str) -> bool:
    """Whether a text has only interjections."""
    words = _words(as_unicode(text))
    return bool(words) and all(map(_INTERJECTION.fullmatch, words))


def _is_short_sentence(greek: str) -> bool:
    """One word with a capital is more likely the name of the next speaker."""
    is_name = len(greek.split()) == 1 and greek.strip()[0].isupper()
    return not is_name and 0 < len(_VOWELS.findall(" ".join(_words(greek)))) <= MOST_SYLLABLES


def candidates(lines: Sequence[str]) -> Iterator[Span]:
    """Yield each stretch that may be outside the metre, in a verse that is *lines* with a space between them.

    Interjections may stand at either end of a line. At its end, any short sentence may: τί φῄς, παῖ;
    """
    start = 0
    for greek in map(as_unicode, lines):
        stops = {stop.end() for stop in _STOP.finditer(greek)}
        for at in sorted(stops | {pause.end() for pause in _PAUSE.finditer(greek)}):
            before, after = greek[:at], greek[at:]
            if is_interjection(before) and _words(after):
                yield start, start + at
            elif is_interjection(after) or (at in stops and _is_short_sentence(after)):
                yield start + at, start + len(greek)
        start += len(greek) + 1


def restored(result: Scansion, text: str, outside: Span | None) -> Scansion:
    """Turn the *result* for a text in which *outside* was blanked into the result for the whole *text*."""
    if not outside:
        return result
    detail = result.detail or f"{legible(text[outside[0] : outside[1]]).rstrip(',.·')} stands outside the metre"
    return result._replace(text=text, detail=detail, outside=outside)
