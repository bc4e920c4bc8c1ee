"""Error handling: other ways to count the syllables of a verse."""

from collections.abc import Callable, Iterator

from tei_scansion.metre.division import ACROSS, Division, Turn

MOST_TURNS = 3


def possible_turns(division: Division, limit: int) -> list[Turn]:
    """Each junction that can be read the other way for less than *limit*, cheapest first."""
    turns = []
    tokens = division.tokens
    for index, token in enumerate(tokens):
        entry = token.entry
        if token.form.floor < limit:
            for cost, junction in entry.choices:
                if cost < limit:
                    turns.append(Turn(cost, index, junction.at, junction.at not in entry.joined))
        if index + 1 < len(tokens) and index not in division.merged:
            cost = token.form.endings[tokens[index + 1].onset].merger
            if cost < limit:
                turns.append(Turn(cost, index, ACROSS, True))
    turns.sort()
    return turns


def combinations(
    turns: list[Turn], limit: Callable[[], int], chosen: tuple[Turn, ...] = (), spent: int = 0
) -> Iterator[tuple[tuple[Turn, ...], int]]:
    """The sets of *turns*, with their cost, that stay under a limit which falls as readings are found."""
    for index, turn in enumerate(turns):
        cost = spent + turn.cost
        if cost >= limit():
            return
        yield (*chosen, turn), cost
        if len(chosen) + 1 < MOST_TURNS:
            yield from combinations(turns[index + 1 :], limit, (*chosen, turn), cost)
