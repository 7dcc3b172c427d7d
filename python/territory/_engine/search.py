"""One search by the C++ engine."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from .. import _cpu
from .._base.errors import InputError
from .._model.problem import Problem
from .._model.violations import Shortfall

_WORK_A_SECOND = 12_000_000  # roughly, on one 2 GHz core
_LONGEST_UNLIMITED = 25.0
_REPAIR_GENERATIONS = 200

Goal = Literal["best", "feasible", "repair"]


@dataclass(frozen=True)
class Variant:
    paper: bool = False  # KaTeD as published
    alpha: float = 0.1  # what its fitness charges for each surplus piece


DIRECT = Variant()


@dataclass(frozen=True)
class Outcome:
    """By the engine's own account: on single-precision times, or on the layout if blockwise."""

    labels: np.ndarray  # empty before the first plan
    objective: float
    shortfall: Shortfall
    history: Sequence[tuple[float, float]] = ()
    work: int = 0
    interrupted: bool = False


def search(
    problem: Problem,
    *,
    threads: int = 1,
    seed: int = 0,
    time_limit: float | None = None,
    generations: int | None = None,
    starts: Sequence[np.ndarray] = (),
    watch: Callable[[float, Outcome], object] | None = None,
    variant: Variant = DIRECT,
    goal: Goal = "best",
) -> Outcome:
    """Never ends worse than the best of `starts`.

    `watch` gets the share that is done and the best plan, and stops the search by returning true.
    "feasible" ends at the first feasible plan. So does "repair", which begins by changing its
    start as little as it can, and gives up early.
    """
    _require_processor()
    from .. import _core

    if goal == "repair":
        threads, generations = 1, generations or _REPAIR_GENERATIONS
    work = 0
    if time_limit is None and generations is None:
        # Counted rather than timed, so that the same call gives the same plan.
        work = int(_usual_seconds(problem.n) * _WORK_A_SECOND * min(1, 2 / threads))
        time_limit = _LONGEST_UNLIMITED
    rules, bounds = problem.rules, problem.team.bounds
    plan, history, work, interrupted = _core.solve(
        times=np.empty(0)
        if problem.blockwise
        else np.ascontiguousarray(problem.matrix, np.float32),
        points=np.empty(0) if problem.layout is None else problem.layout,
        pairs=problem.neighbours,
        activity=problem.areas.measures,
        lower=bounds.lower,
        upper=bounds.upper,
        mass=problem.objective.weights,
        locked=rules.locked,
        home=np.full(problem.n, -1) if rules.current is None else rules.current,
        stake=rules.move_cost,
        budget=rules.move_budget,
        starts=list(starts),
        paper=variant.paper,
        alpha=variant.alpha,
        first_feasible=goal != "best",
        threads=threads,
        seed=seed % 2**64,
        time_limit=math.inf if time_limit is None else max(time_limit, 1e-3),
        generations=generations or 0,
        work=work,
        watch=lambda done, best: bool(
            watch and watch(min(done, 1.0), Outcome(*best[:2], Shortfall(*best[2:])))
        ),
    )
    return Outcome(*plan[:2], Shortfall(*plan[2:]), history, work, interrupted)


def _usual_seconds(areas: int) -> float:
    return min(0.05 + areas / 400, 12.0)


def _require_processor() -> None:
    if not _cpu.runs_kahip():
        raise InputError(
            "This processor lacks AVX2 or FMA, which the KaHIP in this build needs. Build KaHIP on "
            "this machine, then install again with KAHIP_ROOT set to its folder."
        )
