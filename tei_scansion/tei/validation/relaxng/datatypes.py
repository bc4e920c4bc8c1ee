"""The datatypes of a schema, such as dates and regular expressions. libxml2 checks those of XML Schema."""

import re
from collections.abc import Callable
from functools import cache, lru_cache

from lxml import etree

RELAX_NG = "{http://relaxng.org/ns/structure/1.0}"
_XML_SCHEMA = "http://www.w3.org/2001/XMLSchema-datatypes"
#: libxml2 lacks this library. Its three types, ID, IDREF and IDREFS, are also those of XML Schema.
_DTD_COMPATIBILITY = "http://relaxng.org/ns/compatibility/datatypes/1.0"
#: libxml2 checks these types against a whole document, but it is given one value at a time. So each is replaced
#: with a type that has the same form and no further meaning.
_FORM_ONLY = {
    "ID": "NCName",
    "IDREF": "NCName",
    "ENTITY": "NCName",
    "IDREFS": "NMTOKENS",
    "ENTITIES": "NMTOKENS",
    "QName": "Name",
    "NOTATION": "Name",
}
#: Matches a URI whose scheme is not followed by a slash, such as a URN, and the query of any other.
_MAY_HAVE_BRACKETS = re.compile(r"\A\s*[A-Za-z][A-Za-z0-9+.-]*:(?!/).*|\?.*")


def words(text: str) -> list[str]:
    """Split *text* at XML's white space, which is less than Python's."""
    return re.findall(r"[^ \t\r\n]+", text)


@cache
def data_test(library: str, name: str, parameters: tuple[tuple[str, str], ...]) -> Callable[[str], bool]:
    """Return the function that tells whether a text is of the datatype *name*, restricted by *parameters*."""
    library = _XML_SCHEMA if library == _DTD_COMPATIBILITY else library
    data = etree.Element(RELAX_NG + "data", datatypeLibrary=library, type=_FORM_ONLY.get(name, name))
    for parameter, value in parameters:
        etree.SubElement(data, RELAX_NG + "param", name=parameter).text = value
    accepts = _test_by_libxml2(data)
    return (lambda text: accepts(_without_allowed_brackets(text))) if name == "anyURI" else accepts


def _without_allowed_brackets(uri: str) -> str:
    """Replace the square brackets that XML Schema allows in a URI and libxml2 does not, as in a CTS URN's @μῆνιν[1]."""
    return _MAY_HAVE_BRACKETS.sub(lambda part: re.sub(r"[][]", "_", part[0]), uri)


@cache
def value_test(library: str, name: str, value: str) -> Callable[[str], bool]:
    """Return the function that tells whether a text equals *value* in the datatype *name*."""
    if name == "token":
        wanted = words(value)
        return lambda text: words(text) == wanted
    fixed = etree.Element(RELAX_NG + "value", datatypeLibrary=library, type=_FORM_ONLY.get(name, name))
    fixed.text = value
    return _test_by_libxml2(fixed)


def _test_by_libxml2(pattern: etree._Element) -> Callable[[str], bool]:
    """Make a schema of one element that holds *pattern*, and return a function that validates a text against it."""
    holder = etree.Element(RELAX_NG + "element", name="holder")
    holder.append(pattern)
    schema = etree.RelaxNG(holder)

    @lru_cache(maxsize=5_000)
    def accepts(text: str) -> bool:
        element = etree.Element("holder")
        element.text = text
        return schema.validate(element)

    return accepts
