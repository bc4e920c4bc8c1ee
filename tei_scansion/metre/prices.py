"""What a model charges for each choice, given the rule behind it and the cues of the word."""

from itertools import repeat

from tei_scansion.cache import Cache
from tei_scansion.greek.quantity import Context
from tei_scansion.greek.rules import LICENCE_COSTS
from tei_scansion.greek.syllables import Junction
from tei_scansion.metre.cues import Cues, of_context
from tei_scansion.metre.model import Model
from tei_scansion.metre.transducer import OPEN
from tei_scansion.notation import LONG, SHORT

NEVER = 10_000

#: A syllable's symbol for the transducer, and its cost as princeps, as long biceps and as a short.
Price = tuple[str, tuple[int, int, int]]
SURELY_LONG: Price = (LONG, (0, 0, NEVER))
SURELY_SHORT: Price = (SHORT, (NEVER, NEVER, 0))
ANCEPS_PRICE: Price = (OPEN, (0, 0, 0))

_ZEROS = repeat(0)


class Prices:
    """A *lean* is the log-odds, in tenths, for long over short or for one syllable over two."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.headless = self.cost("headless")
        self.prior = Cache(self._prior)
        self.syllable = Cache(self._syllable)

    def cost(self, rule: str | None) -> int:
        if rule is None:
            return NEVER
        return self.model.licences.get(rule, NEVER) if rule in LICENCE_COSTS else 0

    def weigh(self, cues: Cues) -> int:
        table = self.model.evidence.get(cues[0])
        return sum(map(table.get, cues[1], _ZEROS)) if table else 0

    def junction_prior(self, junction: Junction) -> int | None:
        """The lean before any word evidence; ``None`` if the model leaves no choice."""
        cost = self.cost(junction.licence)
        if junction.printed or cost == NEVER:
            return None
        return cost if junction.joined else -cost

    def _prior(self, context: Context) -> int | Price:
        """The lean before the word is heard, or the price itself if the model leaves no choice."""
        long = 0 if context.if_long == context.vowel else self.cost(context.if_long)
        short = self.cost(context.if_short)
        if short == NEVER:
            return SURELY_LONG
        return SURELY_SHORT if long == NEVER else short - long + self.weigh(of_context(context))

    def _syllable(self, key: tuple[Context, int]) -> Price:
        context, lean = key
        extra = self.model.biceps.get(biceps_key(context), 0)
        if context.if_long in ("long-dichronon", "stop-liquid-long"):  # these vary with dialect and poet
            lean = tempered(lean, knee=60, slope=2)
        lean = tempered(lean)
        return OPEN, (max(0, -lean), max(0, extra - lean), max(0, lean))


def tempered(lean: int, knee: int = 80, slope: int = 4) -> int:
    """Cues that agree add up to more certainty than any poet deserves, so large leans count for less."""
    if lean < 0:
        return -tempered(-lean, knee, slope)
    return lean if lean <= knee else knee + (lean - knee) // slope


def biceps_key(context: Context) -> str:
    return f"{context.if_long} {context.sequel}"
