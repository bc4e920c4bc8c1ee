"""What makes a verse doubtful although it scans."""

from tei_scansion.verse.scansion import Scansion


def proofread(result: Scansion, suspect: str, on_stone: bool) -> Scansion:
    """*result* has a pattern. *suspect* is the letters in its text that are not Greek."""
    if suspect:
        detail = "not Greek: " + " ".join(dict.fromkeys(suspect))
        return result._replace(status="doubtful", reason="suspect-letter", detail=detail)
    return result
