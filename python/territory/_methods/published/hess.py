"""The location-allocation method of Hess and others (1965)."""

from __future__ import annotations

import numpy as np

from .alternation import Alternation
from .centres import draw_uniformly
from .load_range import LoadRange
from .race import Race


class Hess(Alternation):
    def __init__(self, race: Race, max_iterations: int | None, epsilon: float) -> None:
        super().__init__(race, max_iterations)
        mean = self.problem.areas.activity.sum() / self.problem.k
        self._bounds = LoadRange((1 - epsilon) * mean, (1 + epsilon) * mean)

    def restart(self, random: np.random.Generator) -> None:
        self.converge(draw_uniformly(self.problem, random), self._bounds)
