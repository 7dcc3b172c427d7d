"""The trips from a territory's centre: its base, or else the member that makes their cost least."""

from __future__ import annotations

import numpy as np

from ..organisation.reach import is_too_far
from ..problem import Problem
from .cost import Cost, blocks_of, row_sums


def centre_sum(problem: Problem, territory: int, members: np.ndarray, power: int = 1) -> Cost:
    if not len(members):
        return Cost(0.0, 0.0, 0.0, int(problem.team.bases[territory]))
    own = problem.objective.weights[members]
    if problem.team.has_base[territory]:
        centre = problem.team.bases[territory]
    else:
        centre = members[_costs_as_centre(problem, members, power).argmin()]
    times = problem.from_centre(territory, centre, members).astype(float)
    return Cost(float(own @ times**power), float(own.sum()), float(own @ times), int(centre))


def inertia(problem: Problem, territory: int, members: np.ndarray) -> Cost:
    return centre_sum(problem, territory, members, power=2)


def _costs_as_centre(problem: Problem, members: np.ndarray, power: int) -> np.ndarray:
    own, costs = problem.objective.weights[members], np.zeros(len(members))
    max_trip, longest = problem.rules.max_trip, np.zeros(len(members))
    if not own.any():  # any member would do, but a user expects one in the middle
        own = np.ones(len(members))
    for rows, columns, times in blocks_of(problem.times, members):
        block = times if power == 1 else times.astype(float) ** power
        costs[rows] += row_sums(block, own[columns])
        if rows != columns:
            costs[columns] += row_sums(block.T, own[rows])
        if max_trip is not None:
            longest[rows] = np.maximum(longest[rows], times.max(axis=1))
            longest[columns] = np.maximum(longest[columns], times.max(axis=0))
    if max_trip is not None:  # a centre has to reach every member, or else to come nearest to that
        costs[is_too_far(longest, max(max_trip, longest.min()))] = np.inf
    return costs
