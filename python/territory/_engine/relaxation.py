"""A centre objective in which each area has a price in place of "exactly one territory"."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .. import _core
from .._model.bounds import ROUNDING
from .._model.objectives import OBJECTIVES
from .._model.problem import Problem

POWERS = {"median": 1, "inertia": 2}  # of the times, for each cost model that can be relaxed
_MOST_KINDS = 4  # without a base: each takes a pass over the whole matrix
_SINGLE_PRECISION = 1e-6  # more than the times, or their squares, are off by
_SUMMING = 1e-11  # of the prices, likewise


@dataclass(frozen=True, eq=False)
class _Kind:
    """Territories that the relaxation does not tell apart."""

    count: int
    times: np.ndarray  # a row for each possible centre
    at_areas: bool
    lower: float
    upper: float
    barred: np.ndarray  # the areas that are locked to others
    load_prices: np.ndarray  # kept by the engine from call to call


class Relaxation:
    """Keeps bases, locks and the first measure's bounds. Any other rule only raises the optimum."""

    def __init__(self, problem: Problem) -> None:
        self._mass = problem.objective.weights
        self._activity = np.ascontiguousarray(problem.areas.activity)
        self.power = POWERS[OBJECTIVES[problem.objective.name].model]
        matrix, locked = np.asarray(problem.matrix, np.float32), problem.rules.locked
        bounds, has_base = problem.team.bounds, problem.team.has_base
        self._kinds = []
        for territories in [*np.flatnonzero(has_base)[:, None], *_alike(problem)]:
            first, times = int(territories[0]), matrix
            if has_base[first]:
                times = problem.from_base(first, np.arange(problem.n)).astype(np.float32)[None]
            kind = _Kind(
                count=len(territories),
                times=times,
                at_areas=not has_base[first],
                lower=bounds.lower[territories, 0].min() * (1 - 4 * ROUNDING),
                upper=bounds.upper[territories, 0].max() * (1 + 4 * ROUNDING),
                barred=np.flatnonzero((locked >= 0) & ~np.isin(locked, territories)),
                load_prices=np.zeros(len(times)),
            )
            self._kinds.append(kind)
        longest = np.max([kind.times.max(axis=0) for kind in self._kinds], axis=0).astype(float)
        self.dearest_plan = float(self._mass @ longest**self.power)

    def solve(self, prices: np.ndarray) -> tuple[float, np.ndarray]:
        """A cost that no feasible plan is below, and how often each area was taken for it."""
        total, taken = float(prices.sum()), np.zeros(len(prices))
        for kind in self._kinds:
            own = prices.copy()
            own[kind.barred] = -np.inf
            total += _core.cheapest_knapsacks(
                times=kind.times,
                at_areas=kind.at_areas,
                squared=self.power == 2,
                mass=self._mass,
                activity=self._activity,
                prices=own,
                lower=kind.lower,
                upper=kind.upper,
                count=kind.count,
                load_prices=kind.load_prices,
                taken=taken,
            )
        return total * (1 - _SINGLE_PRECISION) - _SUMMING * float(np.abs(prices).sum()), taken


def _alike(problem: Problem) -> list[np.ndarray]:
    """The territories without a base, in a few groups with the same or similar bounds."""
    if not len(free := np.flatnonzero(~problem.team.has_base)):
        return []
    bounds, own_locks = problem.team.bounds, np.isin(free, problem.rules.locked)
    facts = np.c_[bounds.upper[free, 0], bounds.lower[free, 0], np.where(own_locks, free, -1)]
    kind = np.unique(facts, axis=0, return_inverse=True)[1].ravel()
    kind = kind * _MOST_KINDS // (kind.max() + 1)
    return [free[kind == each] for each in np.unique(kind)]
