"""A model: the data that the one pipeline runs on. Every cost is a whole number of tenths of a nat."""

import json
from dataclasses import asdict, dataclass, replace
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any
from zlib import crc32

from tei_scansion.base.errors import InputError
from tei_scansion.greek.rules import HABITS
from tei_scansion.lexicon.prices import Knowledge
from tei_scansion.metre.metres import METRES, Metre

DATA = Path(__file__).parent / "data"
BUILT_IN = ("default", "paper")
_FORMAT, _VERSION = "tei-scansion-model", 1


@dataclass(frozen=True)
class Limits:
    ceiling: int  #: a verse whose best reading costs more fails
    rare: int  #: above this cost it is doubtful
    #: A rival nearer than this makes it doubtful. ``None``: the first stage that finds a reading has the say.
    margin: int | None


@dataclass(frozen=True, eq=False)
class Model:
    name: str
    credit: str
    limits: Limits
    licences: dict[str, int]
    spondees: dict[str, list[int]]  #: for each metre, the cost of a spondee in each foot that may be one
    breaks: dict[str, list[int]]  #: for each metre, the cost of a lesser caesura only, and of none
    biceps: dict[str, int]
    evidence: dict[str, dict[str, int]]

    def knowledge(self, habit: str) -> Knowledge:
        licences = {name: cost for name, cost in (self.licences | HABITS[habit]).items() if cost is not None}
        if habit == "attic":
            return Knowledge(licences, {}, {"length": self.evidence.get("length", {})})
        return Knowledge(licences, self.biceps, self.evidence)

    def variation_costs(self, metre: Metre) -> list[int]:
        own = [metre.feet[foot][place][filling] for foot, place, filling in metre.variations]
        return self.spondees.get(metre.name, own)

    def to_bytes(self) -> bytes:
        fields = {"format": _FORMAT, "version": _VERSION, **asdict(self)}
        return json.dumps(fields, ensure_ascii=False, indent=0, separators=(",", ":")).encode() + b"\n"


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
    if (version := fields.pop("version")) != _VERSION:
        raise ValueError(f"its format is version {version}; this release reads version {_VERSION}")
    model = Model(**{**fields, "limits": Limits(**fields["limits"])})
    limits = model.limits
    costs = [
        (limits.ceiling, limits.rare, limits.margin or 0),
        model.licences.values(),
        model.biceps.values(),
    ]
    costs += [table.values() for table in model.evidence.values()]
    for name in model.spondees.keys() | model.breaks.keys():
        metre = METRES[name]
        lesser, none = model.breaks[name]
        costs += [model.spondees[name], (lesser, none)]
        if len(model.spondees[name]) != len(metre.variations):
            raise ValueError(f"the {name} has the wrong number of feet")
    if any(set(map(type, group)) - {int} for group in costs):
        raise ValueError("a cost is not a whole number")
    if not (isinstance(model.name, str) and isinstance(model.credit, str)):
        raise ValueError("its name or credit is not text")
    is_default = path == (DATA / "default.json").resolve()
    return replace(model, name=model.name.replace("trained", "default")) if is_default else model
