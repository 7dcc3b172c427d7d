"""What the page's scripts draw from: plain lists, ready for JSON."""

from __future__ import annotations

import math
from typing import Any

from .._model.comparison import Change
from .._model.judge import Evaluation, Result
from .colours import NO_TERRITORY, territory_colours
from .map_data import map_data, plan_data, team_data
from .scene import Scene, short_name

_MOST_STEPS = 500  # of the convergence curve


def script_data(result: Result, change: Change | None, scene: Scene) -> dict[str, Any]:
    plan, problem = result.evaluation, result.evaluation.problem
    before = change.before if change else None
    names = (before or plan).problem.team.names  # the earlier plan's include those that have left
    plans = {"after": plan.labels}
    if change:
        plans["before"] = change.old_labels
    colours = territory_colours(list(plans.values()), len(names), problem.neighbours, scene.points)
    return {
        **map_data(scene),
        **team_data(scene, plan),
        "names": names,
        "shortNames": [short_name(name) for name in names],
        "colours": colours,
        "noColour": NO_TERRITORY,
        "measures": [_measure(plan, before, m) for m in range(len(problem.areas.measure_names))],
        "history": _history(result),
        **{view: plan_data(scene, labels, len(names)) for view, labels in plans.items()},
    }


def _measure(plan: Evaluation, before: Evaluation | None, m: int) -> dict[str, Any]:
    problem = plan.problem
    values, loads = problem.areas.measures[:, m], plan.loads[:, m]
    return {
        "name": problem.areas.measure_names[m],
        "values": values.tolist(),
        "loads": loads.tolist(),
        "lower": plan.bounds.lower[:, m].tolist(),
        # A bound that nothing can reach would only flatten the bars.
        "upper": [top if top <= loads.sum() else None for top in plan.bounds.upper[:, m].tolist()],
        "before": before and before.loads[: problem.k, m].tolist(),
    }


def _history(result: Result) -> dict[str, Any] | None:
    plan = result.evaluation
    steps = [step for step in result.history if math.isfinite(step[1])]
    if not steps:
        return None
    steps = steps[:: math.ceil(len(steps) / _MOST_STEPS)]
    # The engine's times are in single precision. A flat curve must not zoom in on that.
    settled = math.isclose(steps[-1][1], plan.total, rel_tol=1e-6)
    steps.append((max(result.seconds, steps[-1][0]), steps[-1][1] if settled else plan.total))
    seconds, objectives = zip(*steps, strict=True)
    return {"seconds": seconds, "objectives": objectives}
