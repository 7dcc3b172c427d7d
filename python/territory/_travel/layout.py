"""Points in space whose distances resemble the travel times."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .._geo.space import cartesian
from .times import Times

_LANDMARKS = 24
_SAMPLE = 48


def places(travel: Times, coordinates: np.ndarray | None, geographic: bool) -> np.ndarray:
    """(n, 3) points about the origin, where single precision is finest."""
    if coordinates is None:
        everyone = np.arange(travel.n)
        points = embed(lambda area: travel.between(everyone[[area]], everyone)[0], _LANDMARKS)
    else:
        points = cartesian(coordinates, geographic=geographic)
    points = np.pad(points, ((0, 0), (0, 3 - points.shape[1])))
    return points - points.mean(axis=0)


def in_unit_of(travel: Times, points: np.ndarray) -> np.ndarray:
    """Scaled so that their distances can be set against other costs, as the times would be."""
    sample = np.unique(np.linspace(0, travel.n - 1, _SAMPLE).astype(int))
    distances = np.linalg.norm(points[sample, None] - points[sample], axis=2).sum()
    times = travel.among(sample).sum(dtype=float)
    return points * (times / distances) if times > 0 and distances > 0 else points


def embed(times_from: Callable[[int], np.ndarray], landmarks: int) -> np.ndarray:
    """Landmark scaling (de Silva and Tenenbaum): a few rows of the matrix place everything.

    Returns up to three axes, the longest first.
    """
    chosen, rows = [0], [times_from(0)]
    nearest = rows[0]
    for _ in range(min(landmarks, len(nearest)) - 1):
        chosen.append(int(nearest.argmax()))
        rows.append(times_from(chosen[-1]))
        nearest = np.minimum(nearest, rows[-1])
    squares = np.array(rows, float) ** 2
    squares -= squares[:, chosen].mean(axis=1, keepdims=True)
    values, vectors = np.linalg.eigh(-(squares - squares.mean(axis=0))[:, chosen] / 2)
    axes = [axis for axis in np.argsort(-values)[:3] if values[axis] > 1e-9 * values.max()]
    return -squares.T @ (vectors[:, axes] / np.sqrt(values[axes])) / 2
