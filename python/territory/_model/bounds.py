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
from .arrays import per_measure
from .territory import Territory

ROUNDING = 1e-12
_LARGEST = float(np.finfo(np.float32).max)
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
    # A limit on hours only ever narrows the bounds, as nobody's contract should unbalance a team.
    first_is_hours: bool = False
    provisional: bool = False  # whether the hours lack the driving, so that only their limits hold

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
        return np.minimum(self.at(self.epsilon)[1], _LARGEST)

    def at(self, epsilon: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
        """The lower and upper bounds that an epsilon would give."""
        lower = np.maximum(1 - epsilon, 0) * self.floor * (self.balance == "both")
        upper = (1 + epsilon) * self.ceiling
        least = np.where(np.isnan(self.min), lower, self.min)
        most = np.where(np.isnan(self.max), upper, self.max)
        if self.provisional:
            least[:, 0], most[:, 0] = 0, np.fmin(self.max[:, 0], _LARGEST)
        elif self.first_is_hours:
            least[:, 0] = np.maximum(least, lower)[:, 0]
            most[:, 0] = np.minimum(most, upper)[:, 0]
        return least, most

    def for_hours(self, hours: np.ndarray, pools: np.ndarray) -> Bounds:
        """Once each territory's driving is known. Those with one number in `pools` share alike."""
        if not self.provisional:
            return self
        shares = np.where(self.ceiling[:, 0] > 0, self.target[:, 0], 0)
        least, most = np.fmax(self.min[:, 0], 0), np.fmin(self.max[:, 0], hours.sum())
        target, floor, ceiling = self.target.copy(), self.floor.copy(), self.ceiling.copy()
        for own in (pools == pool for pool in np.unique(pools[shares > 0])):
            due = _shared_out(hours[own].sum(), shares[own], least[own], most[own])
            floor[own, 0] = ceiling[own, 0] = due
        target[:, 0] = np.where(shares > 0, ceiling[:, 0], hours.mean())
        return replace(self, target=target, floor=floor, ceiling=ceiling, provisional=False)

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


def _shared_out(
    total: float, shares: np.ndarray, least: np.ndarray, most: np.ndarray
) -> np.ndarray:
    """In proportion to `shares`, but what a limit keeps from one, the others share."""
    low, high = 0.0, total / shares[shares > 0].min()
    for _ in range(100):
        level = (low + high) / 2
        enough = np.clip(level * shares, least, most).sum() >= total
        low, high = (low, level) if enough else (level, high)
    return np.clip(high * shares, least, most)


def _given(members: Sequence[Territory], side: str, m: int) -> np.ndarray:
    rows = [per_measure(f"The {side} of {each.name!r}", getattr(each, side), m) for each in members]
    return np.array(rows, dtype=float)
