"""A colour for each territory that stands out from those next to it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

_PALETTE = (
    "#3b75af", "#ef8636", "#4a9e4a", "#d0433f", "#8d69b8", "#45bcc9",
    "#e3bb2d", "#e58ac4", "#8c5a45", "#a4c953", "#1f6f6b", "#a3306f",
)  # fmt: skip
NO_TERRITORY = "#c9ced6"


def territory_colours(
    plans: Sequence[np.ndarray], count: int, neighbours: np.ndarray, points: np.ndarray
) -> list[str]:
    """One for each of `count` territories, distinct next to each other in every plan."""
    if count <= len(_PALETTE):
        return list(_PALETTE[:count])
    adjacent = _adjacent(plans, count, np.vstack([neighbours, _near_pairs(points)]))
    chosen = np.full(count, -1)
    uses = np.zeros(len(_PALETTE))
    for territory in sorted(range(count), key=lambda t: -len(adjacent[t])):
        around = chosen[adjacent[territory]]
        clashes = np.bincount(around[around >= 0], minlength=len(_PALETTE))
        chosen[territory] = np.lexsort((uses, clashes))[0]
        uses[chosen[territory]] += 1
    return [_PALETTE[index] for index in chosen]


def _near_pairs(points: np.ndarray) -> np.ndarray:
    """The two banks of a river are not neighbours by road, but they are to the eye."""
    nearest = KDTree(points).query(points, k=min(7, len(points)))[1]
    return np.c_[np.repeat(np.arange(len(points)), nearest.shape[1]), nearest.ravel()]


def _adjacent(plans: Sequence[np.ndarray], count: int, pairs: np.ndarray) -> list[np.ndarray]:
    ends = np.vstack([labels[pairs] for labels in plans]).astype(np.int64)
    ends = ends[(ends[:, 0] != ends[:, 1]) & (ends.min(axis=1) >= 0)]
    ends = np.unique(np.vstack([ends, ends[:, ::-1]]), axis=0)
    return np.split(ends[:, 1], np.searchsorted(ends[:, 0], np.arange(1, count)))
