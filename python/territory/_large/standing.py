"""How far labels are from feasible, to rank plans without any travel time."""

from __future__ import annotations

import numpy as np

from .._methods.engine import Task
from .._model.bounds import ROUNDING, loads_of
from .._travel.neighbours.pairs import pieces_of

Shortfall = tuple[int, float]  # surplus pieces, then relative excess
FEASIBLE: Shortfall = (0, 0.0)


def moved_stake(task: Task, labels: np.ndarray) -> float:
    return float(task.stake[(task.home >= 0) & (labels != task.home)].sum())


def out_of_bounds(task: Task, labels: np.ndarray) -> np.ndarray:
    """For each territory, how far its measures lie outside their bounds, in mean loads."""
    k = len(task.lower)
    loads = loads_of(labels, task.measures, k)
    beyond = np.maximum(loads - task.upper, task.lower - loads)
    beyond[beyond <= ROUNDING * loads] = 0
    mean = task.measures.sum(axis=0) / k
    return (beyond / np.where(mean > 0, mean, 1)).sum(axis=1)


def shortfall(task: Task, labels: np.ndarray) -> Shortfall:
    """An empty territory or a broken lock counts like a surplus piece."""
    k = len(task.lower)
    used = np.count_nonzero(np.bincount(labels, minlength=k))
    inside = task.pairs[labels[task.pairs[:, 0]] == labels[task.pairs[:, 1]]]
    broken = np.count_nonzero((task.locked >= 0) & (task.locked != labels))
    faults = pieces_of(inside, len(labels)).max() + 1 - used + (k - used) + broken

    excess = out_of_bounds(task, labels).sum()
    moved = moved_stake(task, labels)
    if moved - task.budget > ROUNDING * moved:
        excess += k * (moved - task.budget) / task.stake.sum()
    return int(faults), float(excess)
