"""A problem as the engine's arrays."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .. import _cpu
from .._base.errors import InputError
from .._model.problem import Problem

if TYPE_CHECKING:
    from .. import _core


def require_processor() -> None:
    """Call before importing `_core`, which would crash on such a processor."""
    if not _cpu.runs_kahip():
        raise InputError(
            "This processor lacks AVX2 or FMA, which the KaHIP in this build needs. Build KaHIP on "
            "this machine, then install again with KAHIP_ROOT set to its folder."
        )


def engine_problem(problem: Problem) -> _core.Problem:
    from .. import _core

    rules, bounds, measures = problem.rules, problem.team.bounds, problem.areas.measures
    return _core.Problem(
        times=None if problem.blockwise else problem.matrix,
        points=problem.layout,
        pairs=problem.neighbours,
        mass=problem.objective.weights,
        measures=measures.shape[1],
        activity=measures,
        lower=bounds.lower,
        upper=bounds.upper,
        locked=rules.locked,
        current=rules.current,
        move_cost=rules.move_cost,
        move_budget=rules.move_budget,
    )
