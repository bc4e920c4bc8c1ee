"""The record of how the scanner came to its result."""

from dataclasses import dataclass

from tei_scansion.greek.digamma import had_digamma
from tei_scansion.greek.styles import STRICT
from tei_scansion.greek.words import WORD
from tei_scansion.metre.division import Division
from tei_scansion.metre.metres import Metre
from tei_scansion.metre.search import Reading
from tei_scansion.verse import layout


@dataclass(slots=True)
class Trace:
    """What the search for one verse started from, and what it found."""

    verse: str  #: the text in Greek letters; an offset in it is the same offset in the text
    starts: list[int]  #: the offset of each token
    division: Division  #: the likeliest division into syllables, with which the search started
    automaton: str  #: the name of the automaton that was used
    states: tuple[str, ...]  #: the states that it went through
    readings: list[Reading]  #: all that were found, the cheapest first
    metre: Metre  #: the metre in which the verse was tried
    style: str
    reach: tuple[int, int]  #: for a verse that failed, the syllables that fit from its start and up to its end

    def spelling(self, token: int) -> str:
        """Return the word of a token as it is printed."""
        match = WORD.match(self.verse, self.starts[token] + self.division.tokens[token].shift)
        return legible(match[0]) if match else ""

    def rules(self, reading: Reading) -> list[tuple[str, ...]]:
        return layout.rules(reading.division, self.verse, self.starts, reading.pattern.quantities)

    def strain(self, reading: Reading) -> str:
        """Describe the costliest choice in a reading, such as a licence and the word in which it is taken."""
        division = reading.division
        rules = self.rules(reading)
        places = layout.places(division)
        choices = [(cost, places[n][0], rules[n][0]) for n, cost in enumerate(reading.costs)]
        choices += [(t.cost, t.token, "synizesis" if t.merges else "diaeresis") for t in division.redivisions]
        cost, token, rule = max(choices)
        if 3 * cost < reading.cost - sum(choice[0] for choice in choices):
            if not reading.has_caesura:
                return "no caesura in the third foot"
            return "a pattern that this poet avoids" if self.style == STRICT else "an unusual run of feet"
        if rule == "digamma" and token + 1 < len(division.tokens) and had_digamma(division.tokens[token + 1].word):
            token += 1
        return f"{rule} in {self.spelling(token)}"


def legible(text: str) -> str:
    """Return *text* on one line, without the joiners that stand for indentation inside a word."""
    return " ".join(text.replace("\N{WORD JOINER}", "").split())
