"""How much of each measure a territory should, must and may hold."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from .checks import per_measure
from .team import Territory

ROUNDING = 1e-12


def exceeds(amount: np.ndarray | float, limit: np.ndarray | float) -> np.ndarray:
    """By more than the order of a sum can explain."""
    return np.greater(np.multiply(amount, 1 - ROUNDING), limit)


def loads_of(labels: np.ndarray, measures: np.ndarray, k: int) -> np.ndarray:
    """(k, m). Areas labelled -1 count nowhere."""
    return np.column_stack([np.bincount(labels + 1, column, k + 1)[1:] for column in measures.T])


class Bounds:
    """Every array is (k, m)."""

    def __init__(
        self, measures: np.ndarray, team: Sequence[Territory], epsilon: np.ndarray, both: bool
    ) -> None:
        self.epsilon, self.both = epsilon, both
        self.whole = (measures == np.floor(measures)).all(axis=0)
        self.total = np.array([math.fsum(column.tolist()) for column in measures.T])
        # Exact fractions, or shares such as 0.1 would round a whole target up by one.
        shares = [Fraction(str(float(each.share))) for each in team]
        units = [Fraction(total) / sum(shares) for total in self.total]
        exact = [[unit * share for unit in units] for share in shares]
        self.target = np.array(exact, dtype=float)
        rounded = [[(math.floor(each), math.ceil(each)) for each in row] for row in exact]
        self.floor, self.ceiling = np.where(
            self.whole, np.moveaxis(np.array(rounded, dtype=float), 2, 0), self.target
        )
        self.min, self.max = (_given(team, side, measures.shape[1]) for side in ("min", "max"))
        self.lower, self.upper = self.at(epsilon)

    def at(self, epsilon: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
        """The lower and upper bounds that an epsilon would give."""
        lower = np.maximum(1 - epsilon, 0) * self.floor * self.both
        upper = (1 + epsilon) * self.ceiling
        return (
            np.where(np.isnan(self.min), lower, self.min),
            np.where(np.isnan(self.max), upper, self.max),
        )


def _given(team: Sequence[Territory], side: str, m: int) -> np.ndarray:
    """NaN where the planner set no bound."""
    rows = [per_measure(f"The {side} of {each.name!r}", getattr(each, side), m) for each in team]
    return np.array(rows, dtype=float)
