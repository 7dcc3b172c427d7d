"""The times among some of a source's areas."""

from __future__ import annotations

import numpy as np

from .times import Times


class Selection(Times):
    def __init__(self, whole: Times, areas: np.ndarray) -> None:
        self.n, self.unit, self.description = len(areas), whole.unit, whole.description
        self._whole, self._areas = whole, areas

    def between(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return self._whole.between(self._areas[rows], self._areas[columns])

    def among(self, areas: np.ndarray) -> np.ndarray:
        return self._whole.among(self._areas[areas])

    def from_places(self, coordinates: np.ndarray, geographic: bool) -> np.ndarray | None:
        times = self._whole.from_places(coordinates, geographic)
        return None if times is None else times[:, self._areas]
