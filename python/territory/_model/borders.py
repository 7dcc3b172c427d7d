"""What the borders between territories cost, and how compact they leave each one."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .labels import totals
from .objectives import OBJECTIVES
from .problem import Objective, Problem

_ADVISED_SHARE = 0.1  # of a round territory's travel: what its border costs at tidy=1
_SAMPLES = 32  # round territories that set the price
_SAMPLED_AREAS = 128  # in each


def split_costs(problem: Problem) -> np.ndarray | None:
    """What each neighbour pair costs when it is split, or None if nothing."""
    ones, tidy = np.ones(len(problem.neighbours)), problem.objective.tidy
    if not OBJECTIVES[problem.objective.name].counts_travel:
        return ones
    if tidy == 0:
        return None
    shapes = problem.areas.shapes
    lengths = ones if shapes is None else shapes.between(problem.neighbours)
    return tidy * _ADVISED_SHARE * _travel_per_length(problem, lengths) * lengths


def border_costs(problem: Problem, labels: np.ndarray) -> np.ndarray:
    """(k,): each territory pays half of the pairs that leave it."""
    if (costs := problem.objective.split_costs) is None:
        return np.zeros(problem.k)
    return _leaving(problem, labels, costs) / 2


def compactness(problem: Problem, labels: np.ndarray) -> np.ndarray:
    """(k,), from 0 to 1: Polsby-Popper for polygons, else the share of links that stay inside."""
    if (shapes := problem.areas.shapes) is not None:
        return shapes.polsby_popper(labels, problem.k)
    links = np.bincount(labels[problem.neighbours].ravel(), minlength=problem.k)
    leaving = _leaving(problem, labels, np.ones(len(problem.neighbours)))
    return np.where(np.bincount(labels, minlength=problem.k), 1 - leaving / links.clip(min=1), 0)


def _leaving(problem: Problem, labels: np.ndarray, values: np.ndarray) -> np.ndarray:
    first, second = labels[problem.neighbours.T]
    split = np.where(first != second, values, 0.0)
    return totals(first, split, problem.k) + totals(second, split, problem.k)


def _travel_per_length(problem: Problem, lengths: np.ndarray) -> float:
    """In territories that are as round as can be, spread over the map as the activity is.

    They come from the data alone, so that every plan of a problem is judged at the same price.
    """
    load = problem.areas.activity if problem.areas.activity.any() else np.ones(problem.n)
    by_load = np.argsort(load, kind="stable")
    quantiles = (np.arange(_SAMPLES) + 0.5) / _SAMPLES * load.sum()
    plain = problem.replace(team=problem.team.without_bases())
    if day := problem.objective.day:  # only the way out and back depends on a territory's shape
        weights = day.trip_weights(problem.areas.activity)
        plain = plain.replace(objective=Objective("weighted-median", weights))
    first, second = np.ascontiguousarray(problem.neighbours.T)
    travel = border = 0.0
    for centre in by_load[np.searchsorted(np.cumsum(load[by_load]), quantiles)]:
        nearest = np.argsort(_distances(problem, centre))
        size = np.searchsorted(np.cumsum(load[nearest]), load.sum() / problem.k * (1 - 1e-9)) + 1
        members, inside = nearest[: max(size, 2)], np.zeros(problem.n, bool)
        inside[members] = True
        travel += _sampled_travel(plain, members)
        border += lengths[inside[first] != inside[second]].sum() / 2
    return travel / border if border > 0 else 0.0


def _distances(problem: Problem, area: int) -> np.ndarray:
    if problem.layout is None:
        return problem.matrix[area]
    offsets = problem.layout - problem.layout[area]
    return np.einsum("ij,ij->i", offsets, offsets)


def _sampled_travel(problem: Problem, members: np.ndarray) -> float:
    """Each sampled area has the weight of those that are as far out as it is."""
    starts = np.arange(0, len(members), len(members) // _SAMPLED_AREAS + 1)
    weights = np.zeros(problem.n)
    weights[members[starts]] = np.add.reduceat(problem.objective.weights[members], starts)
    sampled = problem.replace(objective=replace(problem.objective, weights=weights))
    return OBJECTIVES[problem.objective.name].cost(sampled, 0, members[starts]).value
