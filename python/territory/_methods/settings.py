"""What the caller of any method asks for, and is told while it runs."""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from .._base.checks import positive, whole
from .._base.clock import Clock
from .._base.errors import InputError

_MOST_THREADS = 1024


@dataclass(frozen=True)
class Progress:
    """What a search hands to its `progress` function.

    Attributes:
        seconds: Since the call began.
        fraction: How much of the search is done, from 0 to 1.
        objective: Of the best plan so far, with its tidiness cost. Infinite before the first.
        feasible: Whether that plan meets every rule.
        labels: That plan's, if there is one.
    """

    seconds: float
    fraction: float
    objective: float
    feasible: bool
    labels: np.ndarray | None = field(default=None, repr=False, compare=False)


# Called in the caller's thread about ten times a second. A true result stops the search.
ProgressCallback = Callable[[Progress], object]


@dataclass(frozen=True)
class Settings:
    threads: int
    seed: int
    clock: Clock  # runs from the start of the call, so that the time limit covers the set-up
    generations: int | None
    progress: ProgressCallback | None
    effort: float = 1.0  # without a time limit: the share of the generations, or of the usual work

    @classmethod
    def of(
        cls,
        threads: int | None = None,
        seed: int = 0,
        time_limit: float | None = None,
        generations: int | None = None,
        progress: ProgressCallback | None = None,
    ) -> Settings:
        if progress is not None and not callable(progress):
            raise InputError(f"progress must be a function of one argument, not {progress!r}.")
        return cls(
            whole("threads", _cores() if threads is None else threads, 1, _MOST_THREADS),
            whole("seed", seed, 0, 2**64 - 1),
            Clock(math.inf if time_limit is None else positive("The time limit", time_limit)),
            None if generations is None else whole("generations", generations, 1, 2**62),
            progress,
        )

    @property
    def timed(self) -> bool:
        return self.clock.seconds < math.inf


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
