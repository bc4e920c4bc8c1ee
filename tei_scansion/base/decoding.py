"""Turn the bytes of a file into text, in the encoding that its byte-order mark or its declaration names."""

import codecs
import re
from typing import NamedTuple

from tei_scansion.base.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARATION = re.compile(rb"""<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)["']""")
LINE_END = re.compile("\r\n|\r|\n")

_SAVE_AS_TEXT = "save its verses as plain text (UTF-8) for the command scan, or convert it to TEI"
#: Each row has the first bytes of a kind of file that is not text, and what to tell the user about it. Office files are
#: zip archives too, so they come first.
_OTHER_KINDS = (
    (rb"PK\x03\x04.*(?:word/_rels|word/document\d*\.xml)", f"a Word document (.docx); {_SAVE_AS_TEXT}"),
    (rb"PK\x03\x04.*opendocument\.text", f"an OpenDocument text (.odt); {_SAVE_AS_TEXT}"),
    (rb"PK\x03\x04.*(?:xl/workbook|opendocument\.spread)", "a spreadsheet; save it as text with tabs (UTF-8)"),
    (rb"PK\x03\x04|PK\x05\x06", "a zip archive, as a .docx, .odt or .epub is; unpack it, or save it as plain text"),
    (rb"\xd0\xcf\x11\xe0\xa1\xb1", f"an old Word or Excel file (.doc, .xls); {_SAVE_AS_TEXT}"),
    (rb"\s*\{\\rtf", f"Rich Text (RTF, .rtf); {_SAVE_AS_TEXT}"),
    (rb"\s*%PDF-", "a PDF; copy its verses into a plain text file (UTF-8) for the command scan"),
    (rb"\x1f\x8b\x08", "compressed with gzip; unpack it first"),
    (rb"BZh\d1AY|\xfd7zXZ\0|7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!\x1a", "a compressed archive; unpack it first"),
    (rb"\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*", "an image; its text must be typed or recognised (OCR) first"),
)


class Encoding(NamedTuple):
    """The name of a codec, and the byte-order mark with which the file starts."""

    name: str
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        """Return *text* as bytes. Signs that the encoding lacks, such as ⏑, become character references."""
        return self.mark + text.encode(self.name, "xmlcharrefreplace")

    def escaped(self, text: str) -> str:
        """Return *text* with a character reference for each sign that the encoding lacks."""
        return text.encode(self.name, "xmlcharrefreplace").decode(self.name)

    def decode(self, data: bytes, file: str, advice: str) -> str:
        """Return *data* as text. The error for a wrong byte names its line, and ends with *advice*."""
        body = data[len(self.mark) :]
        try:
            return body.decode(self.name)
        except UnicodeDecodeError as error:
            line = len(LINE_END.findall(body[: error.start].decode(self.name, "replace"))) + 1
            raise InputError(f"{file}:{line}: byte 0x{body[error.start]:02X} is not {self.name}; {advice}") from None
        except (LookupError, ValueError):
            raise InputError(f"{file}:1: unknown encoding {self.name!r}") from None


def _refuse_other_kinds(data: bytes, file: str) -> None:
    for signature, what in _OTHER_KINDS:
        if re.match(signature, data.removeprefix(codecs.BOM_UTF8), re.S):
            raise InputError(f"{file}: this is {what}")


def _marked(data: bytes) -> Encoding | None:
    """Return the Unicode encoding that the first bytes show, if they show one."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return Encoding(name, mark)
    # Without a mark, UTF-16 shows in the high bytes: 00 for ASCII, 03 and 1F for Greek.
    head = data[:400]
    for name, high in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high and 4 * sum(map(high.count, b"\x00\x03\x1f")) > 3 * len(high):
            return Encoding(name)
    return None


def decode_xml(data: bytes, file: str) -> tuple[str, Encoding]:
    """Return the text of an XML file, and the encoding that gives its bytes back."""
    _refuse_other_kinds(data, file)
    encoding = _marked(data)
    if encoding is None:
        match = _DECLARATION.match(data)
        declared = match[1].decode("ascii", "replace").lower() if match else "utf-8"
        # A declaration that can be read as ASCII is not in UTF-16: the file was saved again as UTF-8.
        encoding = Encoding("utf-8" if declared.startswith(("utf", "ucs")) else declared)
    text = encoding.decode(data, file, "declare the file's real encoding in its first line, or save it as UTF-8")
    if not encoding.name.startswith("utf") and encoding.encode(text) != data:
        raise InputError(f"{file}:1: {encoding.name} cannot be written back byte for byte; save the file as UTF-8")
    return text, encoding


def decode_text(data: bytes, file: str, encoding: str | None = None) -> str:
    """Return the text of a plain file, which is in Unicode, or is monotonic Greek in ISO-8859-7 or Windows-1253."""
    _refuse_other_kinds(data, file)
    found = _marked(data) or Encoding(encoding or _greek_code_page(data) or "utf-8")
    text = found.decode(data, file, "save the file as UTF-8")
    if "\0" in text:
        raise InputError(f"{file}: this is not a text file")
    return text


def _greek_code_page(data: bytes) -> str | None:
    """Return the Greek code page of *data*, or None if it is mostly valid UTF-8 or mostly in Latin letters.

    The two code pages agree on every letter but Ά, whose place in one is the other's apostrophe.
    """
    as_utf8 = data.decode("utf-8", "replace")
    bad = as_utf8.count("\N{REPLACEMENT CHARACTER}")
    if not bad or 2 * bad < len(re.findall(r"[^\0-\x7f]", as_utf8)):
        return None
    if len(re.findall(rb"[\xdc-\xfe]", data)) + len(re.findall(rb"[\xc1-\xd9]", data)) < len(
        re.findall(rb"[a-z]", data)
    ):
        return None
    return "cp1253" if re.search(rb"[\x80-\x9f]|(?<![\xb6-\xfe])\xa2[\xc1-\xfe]", data) else "iso-8859-7"
