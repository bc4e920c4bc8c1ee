"""A model: the data that the one pipeline runs on. Every cost is a whole number of tenths of a nat."""

import json
from collections import defaultdict
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property, lru_cache
from math import exp, log1p
from os import PathLike
from pathlib import Path
from typing import Any, cast
from zlib import crc32

from tei_scansion.base.errors import InputError
from tei_scansion.base.memo import Memo
from tei_scansion.greek.styles import EPIC, STYLES, table_of, tables_of
from tei_scansion.lexicon.costs import NEVER
from tei_scansion.lexicon.prices import Knowledge
from tei_scansion.metre.metres import METRES, Metre
from tei_scansion.metre.patterns import Pattern

DATA = Path(__file__).parent / "data"
BUILT_IN = ("default", "paper")
_FORMAT, _VERSION = "tei-scansion-model", 2

#: For each weight, the cues that have it, parted by tabs. Packed so, a table costs nothing until it is needed.
Table = dict[str, str]
#: One key that is no string makes CPython keep the hashes in the table, so that a missing cue is missed sooner.
_NO_WEIGHTS = cast(dict[str, int], {None: 0})


@dataclass(frozen=True)
class Limits:
    ceiling: int  #: a verse whose best reading costs more fails
    rare: int  #: above this cost it is doubtful
    #: A rival nearer than this makes it doubtful. ``None``: the first stage that finds a reading has the say.
    margin: int | None
    excused: int = 0  #: so much more may a verse cost that lacks its caesura
    doric: int = 0  #: a verse is read as Doric only if it then costs less than this
    stretch: int = NEVER  #: above this cost, ε or ο that counts as long inside a word makes the verse doubtful


@dataclass(frozen=True, eq=False)
class Model:
    name: str
    credit: str
    limits: Limits
    licences: dict[str, int]  #: a licence that is not listed is not allowed
    spondees: dict[str, list[int]]  #: for each metre, the cost of each of its variations: in dactyls, the spondees
    breaks: dict[str, list[int]]  #: for each metre, the cost of a lesser caesura only, and of none
    biceps: dict[str, int]  #: what a licence costs extra outside the princeps
    evidence: dict[str, Table]  #: for each kind of choice, the weights of its cues
    variants: dict[str, dict[str, int]] = field(default_factory=dict)  #: for a style, how unlikely each hexameter is

    def knowledge(self, style: str) -> Knowledge:
        licences = {
            name: cost for name, cost in {**self.licences, **STYLES[style].licences}.items() if cost is not None
        }

        def weights(table: str) -> dict[str, int]:
            return self._weights[tables_of(style, table)]

        return Knowledge(licences, {} if STYLES[style].licences else self.biceps, weights, STYLES[style].freedom)

    @cached_property
    def _weights(self) -> Memo[tuple[str, ...], dict[str, int]]:
        """The sum of some tables. Styles that add nothing to one share it."""

        def added(names: tuple[str, ...]) -> dict[str, int]:
            own = unpacked(self.evidence.get(names[-1], {}))
            inherited = self._weights[names[:-1]] if names[:-1] else _NO_WEIGHTS
            own.update({cue: inherited[cue] + own[cue] for cue in own.keys() & inherited.keys()})
            return inherited | own if own else inherited

        return Memo(added)

    def knows(self, style: str) -> bool:
        return table_of(style, "context") in self.evidence

    def variation_costs(self, metre: Metre, style: str = EPIC) -> list[int]:
        own = [metre.feet[foot][place][filling] for foot, place, filling in metre.variations]
        return self.spondees.get(table_of(style, metre.name)) or self.spondees.get(metre.name, own)

    def surprise(self, style: str, pattern: Pattern) -> int:
        """How unlikely a pattern is in a style."""
        if pattern.met in self.variants.get(style, ()):
            return self.variants[style][pattern.met]
        odds = zip(self.variation_costs(pattern.metre, style), pattern.variations, strict=True)
        return round(sum(cost * is_there + 10 * log1p(exp(-cost / 10)) for cost, is_there in odds))

    def to_bytes(self) -> bytes:
        fields = {"format": _FORMAT, "version": _VERSION, **asdict(self)}
        return json.dumps(fields, ensure_ascii=False, indent=0, separators=(",", ":")).encode() + b"\n"


def packed(weights: dict[str, int]) -> Table:
    cues = defaultdict(list)
    for cue, weight in weights.items():
        cues[weight].append(cue)
    return {str(weight): "\t".join(cues[weight]) for weight in sorted(cues)}


def unpacked(table: Table) -> dict[str, int]:
    weights: dict[str, int] = {}
    for weight, cues in table.items():
        weights.update(dict.fromkeys(cues.split("\t"), int(weight)))
    return weights


def checksum(evidence: object) -> str:
    """Eight hex digits that tell one trained model from another."""
    return f"{crc32(json.dumps(evidence, sort_keys=True).encode()):08x}"


def load_model(model: str | PathLike[str] = "default") -> Model:
    """Load ``default``, ``paper`` or a file that ``train`` wrote."""
    path = DATA / f"{model}.json" if model in BUILT_IN else Path(model)
    try:
        return _load(path.resolve(), path.stat().st_mtime_ns)
    except OSError as error:
        raise InputError(f"{model}: cannot read the model ({error.strerror}); use default, paper or a path") from None
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError) as error:
        raise InputError(f"{model}: not a usable model file ({error})") from None


@lru_cache(maxsize=4)
def _load(path: Path, _modified: int) -> Model:
    fields: dict[str, Any] = json.loads(path.read_bytes())
    if fields.pop("format", None) != _FORMAT:
        raise ValueError("it was not written by train")
    if (version := fields.pop("version")) not in (1, _VERSION):
        raise ValueError(f"its format is version {version}; this release reads versions up to {_VERSION}")
    if version == 1:  # which lists each cue with its weight
        fields["evidence"] = {name: packed(weights) for name, weights in fields["evidence"].items()}
    model = Model(**{**fields, "limits": Limits(**fields["limits"])})
    _check(model)
    is_default = path == (DATA / "default.json").resolve()
    return replace(model, name=model.name.replace("trained", "default")) if is_default else model


def _check(model: Model) -> None:
    limits = model.limits
    costs = [
        (limits.ceiling, limits.rare, limits.margin or 0, limits.excused, limits.stretch, limits.doric),
        *model.spondees.values(),
    ]
    costs += [
        *model.breaks.values(),
        *(list(t.values()) for t in (model.licences, model.biceps, *model.variants.values())),
    ]
    rows = [row for table in model.evidence.values() for row in table.items()]
    if any(set(map(type, group)) - {int} for group in costs) or not all(w.lstrip("-").isdecimal() for w, _ in rows):
        raise ValueError("a cost is not a whole number")
    for name, variations in model.spondees.items():
        if len(variations) != len(METRES[name.split()[-1]].variations):
            raise ValueError(f"the {name} has the wrong number of feet")
    if any(len(pair) != 2 for pair in model.breaks.values()):
        raise ValueError("a metre must have two costs for its caesura")
    if not all(isinstance(text, str) for text in (model.name, model.credit, *(cues for _, cues in rows))):
        raise ValueError("its name, credit or cues are not text")
