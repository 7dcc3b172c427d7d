"""Arrays that give each area a number, such as its territory's. -1 stands for none."""

from __future__ import annotations

import numpy as np


def members_of(labels: np.ndarray, count: int) -> list[np.ndarray]:
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.searchsorted(labels[order], np.arange(count)))[1:]


def totals(labels: np.ndarray, values: np.ndarray, count: int) -> np.ndarray:
    """For each number the sum of its areas' values, or of their rows."""
    if values.ndim == 1:
        return np.bincount(labels + 1, values, count + 1)[1:]
    return np.column_stack([totals(labels, column, count) for column in values.T])


def commonest(
    labels: np.ndarray, values: np.ndarray, weights: np.ndarray, count: int
) -> np.ndarray:
    """For each number the value with the most weight among its areas, or -1."""
    known = (labels >= 0) & (values >= 0)
    codes, at = np.unique(labels[known].astype(np.int64) << 32 | values[known], return_inverse=True)
    rising = codes[np.argsort(np.bincount(at, weights[known]), kind="stable")]
    result = np.full(count, -1)
    result[rising >> 32] = rising & 0xFFFFFFFF  # the last one stays
    return result


def numbering(chosen: np.ndarray, count: int) -> np.ndarray:
    """For each of `count` things its place among the chosen."""
    place = np.full(count, -1)
    place[chosen] = np.arange(len(chosen))
    return place


def renumbered(labels: np.ndarray, place: np.ndarray) -> np.ndarray:
    return np.where(labels < 0, -1, place[labels])


def best_match(
    old: np.ndarray, new: np.ndarray, weights: np.ndarray, shape: tuple[int, int]
) -> tuple[np.ndarray, np.ndarray]:
    """Old and new territories, paired so that the most weight stays, then the most areas."""
    from scipy.optimize import linear_sum_assignment  # slow to load, and seldom needed

    both = (old >= 0) & (new >= 0)
    overlap = np.zeros(shape)
    np.add.at(overlap, (old[both], new[both]), weights[both] + 1e-13 * weights.sum())
    return linear_sum_assignment(overlap, maximize=True)
