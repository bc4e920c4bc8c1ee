"""Preprocessing: convert a verse to Greek letters and blank out what is no part of it, without changing its length."""

import re

from tei_scansion.base.signs import FILLER
from tei_scansion.greek import betacode
from tei_scansion.greek.asides import without_asides
from tei_scansion.greek.letters import APOSTROPHES, LEADING_MARKS, Mark
from tei_scansion.greek.word_division import LETTERS, are_one_word, are_two_words, has_mark, may_be_postpositive
from tei_scansion.greek.words import LETTER_OR_MARK, PUNCTUATION, QUOTES, is_greek

_SMOOTH, _ROUGH = "\N{COMBINING COMMA ABOVE}", "\N{COMBINING REVERSED COMMA ABOVE}"
_ACCENTS = "\N{COMBINING GRAVE ACCENT}\N{COMBINING ACUTE ACCENT}\N{COMBINING GREEK PERISPOMENI}"
_HYPHENS = "\\-\N{HYPHEN}\N{NON-BREAKING HYPHEN}\N{SOFT HYPHEN}¬⸗"
_BARS = f"{_HYPHENS}|‖¦│∣/_†\N{ZERO WIDTH SPACE}"
_STOPS = PUNCTUATION + "".join(mark for mark in LEADING_MARKS if mark not in APOSTROPHES)

_WITH_DIACRITICS = (
    "\u0386\u0388-\u0390\u03ac-\u03b0\u03ca-\u03ce\u1f00-\u1fbc\u1fc2-\u1fcc\u1fd0-\u1fdb\u1fe0-\u1fec\u1ff2-\u1ffc"
)
_LETTER = f"Α-Ωα-ωϝ{_WITH_DIACRITICS}"
_DIACRITIC = f"{_SMOOTH}{_ROUGH}{_ACCENTS}\N{COMBINING DIAERESIS}\N{COMBINING GREEK YPOGEGRAMMENI}{FILLER}"
#: Several letters, one letter with a diacritic, or an elided particle.
_ORDINARY_WORD = f"(?:(?:[{_LETTER}][{_LETTER}{_DIACRITIC}]+|[{_WITH_DIACRITICS}])[’ʼ'᾽]?|[γδθκμστχ][’ʼ'᾽])"
#: Greek words with spaces and commas between them, of which the first is no numeral. None of the steps below would
#: change such a verse, and most verses are like this. To skip the steps for them saves more than a tenth of a run.
_ORDINARY_VERSE = re.compile(
    rf"\s*(?![Α-Ωα-ω]+[’ʼ'᾽])(?:{_ORDINARY_WORD}[,;·\u0387\u037e]?\s+)*{_ORDINARY_WORD}[,;·\u0387\u037e.:]?\s*"
)

#: A capital that needs a breathing and has none, either on itself or on the second vowel of its diphthong.
_BARE_CAPITAL = f"[ΑΕΗΙΟΥΩΡ](?![{_SMOOTH}{_ROUGH}]|[ιυ][{_SMOOTH}{_ROUGH}]|[ἰ-ἷὐ-ὗ])(?=[^\\WΑ-Ω]|\\W|\\Z)"
#: A breathing that is typed before its capital as a quotation mark, or that NFKC has made a space and a combining mark.
_BREATHING_BEFORE_CAPITAL = re.compile(
    rf"(?:(?<![^\s(\[“«])(?P<quote>[’ʼ'᾽‘ʽ])|(?<!\S)(?P<combining>[{_SMOOTH}{_ROUGH}]))(?=[{_ACCENTS}]?{_BARE_CAPITAL})"
)
#: NFKC turns the spacing signs that are typed for an apostrophe into a space and a combining mark.
_DECOMPOSED_APOSTROPHE = re.compile(rf" [{_SMOOTH}\N{{COMBINING ACUTE ACCENT}}](?P<consonant>(?=[βγδζθκ-ξπ-τφχψ]))?")
#: An apostrophe between a stop and a liquid or nasal, or inside a double consonant, as scribes wrote it.
_INNER_APOSTROPHE = re.compile(
    rf"(?<!{LETTER_OR_MARK})({LETTERS})[{APOSTROPHES}ˈ]"
    rf"(?:(?<=[βγδθκπτφχ].)(?=[λμνρ])|(?<=γ.)(?=[γκχξ])|(?<=([κλμπρτ]).)(?=\2))(?=({LETTERS}))"
)
#: Dashes among letters or signs that look like a breve or an anceps, as in -uu-x.
_IMPROVISED = "uvυᴗ⌣‿x"
_IMPROVISED_SCHEME = re.compile(
    rf"(?<![\w\u0300-\u036f{FILLER}])(?:[-‒–—_¯{_IMPROVISED}][\s|]{{0,3}}){{2,24}}[-‒–—_¯{_IMPROVISED}]"
    rf"(?![\w\u0300-\u036f{APOSTROPHES}])"
)
_DELETED = re.compile(r"\{[^{}]+\}|[⟦〚][^⟦〚⟧〛]+[⟧〛]")
_HETA = re.compile("[Ͱͱ]")
#: Editors of inscriptions print the letter heta as a Latin h, or as half of an H.
_HETA_ON_STONE = re.compile(rf"(?:[Ͱͱhℎʰ⊢├┠]|H(?=[α-ωά-ώἀ-ῼ]))(?=[\[\]{FILLER}\u0323]*[{_LETTER}])")
_SIGN_BETWEEN_LETTERS = re.compile(
    rf"(?<!{LETTER_OR_MARK})({LETTERS})"
    rf"([{_HYPHENS}]\s+|[{_BARS}]{{1,2}}|(?!\?)[{_STOPS}])"  # a hyphen with space after it, bars, or a stop
    rf"(?=({LETTERS}[{APOSTROPHES}]?))"
)


