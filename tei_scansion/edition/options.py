"""Define the options of a run, which the library and the command line share."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from typing import Literal, get_args

from tei_scansion.base.errors import InputError
from tei_scansion.metre.metres import METRE_CHOICES
from tei_scansion.metre.notation import Notation

CHOICES: dict[str, tuple[str, ...]] = {
    "metre": METRE_CHOICES,
    "reading": ("edited", "diplomatic"),
    "lines": ("l", "lb", "flow"),
    "notation": get_args(Notation),
    "caesura": ("element", "milestone"),
}


@dataclass(frozen=True, kw_only=True)
class Options:
    """Each field is the command-line option of the same name."""

    metre: str = "auto"
    model: str | PathLike[str] = "default"
    reading: Literal["edited", "diplomatic"] = "edited"
    witness: str | None = None
    lines: Literal["l", "lb", "flow"] = "l"
    select: str | None = None
    #: Patterns by reference or ``xml:id``, perhaps after a file name and a colon. ``None``: leave it without one.
    overrides: Mapping[str, str | None] = field(default_factory=dict)
    notation: Notation = "epidoc"
    syllables: bool = False
    caesura: Literal["element", "milestone"] | None = None
    schema: str | PathLike[str] | None = None
    feet: bool = True  #: without them there are no syllables and no caesura either
    cache: bool = False  #: keep results between runs, in the user's cache folder; the commands do unless told not to

    @property
    def line_element(self) -> str:
        """The name of the element that carries the flags of a verse."""
        return "milestone" if self.lines == "flow" else self.lines

    def __post_init__(self) -> None:
        for name, allowed in CHOICES.items():
            value = getattr(self, name)
            if value not in allowed and not (name == "caesura" and value is None):
                raise InputError(f"{name} must be one of {', '.join(allowed)}, not {value!r}")


DEFAULTS = Options()
