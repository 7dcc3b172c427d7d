"""Saving a run's best plan as often as that costs little."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from .._base.clock import Clock

_SHORTEST_PAUSE = 1.0  # seconds
_SAVING_SHARE = 0.05  # of the time, at most: a plan of a million areas is slow to write


class Saver:
    def __init__(self, write: Callable[[np.ndarray], None] | None, clock: Clock) -> None:
        self._write, self._clock = write, clock
        self._saved, self._due = np.empty(0, int), -math.inf

    def save_if_due(self, labels: np.ndarray) -> None:
        if self._clock.elapsed >= self._due:
            self.save(labels)

    def save(self, labels: np.ndarray) -> None:
        if self._write and not np.array_equal(labels, self._saved):
            began = self._clock.elapsed
            self._write(labels)
            pause = max(_SHORTEST_PAUSE, (self._clock.elapsed - began) / _SAVING_SHARE)
            self._saved, self._due = labels, self._clock.elapsed + pause
