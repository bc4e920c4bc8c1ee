"""A model is the data on which the scanner runs, and its JSON file. Every cost is a whole number of tenths of a nat."""

import json
from collections import defaultdict
from dataclasses import asdict, astuple, dataclass, field, replace
from dataclasses import fields as dataclass_fields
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
from tei_scansion.lexicon.dictionary import Dictionary, shipped_dictionary
from tei_scansion.lexicon.weights import Weights
from tei_scansion.metre.metres import METRES, Metre
from tei_scansion.metre.patterns import Pattern

DATA = Path(__file__).parent / "data"
BUILT_IN = ("default", "paper")
_FORMAT, _VERSION = "tei-scansion-model", 3

#: A table as it is stored: for each weight, the cues that have it, parted by tabs. It is unpacked when first needed.
Table = dict[str, str]
#: One key that is no string makes CPython keep the hashes inside a dict, so that a missing cue is missed sooner.
_NO_WEIGHTS = cast(dict[str, int], {None: 0})


@dataclass(frozen=True)
class Limits:
    """The costs at which the status of a verse changes. ``training.tuning`` says how they were chosen."""

    ceiling: int  #: A verse fails if its best reading costs more than this.
    rare: int  #: A verse is doubtful if its best reading costs more than this.
    #: A verse is doubtful if another pattern costs less than this much more than the best. If it is ``None``, rivals
    #: are not sought, and the first stage that finds a reading ends the search.
    margin: int | None
    excused: int = 0  #: A verse without its caesura may cost this much more than *rare*.
    doric: int = 0  #: A verse is read as Doric only if it then costs less than this.
    stretch: int = NEVER  #: A verse is doubtful if an ε or ο inside a word counts as long at a higher cost than this.
    #: A rival does not count if it needs one quantity or licence that costs more than this, and the best does not.
    far_fetched: int = NEVER
    doubts_anapaests: bool = False  #: Whether tragedy is held to its rule: after the first foot, only in a name.


@dataclass(frozen=True, eq=False)
class Model:
    """All but *dictionary* is stored in the model's file, under these names."""

    name: str
    credit: str
    limits: Limits
    licences: dict[str, int]  #: The cost of each licence before any evidence. One that is not listed is not allowed.
    spondees: dict[str, list[int]]  #: For each metre, the cost of each variation. In dactyls these are the spondees.
    breaks: dict[str, list[int]]  #: For each metre, the cost of having only a lesser caesura, and of having none.
    biceps: dict[str, int]  #: How much more each licence that makes a long costs in the biceps than in the princeps.
    evidence: dict[str, Table]  #: For each kind of choice, the weights of its cues.
    variants: dict[str, dict[str, int]] = field(default_factory=dict)  #: For a style, the cost of each hexameter.
    agreed: int = 0  #: The log-odds of what the sources of the dictionary agree on. With 0 the cues decide that too.
    #: The letters of the words in which the model's own verses contradict the dictionary. The cues decide them.
    overruled: list[str] = field(default_factory=list)
    dictionary: Dictionary = field(default_factory=shipped_dictionary, repr=False)

    def weights(self, style: str) -> Weights:
        """Return the part of the model that gives costs to the syllables of words in one style."""
        own = STYLES[style]
        licences = {name: cost for name, cost in {**self.licences, **own.licences}.items() if cost is not None}
        tables: Memo[str, dict[str, int]] = Memo(lambda table: self._sums[tables_of(style, table)])
        # The costs in the biceps were counted in epic, so they hold only for a style with the licences of epic.
        biceps = {} if own.licences else self.biceps
        return Weights(
            licences, biceps, tables, self.dictionary, self.agreed, frozenset(self.overruled), own.dialect_cap
        )

    @cached_property
    def _sums(self) -> Memo[tuple[str, ...], dict[str, int]]:
        """For the names of some tables, the sum of their weights. A style that adds nothing shares its parent's."""

        def added(names: tuple[str, ...]) -> dict[str, int]:
            if not names:
                return _NO_WEIGHTS
            inherited, own = self._sums[names[:-1]], unpacked(self.evidence.get(names[-1], {}))
            own.update({cue: inherited[cue] + own[cue] for cue in own.keys() & inherited.keys()})
            return inherited | own if own else inherited

        return Memo(added)

    def knows(self, style: str) -> bool:
        """Whether the model has learned from verses in this style."""
        return table_of(style, "context") in self.evidence

    def variation_costs(self, metre: Metre, style: str = EPIC) -> list[int]:
        """Return the cost of each variation of a metre: the style's, or else the model's, or else the metre's own."""
        own = [metre.feet[foot][place][filling] for foot, place, filling in metre.variations]
        return self.spondees.get(table_of(style, metre.name)) or self.spondees.get(metre.name, own)

    def surprise(self, style: str, pattern: Pattern) -> int:
        """Return how unlikely a pattern is in a style, as the negative logarithm of its probability."""
        if pattern.met in self.variants.get(style, ()):
            return self.variants[style][pattern.met]
        odds = zip(self.variation_costs(pattern.metre, style), pattern.variations, strict=True)
        return round(sum(cost * is_there + 10 * log1p(exp(-cost / 10)) for cost, is_there in odds))

    def to_bytes(self) -> bytes:
        stored = {each.name: getattr(self, each.name) for each in dataclass_fields(self) if each.name != "dictionary"}
        fields = {"format": _FORMAT, "version": _VERSION, **stored, "limits": asdict(self.limits)}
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
    """Return eight hex digits that tell one trained model from another."""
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
    if (version := fields.pop("version")) not in (1, 2, _VERSION):
        raise ValueError(f"its format is version {version}; this release reads versions up to {_VERSION}")
    if version == 1:  # That version lists each cue with its weight.
        fields["evidence"] = {name: packed(weights) for name, weights in fields["evidence"].items()}
    model = Model(**{**fields, "limits": Limits(**fields["limits"]), "dictionary": shipped_dictionary()})
    _check(model)
    is_default = path == (DATA / "default.json").resolve()
    return replace(model, name=model.name.replace("trained", "default")) if is_default else model


def _check(model: Model) -> None:
    """Raise ``ValueError`` if a model that was read from a file has values of the wrong type or number."""
    limits = astuple(replace(model.limits, margin=model.limits.margin or 0))
    tables = (model.licences, model.biceps, *model.variants.values())
    costs = [[*limits, model.agreed], *model.spondees.values(), *model.breaks.values(), *(t.values() for t in tables)]
    rows = [row for table in model.evidence.values() for row in table.items()]
    if any(set(map(type, group)) - {int, bool} for group in costs) or not all(
        w.lstrip("-").isdecimal() for w, _ in rows
    ):
        raise ValueError("a cost is not a whole number")
    for name, variations in model.spondees.items():
        if len(variations) != len(METRES[name.split()[-1]].variations):
            raise ValueError(f"the {name} has the wrong number of feet")
    if any(len(pair) != 2 for pair in model.breaks.values()):
        raise ValueError("a metre must have two costs for its caesura")
    if not all(
        isinstance(text, str) for text in (model.name, model.credit, *model.overruled, *(cues for _, cues in rows))
    ):
        raise ValueError("its name, credit or cues are not text")
