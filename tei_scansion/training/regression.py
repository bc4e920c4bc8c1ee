"""Sparse logistic regression: one weight for each cue."""

from collections.abc import Mapping

import numpy as np

from tei_scansion.training.examples import Example

_ROUNDS = 300
_STEP = 0.5
_L1 = 0.1  #: keeps the model small
_L2 = 0.2  #: keeps one verse from making a word certain


def learn(examples: Mapping[Example, float]) -> dict[str, dict[str, int]]:
    """The weights, in tenths, that best predict the choices. No step is random."""
    columns: dict[tuple[str, str], int] = {}
    cells = [
        [columns.setdefault((table, key), len(columns)) for table, keys in example.cues for key in keys]
        for example in examples
    ]
    column = np.fromiter((cell for row in cells for cell in row), dtype=np.intp)
    sizes = np.array([len(row) for row in cells])
    starts = np.cumsum(sizes) - sizes
    prior = np.array([example.prior / 10 for example in examples])
    chosen = np.array([float(example.chosen) for example in examples])
    mass = np.array(list(examples.values()))

    # AdaGrad with momentum and a proximal step, over all examples at once.
    weights, speed = np.zeros(len(columns)), np.zeros(len(columns))
    squares = np.full(len(columns), 1e-2)
    for _ in range(_ROUNDS):
        ahead = weights + 0.9 * speed
        log_odds = np.clip(prior + np.add.reduceat(ahead[column], starts), -30, 30)
        error = mass * (1 / (1 + np.exp(-log_odds)) - chosen)
        gradient = np.bincount(column, np.repeat(error, sizes), len(columns))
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
