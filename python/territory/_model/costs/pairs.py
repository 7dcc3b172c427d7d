"""The trips between every two areas of a territory."""

from __future__ import annotations

import numpy as np

from ..problem import Problem
from .cost import Cost, blocks_of, row_sums

_STRIP = 4_000_000  # times that are held at once


def pair_sum(problem: Problem, territory: int, members: np.ndarray) -> Cost:
    own = problem.objective.weights[members]
    total = 0.0
    for rows, columns, block in blocks_of(problem.times, members):
        total += float(row_sums(block, own[columns]) @ own[rows]) / (2 if rows == columns else 1)
    pairs = float((own * (own.sum() - own)).sum()) / 2
    base = _base_trips(problem, territory, members)
    return Cost(total + base.value, pairs + base.trips, total + base.travel)


def _base_trips(problem: Problem, territory: int, areas: np.ndarray) -> Cost:
    """Those of a pinned base are among the pairs already, as its area's added weight."""
    if not problem.team.has_base[territory] or problem.team.pinned[territory]:
        return Cost(0.0, 0.0, 0.0)
    trips = problem.objective.base_weight * problem.objective.weights[areas]
    travel = float(trips @ problem.from_base(territory, areas))
    return Cost(travel, float(trips.sum()), travel)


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
                change += sign * float(row_sums(block, shares[members]) @ weights[rows])
    return change
