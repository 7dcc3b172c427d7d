"""What --json prints."""

from __future__ import annotations

import math
from typing import Any

from .._api.instance import problem_of
from .._api.plan import Plan, result_of
from .._model.comparison import Change
from .._model.judge import Result
from .._report.weeks import too_far


def plan_record(plan: Plan, change: Change | None) -> dict[str, Any]:
    instance, result = plan.instance, result_of(plan)
    record = {
        "objective": plan.objective,
        "tidiness": plan.tidiness,
        "unit": problem_of(instance).times.unit or None,
        "feasible": plan.feasible,
        "violations": plan.violations,
        "pieces": plan.pieces,
        "method": plan.method or None,
        "seconds": plan.seconds,
        "territories": plan.territories().to_dict("records"),
    }
    if result.notes:
        record["notes"] = list(result.notes)
    if result.advice:
        record["advice"] = list(result.advice)
    if (evaluation := result.evaluation).weeks:
        record |= {"unit": evaluation.unit, "too_far": too_far(evaluation)}
    if counts := result.head_counts:
        record["head_counts"] = [count._asdict() for count in counts]
    if change:
        record["comparison"] = {
            "objective_before": change.before.objective,
            "feasible_before": change.before.feasible,
            "saved": change.before.objective - change.after.objective,
            "saved_share": change.saved,
            "moved_share": change.moved,
            "moved": [
                {"id": area, "from": old, "to": new}
                for area, old, new in change.moves(change.moved_areas)
            ],
            "new": [instance.ids[area] for area in change.new_areas],
        }
    return record


def bound_record(result: Result) -> dict[str, Any]:
    if (bound := result.lower_bound) is None:
        return {}
    return {"lower_bound": bound if math.isfinite(bound) else None, "gap": result.gap}
