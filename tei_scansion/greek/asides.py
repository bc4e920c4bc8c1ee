"""Recognise what is typed in a line but is no part of the verse: numbers, references, footnote marks and speakers."""

import re
from collections.abc import Callable

import unicodedata2

from tei_scansion.base.signs import FILLER
from tei_scansion.greek.letters import APOSTROPHES, VOWELS, Mark, read_word
from tei_scansion.greek.word_division import LETTERS, has_mark, word_ends_between
from tei_scansion.greek.words import BREATHED, PUNCTUATION, WORD, is_greek

_KERAIA = "\N{GREEK NUMERAL SIGN}\N{MODIFIER LETTER PRIME}\N{PRIME}\N{GREEK TONOS}\N{ACUTE ACCENT}\N{GREEK OXIA}"
_OVERLINE = "\N{COMBINING OVERLINE}"
#: The letters of an alphabetic numeral: thousands, hundreds, tens and units, in this order.
_NUMERAL = re.compile("(?:͵[α-θϛ])?[ρστυφχψωϡ]?[ικλμνξοπϟϙ]?(?:[α-θϛϝ]|στ)?", re.I)
#: The consonants that an elided word can leave behind: δ’, τ’, σφ’.
_ELIDED_WORDS = frozenset({*"γδθκμρστχ", "σφ"})
#: The lone letters that are taken for the mark of a note between two words. Any other is far more often a word that
#: has lost its breathing or its apostrophe, or a piece of a word that was split, and is left to proofreading.
_NOTE_LETTERS = frozenset("αβε")
#: A line with more lone letters than this is rather spaced out or garbled than annotated. It was set by hand.
_MOST_LONE_LETTERS = 2

_BARE_VOWELS = "αεηιουωάέήίόύώ\u1f70-\u1f7dᾶῆῖῦῶ"
_LINE_NUMBER = re.compile(
    r"\A\W*(?:\d+(?:[.,]\d+)+"  # 1.23
    r"|\d+[a-z]\b|\d\d+"  # 24a or 120
    rf"|[1-9](?={BREATHED}|[^{_BARE_VOWELS}]))"  # before a vowel that cannot start a word, a digit is a letter: 8εὰ
)
#: A short word with a stop or a colon, perhaps in brackets, and more text after it.
_BEFORE_A_STOP = re.compile(rf"(?<![^\s(\[{{<⟨—])({LETTERS})[ʹ\u0374΄]?[.:](?=[)\]}}>⟩]?\s+[^\s.\w]{{0,2}}\w)")
#: What stands in a pair of brackets that touches no letter on its right.
_IN_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]{1,80})[)\]}](?!\w)")
#: The letter of a book or some abbreviations, and then numbers, at the end of the line: Θ 99, Il. 1.23.
_REFERENCE_AT_THE_END = re.compile(
    r"(?<!\S)(?:(?:[A-Z][a-z]*\.|fr\.)\s*){1,4}(?:\w\s+)?\d[\d\s.,:–-]*\Z|(?<!\S)[A-ZΑ-Ωα-ω]\s+\d[\d\s.,:–-]*\Z"
)
#: The size of a lacuna is a number in brackets too: [ca. 12], [- - 5 - -].
_SIZE_OF_LACUNA = re.compile(r"[\W\d_]*(?:(?:ca?|circa|litt?|ll?)\b[\W\d_]*)*")
#: What the editor of an inscription prints where the stone is blank.
_VACAT = re.compile(r"(?<![^\s(\[])(?:vac(?:at|\.)?|vvv*\.?)(?![^\s)\]])")
#: Letters between spaces, brackets or stops, and the sign of a numeral if they have one.
_SHORT_GROUP = re.compile(
    rf"(?:(?<!\S)|(?<=\()(?<!\S\())(͵?(?:[A-Za-zΑ-Ωα-ωϘ-ϡ]{_OVERLINE}?){{1,5}})([{_KERAIA}{APOSTROPHES}]?)(?=\)?[,.;:·\u0387\u037e]*(?!\S))"
)
#: Raised letters, or one letter in round brackets, at the end of a word.
_AFTER_A_WORD = re.compile(r"(?:(?<=\S)[ªºʰʲʳʷʸˡˢˣᵃ-ᵡᶜᶠᶻⁱⁿ]+|\([a-zα-ω]\))(?![^\s,.;:·\u0387\u037e])")


def is_mark(text: str) -> bool:
    """Whether *text*, the whole content of an element, is a numeral, a footnote mark or a reference, and not a word."""
    bare = "".join(filter(str.isalpha, text)).strip(_KERAIA)
    if not bare:
        return any(map(str.isdigit, text))
    if not is_greek(bare):  # Latin letters are a word only in Beta Code
        return bool(re.fullmatch(r"(\w)\1?|[IVXL]+", bare) and not re.search(r"[/\\=']|\w\(|\w\)\S", text)) or (
            _is_reference(text)
        )
    word = read_word(text.strip(_KERAIA + PUNCTUATION + "()[]"))
    if any(word.marks) or word.elided:
        return _is_reference(text)
    if len(bare) == 1:
        return bare not in "νς" or any(sign in text for sign in _KERAIA + _OVERLINE)
    is_enclitic = bare.lower() in ("με", "σε", "τε", "κε", "κα", "ρα", "τι", "πη") and text.isalpha()
    is_number = bool(_NUMERAL.fullmatch(bare)) or (bare.isupper() and VOWELS.isdisjoint(word.letters))
    return (is_number and not is_enclitic) or _is_reference(text)


