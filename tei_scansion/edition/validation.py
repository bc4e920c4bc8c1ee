"""Validate an edition, and refuse a result that is less valid than the input, under our schemas and under its own."""

from collections import Counter
from collections.abc import Sequence
from itertools import starmap
from typing import NamedTuple

from tei_scansion.base.errors import InvalidResultError
from tei_scansion.edition.options import Options
from tei_scansion.proofreading.boundaries import parts_words
from tei_scansion.tei.document import Document, Edit
from tei_scansion.tei.validation.relaxng.validator import Violation
from tei_scansion.tei.validation.schema import Schema, SchemaOption, known_to_lack, schema_of
from tei_scansion.tei.validation.validate import Problem, check_markup
from tei_scansion.tei.writing import markup_damage, ownership

_OTHER_SCHEMA = "name a schema that has TEI's verse module, such as tei_all, or write a copy with --schema none"
#: What the editor can do about each element or attribute of ours that a schema may forbid.
_WORKAROUNDS = {
    "caesura": "use --caesura milestone",
    "milestone": "leave out --caesura",
    "seg": "use --no-feet, which writes attributes only",
    "@met": _OTHER_SCHEMA,
    "@real": _OTHER_SCHEMA,
}
_GENERAL_WORKAROUND = "allow it in the schema, or write a copy with --schema none"


class Validation(NamedTuple):
    """What validation found in a file."""

    problems: list[Problem]
    missing_schema: str | None  #: the address of its TEI schema, if that is not on this machine
    has_no_schema: bool  #: whether it names no schema and is not in the namespace of ``tei_all``, as in P4


def validate(data: bytes, schema: SchemaOption = None, *, name: str = "<bytes>") -> list[Problem]:
    """Return the errors of a file in its scansion markup, and under its TEI schema if that is on this machine.

    *schema* names another TEI schema. With ``"none"`` only the scansion markup is checked, which is quicker.
    """
    return validation_of(data, schema, name).problems


def validation_of(data: bytes, option: SchemaOption, name: str) -> Validation:
    """Do what :func:`validate` does, and also say why no TEI schema was run, if none was."""
    document = Document.from_bytes(data, name)
    problems = check_markup(document, document.source)
    ours = ownership.our_elements(document) if markup_damage.may_be_indented(document) else {}
    problems += starmap(Problem, markup_damage.find(document, ours, parts_words).problems(document))
    if schema := schema_of(document, option):
        problems += (Problem(each.line, each.message) for each in schema.violations(document, document.source))
    return Validation(sorted(problems), missing_schema(document, option), has_no_schema=not (schema or option))


def check_result(
    document: Document, result: str, declarations: list[Edit], options: Options, *, was_annotated: bool
) -> list[str]:
    """Raise ``InvalidResultError`` if *result* has an error that the input lacks. Return notices of the others.

    *document* is the input without the markup that is written anew, and *declarations* are the edits to its header.
    """
    notices = []
    if after := check_markup(document, result):
        # Lines that kept their markup point into the header, so the input is compared with its new declarations.
        before = check_markup(document, document.edited(declarations))
        if new := _new_problems(before, after):
            raise InvalidResultError(
                f"{document.name}: nothing written: line {new[0].line} of the result "
                f"would not be valid under the scansion schema: {new[0].message}"
            )
        notices += _old_errors(document.name, before, "the scansion schema")
    return notices + check_under_tei_schema(document, result, options, was_annotated=was_annotated)


def check_under_tei_schema(document: Document, result: str, options: Options, *, was_annotated: bool) -> list[str]:
    """Do the part of :func:`check_result` that concerns the edition's TEI schema."""
    if (schema := schema_of(document, options.schema)) is None:
        return []
    if options.schema and document.is_p4:
        return [f"{document.name}: a P4 file is not checked against {schema.name}"]
    if schema.grammar is None:
        return _warnings_by_address(document.name, schema.name, options)
    if not (after := schema.violations(document, result)):
        return []
    before = schema.violations(document, document.source)
    refuse_new_violations(document.name, schema, before, after)
    # An input that was annotated has our declarations, and so its lines have the numbers of the result's.
    return _old_errors(document.name, after if was_annotated else before, schema.name)


def missing_schema(document: Document, option: SchemaOption) -> str | None:
    """Return the address of the TEI schema of *document* if it cannot be run because it is not on this machine."""
    schema = schema_of(document, option)
    return schema.name if schema and schema.grammar is None else None


def refuse_new_violations(name: str, schema: Schema, before: list[Violation], after: list[Violation]) -> None:
    """Raise ``InvalidResultError`` if the file *name* has more errors of some kind *after* than it had *before*.

    Errors are counted by their kind and name, not by their place, since our markup moves lines and changes parents.
    """
    allowance = Counter((each.kind, each.name) for each in before)
    with_stray_text = {each.parent for each in before if each.kind == "text"}
    for each in after:
        # Text that was not allowed becomes several errors once our markup has cut it up.
        if each.parent in with_stray_text and (each.kind == "text" or each.name in ("seg", "milestone")):
            continue
        allowance[each.kind, each.name] -= 1
        if allowance[each.kind, each.name] < 0:
            raise InvalidResultError(
                f"{name}: nothing written: line {each.line} of the result would not be valid under {schema.name}: "
                f"{each.message}; {_WORKAROUNDS.get(each.name, _GENERAL_WORKAROUND)}"
            )


def _new_problems(before: list[Problem], after: list[Problem]) -> list[Problem]:
    """Return the problems of *after* for which *before* has neither one on the same line nor the same message."""
    lines, allowance = {problem.line for problem in before}, Counter(problem.message for problem in before)
    found = []
    for problem in after:
        allowance[problem.message] -= 1
        if problem.line not in lines and allowance[problem.message] < 0:
            found.append(problem)
    return found


def _old_errors(name: str, errors: Sequence[Problem] | Sequence[Violation], schema: str) -> list[str]:
    """Return one notice for all the *errors* that the input already had, if it had any."""
    if not errors:
        return []
    more = f" (the first of {len(errors)} errors under {schema}; validate lists them)" if errors[1:] else ""
    return [f"{name}:{errors[0].line}: already invalid in the input: {errors[0].message}{more}"]


def _warnings_by_address(name: str, address: str, options: Options) -> list[str]:
    """Warn of markup that the published schema at *address* is known to forbid, although it cannot be run."""
    written = {"@met", "caesura"} if options.feet and options.caesura == "element" else {"@met"}
    return [
        f"{name}: warning: the result is not valid under {address}, which has no {each}; {_WORKAROUNDS[each]}"
        for each in sorted(written.intersection(known_to_lack(address) or ()))
    ]
