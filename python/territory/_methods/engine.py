"""The one door to the C++ engine. Arrays go in and arrays come out."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from .. import _cpu
from .._base.errors import InputError
from .progress import Progress, ProgressCallback

if TYPE_CHECKING:
    from .._model.instance import Instance

_WORK_A_SECOND = 12_000_000  # roughly, on one 2 GHz core
_LONGEST_UNLIMITED = 25.0
_REPAIR_GENERATIONS = 200
_SAVE_INTERVAL = 1.0


@dataclass(frozen=True)
class Task:
    """The objective sums mass[u] * mass[v] * time over the pairs inside each territory."""

    times: np.ndarray | None
    points: np.ndarray | None  # (n, 3): their distances stand in for the times
    pairs: np.ndarray
    measures: np.ndarray
    lower: np.ndarray
    upper: np.ndarray
    mass: np.ndarray
    locked: np.ndarray  # -1 where free
    home: np.ndarray  # today's territory, or -1
    stake: np.ndarray  # what leaving home takes from the budget
    budget: float

    @classmethod
    def of(cls, instance: Instance, points: np.ndarray | None = None) -> Task:
        return cls(
            times=np.ascontiguousarray(instance.times, np.float32) if points is None else None,
            points=points,
            pairs=instance.neighbours,
            measures=instance._measures,
            lower=instance._lower,
            upper=instance._upper,
            mass=instance._mass,
            locked=instance._locked,
            home=np.full(instance.n, -1) if instance._current is None else instance._current,
            stake=instance._stake,
            budget=instance._move_budget,
        )


@dataclass(frozen=True)
class Outcome:
    labels: np.ndarray
    objective: float
    surplus_pieces: int
    excess: float  # how far loads and the move budget are out of bounds, in mean territories
    history: Sequence[tuple[float, float]] = ()
    work: int = 0
    interrupted: bool = False

    @property
    def feasible(self) -> bool:
        return self.surplus_pieces == 0 and self.excess == 0

    @property
    def rank(self) -> tuple[int, float, float]:
        return self.surplus_pieces, self.excess, self.objective


def run(
    task: Task,
    *,
    threads: int = 1,
    seed: int = 0,
    time_limit: float | None = None,
    generations: int | None = None,
    starts: Sequence[np.ndarray] = (),
    progress: ProgressCallback | None = None,
    on_best: Callable[[np.ndarray], object] | None = None,
    variant: str = "direct",
    alpha: float = 0.1,
    goal: Literal["best", "feasible", "repair"] = "best",
) -> Outcome:
    """Searches, and never ends worse than the best of `starts`.

    "feasible" ends at the first feasible plan. So does "repair", which begins by changing its
    start as little as it can, and gives up early.
    """
    _require_processor()
    from .. import _core

    began = saved_at = time.perf_counter()
    saved: Outcome | None = None

    def watch(done: float, plan: tuple[np.ndarray, float, int, float]) -> bool:
        nonlocal saved, saved_at
        best, now = Outcome(*plan), time.perf_counter()
        due = saved is None or (best.rank < saved.rank and now - saved_at >= _SAVE_INTERVAL)
        if on_best and len(best.labels) and due:
            saved, saved_at = best, now
            on_best(best.labels)
        state = Progress(now - began, min(done, 1.0), best.objective, best.feasible)
        return bool(progress and progress(state))

    if goal == "repair":
        threads, generations = 1, generations or _REPAIR_GENERATIONS
    work = 0
    if time_limit is None and generations is None:
        # Counted rather than timed, so that the same call gives the same plan.
        work = int(_usual_seconds(len(task.mass)) * _WORK_A_SECOND * min(1, 2 / threads))
        time_limit = _LONGEST_UNLIMITED
    plan, history, work, interrupted = _core.solve(
        times=np.empty(0) if task.times is None else task.times,
        points=np.empty(0) if task.points is None else task.points,
        pairs=task.pairs,
        activity=task.measures,
        lower=task.lower,
        upper=task.upper,
        mass=task.mass,
        locked=task.locked,
        home=task.home,
        stake=task.stake,
        budget=task.budget,
        starts=list(starts),
        paper=variant == "paper",
        alpha=alpha,
        first_feasible=goal != "best",
        threads=threads,
        seed=seed % 2**64,
        time_limit=math.inf if time_limit is None else max(time_limit, 1e-3),
        generations=generations or 0,
        work=work,
        watch=watch,
    )
    return Outcome(*plan, history, work, interrupted)


def _usual_seconds(areas: int) -> float:
    return min(0.05 + areas / 400, 12.0)


def _require_processor() -> None:
    if not _cpu.runs_kahip():
        raise InputError(
            "This processor lacks AVX2 or FMA, which the KaHIP in this build needs. Build KaHIP on "
            "this machine, then install again with KAHIP_ROOT set to its folder."
        )
