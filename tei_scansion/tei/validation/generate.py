"""Write the metres and the flags into the shipped schemas: ``python -m tei_scansion.tei.validation.generate``.

Only the regions between ``<!-- generated: NAME -->`` and ``<!-- end -->`` are replaced.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from tei_scansion.base import flags
from tei_scansion.base.resources import schema_path
from tei_scansion.base.signs import OPEN
from tei_scansion.metre.metres import METRES, Metre
from tei_scansion.metre.notation import to_unicode

_REGION = re.compile(r"^( *)(<!-- generated: ([\w-]+) -->\n).*?^( *<!-- end -->)", re.S | re.M)
_NOTATIONS: tuple[Callable[[str], str], ...] = (str, to_unicode)


def _either(forms: Iterable[str]) -> str:
    """Return a regular expression that matches any of *forms* literally."""
    return "|".join(re.sub(r"[+?]", r"\\\g<0>", form) for form in forms)


def _expression(metre: Metre, spell: Callable[[str], str], *more: str) -> str:
    """Return the regular expression, in the syntax of XML Schema, for the patterns of *metre*.

    *spell* writes a foot in one notation, and *more* are further forms that every foot may have.
    """
    *feet, last = (f"({_either(map(spell, [*forms, *more]))})" for forms in metre.written_forms)
    counted = ((foot, len(list(same))) for foot, same in groupby(feet))
    return "".join(rf"({foot}\|){{{count}}}" if count > 1 else rf"{foot}\|" for foot, count in counted) + last


def _expressions(*more: str) -> list[str]:
    """Return the regular expression of each metre in each notation."""
    return [_expression(metre, spell, *more) for metre in METRES.values() for spell in _NOTATIONS]


def _forms_by_number() -> dict[int, list[str]]:
    """Return, for each number of a foot, the forms that this foot has in any metre."""
    found: dict[int, list[str]] = {}
    for metre in METRES.values():
        for number, forms in enumerate(metre.written_forms, 1):
            found[number] = list(dict.fromkeys([*found.get(number, []), *forms]))
    return found


def _data(expression: str) -> str:
    return f'<data type="token"><param name="pattern">{expression}</param></data>'


def _grammar_of_feet() -> Iterator[str]:
    """Yield the RELAX NG patterns that pair the ``@n`` of a foot with the ``@met`` that it may have."""
    for number, forms in _forms_by_number().items():
        yield "<group>"
        yield f'  <attribute name="n"><value>{number}</value></attribute>'
        yield f'  <attribute name="met">{_data(_either([*forms, *map(to_unicode, forms)]))}</attribute>'
        yield "</group>"


def _rules_of_lines() -> Iterator[str]:
    """Yield the Schematron variables that split a line's pattern into feet and tell whether it fits a metre.

    XPath 1.0 has neither loops nor regular expressions, so each foot gets variables of its own.
    """
    numbers = list(_forms_by_number())
    yield """<let name="from-foot-1" value="concat($pattern, '|')"/>"""
    for number in numbers[1:]:
        yield f"""<let name="from-foot-{number}" value="substring-after($from-foot-{number - 1}, '|')"/>"""
    for number in numbers:
        yield f"""<let name="foot-{number}" value="concat(' ', substring-before($from-foot-{number}, '|'), ' ')"/>"""
    listed = ", ".join(f"'{number}', $foot-{number}" for number in numbers)
    yield f'<let name="numbered" value="concat({listed})"/>'
    for name, metre in METRES.items():
        yield f'<let name="{name}" value="$count = {len(metre.feet)}'
        for number, forms in enumerate(metre.written_forms, 1):
            yield f"    and contains(' {' '.join([*forms, OPEN])} ', $foot-{number})" + '"/>' * (
                number == len(metre.feet)
            )
    yield f'<let name="well-formed" value="{" or ".join(f"${name}" for name in METRES)}"/>'


def _rules_of_syllables() -> Iterator[str]:
    """Yield the Schematron variable that joins the ``@met`` of the syllables of a foot."""
    most = max(len(form) for forms in _forms_by_number().values() for form in forms)
    signs = ", ".join(f"$syllables[{number}]/@met" for number in range(1, most + 1))
    yield f'<let name="signs" value="concat({signs})"/>'


def _rules_of_feet() -> Iterator[str]:
    """Yield the Schematron variable that lists each legal foot as ``number:form``."""
    yield '<let name="forms" value="concat('
    for number, forms in _forms_by_number().items():
        yield f"    '{''.join(f' {number}:{form}' for form in forms)}',"
    yield """    ' ')"/>"""


def _has_any_token(names: Iterable[str]) -> str:
    return "\n    or ".join(f"contains($tokens, ' scansion.{name} ')" for name in names)


def _rules_of_flags() -> Iterator[str]:
    """Yield the Schematron variables that tell if a token names a caesura, and which reasons the status forbids."""
    reasons = {"scanned": {}, "doubtful": flags.DOUBTS, "failed": flags.FAILURES, "partial": flags.INCOMPLETE}
    every = flags.DOUBTS | flags.FAILURES | flags.INCOMPLETE
    yield from f'<let name="names-caesura" value="{_has_any_token(flags.CAESURAE)}"/>'.splitlines()
    yield """<let name="wrong-reasons" value="concat("""
    for status, own in reasons.items():
        others = "".join(f" {reason}" for reason in every if reason not in own)
        yield f"    substring('{others}', 1, 999 * number({_has_any_token([status])})),"
    yield """    ' ')"/>"""


#: For each name of a generated region, the function that gives its lines.
_REGIONS: dict[str, Callable[[], Iterable[str]]] = {
    "whole-patterns": lambda: map(_data, _expressions()),
    "open-patterns": lambda: map(_data, _expressions(OPEN)),
    "data-types": lambda: (f'<dataRef name="token" restriction="{each}"/>' for each in _expressions(OPEN)),
    "feet": _grammar_of_feet,
    "flags": _rules_of_flags,
    "metres": _rules_of_lines,
    "syllables": _rules_of_syllables,
    "forms": _rules_of_feet,
}


def current(schema: str) -> str:
    """Return the text of a *schema* with its generated regions written anew from the metres and the flags."""

    def region(match: re.Match[str]) -> str:
        margin, opening, name, closing = match.groups()
        return margin + opening + "".join(f"{margin}{line}\n" for line in _REGIONS[name]()) + closing

    return _REGION.sub(region, schema)


if __name__ == "__main__":
    for path in schema_path().glob("tei-scansion.*"):
        path.write_bytes(current(path.read_text("utf-8")).encode())
