"""The location step. Centres are areas, since travel times are known between areas only."""

from __future__ import annotations

import numpy as np

from ..._model.labels import members_of
from ..._model.problem import Problem

_STRIP = 4_000_000  # times that are held at once


def draw_uniformly(problem: Problem, random: np.random.Generator) -> np.ndarray:
    return random.choice(problem.n, problem.k, replace=False)


def draw_spread_out(problem: Problem, random: np.random.Generator) -> np.ndarray:
    """k-means++: an area's chance grows with its squared time to the centres drawn before."""
    n = problem.n
    centres = [int(random.integers(n))]
    nearest = np.full(n, np.inf)
    while len(centres) < problem.k:
        np.minimum(nearest, problem.matrix[centres[-1]], out=nearest)
        chance = nearest**2 if nearest.any() else np.ones(n)  # all the rest may be duplicates
        chance[centres] = 0
        centres.append(int(random.choice(n, p=chance / chance.sum())))
    return np.array(centres)


def locate(problem: Problem, labels: np.ndarray) -> np.ndarray:
    """Each territory's area nearest its centre of gravity or, without coordinates, its medoid."""
    centres = []
    for areas in members_of(labels, problem.k):
        weights = problem.areas.activity[areas]
        weights = weights / weights.sum() if weights.any() else np.full(len(areas), 1 / len(areas))
        if problem.areas.points is None:
            strips = np.array_split(areas, len(areas) ** 2 // _STRIP + 1)
            blocks = (problem.times.between(rows, areas).astype(float) for rows in strips)
            remoteness = np.concatenate([block**2 @ weights for block in blocks])
        else:
            points = problem.areas.points[areas]
            remoteness = ((points - weights @ points) ** 2).sum(axis=1)
        centres.append(areas[remoteness.argmin()])
    return np.array(centres)
