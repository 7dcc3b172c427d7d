"""What moving more activity would save."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from .._base.checks import number
from .._base.errors import InputError
from .._methods.settings import Progress, ProgressCallback, Settings
from .._model.given_plans import current_cells, earlier_plan
from .._model.proofs import least_moved
from .instance import Instance, problem_of, with_problem
from .plan import Plan
from .search import improve, kated

_USUAL_SHARES = (0.02, 0.05, 0.1, 0.2, 0.4, 1.0)


def tradeoff(
    instance: Instance,
    shares: Sequence[float] | None = None,
    *,
    threads: int | None = None,
    time_limit: float | None = None,
    generations: int | None = None,
    seed: int = 0,
    progress: ProgressCallback | None = None,
) -> pd.DataFrame:
    """Realigns the instance's `current` plan with each of `shares` as its `max_moved`.

    Returns a row per share, in rising order: max_moved, moved, objective, saved (a share of
    today's objective), feasible and plan. A share that is provably too small has no plan.
    Each search starts from the one before, and `time_limit` covers them all.
    """
    settings = Settings.of(threads, seed, time_limit, generations, progress)
    problem = problem_of(instance).replace(staffing=None)  # hours are only a limit here
    if problem.rules.current is None:
        raise InputError("A trade-off needs current, the plan that areas would move from.")
    today = earlier_plan(problem, current_cells(problem)).objective
    budgets = _checked(shares)
    least = least_moved(problem)[0]
    possible = [share for share in budgets if share >= least]
    rows = [_row(share, None, today) for share in budgets if share < least]
    plan: Plan | None = None
    stopped = False

    def report(now: Progress) -> bool:
        nonlocal stopped
        fraction = (done + now.fraction) / len(possible)
        whole = replace(now, seconds=settings.clock.elapsed, fraction=fraction)
        stopped = stopped or bool(progress and progress(whole))
        return stopped

    for done, share in enumerate(possible):
        options: dict[str, Any] = {"threads": threads, "seed": seed, "generations": generations}
        if settings.timed:
            options["time_limit"] = max(settings.clock.left / (len(possible) - done), 1e-3)
        step = with_problem(instance, problem.with_rules(max_moved=share))
        if plan is None:
            plan = kated(step, progress=report, **options)
        else:
            plan = improve(step, plan, progress=report, **options)
        rows.append(_row(share, plan, today))
        if stopped:
            break
    return pd.DataFrame(rows)


def _checked(shares: Any) -> list[float]:
    if shares is None:
        return list(_USUAL_SHARES)
    if isinstance(shares, str) or not np.iterable(shares) or not (given := list(shares)):
        raise InputError(f"shares must be a list such as [0.05, 0.1, 0.2], not {shares!r}.")
    return sorted({number("Each share (0.1 is 10%)", share, most=1) for share in given})


def _row(share: float, plan: Plan | None, today: float) -> dict[str, Any]:
    objective = plan.objective if plan else math.nan
    return {
        "max_moved": share,
        "moved": plan.moved if plan else math.nan,
        "objective": objective,
        "saved": (today - objective) / (today or 1),
        "feasible": bool(plan and plan.feasible),
        "plan": plan,
    }
