"""Error handling: other ways to count the syllables of a verse."""

from collections.abc import Callable, Iterator

from tei_scansion.metre.division import ACROSS, Division, Redivision

MOST_REDIVISIONS = 3


def possible_redivisions(division: Division, limit: int) -> list[Redivision]:
    """Each junction that can be read the other way for less than *limit*, cheapest first."""
    redivisions = []
    tokens = division.tokens
    for index, token in enumerate(tokens):
        entry = token.entry
        if token.form.lower_bound < limit:
            for cost, junction in entry.choices:
                if cost < limit:
                    redivisions.append(Redivision(cost, index, junction.at, junction.at not in entry.joined))
        if index + 1 < len(tokens) and index not in division.merged:
            cost = token.form.endings[tokens[index + 1].onset].merger
            if cost < limit:
                redivisions.append(Redivision(cost, index, ACROSS, True))
    redivisions.sort()
    return redivisions


def combinations(
    redivisions: list[Redivision], limit: Callable[[], int], chosen: tuple[Redivision, ...] = (), spent: int = 0
) -> Iterator[tuple[tuple[Redivision, ...], int]]:
    """The sets of *turns*, with their cost, that stay under a limit which falls as readings are found."""
    for index, redivision in enumerate(redivisions):
        cost = spent + redivision.cost
        if cost >= limit():
            return
        yield (*chosen, redivision), cost
        if len(chosen) + 1 < MOST_REDIVISIONS:
            yield from combinations(redivisions[index + 1 :], limit, (*chosen, redivision), cost)
