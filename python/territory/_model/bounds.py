"""How much of each measure a territory should, must and may hold."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from .._base.checks import choice, number
from .._base.wording import rounded_up
from .checks import per_measure
from .territory import Territory

ROUNDING = 1e-12
_ROWS = ("target", "floor", "ceiling", "min", "max")


def exceeds(amount: np.ndarray | float, limit: np.ndarray | float) -> np.ndarray:
    """By more than the order of a sum can explain."""
    return np.greater(np.multiply(amount, 1 - ROUNDING), limit)


def are_whole(measures: np.ndarray) -> np.ndarray:
    return (measures == np.floor(measures)).all(axis=0)


def least_epsilon(works: Callable[[float], object]) -> float | None:
    """As exactly as a message will show it, or None if no epsilon works."""
    low, high = 1e-9, 1e6
    if not works(high):
        return None
    for _ in range(64):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if works(middle) else (middle, high)
        if rounded_up(low) == rounded_up(high):
            break
    return high


@dataclass(frozen=True, eq=False)
class Bounds:
    target: np.ndarray  # (k, m), like the next four
    floor: np.ndarray  # the target, rounded where a measure has whole numbers only
    ceiling: np.ndarray
    min: np.ndarray  # NaN where the planner set none
    max: np.ndarray
    epsilon: np.ndarray  # (m,)
    balance: str

    @classmethod
    def of(
        cls, measures: np.ndarray, members: Sequence[Territory], epsilon: Any, balance: str
    ) -> Bounds:
        m = measures.shape[1]
        each = [number("epsilon", value, most=1e9) for value in per_measure("epsilon", epsilon, m)]
        # Exact fractions, or shares such as 0.1 would round a whole target up by one.
        shares = [Fraction(str(float(member.share))) for member in members]
        units = [Fraction(math.fsum(column.tolist())) / sum(shares) for column in measures.T]
        exact = [[unit * share for unit in units] for share in shares]
        target = np.array(exact, dtype=float)
        rounded = [[(math.floor(part), math.ceil(part)) for part in row] for row in exact]
        floor, ceiling = np.where(
            are_whole(measures), np.moveaxis(np.array(rounded, dtype=float), 2, 0), target
        )
        least, most = (_given(members, side, m) for side in ("min", "max"))
        balance = choice("balance", balance, ("upper", "both"))
        return cls(target, floor, ceiling, least, most, np.array(each), balance)

    @cached_property
    def lower(self) -> np.ndarray:
        return self.at(self.epsilon)[0]

    @cached_property
    def upper(self) -> np.ndarray:
        return np.minimum(self.at(self.epsilon)[1], np.finfo(np.float32).max)

    def at(self, epsilon: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
        """The lower and upper bounds that an epsilon would give."""
        lower = np.maximum(1 - epsilon, 0) * self.floor if self.balance == "both" else 0.0
        upper = (1 + epsilon) * self.ceiling
        return (
            np.where(np.isnan(self.min), lower, self.min),
            np.where(np.isnan(self.max), upper, self.max),
        )

    def select(self, territories: np.ndarray) -> Bounds:
        return replace(self, **{name: getattr(self, name)[territories] for name in _ROWS})

    def with_rows(self, territories: np.ndarray, other: Bounds) -> Bounds:
        rows: dict[str, Any] = {name: getattr(self, name).copy() for name in _ROWS}
        for name, values in rows.items():
            values[territories] = getattr(other, name)
        return replace(self, **rows)

    def with_closed(self, count: int) -> Bounds:
        """With further territories that may hold nothing."""
        more = ((0, count), (0, 0))
        rows: dict[str, Any] = {name: np.pad(getattr(self, name), more) for name in _ROWS}
        rows["target"] = np.pad(self.target, more, mode="mean")
        return replace(self, **rows)


def _given(members: Sequence[Territory], side: str, m: int) -> np.ndarray:
    rows = [per_measure(f"The {side} of {each.name!r}", getattr(each, side), m) for each in members]
    return np.array(rows, dtype=float)
