"""Straight lines in place of travel times."""

from __future__ import annotations

import numpy as np
from scipy.spatial.distance import cdist

from .._geo.space import cartesian
from .dense import precision
from .times import Times

_STRIP = 250_000  # distances worked on at once


class StraightLines(Times):
    """Kilometres along great circles, or plain distances between planar points."""

    description = "in straight lines"

    def __init__(self, coordinates: np.ndarray, geographic: bool) -> None:
        self.n, self.unit = len(coordinates), "km" if geographic else ""
        self._points = cartesian(coordinates, geographic=geographic)
        self._diameter = 2 * float(np.linalg.norm(self._points[0])) if geographic else None

    def between(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return self._distances(self._points[rows], self._points[columns])

    def from_places(self, coordinates: np.ndarray, geographic: bool) -> np.ndarray:
        return self._distances(cartesian(coordinates, geographic=geographic), self._points)

    def _distances(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        block = np.empty((len(starts), len(ends)), precision(min(len(starts), len(ends))))
        step = _STRIP // max(len(ends), 1) + 1
        for first in range(0, len(starts), step):
            strip = cdist(starts[first : first + step], ends)
            if self._diameter:
                strip /= self._diameter
                np.arcsin(np.minimum(strip, 1, out=strip), out=strip)
                strip *= self._diameter / 1000
            block[first : first + step] = strip
        return block
