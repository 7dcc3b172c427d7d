"""The state of one search: its clock, its best plan, and who has to hear of it."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

import numpy as np

from .._methods.progress import Progress
from .._methods.settings import Settings
from .standing import FEASIBLE, Shortfall

_REPORT_SECONDS = 0.1
_SAVE_SECONDS = 1.0


class Run:
    def __init__(
        self, settings: Settings, began: float, save: Callable[[np.ndarray], None] | None
    ) -> None:
        self.settings = settings
        self.random = np.random.default_rng(settings.seed)
        self.labels: np.ndarray | None = None
        self.shortfall: Shortfall = (2**62, math.inf)
        self.objective = math.inf
        self.history: list[tuple[float, float]] = []
        self.reserve = 0.0  # seconds kept back for judging the final plan
        self.stopped = False
        self.interrupted = False
        self.saves = save is not None
        self._save = save
        self._began = began
        self._unsaved = False
        self._saved_at = self._reported_at = -math.inf

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._began

    @property
    def left(self) -> float:
        """Seconds left for searching; infinite without a time limit."""
        limit = self.settings.time_limit
        return math.inf if limit is None else limit - self.reserve - self.elapsed

    def new_seed(self) -> int:
        return int(self.random.integers(2**31))

    def offer(self, labels: np.ndarray, shortfall: Shortfall, objective: float) -> None:
        if (shortfall, objective) < (self.shortfall, self.objective):
            self.keep(labels, shortfall, objective)

    def keep(self, labels: np.ndarray, shortfall: Shortfall, objective: float) -> None:
        self.labels, self.shortfall, self.objective = labels, shortfall, objective
        self._unsaved = True
        if shortfall == FEASIBLE and (not self.history or objective < self.history[-1][1]):
            self.history.append((self.elapsed, objective))

    def tick(self, fraction: float, estimate: Progress | None = None) -> bool:
        """Reports and saves when due, and tells whether to stop.

        `fraction` counts where there is no time limit. `estimate` stands in for a plan that has
        not been judged yet.
        """
        now = self.elapsed
        if now - self._saved_at >= _SAVE_SECONDS:
            self.flush()
        if self.settings.progress and now - self._reported_at >= _REPORT_SECONDS:
            self._reported_at = now
            if self.settings.time_limit:
                fraction = now / self.settings.time_limit
            objective, feasible = self.objective, self.shortfall == FEASIBLE
            if estimate and not feasible:
                objective, feasible = estimate.objective, estimate.feasible
            if self.settings.progress(Progress(now, min(fraction, 1.0), objective, feasible)):
                self.stopped = True
        return self.stopped or self.left <= 0

    def flush(self) -> None:
        if self._save and self._unsaved and self.labels is not None:
            self._save(self.labels)
            self._unsaved, self._saved_at = False, self.elapsed
