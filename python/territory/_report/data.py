"""What the page's scripts draw from: plain lists, ready for JSON."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .._model.comparison import Change
from .._model.judge import Evaluation, Result
from .colours import NO_TERRITORY, territory_colours
from .scene import Scene, short_name

_MOST_STEPS = 500  # of the convergence curve


def script_data(result: Result, change: Change | None, scene: Scene) -> dict[str, Any]:
    plan, problem = result.evaluation, result.evaluation.problem
    before = change.before if change else None
    names = (before or plan).problem.team.names  # the earlier plan's include those that have left
    plans = {"after": plan.labels}
    if change:
        plans["before"] = change.old_labels
    low, high = scene.bounds()
    digits = math.ceil(-math.log10(min((high - low).max() / 50_000, scene.spacing / 30)))

    def axes(points: np.ndarray) -> list[list[float | None]]:
        return [
            [None if math.isnan(v) else v for v in axis] for axis in points.round(digits).T.tolist()
        ]

    x, y = axes(scene.points)
    return {
        "ids": problem.areas.ids,
        "x": x,
        "y": y,
        "rings": [[axes(ring) for ring in area] for area in scene.rings] if scene.rings else None,
        "roads": None if scene.roads is None else axes(scene.roads),
        "box": [low[0], high[0], low[1], high[1]],
        "spacing": scene.spacing,
        "names": names,
        "shortNames": [short_name(name) for name in names],
        "colours": territory_colours(
            list(plans.values()), len(names), problem.neighbours, scene.points
        ),
        "noColour": NO_TERRITORY,
        "bases": problem.team.bases.tolist(),
        "measures": [_measure(plan, before, m) for m in range(len(problem.areas.measure_names))],
        "history": _history(result),
        **{
            view: {"labels": labels.tolist(), "anchors": scene.anchors(labels, len(names)).tolist()}
            for view, labels in plans.items()
        },
    }


def _measure(plan: Evaluation, before: Evaluation | None, m: int) -> dict[str, Any]:
    problem = plan.problem
    values = problem.areas.measures[:, m]
    return {
        "name": problem.areas.measure_names[m],
        "values": values.tolist(),
        "loads": plan.loads[:, m].tolist(),
        "lower": problem.team.bounds.lower[:, m].tolist(),
        # A bound that nothing can reach would only flatten the bars.
        "upper": [
            top if top <= values.sum() else None for top in problem.team.bounds.upper[:, m].tolist()
        ],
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
