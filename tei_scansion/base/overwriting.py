"""What would be lost if one file took the place of another. ``-o *.xml`` makes an edition the output."""

import re

_NOT_TEXT = b"\xef\xbb\xbf\xff\xfe \t\r\n"  # byte-order marks and white space
_HTML = re.compile(rb"(?:<\?.*?\?>|<!--.*?-->|\s)*<(?:!doctype\s+)?html\b", re.I | re.S)
_DESCRIPTION = re.compile(rb"<((?:[\w.-]+:)?fileDesc)\b.*?</\1", re.S)
_LINE_END = re.compile(rb"</(?:[\w.-]+:)?l>|<(?:[\w.-]+:)?lb\b[^>]*>")
_TAG = re.compile(rb"<[^>]*>")
_FLAG = re.compile(rb"""["'\s#]scansion\.\w""")
_MOST_EDITED = 0.2  #: of the lines, between one run and the next


def _narrow(data: bytes) -> bytes:
    """Without their zeros, the tags of UTF-16 and UTF-32 read as ASCII. A damaged edition is one too."""
    return data.replace(b"\0", b"")


def is_edition(data: bytes) -> bool:
    """Whether a file starts as XML does, and is no web page. A fragment may have any root."""
    head = _narrow(data[:10_000]).lstrip(_NOT_TEXT)
    return head.startswith(b"<") and not _HTML.match(head)


def is_earlier_version(old: bytes, new: bytes) -> bool:
    """Whether *old* is the same edition: it has the same ``fileDesc``, and its lines are still there.

    A few may have been edited, if both are annotated or neither is, as the results of one command are.
    """
    if old == new:
        return True
    old, new = _narrow(old), _narrow(new)
    if _description(old) != _description(new):
        return False
    lines = _lines(old)
    may_differ = _MOST_EDITED * len(lines) if bool(_FLAG.search(old)) == bool(_FLAG.search(new)) else 0
    return len(lines - _lines(new)) <= may_differ


def _description(data: bytes) -> list[bytes]:
    return match[0].split() if (match := _DESCRIPTION.search(data)) else []


def _lines(data: bytes) -> set[bytes]:
    text = data.partition(b"teiHeader>")[2].partition(b"teiHeader>")[2] or data
    return set(map(bytes.strip, _TAG.sub(b"", _LINE_END.sub(b"\n", text)).splitlines())) - {b""}
