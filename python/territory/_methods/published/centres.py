"""The location step. Centres are areas, since travel times are known between areas only."""

from __future__ import annotations

import numpy as np

from .problem import Problem


def draw_uniformly(problem: Problem, random: np.random.Generator) -> np.ndarray:
    return random.choice(len(problem.activity), problem.k, replace=False)


def draw_spread_out(problem: Problem, random: np.random.Generator) -> np.ndarray:
    """k-means++: an area's chance grows with its squared time to the centres drawn before."""
    n = len(problem.activity)
    centres = [int(random.integers(n))]
    nearest = np.full(n, np.inf)
    while len(centres) < problem.k:
        np.minimum(nearest, problem.times[centres[-1]], out=nearest)
        chance = nearest**2 if nearest.any() else np.ones(n)  # all the rest may be duplicates
        chance[centres] = 0
        centres.append(int(random.choice(n, p=chance / chance.sum())))
    return np.array(centres)


def locate(problem: Problem, labels: np.ndarray) -> np.ndarray:
    """Each territory's area nearest its centre of gravity or, without coordinates, its medoid."""
    centres = []
    for areas in problem.territories(labels):
        weights = problem.activity[areas]
        weights = weights / weights.sum() if weights.any() else np.full(len(areas), 1 / len(areas))
        if problem.points is None:
            remoteness = problem.summed_times(areas, weights, 2)
        else:
            points = problem.points[areas]
            remoteness = ((points - weights @ points) ** 2).sum(axis=1)
        centres.append(areas[remoteness.argmin()])
    return np.array(centres)
