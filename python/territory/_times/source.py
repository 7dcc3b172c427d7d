"""The one interface through which everything else gets travel times."""

from __future__ import annotations

from abc import ABC, abstractmethod

import numpy as np


class TimeSource(ABC):
    """Finite times between areas, the mean of both directions, and 0 from an area to itself.

    Areas are positions from 0 to `n` - 1. A source may be called from several threads at once,
    and can be pickled to reach a cluster's workers.
    """

    n: int
    unit: str = ""  # "s", "min", "km", or "" when unknown
    description: str = ""  # completes "Travel: ...", such as "by car on city.osm.pbf"

    @abstractmethod
    def between(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """A new len(rows) x len(columns) array of floats."""

    def among(self, areas: np.ndarray) -> np.ndarray:
        """A square block. Sources that route can answer it with half the queries."""
        return self.between(areas, areas)

    def road_lines(self) -> np.ndarray | None:
        """A map's backdrop in the areas' coordinates: (p, 2) points, a NaN row after each line."""
        return None
