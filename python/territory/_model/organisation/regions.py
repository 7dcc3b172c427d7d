"""The level above the territories."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, eq=False)
class Regions:
    count: int
    of_territory: np.ndarray | None = None  # (k,), once a plan's territories have been grouped

    def sizes(self, shares: np.ndarray) -> tuple[float, float]:
        """The least and the most shares of a region: within less than one territory of the mean."""
        mean, largest = shares.sum() / self.count, shares.max() * (1 - 1e-6)
        return max(mean - largest, 0.0), mean + largest
