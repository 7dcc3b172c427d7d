"""The location-allocation method of Hess and others (1965)."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .progress import ProgressCallback
from .published.alternation import Alternation, run_restarts
from .published.centres import draw_uniformly
from .published.problem import Bounds, check_count, check_number
from .published.race import Race
from .settings import Settings

if TYPE_CHECKING:
    from .._model.instance import Instance
    from .._model.plan import Plan


def hess(
    instance: Instance,
    *,
    threads: int | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    progress: ProgressCallback | None = None,
    repair: bool = True,
    restarts: int = 1,
    max_iterations: int | None = None,
    allocation_epsilon: float = 0.0,
) -> Plan:
    """Alternates centres of gravity with a linear allocation until nothing changes.

    The linear program holds every load within `allocation_epsilon` of the mean. Each of the
    `restarts` begins at random centres and takes at most `max_iterations` rounds; they share
    the threads. `repair=False` gives the published method, whose territories may be in pieces.
    """
    check_count("restarts", restarts, 1)
    check_number("allocation_epsilon", allocation_epsilon, 1)
    settings = Settings(threads, seed, time_limit, None, progress)
    race = Race(instance, "hess", settings, repair)
    return run_restarts(race, lambda: _Hess(race, max_iterations, allocation_epsilon), restarts)


class _Hess(Alternation):
    def __init__(self, race: Race, max_iterations: int | None, epsilon: float) -> None:
        super().__init__(race, max_iterations)
        mean = self.problem.activity.sum() / self.problem.k
        self._bounds = Bounds((1 - epsilon) * mean, (1 + epsilon) * mean)

    def restart(self, random: np.random.Generator) -> None:
        self.converge(draw_uniformly(self.problem, random), self._bounds)
