"""Sparse logistic regression: one weight for each cue."""

from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tei_scansion.training.examples import Example

# These were set by hand.
_ROUNDS = 300
_STEP = 0.5
_MOMENTUM = 0.9
_L1 = 0.1  #: This penalty keeps the model small.
_L2 = 0.2  #: This penalty keeps one verse from making a word certain.


def learn(examples: Mapping[Example, float]) -> dict[str, dict[str, int]]:
    """Return, by table and cue, the weights in tenths of a nat that best predict the choices. No step is random.

    *examples* says how much each example counts.
    """
    # The examples are the rows of a sparse matrix and the cues are its columns. Only the cells that hold 1 are listed.
    columns: dict[tuple[str, str], int] = {}
    cells = [
        [columns.setdefault((table, key), len(columns)) for table, keys in example.cues for key in keys]
        for example in examples
    ]
    column = np.fromiter(chain.from_iterable(cells), dtype=np.intp)
    row = np.repeat(np.arange(len(cells)), [len(each) for each in cells])
    sum_by_row, sum_by_column = _summer(row, column), _summer(column, row)
    prior = np.array([example.prior / 10 for example in examples])
    chosen = np.array([float(example.chosen) for example in examples])
    mass = np.array(list(examples.values()))

    # AdaGrad with momentum and a proximal step, over all examples at once.
    weights, speed = np.zeros(len(columns)), np.zeros(len(columns))
    squares = np.full(len(columns), 1e-2)
    for _ in range(_ROUNDS):
        ahead = weights + _MOMENTUM * speed
        log_odds = np.clip(prior + sum_by_row(ahead), -30, 30)
        gradient = sum_by_column(mass * (1 / (1 + np.exp(-log_odds)) - chosen))
        squares += gradient**2
        rate = _STEP / np.sqrt(squares)
        moved = ahead - rate * gradient
        moved = np.sign(moved) * np.maximum(np.abs(moved) - rate * _L1, 0) / (1 + rate * _L2)
        speed, weights = moved - weights, moved

    tables: dict[str, dict[str, int]] = {}
    for (table, key), tenths in sorted(zip(columns, np.rint(10 * weights).astype(int).tolist(), strict=True)):
        if tenths:
            tables.setdefault(table, {})[key] = tenths
    return tables


def _summer(target: NDArray[Any], source: NDArray[Any]) -> Callable[[NDArray[Any]], NDArray[Any]]:
    """Return a function that sums, for each target, the values at its sources. Every target has at least one."""
    order = np.argsort(target, kind="stable")
    sources, starts = source[order], np.flatnonzero(np.diff(target[order], prepend=-1))
    buffer = np.empty(len(sources), dtype=np.float32)  # Making it anew in each round would take longer than the sums.
    return lambda values: np.add.reduceat(values.astype(np.float32).take(sources, out=buffer, mode="clip"), starts)
