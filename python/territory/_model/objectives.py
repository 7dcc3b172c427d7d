"""What a territory costs under each objective."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .labels import members_of
from .problem import Problem

_SIDE = 1024  # of the blocks in which a large territory's times are read
_STRIP = 4_000_000  # times that are held at once


class Cost(NamedTuple):
    value: float
    trips: float  # how many the value counts, so that their mean can be shown


def pair_sum(problem: Problem, territory: int, members: np.ndarray) -> Cost:
    times, weights = problem.times, problem.objective.weights
    parts = [members[first : first + _SIDE] for first in range(0, len(members), _SIDE)]
    total = 0.0
    for at, rows in enumerate(parts):
        total += _weighted(times.among(rows), weights[rows], weights[rows]) / 2
        for columns in parts[:at]:
            total += _weighted(times.between(rows, columns), weights[rows], weights[columns])
    own = weights[members]
    pairs, base = (
        float((own * (own.sum() - own)).sum()) / 2,
        _base_trips(problem, territory, members),
    )
    return Cost(total + base.value, pairs + base.trips)


def _base_trips(problem: Problem, territory: int, areas: np.ndarray) -> Cost:
    """Those of a pinned base are among the pairs already, as its area's added weight."""
    if not problem.team.has_base[territory] or problem.team.pinned[territory]:
        return Cost(0.0, 0.0)
    trips = problem.objective.base_weight * problem.objective.weights[areas]
    return Cost(float(trips @ problem.from_base(territory, areas)), float(trips.sum()))


def pair_sum_change(problem: Problem, old: np.ndarray, new: np.ndarray) -> float:
    """Reads only the times from the areas that moved."""
    moved, weights = old != new, problem.objective.weights
    # A pair of two moved areas is met from both ends.
    shares = weights * np.where(moved, 0.5, 1.0)
    change = 0.0
    for labels, sign in ((new, 1), (old, -1)):
        for territory in np.unique(labels[moved]):
            members = np.flatnonzero(labels == territory)
            movers = members[moved[members]]
            change += sign * _base_trips(problem, territory, movers).value
            for rows in np.array_split(movers, len(movers) * len(members) // _STRIP + 1):
                block = problem.times.between(rows, members)
                change += sign * _weighted(block, weights[rows], shares[members])
    return change


def _recounted_change(problem: Problem, old: np.ndarray, new: np.ndarray) -> float:
    cost, moved = OBJECTIVES[problem.objective.name].cost, old != new
    before, after = members_of(old, problem.k), members_of(new, problem.k)
    changed = np.union1d(old[moved], new[moved])
    return sum(
        cost(problem, t, after[t]).value - cost(problem, t, before[t]).value for t in changed
    )


def _weighted(block: np.ndarray, left: np.ndarray, right: np.ndarray) -> float:
    # einsum sums in double without a copy, and wakes no BLAS threads beside the search's own.
    return float(np.einsum("ij,j->i", block, right) @ left)


@dataclass(frozen=True)
class Definition:
    cost: Callable[[Problem, int, np.ndarray], Cost]
    by_activity: bool  # whether an area weighs its first measure, and not 1
    change: Callable[[Problem, np.ndarray, np.ndarray], float] = _recounted_change


OBJECTIVES = {
    "pairs": Definition(pair_sum, by_activity=False, change=pair_sum_change),
    "weighted": Definition(pair_sum, by_activity=True, change=pair_sum_change),
}
