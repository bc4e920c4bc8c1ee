"""Error handling: the other ways to count the syllables of a verse, by diaeresis and synizesis."""

from collections.abc import Callable, Iterator

from tei_scansion.metre.division import ACROSS, Division, Redivision

MOST_REDIVISIONS = 3  #: No more are tried in one verse. Set by hand: the number of combinations grows quickly.


def possible_redivisions(division: Division, limit: int) -> list[Redivision]:
    """Return each junction of the likeliest *division* that can be read the other way for less than *limit*.

    The cheapest comes first.
    """
    redivisions = []
    tokens = division.tokens
    for index, token in enumerate(tokens):
        form = token.form
        for cost, at in form.choices:
            if cost < limit:
                redivisions.append(Redivision(cost, index, at, at not in form.joined))
        if index + 1 < len(tokens) and index not in division.merged:
            cost = form.endings[tokens[index + 1].onset].merger
            if cost < limit:
                redivisions.append(Redivision(cost, index, ACROSS, True))
    redivisions.sort()
    return redivisions


def combinations(
    redivisions: list[Redivision], limit: Callable[[], int], chosen: tuple[Redivision, ...] = (), spent: int = 0
) -> Iterator[tuple[tuple[Redivision, ...], int]]:
    """Yield each set of *redivisions*, with its cost, that costs less than ``limit()``.

    The limit is a function because it falls as the caller finds readings. *redivisions* are sorted by cost.
    """
    for index, redivision in enumerate(redivisions):
        cost = spent + redivision.cost
        if cost >= limit():
            return
        yield (*chosen, redivision), cost
        if len(chosen) + 1 < MOST_REDIVISIONS:
            yield from combinations(redivisions[index + 1 :], limit, (*chosen, redivision), cost)