def as_unicode(text: str, *, on_stone: bool = False, has_gaps: bool = False) -> str:
    """Return *text* in Greek letters, with spaces in the place of what is no part of the verse.

    *on_stone* says that it is from an inscription or a papyrus, and *has_gaps* that its markup gives it a gap.
    """
    if (text.isascii() or "/" in text or "=" in text) and not is_greek(text) and betacode.is_beta_code(text):
        text = betacode.to_unicode(text)
    if _ORDINARY_VERSE.fullmatch(text):
        return text
    text = _IMPROVISED_SCHEME.sub(_metrical_signs, text)
    text = _BREATHING_BEFORE_CAPITAL.sub(_spacing_breathing, text)
    text = _DECOMPOSED_APOSTROPHE.sub(_apostrophe, text)
    text = (_HETA_ON_STONE if on_stone else _HETA).sub(_rough_breathing, text)
    text = without_asides(text, has_gaps)
    if on_stone:  # koppa is a letter there
        text = text.replace("ϙ", "κ").replace("Ϙ", "Κ")
    text = _INNER_APOSTROPHE.sub(lambda match: match[0] if _is_elision(match) else match[1] + FILLER, text)
    return _SIGN_BETWEEN_LETTERS.sub(lambda match: match[1] + _sign_to_read(match), text)


def without_deleted_letters(verse: str) -> str:
    """Return *verse* with fillers for what the Leiden signs delete: {superfluous} and ⟦erased⟧ letters."""
    return _DELETED.sub(lambda match: re.sub(r"\S", FILLER, match[0]), verse)


def _metrical_signs(match: re.Match[str]) -> str:
    """Return a scheme in the proper metrical signs. Without a dash for a long, it is no scheme."""
    signs = match[0].translate(str.maketrans(_IMPROVISED, "⏑⏑⏑⏑⏑⏑×"))
    return signs if signs.strip("⏑×| ") else match[0]


def _spacing_breathing(match: re.Match[str]) -> str:
    """Return the sign that stands for this breathing before a capital. In a text without accents it is a quote."""
    if match["quote"] and not has_mark(match.string, Mark.ACCENT):
        return match[0]
    return "῾" if match[0] in f"‘ʽ{_ROUGH}" else "᾿"


def _apostrophe(match: re.Match[str]) -> str:
    """Put the apostrophe after its word. Directly before a consonant it marks prodelision: μὴ ’γώ."""
    return "’ " if match["consonant"] is None else " ’"


def _rough_breathing(match: re.Match[str]) -> str:
    """Return the rough breathing for a heta that starts a word, and otherwise a filler.

    Before a diphthong it is a filler too, because a breathing on the first vowel would divide the two.
    """
    before, after = match.string[: match.start()][-1:], match.string[match.end() :]
    return "῾" if not before.strip() and re.match(r"\w(?![ιυίύὶὺῖῦ])", after) else FILLER


def _is_elision(match: re.Match[str]) -> bool:
    """Whether an apostrophe between two consonants ends a word. In θύγατ'ρα it only divides the syllables."""
    is_particle = match[1] in "γδθκτχ" and not match[3].startswith("ρ")  # a word starts with ῥ, never with ρ
    return is_particle or are_two_words(match[1], match[3]) or not has_mark(match.string, Mark.ACCENT)


def _sign_to_read(match: re.Match[str]) -> str:
    """Return what to read for a sign between letters.

    A bar or a hyphen joins them and a stop separates them, unless the accents show the opposite.
    """
    left, sign, right = match.groups()
    if sign[0] not in _STOPS:
        return (" " if are_two_words(left, right) else FILLER) * len(sign)
    if not (has_mark(match.string, Mark.ACCENT) and are_one_word(left, right)):
        return sign
    if sign in QUOTES:
        return sign if sign in "”»" and may_be_postpositive(right) else FILLER
    # The full-width form of the stop does not count as punctuation, so it stays in the word and is reported.
    return chr(ord(sign) + 0xFEE0) if sign.isascii() else "・" if sign == "·" else "\N{REPLACEMENT CHARACTER}"
