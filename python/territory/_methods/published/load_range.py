"""The published methods know one measure, and the same bounds for every territory."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..._model.bounds import ROUNDING, are_whole
from ..._model.problem import Problem


@dataclass(frozen=True)
class LoadRange:
    lower: float
    upper: float

    @classmethod
    def of(cls, problem: Problem) -> LoadRange:
        activity, bounds = problem.areas.activity, problem.team.bounds
        lower, upper = float(bounds.lower[0, 0]), float(bounds.upper[0, 0])
        if are_whole(activity) and 0 < activity.sum() < 2**53:
            # Loads come in whole steps. Bounds on those steps give a much tighter relaxation.
            step = int(np.gcd.reduce(activity.astype(np.int64)))
            least = step * math.ceil(lower / step * (1 - 1e-15))
            most = step * math.floor(upper / step * (1 + 1e-15))
            if least <= most:
                return cls(least, most)
        return cls(lower, upper)

    def overstep(self, loads: np.ndarray) -> np.ndarray:
        """How far each load lies above the range (positive) or below it (negative)."""
        outside = loads - np.clip(loads, self.lower, self.upper)
        return np.where(np.abs(outside) > ROUNDING * self.upper, outside, 0.0)

    def excess(self, loads: np.ndarray) -> float:
        return float(np.abs(self.overstep(loads)).sum())
