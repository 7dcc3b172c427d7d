"""The engine's search, under the one rule that it cannot see: the longest trip from a centre."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from .._engine import search as engine
from .._engine.search import Goal, Outcome
from .._model.judge import Evaluation, judge
from .._model.organisation.reach import is_too_far
from .._model.problem import Objective, Problem
from .._model.violations.shortfall import FEASIBLE, Shortfall
from .._travel.dense import DenseTimes
from .reaching import reaching_centres

_SHARES = (0.3, 0.3, 0.2, 0.2)  # of the search, for each round
_FRESH_ROUND = 2  # if the plan is still infeasible then, other centres may do better


def search(
    problem: Problem,
    *,
    starts: Sequence[np.ndarray] = (),
    watch: Callable[[float, Outcome], object] | None = None,
    goal: Goal = "best",
    share: float = 1.0,
    **options: Any,
) -> Outcome:
    """Takes the arguments of the engine's `search`.

    The engine can keep areas near a base, but a centre moves with its territory. So the first
    round ignores the rule. Each later one holds centres that reach everything in place as bases,
    or else searches for a plan that has such centres.
    """
    if problem.rules.max_trip is None or problem.team.has_base.all() or problem.blockwise:
        return engine.search(problem, starts=starts, watch=watch, goal=goal, share=share, **options)
    plans = [judge(problem, labels) for labels in starts if labels.min() >= 0]
    done, stopped, interrupted = 0.0, False, False

    def report(fraction: float, _: Outcome) -> bool:
        nonlocal stopped
        stopped = bool(watch and watch(done + part * fraction, _best_of(plans)))
        return stopped

    for number, part in enumerate(_SHARES):
        best, step, aim = min(plans, key=_rank, default=None), problem, goal
        if best and best.feasible and goal != "best":
            break
        if best and (number > 0 or best.feasible):
            starts, centres = [best.labels], reaching_centres(best)
            if centres is None or (number == _FRESH_ROUND and not best.feasible):
                step, aim = _covering(problem), "best"
            else:
                step = _anchored(problem, centres)
        outcome = engine.search(
            step, starts=starts, watch=report, goal=aim, share=share * part, **options
        )
        plans.append(judge(problem, outcome.labels))
        done, interrupted = done + part, outcome.interrupted
        if stopped or interrupted:
            break
    return replace(_best_of(plans), interrupted=interrupted)


def _rank(plan: Evaluation) -> tuple[Shortfall, float]:
    return Shortfall.of(plan.violations), plan.total


def _best_of(plans: list[Evaluation]) -> Outcome:
    if not plans:
        return Outcome(np.empty(0, int), math.inf, FEASIBLE)
    best = min(plans, key=_rank)
    shortfall, objective = _rank(best)
    return Outcome(best.labels, objective, shortfall)


def _covering(problem: Problem) -> Problem:
    """The median problem in which one trip that is too long outweighs a territory's others."""
    assert problem.rules.max_trip is not None
    times = problem.matrix.astype(np.float32)
    times[is_too_far(times, problem.rules.max_trip)] *= 2 + problem.n / problem.k
    objective = Objective("median", np.ones(problem.n))
    return problem.replace(times=DenseTimes(times, ids=None), objective=objective)


def _anchored(problem: Problem, centres: np.ndarray) -> Problem:
    team = problem.team
    free = np.flatnonzero(~team.has_base & (centres >= 0))
    bases, pinned, locked = team.bases.copy(), team.pinned.copy(), problem.rules.locked.copy()
    bases[free], pinned[free], locked[centres[free]] = centres[free], True, free
    return problem.with_team(bases=bases, pinned=pinned).with_rules(locked=locked)
