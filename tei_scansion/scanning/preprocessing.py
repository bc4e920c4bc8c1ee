"""Preprocessing: convert a verse to Greek letters and blank out what is no part of it, without changing its length."""

import re

from tei_scansion.base.signs import FILLER
from tei_scansion.greek import betacode
from tei_scansion.greek.letters import APOSTROPHES, LEADING_MARKS, VOWELS, Mark, read_word
from tei_scansion.greek.word_division import are_one_word, are_two_words, has_mark, may_be_postpositive
from tei_scansion.greek.words import BREATHED, LETTER, LETTER_OR_MARK, PUNCTUATION, QUOTES, is_greek

_HYPHENS = "\\-\N{HYPHEN}\N{NON-BREAKING HYPHEN}\N{SOFT HYPHEN}¬⸗"
_BARS = f"{_HYPHENS}|‖¦│∣/_†\N{ZERO WIDTH SPACE}"
_STOPS = PUNCTUATION + "".join(mark for mark in LEADING_MARKS if mark not in APOSTROPHES)
_LETTERS = f"{LETTER}(?:(?!¬){LETTER_OR_MARK}|[\N{COMBINING COMMA ABOVE}{FILLER}]){{0,60}}"

#: Most verses have none of what follows, and one search shows it.
_UNUSUAL = re.compile(rf"[\d{_BARS}{_STOPS}](?:(?<=[\d{_HYPHENS}])|(?<=[.:])\W{{1,40}}\w|\w)")
_BARE_VOWELS = "αεηιουωάέήίόύώ\u1f70-\u1f7dᾶῆῖῦῶ"
#: A lone digit is rather a letter if it is 0, or if the vowel after it cannot start a word: 8εὰ.
_LINE_NUMBER = re.compile(rf"\A\W*(?:\d+(?:[.,]\d+)+|\d+[a-z]\b|\d\d+|[1-9](?={BREATHED}|[^{_BARE_VOWELS}]))")
_SPEAKER = re.compile(rf"(?<![^\s(\[{{<⟨—])({_LETTERS})[ʹ\u0374΄]?[.:](?=[)\]}}>⟩]?\s+[^\s.\w]{{0,2}}\w)")
_SIGN_BETWEEN_LETTERS = re.compile(
    rf"(?<!{LETTER_OR_MARK})({_LETTERS})([{_HYPHENS}]\s+|[{_BARS}]{{1,2}}|(?!\?)[{_STOPS}])"
    rf"(?=({_LETTERS}[{APOSTROPHES}]?))"
)


def as_unicode(text: str) -> str:
    """*text*, or its Greek if it is Beta Code, with spaces in the place of what is no part of the verse."""
    if (text.isascii() or "/" in text or "=" in text) and not is_greek(text) and betacode.is_beta_code(text):
        text = betacode.to_unicode(text)
    if not _UNUSUAL.search(text):
        return text
    text = _LINE_NUMBER.sub(lambda match: re.sub(r"\w", " ", match[0]), text)
    text = _SPEAKER.sub(lambda match: " " * len(match[0]) if _is_speaker(match) else match[0], text)
    return _SIGN_BETWEEN_LETTERS.sub(lambda match: match[1] + _sign_to_read(match), text)


def _is_speaker(match: re.Match[str]) -> bool:
    """Whether what stands before a stop cannot be a word of this verse: Α. ΧΟ. Νε. Δάφ. β."""
    name, before = match[1].replace(FILLER, ""), match.string[: match.start()].rstrip(" \t\r\n([{<⟨")
    after_a_stop = not before or before[-1] in PUNCTUATION
    if len(name) == 1 and not has_mark(name, Mark.ACCENT):
        return name in "αβγδ" and after_a_stop if name.islower() else name.isupper()
    letters = read_word(name).letters
    if not name[0].isupper() or (len(letters) > 5 and before):
        return False
    if has_mark(name, Mark.ACCENT):
        return after_a_stop and letters[-1] not in VOWELS and letters[-1] not in "νρσξψ"
    return has_mark(match.string[match.end() :], Mark.ACCENT)


def _sign_to_read(match: re.Match[str]) -> str:
    """What to read for a sign between letters. A bar or hyphen joins and a stop parts, unless the words object."""
    left, sign, right = match.groups()
    if sign[0] not in _STOPS:
        return (" " if are_two_words(left, right) else FILLER) * len(sign)
    if not (has_mark(match.string, Mark.ACCENT) and are_one_word(left, right)):
        return sign
    if sign in QUOTES:
        return sign if sign in "”»" and may_be_postpositive(right) else FILLER
    # The wide form of the stop is no punctuation to us, so that it stays in the word and is reported.
    return chr(ord(sign) + 0xFEE0) if sign.isascii() else "・" if sign == "·" else "\N{REPLACEMENT CHARACTER}"
