"""A territory's working week, as the mean of sample weeks that were routed."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np


@dataclass(frozen=True, eq=False)
class Week:
    visit_hours: float
    base: int  # an area, or -1 for a place that is none, and for an empty territory without one
    too_far: np.ndarray  # the areas that no day has room for: each visit gets a longer one
    path: np.ndarray  # the areas of all sample weeks as they are driven, with `BASE` around a trip
    legs: np.ndarray  # the hours from each stop of the path to the next
    firsts: np.ndarray  # each sample week's first leg, and then the number of legs

    @cached_property
    def sampled_driving(self) -> np.ndarray:
        """The hours of each sample week."""
        return np.diff(np.r_[0, np.cumsum(self.legs, dtype=float)][self.firsts])

    @cached_property
    def driving_hours(self) -> float:
        return float(self.sampled_driving.mean())

    @property
    def hours(self) -> float:
        return self.visit_hours + self.driving_hours

    @cached_property
    def typical_path(self) -> np.ndarray:
        """That of the sample week whose driving is nearest to the mean."""
        week = np.abs(self.sampled_driving - self.driving_hours).argmin()
        return self.path[self.firsts[week] : self.firsts[week + 1] + 1]
