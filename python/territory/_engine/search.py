"""One search by the C++ engine."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from .. import _core
from .._model.problem import Problem
from .._model.violations.shortfall import Shortfall
from .binding import engine_problem
from .kahip import load_kahip, require_kahip

_LONGEST_UNLIMITED = 25.0
_LARGE = 100_000  # areas, beyond which even a first plan needs time in step with them
_REPAIR_GENERATIONS = 200

Goal = Literal["best", "feasible", "repair"]


@dataclass(frozen=True, eq=False)
class Variant:
    paper: bool = False  # KaTeD as published
    alpha: float = 0.1  # what its fitness charges for each surplus piece
    pairs: np.ndarray | None = None  # the graph that it cuts; default: the neighbours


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
    share: float = 1.0,
) -> Outcome:
    """Never ends worse than the best of `starts`.

    `watch` gets the share that is done and the best plan, and stops the search by returning true.
    "feasible" ends at the first feasible plan. So does "repair", which begins by changing its
    start as little as it can, and gives up early. `share` is how much of its limit it uses.
    """
    if variant.paper:
        require_kahip()
    load_kahip()
    if goal == "repair":
        threads, generations = 1, generations or _REPAIR_GENERATIONS
    work = None
    if time_limit is None and generations is None:
        # Counted rather than timed, so that the same call gives the same plan.
        work = int(usual_seconds(problem.n) * _core.WORK_A_SECOND * share * min(1, 2 / threads))
        time_limit = _LONGEST_UNLIMITED * max(1, problem.n / _LARGE)
    options = _core.Options(
        paper=variant.paper,
        alpha=variant.alpha,
        paper_pairs=variant.pairs,
        first_feasible=goal != "best",
        threads=threads,
        seed=seed % 2**64,
        time_limit=None if time_limit is None else max(share * time_limit, 1e-3),
        generations=generations and (generations if share == 1 else math.ceil(share * generations)),
        work=work,
    )

    def stop(done: float, best: _core.Result) -> bool:
        return bool(watch and watch(min(done, 1.0), _outcome(best)))

    bound = engine_problem(problem, starts[0] if len(starts) else None)
    return _outcome(_core.solve(bound, options, list(starts), stop))


def is_priced_exactly(problem: Problem) -> bool:
    """Whether an outcome's objective is the judge's. It leaves out what no move can change."""
    return not problem.blockwise and problem.rules.groups is None and problem.rules.parts is None


def _outcome(result: _core.Result) -> Outcome:
    shortfall = Shortfall(faults=result.surplus_pieces, excess=result.excess)
    return Outcome(
        result.labels, result.objective, shortfall, result.history, result.work, result.interrupted
    )


def usual_seconds(areas: int) -> float:
    return min(0.05 + areas / 400, 12.0 * max(1, areas / _LARGE))
