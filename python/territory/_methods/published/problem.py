"""The plain problem that the published methods solve, and the checks on what they are given."""

from __future__ import annotations

import math
from dataclasses import dataclass
from numbers import Integral, Real
from typing import TYPE_CHECKING

import numpy as np

from ..._base.errors import InputError, listing

if TYPE_CHECKING:
    from ..._model.instance import Instance

_BLOCK_CELLS = 1 << 22


@dataclass(frozen=True)
class Bounds:
    """The least and the most activity of every territory."""

    lower: float
    upper: float

    def overstep(self, loads: np.ndarray) -> np.ndarray:
        """How far each load lies above its bounds (positive) or below them (negative)."""
        outside = loads - np.clip(loads, self.lower, self.upper)
        return np.where(np.abs(outside) > 1e-12 * self.upper, outside, 0.0)

    def excess(self, loads: np.ndarray) -> float:
        return float(np.abs(self.overstep(loads)).sum())


@dataclass(frozen=True)
class Problem:
    k: int
    activity: np.ndarray
    bounds: Bounds
    times: np.ndarray
    points: np.ndarray | None  # in the plane, or on the unit sphere for longitude and latitude

    @classmethod
    def of(cls, instance: Instance, method: str) -> Problem:
        if instance._controls:
            raise InputError(
                f"{method} cannot honour {listing(instance._controls)}. "
                "Use the default method, kated, or leave that out."
            )
        if instance._blockwise:
            raise InputError(
                f"{method} needs the full matrix of travel times, but these {instance.n:,} areas "
                "are handled block by block. Use the default method, kated."
            )
        activity = np.asarray(instance._measures[:, 0], dtype=float)
        lower, upper = max(float(instance._lower[0, 0]), 0.0), float(instance._upper[0, 0])
        if (activity == np.rint(activity)).all() and 0 < activity.sum() < 2**53:
            # Loads come in whole steps. Bounds on those steps give a much tighter relaxation.
            step = int(np.gcd.reduce(activity.astype(np.int64)))
            least = step * math.ceil(lower / step * (1 - 1e-15))
            most = step * math.floor(upper / step * (1 + 1e-15))
            if least <= most:
                lower, upper = least, most
        return cls(instance.k, activity, Bounds(lower, upper), instance.times, points_of(instance))

    def excess(self, labels: np.ndarray) -> float:
        return self.bounds.excess(np.bincount(labels, self.activity, self.k))

    def territories(self, labels: np.ndarray) -> list[np.ndarray]:
        ends = np.cumsum(np.bincount(labels, minlength=self.k))
        return np.split(np.argsort(labels, kind="stable"), ends[:-1])

    def summed_times(self, areas: np.ndarray, weights: np.ndarray, power: int) -> np.ndarray:
        """For each of `areas`, the weighted sum of time ** power to all of them."""
        parts = np.array_split(areas, len(areas) ** 2 // _BLOCK_CELLS + 1)
        blocks = (self.times[np.ix_(rows, areas)].astype(float) for rows in parts)
        return np.concatenate([block**power @ weights for block in blocks])

    def objective(self, labels: np.ndarray) -> float:
        sums = (self.summed_times(t, np.ones(len(t)), 1).sum() for t in self.territories(labels))
        return float(sum(sums)) / 2


def points_of(instance: Instance) -> np.ndarray | None:
    if instance.coordinates is None:
        return None
    if not instance.geographic:
        return np.asarray(instance.coordinates, dtype=float)
    lon, lat = np.radians(instance.coordinates).T
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def check_count(name: str, value: object, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {value!r}.")


def check_number(name: str, value: object, most: float = math.inf) -> None:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) <= most:
        span = "0 or more" if math.isinf(most) else f"from 0 to {most:g}"
        raise InputError(f"{name} must be a number, {span}, not {value!r}.")