def without_asides(text: str, has_gaps: bool) -> str:
    """Return *text* with spaces in the place of what is no part of the verse.

    Beside a gap a lone letter may be what remains of a word, so *has_gaps* keeps such letters.
    """
    text = _LINE_NUMBER.sub(lambda match: re.sub(r"\w", " ", match[0]), text)
    if not is_greek(text) and not is_greek(_IN_BRACKETS.sub("", text)):
        return text
    text = _blanked(_IN_BRACKETS, text, lambda match: _is_reference(match[1]) or _is_remark(match))
    text = _blanked(_VACAT, _blanked(_REFERENCE_AT_THE_END, text))
    text = _blanked(_BEFORE_A_STOP, text, _is_speaker)
    text = _blanked(_AFTER_A_WORD, text, _is_footnote_mark)
    is_accented = has_mark(text, Mark.ACCENT)
    text = _blanked(_SHORT_GROUP, text, lambda match: _is_numeral(match, is_accented))
    is_damaged = has_gaps or re.search(r"[\[\]…]|\.\s?\.", text)
    if is_damaged or not is_accented or sum(map(_is_lone_letter, _SHORT_GROUP.finditer(text))) > _MOST_LONE_LETTERS:
        return text
    return _blanked(_SHORT_GROUP, text, _is_lone_letter)


def _blanked(pattern: re.Pattern[str], text: str, is_aside: Callable[[re.Match[str]], bool] = bool) -> str:
    """Put spaces in the place of each match of *pattern* that *is_aside* accepts, or of every match."""
    return pattern.sub(lambda match: " " * len(match[0]) if is_aside(match) else match[0], text)


def _is_reference(text: str) -> bool:
    """Whether *text* has a number, and beside it only names, abbreviations and the letters of books."""
    if not re.search(r"(?<![^\W\d])\d|\A\W*\w\d", text) or _SIZE_OF_LACUNA.fullmatch(text):
        return False
    words = re.findall(r"([^\W\d_]+)(\.?)", unicodedata2.normalize("NFC", text))
    names = [word for word, stop in words if not stop and len(word) > 1 and not (word.isascii() and len(word) < 4)]
    is_sentence = any(is_greek(word) and word.islower() and has_mark(word, Mark.ACCENT) for word, _ in words[1:])
    return all(name[0].isupper() for name in names) and len(list(filter(is_greek, names))) < 3 and not is_sentence


def _is_remark(match: re.Match[str]) -> bool:
    """Whether round brackets that stand apart hold an editor's Latin: (sic), (Eur. Med.)."""
    stands_apart = not match.string[: match.start()][-1:].strip()
    return stands_apart and bool(re.fullmatch(r"\((?:sic!?|(?:[A-Z][a-z]+\.?\s*){1,4}[IVXLΑ-Ωα-ω]{0,5})\)", match[0]))


def _is_footnote_mark(match: re.Match[str]) -> bool:
    """A Greek letter in brackets may also complete an abbreviation, unless the word before it is plainly whole."""
    before = match.string[: match.start()]
    if not re.fullmatch(r"\([α-ω]\)", match[0]):
        return True
    return bool(before[-1:].strip() and word_ends_between(before, match[0][1]))


def _is_speaker(match: re.Match[str]) -> bool:
    """Whether what stands before a stop cannot be a word of this verse: Α. ΧΟ. Νε. Δάφ. β."""
    name, before = match[1].replace(FILLER, ""), match.string[: match.start()].rstrip(" \t\r\n([{<⟨")
    after_a_stop = not before or before[-1] in PUNCTUATION
    if len(name) == 1 and not has_mark(name, Mark.ACCENT):
        return name in "αβγδ" and after_a_stop if name.islower() else name.isupper()
    letters = read_word(name).letters
    if not name[0].isupper() or (len(letters) > 5 and before):
        return False
    if has_mark(name, Mark.ACCENT):  # it is cut short if it ends as no Greek word does
        return after_a_stop and letters[-1] not in VOWELS and letters[-1] not in "νρσξψ"
    return has_mark(match.string[match.end() :], Mark.ACCENT)


def _is_numeral(match: re.Match[str], is_accented: bool) -> bool:
    """Whether letters are a numeral, by their stroke or by a stop. The stroke is also typed for an apostrophe."""
    letters, stroke = match[1].replace(_OVERLINE, "").lower(), match[2]
    if not _NUMERAL.fullmatch(letters):
        return False
    if not (stroke or _OVERLINE in match[1]):
        return is_accented and match.string.startswith((". ", ") "), match.end()) and _is_first(match)
    opens, closes = _is_first(match), _is_last(match)
    if letters in _ELIDED_WORDS and stroke:
        return stroke in _KERAIA and (opens or closes)
    if stroke in _KERAIA or not stroke:
        return is_accented or opens or closes
    return is_accented and opens  # elsewhere it may be an enclitic before a closing quotation mark: με’


def _is_lone_letter(match: re.Match[str]) -> bool:
    """Whether this is one letter without accent, breathing or apostrophe, which in accented Greek is no word."""
    if len(match[0]) > 1:
        return False
    letter, after = read_word(match[0]).letters, match.string[match.end() :]
    if after.startswith(")"):
        return True
    if _is_last(match):
        return letter not in ("ν", "σ")  # these end a word that was split
    if match[0].isascii():
        return letter != "ο"
    if _is_first(match):  # it counts the line, unless it is a word without its breathing or its apostrophe
        return letter in ("β", "ε", "ι") or match[0] in "ΑΓΔ"
    # γ and δ are γ’ and δ’ without their apostrophe only before a vowel.
    return letter in _NOTE_LETTERS or (letter in ("γ", "δ") and bool(re.match(r"\s+[βγδζθκλμνξπστφχψ]", after, re.I)))


def _is_first(match: re.Match[str]) -> bool:
    return not WORD.search(match.string[: match.start()])


def _is_last(match: re.Match[str]) -> bool:
    return not WORD.search(match.string, match.end())
