"""How every method begins and ends."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import TYPE_CHECKING

import numpy as np

from .._base.errors import InputError, Interrupted, listing, warn
from .._model.given import with_stable_names
from .._model.judge import judge
from .progress import ProgressCallback

if TYPE_CHECKING:
    from .._model.instance import Instance
    from .._model.plan import Plan

_MOST_THREADS = 1024


@dataclass(frozen=True, init=False)
class Settings:
    threads: int
    seed: int
    time_limit: float | None
    generations: int | None
    progress: ProgressCallback | None

    def __init__(
        self,
        threads: int | None = None,
        seed: int = 0,
        time_limit: float | None = None,
        generations: int | None = None,
        progress: ProgressCallback | None = None,
    ) -> None:
        if time_limit is not None and not (
            isinstance(time_limit, Real) and 0 < float(time_limit) < math.inf
        ):
            raise InputError(f"The time limit must be a number of seconds above 0: {time_limit!r}.")
        if progress is not None and not callable(progress):
            raise InputError(f"progress must be a function of one argument, not {progress!r}.")
        if threads is None:
            threads = _cores()
        if generations is not None:
            generations = _whole("generations", generations, 1, 2**62)
        self.__dict__.update(
            threads=_whole("threads", threads, 1, _MOST_THREADS),
            seed=_whole("seed", seed, 0, 2**64 - 1),
            time_limit=None if time_limit is None else float(time_limit),
            generations=generations,
            progress=progress,
        )


def finish(
    instance: Instance,
    labels: np.ndarray,
    *,
    method: str,
    history: Sequence[tuple[float, float]] = (),
    seconds: float = 0.0,
    interrupted: bool = False,
) -> Plan:
    labels = with_stable_names(instance, labels)
    plan = judge(instance, labels, method=method, history=history, seconds=seconds)
    if not plan.feasible:
        warn(
            f"No feasible plan was found. This is the nearest: {listing(plan.violations, 3)}. "
            "More time, a larger epsilon or more neighbours may help."
        )
    if interrupted:
        raise Interrupted(plan)
    return plan


def _whole(name: str, value: object, least: int, most: int) -> int:
    if (
        isinstance(value, bool)
        or not isinstance(value, Integral)
        or not least <= int(value) <= most
    ):
        raise InputError(f"{name} must be a whole number from {least} to {most:,}, not {value!r}.")
    return int(value)


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
