"""Preprocessing: the verse in Greek letters, as long as its text, so that every offset stays true."""

from tei_scansion.greek import betacode
from tei_scansion.greek.words import is_greek


def as_unicode(text: str) -> str:
    """*text* itself, or its Greek if it is Beta Code."""
    if (text.isascii() or "/" in text or "=" in text) and not is_greek(text) and betacode.is_beta_code(text):
        return betacode.to_unicode(text)
    return text
