"""A colour for each territory that stands out from those next to it, also to the colour-blind."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

# No ten colours suit every eye, but each of these has several that may lie next to it.
PALETTE = (
    "#2270d8", "#f59a0e", "#009e73", "#e8337c", "#e8d52e",
    "#45259a", "#00b4d0", "#d9481c", "#7fb52e", "#7a4a1e",
)  # fmt: skip
NO_TERRITORY = "#c9ced6"
THEME = {
    "water": "#d9e6ef", "land": "#f8f7f3", "border": "#938fa0", "road": "#6b768566",
    "town": "#3a4350", "ink": "#1d2733",
}  # fmt: skip

TINT = 0.38  # how much of its colour a territory's ground takes

# How far apart two tints are clearly different, for each vision. In CIELAB, 2 is just noticeable.
_CLEARLY = np.array([20, 9.5, 9.5, 9.5])
# Linear RGB as it is seen with all cones, and without the red, green or blue ones
# (Machado, Oliveira and Fernandes, 2009).
_VISIONS = np.array([
    np.eye(3),
    [(0.152, 1.053, -0.205), (0.115, 0.786, 0.099), (-0.004, -0.048, 1.052)],
    [(0.367, 0.861, -0.228), (0.280, 0.673, 0.047), (-0.012, 0.043, 0.969)],
    [(1.256, -0.077, -0.179), (-0.078, 0.931, 0.148), (0.005, 0.691, 0.304)],
])  # fmt: skip
# Scaled so that white is 1.
_TO_XYZ = np.array([(0.434, 0.376, 0.190), (0.213, 0.715, 0.072), (0.018, 0.109, 0.873)])


def territory_colours(
    plans: Sequence[np.ndarray], count: int, neighbours: np.ndarray, points: np.ndarray
) -> list[str]:
    """One for each of `count` territories, distinct next to each other in every plan."""
    adjacent = _adjacent(plans, count, np.vstack([neighbours, _near_pairs(points)]))
    contrast = _contrasts()
    chosen, uses = np.full(count, -1), np.zeros(len(PALETTE))
    order = sorted(range(count), key=lambda t: -len(adjacent[t]))
    for territory in order * 3:  # the first ones choose again, now that they see the rest
        if chosen[territory] >= 0:
            uses[chosen[territory]] -= 1
        around = chosen[adjacent[territory]]
        least = contrast[around[around >= 0]].min(axis=0, initial=1)
        chosen[territory] = np.lexsort((uses, -least))[0]
        uses[chosen[territory]] += 1
    return [PALETTE[index] for index in chosen]


def _contrasts() -> np.ndarray:
    """Between each two colours, for the eye that finds them most alike. 1 is enough."""
    rgb = np.array([list(bytes.fromhex(colour[1:])) for colour in PALETTE]) / 255
    seen = np.clip(_VISIONS @ (1 - TINT * (1 - rgb.T)) ** 2.2, 0, 1)
    x, y, z = np.cbrt(_TO_XYZ @ seen).transpose(1, 0, 2)
    lab = np.stack([116 * y, 500 * (x - y), 200 * (y - z)], axis=-1)
    apart = np.linalg.norm(lab[:, :, None] - lab[:, None], axis=-1)
    return (apart / _CLEARLY[:, None, None]).min(axis=0).clip(max=1)


def _near_pairs(points: np.ndarray) -> np.ndarray:
    """The two banks of a river are not neighbours by road, but they are to the eye."""
    nearest = KDTree(points).query(points, k=[*range(1, min(7, len(points)) + 1)])[1]
    return np.c_[np.repeat(np.arange(len(points)), nearest.shape[1]), nearest.ravel()]


def _adjacent(plans: Sequence[np.ndarray], count: int, pairs: np.ndarray) -> list[np.ndarray]:
    ends = np.vstack([labels[pairs] for labels in plans]).astype(np.int64)
    ends = ends[(ends[:, 0] != ends[:, 1]) & (ends.min(axis=1) >= 0)]
    ends = np.unique(np.vstack([ends, ends[:, ::-1]]), axis=0)
    return np.split(ends[:, 1], np.searchsorted(ends[:, 0], np.arange(1, count)))
